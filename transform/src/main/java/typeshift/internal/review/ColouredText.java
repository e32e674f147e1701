package typeshift.internal.review;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Origin;
import typeshift.internal.syntax.Role;
import typeshift.internal.syntax.SourceFile;

/**
 * A file's text with its syntax colours.
 *
 * @param colours three numbers for each token: the gap before it, its length and its {@link Colour}
 */
public record ColouredText(Path path, String text, int[] colours) {
  private static final Pattern WORD = Pattern.compile("[a-z]+");
  private static final Set<String> KEYWORDS =
      Set.of(
          ("abstract as asserts async await break case catch class const continue debugger declare"
                  + " default delete do else enum export extends finally for from function get if"
                  + " implements import in infer instanceof interface is keyof let module namespace"
                  + " new of private protected public readonly return satisfies set static switch"
                  + " throw try type typeof using var void while with yield")
              .split(" "));

  /** The page's style sheet numbers its colours in this order. */
  enum Colour {
    PLAIN,
    KEYWORD,
    STRING,
    CONSTANT,
    COMMENT,
    TYPE,
    CALLED
  }

  private record Token(int start, int end, Colour colour) {}

  static ColouredText of(SourceFile file) {
    List<Token> tokens = new ArrayList<>();
    file.comments().forEach(it -> tokens.add(new Token(it.start(), it.end(), Colour.COMMENT)));
    for (Node node : file.nodes()) {
      Colour colour = colourOf(node);
      if (colour != null) {
        tokens.add(new Token(node.start(), node.end(), colour));
      }
    }
    // The tree has no node for a keyword. One inside a token sorts after it, and is dropped.
    WORD.matcher(file.text())
        .results()
        .filter(word -> KEYWORDS.contains(word.group()))
        .forEach(word -> tokens.add(new Token(word.start(), word.end(), Colour.KEYWORD)));
    Origin origin = file.isEmbedded() ? file.origin() : null;
    if (origin != null) {
      // A component is shown as its author wrote it, so the scaffolding's tokens go.
      tokens.removeIf(
          it ->
              it.start() == it.end()
                  || origin.back(it.end()) - origin.back(it.start()) != it.end() - it.start());
      tokens.replaceAll(it -> new Token(origin.back(it.start()), origin.back(it.end()), it.colour));
    }
    tokens.sort(Comparator.comparingInt(Token::start));
    IntStream.Builder colours = IntStream.builder();
    int covered = 0;
    int written = 0;
    for (Token token : tokens) {
      if (token.start() >= covered) {
        covered = token.end();
        if (token.colour() != Colour.PLAIN) {
          colours
              .add(token.start() - written)
              .add(token.end() - token.start())
              .add(token.colour().ordinal());
          written = covered;
        }
      }
    }
    String text = origin == null ? file.text() : origin.text();
    return new ColouredText(file.path(), text, colours.build().toArray());
  }

  /** A text that is not code, or does not parse. */
  public static ColouredText plain(Path path, String text) {
    return new ColouredText(path, text, new int[0]);
  }

  private static @Nullable Colour colourOf(Node node) {
    return switch (node.kind()) {
      case STRING, TEMPLATE_CHUNK, REGEX -> Colour.STRING;
      case NUMBER, BIGINT, BOOLEAN, NULL -> Colour.CONSTANT;
      case THIS, SUPER -> Colour.KEYWORD;
      case TYPE_NAME, KEYWORD_TYPE -> Colour.TYPE;
      case JSX_TEXT -> Colour.PLAIN;
      case IDENTIFIER, NAME -> colourOfName(node, node.parent());
      default -> null;
    };
  }

  private static Colour colourOfName(Node name, Node parent) {
    if (name.role() == Role.NAME
        && (parent.kind().isClass() || parent.is(Kind.INTERFACE) || parent.is(Kind.TYPE_ALIAS))) {
      return Colour.TYPE;
    }
    boolean isCalled =
        name.role() == Role.CALLEE || (name.role() == Role.KEY && parent.role() == Role.CALLEE);
    return isCalled || (parent.kind().isFunction() && name.role() != Role.BODY)
        ? Colour.CALLED
        : Colour.PLAIN;
  }
}
