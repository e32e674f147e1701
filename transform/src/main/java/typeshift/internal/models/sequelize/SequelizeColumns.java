package typeshift.internal.models.sequelize;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import typeshift.internal.library.CallSyntax;
import typeshift.internal.library.ProjectNames;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Property;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** Reads the attributes of a Sequelize model as the properties of its rows. */
record SequelizeColumns(ProjectNames names) {
  /** With the key and the timestamps that Sequelize adds by itself. */
  List<Property> of(Node attributes, @Nullable Node options) {
    List<Property> columns = new ArrayList<>();
    Map<String, Node> written = CallSyntax.members(attributes);
    written.replaceAll((name, spec) -> names.firstValue(spec));
    if (!written.containsKey("id")
        && written.values().stream().noneMatch(SequelizeColumns::isKey)) {
      columns.add(Property.of("id", Type.Primitive.NUMBER));
    }
    written.forEach((name, spec) -> columns.add(Property.of(name, column(spec))));
    for (String stamp : List.of("createdAt", "updatedAt")) {
      Node renamed = CallSyntax.option(options, stamp);
      String name = CallSyntax.string(renamed).isEmpty() ? stamp : CallSyntax.string(renamed);
      if (!CallSyntax.isBoolean(CallSyntax.option(options, "timestamps"), false)
          && !CallSyntax.isBoolean(renamed, false)
          && !written.containsKey(name)) {
        columns.add(Property.of(name, names.global("Date")));
      }
    }
    return columns;
  }

  private static boolean isKey(Node spec) {
    return CallSyntax.isBoolean(CallSyntax.option(spec, "primaryKey"), true);
  }

  private Type column(Node spec) {
    Type type = typeOf(Objects.requireNonNullElse(CallSyntax.option(spec, "type"), spec));
    boolean isRequired =
        isKey(spec) || CallSyntax.isBoolean(CallSyntax.option(spec, "allowNull"), false);
    return isRequired ? type : Types.union(type, Type.Primitive.NULL);
  }

  private Type typeOf(Node written) {
    Node argument = written.find(Role.ARGUMENT);
    if (written.is(Kind.CALL) || written.is(Kind.NEW)) {
      Node callee = written.child(Role.CALLEE);
      return callee.text().equals("ARRAY") && argument != null
          ? Types.array(typeOf(argument))
          : typeOf(callee);
    }
    return switch (written.text()) {
      case "UNSIGNED", "ZEROFILL", "BINARY" ->
          written.is(Kind.MEMBER) ? typeOf(written.child(Role.OBJECT)) : Type.Primitive.ANY;
      case "STRING", "CHAR", "TEXT", "CITEXT", "UUID", "ENUM", "DATEONLY", "TIME", "INET", "CIDR" ->
          Type.Primitive.STRING;
      case "INTEGER", "TINYINT", "SMALLINT", "MEDIUMINT", "FLOAT", "DOUBLE", "REAL" ->
          Type.Primitive.NUMBER;
      // Most drivers give these as text, so that no digit is lost.
      case "BIGINT", "DECIMAL" -> Types.union(Type.Primitive.NUMBER, Type.Primitive.STRING);
      case "BOOLEAN" -> Type.Primitive.BOOLEAN;
      case "DATE" -> names.global("Date");
      case "BLOB" -> names.global("Buffer");
      default -> Type.Primitive.ANY;
    };
  }
}
