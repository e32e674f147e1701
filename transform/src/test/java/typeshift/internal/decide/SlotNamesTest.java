package typeshift.internal.decide;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import typeshift.internal.parse.Parser;
import typeshift.internal.syntax.Dialect;
import typeshift.internal.syntax.SyntaxException;

class SlotNamesTest {
  private static List<String> namesIn(String file, String code) throws SyntaxException {
    return List.copyOf(
        new SlotNames(Parser.parse(Path.of(file), code, Dialect.of(file))).holders().keySet());
  }

  @Test
  void eachKindOfSlotHasASymbol() throws SyntaxException {
    assertEquals(
        List.of(
            "parse(text)",
            "parse(2)",
            "parse()",
            "parse/count",
            "parse/map(it)",
            "parse/map()",
            "parse/map#2(it)",
            "parse/map#2()",
            "api",
            "api.get(url)",
            "api.get()"),
        namesIn(
            "a.js",
            """
            function parse(text, { depth }) {
              let count;
              return text.map((it) => it).map((it) => it);
            }
            const api = { get(url) {} };
            """));
  }

  @Test
  void aSymbolOutlivesTheMigrationAndItsRewrites() throws SyntaxException {
    List<String> shared = List.of("Lexer.depth", "Lexer.next(step)", "Lexer.next()", "scan(text)");
    List<String> before =
        namesIn(
            "a.js",
            """
            function Lexer() { this.depth = 0; }
            Lexer.prototype.next = function (step) {};
            module.exports.scan = function (text) {};
            """);
    List<String> after =
        namesIn(
            "a.ts",
            """
            class Lexer { declare depth: number; next(step: number): void {} }
            export const scan = ((text: string) => {}) as Scan;
            """);
    assertTrue(before.containsAll(shared), before::toString);
    assertTrue(after.containsAll(shared), after::toString);
  }
}
