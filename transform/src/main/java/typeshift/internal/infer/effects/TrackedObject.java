package typeshift.internal.infer.effects;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typeshift.internal.ir.Block;
import typeshift.internal.ir.Body;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;
import typeshift.internal.solution.AccessPath;

/**
 * An object whose shape is followed, with the objects inside it, and all that is done with them.
 */
final class TrackedObject {
  /** Where the object comes from. */
  enum Form {
    PARAMETER,
    THIS,
    /** A value that the body makes or receives from a call. */
    LOCAL,
    /** The current element of a loop over an array. */
    ELEMENT
  }

  final Form form;
  final Body body;

  /** The operations that give it: one, but for {@code this} and for {@code items[i]}. */
  final List<Op> heads = new ArrayList<>(1);

  /** The operations whose value is the object or one inside it. */
  final Map<Op, AccessPath> places = new LinkedHashMap<>();

  final List<ObjectUse> uses = new ArrayList<>();

  /** The places that are written by keys, or reached in ways, that cannot be followed. */
  final Set<AccessPath> blurred = new LinkedHashSet<>();

  /** For an element: the block where each round of its loop starts. */
  @Nullable Block loop;

  /** For an element: the use of the array that gives it. */
  @Nullable ObjectUse array;

  /** Whether it is the {@code this} of a method, whose class declares all that it may have. */
  boolean isOfMethod;

  private final Op first;

  TrackedObject(Form form, Body body, Op first) {
    this.form = form;
    this.body = body;
    this.first = first;
  }

  Op first() {
    return first;
  }

  /** The store into the first variable that holds it. */
  @Nullable Op variable() {
    return places.keySet().stream()
        .filter(op -> op.is(Code.STORE) && AccessPath.EMPTY.equals(places.get(op)))
        .findFirst()
        .orElse(null);
  }

  /** Whether callers supply it. */
  boolean isPassed() {
    return form == Form.PARAMETER || form == Form.THIS;
  }

  int position() {
    return form == Form.THIS ? Call.RECEIVER : first.index();
  }

  @Override
  public int hashCode() {
    return first.hashCode();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other;
  }

  @Override
  public String toString() {
    return first.node().file() + ":" + first.node();
  }
}
