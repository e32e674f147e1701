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
import typeshift.internal.review.Question;
import typeshift.internal.review.Remark;
import typeshift.internal.review.TypeReview;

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

  Object question(String id, Question question) {
    return Json.object(
        "id", id,
        "slots",
            question.slots().stream()
                .map(
                    it ->
                        Json.object(
                            "file",
                            name(it.place().path()),
                            "symbol",
                            it.symbol(),
                            "target",
                            name(it.target())))
                .toList(),
        "place", place(question.subject().place()),
        "type", question.type(),
        "isGuessed", question.isGuessed(),
        "stake", question.stake(),
        "candidates", question.candidates(),
        "uses", question.uses().stream().map(this::place).toList(),
        "reasons", question.evidence().stream().map(this::reason).toList());
  }

  Object type(TypeReview type) {
    return Json.object(
        "name", type.name(),
        "file", name(type.file()),
        "canMerge", type.canMerge(),
        "meaning", type.meaning(),
        "members",
            type.members().stream()
                .map(
                    it ->
                        Json.object(
                            "name", it.name(), "type", it.type(), "isOptional", it.isOptional()))
                .toList());
  }

  static String nameOf(Remark.Topic topic) {
    return topic.name().toLowerCase(Locale.ROOT);
  }

  Object remark(Items.Item item) {
    Remark remark = item.remark();
    Remark.Typed slot = remark.slot();
    List<Map<String, Object>> properties =
        remark.properties().stream()
            .map(it -> Json.object("name", it.name(), "before", it.before(), "after", it.after()))
            .toList();
    return Json.object(
        "id", item.id(),
        "question", item.question(),
        "check", remark.check().isEmpty() ? null : remark.check(),
        "slot", slot == null ? null : Json.object("symbol", slot.symbol(), "type", slot.type()),
        "topic", nameOf(remark.topic()),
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
