package typeshift.internal.plan.effects;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.plan.choice.Slot;
import typeshift.internal.plan.draft.Draft;
import typeshift.internal.plan.draft.Rule;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.solution.Merger;
import typeshift.internal.solution.ShapeChanges;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Algebra;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Property;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** Corrects what tsc makes of the calls that merge objects. */
record MergeCalls(ShapeTypes types) implements Rule {
  @Override
  public void apply(Draft draft) {
    ShapeChanges shapes = draft.solution().shapes();
    for (Node call : draft.nodes(Kind.CALL)) {
      Merger merger = shapes.mergerCalls().get(call);
      if (merger != null && !merger.body().node().contains(call)) {
        draft.choose(new Choice.Annotate(Slot.typeArguments(call), null));
        List<Node> arguments = call.children(Role.ARGUMENT);
        merger.sourcesAmong(arguments.size()).stream()
            .forEach(it -> withoutMethods(arguments.get(it), draft));
      } else if (isAssignToLiteral(call, draft)) {
        correct(call, draft);
      }
    }
  }

  /** A copy of an instance has none of its prototype's methods. */
  private void withoutMethods(Node argument, Draft draft) {
    Type own = ownPart(argument, draft);
    if (own != null && !argument.is(Kind.AS)) {
      draft.cast(argument, own);
    }
  }

  private @Nullable Type ownPart(Node source, Draft draft) {
    Type type = draft.solution().typeAt(source);
    if (!(type instanceof Type.Named named)
        || named.declaration().form() != Declaration.Form.CLASS) {
      return null;
    }
    List<Type> methods =
        draft.facts().algebra().members(type).properties().stream()
            .filter(Property::method)
            .<Type>map(method -> new Type.Literal(Type.Primitive.STRING, method.name()))
            .toList();
    return methods.isEmpty() ? null : types.helpers.global("Omit", type, Types.union(methods));
  }

  static boolean isAssignToLiteral(Node call, Draft draft) {
    if (!call.is(Kind.CALL)) {
      return false;
    }
    Node callee = call.child(Role.CALLEE);
    Node first = call.find(Role.ARGUMENT);
    return SyntaxQuestions.isMember(callee, "assign")
        && draft.facts().isGlobal(callee.child(Role.OBJECT), "Object")
        && first != null
        && first.is(Kind.OBJECT)
        && draft.solution().shapes().mergers().stream()
            .noneMatch(it -> it.body().node().contains(call));
  }

  /**
   * tsc intersects the arguments, which is wrong where two have a property with different types.
   */
  private void correct(Node call, Draft draft) {
    Algebra algebra = draft.facts().algebra();
    Map<String, Type> seen = new HashMap<>();
    boolean clashes = false;
    Type merged = null;
    for (Node argument : call.children(Role.ARGUMENT)) {
      Type type =
          argument.is(Kind.OBJECT)
              ? draft.view().seen(argument).type()
              : draft.solution().typeAt(argument);
      if (argument.is(Kind.SPREAD) || Kinds.saysNothing(type)) {
        return;
      }
      withoutMethods(argument, draft);
      type = Objects.requireNonNullElse(ownPart(argument, draft), Kinds.present(type));
      for (Property property : algebra.members(type).properties()) {
        Type earlier = seen.put(property.name(), Kinds.widened(property.type()));
        clashes |=
            earlier != null && !algebra.isComparable(earlier, Kinds.widened(property.type()));
      }
      if (!algebra.members(type).properties().isEmpty()) {
        merged = merged == null ? type : overlaid(merged, type, algebra);
      }
    }
    Node target = call.child(Role.ARGUMENT);
    if (algebra.members(draft.solution().typeAt(call)).properties().stream()
            .allMatch(it -> seen.containsKey(it.name()))
        && draft.chosen(Slot.cast(target)) != null) {
      draft.choose(new Choice.Cast(target, List.of()));
    }
    if (call.parent().is(Kind.AS) || call.parent().find(Role.TYPE) != null) {
      return;
    }
    if (clashes && merged != null && call.parent().is(Kind.DECLARATOR)) {
      draft.annotate(Slot.value(call.parent()), merged);
    } else if (clashes && merged != null) {
      draft.cast(call, merged);
    }
  }

  private static Type overlaid(Type earlier, Type later, Algebra algebra) {
    Map<String, Property> all = new LinkedHashMap<>();
    for (Type type : List.of(earlier, later)) {
      for (Property property : algebra.members(type).properties()) {
        Property old = property.optional() ? all.get(property.name()) : null;
        Type value =
            Types.union(
                old == null ? Type.Primitive.NEVER : old.type(), Kinds.widened(property.type()));
        all.put(
            property.name(),
            new Property(
                property.name(),
                value,
                property.optional() && (old == null || old.optional()),
                false,
                false));
      }
    }
    return Types.object(List.copyOf(all.values()));
  }
}
