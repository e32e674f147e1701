package typeshift.internal.serve;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.BiFunction;
import typeshift.internal.message.RefusalException;
import typeshift.internal.project.Rulings;

/** Keeps the last migrations, so that an undo, or a refused type that is kept, needs no other. */
final class RecentStates {
  private static final int MOST = 4;

  private final ReviewState.Source source;
  private final Deque<ReviewState> states = new ArrayDeque<>();

  RecentStates(ReviewState.Source source) {
    this.source = source;
  }

  /** The migration under the decisions on the disk, as the step changes them. */
  ReviewState after(BiFunction<Path, Rulings, Rulings> step) throws RefusalException {
    for (ReviewState known : states) {
      if (known.isResultOf(step)) {
        return known;
      }
    }
    ReviewState state = ReviewState.of(source, step);
    states.push(state);
    if (states.size() > MOST) {
      states.removeLast();
    }
    return state;
  }
}
