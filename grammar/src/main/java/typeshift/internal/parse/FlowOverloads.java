package typeshift.internal.parse;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typeshift.internal.parse.FlowText.Patch;
import typeshift.internal.parse.Spelled.Binding;
import typeshift.internal.syntax.Flag;

/** Joins each run of {@code declare function} with the function or constant that follows it. */
final class FlowOverloads {
  private final FlowText text;
  private final FlowTypes types;

  FlowOverloads(FlowScope scope, FlowTypes types) {
    this.text = scope.text;
    this.types = types;
  }

  /** The patches for a list of statements. They go before those of the statements themselves. */
  List<Patch> in(Phrase statements) {
    List<Patch> patches = new ArrayList<>();
    List<Phrase> run = new ArrayList<>();
    for (Phrase statement : statements.parts()) {
      Phrase core = FlowDeclarations.coreOf(statement);
      Phrase holder =
          core.is(ScriptParser.RULE_variableStatement) ? core.firstPart().firstPart() : core;
      if (!run.isEmpty() && !nameOf(holder).equals(nameOf(FlowDeclarations.coreOf(run.get(0))))) {
        run.clear();
      }
      if (core.is(ScriptParser.RULE_flowFunction)) {
        run.add(statement);
        continue;
      }
      if (!run.isEmpty() && holder.is(ScriptParser.RULE_declarator)) {
        annotate(run, holder, patches);
      } else if (!run.isEmpty() && core.is(ScriptParser.RULE_function)) {
        implement(run, statement, patches);
      }
      run.clear();
    }
    return patches;
  }

  private String nameOf(Phrase holder) {
    Phrase name =
        holder.find(
            holder.is(ScriptParser.RULE_declarator)
                ? ScriptParser.RULE_target
                : ScriptParser.RULE_identifier);
    return name == null ? "" : text.of(name);
  }

  private void annotate(List<Phrase> run, Phrase declarator, List<Patch> patches) {
    List<String> signatures = new ArrayList<>();
    for (Phrase statement : run) {
      Phrase method = methodOf(statement);
      String head =
          text.between(
              method.from(),
              method.part(ScriptParser.RULE_flowParameters).to(),
              types.signatures.withoutResult(method));
      signatures.add(head + (run.size() == 1 ? " => " : ": ") + resultOf(statement));
      patches.add(text.removal(statement.from(), statement.to()));
    }
    if (declarator.find(ScriptParser.RULE_annotation) == null) {
      String type =
          run.size() == 1 ? signatures.get(0) : "{ " + String.join("; ", signatures) + " }";
      patches.add(Patch.at(declarator.firstPart().to(), ": " + type));
    }
  }

  private void implement(List<Phrase> run, Phrase statement, List<Patch> patches) {
    Phrase function = FlowDeclarations.coreOf(statement);
    Phrase signature = function.part(ScriptParser.RULE_signature);
    List<Phrase> parameters = signature.part(ScriptParser.RULE_parameters).parts();
    Phrase method = methodOf(run.get(0));
    if (run.size() == 1 && signature.head == signature.tail && namesMatch(method, parameters)) {
      patches.add(text.removal(run.get(0).from(), run.get(0).to()));
      String head =
          text.between(
              method.from(), method.lastPart().from(), types.signatures.withoutResult(method));
      patches.add(Patch.of(signature, head + resultOf(run.get(0))));
      return;
    }
    String keywords = text.between(statement.from(), function.from(), List.of());
    run.forEach(
        it -> patches.add(new Patch(it.from(), FlowDeclarations.coreOf(it).from(), keywords)));
    // Inference would go by the calls, and tsc wants a body that takes what each overload does.
    for (int i = 0; i < parameters.size(); i++) {
      Phrase parameter = parameters.get(i);
      String annotation =
          parameter.head == parameter.tail && !parameter.has(Flag.REST) ? covering(run, i) : null;
      if (annotation != null) {
        patches.add(Patch.at(parameter.to(), annotation));
      }
    }
  }

  private boolean namesMatch(Phrase method, List<Phrase> parameters) {
    List<String> declared =
        method.part(ScriptParser.RULE_flowParameters).parts().stream()
            .map(it -> (it.has(Flag.REST) ? "..." : "") + text.of(it.firstPart()))
            .toList();
    return declared.equals(parameters.stream().map(text::of).toList());
  }

  /** Null if an overload is generic, so that its types mean nothing outside it. */
  private @Nullable String covering(List<Phrase> run, int index) {
    Set<String> alternatives = new LinkedHashSet<>();
    boolean isOptional = false;
    for (Phrase statement : run) {
      Phrase method = methodOf(statement);
      List<Phrase> items = method.part(ScriptParser.RULE_flowParameters).parts();
      if (method.firstPart().is(ScriptParser.RULE_typeParameters)) {
        return null;
      }
      boolean isGiven = index < items.size() && !items.get(index).has(Flag.REST);
      isOptional |= !isGiven || items.get(index).has(Flag.OPTIONAL);
      if (isGiven) {
        alternatives.add(types.of(items.get(index).lastPart()).within(Binding.UNION));
      }
    }
    return alternatives.isEmpty()
        ? null
        : (isOptional ? "?: " : ": ") + String.join(" | ", alternatives);
  }

  private static Phrase methodOf(Phrase statement) {
    return FlowDeclarations.coreOf(statement).part(ScriptParser.RULE_flowMethod);
  }

  private String resultOf(Phrase statement) {
    return types.signatures.declaredResult(FlowDeclarations.coreOf(statement));
  }
}
