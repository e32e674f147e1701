package typeshift.internal.output;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import typeshift.internal.output.LineDiff.Difference;
import typeshift.internal.project.FileNames;

/**
 * Prints changes as a patch for {@code git apply}. It works on bytes, held one to a character, so
 * that every encoding and line ending comes through.
 */
public final class GitDiff {
  private static final int CONTEXT = 3;

  private final Path base;
  private final Palette palette;
  private final StringBuilder patch = new StringBuilder();

  private GitDiff(Path base, Palette palette) {
    this.base = base;
    this.palette = palette;
  }

  /**
   * The folder that the paths of a patch start from. Inside a work tree git reads them from its
   * top, wherever it is run, and passes over the others without a word.
   */
  public static Path baseFor(Path root, Path workingFolder) {
    for (Path folder = root; folder != null; folder = folder.getParent()) {
      if (Files.exists(folder.resolve(".git"))) {
        return folder;
      }
    }
    return root.startsWith(workingFolder) ? workingFolder : root;
  }

  /** The part of the patch for one file. */
  public static byte[] of(FileChange change, Path base, Palette palette) {
    GitDiff diff = new GitDiff(base, palette);
    diff.print(change);
    return diff.patch.toString().getBytes(StandardCharsets.ISO_8859_1);
  }

  private void print(FileChange change) {
    Path source = Objects.requireNonNullElse(change.source(), change.target());
    header("diff --git " + name("a/", source) + " " + name("b/", change.target()));
    if (change.source() == null) {
      header("new file mode 100644");
    } else if (change.isRename()) {
      header("rename from " + name("", source));
      header("rename to " + name("", change.target()));
    }
    List<String> before = LineDiff.lines(new String(change.before(), StandardCharsets.ISO_8859_1));
    List<String> after = LineDiff.lines(new String(change.after(), StandardCharsets.ISO_8859_1));
    List<Difference> differences = LineDiff.between(before, after);
    if (differences.isEmpty()) {
      return;
    }
    header("--- " + (change.source() == null ? "/dev/null" : ended(name("a/", source))));
    header("+++ " + ended(name("b/", change.target())));
    int first = 0;
    for (int next = 1; next <= differences.size(); next++) {
      if (next == differences.size()
          || differences.get(next).oldStart() - differences.get(next - 1).oldEnd() > 2 * CONTEXT) {
        hunk(differences.subList(first, next), before, after);
        first = next;
      }
    }
  }

  private void hunk(List<Difference> differences, List<String> before, List<String> after) {
    Difference first = differences.get(0);
    Difference last = differences.get(differences.size() - 1);
    int above = Math.min(CONTEXT, first.oldStart());
    int below = Math.min(CONTEXT, before.size() - last.oldEnd());
    String oldRange = range(first.oldStart() - above, last.oldEnd() + below);
    String newRange = range(first.newStart() - above, last.newEnd() + below);
    patch.append(palette.cyan("@@ -" + oldRange + " +" + newRange + " @@")).append('\n');
    int done = first.oldStart() - above;
    for (Difference each : differences) {
      lines(' ', before.subList(done, each.oldStart()), UnaryOperator.identity());
      lines('-', before.subList(each.oldStart(), each.oldEnd()), palette::red);
      lines('+', after.subList(each.newStart(), each.newEnd()), palette::green);
      done = each.oldEnd();
    }
    lines(' ', before.subList(done, done + below), UnaryOperator.identity());
  }

  private static String range(int start, int end) {
    return (start == end ? start : start + 1) + "," + (end - start);
  }

  private void lines(char sign, List<String> lines, UnaryOperator<String> colour) {
    for (String line : lines) {
      boolean isEnded = line.endsWith("\n");
      String text = sign + (isEnded ? line.substring(0, line.length() - 1) : line);
      // A coloured diff is for a terminal, which would obey the escapes in the user's text.
      patch.append(colour.apply(palette.isOn() ? text.replace("\033", "^[") : text));
      patch.append(isEnded ? "\n" : "\n\\ No newline at end of file\n");
    }
  }

  private void header(String line) {
    patch.append(palette.bold(line)).append('\n');
  }

  /** A tab tells where a name with a space ends. */
  private static String ended(String name) {
    return name.contains(" ") ? name + "\t" : name;
  }

  private String name(String prefix, Path path) {
    byte[] bytes = (prefix + FileNames.relative(base, path)).getBytes(StandardCharsets.UTF_8);
    StringBuilder name = new StringBuilder();
    for (byte each : bytes) {
      int c = each & 0xFF;
      if (c == '"' || c == '\\') {
        name.append('\\').append((char) c);
      } else {
        name.append(c < ' ' || c == 0x7F ? "\\%03o".formatted(c) : String.valueOf((char) c));
      }
    }
    return name.length() == bytes.length ? name.toString() : "\"" + name + "\"";
  }
}
