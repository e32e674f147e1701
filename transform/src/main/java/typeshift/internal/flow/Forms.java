package typeshift.internal.flow;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Bindings;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Targets;
import typeshift.internal.bind.Unit;
import typeshift.internal.project.ProjectFile;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** Recognises small forms of code. */
public final class Forms {
  private Forms() {}

  /** The name that a member expression reads, if it is fixed; otherwise empty. */
  public static String memberName(Node node) {
    if (node.is(Kind.INDEX) && node.child(Role.KEY).is(Kind.STRING)) {
      return node.child(Role.KEY).text();
    }
    return node.is(Kind.MEMBER) ? node.text() : "";
  }

  /** The name of a property in a literal or a pattern, if it is fixed; otherwise empty. */
  public static String keyName(Node property) {
    Node key = property.find(Role.KEY);
    return key == null || key.is(Kind.COMPUTED_KEY) ? "" : key.text();
  }

  public static boolean isAccess(Node node) {
    return node.is(Kind.MEMBER) || node.is(Kind.INDEX);
  }

  /** Whether the node is the {@code a} of {@code a.b} or {@code a[b]}. */
  public static boolean isReceiver(Node node) {
    return node.role() == Role.OBJECT && isAccess(node.parent());
  }

  public static boolean isDestructured(Node use) {
    Node target = use.parent().find(Role.TARGET);
    return target != null && target.is(Kind.OBJECT_PATTERN);
  }

  public static boolean isCalled(Node node) {
    return node.role() == Role.CALLEE && !node.parent().is(Kind.NEW);
  }

  public static boolean isChanged(Node access) {
    Node parent = access.parent();
    return Targets.isAssigned(access) || (parent.is(Kind.UNARY) && parent.text().equals("delete"));
  }

  /** The {@code a} of {@code a.b[c]}. */
  public static Node rootOf(Node access) {
    Node root = access;
    while (isAccess(root)) {
      root = root.child(Role.OBJECT);
    }
    return root;
  }

  public static boolean isPlainAssignment(Node node) {
    return node.is(Kind.ASSIGNMENT) && node.text().equals("=");
  }

  /** The {@code c} of {@code a = b = c}. */
  public static Node assignedValue(Node chain) {
    Node value = chain;
    while (isPlainAssignment(value)) {
      value = value.child(Role.VALUE);
    }
    return value;
  }

  /** The name of the function that a call calls, such as {@code Object.keys}; otherwise empty. */
  public static String calleeName(Node call) {
    Node callee = call.find(Role.CALLEE);
    if (callee == null) {
      return "";
    }
    if (callee.is(Kind.MEMBER) && callee.child(Role.OBJECT).is(Kind.IDENTIFIER)) {
      return callee.child(Role.OBJECT).text() + "." + callee.text();
    }
    return callee.is(Kind.IDENTIFIER) ? callee.text() : "";
  }

  public static boolean isFirstArgument(Node node) {
    return node.role() == Role.ARGUMENT && node.equals(node.parent().find(Role.ARGUMENT));
  }

  /** The string of a call of {@code require}, if the node is one. */
  public static @Nullable Node requiredName(Node node, Bindings bindings) {
    boolean isRequire =
        node.is(Kind.CALL)
            && node.children().size() == 2
            && bindings.isGlobal(node.child(Role.CALLEE), "require");
    return isRequire && node.children().get(1).is(Kind.STRING) ? node.children().get(1) : null;
  }

  public static boolean isModuleExports(Node node, Bindings bindings) {
    return memberName(node).equals("exports")
        && bindings.isGlobal(node.child(Role.OBJECT), "module");
  }

  /** Whether the node is {@code exports} or {@code module.exports}. */
  public static boolean isExports(Node node, Bindings bindings) {
    return bindings.isGlobal(node, "exports") || isModuleExports(node, bindings);
  }

  /** The value that a variable is declared with and keeps, or the function that a name declares. */
  public static @Nullable Node fixedValue(@Nullable Symbol symbol) {
    if (symbol == null || symbol.isReassigned()) {
      return null;
    }
    Node declaration = symbol.declaration().parent();
    if (declaration.is(Kind.DECLARATOR)) {
      Node value = declaration.find(Role.VALUE);
      return value == null ? null : assignedValue(value).unparenthesized();
    }
    return declaration.kind().isFunction() || declaration.kind().isClass() ? declaration : null;
  }

  /** The nodes that pass the test and share the {@code this} and {@code arguments} of the owner. */
  public static List<Node> within(Node owner, Predicate<Node> test) {
    List<Node> found = new ArrayList<>();
    owner.walk(
        node -> {
          if (test.test(node)) {
            found.add(node);
          }
          boolean hasOwnThis =
              node.is(Kind.CLASS_BODY) || (node.kind().isFunction() && !node.is(Kind.ARROW));
          return node.equals(owner) || !hasOwnThis;
        });
    return found;
  }

  public static boolean usesThis(Node function) {
    return !function.is(Kind.ARROW) && !within(function, node -> node.is(Kind.THIS)).isEmpty();
  }

  /** Whether a {@code for…in} loop does nothing with a key that is inherited. */
  static boolean skipsInherited(Node loop) {
    Node body = loop.child(Role.BODY);
    List<Node> statements = body.is(Kind.BLOCK) ? body.children() : List.of(body);
    if (statements.isEmpty() || !statements.get(0).is(Kind.IF)) {
      return false;
    }
    Node guard = statements.get(0);
    Node test = guard.child(Role.TEST);
    boolean leaves = guard.child(Role.THEN).source().matches("\\{?\\s*continue;?\\s*}?");
    while (test.is(Kind.BINARY) && test.text().equals(leaves ? "||" : "&&")) {
      test = test.child(Role.LEFT);
    }
    boolean isNegated = test.is(Kind.UNARY) && test.text().equals("!");
    Node call = isNegated ? test.child(Role.OPERAND) : test;
    return call.is(Kind.CALL)
        && call.child(Role.CALLEE).source().contains("hasOwn")
        && (leaves
            ? isNegated
            : !isNegated && statements.size() == 1 && guard.find(Role.ELSE) == null);
  }

  /** The item of a list of statements that holds the node. */
  public static Node statementIn(Node list, Node node) {
    Node statement = node;
    while (!statement.parent().equals(list)) {
      statement = statement.parent();
    }
    return statement;
  }

  /** Whether the node, which lies in the unit, runs as sloppy code. */
  public static boolean isSloppy(Node node, Unit unit) {
    Node owner = node.enclosing(outer -> outer.kind().isFunction() || outer.kind().isClass());
    return !owner.kind().isClass()
        && !owner.has(Flag.STRICT)
        && !unit.hasModuleSyntax()
        && unit.file().loader() != ProjectFile.Loader.NODE_MODULE;
  }
}
