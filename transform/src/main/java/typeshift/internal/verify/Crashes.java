package typeshift.internal.verify;

import java.nio.file.Path;
import java.util.stream.Stream;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;

/** Turns a failure of typeshift itself into a message, so that the run can go on. */
public final class Crashes {
  static final String HELP = "this is a bug in typeshift; please report it";

  private Crashes() {}

  /** For a failure that costs a file its migration. */
  public static Message message(Path path, String activity, Throwable failure) {
    return explained(Message.error("internal", Place.of(path), failedWhile(activity)), failure);
  }

  /** For a failure that only costs some types. */
  public static Message warning(Place place, String activity, Throwable failure) {
    return explained(Message.warning("internal", place, failedWhile(activity)), failure);
  }

  private static String failedWhile(String activity) {
    return "typeshift failed while " + activity;
  }

  /** Adds the one stack frame that a bug report needs. */
  private static Message explained(Message message, Throwable failure) {
    Debug.trace(failure);
    String frame =
        Stream.of(failure.getStackTrace())
            .filter(element -> element.getClassName().startsWith("typeshift."))
            .findFirst()
            .map(element -> " (" + element.getFileName() + ":" + element.getLineNumber() + ")")
            .orElse("");
    return message.withNote(failure + frame, null).withHelp(HELP);
  }
}
