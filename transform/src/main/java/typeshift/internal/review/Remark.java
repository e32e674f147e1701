package typeshift.internal.review;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;

/**
 * One thing that a migration wrote or found, with its reasons.
 *
 * @param title a sentence, with code in backticks
 * @param place what it is about, in the original
 * @param spans what was written for it, in the result
 * @param properties for a change of shape, the object before and after
 */
public record Remark(
    Topic topic,
    String title,
    Place place,
    List<Span> spans,
    List<Message.Note> reasons,
    List<PropertyChange> properties) {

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

    public boolean needsLook() {
      return this != SHAPE && this != TYPE;
    }
  }

  /** A property's type before and after; null where the object does not have it. */
  public record PropertyChange(String name, @Nullable String before, @Nullable String after) {}

  Remark(Topic topic, String title, Place place, List<Span> spans, List<Message.Note> reasons) {
    this(topic, title, place, spans, reasons, List.of());
  }

  /** An error or a finding, as a remark. */
  public static Remark of(Message message) {
    List<Message.Note> reasons = new ArrayList<>(message.notes());
    if (message.help() != null) {
      reasons.add(new Message.Note("help: " + message.help(), null));
    }
    Topic topic = message.isError() ? Topic.ERROR : Topic.FINDING;
    return new Remark(
        topic, message.code() + ": " + message.text(), message.place(), List.of(), reasons);
  }
}
