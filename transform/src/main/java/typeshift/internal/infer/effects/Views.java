package typeshift.internal.infer.effects;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import typeshift.internal.ir.Body;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;
import typeshift.internal.ir.Rewiring;
import typeshift.internal.solution.AccessPath;
import typeshift.internal.solution.Change;
import typeshift.internal.solution.Delta;
import typeshift.internal.solution.Need;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** Makes the objects that stand, for inference, for an object in another shape. */
final class Views {
  private final Traces traces;
  private final Tracking tracking;
  private final Map<List<Object>, Op> made = new HashMap<>();

  Views(Traces traces, Tracking tracking) {
    this.traces = traces;
    this.tracking = tracking;
  }

  /** An object like the value, with the changes made, and the properties it had in that order. */
  Op of(Op value, Delta delta, Set<String> order, Rewiring code) {
    if (delta.isEmpty()) {
      return value;
    }
    List<Object> key = List.of(value, delta);
    Op view = made.get(key);
    if (view == null) {
      Change each = delta.changes().get(AccessPath.EACH);
      view =
          each != null
              ? code.add(Code.NEW_ARRAY, valueOf(each, () -> code.add(Code.ELEMENT, value), code))
              : code.either(
                  variants(value).stream()
                      .map(
                          variant ->
                              object(variant, delta, variant == value ? order : Set.of(), code))
                      .toList());
      made.put(key, view);
    }
    return view;
  }

  /** The literals of a tagged union, which must stay apart; or else the value alone. */
  private List<Op> variants(Op value) {
    List<Op> origins =
        value.is(Code.NARROW) || value.origin().is(Code.PARAMETER)
            ? List.of()
            : traces.graph.origins.of(value);
    boolean areLiterals = origins.size() > 1 && origins.stream().allMatch(this::isUnchangedLiteral);
    return areLiterals ? origins : List.of(value);
  }

  private boolean isUnchangedLiteral(Op op) {
    TrackedObject root = traces.roots.holding(op);
    return op.is(Code.NEW_OBJECT)
        && (root == null || tracking.splitPaths(traces.of(root)).isEmpty());
  }

  private Op object(Op base, Delta delta, Set<String> order, Rewiring code) {
    Op view = code.add(Code.NEW_OBJECT);
    Op made = traces.identity.head(base);
    Body maker = made.is(Code.CONSTRUCT) ? traces.graph.origins.function(made.operand(0)) : null;
    if (maker != null && delta.onlyAdds()) {
      code.add(Code.INHERIT, view, base);
    } else {
      order.stream()
          .filter(
              key ->
                  !delta.changes().containsKey(key)
                      || !delta.changes().get(key).is(Change.Presence.NEVER))
          .filter(key -> !key.equals(AccessPath.EACH))
          .forEach(key -> code.read(view, key));
      code.spread(view, base, new LinkedHashSet<>(delta.changes().keySet()));
      methodsOf(maker).forEach(name -> code.define(view, name, code.read(base, name)));
    }
    delta.changes().forEach((key, change) -> put(view, key, change, base, code));
    return view;
  }

  private Set<String> methodsOf(@Nullable Body maker) {
    Set<String> names = new LinkedHashSet<>();
    Set<Body> seen = new HashSet<>();
    for (Body at = maker; at != null && seen.add(at); at = traces.graph.origins.baseOf(at)) {
      for (Node member : at.node().child(Role.BODY).children()) {
        if (member.is(Kind.METHOD)
            && !member.has(Flag.STATIC)
            && member.child(Role.KEY).text().matches("[\\w$]+")) {
          names.add(member.child(Role.KEY).text());
        }
      }
    }
    return names;
  }

  /** An object that has just the one property. */
  Op holding(String key, Change change, Op base, Rewiring code) {
    Op holder = code.add(Code.NEW_OBJECT);
    put(holder, key, change, base, code);
    return holder;
  }

  private void put(Op object, String key, Change change, Op base, Rewiring code) {
    if (!change.is(Change.Presence.NEVER) && AccessPath.argumentOf(key) < 0) {
      code.define(object, key, valueOf(change, () -> code.read(base, key), code));
      if (change.is(Change.Presence.SOMETIMES)) {
        code.delete(object, key);
      }
    }
  }

  private Op valueOf(Change change, Supplier<Op> unchanged, Rewiring code) {
    List<Op> values = new ArrayList<>();
    if (change.is(Change.Presence.SAME)) {
      values.add(unchanged.get());
    }
    if (change.old() != null) {
      values.add(code.defined(change.old()));
    }
    if (change.value() != null) {
      values.add(change.value());
    }
    return of(code.either(values), change.inside(), Set.of(), code);
  }

  /**
   * An object with only what a function needs of the value, so that its callers' types stay apart.
   */
  Op projection(Op value, Need need, Predicate<AccessPath> has, AccessPath at, Rewiring code) {
    if (need.value() != null) {
      return value;
    }
    Need each = need.inside().get(AccessPath.EACH);
    if (each != null) {
      return code.add(
          Code.NEW_ARRAY,
          projection(code.add(Code.ELEMENT, value), each, has, at.then(AccessPath.EACH), code));
    }
    Op part = code.add(Code.NEW_OBJECT);
    need.inside()
        .forEach(
            (key, inner) -> {
              if (!inner.isOptional() || has.test(at.then(key))) {
                code.define(
                    part, key, projection(code.read(value, key), inner, has, at.then(key), code));
              }
            });
    return part;
  }
}
