package typeshift.internal.coverage;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import typeshift.internal.parse.Parser;
import typeshift.internal.syntax.Dialect;
import typeshift.internal.syntax.SourceFile;
import typeshift.internal.syntax.SyntaxException;

class CoverageTest {
  private static FileCoverage measure(String name, String code) throws SyntaxException {
    SourceFile file = Parser.parse(Path.of(name), code, Dialect.of(name));
    return new Coverage(List.of(file)).of(file);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          function f(a: string, b) { return a + b + b; }                     | 5 | 2 | 0
          function f(a: any[]) { for (const { x } of a) { const y = x.z; } } | 5 | 0 | 1
          type Todo = any; let a: Todo; const b = a ?? 1;                    | 3 | 0 | 2
          const a = JSON.parse(''), b = a as string;                         | 3 | 1 | 0
          const f = (a) => a; [1].map((n) => n);                             | 5 | 3 | 0
          declare const a: any; a.on((e) => e);                              | 4 | 0 | 1
          function f(): any {} const a = f(); type F = (x: number) => void;  | 1 | 0 | 1
          var a = b, b = a;                                                  | 4 | 4 | 0
          """)
  void anyReachesTheNamesThatComeFromIt(String code, int names, int typed, int anys)
      throws SyntaxException {
    assertEquals(new FileCoverage(Path.of("a.ts"), names, typed, anys, 0), measure("a.ts", code));
  }

  @Test
  void whatTscDoesNotCheckIsUntyped() throws SyntaxException {
    assertEquals(0, measure("a.js", "const a = 1;").typed());
    assertEquals(0, measure("a.ts", "// @ts-nocheck\nconst a = 1;").typed());
  }

  @Test
  void onlyDirectivesAreSuppressions() throws SyntaxException {
    String code =
        "// @ts-ignore\n/* @ts-expect-error why */\n// never use @ts-ignore\n'// @ts-ignore';";
    assertEquals(2, measure("a.ts", code).suppressions());
  }
}
