package typeshift.internal.models.knex;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import typeshift.internal.bind.Symbol;
import typeshift.internal.ir.Names;
import typeshift.internal.library.CallSyntax;
import typeshift.internal.library.ProjectNames;
import typeshift.internal.project.PackageJson;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Property;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/**
 * Reads the columns of each table from the code that creates and alters it.
 *
 * <pre>knex.schema.createTable("notes", (table) => { table.string("title").notNullable(); });</pre>
 */
final class KnexTables {
  private static final Pattern DEFINING =
      Pattern.compile("createTable(IfNotExists)?|alterTable|table");

  /** Methods that take a column's name, and make no column. */
  private static final Pattern CONSTRAINING =
      Pattern.compile(
          "primary|unique|index|foreign|comment|engine|charset|collate|inherits|check|(drop|set)[A-Z].*");

  private final ProjectNames names;
  private final Map<String, Map<String, Property>> tables = new HashMap<>();
  private final Set<String> drivers;

  KnexTables(ProjectNames names) {
    this.names = names;
    PackageJson manifest = PackageJson.in(names.program().project().root());
    drivers = manifest == null ? Set.of() : manifest.dependencies().keySet();
    for (Node call : names.inJavaScript(Kind.CALL)) {
      Node builder =
          DEFINING.matcher(CallSyntax.method(call)).matches() ? CallSyntax.argument(call, 1) : null;
      if (builder != null
          && builder.kind().isFunction()
          && builder.parameters().size() == 1
          && !isRollback(call)) {
        String table = CallSyntax.string(names.firstValue(call.child(Role.ARGUMENT)));
        read(builder, tables.computeIfAbsent(table, unused -> new LinkedHashMap<>()));
      }
    }
  }

  /** A column whose type depends on the driver has {@code any}. */
  Map<String, Property> columnsOf(String table) {
    return tables.getOrDefault(table, Map.of());
  }

  private static boolean isRollback(Node call) {
    return !call.enclosing(it -> it.kind().isFunction() && Names.ofFunction(it).equals("down"))
        .is(Kind.PROGRAM);
  }

  private void read(Node builder, Map<String, Property> columns) {
    Node name = builder.parameters().get(0).child(Role.TARGET);
    Symbol symbol = name.is(Kind.IDENTIFIER) ? names.program().symbolOf(name) : null;
    for (Node use : symbol == null ? List.<Node>of() : symbol.references()) {
      if (use.role() == Role.OBJECT && !CallSyntax.method(use.parent().parent()).isEmpty()) {
        apply(use.parent().parent(), columns);
      }
    }
  }

  private void apply(Node call, Map<String, Property> columns) {
    String method = CallSyntax.method(call);
    String name = CallSyntax.string(CallSyntax.argument(call, 0));
    if (method.matches("dropColumns?")) {
      call.forEach(it -> columns.remove(CallSyntax.string(it)));
    } else if (method.equals("renameColumn")) {
      Property old = columns.remove(name);
      put(
          CallSyntax.string(CallSyntax.argument(call, 1)),
          old == null ? Type.Primitive.ANY : old.type(),
          columns);
    } else if (method.equals("timestamps")) {
      Type time =
          CallSyntax.isBoolean(CallSyntax.argument(call, 1), true)
              ? typeOf("datetime")
              : orNull(typeOf("datetime"));
      boolean isCamel = CallSyntax.isBoolean(CallSyntax.argument(call, 2), true);
      put(isCamel ? "createdAt" : "created_at", time, columns);
      put(isCamel ? "updatedAt" : "updated_at", time, columns);
    } else if (method.matches("increments|bigIncrements")) {
      put(name.isEmpty() ? "id" : name, typeOf(method), columns);
    } else if (!CONSTRAINING.matcher(method).matches()) {
      put(name, isRequired(call) ? typeOf(method) : orNull(typeOf(method)), columns);
    }
  }

  private static void put(String name, Type type, Map<String, Property> columns) {
    if (!name.isEmpty()) {
      columns.put(name, Property.of(name, type));
    }
  }

  private static Type orNull(Type type) {
    return Types.union(type, Type.Primitive.NULL);
  }

  private static boolean isRequired(Node column) {
    Node call = column;
    while (call.role() == Role.OBJECT && call.parent().role() == Role.CALLEE) {
      call = call.parent().parent();
      if (CallSyntax.method(call).matches("notNull(able)?|primary")) {
        return true;
      }
    }
    return false;
  }

  /** SQLite has neither booleans nor dates, and MySQL's booleans are numbers. */
  private Type typeOf(String method) {
    return switch (method.toLowerCase(Locale.ROOT)) {
      case "string", "text", "uuid", "enu", "enum", "time" -> Type.Primitive.STRING;
      case "increments", "integer", "tinyint", "smallint", "mediumint", "float", "double" ->
          Type.Primitive.NUMBER;
      case "boolean" -> uses("sqlite|mysql") ? Type.Primitive.ANY : Type.Primitive.BOOLEAN;
      case "date", "datetime", "timestamp" ->
          uses("sqlite") ? Type.Primitive.ANY : names.global("Date");
      case "binary" -> names.global("Buffer");
      default -> Type.Primitive.ANY;
    };
  }

  private boolean uses(String driver) {
    return drivers.stream().anyMatch(it -> it.matches(".*(" + driver + ").*"));
  }
}
