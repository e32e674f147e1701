package typeshift.internal.plan.runtime;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.edit.Edits;
import typeshift.internal.edit.Spacing;
import typeshift.internal.print.TypeText;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/**
 * Sloppy code ignores a write to a read-only property, and strict code throws. Where the file shows
 * that a property may be one, this writes it through {@code Reflect}, which fails as quietly.
 */
final class IgnoredWrites {
  private static final String REASON = "strict code throws on a write to a read-only property";

  private IgnoredWrites() {}

  static void fix(Fixes fixes) {
    for (Node assignment : fixes.all(Kind.ASSIGNMENT)) {
      Node target = assignment.child(Role.TARGET);
      if (!mayRefuse(fixes, target, false)) {
        continue;
      }
      if (!assignment.text().equals("=") || !assignment.parent().is(Kind.EXPRESSION_STATEMENT)) {
        report(fixes, target);
        continue;
      }
      int operatorEnd = Spacing.skip(fixes.file(), target.end()) + 1;
      fixes.change(Edits.wrap(assignment, Fixes.text("trySet"), ")"), REASON);
      asArguments(fixes, target, operatorEnd, ",");
    }
    for (Node update : fixes.all(Kind.UPDATE)) {
      if (mayRefuse(fixes, update.child(Role.OPERAND), false)) {
        report(fixes, update);
      }
    }
    for (Node unary : fixes.all(Kind.UNARY)) {
      Node target = unary.child(Role.OPERAND);
      if (unary.text().equals("delete") && mayRefuse(fixes, target, true)) {
        fixes.change(
            Edits.replace(unary, unary.start(), target.start(), Fixes.text("tryDelete")), REASON);
        asArguments(fixes, target, target.end(), ")");
      }
    }
  }

  private static void report(Fixes fixes, Node write) {
    fixes.reportSloppy(write, REASON, "remove the write if it never has an effect");
  }

  /** Turns {@code a.b} or {@code a[b]}, and what follows up to the offset, into {@code a, b}. */
  private static void asArguments(Fixes fixes, Node target, int end, String after) {
    Node object = target.child(Role.OBJECT);
    Node whole = target.parent();
    if (target.is(Kind.MEMBER)) {
      String key = Fixes.text("keyArgument", new TypeText.Quoted(target.text()));
      fixes.change(Edits.replace(whole, object.end(), end, key + after), REASON);
    } else {
      Node key = target.child(Role.KEY);
      fixes.change(
          Edits.replace(whole, /* start= */ object.end(), /* end= */ key.start(), ", "), REASON);
      fixes.change(Edits.replace(whole, key.end(), end, after), REASON);
    }
    if (valueOf(fixes.bindings().symbolOf(object)).is(Kind.STRING)) {
      fixes.change(Edits.wrap(object, Fixes.text("boxOpening"), ")"), REASON);
    }
  }

  private static boolean mayRefuse(Fixes fixes, Node target, boolean deletes) {
    if (!target.is(Kind.MEMBER) && !target.is(Kind.INDEX)) {
      return false;
    }
    Node object = target.child(Role.OBJECT);
    Symbol symbol = object.is(Kind.IDENTIFIER) ? fixes.bindings().symbolOf(object) : null;
    if (symbol == null
        || symbol.isReassigned()
        || target.has(Flag.OPTIONAL)
        || target.child(Role.KEY).is(Kind.SEQUENCE)
        || !fixes.isSloppy(target)) {
      return false;
    }
    Node value = valueOf(symbol);
    String key = target.text();
    boolean isFunction = value.kind().isFunction() || value.kind().isClass();
    return value.is(Kind.STRING)
        || (isFunction && !deletes && (key.equals("name") || key.equals("length")))
        || (!deletes && value.is(Kind.OBJECT) && onlyGets(value, key))
        || locks(fixes, value, key, deletes)
        || fixes.lockedBy(symbol).stream()
            .anyMatch(call -> call.end() <= target.start() && locks(fixes, call, key, deletes));
  }

  /** What the name is declared with; its own identifier if nothing. */
  private static Node valueOf(@Nullable Symbol symbol) {
    Node name = Objects.requireNonNull(symbol).declaration();
    Node holder = name.parent();
    Node value =
        holder.is(Kind.DECLARATOR)
            ? holder.find(Role.VALUE)
            : name.role() == Role.NAME ? holder : null;
    return value == null ? name : value;
  }

  private static boolean onlyGets(Node literal, String key) {
    List<Node> members =
        literal.children().stream()
            .filter(member -> member.is(Kind.METHOD) && member.child(Role.KEY).text().equals(key))
            .toList();
    return !key.isEmpty() && members.size() == 1 && members.get(0).has(Flag.GETTER);
  }

  /**
   * Whether the call of one of {@code Object}'s methods may make the write or the deletion fail.
   */
  private static boolean locks(Fixes fixes, Node call, String key, boolean deletes) {
    Node callee = call.is(Kind.CALL) ? call.child(Role.CALLEE) : call;
    if (!callee.is(Kind.MEMBER)
        || !fixes.bindings().isGlobal(callee.child(Role.OBJECT), "Object")) {
      return false;
    }
    List<Node> arguments = call.children(Role.ARGUMENT);
    return switch (callee.text()) {
      case "freeze" -> true;
      case "seal" -> deletes || !hasKey(fixes, arguments, key);
      case "preventExtensions" -> !deletes && !hasKey(fixes, arguments, key);
      case "defineProperty" ->
          arguments.size() == 3
              && arguments.get(1).is(Kind.STRING)
              && arguments.get(1).text().equals(key)
              && arguments.get(2).is(Kind.OBJECT)
              && arguments.get(2).children().stream().noneMatch(it -> allows(it, deletes));
      default -> false;
    };
  }

  private static boolean hasKey(Fixes fixes, List<Node> arguments, String key) {
    Node object = arguments.isEmpty() ? null : arguments.get(0);
    Symbol symbol =
        object == null || !object.is(Kind.IDENTIFIER) ? null : fixes.bindings().symbolOf(object);
    Node literal = symbol != null ? valueOf(symbol) : object;
    return literal != null
        && literal.is(Kind.OBJECT)
        && literal.children().stream()
            .anyMatch(it -> !it.is(Kind.SPREAD) && it.child(Role.KEY).text().equals(key));
  }

  private static boolean allows(Node attribute, boolean deletes) {
    Node key = attribute.find(Role.KEY);
    Node value = attribute.find(Role.VALUE);
    return key == null
        || (key.text().matches(deletes ? "configurable" : "writable|set")
            && (value == null || !value.text().equals("false")));
  }
}
