package typeshift.internal.project;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.message.RefusalException;

/** The text of a file, without its byte order mark, and the way back to its bytes. */
public record SourceText(String text, Encoding encoding) {
  static final int LIMIT_IN_MEGABYTES = 16;

  /** Reads a file, or says why its bytes cannot be kept as text. */
  public static SourceText read(Path path) throws RefusalException {
    try {
      if (Files.size(path) > LIMIT_IN_MEGABYTES << 20) {
        throw new RefusalException(
            "too-large",
            path,
            "the file is larger than the limit of " + LIMIT_IN_MEGABYTES + " MB");
      }
      return decode(path, Files.readAllBytes(path));
    } catch (IOException e) {
      throw new RefusalException("unreadable", path, "cannot read it: " + Failures.cause(e));
    }
  }

  /** The text of a file that only adds to what is known, so that a failure needs no message. */
  public static @Nullable String readOrNull(Path path) {
    try {
      return read(path).text();
    } catch (RefusalException e) {
      return null;
    }
  }

  private static SourceText decode(Path path, byte[] bytes) throws RefusalException {
    Encoding encoding = Encoding.marked(bytes);
    String text = encoding.decode(bytes);
    if (text == null && encoding != Encoding.UTF_8) {
      throw refusal(path, "it starts as " + encoding.charsetName() + " but holds other bytes");
    }
    boolean isValid = text != null;
    if (text == null) {
      encoding = Encoding.LATIN_1;
      text = new String(bytes, StandardCharsets.ISO_8859_1);
    }
    if (text.indexOf(0) >= 0) {
      // A string literal may hold a NUL, but real code is not a third of them.
      if (text.chars().filter(c -> c == 0).count() * 3 > text.length()) {
        throw refusal(path, "it looks like UTF-32, or UTF-16 without a byte order mark");
      }
      if (!isValid) {
        throw new RefusalException("encoding", path, "it holds binary data, not text");
      }
    }
    return new SourceText(text, encoding);
  }

  private static RefusalException refusal(Path path, String cause) {
    return new RefusalException(
        Message.error("encoding", Place.of(path), cause).withHelp("save the file as UTF-8"));
  }
}
