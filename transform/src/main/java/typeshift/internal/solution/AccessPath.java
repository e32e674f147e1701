package typeshift.internal.solution;

import java.util.ArrayList;
import java.util.List;

/** The way from an object to one inside it. A step is a property, or one of the two below. */
public record AccessPath(List<String> steps) {
  public static final AccessPath EMPTY = new AccessPath(List.of());

  /** The step to each element of an array. */
  public static final String EACH = "[]";

  private static final String ARGUMENT = "[#";

  /** The step to the property that the argument at a position names. */
  public static String keyedBy(int position) {
    return ARGUMENT + position + "]";
  }

  /** The position of the argument that names the property; -1 for any other step. */
  public static int argumentOf(String step) {
    return step.matches("\\[#\\d+]")
        ? Integer.parseInt(step.substring(ARGUMENT.length(), step.length() - 1))
        : -1;
  }

  public boolean isEmpty() {
    return steps.isEmpty();
  }

  public int size() {
    return steps.size();
  }

  public String last() {
    return steps.get(steps.size() - 1);
  }

  public AccessPath parent() {
    return new AccessPath(steps.subList(0, steps.size() - 1));
  }

  public AccessPath then(String step) {
    return then(new AccessPath(List.of(step)));
  }

  public AccessPath then(AccessPath rest) {
    List<String> all = new ArrayList<>(steps);
    all.addAll(rest.steps);
    return new AccessPath(List.copyOf(all));
  }

  /** Whether this is the other path, or leads through it. */
  public boolean startsWith(AccessPath other) {
    return size() >= other.size() && steps.subList(0, other.size()).equals(other.steps);
  }

  public boolean isBelow(AccessPath other) {
    return size() > other.size() && startsWith(other);
  }

  /** What remains of this path after a prefix. */
  public AccessPath after(AccessPath prefix) {
    return new AccessPath(steps.subList(prefix.size(), size()));
  }

  @Override
  public String toString() {
    return String.join(".", steps).replace("." + EACH, EACH);
  }
}
