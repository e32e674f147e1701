package typeshift.internal.parse;

import java.nio.file.Path;
import typeshift.internal.syntax.Dialect;
import typeshift.internal.syntax.Origin;
import typeshift.internal.syntax.SourceFile;
import typeshift.internal.syntax.SyntaxException;

/** Parses a text that was derived from a file, with its errors at their places in the file. */
public final class DerivedTexts {
  private DerivedTexts() {}

  public static SourceFile parse(Path path, Origin.Builder derived, Dialect dialect)
      throws SyntaxException {
    Origin origin = derived.origin();
    try {
      return Parser.parse(path, derived.text(), dialect).derivedFrom(origin);
    } catch (SyntaxException e) {
      throw new SyntaxException(
          String.valueOf(e.getMessage()), origin.back(e.start()), origin.back(e.end()));
    }
  }
}
