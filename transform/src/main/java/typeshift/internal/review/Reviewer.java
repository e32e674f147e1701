package typeshift.internal.review;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Unit;
import typeshift.internal.coverage.Coverage;
import typeshift.internal.edit.Rewritten;
import typeshift.internal.embedded.Embedding;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.parse.Parser;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.plan.view.Facts;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.Workers;
import typeshift.internal.syntax.Comment;
import typeshift.internal.syntax.Dialect;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.syntax.SourceFile;
import typeshift.internal.syntax.SyntaxException;
import typeshift.internal.types.Spelling;

/** Reads the result of one project's migration, and says what was written and why. */
public final class Reviewer {
  final Originals originals;
  final Reasons reasons;
  final EditRemarks edits;
  final Coverage coverage;
  final Spelling spelling;
  final Map<SourceFile, List<Remark>> shapeChanges;

  private final Stages stages;
  private final Map<Path, SourceFile> results = new LinkedHashMap<>();

  /** It needs the deep stack that {@code Workers} gives. */
  public Reviewer(Stages stages) {
    this.stages = stages;
    originals = new Originals(stages.project(), stages.program());
    reasons = new Reasons(stages, originals);
    spelling = PrintedNames.spelling(stages.verdict().plan().names());
    shapeChanges =
        new ShapeRemarks(
                new Facts(stages.program(), stages.library(), stages.solution()),
                spelling,
                originals)
            .byFile();
    edits = new EditRemarks(stages.solution(), originals, reasons, spelling);
    Workers.map(
            List.copyOf(stages.texts().entrySet()), file -> parse(file.getKey(), file.getValue()))
        .forEach(parsed -> parsed.ifPresent(file -> results.put(file.path(), file)));
    List<SourceFile> all = new ArrayList<>(results.values());
    stages.program().units().forEach(unit -> all.add(unit.syntax()));
    coverage = new Coverage(all);
  }

  private static Optional<SourceFile> parse(Path path, String text) {
    try {
      Embedding embedding = Embedding.of(path);
      if (embedding != null) {
        return Optional.of(embedding.read(path, text));
      }
      boolean isCode = FileNames.isTypeScript(path) || FileNames.isJavaScript(path);
      return isCode
          ? Optional.of(Parser.parse(path, text, Dialect.of(FileNames.name(path))))
          : Optional.empty();
    } catch (SyntaxException e) {
      return Optional.empty();
    }
  }

  /** Every file of code in the result, and the other files of the project that are its evidence. */
  public List<FileReview> files() {
    List<FileReview> files = new ArrayList<>();
    Map<Path, SourceFile> created = new LinkedHashMap<>(results);
    for (Unit unit : stages.verdict().files().keySet()) {
      created.remove(unit.file().target());
      Optional.ofNullable(file(unit)).ifPresent(files::add);
    }
    created.values().forEach(file -> files.add(new FileReviewer(this, file).ofNewFile()));
    Set<Path> cited = new HashSet<>();
    for (FileReview file : files) {
      file.remarks().stream()
          .flatMap(remark -> remark.reasons().stream())
          .map(Message.Note::place)
          .filter(Objects::nonNull)
          .forEach(place -> cited.add(place.path()));
    }
    for (Unit unit : stages.program().units()) {
      if (!stages.verdict().files().containsKey(unit) && cited.contains(unit.path())) {
        files.add(FileReview.ofEvidence(unit.syntax()));
      }
    }
    return files;
  }

  /** How many casts and {@code !} the result has. A chain counts once. */
  public int casts() {
    return results.values().stream().mapToInt(file -> assertionsIn(file).size()).sum();
  }

  private static List<Node> assertionsIn(SourceFile file) {
    return Stream.concat(
            file.nodes(Kind.NON_NULL).stream(),
            file.nodes(Kind.AS).stream()
                .filter(
                    it -> !it.parent().is(Kind.AS) && !it.child(Role.TYPE).text().equals("const")))
        .toList();
  }

  /** The errors of tsc that the result overrides, by a suppression or by a chain of casts. */
  public List<Message> objections() {
    List<Message> all = new ArrayList<>();
    for (Choice choice : stages.verdict().plan().choices().all()) {
      String error = stages.verdict().repairReasons().get(choice.key());
      if (choice instanceof Choice.Cast cast && cast.chain().size() > 1 && error != null) {
        all.add(Message.warning("tsc", originals.placeOf(cast.node()), error));
      }
    }
    for (SourceFile file : results.values()) {
      for (Comment comment : Coverage.suppressions(file)) {
        Matcher own =
            FileReviewer.OWN_SUPPRESSION.matcher(
                file.text().substring(comment.start(), comment.end()));
        if (own.matches()) {
          all.add(
              Message.warning("tsc", Place.of(file.path()), own.group(1) + ": " + own.group(2)));
        }
      }
    }
    return all;
  }

  /** The review of one file; null if it was not migrated. */
  @Nullable FileReview file(Unit unit) {
    Rewritten rewritten = stages.verdict().files().get(unit);
    SourceFile result = results.get(unit.file().target());
    if (rewritten == null || result == null) {
      return null;
    }
    String text = originals.textOf(unit.syntax());
    // A Flow file has no tree of its own text.
    ColouredText original =
        (text.equals(unit.syntax().text()) ? Optional.of(unit.syntax()) : parse(unit.path(), text))
            .map(ColouredText::of)
            .orElseGet(() -> ColouredText.plain(unit.path(), text));
    return new FileReviewer(this, result).of(rewritten, original);
  }
}
