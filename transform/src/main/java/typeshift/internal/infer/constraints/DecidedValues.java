package typeshift.internal.infer.constraints;

import typeshift.internal.library.DecidedTypes;
import typeshift.internal.solution.Cause;

/**
 * A reviewer's decisions, which outrank all other evidence. The library gives them out in the place
 * of what is written. Unlike a comment, they bound a slot on both sides, and no code overrules
 * them.
 */
public record DecidedValues(DecidedTypes decided) implements EvidenceSource {
  @Override
  public void supply(Flow flow, EvidenceIntake intake) {
    decided.reasons().forEach((it, reason) -> intake.settle(it, new Cause(it, reason)));
  }
}
