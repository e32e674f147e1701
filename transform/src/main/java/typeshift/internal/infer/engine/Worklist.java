package typeshift.internal.infer.engine;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import typeshift.internal.message.Progress;
import typeshift.internal.syntax.Node;

/**
 * The work that waits, and on whose account and what basis the present step runs. A listener or a
 * task runs in the context in which it was added.
 */
final class Worklist {
  /** A listener with its context. */
  record Listener<T>(Consumer<T> action, Budget.@Nullable Account account, Basis basis) {}

  record Task(Node at, Listener<Runnable> context, Runnable work) {}

  final Budget budget = new Budget();
  private final Map<Stage, Deque<Task>> tasks = new EnumMap<>(Stage.class);
  private Budget.@Nullable Account account;
  private Progress.@Nullable Count progress;
  private Basis basis = Basis.WRITTEN;

  /** What the present step rests on. {@code WRITTEN} is the basis that weakens nothing. */
  Basis basis() {
    return basis;
  }

  boolean pay() {
    return budget.pay(account);
  }

  <T> Listener<T> listener(Consumer<T> action) {
    return new Listener<>(action, account, basis);
  }

  /** A listener that runs at the cost of a place. */
  <T> Listener<T> listenerAt(Node at, Consumer<T> action) {
    return new Listener<>(action, budget.accountOf(at), basis);
  }

  /** Tells the listener of a value, unless its account is spent. */
  <T> void run(Listener<T> listener, T value, Basis ofValue) {
    if (!budget.pay(listener.account())) {
      return;
    }
    Budget.Account outerAccount = account;
    Basis outerBasis = basis;
    account = listener.account();
    basis = ofValue.and(listener.basis());
    try {
      listener.action().accept(value);
    } finally {
      account = outerAccount;
      basis = outerBasis;
    }
  }

  void add(Stage stage, Node at, Runnable work) {
    if (progress != null) {
      progress.expectMore();
    }
    tasks
        .computeIfAbsent(stage, unused -> new ArrayDeque<>())
        .add(new Task(at, listener(Runnable::run), work));
  }

  /** From now on, reports how many decisions are made. */
  void showProgress() {
    int waiting = tasks.values().stream().mapToInt(Deque::size).sum();
    progress = Progress.counting(Progress.Step.INFERENCE, waiting, "choices");
  }

  /** The oldest task of the earliest stage. */
  @Nullable Task next() {
    for (Deque<Task> waiting : tasks.values()) {
      if (!waiting.isEmpty()) {
        return progress == null ? waiting.poll() : progress.done(waiting.poll());
      }
    }
    return null;
  }
}
