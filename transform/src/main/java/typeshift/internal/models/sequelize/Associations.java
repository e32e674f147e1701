package typeshift.internal.models.sequelize;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import typeshift.internal.library.CallSyntax;
import typeshift.internal.library.Nouns;
import typeshift.internal.library.ProjectNames;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Property;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/**
 * Adds to the rows what an association gives them: a foreign key, the included rows, and those of
 * its methods that the project calls.
 *
 * <pre>Post.belongsTo(models.User, { as: "author" }); // post.author, post.getAuthor()</pre>
 */
final class Associations {
  static final Pattern METHOD = Pattern.compile("belongsTo|hasOne|hasMany|belongsToMany");

  private final ProjectNames names;
  private final ProjectNames.Dependency sequelize;
  private final Function<Definition, Type> rows;
  private final Map<String, Definition> byName = new HashMap<>();
  private final Map<Node, Definition> byClass = new HashMap<>();
  private final Set<String> mentioned = new HashSet<>();

  Associations(
      ProjectNames names,
      ProjectNames.Dependency sequelize,
      List<Definition> models,
      Function<Definition, Type> rows) {
    this.names = names;
    this.sequelize = sequelize;
    this.rows = rows;
    for (Definition model : models) {
      byName.put(key(model.name()), model);
      byClass.put(Objects.requireNonNullElse(model.declared(), model.call()), model);
    }
    names.inJavaScript(Kind.NAME).forEach(it -> mentioned.add(it.text()));
  }

  private static String key(String name) {
    return Nouns.singular(Nouns.capitalized(name).toLowerCase(Locale.ROOT));
  }

  void addAll() {
    for (Node call : names.inJavaScript(Kind.CALL)) {
      if (METHOD.matcher(CallSyntax.method(call)).matches() && call.find(Role.ARGUMENT) != null) {
        Definition source = named(call.child(Role.CALLEE).child(Role.OBJECT));
        Definition target = named(call.child(Role.ARGUMENT));
        if (source != null && target != null) {
          add(call, source, target);
        }
      }
    }
  }

  private @Nullable Definition named(Node expression) {
    Node value =
        expression.is(Kind.THIS)
            ? expression.enclosing(it -> it.kind().isClass())
            : names.firstValue(expression);
    return byClass.getOrDefault(value, byName.get(key(expression.text())));
  }

  private void add(Node call, Definition source, Definition target) {
    String method = CallSyntax.method(call);
    Node options = CallSyntax.argument(call, 1);
    boolean isMany = method.endsWith("Many");
    String alias = CallSyntax.string(CallSyntax.option(options, "as"));
    String field =
        !alias.isEmpty()
            ? alias
            : isMany ? Nouns.plural(target.name()) : Nouns.singular(target.name());
    Type row = rows.apply(target);
    boolean isOwner = method.equals("belongsTo");
    if (!method.equals("belongsToMany")) {
      foreignKey(
          isOwner ? source : target,
          isOwner ? field : Nouns.singular(source.name()),
          isOwner ? target : source,
          CallSyntax.option(options, "foreignKey"));
    }
    if (mentioned.contains(field)) {
      source.row().put(new Property(field, isMany ? Types.array(row) : row, true, false, false));
    }
    String many = Character.toUpperCase(field.charAt(0)) + field.substring(1);
    for (String verb : List.of("get", "set", "add", "remove", "has", "count", "create")) {
      mixin(
          source,
          verb + many,
          method + "_" + verb + (isMany ? "_Associations" : "_Association"),
          target);
      if (isMany && verb.matches("add|remove|has|create")) {
        mixin(source, verb + Nouns.singular(many), method + "_" + verb + "_Association", target);
      }
    }
  }

  private void mixin(Definition source, String name, String kind, Definition target) {
    Type type = sequelize.type(Nouns.capitalized(kind) + "Mixin");
    if (mentioned.contains(name) && type instanceof Type.Named named) {
      List<Type> arguments = List.of(rows.apply(target), keyOf(target));
      long count =
          named.declaration().typeParameters().stream().filter(it -> it.fallback() == null).count();
      source
          .row()
          .put(
              Property.of(
                  name,
                  names.instance(
                      named.declaration(), arguments.stream().limit(count).toArray(Type[]::new))));
    }
  }

  private static void foreignKey(
      Definition holder, String other, Definition referred, @Nullable Node written) {
    String given =
        CallSyntax.string(written) + CallSyntax.string(CallSyntax.option(written, "name"));
    String name = given.isEmpty() ? other + "Id" : given;
    boolean isRequired = CallSyntax.isBoolean(CallSyntax.option(written, "allowNull"), false);
    if (holder.members().stream().noneMatch(it -> it.name().equals(name))) {
      holder
          .row()
          .put(
              Property.of(
                  name,
                  isRequired
                      ? keyOf(referred)
                      : Types.union(keyOf(referred), Type.Primitive.NULL)));
    }
  }

  private static Type keyOf(Definition model) {
    return model.members().stream()
        .filter(it -> it.name().equals("id"))
        .map(Property::type)
        .findFirst()
        .orElse(Types.union(Type.Primitive.NUMBER, Type.Primitive.STRING));
  }
}
