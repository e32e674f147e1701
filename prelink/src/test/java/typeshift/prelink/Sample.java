package typeshift.prelink;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;

/** Each form of lambda and of record, with what it gives. */
public final class Sample implements Callable<List<Object>> {
  private record Row(String text, int count, long size, double share, boolean isOn, char mark) {}

  private record Empty() {}

  private interface Named {
    private String secret() {
      return "secret";
    }

    default Supplier<String> teller() {
      return () -> secret() + "!";
    }
  }

  private final List<Object> seen = new ArrayList<>();

  private static Supplier<String> constant() {
    return () -> "constant";
  }

  private int twice(int number) {
    return 2 * number;
  }

  @Override
  public List<Object> call() {
    lambdas(7L, "x");
    references();
    records();
    return seen;
  }

  private void lambdas(long wide, String text) {
    IntFunction<String> capturing = number -> text + wide + twice(number);
    seen.add(capturing.apply(2));
    seen.add(constant().get());
    seen.add(constant() == constant());
    seen.add(new Named() {}.teller().get());
  }

  private void references() {
    Function<Integer, Object> boxing = this::twice;
    ToLongFunction<String> widening = String::length;
    IntToDoubleFunction primitive = Math::sqrt;
    Function<Character, Integer> letter = this::twice;
    ToIntFunction<List<Integer>> unboxing = Sample::first;
    BiFunction<List<String>, Integer, String> unbound = List::get;
    Supplier<Object> constructor = Empty::new;
    Consumer<Object> dropping = seen::add;
    dropping.accept(boxing.apply(4));
    seen.add(widening.applyAsLong("four"));
    seen.add(primitive.applyAsDouble(9));
    seen.add(letter.apply('a'));
    seen.add(unboxing.applyAsInt(List.of(5)));
    seen.add(unbound.apply(List.of("a", "b"), 1));
    seen.add(constructor.get().toString());
  }

  private static <T> T first(List<T> items) {
    return items.get(0);
  }

  private void records() {
    List<Object> rows =
        List.of(
            new Row("a", 1, 2, Double.NaN, true, 'c'),
            new Row("a", 1, 2, Double.NaN, true, 'c'),
            new Row(null, 1, 2, Double.NaN, true, 'c'),
            new Row("a", 0, 2, Double.NaN, true, 'c'),
            new Row("a", 1, 1L << 40, Double.NaN, true, 'c'),
            new Row("a", 1, 2, 0.0, true, 'c'),
            new Row("a", 1, 2, -0.0, true, 'c'),
            new Row("a", 1, 2, Double.NaN, false, 'c'),
            new Row("a", 1, 2, Double.NaN, true, 'd'),
            new Empty(),
            new Empty());
    for (Object row : rows) {
      seen.add(row.hashCode());
      seen.add(row.equals(null));
      rows.forEach(other -> seen.add(row.equals(other)));
    }
  }
}
