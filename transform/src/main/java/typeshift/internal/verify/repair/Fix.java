package typeshift.internal.verify.repair;

import java.util.ArrayList;
import java.util.List;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.plan.choice.Slot;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Type;

/** One answer to a fault: repairs that are made together, and what they cost the reader. */
record Fix(Cost cost, List<Choice> repairs) {
  /** From the best to the worst. */
  enum Cost {
    /** A declaration changes, and all its uses stay checked. */
    SLOT,
    /** One use is asserted to be of a type that overlaps its own. */
    CAST,
    /** The compiler is told to look away: a cast through {@code unknown}, or {@code any}. */
    HATCH
  }

  static Fix slot(Choice... repairs) {
    return new Fix(Cost.SLOT, List.of(repairs));
  }

  static Fix annotate(Slot slot, Type type) {
    return slot(new Choice.Annotate(slot, type));
  }

  static Fix nonNull(Node expression) {
    return new Fix(Cost.CAST, List.of(new Choice.NonNull(expression)));
  }

  static Fix cast(Node expression, Type... chain) {
    Cost cost = chain.length > 1 && chain[0] == Type.Primitive.UNKNOWN ? Cost.HATCH : Cost.CAST;
    List<Type> types = new ArrayList<>(List.of(chain));
    Node user = expression.withParentheses();
    boolean isProbed =
        (user.role() == Role.OBJECT || user.role() == Role.CALLEE)
            && user.parent().has(Flag.OPTIONAL)
            && !isReadUntested(expression);
    if (isProbed && Kinds.present(chain[chain.length - 1]).equals(chain[chain.length - 1])) {
      // The code's own `?.` says that the value may be absent.
      types.set(chain.length - 1, Kinds.orUndefined(chain[chain.length - 1]));
    }
    return new Fix(cost, List.of(new Choice.Cast(expression, List.copyOf(types))));
  }

  /** In {@code error?.data || error.code}, the code counts on the value all the same. */
  private static boolean isReadUntested(Node name) {
    Node chain = name;
    while (chain.role() == Role.OBJECT) {
      chain = chain.parent();
    }
    if (!name.is(Kind.IDENTIFIER)
        || chain.role() != Role.LEFT
        || !chain.parent().text().equals("||")) {
      return false;
    }
    Node other = chain.parent().child(Role.RIGHT).firstLeaf();
    return other.text().equals(name.text())
        && other.role() == Role.OBJECT
        && !other.parent().has(Flag.OPTIONAL);
  }
}
