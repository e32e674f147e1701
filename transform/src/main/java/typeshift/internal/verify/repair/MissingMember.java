package typeshift.internal.verify.repair;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import typeshift.internal.edit.Edits;
import typeshift.internal.library.Library;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.plan.choice.Slot;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.InferredDeclaration;
import typeshift.internal.types.Property;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/**
 * A type lacks the member that is used. The object is cast to the alternative that has it; or a
 * shape of ours gains it; or it is added at the use, by an intersection.
 */
final class MissingMember implements RepairRule {
  private static final Set<Kind> PATTERN_PARTS =
      Set.of(Kind.ARRAY_PATTERN, Kind.OBJECT_PATTERN, Kind.PROPERTY, Kind.DEFAULTED);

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
    declareConstructor(object, name, scene, fixes);
    asMock(object, name, scene, fixes);
    extract(object, seen, name, scene, fixes);
    if (!Casts.narrow(object, seen, type -> scene.has(type, name), scene, fixes)) {
      Predicate<Type> takesAnyName =
          it -> scene.algebra().indexed(it, Type.Primitive.STRING) == Type.Primitive.ANY;
      Casts.narrow(object, seen, takesAnyName, scene, fixes);
    }
    if (seen == Type.Primitive.NEVER) {
      Holder holder = Holder.of(object, scene);
      if (holder != null) {
        Casts.add(
            object, seen, scene.narrow(holder.type(), it -> scene.has(it, name)), scene, fixes);
      }
      Casts.add(object, seen, demands.of(object), scene, fixes);
    }
    // What is only read from outside a class is not known to be on every instance.
    boolean mayLack = !object.is(Kind.THIS) && scene.present(seen) instanceof Type.Named;
    Property added = mayLack ? new Property(name, property.type(), true, false, false) : property;
    declare(seen instanceof Type.This ? scene.solved(object) : seen, added, scene, fixes);
    // A test has narrowed `unknown` to `{}`, which says as little.
    boolean isBlank = seen.equals(Types.object(List.of()));
    Casts.extend(object, seen, isBlank ? demands.of(object) : member, scene, fixes);
  }

  /** tsc takes {@code this.constructor} for a bare function, unless the class says otherwise. */
  private static void declareConstructor(Node object, String name, Scene scene, List<Fix> fixes) {
    Declaration owner =
        SyntaxQuestions.isMember(object, "constructor")
            ? OwnMember.ownerOf(scene.solved(object.child(Role.OBJECT)), scene)
            : null;
    if (owner != null
        && owner.form() == Declaration.Form.CLASS
        && scene.has(new Type.ValueOf(owner), name)) {
      Property property = Property.of("constructor", new Type.ValueOf(owner));
      fixes.add(Fix.slot(new Choice.Member(owner, property, false)));
    }
  }

  /** In {@code fetchUser.mockResolvedValue(user)}, the test runner has replaced the function. */
  private static void asMock(Node object, String name, Scene scene, List<Fix> fixes) {
    if (!name.startsWith("mock")) {
      return;
    }
    Library library = scene.library();
    Stream.of(library.exportedType("vitest", "Mock"), library.globalType("jest.Mock"))
        .filter(Objects::nonNull)
        .map(it -> new Type.Named(it, List.of()))
        .filter(it -> scene.has(it, name) && Edits.canCast(object))
        .forEach(it -> fixes.add(Fix.cast(object, it)));
  }

  /** Many alternatives of a named union are picked by the member, and not listed. */
  private static void extract(Node object, Type seen, String name, Scene scene, List<Fix> fixes) {
    Type present = scene.present(seen);
    if (scene.size(present) > 4 || !Edits.canCast(object)) {
      return;
    }
    Type having = scene.narrow(present, type -> scene.has(type, name));
    Type likely = scene.narrow(scene.solved(object), type -> scene.has(type, name));
    if (Types.alternatives(having).size() > 3
        && (!Scene.isKnown(likely) || Types.alternatives(likely).size() > 3)) {
      Type member = Types.object(List.of(Property.of(name, Type.Primitive.UNKNOWN)));
      fixes.add(Fix.cast(object, scene.global("Extract", present, member)));
    }
  }

  private static void onPattern(Node item, Fault fault, Scene scene, List<Fix> fixes) {
    Node root = item.parent();
    while (PATTERN_PARTS.contains(root.parent().kind())) {
      root = root.parent();
    }
    Node holder = root.parent();
    boolean inLoop = holder.parent().role() == Role.TARGET && holder.is(Kind.DECLARATOR);
    Node source =
        holder.is(Kind.PARAMETER)
            ? null
            : (inLoop ? holder.parent().parent() : holder).find(Role.VALUE);
    Type seen = scene.read(fault.quoted(1), item);
    Demands demands = new Demands(scene);
    Property property = demands.bound(item);
    Type all = Objects.requireNonNullElse(demands.pattern(root), Type.Primitive.UNKNOWN);
    boolean isDirect = root.equals(item.parent()) && !inLoop;
    if (source != null && isDirect) {
      Type from = seen != null ? seen : scene.solved(source);
      Casts.narrow(source, from, type -> scene.has(type, property.name()), scene, fixes);
      declare(from, property, scene, fixes);
      Casts.extend(source, from, all, scene, fixes);
      return;
    }
    if (seen != null) {
      declare(seen, property, scene, fixes);
    }
    if (source != null) {
      Type whole = scene.solved(source);
      Type wanted =
          !inLoop
              ? all
              : whole instanceof Type.ArrayOf ? Types.array(all) : scene.global("Iterable", all);
      Casts.add(source, whole, wanted, scene, fixes);
    } else if (seen != null && isDirect && Holder.isFree(holder, scene)) {
      List<Property> missing =
          scene.algebra().members(all).properties().stream()
              .filter(it -> !scene.has(scene.present(seen), it.name()))
              .map(it -> new Property(it.name(), it.type(), true, false, false))
              .toList();
      fixes.add(
          Fix.annotate(Slot.value(holder), Casts.both(scene.present(seen), Types.object(missing))));
    } else if (!isDirect && root.is(Kind.OBJECT_PATTERN) && Holder.isFree(holder, scene)) {
      deepen(holder, item, scene, fixes);
    }
  }

  /** Adds to a parameter's type what a pattern inside its pattern takes apart. */
  private static void deepen(Node parameter, Node item, Scene scene, List<Fix> fixes) {
    Slot slot = Slot.value(parameter);
    Type own = scene.written(slot);
    Node outer = item.enclosing(it -> it.parent().parent() == parameter);
    if (own != null && outer.is(Kind.PROPERTY)) {
      Type more = Types.object(List.of(new Demands(scene).bound(outer)));
      fixes.add(Fix.annotate(slot, Casts.both(scene.present(own), more)));
    }
  }

  /** A shape's new member is optional, since the literals that make it do not have it. */
  static void declare(Type type, Property property, Scene scene, List<Fix> fixes) {
    Declaration owner = OwnMember.ownerOf(type, scene);
    if (owner instanceof InferredDeclaration
        && !Writable.mentionsVariable(property.type())
        && OwnMember.find(type, property.name(), scene) == null) {
      boolean optional = property.optional() || owner.form() != Declaration.Form.CLASS;
      Property added = new Property(property.name(), property.type(), optional, false, false);
      fixes.add(Fix.slot(new Choice.Member(owner, added, type instanceof Type.ValueOf)));
    }
  }
}
