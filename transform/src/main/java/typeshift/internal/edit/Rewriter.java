package typeshift.internal.edit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.SourceFile;

/**
 * Applies edits to a file's text.
 *
 * <p>Overlaps: of two replacements that overlap, the one that starts first wins, then the longer,
 * then the earlier in the list. An edit that lies inside a replaced span is dropped. Equal edits
 * count once, and of two annotations of one node the later wins.
 *
 * <p>Ties: at one offset, what closes a node comes first, inner nodes before outer ones; then plain
 * insertions and new lines, in the order of the list; then overloads; then a suppression; then what
 * opens a node, outer nodes before inner ones; then a replacement.
 */
public final class Rewriter {
  private final SourceFile file;
  private final Habits habits;
  private final List<Splice> splices = new ArrayList<>();

  /** The replacements that apply, by their start. */
  private final TreeMap<Integer, Edit> replaced = new TreeMap<>();

  private Rewriter(SourceFile file, Habits habits) {
    this.file = file;
    this.habits = habits;
  }

  /** Applies edits that were all made for this file. */
  public static Rewritten apply(SourceFile file, List<Edit> edits) {
    return apply(file, Habits.of(file), edits);
  }

  /** The same, for one who has read the file's habits already. */
  public static Rewritten apply(SourceFile file, Habits habits, List<Edit> edits) {
    Rewriter rewriter = new Rewriter(file, habits);
    List<Edit> distinct = List.copyOf(new LinkedHashSet<>(edits));
    rewriter.chooseReplacements(distinct);
    rewriter.place(distinct);
    rewriter.splices.sort(Splice.ORDER);
    rewriter.guardStatements();
    return new Rewritten(file, rewriter.splices);
  }

  private static boolean replaces(Edit edit) {
    return edit.form() == Edit.Form.REPLACE || edit.form() == Edit.Form.RESPELL;
  }

  private void chooseReplacements(List<Edit> edits) {
    List<Edit> candidates = new ArrayList<>(edits.stream().filter(Rewriter::replaces).toList());
    candidates.sort(Comparator.comparingInt(Edit::start).thenComparingInt(edit -> -edit.end()));
    int reached = 0;
    for (Edit edit : candidates) {
      if (edit.start() >= reached && replaced.putIfAbsent(edit.start(), edit) == null) {
        reached = edit.end();
      }
    }
  }

  private boolean isInsideReplacement(int offset) {
    Map.Entry<Integer, Edit> before = replaced.lowerEntry(offset);
    return before != null && offset < before.getValue().end();
  }

  private void place(List<Edit> edits) {
    InlinePlacer inline = new InlinePlacer(habits, splices);
    LinePlacer lines = new LinePlacer(file, habits, splices);
    SuppressionPlacer suppressions = new SuppressionPlacer(file, habits, splices);
    Map<Node, List<Edit>> around = new LinkedHashMap<>();
    for (Edit edit : edits) {
      if (!edit.node().file().equals(file)) {
        throw new IllegalArgumentException("an edit of " + edit.node().file() + " in " + file);
      }
      switch (edit.form()) {
        case NON_NULL, CAST, PARAMETERS, ANNOTATE, WRAP -> {
          if (canSurround(edit)) {
            join(around.computeIfAbsent(edit.node(), unused -> new ArrayList<>(1)), edit);
          }
        }
        case INSERT -> {
          // Overloads must touch their function, whatever else goes above it.
          boolean leads =
              edit.purpose() == Edit.Purpose.DECLARATION && edit.start() == edit.node().start();
          Splice.Phase phase = leads ? Splice.Phase.LEAD : Splice.Phase.INSERTION;
          splices.add(Splice.at(edit.start(), adapted(edit), phase, edit));
        }
        case SUPPRESS -> suppressions.place(edit);
        case REPLACE, RESPELL -> {}
        default -> lines.place(edit);
      }
    }
    for (Edit edit : replaced.values()) {
      String text = edit.form() == Edit.Form.RESPELL ? edit.text() : adapted(edit);
      splices.add(new Splice(edit.start(), edit.end(), text, Splice.Phase.REPLACEMENT, 0, 0, edit));
      if (edit.start() == edit.node().start()) {
        inline.keepKey(edit.node(), edit);
      }
    }
    around.forEach(inline::place);
    splices.removeIf(splice -> isInsideReplacement(splice.start()));
  }

  private boolean canSurround(Edit edit) {
    if (isInsideReplacement(edit.start()) || isInsideReplacement(edit.end())) {
      return false;
    }
    return switch (edit.form()) {
      case CAST -> Operands.canCast(edit.node());
      case NON_NULL -> Operands.canAssert(edit.node());
      default -> true;
    };
  }

  private static void join(List<Edit> others, Edit edit) {
    if (edit.form() == Edit.Form.ANNOTATE) {
      others.removeIf(other -> other.form() == Edit.Form.ANNOTATE);
    }
    int index = 0;
    for (Edit other : others) {
      if (other.form() == edit.form()
          && other.text().equals(edit.text())
          && other.opening().equals(edit.opening())) {
        return;
      }
      index += other.form().compareTo(edit.form()) <= 0 ? 1 : 0;
    }
    others.add(index, edit);
  }

  private String adapted(Edit edit) {
    int at = edit.start();
    // The last line of a comment at the top level is indented, but what follows it is not.
    // Nor is a statement that is cut off a list of variables indented as that list's lines are.
    int line = edit.node().is(Kind.VARIABLES) ? edit.node().start() : at;
    String indentation = edit.node().is(Kind.PROGRAM) ? "" : habits.indentationAt(line);
    return habits.adapt(edit.text(), indentation, habits.lineEndingAt(at));
  }

  /** Puts a semicolon before a parenthesis that now opens a statement and could join the last. */
  private void guardStatements() {
    List<Splice> guards = new ArrayList<>();
    int seen = -1;
    for (Splice splice : splices) {
      int at = splice.start();
      if (splice.phase().compareTo(Splice.Phase.OPENING) < 0 || at == seen) {
        continue;
      }
      seen = at;
      if (Statements.joinsLineBefore(splice.text(), 0) && needsGuard(splice)) {
        guards.add(Splice.at(at, ";", Splice.Phase.GUARD, splice.edit()));
      }
    }
    if (splices.addAll(guards)) {
      splices.sort(Splice.ORDER);
    }
  }

  private boolean needsGuard(Splice splice) {
    int at = splice.start();
    Node node = splice.edit().node();
    while (!node.is(Kind.PROGRAM) && node.start() == at && !Statements.isListed(node)) {
      node = node.parent();
    }
    if (!node.is(Kind.EXPRESSION_STATEMENT) || node.start() != at) {
      return false;
    }
    return Statements.isOpenBefore(file, at)
        || (!habits.semicolons() && Spacing.opensLine(file.text(), at));
  }
}
