package typeshift.internal.plan.view;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import typeshift.internal.parse.Parser;
import typeshift.internal.syntax.Dialect;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.SourceFile;

class SyntaxQuestionsTest {
  @Test
  void aSignatureWithoutBodyReturnsNothing() throws Exception {
    String text = "interface A { size(): number }\nclass B { size() { return 1; } }";
    SourceFile file = Parser.parse(Path.of("a.ts"), text, Dialect.of("a.ts"));

    assertEquals(
        List.of(0, 1),
        file.nodes(Kind.METHOD).stream().map(it -> SyntaxQuestions.returnedBy(it).size()).toList());
  }
}
