package typeshift.internal.edit;

import java.util.List;
import org.jspecify.annotations.Nullable;
import typeshift.internal.syntax.Bisection;
import typeshift.internal.syntax.Comment;
import typeshift.internal.syntax.Lines;
import typeshift.internal.syntax.SourceFile;

/** Finds the way through the space and comments between tokens. */
public final class Spacing {
  private Spacing() {}

  /** The offset of the next token, from an offset that lies between tokens. */
  public static int skip(SourceFile file, int offset) {
    String text = file.text();
    int at = offset;
    while (at < text.length()) {
      if (isSpace(text.charAt(at))) {
        at++;
        continue;
      }
      Comment comment = commentAt(file, at);
      if (comment == null) {
        break;
      }
      at = comment.end();
    }
    return at;
  }

  /** The end of the token before an offset that lies between tokens. */
  public static int skipBack(SourceFile file, int offset) {
    List<Comment> comments = file.commentsBefore(offset);
    int at = comments.isEmpty() ? offset : comments.get(0).start();
    while (at > 0 && isSpace(file.text().charAt(at - 1))) {
      at--;
    }
    return at;
  }

  /** The comment that covers the offset, if any. */
  static @Nullable Comment commentAt(SourceFile file, int offset) {
    List<Comment> comments = file.comments();
    int before = Bisection.countWhile(comments.size(), i -> comments.get(i).end() <= offset);
    return before < comments.size() && comments.get(before).start() <= offset
        ? comments.get(before)
        : null;
  }

  /** Whether only indentation stands before the offset on its line. */
  static boolean opensLine(String text, int offset) {
    int at = offset;
    while (at > 0 && isBlank(text.charAt(at - 1))) {
      at--;
    }
    return at == 0 || Lines.isBreak(text.charAt(at - 1));
  }

  static int lineStart(SourceFile file, int offset) {
    return file.lines().start(file.lines().line(offset));
  }

  static int linesBetween(SourceFile file, int from, int to) {
    return file.lines().line(to) - file.lines().line(from);
  }

  static boolean isBlank(char c) {
    return isSpace(c) && !Lines.isBreak(c);
  }

  private static boolean isSpace(char c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == 0xFEFF;
  }
}
