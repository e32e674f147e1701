package typeshift.internal.plan.view;

import java.util.List;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/**
 * The type that tsc is expected to give an expression.
 *
 * @param isSure false where inference's type stands in for one that is not predicted
 */
public record Seen(Type type, boolean isSure) {
  static Seen sure(Type type) {
    return new Seen(type, true);
  }

  static Seen guess(Type type) {
    return new Seen(type, false);
  }

  /** Another type, which follows from this one. */
  Seen giving(Type other) {
    return new Seen(other, isSure);
  }

  /** The union of them all. */
  static Seen either(List<Seen> all) {
    return new Seen(
        Types.union(all.stream().map(Seen::type).toList()), all.stream().allMatch(Seen::isSure));
  }
}
