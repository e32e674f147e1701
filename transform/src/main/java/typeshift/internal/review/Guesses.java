package typeshift.internal.review;

import typeshift.internal.plan.Plan;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.solution.Solution;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Type;

/** Tells the types that are written or seen to flow from those that were guessed from uses. */
public final class Guesses {
  private Guesses() {}

  /** How many of the slots that the plan types rest on a guess. */
  public static int count(Plan plan, Solution solution) {
    return (int)
        plan.choices().all().stream()
            .filter(
                it ->
                    it instanceof Choice.Annotate typed
                        && typed.type() != null
                        && typed.type() != Type.Primitive.ANY
                        && isGuessed(typed.slot().node(), solution))
            .count();
  }

  static boolean isGuessed(Node holder, Solution solution) {
    if (holder.kind().isFunction()) {
      return SyntaxQuestions.returnedBy(holder).stream().anyMatch(solution::isGuessed);
    }
    Node value = holder.is(Kind.PARAMETER) ? holder : holder.find(Role.VALUE);
    return value != null && solution.isGuessed(value);
  }
}
