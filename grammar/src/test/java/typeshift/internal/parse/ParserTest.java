package typeshift.internal.parse;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.SourceFile;
import typeshift.internal.syntax.SyntaxException;

class ParserTest {
  static List<Example> trees() {
    return Example.read("trees.txt");
  }

  static List<Example> errors() {
    return Example.read("errors.txt");
  }

  @ParameterizedTest
  @MethodSource("trees")
  void buildsTheTree(Example example) {
    assertEquals(example.expected(), Trees.shape(Trees.parse(example.extension(), example.text())));
  }

  @ParameterizedTest
  @MethodSource("errors")
  void namesThePlaceAndTheCause(Example example) {
    SyntaxException refusal = Trees.refusal(example.extension(), example.text().replace("‸", ""));
    assertEquals(example.expected(), refusal.getMessage());
    assertEquals(example.text().indexOf('‸'), refusal.start());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      textBlock =
          """
          VARIABLES            ¦ export declare const a: A ; b       ¦ declare const a: A ;
          VARIABLES            ¦ for (let a = 1; ; ) {}              ¦ let a = 1
          RETURN               ¦ return a /* b */                    ¦ return a
          PARAMETER            ¦ class A { m(@d private a = 1,) {} } ¦ @d private a = 1
          FIELD                ¦ class A { @d static a; }            ¦ @d static a;
          PARAMETER_LIST       ¦ async a => b                        ¦ a
          DECLARED_EFFECT      ¦ function f(a: A => B when true) {}  ¦ => B when true
          DECLARED_EFFECT      ¦ function f(a: A then b: B = c) {}   ¦ then b: B
          SEQUENCE             ¦ ( a, b )                            ¦ a, b
          TEMPLATE_CHUNK       ¦ `a${b}`                             ¦ a
          BINARY               ¦ "😀"; a + b                         ¦ a + b
          """)
  void spansTheText(Kind kind, String text, String span) {
    assertEquals(span, first(kind, Trees.parse("ts", text)).source());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      textBlock =
          """
          NUMBER     ¦ 0x10                 ¦ 16
          NUMBER     ¦ 010                  ¦ 8
          NUMBER     ¦ 09.50                ¦ 9.5
          NUMBER     ¦ 1_000.               ¦ 1000
          NUMBER     ¦ 1e21                 ¦ 1e+21
          NUMBER     ¦ .00000012            ¦ 1.2e-7
          NUMBER     ¦ 9007199254740993     ¦ 9007199254740992
          NUMBER     ¦ 1e999                ¦ Infinity
          BIGINT     ¦ 0b11n                ¦ 3
          STRING     ¦ "\\x41\\u{1F600}\\101\\q" ¦ A😀Aq
          IDENTIFIER ¦ \\u{61}é             ¦ aé
          """)
  void decodesValues(Kind kind, String text, String value) {
    assertEquals(value, first(kind, Trees.parse("js", text)).text());
  }

  @ParameterizedTest
  @CsvSource({
    "js, a, false, false",
    "js, \"use strict\", true, false",
    "js, import.meta, true, true",
    "js, await a, true, true",
    "mjs, a, true, false",
    "d.ts, declare module \"a\" { export const b: B }, false, false"
  })
  void tellsStrictCodeAndModules(String extension, String text, boolean strict, boolean module) {
    Node program = Trees.parse(extension, text).root();
    assertEquals(strict, program.has(Flag.STRICT));
    assertEquals(module, program.has(Flag.MODULE));
  }

  @Test
  void listsEachCommentOnceThoughTextIsLexedAgain() {
    String text = "#!a\n/** b */ f</**/T>(<p>// no{/* c */}</p>, /[/*]/) // d";
    List<String> comments =
        Trees.parse("tsx", text).comments().stream()
            .map(comment -> comment.style() + " " + text.substring(comment.start(), comment.end()))
            .toList();
    assertEquals(
        List.of("SHEBANG #!a", "DOC /** b */", "BLOCK /**/", "BLOCK /* c */", "LINE // d"),
        comments);
  }

  @Test
  void leavesStrictnessAndRedeclarationInTypeScriptToItsCompiler() {
    String text = "export {}; let a; let a; with (b) delete c";
    assertEquals(4, Trees.parse("ts", text).root().children().size());
  }

  @Test
  void theGeneratedParserNeverPredictsAdaptively() throws IOException {
    try (InputStream in = ScriptParser.class.getResourceAsStream("ScriptParser.class")) {
      String constants = new String(Objects.requireNonNull(in).readAllBytes(), ISO_8859_1);
      assertTrue(constants.contains("enterRule"), "the names of called methods are visible");
      assertFalse(constants.contains("adaptivePredict"), "a decision of the grammar is not LL(1)");
    }
  }

  private static Node first(Kind kind, SourceFile file) {
    return file.nodes().stream().filter(node -> node.is(kind)).findFirst().orElseThrow();
  }
}
