package typeshift.internal.verify;

import java.nio.file.Path;
import java.util.Map;
import typeshift.internal.plan.Plan;

/**
 * The finished result, and what tsc said of it.
 *
 * @param plan the plan with all its repairs
 * @param texts each migrated or new file by its new path; a refused file is not there
 * @param suppressions how many of typeshift's suppressions the texts hold
 */
public record Verdict(
    Plan plan,
    Map<Path, String> texts,
    int suppressions,
    boolean verified,
    int errorsBeforeRepair,
    int errorsLeft) {}
