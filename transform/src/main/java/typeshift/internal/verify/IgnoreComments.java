package typeshift.internal.verify;

import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import typeshift.internal.parse.Parser;
import typeshift.internal.syntax.Comment;
import typeshift.internal.syntax.Dialect;
import typeshift.internal.syntax.SourceFile;
import typeshift.internal.syntax.SyntaxException;

/** Turns {@code ts-ignore} into {@code ts-expect-error}, which tsc reports where it is needless. */
final class IgnoreComments {
  private static final String IGNORE = "@ts-ignore";
  private static final Pattern DIRECTIVE = Pattern.compile("/[/*]+\\s*" + IGNORE + "\\b");

  private IgnoreComments() {}

  static String expectingErrors(Path path, String text) {
    if (!text.contains(IGNORE)) {
      return text;
    }
    SourceFile file;
    try {
      file = Parser.parse(path, text, Dialect.of(String.valueOf(path.getFileName())));
    } catch (SyntaxException e) {
      return text;
    }
    StringBuilder changed = new StringBuilder();
    int done = 0;
    for (Comment comment : file.comments()) {
      Matcher directive = DIRECTIVE.matcher(text).region(comment.start(), comment.end());
      if (directive.lookingAt()) {
        changed.append(text, done, directive.end() - IGNORE.length()).append("@ts-expect-error");
        done = directive.end();
      }
    }
    return changed.append(text, done, text.length()).toString();
  }
}
