package typeshift.internal.infer.engine;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typeshift.internal.syntax.Node;

/**
 * Bounds the work of solving, counted in steps so that the result is the same on every machine.
 * Each place in the code pays for the edges, watchers and decisions that it causes, so one costly
 * place loses precision and the others lose none.
 */
final class Budget {
  /** What one place in the code has spent. */
  static final class Account {
    private final Node at;
    private int spent;
    private boolean isClosed;

    private Account(Node at) {
      this.at = at;
      // A long literal does as much work as the expressions in it would.
      this.spent = -Limits.STEPS_ON_AVERAGE * at.children().size();
    }
  }

  private final Map<Node, Account> accounts = new HashMap<>();
  private final Set<Node> exhausted = new LinkedHashSet<>();
  private long total;

  Account accountOf(Node at) {
    return accounts.computeIfAbsent(at, Account::new);
  }

  /** Pays for one step; false once the place has spent its share. */
  boolean pay(@Nullable Account account) {
    if (account == null || account.isClosed) {
      return account == null;
    }
    total++;
    if (++account.spent > (isScarce() ? Limits.STEPS_WHEN_SCARCE : Limits.STEPS_PER_PLACE)) {
      account.isClosed = true;
      exhausted.add(account.at);
    }
    return !account.isClosed;
  }

  void noteCutShort(Node at) {
    exhausted.add(at);
  }

  /** The places whose work was cut short, in the order in which that happened. */
  Set<Node> exhausted() {

    return exhausted;
  }

  /** Whether the program as a whole has spent its share. */
  boolean isScarce() {
    return total > Limits.STEPS_BESIDES + (long) Limits.STEPS_ON_AVERAGE * accounts.size();
  }
}
