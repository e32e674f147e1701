package typeshift.internal.modernise;

import java.util.Comparator;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import typeshift.internal.edit.Habits;
import typeshift.internal.edit.Spacing;
import typeshift.internal.edit.Statements;
import typeshift.internal.print.Printer;
import typeshift.internal.print.TemplateGroup;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Lines;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.SourceFile;

/**
 * Rewrites that may move code, which the edits of later stages never do. A patch replaces a span,
 * and may copy other spans into its place, with the patches that lie within those.
 */
final class Patchwork {
  private static final TemplateGroup TEMPLATES = TemplateGroup.load(Printer.class, "modernise.stg");

  /** At one offset an insertion comes first, and then the widest patch. */
  private static final Comparator<Patch> ORDER =
      Comparator.comparingInt(Patch::start)
          .thenComparingInt(patch -> patch.end == patch.start ? Integer.MIN_VALUE : -patch.end)
          .thenComparingInt(Patch::serial);

  private record Patch(int start, int end, int serial, @Nullable Consumer<Pen> writer) {}

  private final SourceFile file;
  private final Habits habits;
  private final NavigableSet<Patch> patches = new TreeSet<>(ORDER);

  Patchwork(SourceFile file) {
    this.file = file;
    this.habits = Habits.of(file);
  }

  Habits habits() {
    return habits;
  }

  void replace(int start, int end, Consumer<Pen> writer) {
    patches.add(new Patch(start, end, patches.size(), writer));
  }

  void replace(Node node, String text) {
    replace(node.start(), node.end(), pen -> pen.write(text));
  }

  /** Removals may overlap each other. */
  void remove(int start, int end) {
    patches.add(new Patch(start, end, patches.size(), null));
  }

  /** Removes a statement with its line. The comments around it stay. */
  void removeStatement(Node statement) {
    removeLines(statement.start(), Statements.visibleEnd(statement));
  }

  /** Removes the span of a statement, and the smaller of the gaps before and after it. */
  void removeLines(int start, int end) {
    String text = file.text();
    int before = Layout.spaceBefore(text, start);
    int after = Layout.spaceAfter(text, end);
    int next = Spacing.skip(file, end);
    if (next < text.length() && "([`+-/".indexOf(text.charAt(next)) >= 0) {
      replace(start, end, pen -> pen.write(";"));
      return;
    }
    int breaksBefore = before == 0 ? Integer.MAX_VALUE : Layout.breaks(file, before, start);
    int breaksAfter = after == text.length() ? Integer.MAX_VALUE : Layout.breaks(file, end, after);
    boolean closesBlock = text.startsWith("}", after);
    if (before > 0 && (breaksBefore <= breaksAfter || closesBlock)) {
      remove(before, end);
    } else {
      remove(start, after);
    }
  }

  /** Applies the patches. It uses them up. */
  Patched apply() {
    Pen pen = new Pen();
    pen.copy(0, file.text().length());
    return new Patched(file.lines(), pen.out.toString(), pen.runs);
  }

  /** Writes the result, and notes where each part comes from. */
  final class Pen {
    private final StringBuilder out = new StringBuilder();
    private final TreeMap<Integer, Patched.Run> runs = new TreeMap<>();
    private String deeper = "";
    private boolean isShallower;
    private int anchor;

    void write(String text) {
      runs.put(out.length(), new Patched.Run(anchor, false));
      out.append(text);
    }

    void print(String template, @Nullable Object... arguments) {
      write(TEMPLATES.render(template, arguments));
    }

    void endStatement() {
      write(habits.semicolons() ? ";" : "");
    }

    /** Starts a line that is indented as the line of the offset is. */
    void newLine(int like) {
      write(habits.lineEndingAt(like) + deeper + habits.indentationAt(like));
    }

    void blankLine(int like) {
      write(habits.lineEndingAt(like));
      newLine(like);
    }

    /** Indents the lines that the writer starts or copies by one more level. */
    void indented(Runnable writer) {
      String outer = deeper;
      deeper += habits.indentUnit();
      writer.run();
      deeper = outer;
    }

    /** Takes a level of indentation from the lines that the writer copies. */
    void outdented(Runnable writer) {
      isShallower = true;
      writer.run();
      isShallower = false;
    }

    void copy(Node node) {
      copy(node.start(), node.end());
    }

    void copy(int from, int to) {
      int at = from;
      Patch patch = patches.ceiling(new Patch(from, from, -1, null));
      for (; patch != null && patch.start < to; patch = patches.higher(patch)) {
        if (patch.end > to || (patch.start < at && patch.writer != null)) {
          continue;
        }
        patches.remove(patch);
        copyPlain(at, patch.start);
        if (patch.writer != null) {
          anchor = patch.start;
          patch.writer.accept(this);
        }
        at = Math.max(at, patch.end);
      }
      copyPlain(at, to);
    }

    private void copyPlain(int from, int to) {
      String text = file.text();
      int at = from;
      boolean shifts = isShallower || !deeper.isEmpty();
      for (int i = from + 1; shifts && i <= to && i < text.length(); i++) {
        if (text.charAt(i - 1) == '\n' && !Lines.isBreak(text.charAt(i)) && !isInLiteral(i - 1)) {
          append(at, i);
          write(deeper);
          at =
              isShallower && text.startsWith(habits.indentUnit(), i)
                  ? i + habits.indentUnit().length()
                  : i;
        }
      }
      append(at, to);
    }

    private void append(int from, int to) {
      if (from < to) {
        runs.put(out.length(), new Patched.Run(from, true));
        out.append(file.text(), from, to);
        anchor = to;
      }
    }

    private boolean isInLiteral(int offset) {
      Node node = file.nodeAt(offset);
      return node.is(Kind.TEMPLATE_CHUNK) || node.is(Kind.STRING);
    }
  }
}
