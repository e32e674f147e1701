package typeshift.internal.plan.effects;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.edit.Edit;
import typeshift.internal.edit.Edits;
import typeshift.internal.ir.Names;
import typeshift.internal.ir.Op;
import typeshift.internal.library.Library;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.plan.choice.Slot;
import typeshift.internal.plan.draft.Draft;
import typeshift.internal.plan.draft.Rule;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.solution.Delta;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.InferredDeclaration;
import typeshift.internal.types.Parameter;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** Writes the signatures of the functions that have effects, and takes out the declared ones. */
record EffectSignatures(EffectForms forms, ShapeTypes types) implements Rule {
  @Override
  public void apply(Draft draft) {
    for (Node function : draft.functions()) {
      if (!forms.of(function).isEmpty() && forms.assertedByAuthor(function) == null) {
        write(function, forms.of(function), draft);
      }
    }
    for (Form form : forms.all()) {
      form.effect().calls().stream()
          .map(Op::node)
          .filter(call -> !form.variables().isEmpty() && call.file().equals(draft.unit().syntax()))
          .forEach(call -> leaveToTsc(form, call, draft));
    }

    for (Node effect : draft.nodes(Kind.DECLARED_EFFECT)) {
      lower(effect, draft);
    }
  }

  private void write(Node function, List<Form> all, Draft draft) {
    Map<Node, Type> parameters = new LinkedHashMap<>();
    List<Type.Variable> variables = new ArrayList<>();
    Type result = null;
    for (Form form : all) {
      parameters.putAll(form.parameters());
      variables.addAll(form.variables());
      result = form.result() != null ? form.result() : result;
      if (form.effect().isCopied()) {
        function.child(Role.BODY).forEach(node -> leaveCopy(node, draft));
      }
      if (form.effect().parameter() == null && !form.variables().isEmpty()) {
        draft.annotate(Slot.thisOf(function), form.subject().written());
      }
    }
    parameters.forEach((parameter, type) -> draft.annotate(Slot.value(parameter), type));
    if (result != null) {
      draft.annotate(Slot.result(function), result);
    } else if (returnsAny(function, parameters.keySet(), draft)) {
      draft.choose(new Choice.Annotate(Slot.result(function), null));
    }
    if (!variables.isEmpty()) {
      declare(function, variables, draft);
    }
    Restated.note(function, draft);
    if (result instanceof Type.Guard guard
        && guard.asserts()
        && function.parent().is(Kind.DECLARATOR)) {
      declareVariable(function, guard, draft);
    }
  }

  /**
   * What inference chose for a call suits the function's own types, and not its type parameters.
   */
  private static void leaveToTsc(Form form, Node call, Draft draft) {
    List<Node> arguments = call.children(Role.ARGUMENT);
    int position = form.effect().position();
    draft.choose(new Choice.Annotate(Slot.typeArguments(call), null));
    if (form.effect().isReturned()
        && position < arguments.size()
        && SyntaxQuestions.isFunctionValue(arguments.get(position))) {
      draft.choose(new Choice.Cast(arguments.get(position), List.of()));
    }
  }

  /** Whether the function returns one of the parameters, whose type only tsc can then put in. */
  private static boolean returnsAny(Node function, Set<Node> parameters, Draft draft) {
    return SyntaxQuestions.returnedBy(function).stream()
        .flatMap(value -> SyntaxQuestions.outcomes(value).stream())
        .map(
            value ->
                draft.facts().symbolOf(value.is(Kind.INDEX) ? value.child(Role.OBJECT) : value))
        .anyMatch(symbol -> symbol != null && parameters.contains(symbol.declaration().parent()));
  }

  /** Gives the function the type parameters, and keeps those of its own that are still in use. */
  static void declare(Node function, List<Type.Variable> variables, Draft draft) {
    List<Type.Variable> all = new ArrayList<>(variables);
    List<Type> written = new ArrayList<>();
    Stream.concat(function.parameters().stream().map(Slot::value), Stream.of(Slot.result(function)))
        .map(slot -> typeOn(slot, draft))
        .filter(Objects::nonNull)
        .forEach(written::add);
    for (Type.Variable own : variablesOf(function, draft)) {
      if (written.stream().anyMatch(type -> Kinds.mentions(type, own::equals))) {
        all.add(own);
      }
    }
    draft.choose(new Choice.TypeParameters(function, all));
  }

  private static List<Type.Variable> variablesOf(Node function, Draft draft) {
    return draft.chosen(new Choice.TypeParameters(function, List.of()))
            instanceof Choice.TypeParameters chosen
        ? chosen.variables()
        : List.of();
  }

