package typeshift.internal.ir;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Unit;
import typeshift.internal.message.Message;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;

/** The lowered form of one file, and the way from its syntax to its operations. */
public final class Lowered {
  /** A place in a block: before the operations from that position on. */
  public record Point(Block block, int position) {}

  final @Nullable Point[] points;
  private final Body top;
  final @Nullable Op[] values;
  final Map<Node, Body> bodies = new LinkedHashMap<>();
  final List<Message> failures = new ArrayList<>();

  final Predicate<Node> passesThrough;

  final Map<Node, String> labels;

  private Lowered(Unit unit, Predicate<Node> passesThrough, Map<Node, String> labels) {
    this.labels = labels;
    this.passesThrough = passesThrough;
    top = new Body(unit, unit.root(), null);
    values = new Op[unit.syntax().nodes().size()];
    points = new Point[values.length];
  }

  /**
   * Lowers a file.
   *
   * @param passesThrough whether the result of a call with one argument stands for that argument
   * @param labels the strings for which the names after {@code case} and in computed keys stand
   */
  public static Lowered of(Unit unit, Predicate<Node> passesThrough, Map<Node, String> labels) {
    Lowered lowered = new Lowered(unit, passesThrough, labels);
    lowered.bodies.put(unit.root(), lowered.top);
    new Lowerer(lowered, lowered.top, null).lowerBody();
    return lowered;
  }

  public Body top() {
    return top;
  }

  /** The value of an expression, or the value that a target gets. */
  public @Nullable Op valueOf(Node node) {
    return values[node.id()];
  }

  /** Where a variable or {@code this} is evaluated. */
  public @Nullable Point pointOf(Node node) {
    return points[node.id()];
  }

  /** The body of a program, function or class; a constructor has its class's. */
  public @Nullable Body bodyOf(Node node) {
    return bodies.get(node.is(Kind.CONSTRUCTOR) ? node.parent().parent() : node);
  }

  public Collection<Body> bodies() {
    return Collections.unmodifiableCollection(bodies.values());
  }

  public List<Message> failures() {
    return Collections.unmodifiableList(failures);
  }
}
