package typeshift.internal.edit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import typeshift.internal.parse.Parser;
import typeshift.internal.syntax.Dialect;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.syntax.SourceFile;
import typeshift.internal.syntax.SyntaxException;

class RewriterTest {
  private static final Path TARGET = Path.of("a.tsx");

  /** Every place where an insertion could change what the text means. */
  private static final String TRAPS =
      """
      'use strict'
      let a = 1, b = async x => x, c = y => ({ a, b })
      a
      ;[a, b].forEach(z => z)
      if (a) b.c = 1
      else b.d++
      for (const k in c) c[k] += (-a) ** 2 === a ? new b.c : typeof a
      while (a < 3) a++, b?.c.d?.(a)
      label: do a--; while (a > 0)
      ;({ a, b = 2, ...c } = c)
      function* g(p, { q } = {}, ...r) {
        switch (p) { case 1: p`x${q}y
      ${r}z`; default: yield p ?? q }
        return (
          p // why
        )
      }
      class K extends c.Base { static s = a
        m() { return new (b())() } }
      const v = <b.C x="1" y={a} {...c}>
        text {a} more
        <i>{b(a)}</i> tail
      </b.C>
      """;

  private static SourceFile parse(String text) throws SyntaxException {
    return Parser.parse(Path.of("a.js"), text, Dialect.JAVASCRIPT);
  }

  private static Node last(SourceFile file, String source) {
    return file.nodes().stream()
        .filter(node -> node.source().equals(source) && !node.is(Kind.NAME))
        .reduce((first, second) -> second)
        .orElseThrow();
  }

  /** The text after one edit of the last node with that source, which the proof must accept. */
  private static String edited(String text, String source, Function<Node, Edit> edit)
      throws SyntaxException {
    SourceFile file = parse(text);
    Rewritten result = Rewriter.apply(file, List.of(edit.apply(last(file, source))));
    assertNull(Proof.check(result, TARGET), result.text());
    return result.text();
  }

  private static String cast(String text, String source) throws SyntaxException {
    return edited(text, source, node -> Edits.cast(node, "T"));
  }

  @Test
  void castsGetOnlyTheParenthesesThatTheyNeed() throws SyntaxException {
    assertEquals("f(a as T);", cast("f(a);", "a"));
    assertEquals("x = (a as T).b;", cast("x = a.b;", "a"));
    assertEquals("x = (a || b) as T;", cast("x = a || b;", "a || b"));
    assertEquals("x = { a: a as T };", cast("x = { a };", "a"));
  }

  @Test
  void castsThatOpenLinesDoNotJoinTheLineBefore() throws SyntaxException {
    assertEquals("f()\n;(a as T).b = 1\n", cast("f()\na.b = 1\n", "a"));
    assertEquals("if (f)\n  (a as T).b = 1\n", cast("if (f)\n  a.b = 1\n", "a"));
  }

  @Test
  void bareArrowParametersGainParentheses() throws SyntaxException {
    assertEquals(
        "f = async (x: T) => 1;",
        edited("f = async x => 1;", "x", node -> Edits.annotate(node.parent(), false, "T")));
  }

  @Test
  void newLinesFollowTheHabitsOfTheFile() throws SyntaxException {
    assertEquals(
        "if (a) {\r\n\tinterface I {\r\n\t\tk: 'x'\r\n\t}\r\n\tf('y')\r\n}\r\n",
        edited(
            "if (a) {\r\n\tf('y')\r\n}\r\n",
            "f",
            node -> Edits.above(node, "interface I {\n  k: \"x\";\n}")));
  }

  @Test
  void theTopLiesBelowTheShebangTheNoticeAndTheDirectives() throws SyntaxException {
    String head = "#!/usr/bin/env node\n/*! Notice */\n'use strict';\n";
    assertEquals(
        head + "type T = 1;\n// About f.\nf();\n",
        edited(head + "// About f.\nf();\n", "f", node -> Edits.top(node.file(), "type T = 1;")));
  }

  @Test
  void theProofRefusesChangesThatWereNotDeclared() throws SyntaxException {
    SourceFile file = parse("f(a);");
    Edit change = Edits.replace(last(file, "a"), "b");
    assertNotNull(Proof.check(Rewriter.apply(file, List.of(change)), TARGET));
    assertNull(Proof.check(Rewriter.apply(file, List.of(change.atRunTime("a test"))), TARGET));
  }

  @Test
  void theProofRefusesTextThatTypeScriptReadsDifferently() throws SyntaxException {
    assertNotNull(Proof.check(Rewriter.apply(parse("f(a < b, c > (d));"), List.of()), TARGET));
  }

  @Property(tries = 300, seed = "6")
  void anyMixOfTypeOnlyEditsKeepsTheMeaning(@ForAll long seed) throws SyntaxException {
    SourceFile file = parse(TRAPS);
    Random random = new Random(seed);
    int rarity = 1 + random.nextInt(8);
    List<Edit> edits = new ArrayList<>();
    for (Node node : file.nodes()) {
      possibleEdits(node).stream()
          .filter(unused -> random.nextInt(rarity) == 0)
          .forEach(edits::add);
    }
    Rewritten result = Rewriter.apply(file, edits);
    Proof.Failure failure = Proof.check(result, TARGET);
    assertNull(failure, () -> failure + "\n" + result.text());
  }

  private static List<Edit> possibleEdits(Node node) {
    return switch (node.kind()) {
      case PARAMETER -> List.of(Edits.annotate(node, false, node.has(Flag.REST) ? "T[]" : "T"));
      case ARROW, FUNCTION_DECLARATION, METHOD ->
          List.of(Edits.result(node, "T"), Edits.typeParameters(node, "U"));
      case EXPRESSION_STATEMENT, RETURN ->
          List.of(Edits.above(node, "type A = 1;"), Edits.below(node, "type B = 1;"));
      case IDENTIFIER, MEMBER, INDEX, CALL, NEW, BINARY, CONDITIONAL, OBJECT, TAGGED_TEMPLATE ->
          isRead(node)
              ? List.of(
                  Edits.cast(node, "T"),
                  Edits.nonNull(node),
                  Edits.suppress(node.file(), node.start(), "why"))
              : List.of();
      default -> List.of();
    };
  }

  private static boolean isRead(Node node) {
    Kind holder = node.parent().kind();
    boolean declares = holder == Kind.DECLARATOR || holder == Kind.PARAMETER;
    return !(node.role() == Role.TARGET && declares)
        && !(node.role() == Role.NAME && holder != Kind.JSX_ELEMENT)
        && !node.enclosing(it -> it.is(Kind.PARAMETER)).is(Kind.PARAMETER);
  }
}
