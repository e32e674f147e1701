package typeshift.internal.library;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Targets;
import typeshift.internal.syntax.Dialect;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** The names that the statements of one program, namespace or block declare and export. */
final class DeclarationScope {
  private static final Pattern EXPORTS = Pattern.compile("^(module\\.)?exports\\.");

  private final Map<String, List<Node>> locals = new HashMap<>();
  private final Map<String, List<Node>> exported = new LinkedHashMap<>();
  private final Map<String, Node> expandos = new HashMap<>();
  private final List<Node> stars = new ArrayList<>();
  private final boolean global;
  private final boolean script;
  private @Nullable Node assigned;

  /** The entities of the locals, made by {@link NameResolver}. */
  final Map<String, Entity> entities = new HashMap<>();

  DeclarationScope(Node container, boolean global) {
    this.global = global;
    this.script = !container.file().dialect().isTypeScript();
    List<Node> statements = statementsOf(container);
    boolean dotted = statements.size() == 1 && statements.get(0).role() == Role.BODY;
    boolean all =
        global
            || dotted
            || (isAmbient(container)
                && statements.stream().noneMatch(DeclarationScope::listsExports));
    statements.forEach(statement -> add(statement, all));
  }

  static boolean isContainer(Node node) {
    return node.is(Kind.PROGRAM)
        || node.is(Kind.NAMESPACE)
        || (node.is(Kind.BLOCK) && !node.parent().is(Kind.NAMESPACE));
  }

  static List<Node> statementsOf(Node container) {
    if (!container.is(Kind.NAMESPACE)) {
      return container.children();
    }
    Node body = container.find(Role.BODY);
    return body == null ? List.of() : body.is(Kind.BLOCK) ? body.children() : List.of(body);
  }

  static boolean isGlobalBlock(Node node) {
    return node.is(Kind.NAMESPACE) && node.find(Role.NAME) == null;
  }

  static boolean isModuleBlock(Node node) {
    Node name = node.is(Kind.NAMESPACE) ? node.find(Role.NAME) : null;
    return name != null && name.is(Kind.STRING);
  }

  /** Whether the node only declares, and emits nothing. */
  static boolean isAmbient(Node node) {
    return node.file().dialect() == Dialect.DECLARATIONS
        || node.has(Flag.DECLARE)
        || node.enclosing(it -> it.has(Flag.DECLARE)).has(Flag.DECLARE);
  }

  private static boolean listsExports(Node statement) {
    return switch (statement.kind()) {
      case EXPORT_LIST, EXPORT_ALL, EXPORT_ASSIGNMENT -> true;
      case EXPORT_DEFAULT -> !isDeclaration(statement.child(Role.VALUE));
      default -> false;
    };
  }

  static boolean isDeclaration(Node node) {
    return node.is(Kind.FUNCTION_DECLARATION)
        || node.is(Kind.CLASS_DECLARATION)
        || node.is(Kind.INTERFACE);
  }

  private void add(Node statement, boolean export) {
    switch (statement.kind()) {
      case INTERFACE, TYPE_ALIAS, ENUM, CLASS_DECLARATION, FUNCTION_DECLARATION, NAMESPACE -> {
        Node name = statement.find(Role.NAME);
        if (name != null && !name.is(Kind.STRING)) {
          put(export ? exported : locals, name.text(), statement);
        }
      }
      case VARIABLES -> statement.children().forEach(it -> addVariable(it, export));
      case IMPORT ->
          statement.children(Role.ITEM).forEach(it -> put(locals, it.child(Role.NAME).text(), it));
      case IMPORT_EQUALS -> {
        boolean marked = statement.parent().is(Kind.EXPORT_DECLARATION);
        put(marked ? exported : locals, statement.child(Role.NAME).text(), statement);
      }
      case EXPORT_DECLARATION -> add(statement.child(Role.VALUE), true);
      case EXPORT_DEFAULT -> {
        add(statement.child(Role.VALUE), false);
        put(exported, "default", statement);
      }
      case EXPORT_LIST -> statement.children(Role.ITEM).forEach(it -> put(exported, it.text(), it));
      case EXPORT_ALL -> {
        Node name = statement.find(Role.NAME);
        if (name == null) {
          stars.add(statement.child(Role.SOURCE));
        } else {
          put(exported, name.text(), statement);
        }
      }
      case EXPORT_ASSIGNMENT -> assigned = statement.child(Role.VALUE);
      case EXPRESSION_STATEMENT -> addAssignments(statement.child(Role.VALUE));
      default -> {}
    }
  }

  private void addVariable(Node declarator, boolean export) {
    Node target = declarator.child(Role.TARGET);
    for (Node name : Targets.leaves(target)) {
      put(export ? exported : locals, name.text(), name == target ? declarator : name);
    }
    Node value = declarator.find(Role.VALUE);
    if (value != null) {
      addAssignments(value);
    }
  }

  /** Notes {@code module.exports = x}, {@code exports.a = x} and {@code A.b = x}, chained too. */
  private void addAssignments(Node expression) {
    Node it = expression;
    for (; it.is(Kind.ASSIGNMENT) && it.text().equals("="); it = it.child(Role.VALUE)) {
      String path = pathOf(it.child(Role.TARGET));
      String member = EXPORTS.matcher(path).replaceFirst("");
      if (path.equals("module.exports")) {
        assigned = it.child(Role.VALUE);
      } else if (!member.equals(path) && !member.contains(".")) {
        put(exported, member, it);
      } else if (script) {
        expandos.putIfAbsent(path, it.child(Role.VALUE));
        if (path.contains(".prototype.")) {
          expandos.putIfAbsent(path.substring(0, path.lastIndexOf('.')), it.child(Role.TARGET));
        }
      }
    }
  }

  /** An expression such as {@code a.b.c} as text; empty for any other. */
  static String pathOf(Node expression) {
    Deque<String> parts = new ArrayDeque<>();
    Node it = expression;
    for (; it.is(Kind.MEMBER); it = it.child(Role.OBJECT)) {
      parts.push(it.text());
    }
    parts.push(it.text());
    return it.is(Kind.IDENTIFIER) ? String.join(".", parts) : "";
  }

  private static void put(Map<String, List<Node>> table, String name, Node node) {
    table.computeIfAbsent(name, unused -> new ArrayList<>(1)).add(node);
  }

  boolean isGlobal() {
    return global;
  }

  List<Node> local(String name) {
    return locals.getOrDefault(name, List.of());
  }

  List<Node> exported(String name) {
    return exported.getOrDefault(name, List.of());
  }

  Set<String> exportedNames() {
    return exported.keySet();
  }

  /** The specifiers of {@code export * from}. */
  List<Node> stars() {
    return stars;
  }

  /** The expression of {@code export =} or {@code module.exports =}. */
  @Nullable Node assigned() {
    return assigned;
  }

  /** The value that JavaScript first assigns to a path such as {@code A.b}. */
  @Nullable Node expando(String path) {
    return expandos.get(path);
  }
}
