package typeshift.internal.verify.repair;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.plan.choice.Slot;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Property;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/**
 * A type lacks the member that is used. The object is cast to the alternative that has it; or a
 * shape of ours gains it; or it is added at the use, by an intersection.
 */
final class MissingMember implements Rule {
  @Override
  public Set<Integer> codes() {
    return Set.of(2339, 2550, 2551, 2576, 7017);
  }

  @Override
  public void propose(Fault fault, Scene scene, List<Fix> fixes) {
    Node access = fault.node().role() == Role.KEY ? fault.node().parent() : fault.node();
    if (access.is(Kind.MEMBER)) {
      onAccess(access, fault, scene, fixes);
    } else if (access.is(Kind.INDEX)) {
      new ComputedKey().propose(fault, scene, fixes);
    } else {
      Node item = access.is(Kind.PROPERTY) ? access : access.enclosing(it -> it.is(Kind.PROPERTY));
      if (item.parent().is(Kind.OBJECT_PATTERN)) {
        onPattern(item, fault, scene, fixes);
      }
    }
  }

  private static void onAccess(Node access, Fault fault, Scene scene, List<Fix> fixes) {
    Node object = access.child(Role.OBJECT);
    String name = access.text();
    String printed = fault.quoted(1);
    Type seen = scene.seen(printed, object);
    Demands demands = new Demands(scene);
    Type member = demands.member(access);
    Property property = scene.algebra().members(member).properties().get(0);
    if (printed.equals("typeof globalThis") || printed.equals("Window & typeof globalThis")) {
      fixes.add(Fix.slot(new Choice.Augment(null, property, access)));
    }
    Casts.narrow(object, seen, type -> scene.has(type, name), scene, fixes);
    if (seen == Type.Primitive.NEVER) {
      Holder holder = Holder.of(object, scene);
      if (holder != null) {
        Casts.add(
            object, seen, scene.narrow(holder.type(), it -> scene.has(it, name)), scene, fixes);
      }
      Casts.add(object, seen, demands.of(object), scene, fixes);
    }
    declare(seen instanceof Type.This ? scene.solved(object) : seen, property, scene, fixes);
    Casts.extend(object, seen, member, scene, fixes);
  }

  private static void onPattern(Node item, Fault fault, Scene scene, List<Fix> fixes) {
    Node holder = item.parent().parent();
    Node source = holder.is(Kind.PARAMETER) ? null : holder.find(Role.VALUE);
    Type seen = scene.read(fault.quoted(1), item);
    Demands demands = new Demands(scene);
    Property property = demands.bound(item);
    if (source != null && item.parent().role() == Role.TARGET) {
      Type from = seen != null ? seen : scene.solved(source);
      Casts.narrow(source, from, type -> scene.has(type, property.name()), scene, fixes);
      declare(from, property, scene, fixes);
      Type all = Objects.requireNonNull(demands.pattern(item.parent()));
      Casts.extend(source, from, all, scene, fixes);
    } else if (seen != null) {
      declare(seen, property, scene, fixes);
      if (Holder.isFree(holder, scene)) {
        Property optional = new Property(property.name(), property.type(), true, false, false);
        fixes.add(
            Fix.annotate(Slot.value(holder), Casts.both(seen, Types.object(List.of(optional)))));
      }
    }
  }

  /** A shape's new member is optional, since the literals that make it do not have it. */
  static void declare(Type type, Property property, Scene scene, List<Fix> fixes) {
    Declaration owner = OwnMember.ownerOf(type, scene);
    if (owner != null
        && !Writable.mentionsVariable(property.type())
        && OwnMember.find(type, property.name(), scene) == null) {
      boolean optional = property.optional() || owner.form() != Declaration.Form.CLASS;
      Property added = new Property(property.name(), property.type(), optional, false, false);
      fixes.add(Fix.slot(new Choice.Member(owner, added, type instanceof Type.ValueOf)));
    }
  }
}
