package typeshift.internal.verify.repair;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.plan.choice.Slot;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Parameter;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** That a value is neither null nor undefined. */
final class Presence implements Narrowness {
  /** How many calls deep a parameter that is only handed on is followed. */
  private static final int RELAYS = 3;

  private final Scene scene;
  private final Conduits conduits;
  private final FunctionUses uses;

  Presence(Scene scene, Conduits conduits, FunctionUses uses) {
    this.scene = scene;
    this.conduits = conduits;
    this.uses = uses;
  }

  @Override
  public boolean holdsOf(Type type) {
    return type != Type.Primitive.UNKNOWN && scene.present(type).equals(type);
  }

  @Override
  public boolean implies(Claim claim) {
    return !claim.isCast();
  }

  @Override
  public boolean mindsLeftOperand() {
    return false;
  }

  @Override
  public @Nullable List<Choice> narrow(Conduit conduit) {
    Node parameter = conduit.parameter();
    Type present = scene.present(conduit.holder().type());
    if (conduit.mayGetNothing()
        || !Scene.isKnown(present)
        || (conduit.isOpen() && !isDocumentedAsThere(conduit))) {
      return null;
    }
    List<Choice> changes =
        new ArrayList<>(conduit.isInferred() ? List.of() : conduit.holder().as(present).repairs());
    return parameter == null || require(parameter, changes) ? changes : null;
  }

  private boolean isDocumentedAsThere(Conduit conduit) {
    Node parameter = conduit.parameter();
    Type written = parameter == null ? null : scene.library().written(parameter);
    return Scene.isKnown(written)
        && holdsOf(written)
        && conduit.reads().stream().noneMatch(Expressions::isTested);
  }

  /** False if a parameter before it is optional. */
  private boolean require(Node parameter, List<Choice> changes) {
    Node function = parameter.enclosingFunction();
    List<Node> all = SyntaxQuestions.parametersOf(function);
    int index = all.indexOf(parameter);
    if (all.subList(0, index).stream().anyMatch(this::isOptional)) {
      return false;
    } else if (isOptional(parameter)) {
      changes.add(new Choice.RequiredParameter(parameter));
      all.stream()
          .skip(index + 1L)
          .limit(1)
          .forEach(it -> changes.add(new Choice.OptionalParameter(it)));
    }
    for (Node mention : uses.mentionsOf(function)) {
      Holder table = mention.role() == Role.CALLEE ? null : Holder.receiving(mention, scene);
      if (table != null) {
        changes.addAll(requireIn(table, index));
      }
    }
    return true;
  }

  private boolean isOptional(Node parameter) {
    return scene.isChosen(new Choice.OptionalParameter(parameter));
  }

  /** The place that keeps the function has to promise the argument, which all its calls pass. */
  private List<Choice> requireIn(Holder table, int index) {
    List<Signature> calls = Kinds.onlyCalls(table.type());
    if (calls.size() != 1 || index >= calls.get(0).parameters().size()) {
      return List.of();
    }
    Signature own = calls.get(0);
    List<Parameter> parameters = new ArrayList<>(own.parameters());
    Parameter old = parameters.get(index);
    parameters.set(index, new Parameter(old.name(), scene.present(old.type()), false, old.rest()));
    Signature changed =
        new Signature(own.typeParameters(), own.thisType(), parameters, own.result());
    return changed.equals(own) ? List.of() : table.as(Types.function(changed)).repairs();
  }

  @Override
  public boolean isShownFor(Conduit conduit) {
    return isDemanded(conduit, RELAYS);
  }

  /** Whether it is a parameter that every call asserts, before any test or change of it. */
  private boolean isDemanded(@Nullable Conduit conduit, int relays) {
    Node parameter = conduit == null ? null : conduit.parameter();
    if (conduit == null || parameter == null || relays < 0) {
      return false;
    }
    Node function = parameter.enclosingFunction();
    int firstChange =
        conduit.values().stream()
            .filter(it -> it.role() == Role.VALUE)
            .mapToInt(Node::end)
            .min()
            .orElse(Integer.MAX_VALUE);
    return conduit.reads().stream()
        .takeWhile(it -> it.start() < firstChange && !Expressions.isTestedForPresence(it))
        .filter(it -> it.enclosingFunction().equals(function))
        .filter(it -> Expressions.isAlwaysReached(it, function))
        .anyMatch(
            it ->
                scene.isChosen(new Choice.NonNull(it))
                    || (it.role() == Role.ARGUMENT
                        && isDemanded(conduits.filledBy(it), relays - 1)));
  }

  @Override
  public @Nullable List<Choice> assertOf(Node value, Type seen) {
    return SyntaxQuestions.outcomes(value).stream().anyMatch(SyntaxQuestions::isNothing)
            || scene.written(Slot.cast(value)) != null
        ? null
        : List.of(new Choice.NonNull(value));
  }
}
