package typeshift.internal.message;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An error, a finding or a notice. Its code is stable, and has a section in the manual. */
public record Message(
    Severity severity,
    String code,
    Place place,
    String text,
    List<Note> notes,
    @Nullable String help) {

  /** By file and place, with notices, which are mostly advice, at the end. */
  public static final Comparator<Message> IN_READING_ORDER =
      Comparator.<Message, Boolean>comparing(message -> message.severity() == Severity.INFO)
          .thenComparing(message -> message.place().path())
          .thenComparingInt(message -> message.place().line())
          .thenComparingInt(message -> message.place().column());

  /** How much a message matters. Only an error changes the exit status of a migration. */
  public enum Severity {
    ERROR,
    WARNING,
    INFO
  }

  /** A reason for the message, printed as the text and then "at" the place, if it has one. */
  public record Note(String text, @Nullable Place place) {}

  public static Message error(String code, Place place, String text) {
    return new Message(Severity.ERROR, code, place, text, List.of(), null);
  }

  public static Message warning(String code, Place place, String text) {
    return new Message(Severity.WARNING, code, place, text, List.of(), null);
  }

  public static Message info(String code, Place place, String text) {
    return new Message(Severity.INFO, code, place, text, List.of(), null);
  }

  public boolean isError() {
    return severity == Severity.ERROR;
  }

  /** This message with one more note. */
  public Message withNote(String note, @Nullable Place at) {
    List<Note> all = new ArrayList<>(notes);
    all.add(new Note(note, at));
    return new Message(severity, code, place, text, List.copyOf(all), help);
  }

  public Message withHelp(String advice) {
    return new Message(severity, code, place, text, notes, advice);
  }
}
