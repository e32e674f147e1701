package typeshift.internal.parse;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import typeshift.internal.syntax.Comment;

/** The comments that only Flow reads: types in comments, the pragma, and suppressions. */
final class FlowComments {
  private static final Pattern PRAGMA =
      Pattern.compile("(?<![\\w`'\"])@(no)?flow(?![\\w-])([ \\t]+(strict-local|strict|weak)\\b)?");
  private static final Pattern TYPES =
      Pattern.compile("/\\*[ \\t]*+(?:(::|flow-include\\b)[ \\t]*|(?=:\\s*[\\w$?({\\[<'\"*|%]))");
  private static final Pattern SUPPRESSION =
      Pattern.compile(
          "/[/*][\\s*]*+(\\$Flow(FixMe|Issue|Ignore|ExpectedError|ExpectError)|\\$ExpectError|flowlint)");
  private static final Pattern EMPTY = Pattern.compile("[\\s*/]*+");
  private static final int HEADER = 20_000;

  private final FlowText text;

  FlowComments(FlowText text) {
    this.text = text;
  }

  /** Whether a comment before the code, or just after a directive, has the pragma. */
  static boolean hasPragma(String source) {
    if (source.lastIndexOf("flow", HEADER) < 0) {
      return false;
    }
    Tokens tokens = new Tokens(source, false);
    Lexeme token = tokens.current();
    while (token.isString() || token.is(";")) {
      token = tokens.after(token);
    }
    return tokens.comments().stream()
        .anyMatch(it -> PRAGMA.matcher(source).region(it.start(), it.end()).find());
  }

  /** Makes code of the types in comments, and gives those comments. */
  List<Comment> uncomment(List<Comment> comments) {
    List<Comment> typed = comments.stream().filter(it -> opening(it).lookingAt()).toList();
    typed.forEach(this::uncomment);
    return typed;
  }

  private Matcher opening(Comment comment) {
    return TYPES.matcher(text.original).region(comment.start(), comment.end() - 2);
  }

  private void uncomment(Comment comment) {
    Matcher opening = opening(comment);
    int content = opening.lookingAt() ? opening.end() : comment.start();
    int before = text.spaceBefore(comment.start());
    if (text.startsLine(before) && text.endsLine(content)) {
      text.omit(before, text.nextLine(content));
    } else {
      boolean clings =
          !text.startsLine(before) && ":?<".indexOf(text.original.charAt(content)) >= 0;
      text.omit(clings ? before : comment.start(), content);
    }
    int last = Math.max(content, text.spaceBefore(comment.end() - 2));
    boolean isAlone = text.startsLine(last) && text.endsLine(comment.end());
    text.omit(last, isAlone ? text.nextLine(comment.end()) : comment.end());
  }

  /** Leaves out what would be stale: tsc's errors are not Flow's, and get their own repairs. */
  void dropDirectives(List<Comment> comments, int headerEnd) {
    for (Comment comment : comments) {
      Matcher pragma = PRAGMA.matcher(text.original).region(comment.start(), comment.end());
      if (comment.start() < headerEnd && pragma.find()) {
        dropPragma(comment, pragma);
      } else if (isSuppression(comment)) {
        drop(text.removal(comment.start(), comment.end()));
      }
    }
  }

  private boolean isSuppression(Comment comment) {
    // In JSX, the braces around it would stay.
    return SUPPRESSION.matcher(text.original).region(comment.start(), comment.end()).lookingAt()
        && !text.original.startsWith("{", comment.start() - 1);
  }

  private void dropPragma(Comment comment, Matcher pragma) {
    String source = text.original;
    String before = source.substring(comment.start(), pragma.start());
    String after = source.substring(pragma.end(), comment.end());
    int line = source.lastIndexOf('\n', pragma.start()) + 1;
    if (EMPTY.matcher(before + after).matches()) {
      FlowText.Patch whole = text.removal(comment.start(), comment.end());
      boolean standsApart = whole.start() == 0 || source.startsWith("\n\n", whole.start() - 2);
      text.omit(
          whole.start(),
          standsApart && text.endsLine(whole.end()) ? text.nextLine(whole.end()) : whole.end());
    } else if (line > comment.start()
        && text.endsLine(text.spaceAfter(pragma.end()))
        && EMPTY.matcher(source).region(line, pragma.start()).matches()) {
      int above = source.lastIndexOf('\n', line - 2) + 1;
      boolean wasLastParagraph =
          above > comment.start()
              && EMPTY.matcher(after).matches()
              && EMPTY.matcher(source).region(above, line).matches();
      text.omit(wasLastParagraph ? above : line, text.nextLine(pragma.end()));
    } else {
      text.omit(text.spaceBefore(pragma.start()), pragma.end());
    }
  }

  private void drop(FlowText.Patch span) {
    text.omit(span.start(), span.end());
  }
}
