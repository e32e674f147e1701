package typeshift.internal.output;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.message.RefusalException;
import typeshift.internal.project.Encoding;
import typeshift.internal.project.ProjectFile;
import typeshift.internal.project.SourceText;

/**
 * What happens to one file, in bytes.
 *
 * @param source null for a file that is created, which has no bytes before
 */
public record FileChange(@Nullable Path source, Path target, byte[] before, byte[] after) {
  public static FileChange creating(Path target, String text) {
    return new FileChange(null, target, new byte[0], text.getBytes(StandardCharsets.UTF_8));
  }

  /** A file with this text, in place of any that is there. */
  public static FileChange writing(Path target, String text) throws RefusalException {
    if (!Files.exists(target)) {
      return creating(target, text);
    }
    SourceText old = SourceText.read(target);
    return new FileChange(
        target, target, old.encoding().encode(old.text()), text.getBytes(StandardCharsets.UTF_8));
  }

  /** The file with a new name and text, saved the way that it was. */
  public static FileChange of(ProjectFile original, Path target, String text)
      throws RefusalException {
    Encoding encoding = original.encoding();
    if (!encoding.canEncode(text)) {
      String cause = "the result needs a character that " + encoding.charsetName() + " lacks";
      throw new RefusalException(
          Message.error("encoding", Place.of(original.path()), cause)
              .withHelp("save the file as UTF-8"));
    }
    return new FileChange(
        original.path(), target, encoding.encode(original.text()), encoding.encode(text));
  }

  public boolean isRename() {
    return source != null && !source.equals(target);
  }

  public boolean changesAnything() {
    return !target.equals(source) || !Arrays.equals(before, after);
  }

  /** The word for the change in JSON and in the API. */
  public String action() {
    return source == null ? "create" : isRename() ? "rename" : "modify";
  }
}
