package typeshift.internal.plan.view;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import typeshift.internal.ir.Lookups;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** Small questions about the syntax that several rules ask. */
public final class SyntaxQuestions {
  private SyntaxQuestions() {}

  /** The statement of the program that is or holds the node. */
  public static Node topStatement(Node node) {
    Node at = node;
    while (!at.parent().is(Kind.PROGRAM)) {
      at = at.parent();
    }
    return at;
  }

  /** The declaration with its {@code export}, if it has one. */
  public static Node withExport(Node declaration) {
    Node parent = declaration.parent();
    return parent.is(Kind.EXPORT_DECLARATION) || parent.is(Kind.EXPORT_DEFAULT)
        ? parent
        : declaration;
  }

  /** Whether a declaration or a declarator stands directly in the program. */
  public static boolean isTopLevel(Node declaration) {
    Node statement = declaration.is(Kind.DECLARATOR) ? declaration.parent() : declaration;
    return withExport(statement).parent().is(Kind.PROGRAM);
  }

  public static boolean isTypeScript(Node node) {
    return node.file().dialect().isTypeScript();
  }

  public static boolean isFunctionValue(Node node) {
    return node.is(Kind.FUNCTION_EXPRESSION) || node.is(Kind.ARROW);
  }

  /** The name of a property, method, field or member access; null if it is computed. */
  public static @Nullable String keyOf(Node member) {
    Node key = member.find(Role.KEY);
    if (key == null) {
      return null;
    }
    if (key.is(Kind.COMPUTED_KEY)) {
      key = key.child(Role.VALUE);
      if (key.is(Kind.MEMBER) || key.is(Kind.IDENTIFIER)) {
        return "[" + key.source() + "]";
      }
    }
    return key.is(Kind.NAME) || key.is(Kind.STRING) || key.is(Kind.NUMBER) ? key.text() : null;
  }

  /** Whether the node reads the member of that name, as {@code x.prototype}. */
  public static boolean isMember(Node node, String name) {
    return node.is(Kind.MEMBER) && node.text().equals(name);
  }

  /** The parameters of a function, without {@code this}. */
  public static List<Node> parametersOf(Node function) {
    List<Node> all = function.parameters();
    return declaresThis(function) ? all.subList(1, all.size()) : all;
  }

  public static boolean declaresThis(Node function) {
    List<Node> all = function.parameters();
    return !all.isEmpty() && all.get(0).child(Role.TARGET).is(Kind.THIS);
  }

  /** The expressions that a function returns; none for a signature without a body. */
  public static List<Node> returnedBy(Node function) {
    Node body = function.find(Role.BODY);
    if (body == null) {
      return List.of();
    } else if (!body.is(Kind.BLOCK)) {
      return List.of(body);
    }
    List<Node> found = new ArrayList<>();
    body.walk(
        node -> {
          if (node.is(Kind.RETURN)) {
            found.addAll(node.children());
            return false;
          }
          return !node.kind().isFunction()
              && !node.is(Kind.EXPRESSION_STATEMENT)
              && !node.is(Kind.VARIABLES);
        });
    return found;
  }

  /** The expressions that can give a choice such as {@code a ? b : c || d} its value. */
  public static List<Node> outcomes(Node expression) {
    List<Node> found = new ArrayList<>(1);
    Deque<Node> pending = new ArrayDeque<>(List.of(expression));
    while (!pending.isEmpty()) {
      Node node = pending.pop().unparenthesized();
      if (node.is(Kind.CONDITIONAL)) {
        pending.push(node.child(Role.ELSE));
        pending.push(node.child(Role.THEN));
      } else if (isLogical(node)) {
        pending.push(node.child(Role.RIGHT));
        pending.push(node.child(Role.LEFT));
      } else if (node.is(Kind.SEQUENCE)) {
        pending.push(node.children().get(node.children().size() - 1));
      } else if (node.is(Kind.ASSIGNMENT) && node.text().equals("=")) {
        pending.push(node.child(Role.VALUE));
      } else {
        found.add(node);
      }
    }
    return found;
  }

  public static boolean isLogical(Node node) {
    return node.is(Kind.BINARY)
        && (node.text().equals("||") || node.text().equals("&&") || node.text().equals("??"));
  }

