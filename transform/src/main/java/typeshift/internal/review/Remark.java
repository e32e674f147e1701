package typeshift.internal.review;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.project.FileNames;

/**
 * One thing that a migration wrote or found, with its reasons.
 *
 * @param title a sentence, with code in backticks
 * @param place what it is about, in the original
 * @param spans what was written for it, in the result
 * @param properties for a change of shape, the object before and after
 * @param check what a reviewer should ask at this place; empty if nothing is in doubt
 * @param slot the slot that it types, if a decision can name that
 */
public record Remark(
    Topic topic,
    String title,
    Place place,
    List<Span> spans,
    List<Message.Note> reasons,
    List<PropertyChange> properties,
    String check,
    @Nullable Typed slot) {

  /** What a remark is about, the riskiest first. */
  public enum Topic {
    ERROR,
    FINDING,
    RUN_TIME,
    SUPPRESSION,
    ANY,
    /** A type on data from outside, which nothing checks. */
    ASSUMED,
    CAST,
    /** A split identifier, with all its uses. */
    ALIAS,
    NON_NULL,
    /** An import or export in the form that TypeScript needs, which compiles to other code. */
    MODULE_FORM,
    SHAPE,
    TYPE;

    /** Whether another type on some slot may remove it. */
    public boolean restsOnSlot() {
      return compareTo(ANY) >= 0 && compareTo(NON_NULL) <= 0;
    }

    public boolean needsLook() {
      return this != SHAPE && this != TYPE;
    }
  }

  /** A slot by its symbol, and its type as a decision would state it. */
  public record Typed(String symbol, String type) {}

  /** A property's type before and after; null where the object does not have it. */
  public record PropertyChange(String name, @Nullable String before, @Nullable String after) {}

  Remark(Topic topic, String title, Place place, List<Span> spans, List<Message.Note> reasons) {
    this(topic, title, place, spans, reasons, List.of(), "", null);
  }

  Remark asking(String question) {
    return new Remark(topic, title, place, spans, reasons, properties, question, slot);
  }

  Remark withOffsets(IntUnaryOperator move) {
    List<Span> moved =
        spans.stream()
            .map(it -> new Span(move.applyAsInt(it.start()), move.applyAsInt(it.end())))
            .toList();
    return new Remark(topic, title, place, moved, reasons, properties, check, slot);
  }

  Remark typing(@Nullable String symbol, String type) {
    Typed typed = symbol == null ? null : new Typed(symbol, type.replaceAll("\\s*\\n\\s*", " "));
    return new Remark(topic, title, place, spans, reasons, properties, check, typed);
  }

  /** An error or a finding, as a remark. */
  public static Remark of(Message message) {
    List<Message.Note> reasons = new ArrayList<>(message.notes());
    if (message.help() != null) {
      reasons.add(new Message.Note("help: " + message.help(), null));
    }
    Topic topic = message.isError() ? Topic.ERROR : Topic.FINDING;
    return new Remark(
            topic, message.code() + ": " + message.text(), message.place(), List.of(), reasons)
        .asking(
            message.isError()
                ? "What does it take to remove this error?"
                : FileNames.extension(message.place().path()).matches("\\.([cm]?[jt]sx?|vue)")
                    ? "Can this happen when the program runs?"
                    : "Does the project still build and start with this line as it is?");
  }
}
