package typeshift.internal.plan.runtime;

import java.util.Set;
import typeshift.internal.bind.Targets;
import typeshift.internal.edit.Edits;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** Boxes {@code this} where a sloppy function got a primitive as an object, and can tell. */
final class BoxedThis {
  private static final Set<String> WRAPPERS = Set.of("String", "Number", "Boolean");

  private BoxedThis() {}

  static void fix(Fixes fixes) {
    for (Node use : fixes.all(Kind.THIS)) {
      if (canTell(use) && fixes.isSloppy(use) && getsPrimitive(fixes, Fixes.ownerOfThis(use))) {
        fixes.change(
            Edits.wrap(use, Fixes.text("boxOpening"), ")"),
            "strict code does not turn a primitive `this` into an object");
      }
    }
  }

  private static boolean canTell(Node use) {
    Node holder = use.parent();
    return switch (holder.kind()) {
      case UNARY -> holder.text().equals("typeof") || holder.text().equals("!");
      case BINARY -> holder.text().matches("[!=]==|instanceof|in");
      case IF, CONDITIONAL, RETURN, SWITCH -> true;
      case MEMBER, INDEX -> use.role() == Role.OBJECT && Targets.isAssigned(holder);
      default -> false;
    };
  }

  private static boolean getsPrimitive(Fixes fixes, Node function) {
    Node holder = function.parent();
    if (holder.is(Kind.ASSIGNMENT)) {
      String target = holder.child(Role.TARGET).source();
      return WRAPPERS.stream().anyMatch(name -> target.startsWith(name + ".prototype."));
    }
    return function.kind().isFunction()
        && SloppyThis.mentionsOf(fixes, function).stream().anyMatch(BoxedThis::isCalledOnPrimitive);
  }

  private static boolean isCalledOnPrimitive(Node mention) {
    Node member = mention.withParentheses().parent();
    Node receiver = member.parent().find(Role.ARGUMENT);
    return member.is(Kind.MEMBER)
        && member.text().matches("call|apply|bind")
        && receiver != null
        && (receiver.is(Kind.STRING) || receiver.is(Kind.NUMBER) || receiver.is(Kind.BOOLEAN));
  }
}
