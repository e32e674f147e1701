package typeshift.internal.parse;

import java.nio.file.Path;
import typeshift.internal.syntax.Dialect;
import typeshift.internal.syntax.SourceFile;
import typeshift.internal.syntax.SyntaxException;

/** Parses JavaScript, JSX and TypeScript. */
public final class Parser {
  private Parser() {}

  /** Parses a text that has no byte order mark. Safe on many threads, each with a big stack. */
  public static SourceFile parse(Path path, String text, Dialect dialect) throws SyntaxException {
    throw new SyntaxException("the parser is not built yet", 0, 0);
  }
}