  static @Nullable Type typeOn(Slot slot, Draft draft) {
    return draft.chosen(slot) instanceof Choice.Annotate annotate ? annotate.type() : null;
  }

  /**
   * An assertion must be called through a name with a declared type, so the variable gets it all.
   */
  private static void declareVariable(Node function, Type.Guard guard, Draft draft) {
    List<Parameter> parameters = new ArrayList<>();
    for (Node parameter : SyntaxQuestions.parametersOf(function)) {
      Parameter solved = draft.facts().parameterOf(parameter);
      Type chosen = typeOn(Slot.value(parameter), draft);
      Type written = draft.facts().library().written(parameter);
      parameters.add(
          new Parameter(
              solved.name(),
              chosen != null
                  ? chosen
                  : written != null && written != Type.Primitive.ANY ? written : solved.type(),
              solved.optional(),
              solved.rest()));
      if (draft.chosen(new Choice.OptionalParameter(parameter)) == null
          && parameter.find(Role.TYPE) == null) {
        draft.choose(new Choice.Annotate(Slot.value(parameter), null));
      }
    }
    InferredDeclaration alias =
        new InferredDeclaration(
            Names.ofFunction(function),
            Declaration.Form.ALIAS,
            new Declaration.Home.Invented(function));
    alias.define(
        List.of(),
        Types.function(
            new Signature(
                function.find(Role.TYPE_PARAMETERS) == null
                    ? variablesOf(function, draft)
                    : draft.facts().library().writtenTypeParameters(function),
                null,
                parameters,
                guard)));
    draft.annotate(Slot.value(function.parent()), new Type.Named(alias, List.of()));
    draft.choose(new Choice.Annotate(Slot.result(function), null));
    if (function.parameters().stream()
        .allMatch(parameter -> typeOn(Slot.value(parameter), draft) == null)) {
      draft.choose(new Choice.TypeParameters(function, List.of()));
    }
  }

  /** Takes out what follows the parameter's own type, and declares the name after {@code then}. */
  private void lower(Node effect, Draft draft) {
    Node parameter = effect.parent();
    Node function = parameter.parent().parent();
    Node before =
        Objects.requireNonNullElse(parameter.find(Role.TYPE), parameter.child(Role.TARGET));
    draft.add(Edits.replace(parameter, before.end(), effect.end(), "").as(Edit.Purpose.ANNOTATION));
    Node name = effect.find(Role.NAME);
    Type written = draft.facts().library().written(parameter);
    Library.DeclaredEffect declared = draft.facts().library().writtenEffect(parameter);
    if (name == null || written == null || declared == null || function.find(Role.BODY) == null) {
      return;
    }
    Form form =
        forms.of(function).stream()
            .filter(it -> it.effect().parameter() == parameter)
            .findFirst()
            .orElse(null);
    Delta delta = form == null ? Delta.NONE : form.effect().after();
    boolean isIntersection =
        declared.after() instanceof Type.Intersection both && both.members().contains(written);
    Subject subject = new Subject(written, written);
    Type after =
        isIntersection && !ShapeTypes.narrows(delta)
            ? types.after(subject, delta, function)
            : declared.after();
    Type bridge =
        !isIntersection && draft.facts().algebra().isAssignable(after, written)
            ? null
            : isIntersection
                ? types.bridges().bridge(subject, delta, after, function)
                : written instanceof Type.ArrayOf from && after instanceof Type.ArrayOf to
                    ? Types.array(Types.union(from.element(), to.element()))
                    : Types.union(written, after);
    List<Type> casts = bridge == null ? List.of(after) : List.of(bridge, after);
    Node first = function.child(Role.BODY);
    draft.write(
        sheet ->
            sheet.add(
                Edits.first(
                        function,
                        Splits.declaration(
                            name.text(),
                            parameter.child(Role.TARGET).text(),
                            null,
                            casts,
                            first,
                            sheet))
                    .atRunTime(EffectRules.DECLARED_ALIAS)));
  }

  /** tsc types the copy in terms of the type parameter, which is what the result needs. */
  private static void leaveCopy(Node node, Draft draft) {
    Node value = node.is(Kind.DECLARATOR) ? node.find(Role.VALUE) : node;
    if (value != null
        && value.is(Kind.OBJECT)
        && (value.role() != Role.VALUE || !value.parent().is(Kind.PROPERTY))) {
      draft.choose(
          node == value
              ? new Choice.Cast(node, List.of())
              : new Choice.Annotate(Slot.value(node), null));
    }
  }
}
