package typeshift.internal.plan.effects;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.plan.choice.Slot;
import typeshift.internal.plan.draft.Draft;
import typeshift.internal.plan.draft.Rule;
import typeshift.internal.plan.view.Code;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.solve.shapes.Merger;
import typeshift.internal.solve.shapes.Shapes;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Algebra;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Parameter;
import typeshift.internal.types.Property;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/**
 * Makes the functions that merge objects generic, with a result in which the later property wins.
 */
record MergerSignatures(ShapeTypes types) implements Rule {
  @Override
  public void apply(Draft draft) {
    Shapes shapes = draft.solution().shapes();
    for (Merger merger : shapes.mergers()) {
      if (merger.body().unit().equals(draft.unit())) {
        write(merger, draft);
      }
    }
    for (Node call : draft.nodes(Kind.CALL)) {
      Merger merger = shapes.mergerCalls().get(call);
      if (merger != null && !merger.body().node().contains(call)) {
        draft.choose(new Choice.Annotate(Slot.typeArguments(call), null));
        List<Node> arguments = call.children(Role.ARGUMENT);
        merger.sources().stream()
            .filter(it -> it < arguments.size())
            .forEach(it -> withoutMethods(arguments.get(it), draft));
      } else if (isAssignToLiteral(call, draft)) {
        correct(call, draft);
      }
    }
  }

  private void write(Merger merger, Draft draft) {
    Node function = merger.body().node();
    TypeVariables variables = new TypeVariables(draft.facts(), function, List.of());
    List<Integer> positions =
        new ArrayList<>(merger.isFresh() ? List.of() : List.of(merger.target()));
    positions.addAll(merger.sources());
    boolean patches =
        !merger.fillsGaps() && positions.size() == 2 && isOnlyPatched(merger, positions, draft);
    Map<Integer, Type> parameters = new TreeMap<>();
    Type merged = null;
    for (int position : positions) {
      Type type;
      if (merged != null && patches) {
        type =
            merger.isDeep()
                ? types.helpers.deepPartial(merged, function)
                : types.helpers.global("Partial", merged);
      } else {
        type = variables.make("TUVW", Type.Primitive.OBJECT);
        merged =
            merged == null
                ? type
                : merger.isDeep()
                    ? types.helpers.deepAssign(merged, type, function)
                    : merger.fillsGaps()
                        ? types.helpers.assign(type, merged, function)
                        : types.helpers.assign(merged, type, function);
      }
      parameters.put(position, type);
    }
    if (merger.isElaborate() && merged != null) {
      List<Parameter> both = new ArrayList<>();
      parameters.forEach(
          (position, type) ->
              both.add(
                  Parameter.of(
                      draft
                          .facts()
                          .parameterOf(merger.body().parameters().get(position).node())
                          .name(),
                      type)));
      Signature generic =
          new Signature(
              variables.made(), null, both, merger.returns() ? merged : Type.Primitive.VOID);
      draft.choose(
          new Choice.Overloads(
              function, List.of(generic, draft.facts().declaredSignature(function))));
      return;
    }
    clear(function, draft);
    parameters.forEach(
        (position, type) ->
            draft.annotate(Slot.value(merger.body().parameters().get(position).node()), type));
    draft.choose(new Choice.TypeParameters(function, variables.made()));
    draft.annotate(
        Slot.result(function), merger.returns() && merged != null ? merged : Type.Primitive.VOID);
    Restated.note(function, draft);
    if (merger.loops()) {
      typeLoop(function, draft);
    }
    for (Node value :
        merger.returns() && merged != null ? Code.returnedBy(function) : List.<Node>of()) {
      if (merged != null && (!patches || (merger.isFresh() && merger.loops()))) {
        draft.cast(value, merged);
      }
    }
  }

  /** What inference found inside says nothing, since no caller's values reached it. */
  private static void clear(Node function, Draft draft) {
    for (Choice choice : List.copyOf(draft.choices())) {
      Node node = choice.node();
      if (node != null && function.contains(node) && choice instanceof Choice.Annotate annotate) {
        draft.choose(new Choice.Annotate(annotate.slot(), null));
      } else if (node != null && function.contains(node) && choice instanceof Choice.Cast) {
        draft.choose(new Choice.Cast(node, List.of()));
      }
    }
    function.forEach(draft::markRetyped);
  }

  /** Whether every call passes only properties that the target has, with their types. */
  private static boolean isOnlyPatched(Merger merger, List<Integer> positions, Draft draft) {
    List<Node> calls =
        draft.solution().shapes().mergerCalls().entrySet().stream()
            .filter(
                entry ->
                    entry.getValue().equals(merger)
                        && !merger.body().node().contains(entry.getKey()))
            .map(Map.Entry::getKey)
            .toList();
    return !calls.isEmpty()
        && calls.stream()
            .map(call -> call.children(Role.ARGUMENT))
            .allMatch(
                it ->
                    PatchParameters.extras(
                            draft.solution().typeAt(it.get(positions.get(1))),
                            draft.solution().typeAt(it.get(positions.get(0))),
                            merger.isDeep(),
                            draft.facts())
                        .isEmpty());
  }

  /** A loop over keys sees both objects as dictionaries. */
  private void typeLoop(Node function, Draft draft) {
    Type entries = types.helpers.global("Record", Type.Primitive.STRING, Type.Primitive.UNKNOWN);
    Map<Symbol, List<Node>> indexed = new LinkedHashMap<>();
    function.forEach(
        node -> {
          Symbol symbol =
              node.role() == Role.OBJECT && node.parent().is(Kind.INDEX)
                  ? draft.facts().symbolOf(node)
                  : null;
          if (symbol != null) {
            indexed.computeIfAbsent(symbol, unused -> new ArrayList<>()).add(node);
          } else if (node.role() == Role.ARGUMENT
              && draft.solution().shapes().mergerCalls().containsKey(node.parent())) {
            draft.cast(node, Type.Primitive.OBJECT);
          }
        });
    Aliases aliases = new Aliases(draft);
    indexed.forEach(
        (symbol, uses) -> {
          Node declarator = symbol.declaration().parent();
          Node value = declarator.is(Kind.DECLARATOR) ? declarator.find(Role.VALUE) : null;
          if (value != null && value.is(Kind.OBJECT) && value.children().isEmpty()) {
            draft.annotate(Slot.value(declarator), entries);
          } else {
            aliases.giveOutsideLoops(uses, "Entries", List.of(entries), false);
          }
        });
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

  private static boolean isAssignToLiteral(Node call, Draft draft) {
    Node callee = call.child(Role.CALLEE);
    Node first = call.find(Role.ARGUMENT);
    return Code.isMember(callee, "assign")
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
