package typeshift.internal.verify.repair;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import typeshift.internal.plan.choice.Slot;
import typeshift.internal.syntax.Node;

/**
 * An error of tsc, traced back to the original code.
 *
 * @param lines the message, then each elaboration
 * @param node the node that the error marks, or that caused the inserted text that it marks
 * @param inserted whether the error lies wholly in inserted text
 * @param slot the slot whose text holds the error, if it lies in one
 * @param related the other nodes of the project that the error names
 */
public record Fault(
    int code,
    List<String> lines,
    Node node,
    boolean inserted,
    @Nullable Slot slot,
    List<Node> related) {

  /** What stays the same when the error comes again in a later check. */
  public record Key(int code, Node node) {}

  public Key key() {
    return new Key(code, node);
  }

  /** A line of the message, counted from 0; empty if there is none. */
  String line(int index) {
    return index < lines.size() ? lines.get(index) : "";
  }

  /** The name or type that the message quotes at that position; empty if there is none. */
  String quoted(int index) {
    List<String> all = quotedIn(lines.get(0));
    return index < all.size() ? all.get(index) : "";
  }

  /** What the first line with the phrase quotes; nothing if no line has it. */
  List<String> quotedNear(String phrase) {
    return lines.stream()
        .filter(line -> line.contains(phrase))
        .findFirst()
        .map(Fault::quotedIn)
        .orElse(List.of());
  }

  /**
   * The texts in single quotes. A string type inside them is in double quotes, and may hold any.
   */
  static List<String> quotedIn(String line) {
    List<String> found = new ArrayList<>();
    int open = -1;
    boolean inString = false;
    for (int i = 0; i < line.length(); i++) {
      char c = line.charAt(i);
      if (open < 0) {
        open = c == '\'' && (i == 0 || line.charAt(i - 1) == ' ') ? i + 1 : -1;
      } else if (inString) {
        i += c == '\\' ? 1 : 0;
        inString = c != '"';
      } else if (c == '"') {
        inString = true;
      } else if (c == '\'' && closes(line, i)) {
        found.add(line.substring(open, i));
        open = -1;
      }
    }
    return found;
  }

  private static boolean closes(String line, int quote) {
    if (quote + 1 == line.length()) {
      return true;
    }
    char next = line.charAt(quote + 1);
    // In `{ 'a-b': string }` the quotes belong to the type.
    return next == ':'
        ? !line.substring(0, quote).contains("{")
        : " .,?".indexOf(next) >= 0 && !line.startsWith("?:", quote + 1);
  }
}
