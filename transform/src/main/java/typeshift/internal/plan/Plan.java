package typeshift.internal.plan;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import typeshift.internal.bind.Unit;
import typeshift.internal.edit.Edit;
import typeshift.internal.message.Message;
import typeshift.internal.plan.choice.Choices;
import typeshift.internal.types.Declaration;

/**
 * What one round writes.
 *
 * @param edits for each migrated file, in the project's order
 * @param newFiles the text of each file to create
 * @param choices what the rules chose, as repaired; it knows the type on each slot
 * @param names the declarations that were printed, by the names that they had
 */
public record Plan(
    Map<Unit, List<Edit>> edits,
    Map<Path, String> newFiles,
    List<Message> messages,
    Choices choices,
    Map<String, Declaration> names,
    Counts counts) {
  /** For the summary. A slot is typed unless it got {@code any}; a chain of casts counts once. */
  public record Counts(int slots, int typedSlots, int anys, int casts) {}
}
