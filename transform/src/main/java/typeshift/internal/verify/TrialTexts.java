package typeshift.internal.verify;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Program;
import typeshift.internal.syntax.Lines;

/** Asks tsc about texts that are only tried out, in place of a program's migrated files. */
public final class TrialTexts {
  /** An error, by its offsets in the text that was tried. */
  public record Objection(Path path, int offset, int end, int code, String text) {}

  private final Checker checker;

  private TrialTexts(Checker checker) {
    this.checker = checker;
  }

  /** Null if tsc cannot be run, which the migration itself reports. */
  public static @Nullable TrialTexts of(Program program, Workbench workbench) {
    try {
      return new TrialTexts(new Checker(program, workbench.compiler()));
    } catch (IOException | TscFailure e) {
      Debug.trace(e);
      return null;
    }
  }

  /** The errors; null if tsc failed, or if a syntax error may have hidden some. */
  public @Nullable List<Objection> check(Map<Path, String> texts) {
    try {
      List<TscError> errors = checker.check(texts);
      if (errors.stream().anyMatch(TscError::isSyntax)) {
        return null;
      }
      Map<Path, Lines> lines = new HashMap<>();
      List<Objection> all = new ArrayList<>();
      for (TscError error : errors) {
        TscError.Span span = Objects.requireNonNull(error.span());
        Lines index =
            lines.computeIfAbsent(span.path(), it -> new Lines(texts.getOrDefault(it, "")));
        all.add(
            new Objection(
                span.path(),
                span.start(index),
                span.end(index),
                error.code(),
                error.lines().get(0)));
      }
      return all;
    } catch (IOException | TscFailure e) {
      Debug.trace(e);
      return null;
    }
  }
}
