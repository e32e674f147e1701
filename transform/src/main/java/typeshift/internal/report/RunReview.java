package typeshift.internal.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import typeshift.internal.coverage.FileCoverage;
import typeshift.internal.message.Message;
import typeshift.internal.message.RefusalException;
import typeshift.internal.output.FileChange;
import typeshift.internal.output.JsonReport;
import typeshift.internal.project.Encoding;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.Json;
import typeshift.internal.project.ProjectFile;
import typeshift.internal.project.Rulings;
import typeshift.internal.review.Alignment;
import typeshift.internal.review.ColouredText;
import typeshift.internal.review.FileReview;
import typeshift.internal.review.Question;
import typeshift.internal.review.Reviewer;
import typeshift.internal.review.Stages;
import typeshift.internal.review.TypeReview;
import typeshift.internal.verify.Debug;

/** Gathers the review of each project as it is migrated, for the page and for JSON. */
public final class RunReview {
  /**
   * How a run ended.
   *
   * @param summary the counts, as {@code --format json} has them
   */
  public record Ending(
      Path root,
      Object summary,
      List<Message> messages,
      List<FileChange> changes,
      List<ProjectFile> untouched,
      List<Question> questions) {}

  private final List<FileReview> files = new ArrayList<>();
  private final List<TypeReview> types = new ArrayList<>();
  private final Set<String> checked = new TreeSet<>();
  private final List<Message> objections = new ArrayList<>();
  private int casts;

  /** Takes what it needs from one project's stages. */
  public void add(Stages stages) {
    Reviewer reviewer = new Reviewer(stages);
    files.addAll(reviewer.files());
    types.addAll(TypeReview.allIn(stages));
    objections.addAll(reviewer.objections());
    casts += reviewer.casts();
    try {
      checked.addAll(Rulings.read(stages.project().root()).checked());
    } catch (RefusalException e) {
      // It was whole when the run began. The page only lacks the ticks.
      Debug.trace(e);
    }
  }

  /** How many casts and {@code !} the result has. */
  public int casts() {
    return casts;
  }

  /** The errors of tsc that were overridden, by a suppression or by a chain of casts. */
  public List<Message> objections() {
    return Collections.unmodifiableList(objections);
  }

  /** The data of the page. */
  public Map<String, Object> page(Ending run) {
    Set<Path> reviewed =
        files.stream().map(file -> file.after().path()).collect(Collectors.toSet());
    List<FileReview> all = new ArrayList<>(files);
    run.changes().stream()
        .filter(change -> !reviewed.contains(change.target()))
        .map(RunReview::plain)
        .forEach(all::add);
    ReportData data = new ReportData(run.root(), all);
    Items items = new Items(files, run.messages(), run.questions());
    return Json.object(
        "project", data.name(run.root()),
        "summary", run.summary(),
        "notices",
            run.messages().stream()
                .filter(it -> !Items.needsLook(it))
                .map(RunReview::notice)
                .toList(),
        "untouched",
            run.untouched().stream()
                .map(it -> Json.object("path", data.name(it.path()), "reason", it.reason()))
                .toList(),
        "files", data.files(),
        "remarks", items.remarks.stream().map(data::remark).toList(),
        "questions",
            items.questions.entrySet().stream()
                .map(it -> data.question(it.getKey(), it.getValue()))
                .toList(),
        "types", types.stream().map(data::type).toList(),
        "checked", List.copyOf(checked));
  }

  /** The members {@code questions} and {@code items} of {@code --format json}. */
  public Map<String, Object> json(Ending run, JsonReport json) {
    Items items = new Items(files, run.messages(), run.questions());
    return Json.object(
        "questions",
        items.questions.entrySet().stream()
            .map(it -> question(it.getKey(), it.getValue(), json))
            .toList(),
        "items",
        items.remarks.stream()
            .filter(it -> it.remark().topic().needsLook())
            .map(it -> item(it, json))
            .toList());
  }

  private static Object question(String id, Question it, JsonReport json) {
    return Json.object(
        "id", id,
        "symbol", it.subject().symbol(),
        "place", json.place(it.subject().place()),
        "type", it.type(),
        "guessed", it.isGuessed(),
        "casts", it.casts(),
        "anys", it.anys(),
        "assumed", it.assumed(),
        "stake", it.stake(),
        "candidates", it.candidates(),
        "alike",
            it.slots().stream()
                .skip(1)
                .map(
                    slot -> Json.object("symbol", slot.symbol(), "place", json.place(slot.place())))
                .toList());
  }

  private Object item(Items.Item it, JsonReport json) {
    return Json.object(
        "id", it.id(),
        "kind", ReportData.nameOf(it.remark().topic()),
        "text", it.remark().title(),
        "check", it.remark().check().isEmpty() ? null : it.remark().check(),
        "place", json.place(it.remark().place()),
        "question", it.question(),
        "checked",
            checked.contains(it.id())
                || (it.question() != null && checked.contains(it.question())));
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
