package typeshift.internal.project;

import java.nio.file.Path;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.message.RefusalException;
import typeshift.internal.parse.Parser;
import typeshift.internal.syntax.Dialect;
import typeshift.internal.syntax.Lines;
import typeshift.internal.syntax.SyntaxException;

/** Names Flow's annotations for what they are, where a parser could only call them a mistake. */
final class FlowAnnotations {
  private static final int HEADER_LENGTH = 2000;

  private FlowAnnotations() {}

  /** Refuses a file that is marked for Flow and is not plain JavaScript. */
  static void refuseAnnotations(Path path, String text, Path root) throws RefusalException {
    boolean isMarked =
        text.lastIndexOf("@flow", HEADER_LENGTH) >= 0
            || root.resolve(".flowconfig").toFile().exists();
    if (!isMarked || !FileNames.isJavaScript(path)) {
      return;
    }
    try {
      Parser.parse(path, text, Dialect.of(FileNames.name(path)));
    } catch (SyntaxException e) {
      Place place = Place.of(path, new Lines(text), e.start(), e.end());
      throw new RefusalException(
          Message.error("syntax", place, "typeshift does not read Flow annotations")
              .withNote("as JavaScript: " + e.getMessage(), null)
              .withHelp("convert them, or strip them with flow-remove-types, and run again"));
    }
  }
}
