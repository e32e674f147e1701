package typeshift.internal.report;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import typeshift.internal.coverage.FileCoverage;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.message.RefusalException;
import typeshift.internal.output.FileChange;
import typeshift.internal.output.OwnFile;
import typeshift.internal.print.page.ReportPage;
import typeshift.internal.project.Encoding;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.Json;
import typeshift.internal.project.ProjectFile;
import typeshift.internal.review.Alignment;
import typeshift.internal.review.ColouredText;
import typeshift.internal.review.FileReview;
import typeshift.internal.review.Remark;
import typeshift.internal.review.Reviewer;
import typeshift.internal.review.Stages;

/** Gathers the review of each project as it is migrated, and writes them as one page. */
public final class HtmlReport {
  private final Path path;
  private final List<FileReview> files = new ArrayList<>();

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

  /** Takes what it needs from one project's stages. */
  public void add(Stages stages) {
    files.addAll(new Reviewer(stages).files());
  }

  /**
   * Writes the page.
   *
   * @param summary the counts, as {@code --format json} has them
   */
  public void write(
      Path root,
      Object summary,
      List<Message> messages,
      List<FileChange> changes,
      List<ProjectFile> untouched)
      throws RefusalException {
    Set<Path> reviewed =
        files.stream().map(file -> file.after().path()).collect(Collectors.toSet());
    List<FileReview> all = new ArrayList<>(files);
    changes.stream()
        .filter(change -> !reviewed.contains(change.target()))
        .map(HtmlReport::plain)
        .forEach(all::add);
    ReportData data = new ReportData(root, all);
    Map<Boolean, List<Message>> byWeight =
        messages.stream().collect(Collectors.partitioningBy(HtmlReport::needsLook));
    Object page =
        Json.object(
            "project", data.name(root),
            "summary", summary,
            "notices",
                byWeight.getOrDefault(false, List.of()).stream().map(HtmlReport::notice).toList(),
            "untouched",
                untouched.stream()
                    .map(
                        file ->
                            Json.object("path", data.name(file.path()), "reason", file.reason()))
                    .toList(),
            "files", data.files(),
            "remarks",
                data.remarks(
                    byWeight.getOrDefault(true, List.of()).stream().map(Remark::of).toList()));
    OwnFile.replace(path, ReportPage.render(Json.printCompactly(page)));
  }

  /** Advice, and what is about the project as a whole, goes into the summary instead. */
  private static boolean needsLook(Message message) {
    return message.isError()
        || (message.severity() == Message.Severity.WARNING && message.place().line() > 0);
  }

  private static String notice(Message message) {
    StringBuilder text =
        new StringBuilder(FileNames.name(message.place().path()) + ": " + message.text());
    message.notes().forEach(note -> text.append('\n').append(note.text()));
    return text + (message.help() == null ? "" : "\nhelp: " + message.help());
  }

  /** A change to a file that is not code, such as tsconfig.json. */
  private static FileReview plain(FileChange change) {
    String before = Encoding.textOf(change.before());
    String after = Encoding.textOf(change.after());
    return new FileReview(
        change.source() == null ? null : ColouredText.plain(change.source(), before),
        ColouredText.plain(change.target(), after),
        Alignment.between(before, after),
        List.of(),
        FileCoverage.total(change.target(), List.of()));
  }
}
