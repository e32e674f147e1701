package typeshift.internal.verify;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import typeshift.internal.bind.Unit;
import typeshift.internal.edit.Rewritten;
import typeshift.internal.plan.Plan;

/**
 * The finished result, and what tsc said of it.
 *
 * @param plan the plan with all its repairs
 * @param files the plan's edits on each file, before suppressions and formatting
 * @param texts each migrated or new file by its new path; a refused file is not there
 * @param repairReasons the error that led to each repair, by the key of its choice
 * @param suppressions how many of typeshift's suppressions the texts hold
 * @param optionsToSwitchOn those that the result was checked under, and that the project lacks
 */
public record Verdict(
    Plan plan,
    Map<Unit, Rewritten> files,
    Map<Path, String> texts,
    Map<Object, String> repairReasons,
    int suppressions,
    boolean verified,
    int errorsBeforeRepair,
    int errorsLeft,
    List<String> optionsToSwitchOn) {

  /** This verdict, on a plan that started from an earlier verdict's repairs. */
  public Verdict after(Verdict earlier) {
    Map<Object, String> reasons = new HashMap<>(earlier.repairReasons);
    reasons.putAll(repairReasons);
    return new Verdict(
        plan,
        files,
        texts,
        reasons,
        suppressions,
        verified,
        earlier.errorsBeforeRepair,
        errorsLeft,
        optionsToSwitchOn);
  }
}
