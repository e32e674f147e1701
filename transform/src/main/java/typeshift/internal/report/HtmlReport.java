package typeshift.internal.report;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Map;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.message.RefusalException;
import typeshift.internal.output.OwnFile;
import typeshift.internal.print.page.ReportPage;
import typeshift.internal.project.Encoding;
import typeshift.internal.project.Json;

/** The review page as one file. */
public final class HtmlReport {
  private final Path path;

  /** Refuses a path where the report would replace anything but an earlier report. */
  public HtmlReport(Path path) throws RefusalException {
    this.path = path;
    if (Files.exists(path, LinkOption.NOFOLLOW_LINKS) && !isReport(path)) {
      throw new RefusalException(
          Message.error(
                  "target-exists", Place.of(path), "it exists, and is not a report of typeshift")
              .withHelp("name another file"));
    }
  }

  private static boolean isReport(Path path) {
    if (!Files.isRegularFile(path)) {
      return false;
    }
    try (InputStream in = Files.newInputStream(path)) {
      byte[] head = in.readNBytes(1000);
      return head.length == 0 || Encoding.textOf(head).contains(ReportPage.MARK);
    } catch (IOException e) {
      return false;
    }
  }

  public Path path() {
    return path;
  }

  /** Writes the page around its data. */
  public void write(Map<String, Object> page) throws RefusalException {
    OwnFile.replace(path, ReportPage.render(Json.printCompactly(page), false));
  }
}
