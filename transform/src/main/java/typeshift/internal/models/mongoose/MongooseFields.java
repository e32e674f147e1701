package typeshift.internal.models.mongoose;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import typeshift.internal.library.CallSyntax;
import typeshift.internal.library.ProjectNames;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Property;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** Reads the definition of a Mongoose schema as the properties of its documents. */
final class MongooseFields {
  private final ProjectNames names;
  private final MongooseSchemas schemas;

  MongooseFields(ProjectNames names, MongooseSchemas schemas) {
    this.names = names;
    this.schemas = schemas;
  }

  List<Property> of(Node definition) {
    List<Property> fields = new ArrayList<>();
    for (Node it : definition.children()) {
      Node value = it.find(Role.VALUE);
      Node spec = value == null ? it : names.firstValue(value);
      if (it.is(Kind.SPREAD) && spec.is(Kind.OBJECT) && !spec.contains(it)) {
        fields.addAll(of(spec));
      } else if (it.is(Kind.PROPERTY) && !spec.contains(it) && !spec.is(Kind.BOOLEAN)) {
        fields.add(
            new Property(
                ProjectNames.ofMember(it), type(spec), !isAlwaysThere(spec), false, false));
      }
    }
    return fields;
  }

  /** What follows {@code type:}, unless that is a nested field that happens to have the name. */
  private static @Nullable Node declaredType(Node spec) {
    Node type = CallSyntax.option(spec, "type");
    return CallSyntax.option(type, "type") == null ? type : null;
  }

  private boolean isAlwaysThere(Node spec) {
    Node type = declaredType(spec);
    if (type == null) {
      return spec.is(Kind.ARRAY) || spec.is(Kind.OBJECT);
    }
    Node required = CallSyntax.option(spec, "required");
    Node flag = required != null && required.is(Kind.ARRAY) ? required.find(Role.ITEM) : required;
    Node fallback = CallSyntax.option(spec, "default");
    return (flag != null && (flag.text().equals("true") || flag.is(Kind.STRING)))
        || (fallback == null ? type.is(Kind.ARRAY) : !fallback.text().equals("undefined"));
  }

  private Type type(Node spec) {
    Node declared = declaredType(spec);
    if (declared != null) {
      Type type = type(names.firstValue(declared));
      Node values = CallSyntax.option(spec, "of");
      if (values != null && declared.text().equals("Map")) {
        type = names.global("Map", Type.Primitive.STRING, type(values));
      }
      Node fallback = CallSyntax.option(spec, "default");
      return fallback != null && fallback.is(Kind.NULL)
          ? Types.union(type, Type.Primitive.NULL)
          : type;
    }
    Type nested = schemas.fieldsOf(spec);
    if (nested != null) {
      return nested;
    }
    return switch (spec.kind()) {
      case ARRAY ->
          Types.array(
              spec.children().isEmpty()
                  ? Type.Primitive.ANY
                  : type(names.firstValue(spec.children().get(0))));
      case OBJECT -> spec.children().isEmpty() ? Type.Primitive.ANY : Types.object(of(spec));
      default -> named(spec.text());
    };
  }

  private Type named(String name) {
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "string", "uuid" -> Type.Primitive.STRING;
      case "number", "int32", "double" -> Type.Primitive.NUMBER;
      case "boolean" -> Type.Primitive.BOOLEAN;
      case "bigint" -> Type.Primitive.BIGINT;
      case "date" -> names.global("Date");
      case "buffer" -> names.global("Buffer");
      case "array" -> Types.array(Type.Primitive.ANY);
      case "map" -> names.global("Map", Type.Primitive.STRING);
      case "objectid" -> schemas.exported("Types.ObjectId");
      case "decimal128" -> schemas.exported("Types.Decimal128");
      default -> Type.Primitive.ANY;
    };
  }
}
