package typeshift.internal.verify.repair;

import java.util.List;
import java.util.Set;

/** Knows one kind of error. */
interface RepairRule {
  /** The numbers of tsc's errors that it answers. */
  Set<Integer> codes();

  /** Adds the fixes that should hold, the narrowest first. One that was tried is passed over. */
  void propose(Fault fault, Scene scene, List<Fix> fixes);

  /** Whether it also answers errors that lie wholly in text that the plan inserted. */
  default boolean mendsInsertedText() {
    return false;
  }
}
