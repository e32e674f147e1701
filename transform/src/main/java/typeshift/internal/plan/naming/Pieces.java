package typeshift.internal.plan.naming;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps each piece of text with the questions that writing it asked, so that a later round writes
 * only the pieces whose answers have changed. Asking again also repeats what a question notes, such
 * as the need for an import.
 *
 * @param <C> what one round's questions are put to
 */
final class Pieces<C> {
  /** One piece, and what it rests on. */
  private static final class Entry<C> {
    final List<Predicate<C>> checks = new ArrayList<>();
    @Nullable Object result;
    int anys;
  }

  private Map<Object, Entry<C>> earlier = new HashMap<>();
  private Map<Object, Entry<C>> current = new HashMap<>();
  private @Nullable Entry<C> open;
  private int anys;

  /** Forgets all but the last round. */
  void startRound() {
    earlier = current;
    current = new HashMap<>();
    anys = 0;
  }

  /** The piece that the key had in the last round, if its answers still hold; else a new one. */
  @SuppressWarnings("unchecked") // One key always has one kind of piece.
  <T> T piece(C context, Object key, Supplier<T> write) {
    Entry<C> entry = earlier.get(key);
    if (entry == null || !entry.checks.stream().allMatch(check -> check.test(context))) {
      entry = new Entry<>();
      entry.result = within(entry, write);
    }
    current.put(key, entry);
    anys += entry.anys;
    return (T) Objects.requireNonNull(entry.result);
  }

  /** Makes the piece that is being written rest on the check. */
  void require(Predicate<C> check) {
    if (open != null) {
      open.checks.add(check);
    }
  }

  /** The answer, on which the piece that is being written now rests. */
  <T extends @Nullable Object> T ask(C context, Function<C, T> question) {
    T answer = within(null, () -> question.apply(context));
    require(later -> Objects.equals(answer, question.apply(later)));
    return answer;
  }

  private <T extends @Nullable Object> T within(@Nullable Entry<C> entry, Supplier<T> work) {
    Entry<C> outer = open;
    open = entry;
    try {
      return work.get();
    } finally {
      open = outer;
    }
  }

  void countAny() {
    if (open == null) {
      anys++;
    } else {
      open.anys++;
    }
  }

  int anys() {
    return anys;
  }
}
