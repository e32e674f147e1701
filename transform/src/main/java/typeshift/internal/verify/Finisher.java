package typeshift.internal.verify;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import typeshift.internal.bind.Program;
import typeshift.internal.bind.Unit;
import typeshift.internal.library.Library;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.syntax.Lines;

/** Takes a repaired result to its last text: alias, suppressions, formatter, suppressions. */
final class Finisher {
  private static final int SILENCING_ROUNDS = 4;

  private final Program program;
  private final Library library;
  private final Finish finish;
  private final Consumer<Message> report;
  private Map<Path, String> texts = Map.of();
  private List<TscError> errors = List.of();

  Finisher(Program program, Library library, Finish finish, Consumer<Message> report) {
    this.program = program;
    this.library = library;
    this.finish = finish;
    this.report = report;
  }

  Map<Path, String> texts() {
    return texts;
  }

  int errorsLeft() {
    return errors.size();
  }

  void finishUnchecked(Attempt attempt) {
    errors = List.of();
    texts = aliased(attempt);
    texts = formatted();
  }

  /** Finishes an attempt that has these errors, some of which lie on the lines of findings. */
  void finish(
      Attempt attempt, List<TscError> left, Map<Findings.Line, Message> findings, Checker checker)
      throws IOException, TscFailure {
    texts = attempt.texts();
    errors = left;
    change(expectingErrors(attempt, aliased(attempt)), checker);
    silence(findings, checker);
    if (checker.wasPartial()) {
      errors = checker.check(texts);
      silence(Map.of(), checker);
    }
    // A formatter can move a suppression off its line.
    if (change(formatted(), checker)) {
      silence(Map.of(), checker);
    }
    errors.forEach(error -> report.accept(unresolved(error)));
    texts.forEach((path, text) -> EmitErrors.hiddenIn(path, text).forEach(report));
  }

  private boolean change(Map<Path, String> changed, Checker checker)
      throws IOException, TscFailure {
    if (changed.equals(texts)) {
      return false;
    }
    texts = changed;
    errors = checker.check(texts);
    return true;
  }

  private Map<Path, String> aliased(Attempt attempt) {
    String alias = finish.anyAlias();
    return alias == null || attempt.files().isEmpty()
        ? attempt.texts()
        : AnyAlias.apply(attempt, alias, library.globalType(alias) != null);
  }

  /** What JavaScript had to ignore may now be typed, and only the other directive tells. */
  private static Map<Path, String> expectingErrors(Attempt attempt, Map<Path, String> texts) {
    Map<Path, String> changed = new LinkedHashMap<>(texts);
    for (Unit unit : attempt.files().keySet()) {
      if (!unit.syntax().dialect().isTypeScript()) {
        changed.computeIfPresent(unit.file().target(), IgnoreComments::expectingErrors);
      }
    }
    return changed;
  }

  private Map<Path, String> formatted() {
    String command = finish.formatter();
    if (command == null) {
      return texts;
    }
    Path root = program.project().root();
    try {
      List<Path> changed = texts.keySet().stream().filter(this::isChanged).toList();
      return changed.isEmpty() ? texts : new Formatter(command, root).format(texts, changed);
    } catch (IOException e) {
      String text = "the result is not formatted, since the formatter failed: " + e.getMessage();
      report.accept(Message.warning("formatter", Place.of(root), text));
      return texts;
    }
  }

  private boolean isChanged(Path path) {
    Unit unit = program.unitAt(path);
    return unit == null || !unit.file().text().equals(texts.get(path));
  }

  private void silence(Map<Findings.Line, Message> findings, Checker checker)
      throws IOException, TscFailure {
    for (int pass = 0; pass < SILENCING_ROUNDS && !errors.isEmpty(); pass++) {
      boolean hasCycles = errors.stream().anyMatch(TscError::dependsOnOrder);
      if (hasCycles) {
        checker.useCommandLine();
      }
      // The first pass moves the lines that the findings are known by.
      Silencer.Silenced silenced = Silencer.silence(texts, errors, pass == 0 ? findings : Map.of());
      if (silenced.certain() && !hasCycles && !checker.emitsDeclarations()) {
        texts = silenced.texts();
        errors = List.of();
      } else if (!change(silenced.texts(), checker)) {
        return;
      }
    }
  }

  private Message unresolved(TscError error) {
    TscError.Span span = Objects.requireNonNull(error.span());
    Lines lines = new Lines(texts.getOrDefault(span.path(), ""));
    Place place = Place.of(span.path(), lines, span.start(lines), span.end(lines));
    return Message.error(error.messageCode(), place, error.title())
        .withHelp(
            error.isAboutEmit()
                ? EmitErrors.HELP
                : "typeshift could neither repair nor suppress this error in its result");
  }
}
