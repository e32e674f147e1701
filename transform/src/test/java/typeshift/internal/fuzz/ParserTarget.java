package typeshift.internal.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.List;
import typeshift.internal.bind.Binder;
import typeshift.internal.parse.Parser;
import typeshift.internal.syntax.Dialect;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.syntax.SourceFile;
import typeshift.internal.syntax.SyntaxException;

/** Any text gives a tree whose spans nest in order, or an error at a place in the text. */
public final class ParserTarget {
  private ParserTarget() {}

  public static void fuzzerTestOneInput(byte[] input) {
    String text = new String(input, UTF_8);
    for (Dialect dialect : List.of(Dialect.JAVASCRIPT, Dialect.TYPESCRIPT, Dialect.TSX)) {
      try {
        SourceFile file = Parser.parse(Path.of("input"), text, dialect);
        file.nodes().forEach(ParserTarget::checkSpans);
        Binder.bind(file);
      } catch (SyntaxException refusal) {
        if (refusal.start() < 0
            || refusal.end() < refusal.start()
            || refusal.end() > text.length()) {
          throw new AssertionError("an error outside the text: " + refusal.getMessage(), refusal);
        }
      }
    }
  }

  private static void checkSpans(Node node) {
    int edge = node.start();
    for (Node child : node.children()) {
      if (child.role() == Role.ROOT || child.start() < edge || child.end() > node.end()) {
        throw new AssertionError(child + " is out of place in " + node);
      }
      edge = node.has(Flag.SHORTHAND) ? child.start() : child.end();
    }
  }
}
