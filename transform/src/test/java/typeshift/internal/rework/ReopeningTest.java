package typeshift.internal.rework;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import typeshift.internal.parse.Parser;
import typeshift.internal.syntax.Dialect;
import typeshift.internal.syntax.SourceFile;
import typeshift.internal.syntax.SyntaxException;

/** What is taken out of a file before it is worked out again, and what is put back afterwards. */
class ReopeningTest {
  private static SourceFile parse(String text) throws SyntaxException {
    return Parser.parse(Path.of("a.ts"), text, Dialect.of("a.ts"));
  }

  /** The text, under a record that gives all of the written one to typeshift. */
  private static Ownership edited(String written, String text) throws SyntaxException {
    Ownership before = new Ownership(parse(written), null);
    Map<String, String> types = new HashMap<>();
    before.types.forEach((symbol, type) -> types.put(symbol, type.text()));
    List<String> traits = before.traits().stream().map(Trait::id).toList();
    return new Ownership(parse(text), new OwnRecord.Entry("", types, Map.of(), traits, null));
  }

  @Test
  void aWholeFileKeepsWhatIsAPersonsOrNamesTheirType() throws SyntaxException {
    String written =
        """
        interface Row { id: string }
        function f(row: Row, a: string, b: string): void { g(a!, (): string => b, {} as Box); }
        """;
    Ownership file =
        edited(written, written.replace("id: string", "id: 1").replace("b: string", "b: URL"));
    assertEquals(
        """
        interface Row { id: 1 }
        function f(row: Row, a: any, b: URL): any { g(a, () => b, {} as Box); }
        """,
        Reopening.of(file, DerivedText.in(List.of(file), List.of(file))).text());
  }

  @Test
  void hatchesAreKnownByTheirValue() throws SyntaxException {
    assertEquals(
        new Hatches(1, 3),
        Hatches.between(
            Map.of(
                parse("f(a!, b as B);"),
                parse("// @ts-expect-error\nf(a as A, b, c!); let d: any;"))));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "a: (1 | 2)[]; a: (2 | 1)[]; a: (1 | 2)[]",
        "a?: string; a?: string | undefined; a?: string",
        "a: string; a: string | undefined; a: string | undefined",
        "a: Map<1, 2>; a: Map<2, 1>; a: Map<2, 1>",
        "a: `x y`; a: `xy`; a: `xy`"
      })
  void aTypeThatMeansTheSameKeepsItsSpelling(String old, String inferred, String kept)
      throws SyntaxException {
    String written = "function f(" + old + ") {}";
    assertEquals(
        "function f(" + kept + ") {}",
        SteadyText.of(edited(written, written), edited(written, written.replace(old, inferred))));
  }

  @Test
  void newImportsAndExportsJoinTypeshiftsOwn() throws SyntaxException {
    String written =
        """
        import type { B } from "./b";
        declare namespace f {
          export type { D }
        }
        """;
    String mine = "import type { Mine } from \"./b\";\n";
    assertEquals(
        mine + written.replace("{ B }", "{ A, B }").replace("{ D }", "{ C, D }"),
        SteadyText.of(
            edited(written, mine + written),
            edited(written, mine + written + written.replace("{ B", "{ A").replace("{ D", "{ C"))));
  }
}
