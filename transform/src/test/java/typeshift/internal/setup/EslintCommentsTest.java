package typeshift.internal.setup;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.Objects;
import org.junit.jupiter.api.Test;

class EslintCommentsTest {
  @Test
  void allowsOnlyTheTypeParametersThatAreUnused() {
    String used = "declare module 'a' { interface A<T> { a: T } }\n";
    String unused = "declare module 'b' { interface B<T> { b: 1 } }";
    CodeText code = Objects.requireNonNull(CodeText.of(Path.of("a.ts"), used + unused));
    EslintComments.allowRepeatedParameters(code);
    String rule = "@typescript-eslint/no-unused-vars */";
    assertEquals(
        used + "/* eslint-disable " + rule + "\n" + unused + "\n/* eslint-enable " + rule,
        code.edits().result());
  }
}
