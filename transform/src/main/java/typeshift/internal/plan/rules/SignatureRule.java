package typeshift.internal.plan.rules;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import typeshift.internal.bind.Symbol;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.plan.choice.Slot;
import typeshift.internal.plan.draft.Draft;
import typeshift.internal.plan.draft.Rule;
import typeshift.internal.plan.view.Decision;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Property;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** Types each function's parameters, {@code this} and result, and gives it its overloads. */
public final class SignatureRule implements Rule {
  @Override
  public void apply(Draft draft) {
    for (Node function : draft.functions()) {
      boolean isChanged = parameters(function, draft);
      Type self = draft.view().thisOf(function);
      if (self != null) {
        draft.annotate(Slot.thisOf(function), self);
      }
      Decision result = draft.view().result(function);
      if (result.isPlanned()) {
        draft.annotate(Slot.result(function), result.type());
      }
      if (isChanged || self != null || !SyntaxQuestions.isTypeScript(function)) {
        typeParameters(function, draft);
        overloads(function, draft);
      }
    }
  }

  private static boolean parameters(Node function, Draft draft) {
    List<Node> all = SyntaxQuestions.parametersOf(function);
    boolean isChanged = false;
    boolean mayBeOptional = !function.has(Flag.SETTER);
    for (int i = all.size() - 1; i >= 0; i--) {
      Node parameter = all.get(i);
      Decision decision = draft.view().parameter(parameter);
      boolean isOmissible =
          parameter.has(Flag.REST)
              || parameter.has(Flag.OPTIONAL)
              || parameter.find(Role.VALUE) != null;
      boolean isOptional = !isOmissible && draft.facts().parameterOf(parameter).optional();
      mayBeOptional &=
          isOmissible
              || (isOptional
                  && parameter.find(Role.TYPE) == null
                  && parameter.child(Role.TARGET).is(Kind.IDENTIFIER));
      if (decision.isPlanned()) {
        isChanged = true;
        boolean isNamed = parameter.child(Role.TARGET).is(Kind.IDENTIFIER);
        draft.annotate(
            Slot.value(parameter),
            isOptional && isNamed ? Kinds.orUndefined(decision.type()) : decision.type());
        if (isOptional && mayBeOptional) {
          draft.choose(new Choice.OptionalParameter(parameter));
        }
      }
    }
    return isChanged;
  }

  private static void typeParameters(Node function, Draft draft) {
    Set<Type.Variable> variables =
        new LinkedHashSet<>(draft.solution().signatureOf(function).typeParameters());
    Declaration defined = draft.solution().classOf(function);
    if (defined != null) {
      variables.addAll(defined.typeParameters());
    }
    boolean canHaveThem =
        !function.is(Kind.CONSTRUCTOR) && !function.has(Flag.GETTER) && !function.has(Flag.SETTER);
    if (!variables.isEmpty() && canHaveThem && function.find(Role.TYPE_PARAMETERS) == null) {
      draft.choose(new Choice.TypeParameters(function, List.copyOf(variables)));
    }
  }

  private static void overloads(Node function, Draft draft) {
    if ((draft.solution().classOf(function) != null && !function.is(Kind.CONSTRUCTOR))
        || draft.view().castOf(function) != null
        || (SyntaxQuestions.isTypeScript(function)
            && !draft.facts().library().writtenOverloads(function).isEmpty())) {
      return;
    }
    List<Signature> overloads = draft.solution().overloadsOf(function);
    Signature own = draft.solution().signatureOf(function);
    boolean readsArguments =
        own.parameters().size() > SyntaxQuestions.parametersOf(function).size();
    if (!overloads.isEmpty() && SyntaxQuestions.isFunctionValue(function)) {
      overloadedValue(function, overloads, draft);
    } else if (!overloads.isEmpty()) {
      draft.choose(new Choice.Overloads(function, overloads));
    } else if (readsArguments && isHeldByConstant(function, draft)) {
      draft.annotate(Slot.value(function.parent()), Types.function(own));
    } else if (readsArguments && !hasDeclaredPlace(function, draft)) {
      draft.choose(new Choice.Overloads(function, List.of(own)));
    }
  }

  /** Whether its variable can state the signature, which a cast of the function would not check. */
  private static boolean isHeldByConstant(Node function, Draft draft) {
    Node holder = function.parent();
    Symbol symbol =
        holder.is(Kind.DECLARATOR) ? draft.facts().symbolOf(holder.child(Role.TARGET)) : null;
    return symbol != null
        && !symbol.isReassigned()
        && !SyntaxQuestions.isTypeScript(function)
        && !hasDeclaredPlace(function, draft)
        && draft.solution().staticsOf(function).isEmpty();
  }

  private static boolean hasDeclaredPlace(Node function, Draft draft) {
    return SyntaxQuestions.isFunctionValue(function) && draft.view().contextOf(function) != null;
  }

  /** A function whose place already has the overloads refers to them, if it needs a cast at all. */
  private static void overloadedValue(Node function, List<Signature> overloads, Draft draft) {
    Type result = draft.solution().signatureOf(function).result();
    if (hasDeclaredPlace(function, draft)
        && overloads.stream().allMatch(it -> it.result().equals(result))) {
      return;
    }
    Node target =
        function.parent().is(Kind.ASSIGNMENT) ? function.parent().child(Role.TARGET) : null;
    Type owner =
        target != null && target.is(Kind.MEMBER) && !draft.facts().isExports(target)
            ? draft.view().seen(target.child(Role.OBJECT)).type()
            : null;
    Property member =
        target != null && owner != null
            ? draft.facts().algebra().property(owner, target.text())
            : null;
    if (owner instanceof Type.Named
        && member != null
        && Kinds.onlyCalls(member.type()).size() == overloads.size()) {
      draft.cast(
          function,
          new Type.Indexed(owner, new Type.Literal(Type.Primitive.STRING, member.name())));
    } else if (member != null && member.type() instanceof Type.Named) {
      draft.cast(function, member.type());
    } else {
      draft.choose(new Choice.Overloads(function, overloads));
    }
  }
}
