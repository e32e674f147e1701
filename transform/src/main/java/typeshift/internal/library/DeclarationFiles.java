package typeshift.internal.library;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Program;
import typeshift.internal.bind.Unit;
import typeshift.internal.parse.Parser;
import typeshift.internal.syntax.Dialect;
import typeshift.internal.syntax.SourceFile;
import typeshift.internal.syntax.SyntaxException;

/** Reads and parses declaration files, each at most once. */
final class DeclarationFiles {

  private final Program program;
  private final Map<Path, Optional<String>> texts = new HashMap<>();
  private final Map<Path, Optional<SourceFile>> parsed = new HashMap<>();

  DeclarationFiles(Program program) {
    this.program = program;
  }

  @Nullable String text(Path path) {
    return texts.computeIfAbsent(path, this::read).orElse(null);
  }

  private Optional<String> read(Path path) {
    Unit unit = program.unitAt(path);
    String text = unit != null ? unit.syntax().text() : program.project().resolver().read(path);
    return Optional.ofNullable(text).map(it -> it.startsWith("\uFEFF") ? it.substring(1) : it);
  }

  /** Null for a file that is missing or not valid: what it declares is then {@code any}. */
  @Nullable SourceFile file(Path path) {
    Unit unit = program.unitAt(path);
    if (unit != null) {
      return unit.syntax();
    }
    Dialect dialect = Dialect.of(String.valueOf(path.getFileName()));
    return parsed
        .computeIfAbsent(path, it -> Optional.ofNullable(text(it)).map(t -> parse(it, t, dialect)))
        .orElse(null);
  }

  static @Nullable SourceFile parse(Path path, String text, Dialect dialect) {
    try {
      return Parser.parse(path, text, dialect);
    } catch (SyntaxException e) {
      return null;
    }
  }
}
