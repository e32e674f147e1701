package typeshift.internal.edit;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typeshift.internal.syntax.Bisection;
import typeshift.internal.syntax.Comment;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.SourceFile;

/** Places {@code @ts-expect-error} so that it is a comment, and on the line before the error. */
final class SuppressionPlacer {
  private final SourceFile file;
  private final Habits habits;
  private final List<Splice> splices;
  private final Set<Integer> lines = new HashSet<>();

  SuppressionPlacer(SourceFile file, Habits habits, List<Splice> splices) {
    this.file = file;
    this.habits = habits;
    this.splices = splices;
  }

  /** Places the suppression, unless its line has one already. */
  void place(Edit edit) {
    int lineStart = Spacing.lineStart(file, edit.start());
    if (!lines.add(lineStart)) {
      return;
    }
    String words = ("@ts-expect-error " + edit.text()).replaceAll("\\R+", " ").strip();
    String indentation = habits.indentationAt(lineStart);
    String ending = habits.lineEndingAt(lineStart);
    Node cut = lineStart == 0 ? file.root() : file.nodeAt(lineStart - 1);
    Comment comment = lineStart == 0 ? null : Spacing.commentAt(file, lineStart - 1);
    if (cut.is(Kind.JSX_TEXT)) {
      inJsx(cut, lineStart, words, edit);
    } else if (comment != null || cut.is(Kind.TEMPLATE_CHUNK) || cut.is(Kind.STRING)) {
      Node next = firstNodeFrom(comment != null ? comment.end() : cut.end());
      breakLine(next == null ? edit.start() : Math.min(next.start(), edit.start()), words, edit);
    } else {
      add(lineStart, indentation + "// " + words + ending, edit);
    }
  }

  private void inJsx(Node run, int lineStart, String words, Edit edit) {
    String text = file.text();
    String indentation = habits.indentationAt(lineStart);
    String ending = habits.lineEndingAt(lineStart);
    String comment = "{/* " + words.replace("*/", "* /") + " */";
    // A hole between two lines of words would take away the space that joins them.
    if (text.substring(run.start(), lineStart).isBlank()
        || text.substring(lineStart, run.end()).isBlank()) {
      add(lineStart, indentation + comment + "}" + ending, edit);
    } else if (text.charAt(run.end()) == '{') {
      breakLine(run.end() + 1, words, edit);
    } else {
      add(run.end(), comment + ending + indentation + "}", edit);
    }
  }

  private void breakLine(int offset, String words, Edit edit) {
    String lineBreak =
        habits.lineEndingAt(offset) + habits.indentationAt(offset) + habits.indentUnit();
    add(offset, lineBreak + "// " + words + lineBreak, edit);
  }

  private @Nullable Node firstNodeFrom(int offset) {
    List<Node> nodes = file.nodes();
    int before = Bisection.countWhile(nodes.size(), i -> nodes.get(i).start() < offset);
    while (before < nodes.size() && nodes.get(before).is(Kind.TEMPLATE_CHUNK)) {
      before++;
    }
    return before < nodes.size() ? nodes.get(before) : null;
  }

  private void add(int offset, String text, Edit edit) {
    splices.add(Splice.at(offset, text, Splice.Phase.SUPPRESSION, edit));
  }
}
