package typeshift.internal.syntax;

import java.util.function.IntPredicate;

/** Binary search in things that are kept in the order of their offsets. */
public final class Bisection {
  private Bisection() {}

  /** How many of the indexes below the size pass a test that, once it fails, goes on failing. */
  public static int countWhile(int size, IntPredicate holds) {
    int low = 0;
    int high = size;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (holds.test(middle)) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
