package typeshift.internal.plan.view;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import typeshift.internal.syntax.Node;

/**
 * Answers that are worked out on demand, and may depend on each other in a circle. Where a circle
 * is cut decides its answers, so it is always cut at its first member in a fixed order, whichever
 * member was asked for. Circles are found as in Tarjan's algorithm for strong components.
 */
final class Questions {
  /** What is asked. A circle is cut at the earliest topic, and there at the earliest place. */
  enum Topic {
    RESULT,
    PARAMETER,
    FLOW,
    FIELD,
    VARIABLE,
    CAST,
    TYPE_ARGUMENTS,
    CONTEXT,
    EXPRESSION
  }

  private static final int SETTLED = Integer.MAX_VALUE;
  private static final Comparator<Question<?, ?>> ORDER =
      Comparator.<Question<?, ?>, Topic>comparing(it -> it.table.topic)
          .thenComparing(it -> it.place().file().path())
          .thenComparingInt(it -> it.place().id());

  /** The questions that are open, or whose answers rest on one that is. */
  private final List<Question<?, ?>> pending = new ArrayList<>();

  /** The lowest index in {@code pending} that the innermost open question has relied on. */
  private int lowest = SETTLED;

  private static final class Question<K, V> {
    final Table<K, V> table;
    final K key;
    @Nullable V answer;
    int index;
    boolean isCircular;

    Question(Table<K, V> table, K key) {
      this.table = table;
      this.key = key;
    }

    Node place() {
      return table.place.apply(key);
    }

    void askAgain() {
      table.get(key);
    }
  }

  /** A table of questions about nodes. The second function answers one that is still open. */
  <V> Table<Node, V> about(Topic topic, Function<Node, V> compute, Function<Node, V> whileOpen) {
    return new Table<>(topic, node -> node, compute, whileOpen);
  }

  /** The questions of one topic. */
  final class Table<K, V> {
    private final Topic topic;
    private final Function<K, Node> place;
    private final Function<K, V> compute;
    private final Function<K, V> whileOpen;
    private final Map<K, Question<K, V>> asked = new HashMap<>();

    Table(Topic topic, Function<K, Node> place, Function<K, V> compute, Function<K, V> whileOpen) {
      this.topic = topic;
      this.place = place;
      this.compute = compute;
      this.whileOpen = whileOpen;
    }

    V get(K key) {
      Question<K, V> known = asked.get(key);
      if (known == null) {
        return answer(new Question<>(this, key));
      }
      lowest = Math.min(lowest, known.index);
      known.isCircular |= known.answer == null;
      return known.answer != null ? known.answer : whileOpen.apply(key);
    }

    /** Whether the answer has been asked for in the course of finding it. */
    boolean isCircular(K key) {
      return Objects.requireNonNull(asked.get(key)).isCircular;
    }

    private V answer(Question<K, V> question) {
      int outer = lowest;
      lowest = SETTLED;
      question.index = pending.size();
      pending.add(question);
      asked.put(question.key, question);
      V answer = compute.apply(question.key);
      question.answer = answer;
      if (lowest < question.index) {
        lowest = Math.min(outer, lowest);
        return answer;
      }
      lowest = outer;
      return close(question) ? answer : get(question.key);
    }
  }

  /** Settles the circle that began at the question. False if it had to begin anew elsewhere. */
  private boolean close(Question<?, ?> start) {
    List<Question<?, ?>> circle = pending.subList(start.index, pending.size());
    Question<?, ?> first = Collections.min(circle, ORDER);
    boolean holds = first.equals(start);
    for (Question<?, ?> member : circle) {
      member.index = SETTLED;
      if (!holds) {
        member.table.asked.remove(member.key);
      }
    }
    circle.clear();
    if (!holds) {
      first.askAgain();
    }
    return holds;
  }
}
