package typeshift.internal.parse;

import java.util.ArrayList;
import java.util.List;
import typeshift.internal.syntax.Comment;
import typeshift.internal.syntax.Comment.Style;
import typeshift.internal.syntax.Lines;

/**
 * Skips the space and comments between tokens. Declaration files are mostly comments, and a search
 * for their end is many times faster than the lexer's automaton.
 */
final class Trivia {
  private final String text;
  private final boolean htmlComments;
  private final List<Comment> comments = new ArrayList<>();
  private boolean crossedLine;

  Trivia(String text, boolean htmlComments) {
    this.text = text;
    this.htmlComments = htmlComments;
  }

  /** The offset of the next token, or of a comment that is never closed. */
  int skip(int from) {
    crossedLine = false;
    int at = from;
    while (at < text.length()) {
      char c = text.charAt(at);
      if (c == ' ') {
        at++;
      } else if (Lines.isBreak(c)) {
        crossedLine = true;
        at++;
      } else if (c == '/' && text.startsWith("/*", at)) {
        int close = text.indexOf("*/", at + 2);
        if (close < 0) {
          break;
        }
        crossedLine = crossedLine || endOfLine(at, close) < close;
        boolean doc = close > at + 2 && text.charAt(at + 2) == '*';
        at = add(at, close + 2, doc ? Style.DOC : Style.BLOCK);
      } else if (c == '/' && text.startsWith("//", at)) {
        at = addLine(at, Style.LINE);
      } else if (at == 0 && text.startsWith("#!")) {
        at = addLine(at, Style.SHEBANG);
      } else if (htmlComments && opensHtmlComment(c, at, from == 0)) {
        at = addLine(at, Style.HTML);
      } else if (isSpace(c)) {
        at++;
      } else {
        break;
      }
    }
    return at;
  }

  /** Whether the last skip passed a line break. */
  boolean crossedLine() {
    return crossedLine;
  }

  /** Forgets the comments from the offset on, because that text will be lexed again. */
  void forgetFrom(int offset) {
    while (!comments.isEmpty() && comments.get(comments.size() - 1).start() >= offset) {
      comments.remove(comments.size() - 1);
    }
  }

  List<Comment> comments() {
    return comments;
  }

  private static boolean isSpace(char c) {
    return c < 0x80
        ? c == '\t' || c == 0x0b || c == '\f'
        : c == 0xfeff || Character.getType(c) == Character.SPACE_SEPARATOR;
  }

  private boolean opensHtmlComment(char c, int at, boolean beforeFirstToken) {
    return c == '<'
        ? text.startsWith("<!--", at)
        : c == '-' && (crossedLine || beforeFirstToken) && text.startsWith("-->", at);
  }

  private int addLine(int start, Style style) {
    return add(start, endOfLine(start, text.length()), style);
  }

  private int add(int start, int end, Style style) {
    comments.add(new Comment(start, end, style));
    return end;
  }

  private int endOfLine(int from, int limit) {
    int at = from;
    while (at < limit && !Lines.isBreak(text.charAt(at))) {
      at++;
    }
    return at;
  }
}
