package typeshift.internal.plan.effects;

import java.util.List;
import typeshift.internal.bind.Symbol;
import typeshift.internal.plan.choice.Slot;
import typeshift.internal.plan.draft.Draft;
import typeshift.internal.plan.draft.Rule;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Algebra;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Property;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** Writes {@code Pick} for a result that only repeats some properties of a parameter. */
record PickedResults(ShapeTypes types) implements Rule {
  @Override
  public void apply(Draft draft) {
    for (Node function : draft.functions()) {
      Type result = EffectSignatures.typeOn(Slot.result(function), draft);
      boolean isLeftToTsc =
          result == null
              && function.is(Kind.FUNCTION_DECLARATION)
              && function.find(Role.TYPE) == null
              && !function.has(Flag.ASYNC)
              && !function.has(Flag.GENERATOR);
      if (result == null && !isLeftToTsc) {
        continue;
      }
      List<Node> returned = SyntaxQuestions.returnedBy(function);
      Node literal = returned.size() == 1 ? returned.get(0).unparenthesized() : function;
      if (literal.is(Kind.OBJECT) && literal.children().size() > 1) {
        Type solved = result != null ? result : draft.solution().signatureOf(function).result();
        if (isOnlyForResults(solved)) {
          SyntaxQuestions.parametersOf(function)
              .forEach(parameter -> write(parameter, literal, solved, draft));
        }
      }
    }
  }

  /** A name that the code suggests says more than {@code Pick} does. */
  private static boolean isOnlyForResults(Type result) {
    return result instanceof Type.Structure
        || (result instanceof Type.Named named
            && named.declaration().home() instanceof Declaration.Home.Invented
            && named.declaration().name().matches("(?i).*result"));
  }

  private void write(Node parameter, Node literal, Type result, Draft draft) {
    Algebra algebra = draft.facts().algebra();
    Type whole = draft.view().parameter(parameter).type();
    List<Property> picked = algebra.members(result).properties();
    boolean isPart =
        whole instanceof Type.Named
            && picked.size() == literal.children().size()
            && picked.size() < algebra.members(whole).properties().size()
            && picked.stream().allMatch(it -> it.equals(algebra.property(whole, it.name())))
            && literal.children().stream().allMatch(item -> isTakenFrom(parameter, item, draft));
    if (isPart) {
      List<Type> keys =
          picked.stream()
              .<Type>map(it -> new Type.Literal(Type.Primitive.STRING, it.name()))
              .toList();
      draft.annotate(
          Slot.result(parameter.parent().parent()),
          types.helpers.global("Pick", whole, Types.union(keys)));
    }
  }

  /** Whether the value is the parameter's property of the same name, read or destructured. */
  private static boolean isTakenFrom(Node parameter, Node item, Draft draft) {
    String key = SyntaxQuestions.keyOf(item);
    Node value = item.is(Kind.PROPERTY) ? item.find(Role.VALUE) : null;
    if (key == null || value == null) {
      return false;
    }
    Node source = SyntaxQuestions.isMember(value, key) ? value.child(Role.OBJECT) : null;
    Symbol variable = draft.facts().symbolOf(value);
    if (variable != null
        && !variable.isReassigned()
        && key.equals(SyntaxQuestions.keyOf(variable.declaration().parent()))) {
      Node holder = variable.declaration().parent().parent().parent();
      if (holder == parameter) {
        return true;
      }
      source = holder.is(Kind.DECLARATOR) ? holder.find(Role.VALUE) : null;
    }
    Symbol object = source == null ? null : draft.facts().symbolOf(source);
    return object != null && object.declaration().parent() == parameter;
  }
}
