package typeshift.internal.verify;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import typeshift.internal.edit.Edit;
import typeshift.internal.edit.Edits;
import typeshift.internal.print.Printer;
import typeshift.internal.print.TemplateGroup;
import typeshift.internal.syntax.Comment;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Lines;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.SourceFile;

/** The edits that add {@code ts-expect-error} comments to a result, and take unused ones out. */
final class Suppressions {
  private static final TemplateGroup TEMPLATES = TemplateGroup.load(Printer.class, "verify.stg");
  private static final Pattern DIRECTIVE = Pattern.compile("@ts-(?:expect-error|ignore)[ \\t:-]*");
  private static final Pattern WORD = Pattern.compile("[\\p{L}\\d]");

  /** How a tool signs a suppression, whose words then only repeat the error: `ts-migrate(7006)`. */
  private static final Pattern TOOL =
      Pattern.compile("[\\w-]+\\((?:TS)?\\d+\\)|typeshift\\(|(?:FIXME:? )?\\[?TS\\(?\\d{4,5}");

  private static final Pattern LINT_WAIVER =
      Pattern.compile(
          "//\\s*eslint-disable-next-line\\s+@typescript-eslint/ban-ts-(?:comment|ignore)");
  private static final int REASON_LIMIT = 120;

  private Suppressions() {}

  /** Silences the line of the offset. */
  static Edit add(SourceFile file, int offset, String code, String reason) {
    return Edits.suppress(file, offset, text(code, reason));
  }

  /** What follows the directive. */
  static String text(String code, String reason) {
    String words = reason.replaceAll("[\\s\\u2028\\u2029]+", " ");
    if (words.codePointCount(0, words.length()) > REASON_LIMIT) {
      words = words.substring(0, words.offsetByCodePoints(0, REASON_LIMIT - 3)) + "...";
    }
    return TEMPLATES.render("suppression", code, words);
  }

  /** Takes out the directive at the offset. Words that a person wrote beside it stay. */
  static @Nullable Edit remove(SourceFile file, int offset) {
    String text = file.text();
    Comment comment = commentAt(file, offset);
    Matcher directive = DIRECTIVE.matcher(text);
    if (comment == null || !directive.region(comment.start(), comment.end()).find()) {
      return null;
    }
    Node holder = file.nodeAt(comment.start());
    String before = text.substring(comment.start(), directive.start());
    String after = text.substring(directive.end(), comment.end());
    if (!TOOL.matcher(after).lookingAt() && WORD.matcher(before + after).find()) {
      return Edits.respell(holder, directive.start(), directive.end(), "");
    }
    boolean fillsHole = holder.is(Kind.JSX_HOLE) && holder.children().isEmpty();
    int start = fillsHole ? holder.start() : comment.start();
    int end = fillsHole ? holder.end() : comment.end();
    Lines lines = file.lines();
    int last = lines.line(end);
    int first = lines.line(start);
    boolean standsAlone =
        text.substring(lines.start(first), start).isBlank()
            && text.substring(end, lines.end(last)).isBlank()
            && last < lines.count();
    boolean isWaived = first > 1 && LINT_WAIVER.matcher(lines.text(first - 1).strip()).matches();
    return standsAlone
        ? Edits.respell(
            holder, lines.start(isWaived ? first - 1 : first), lines.start(last + 1), "")
        : Edits.respell(holder, comment.start(), comment.end(), "");
  }

  private static @Nullable Comment commentAt(SourceFile file, int offset) {
    Comment probe = new Comment(offset, offset, Comment.Style.LINE);
    List<Comment> comments = file.comments();
    int index = Collections.binarySearch(comments, probe, Comparator.comparingInt(Comment::start));
    int before = index >= 0 ? index : -index - 2;
    return before >= 0 && offset < comments.get(before).end() ? comments.get(before) : null;
  }
}
