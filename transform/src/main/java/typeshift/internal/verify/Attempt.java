package typeshift.internal.verify;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import typeshift.internal.bind.Unit;
import typeshift.internal.edit.Reassembly;
import typeshift.internal.edit.Rewritten;
import typeshift.internal.plan.Plan;

/**
 * A plan, applied to the files.
 *
 * @param files the migrated files that are not refused, in the project's order
 */
record Attempt(Plan plan, Map<Unit, Rewritten> files) {
  /** The text of each file of the result, by its new path. */
  Map<Path, String> texts() {
    Map<Path, String> texts = new LinkedHashMap<>();
    files.forEach(
        (unit, rewritten) -> texts.put(unit.file().target(), Reassembly.textOf(rewritten)));
    texts.putAll(plan.newFiles());
    return texts;
  }
}
