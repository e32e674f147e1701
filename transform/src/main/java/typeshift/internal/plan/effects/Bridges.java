package typeshift.internal.plan.effects;

import org.jspecify.annotations.Nullable;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.solution.AccessPath;
import typeshift.internal.solution.Change;
import typeshift.internal.solution.Delta;
import typeshift.internal.syntax.Node;
import typeshift.internal.types.Algebra;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/**
 * Finds the way from a type to its changed form: none, one cast, or a cast through what they share.
 */
record Bridges(ShapeTypes types, Algebra algebra) {
  /** Whether every object of the old type is one of the new type. */
  static boolean widens(Delta delta) {
    return delta.changes().values().stream()
        .allMatch(
            change -> {
              boolean isLooser =
                  change.old() != null
                      ? change.replaces()
                      : change.is(Change.Presence.SOMETIMES) && !change.replaces();
              return change.is(Change.Presence.NEVER)
                  || ((isLooser || change.is(Change.Presence.SAME)) && widens(change.inside()));
            });
  }

  /**
   * What the types before and after share, which a cast between them goes through; null if none is
   * needed.
   */
  @Nullable Type bridge(Subject subject, Delta delta, Type after, Node at) {
    if (ShapeTypes.narrows(delta) || isAssignable(subject, delta)) {
      return null;
    }
    Change each = delta.changes().get(AccessPath.EACH);
    Subject element = types.element(subject);
    if (each != null && each.is(Change.Presence.SAME) && hasRest(element, each.inside())) {
      return Types.array(types.rest(element, each.inside(), at));
    }
    if (each != null && after instanceof Type.ArrayOf list) {
      return Types.array(Types.union(element.written(), list.element()));
    }
    Type rest = types.rest(subject, delta, at);
    if (subject.isGeneric() || hasRest(subject, delta)) {
      return rest.equals(subject.written()) ? null : rest;
    }
    return Types.union(subject.written(), after);
  }

  /** Whether no cast is needed. tsc wants a property in common with a type that requires none. */
  boolean isAssignable(Subject subject, Delta delta) {
    boolean addsInside =
        delta.changes().values().stream().anyMatch(change -> adds(change.inside()));
    return widens(delta) && (!adds(delta) || (!addsInside && hasRest(subject, delta)));
  }

  private static boolean adds(Delta delta) {
    return delta.changes().values().stream()
        .anyMatch(
            it -> (it.is(Change.Presence.SOMETIMES) && it.old() == null) || adds(it.inside()));
  }

  /** Whether the object has a required property that the change leaves alone. */
  private boolean hasRest(Subject subject, Delta delta) {
    return algebra.members(Kinds.present(subject.solved())).properties().stream()
        .anyMatch(
            it ->
                !it.optional()
                    && !ShapeTypes.isReplaced(
                        delta.changes().getOrDefault(it.name(), Change.within(Delta.NONE))));
  }
}
