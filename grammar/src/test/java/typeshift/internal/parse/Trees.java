package typeshift.internal.parse;

import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.nio.file.Path;
import java.util.Locale;
import typeshift.internal.syntax.Dialect;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.syntax.SourceFile;
import typeshift.internal.syntax.SyntaxException;

/** Parses snippets, and prints trees for tests to compare. */
final class Trees {
  private Trees() {}

  static SourceFile parse(String extension, String text) {
    try {
      return parseOrRefuse(extension, text);
    } catch (SyntaxException refused) {
      throw new AssertionError(refused.getMessage() + " at " + refused.start(), refused);
    }
  }

  static SourceFile parseOrRefuse(String extension, String text) throws SyntaxException {
    String name = "test." + extension;
    return Parser.parse(Path.of(name), text, Dialect.of(name));
  }

  static SyntaxException refusal(String extension, String text) {
    return assertThrows(SyntaxException.class, () -> parseOrRefuse(extension, text));
  }

  /** The statements, as {@code KIND+FLAG'text'(role:child, ...)}. Plain names are shortened. */
  static String shape(SourceFile file) {
    return file.root().children().stream().map(Trees::shape).collect(joining("; "));
  }

  private static String shape(Node node) {
    return switch (node.kind()) {
      case IDENTIFIER -> node.text();
      case NAME -> "." + node.text();
      case EXPRESSION_STATEMENT -> shape(node.child(Role.VALUE));
      case TYPE_REFERENCE ->
          node.children().size() == 1
              ? "<" + node.child(Role.NAME).text() + ">"
              : head(node) + children(node);
      default -> head(node) + children(node);
    };
  }

  private static String head(Node node) {
    StringBuilder head = new StringBuilder(node.kind().name());
    for (Flag flag : Flag.values()) {
      if (node.has(flag)) {
        head.append('+').append(flag);
      }
    }
    return node.text().isEmpty() ? head.toString() : head + "'" + node.text() + "'";
  }

  private static String children(Node node) {
    return node.children().isEmpty()
        ? ""
        : node.children().stream()
            .map(child -> role(child) + shape(child))
            .collect(joining(", ", "(", ")"));
  }

  private static String role(Node node) {
    return node.role() == Role.ITEM ? "" : node.role().name().toLowerCase(Locale.ROOT) + ":";
  }
}
