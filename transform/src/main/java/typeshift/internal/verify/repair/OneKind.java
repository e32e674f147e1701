package typeshift.internal.verify.repair;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.plan.choice.Slot;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** That a value, if it is there, has a type. */
record OneKind(Type kind, Scene scene, Conduits conduits) implements Narrowness {
  /** How many conduits further on a test of the value is looked for. */
  private static final int REACH = 4;

  @Override
  public boolean holdsOf(Type type) {
    Type present = scene.present(type);
    return present == Type.Primitive.NEVER
        || (Scene.isKnown(present) && scene.algebra().isAssignable(present, kind));
  }

  @Override
  public boolean implies(Claim claim) {
    return claim.chain().size() == 1 && scene.algebra().isAssignable(kind, claim.type());
  }

  @Override
  public boolean mindsLeftOperand() {
    return true;
  }

  @Override
  public @Nullable List<Choice> narrow(Conduit conduit) {
    Type held = conduit.holder().type();
    if (conduit.isInferred()) {
      return List.of();
    }
    return (conduit.isOpen() && !isDemandedByAllUses(conduit))
            || (held == Type.Primitive.UNKNOWN ? !isShownFor(conduit) : !Scene.isKnown(held))
            || Writable.mentionsVariable(held)
            || !scene.algebra().isAssignable(kind, held)
        ? null
        : conduit
            .holder()
            .as(isUnset(conduit) ? Kinds.orUndefined(kind) : withAbsenceOf(held))
            .repairs();
  }

  /** Whether it is a member that is cast wherever it is used, whoever fills it. */
  private boolean isDemandedByAllUses(Conduit conduit) {
    return conduit.declaration() == null
        && isShownFor(conduit)
        && conduit.reads().stream()
            .map(it -> Conduits.outletOf(it).unparenthesized())
            .map(it -> scene.written(Slot.cast(it)))
            .allMatch(it -> it != null && holdsOf(it));
  }

  /** Whether it is {@code unknown}, and the code asks if it has a value yet. */
  private static boolean isUnset(Conduit conduit) {
    return conduit.holder().type() == Type.Primitive.UNKNOWN
        && conduit.reads().stream().anyMatch(Expressions::isTestedForPresence);
  }

  private Type withAbsenceOf(Type type) {
    return Types.union(kind, Types.filter(scene.algebra().unfold(type), Kinds::isNullish));
  }

  @Override
  public boolean isShownFor(Conduit conduit) {
    return !isDoubted(conduit, REACH, new HashSet<>());
  }

  /** Whether the code asks for the kind of what the conduit holds, or takes it for another. */
  private boolean isDoubted(@Nullable Conduit conduit, int reach, Set<Conduit> visited) {
    if (conduit == null || reach == 0 || !visited.add(conduit)) {
      return false;
    }
    for (Node read : conduit.reads()) {
      Type cast = scene.written(Slot.cast(read));
      if (Expressions.isAskedItsKind(read)
          || read.withParentheses().parent().is(Kind.SWITCH)
          || (cast != null && !scene.algebra().isAssignable(kind, cast))
          || isDoubted(conduits.filledBy(read), reach - 1, visited)) {
        return true;
      }
    }
    return false;
  }

  @Override
  public @Nullable List<Choice> assertOf(Node value, Type seen) {
    boolean isPlausible =
        SyntaxQuestions.outcomes(value).stream()
            .allMatch(
                it ->
                    holdsOf(scene.solved(it))
                        || (!SyntaxQuestions.isFresh(it)
                            && scene
                                .algebra()
                                .isComparable(scene.present(scene.solved(it)), kind)));
    boolean isThere = scene.isChosen(new Choice.NonNull(value));
    return isPlausible && scene.algebra().calls(kind).isEmpty()
        ? List.of(
            new Choice.Cast(value, List.of(isThere ? kind : withAbsenceOf(seen))),
            new Choice.Unasserted(value))
        : null;
  }
}
