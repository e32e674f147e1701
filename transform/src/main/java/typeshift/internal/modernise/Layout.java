package typeshift.internal.modernise;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.edit.Spacing;
import typeshift.internal.edit.Statements;
import typeshift.internal.syntax.Comment;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.SourceFile;

/** Finds the space and the comments that belong to a piece of code. */
final class Layout {
  private Layout() {}

  static int spaceBefore(String text, int offset) {
    int at = offset;
    while (at > 0 && Character.isWhitespace(text.charAt(at - 1))) {
      at--;
    }
    return at;
  }

  static int spaceAfter(String text, int offset) {
    int at = offset;
    while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
      at++;
    }
    return at;
  }

  static int breaks(SourceFile file, int from, int to) {
    return file.lines().line(to) - file.lines().line(from);
  }

  /** The start of the comments above a node, without any that ends the line of earlier code. */
  static int startWithComments(Node node) {
    SourceFile file = node.file();
    int previous = Spacing.skipBack(file, node.start());
    return file.commentsBefore(node.start()).stream()
        .filter(comment -> previous > 0 && breaks(file, previous, comment.start()) > 0)
        .mapToInt(Comment::start)
        .findFirst()
        .orElse(node.start());
  }

  /** The end of a statement or a property, with its comma and a comment that ends its line. */
  static int endWithComment(Node node) {
    SourceFile file = node.file();
    int end = endWithSeparator(node);
    int last = end;
    for (Comment comment : file.commentsBefore(Spacing.skip(file, end))) {
      if (breaks(file, end, comment.start()) == 0) {
        last = comment.end();
      }
    }
    return last;
  }

  static int endWithSeparator(Node node) {
    int next = Spacing.skip(node.file(), node.end());
    boolean hasComma = node.parent().is(Kind.OBJECT) && node.file().text().startsWith(",", next);
    return hasComma ? next + 1 : Statements.visibleEnd(node);
  }

  /** The comments in a span that holds no more than one separator beside them. */
  static List<Comment> commentsIn(SourceFile file, int from, int to) {
    int separator = Spacing.skip(file, from);
    return Stream.of(separator, to)
        .distinct()
        .flatMap(at -> file.commentsBefore(at).stream())
        .toList();
  }

  /** The JSDoc comment directly above a node. */
  static @Nullable Comment docOf(Node node) {
    List<Comment> comments = node.file().commentsBefore(node.start());
    Comment last = comments.isEmpty() ? null : comments.get(comments.size() - 1);
    return last != null && last.style() == Comment.Style.DOC ? last : null;
  }
}
