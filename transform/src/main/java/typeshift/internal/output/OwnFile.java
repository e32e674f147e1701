package typeshift.internal.output;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import typeshift.internal.message.RefusalException;
import typeshift.internal.project.Failures;
import typeshift.internal.project.FileNames;

/** Writes a file that typeshift can make again, such as a report. */
public final class OwnFile {
  private OwnFile() {}

  /** Replaces the file in one step, so that a failure leaves the earlier one whole. */
  public static void replace(Path file, String text) throws RefusalException {
    Path draft = file.resolveSibling("." + ProcessHandle.current().pid() + ".typeshift-new");
    try {
      Files.createDirectories(FileNames.folder(file));
      new Disk().create(draft, text.getBytes(StandardCharsets.UTF_8), null);
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      draft.toFile().delete();
      throw new RefusalException("write-failed", file, "cannot write: " + Failures.cause(e));
    }
  }
}
