package typeshift.internal.review;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class AlignmentTest {
  private static final List<String> PIECES =
      List.of("a", "bc", " ", "\n", "(", ": T", "\r\n", "😀");

  private static String edited(String text, Random random) {
    StringBuilder result = new StringBuilder(text);
    for (int i = 0; i < 12; i++) {
      int at = random.nextInt(result.length() + 1);
      result.replace(at, at + random.nextInt(2), PIECES.get(random.nextInt(PIECES.size())));
    }
    return result.toString();
  }

  @Test
  void theRunsOfTwoStepsAreTextThatTheFirstAndTheLastShare() {
    Random random = new Random(7);
    for (int i = 0; i < 300; i++) {
      String first = edited(edited("let a = f(b);\n", random), random);
      String second = edited(first, random);
      String third = edited(second, random);
      int before = 0;
      int after = 0;
      for (Alignment.Run run :
          Alignment.between(first, second).then(Alignment.between(second, third)).runs()) {
        assertTrue(run.before() >= before && run.after() >= after);
        assertTrue(first.regionMatches(run.before(), third, run.after(), run.length()));
        before = run.before() + run.length();
        after = run.after() + run.length();
      }
    }
  }

  @Test
  void aSpanFollowsItsTextThroughAFormatter() {
    String before = "function f(a:string){\nreturn a}";
    String after = "// note\nfunction f(a: string) {\n  return a;\n}\n";
    Span moved = Alignment.between(before, after).forward(new Span(12, 19));
    assertEquals(": string", after.substring(moved.start(), moved.end()));
  }
}
