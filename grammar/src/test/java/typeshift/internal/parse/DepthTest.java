package typeshift.internal.parse;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import typeshift.internal.syntax.SourceFile;

class DepthTest {
  private static final long WORKER_STACK = 256L << 20;

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      textBlock =
          """
          js  ¦ 6000  ¦ f(function () {   ¦ a ¦ })
          ts  ¦ 9000  ¦ (a =              ¦ a ¦ )
          js  ¦ 19000 ¦ <a>               ¦ a ¦ </a>
          js  ¦ 20000 ¦ a +               ¦ a ¦ ''
          js  ¦ 20000 ¦ a **              ¦ a ¦ ''
          js  ¦ 20000 ¦ ''                ¦ a ¦ .b()
          js  ¦ 20000 ¦ 'if (a) b; else ' ¦ a ¦ ''
          ts  ¦ 15000 ¦ a <               ¦ a ¦ ''
          ts  ¦ 15000 ¦ a <               ¦ a > b ¦ ''
          ts  ¦ 100   ¦ a ? (b): c =>     ¦ a ¦ : d
          ts  ¦ 100   ¦ async (a =        ¦ a ¦ )
          """)
  void acceptsDeepAndLongCode(String extension, int times, String open, String middle, String close)
      throws Exception {
    String text = open.repeat(times) + middle + close.repeat(times);
    SourceFile file = onStack(WORKER_STACK, () -> Trees.parse(extension, text));
    assertEquals(text, file.root().children().get(0).source());
    assertTrue(file.nodes().size() > times);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      textBlock =
          """
          js ¦ ''       ¦ (
          js ¦ ''       ¦ {
          js ¦ ''       ¦ !
          js ¦ ''       ¦ a +
          js ¦ ''       ¦ 'new '
          js ¦ ''       ¦ <a>
          js ¦ ''       ¦ 'class a extends '
          js ¦ ''       ¦ @
          js ¦ ''       ¦ function f(a =
          ts ¦ ''       ¦ f<
          ts ¦ type A = ¦ [
          ts ¦ type A = ¦ 'keyof '
          ts ¦ type A = ¦ (a: b) =>
          """)
  void refusesPastTheLimit(String extension, String start, String open) throws Exception {
    String text = start + open.repeat(Nesting.TREE_LIMIT + 1) + "a";
    assertEquals(
        Nesting.MESSAGE, onStack(WORKER_STACK, () -> Trees.refusal(extension, text)).getMessage());
  }

  @Test
  void refusesWhatOverflowsSmallerStacks() throws Exception {
    // Classes are loaded first, since an overflow within a static initializer would be fatal.
    Trees.parse("js", "[a]");
    assertEquals(
        "this code is too deep for the stack of this thread",
        onStack(256 << 10, () -> Trees.refusal("js", "[".repeat(10_000))).getMessage());
  }

  private static <T> T onStack(long bytes, Callable<T> work)
      throws ExecutionException, InterruptedException {
    FutureTask<T> task = new FutureTask<>(work);
    new Thread(null, task, "parser", bytes).start();
    return task.get();
  }
}
