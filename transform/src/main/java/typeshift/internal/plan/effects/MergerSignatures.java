package typeshift.internal.plan.effects;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.plan.choice.Slot;
import typeshift.internal.plan.draft.Draft;
import typeshift.internal.plan.draft.Rule;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.solution.Merger;
import typeshift.internal.solution.ShapeChanges;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Parameter;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/**
 * Makes the functions that merge objects generic, with a result in which the later property wins.
 */
record MergerSignatures(ShapeTypes types) implements Rule {
  @Override
  public void apply(Draft draft) {
    ShapeChanges shapes = draft.solution().shapes();
    for (Merger merger : shapes.mergers()) {
      if (merger.body().unit().equals(draft.unit())) {
        write(merger, draft);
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
        !merger.fillsGaps()
            && !merger.isVariadic()
            && positions.size() == 2
            && isOnlyPatched(merger, positions, draft);
    Map<Integer, Type> parameters = new TreeMap<>();
    Type merged = null;
    for (int position : positions) {
      Type type;
      if (merger.body().parameters().get(position).node().has(Flag.REST)) {
        type = variables.make("TUVW", Types.array(Type.Primitive.OBJECT));
        Type all = types.helpers.assignAll(type, function);
        merged = merged == null ? all : types.helpers.assign(merged, all, function);
      } else if (merged != null && patches) {
        type =
            merger.isDeep()
                ? types.helpers.deepPartial(merged, function)
                : types.helpers.global("Partial", merged);
        // tsc would take the patch for a second candidate, and so for the result.
        type = merger.isDeep() && merger.isFresh() ? types.helpers.global("NoInfer", type) : type;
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
      behindSignature(function, generic, draft);
      return;
    }
    GenericBodies.clear(function, draft);
    parameters.forEach(
        (position, type) ->
            draft.annotate(Slot.value(merger.body().parameters().get(position).node()), type));
    draft.choose(new Choice.TypeParameters(function, variables.made()));
    draft.annotate(
        Slot.result(function), merger.returns() && merged != null ? merged : Type.Primitive.VOID);
    Restated.note(function, draft);
    if (merger.loops()) {
      GenericBodies.typeLoop(function, types.helpers.entries(), draft);
    }
    for (Node value :
        merger.returns() && merged != null
            ? SyntaxQuestions.returnedBy(function)
            : List.<Node>of()) {
      if (merged != null && (!patches || (merger.isFresh() && merger.loops()))) {
        draft.cast(value, merged);
      }
    }
  }

  /**
   * Callers see the generic signature alone. The body walks values of every kind by their keys, for
   * which any type that its uses suggest would be false, and need a cast at each step.
   */
  private static void behindSignature(Node function, Signature generic, Draft draft) {
    if (SyntaxQuestions.isTypeScript(function)
        && (function.parent().find(Role.TYPE) != null
            || !draft.facts().library().writtenOverloads(function).isEmpty())) {
      return;
    }
    draft.forget(new Choice.Overloads(function, List.of()).key());
    GenericBodies.clear(function, draft);
    draft.forget(new Choice.TypeParameters(function, List.of()).key());
    for (Node parameter : function.parameters()) {
      draft.forget(new Choice.OptionalParameter(parameter).key());
      draft.annotate(Slot.value(parameter), Type.Primitive.ANY);
    }
    draft.annotate(
        Slot.result(function),
        generic.result() == Type.Primitive.VOID ? Type.Primitive.VOID : Type.Primitive.ANY);
    function.forEach(
        node -> {
          if (node.is(Kind.OBJECT)
              && node.children().isEmpty()
              && node.parent().is(Kind.DECLARATOR)) {
            draft.annotate(Slot.value(node.parent()), Type.Primitive.ANY);
          }
        });
    if (function.parent().is(Kind.DECLARATOR)) {
      draft.annotate(Slot.value(function.parent()), Types.function(generic));
    } else {
      draft.choose(new Choice.Overloads(function, List.of(generic)));
    }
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
}
