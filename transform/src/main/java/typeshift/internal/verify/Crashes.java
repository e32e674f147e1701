package typeshift.internal.verify;

import java.nio.file.Path;
import java.util.stream.Stream;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;

/** Turns a failure of typeshift itself into a message, so that the run can go on. */
public final class Crashes {
  private Crashes() {}

  /** Says what failed, with the one stack frame that a bug report needs. */
  public static Message message(Path path, String activity, Throwable failure) {
    Debug.trace(failure);
    String frame =
        Stream.of(failure.getStackTrace())
            .filter(element -> element.getClassName().startsWith("typeshift."))
            .findFirst()
            .map(element -> " (" + element.getFileName() + ":" + element.getLineNumber() + ")")
            .orElse("");
    return Message.error("internal", Place.of(path), "typeshift failed while " + activity)
        .withNote(failure + frame, null)
        .withHelp("this is a bug in typeshift; please report it");
  }
}
