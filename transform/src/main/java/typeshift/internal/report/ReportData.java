package typeshift.internal.report;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import typeshift.internal.coverage.FileCoverage;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.Json;
import typeshift.internal.review.ColouredText;
import typeshift.internal.review.FileReview;
import typeshift.internal.review.Remark;

/** The files and the remarks of a report, as the JSON that its page reads. */
final class ReportData {
  private static final int CODE_WIDTH = 200;

  private final Path root;
  private final List<FileReview> files;

  /** Places are in the originals, but for those in a file that is created. */
  private final Map<Path, Integer> ids = new HashMap<>();

  ReportData(Path root, List<FileReview> files) {
    this.root = root;
    this.files = files.stream().sorted(Comparator.comparing(file -> file.after().path())).toList();
    for (int id = 0; id < files.size(); id++) {
      FileReview file = this.files.get(id);
      ids.put(Objects.requireNonNullElse(file.before(), file.after()).path(), id);
    }
  }

  List<Object> files() {
    return files.stream().map(this::file).toList();
  }

  private Object file(FileReview file) {
    ColouredText before = file.before();
    FileCoverage coverage = file.coverage();
    Path path = file.after().path();
    Map<String, Object> members =
        Json.object(
            "path",
            name(path),
            "from",
            before == null || before.path().equals(path) ? null : name(before.path()),
            "isEvidence",
            coverage == null,
            "before",
            before == null ? null : side(before),
            "after",
            side(file.after()),
            "runs",
            file.alignment().runs().stream()
                .flatMap(run -> Stream.of(run.before(), run.after(), run.length()))
                .toList());
    members.putAll((coverage == null ? FileCoverage.total(path, List.of()) : coverage).counts());
    return members;
  }

  private static Object side(ColouredText text) {
    return Json.object(
        "text", text.text(), "colours", IntStream.of(text.colours()).boxed().toList());
  }

  /** The remarks of the files and some more, the riskiest first. */
  List<Object> remarks(List<Remark> more) {
    return Stream.concat(more.stream(), files.stream().flatMap(file -> file.remarks().stream()))
        .sorted(
            Comparator.comparing(Remark::topic)
                .thenComparing(remark -> remark.place().path())
                .thenComparingInt(remark -> remark.place().line()))
        .map(this::remark)
        .toList();
  }

  private Object remark(Remark remark) {
    List<Map<String, Object>> properties =
        remark.properties().stream()
            .map(it -> Json.object("name", it.name(), "before", it.before(), "after", it.after()))
            .toList();
    return Json.object(
        "topic", remark.topic().name().toLowerCase(Locale.ROOT),
        "needsLook", remark.topic().needsLook(),
        "title", remark.title(),
        "place", place(remark.place()),
        "spans", remark.spans().stream().map(span -> List.of(span.start(), span.end())).toList(),
        "reasons", remark.reasons().stream().map(this::reason).toList(),
        "properties", properties.isEmpty() ? null : properties);
  }

  private Object reason(Message.Note note) {
    return Json.object(
        "text", note.text(), "place", note.place() == null ? null : place(note.place()));
  }

  private Object place(Place place) {
    Integer id = ids.get(place.path());
    return id != null
        ? Json.object("file", id, "line", place.line())
        : Json.object(
            "path", name(place.path()), "line", place.line(), "code", place.around(CODE_WIDTH));
  }

  /** A report is passed around, so it does not tell where on this machine a file lies. */
  String name(Path path) {
    return path.startsWith(root) && !path.equals(root)
        ? FileNames.relative(root, path)
        : FileNames.name(path);
  }
}
