package typeshift.internal.parse;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.syntax.SourceFile;
import typeshift.internal.syntax.SyntaxException;

class ParserPropertiesTest {
  private static final List<Example> EXAMPLES = Example.read("trees.txt");

  /** From loosest to tightest; all group to the left. */
  private static final List<List<String>> LEVELS =
      List.of(
          List.of("||"),
          List.of("&&"),
          List.of("|"),
          List.of("^"),
          List.of("&"),
          List.of("==", "!=", "===", "!=="),
          List.of("<", ">", "<=", ">=", "in", "instanceof"),
          List.of("<<", ">>", ">>>"),
          List.of("+", "-"),
          List.of("*", "/", "%"));

  private record Term(String text, String shape) {}

  @Property(seed = "1", tries = 300)
  void operatorsGroupByPrecedence(@ForAll long seed) {
    Term term = term(new Random(seed), 0, 5);
    assertEquals(term.shape(), Trees.shape(Trees.parse("js", term.text())));
  }

  private static Term term(Random random, int loosest, int depth) {
    if (depth == 0 || loosest == LEVELS.size()) {
      return random.nextBoolean() ? new Term("a", "a") : new Term("/b/", "REGEX'/b/'");
    }
    int level = loosest + random.nextInt(Math.min(4, LEVELS.size() - loosest));
    String operator = pick(random, LEVELS.get(level));
    Term left = term(random, level, depth - 1);
    Term right = term(random, level + 1, depth - 1);
    return new Term(
        left.text() + " " + operator + " " + right.text(),
        "BINARY'" + operator + "'(left:" + left.shape() + ", right:" + right.shape() + ")");
  }

  @Property(seed = "2", tries = 1000)
  void commentsAfterNamesChangeNothing(@ForAll long seed) {
    Random random = new Random(seed);
    Example example = pick(random, EXAMPLES);
    SourceFile plain = Trees.parse(example.extension(), example.text());
    List<Node> names =
        plain.nodes().stream()
            .filter(node -> node.is(Kind.IDENTIFIER) || node.is(Kind.NAME))
            .toList();
    int offset = names.isEmpty() ? 0 : pick(random, names).end();
    String text = new StringBuilder(example.text()).insert(offset, " /* '`( */ ").toString();
    SourceFile commented = Trees.parse(example.extension(), text);
    assertEquals(example.expected(), Trees.shape(commented));
    assertEquals(plain.comments().size() + 1, commented.comments().size());
  }

  @Property(seed = "3", tries = 10_000)
  void splicedTextGivesSoundTreeOrPlacedError(@ForAll long seed) {
    Random random = new Random(seed);
    Example example = pick(random, EXAMPLES);
    String donor = pick(random, EXAMPLES).text();
    int from = random.nextInt(donor.length());
    int at = random.nextInt(example.text().length());
    String text =
        new StringBuilder(example.text())
            .replace(
                at,
                at + random.nextInt(4),
                donor.substring(from, Math.min(donor.length(), from + random.nextInt(8))))
            .toString();
    try {
      Trees.parseOrRefuse(example.extension(), text)
          .nodes()
          .forEach(node -> assertSound(node, text));
    } catch (SyntaxException refusal) {
      assertTrue(refusal.start() <= refusal.end() && refusal.end() <= text.length(), text);
      assertFalse(String.valueOf(refusal.getMessage()).contains("expected ``"), text);
    }
  }

  private static void assertSound(Node node, String text) {
    int edge = node.start();
    for (Node child : node.children()) {
      assertNotEquals(Role.ROOT, child.role(), text);
      assertTrue(edge <= child.start() && child.end() <= node.end(), text);
      edge = node.has(Flag.SHORTHAND) ? child.start() : child.end();
    }
  }

  private static <T> T pick(Random random, List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