  /** What the code calls a function, class or value: its own name, or that of its place. */
  public static String nameOf(Node node) {
    Node own = node.kind().isFunction() || node.kind().isClass() ? node.find(Role.NAME) : null;
    Node holder = node.is(Kind.METHOD) ? node : node.withParentheses().parent();
    if (own != null) {
      return own.text();
    }
    Node name =
        switch (holder.kind()) {
          case DECLARATOR, ASSIGNMENT, PARAMETER, DEFAULTED -> holder.child(Role.TARGET);
          case PROPERTY, FIELD, METHOD -> holder.child(Role.KEY);
          default -> null;
        };
    return name == null || name.is(Kind.NUMBER) || name.text().equals("exports") ? "" : name.text();
  }

  /** Whether it is {@code null}, {@code undefined} or {@code void 0}. */
  public static boolean isNothing(Node expression) {
    Node bare = expression.unparenthesized();
    return bare.is(Kind.NULL)
        || (bare.is(Kind.IDENTIFIER) && bare.text().equals("undefined"))
        || (bare.is(Kind.UNARY) && bare.text().equals("void"));
  }

  /** Whether it is {@code import(name)}, of which tsc knows nothing. */
  static boolean isComputedImport(Node expression) {
    return expression.is(Kind.IMPORT_CALL) && !expression.child(Role.ARGUMENT).is(Kind.STRING);
  }

  public static boolean isEmptyArray(Node expression) {
    return expression.is(Kind.ARRAY) && expression.children().isEmpty();
  }

  public static boolean isEmptyLiteral(Node expression) {
    return (expression.is(Kind.ARRAY) || expression.is(Kind.OBJECT))
        && expression.children().isEmpty();
  }

  /** Whether the value may be a literal, which takes its type from the place where it goes. */
  public static boolean isFresh(Node expression) {
    return outcomes(expression).stream()
        .anyMatch(it -> it.is(Kind.OBJECT) || it.is(Kind.ARRAY) || isFunctionValue(it));
  }

  public static boolean isImmediatelyCalled(Node function) {
    return isFunctionValue(function) && function.withParentheses().role() == Role.CALLEE;
  }

  /** Whether a function returns the call, which looks up a key that the map is sure to have. */
  public static boolean isReturnedLookup(Node call) {
    return call.parent().is(Kind.RETURN) && Lookups.cannotMiss(call);
  }

  /** Whether the code asks what the value is, or whether it is there. */
  public static boolean isTested(Node expression) {
    Node node = expression.withParentheses();
    Node parent = node.parent();
    return switch (parent.kind()) {
      case UNARY -> parent.text().equals("!") || parent.text().equals("typeof");
      case BINARY ->
          switch (parent.text()) {
            case "==", "!=", "===", "!==", "instanceof", "in" -> true;
            case "&&", "||", "??" -> node.role() == Role.LEFT || isTested(parent);
            default -> false;
          };
      case MEMBER, INDEX -> node.role() == Role.OBJECT && parent.has(Flag.OPTIONAL);
      case CALL -> node.role() == Role.CALLEE && parent.has(Flag.OPTIONAL);
      case SWITCH -> true;
      case ASSIGNMENT ->
          node.role() == Role.VALUE
              ? isTested(parent)
              : parent.text().matches("(\\|\\||\\?\\?|&&)=");
      default -> node.role() == Role.TEST;
    };
  }

  /** Classes and accessors have their own {@code this}. */
  public static boolean canDeclareThis(Node function) {
    return !function.parent().is(Kind.CLASS_BODY)
        && !function.has(Flag.GETTER)
        && !function.has(Flag.SETTER);
  }

  /** Whether a function has a bare {@code return}, or can run off its end. */
  public static boolean canEndWithoutValue(Node function) {
    Node body = function.child(Role.BODY);
    if (!body.is(Kind.BLOCK)) {
      return false;
    }
    boolean[] isBare = {false};
    body.walk(
        node -> {
          isBare[0] |= node.is(Kind.RETURN) && node.children().isEmpty();
          return !node.kind().isFunction() && !node.is(Kind.EXPRESSION_STATEMENT);
        });
    return isBare[0] || !Exits.isAbrupt(body);
  }
}
