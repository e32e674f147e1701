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
    final Object key;
    final List<Predicate<C>> checks = new ArrayList<>(0);
    @Nullable Object result;
    int anys;

    /** The piece that was last asked for after this one. Rounds mostly keep their order. */
    @Nullable Entry<C> next;

    Entry(Object key) {
      this.key = key;
    }

    boolean holdsIn(C context) {
      for (int i = 0; i < checks.size(); i++) {
        if (!checks.get(i).test(context)) {
          return false;
        }
      }
      return result != null;
    }
  }

  private final Map<Object, Entry<C>> entries = new HashMap<>();
  private Entry<C> last = new Entry<>("");
  private @Nullable Entry<C> open;
  private int anys;

  void startRound() {
    anys = 0;
  }

  /** The piece that the key had before, if its answers still hold; else a new one. */
  @SuppressWarnings("unchecked") // One key always has one kind of piece.
  <T> T piece(C context, Object key, Supplier<T> write) {
    Entry<C> entry = last.next;
    if (entry == null || !entry.key.equals(key)) {
      entry = entries.computeIfAbsent(key, Entry::new);
      last.next = entry;
    }
    last = entry;
    if (!entry.holdsIn(context)) {
      entry.checks.clear();
      entry.anys = 0;
      entry.result = null;
      entry.result = within(entry, write);
    }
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
