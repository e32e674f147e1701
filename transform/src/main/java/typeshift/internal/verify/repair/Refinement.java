package typeshift.internal.verify.repair;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Algebra;
import typeshift.internal.types.Parts;
import typeshift.internal.types.Property;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/**
 * What several assertions say of one variable together: that it is there, that it has a type, and
 * that some of its members do.
 */
final class Refinement {
  private static final int LONGEST_MEMBER = 12;

  private final Scene scene;
  private final Map<String, Type> members = new LinkedHashMap<>();
  private List<Type> chain = List.of();
  private boolean isPresent;

  Refinement(Scene scene) {
    this.scene = scene;
  }

  /** The name of the member that is asserted; empty for the variable itself. */
  static String memberOf(Claim claim) {
    return claim.node().is(Kind.MEMBER) ? claim.node().text() : "";
  }

  /** The variable's name in the assertion. */
  static Node useOf(Claim claim) {
    return claim.node().is(Kind.MEMBER) ? claim.node().child(Role.OBJECT) : claim.node();
  }

  /** Takes the assertion in, unless it is at odds with an earlier one. */
  void add(Claim claim) {
    if (!memberOf(claim).isEmpty()) {
      Type type = claim.isCast() ? claim.type() : presentType(claim.node());
      if (Scene.isKnown(scene.present(type))
          && claim.chain().size() < 2
          && scene.size(type) <= LONGEST_MEMBER
          && !Parts.any(type, it -> it instanceof Type.Opaque || it instanceof Type.This)) {
        members.putIfAbsent(memberOf(claim), type);
      }
    } else if (!claim.isCast()) {
      isPresent = true;
    } else if (chain.isEmpty() || scene.present(chain.get(chain.size() - 1)).equals(claim.type())) {
      chain = claim.chain();
    } else if (chain.size() == 1 && basesOf(chain.get(0)).equals(basesOf(claim.type()))) {
      chain = List.of(Casts.both(scene.present(chain.get(0)), scene.present(claim.type())));
    }
  }

  private List<Type> basesOf(Type type) {
    Type present = scene.present(type);
    List<Type> parts = present instanceof Type.Intersection all ? all.members() : List.of(present);
    return parts.stream().filter(part -> !Casts.listsProperties(part)).toList();
  }

  private Type presentType(Node member) {
    Holder holder = Holder.of(member, scene);
    Type owner = scene.present(scene.solved(member.child(Role.OBJECT)));
    Property property =
        Scene.isKnown(owner) ? scene.algebra().property(owner, member.text()) : null;
    return scene.present(
        holder != null ? holder.type() : property != null ? property.type() : scene.solved(member));
  }

  boolean hasMembers() {
    return !members.isEmpty();
  }

  /** Whether it says no more than {@code !}. */
  boolean isOnlyPresence() {
    return chain.isEmpty() && members.isEmpty();
  }

  boolean implies(Claim claim) {
    Type made = members.get(memberOf(claim));
    if (memberOf(claim).isEmpty()) {
      boolean isThere = isPresent || hasMembers();
      if (chain.isEmpty()) {
        return isThere && !claim.isCast();
      }
      made = isThere ? scene.present(chain.get(chain.size() - 1)) : chain.get(chain.size() - 1);
    }
    if (made == null || !claim.isCast()) {
      return made != null && scene.present(made).equals(made);
    }
    return made.equals(claim.type())
        || (Scene.isKnown(claim.type())
            && !Parts.any(Types.union(made, claim.type()), Type.Opaque.class::isInstance)
            && scene.algebra().isAssignable(made, claim.type()));
  }

  /** The casts that say all of it, for a variable of the type; null if that cannot be written. */
  @Nullable List<Type> casts(Type own) {
    Type last = chain.isEmpty() ? own : chain.get(chain.size() - 1);
    Type base = isPresent || hasMembers() ? scene.present(last) : last;
    if (!Scene.isKnown(base) || (hasMembers() && !scene.isObject(base))) {
      return null;
    }
    List<Type> all = new ArrayList<>(chain.subList(0, Math.max(0, chain.size() - 1)));
    all.add(hasMembers() ? withMembers(base) : base);
    return all;
  }

  /** The members alone, in the order in which the type has them. */
  private Type listed(Type base) {
    List<String> order =
        scene.algebra().members(scene.present(base)).properties().stream()
            .map(Property::name)
            .toList();
    return Types.object(
        members.entrySet().stream()
            .sorted(Comparator.comparingInt(it -> order.indexOf(it.getKey())))
            .map(it -> Property.of(it.getKey(), it.getValue()))
            .toList());
  }

  /** One alternative may be just what the others are once they have the members. */
  private Type withMembers(Type base) {
    Type listed = listed(base);
    Algebra algebra = scene.algebra();
    List<Type> alternatives = Types.alternatives(base);
    return alternatives.stream()
        .filter(it -> alternatives.size() > 1 && algebra.isAssignable(it, listed))
        .filter(
            it ->
                alternatives.stream()
                    .allMatch(one -> algebra.isAssignable(Casts.both(one, listed), it)))
        .findFirst()
        .orElseGet(() -> Casts.both(base, listed));
  }
}
