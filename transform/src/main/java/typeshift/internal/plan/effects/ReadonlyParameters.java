package typeshift.internal.plan.effects;

import typeshift.internal.plan.choice.Slot;
import typeshift.internal.plan.draft.Draft;
import typeshift.internal.plan.draft.Rule;
import typeshift.internal.plan.view.Facts;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** Marks the parameters that are never changed, where the user asks for that. */
record ReadonlyParameters(ShapeTypes types) implements Rule {
  @Override
  public void apply(Draft draft) {
    for (Node function : draft.functions()) {
      for (Node parameter : SyntaxQuestions.parametersOf(function)) {
        Type type = EffectSignatures.typeOn(Slot.value(parameter), draft);
        if (type == null && parameter.find(Role.TYPE) != null) {
          type = draft.facts().library().written(parameter);
        }
        if (type != null && draft.solution().shapes().isNeverChanged(parameter)) {
          Type marked =
              Types.union(
                  Types.alternatives(type).stream()
                      .map(it -> readonly(it, draft.facts()))
                      .toList());
          if (!marked.equals(type)) {
            draft.annotate(Slot.value(parameter), marked);
          }
        }
      }
    }
  }

  private Type readonly(Type type, Facts facts) {
    if (type instanceof Type.ArrayOf array) {
      return new Type.ArrayOf(array.element(), true);
    }
    if (type instanceof Type.Tuple tuple) {
      return new Type.Tuple(tuple.elements(), true);
    }
    if (type instanceof Type.Named named
        && (Kinds.isGlobal(type, "Map") || Kinds.isGlobal(type, "Set"))) {
      return types.helpers.global(
          "Readonly" + named.declaration().name(), named.arguments().toArray(Type[]::new));
    }
    // A mapped type would lose a function's signatures and a class's private members.
    boolean isData =
        type instanceof Type.Structure
            || Kinds.isGlobal(type, "Partial")
            || Kinds.isGlobal(type, "Record")
            || (type instanceof Type.Named named
                && isOwn(named.declaration(), facts)
                && !(facts.algebra().unfold(type) instanceof Type.Primitive));
    boolean isPrimitives =
        Types.alternatives(facts.algebra().unfold(type)).stream()
            .allMatch(it -> it instanceof Type.Literal || it instanceof Type.Primitive);
    return isData
            && !isPrimitives
            && facts.algebra().calls(type).isEmpty()
            && facts.algebra().constructs(type).isEmpty()
        ? types.helpers.global("Readonly", type)
        : type;
  }

  private static boolean isOwn(Declaration declaration, Facts facts) {
    Declaration.Home home = declaration.home();
    if (home instanceof Declaration.Home.Code code
        && declaration.form() == Declaration.Form.CLASS) {
      return facts.program().holds(code.node())
          && !code.node().source().matches("(?s).*(#\\w|\\bprivate\\b|\\bprotected\\b).*");
    }
    return !(home instanceof Declaration.Home.Global)
        && !(home instanceof Declaration.Home.Dependency)
        && declaration.form() != Declaration.Form.ENUM;
  }
}
