package typeshift.internal.verify.repair;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Targets;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.types.Property;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/**
 * Declares on a variable or a member the properties that casts add to its value, as in {@code (x as
 * RegExp & { slow: boolean }).slow}. They are optional, so all that it held before still fits.
 */
final class OptionalMembers {
  private final Scene scene;
  private final Claims claims;

  OptionalMembers(Scene scene, Claims claims) {
    this.scene = scene;
    this.claims = claims;
  }

  List<Trial> find() {
    Map<Object, List<Claim>> byPlace = new LinkedHashMap<>();
    for (Claim claim : claims.all()) {
      Holder holder = added(claim) == null ? null : Holder.of(claim.node(), scene);
      if (holder != null) {
        byPlace.computeIfAbsent(holder.key(), unused -> new ArrayList<>()).add(claim);
      }
    }
    return byPlace.values().stream().map(this::trial).filter(Objects::nonNull).toList();
  }

  private static List<Type> partsOf(Claim claim) {
    return claim.type() instanceof Type.Intersection all ? all.members() : List.of(claim.type());
  }

  /** The property that the cast is there for. */
  private static @Nullable Property added(Claim claim) {
    Node access = claim.node().parent();
    return claim.chain().size() != 1 || !access.is(Kind.MEMBER)
        ? null
        : partsOf(claim).stream()
            .filter(Casts::listsProperties)
            .map(it -> Kinds.membersOf(it).named(access.text()))
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(null);
  }

  private @Nullable Trial trial(List<Claim> group) {
    Node first = group.get(0).node();
    Holder holder = Objects.requireNonNull(Holder.of(first, scene));
    Map<String, Property> properties = new LinkedHashMap<>();
    List<Choice> changes = new ArrayList<>();
    for (Claim claim : group) {
      Property one = Objects.requireNonNull(added(claim));
      properties.merge(
          one.name(),
          new Property(one.name(), Kinds.defined(one.type()), true, false, false),
          (old, other) -> Scene.isKnown(old.type()) ? old : other);
      Node access = claim.node().parent();
      if (!Targets.isAssigned(access) && !Expressions.isTested(access)) {
        changes.add(new Choice.NonNull(access));
      }
    }
    Type listed = Types.object(List.copyOf(properties.values()));
    Type base = Types.union(group.stream().map(it -> baseOf(it, holder.type())).toList());
    boolean isKept = Types.alternatives(holder.type()).containsAll(Types.alternatives(base));
    if (changes.size() >= group.size()
        || !isKept
        || !scene.isObject(base)
        || Writable.mentionsVariable(listed)
        || properties.keySet().stream().anyMatch(it -> scene.has(base, it))) {
      return null;
    }
    Type others = Types.filter(holder.type(), it -> !Types.alternatives(base).contains(it));
    Type extended = base == Type.Primitive.OBJECT ? listed : Casts.both(base, listed);
    changes.addAll(holder.as(Types.union(others, extended)).repairs());
    Symbol variable = first.is(Kind.IDENTIFIER) ? scene.program().symbolOf(first) : null;
    return Trial.replacing(
            group,
            changes,
            variable != null ? variable.references() : scene.membersNamed(first.text()))
        .trading();
  }

  /** What the cast keeps of the value's own type. */
  private Type baseOf(Claim claim, Type held) {
    List<Type> kept = partsOf(claim).stream().filter(it -> !Casts.listsProperties(it)).toList();
    return kept.size() == 1 ? kept.get(0) : scene.present(held);
  }
}
