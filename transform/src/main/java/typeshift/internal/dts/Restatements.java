package typeshift.internal.dts;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Unit;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.plan.choice.Choices;
import typeshift.internal.plan.choice.Slot;
import typeshift.internal.plan.draft.Draft;
import typeshift.internal.plan.draft.Rule;
import typeshift.internal.plan.effects.EffectRules;
import typeshift.internal.plan.view.Facts;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.plan.view.TscView;
import typeshift.internal.project.FileNames;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Members;
import typeshift.internal.types.Parameter;
import typeshift.internal.types.Parts;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;

/** Gives functions the signatures that a migration would, where those say how shapes change. */
final class Restatements {
  private final Facts facts;
  private final Choices choices;

  Restatements(Facts facts) {
    this.facts = facts;
    TscView view = new TscView(facts);
    Rule effects = new EffectRules(facts, view, false);
    List<Choice> all = new ArrayList<>();
    for (Unit unit : facts.program().units()) {
      if (unit.isMigrated() && FileNames.isJavaScript(unit.path())) {
        Draft draft = new Draft(unit, facts, view);
        effects.apply(draft);
        all.addAll(draft.choices());
      }
    }
    choices = Choices.NONE.with(all);
  }

  /** The type of an export or member, restated if the code that defines it is one function. */
  Type of(Type type, @Nullable Node definition) {
    Node function = definition;
    while (function != null && !function.kind().isFunction()) {
      function = function.find(Role.VALUE);
    }
    if (function == null
        || !(type instanceof Type.Structure structure)
        || structure.members().calls().size() != 1) {
      return type;
    }
    Members members = structure.members();
    List<Signature> calls = List.of(restated(members.calls().get(0), function));
    return new Type.Structure(
        new Members(members.properties(), calls, members.constructs(), members.indexes()));
  }

  private Signature restated(Signature inferred, Node function) {
    // The signature of an assertion that a variable holds is written on the variable.
    if (choices.typeOn(Slot.value(function.parent())) instanceof Type.Named alias
        && Kinds.onlyCalls(alias.declaration().body()).size() == 1) {
      return Kinds.onlyCalls(alias.declaration().body()).get(0);
    }
    Set<Type.Variable> variables = new LinkedHashSet<>();
    if (choices.find(new Choice.TypeParameters(function, List.of()))
        instanceof Choice.TypeParameters chosen) {
      variables.addAll(chosen.variables());
    }
    variables.addAll(inferred.typeParameters());
    List<Node> declared = SyntaxQuestions.parametersOf(function);
    List<Parameter> parameters = new ArrayList<>(inferred.parameters());
    for (int i = 0; i < Math.min(declared.size(), parameters.size()); i++) {
      Parameter own = parameters.get(i);
      Type type = chosenOr(Slot.value(declared.get(i)), widest(own, declared.get(i)), variables);
      parameters.set(i, new Parameter(own.name(), type, own.optional(), own.rest()));
    }
    Type result = chosenOr(Slot.result(function), inferred.result(), variables);
    List<Type.Variable> used =
        variables.stream()
            .filter(
                variable ->
                    Stream.concat(parameters.stream().map(Parameter::type), Stream.of(result))
                        .anyMatch(it -> Parts.any(it, variable::equals)))
            .toList();
    return new Signature(used, inferred.thisType(), parameters, result);
  }

  /**
   * A chosen type is of no use here if it needs a type parameter that the migration adds outside.
   */
  private Type chosenOr(Slot slot, Type inferred, Set<Type.Variable> variables) {
    Type chosen = choices.typeOn(slot);
    return chosen == null
            || Kinds.mentions(chosen, it -> it instanceof Type.Variable && !variables.contains(it))
        ? inferred
        : chosen;
  }

  /** A list that the function only reads may be read-only. */
  private Type widest(Parameter inferred, Node parameter) {
    return inferred.type() instanceof Type.ArrayOf list
            && !inferred.rest()
            && facts.solution().shapes().isNeverChanged(parameter)
        ? new Type.ArrayOf(list.element(), true)
        : inferred.type();
  }
}
