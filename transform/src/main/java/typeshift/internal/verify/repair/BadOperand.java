package typeshift.internal.verify.repair;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import typeshift.internal.edit.Edits;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.plan.choice.Slot;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Algebra;
import typeshift.internal.types.Type;

/** An operator, a loop or a spread gets a type that it does not take: the operand is cast. */
final class BadOperand implements RepairRule {
  private static final int BOTH_SIDES = 2365;
  private static final Set<Integer> NAME_THE_TYPE = Set.of(2461, 2488, 2495, 2504, 2638);

  @Override
  public Set<Integer> codes() {
    return Set.of(
        2356,
        2358,
        2359,
        2362,
        2363,
        BOTH_SIDES,
        2407,
        2447,
        2461,
        2469,
        2488,
        2495,
        2504,
        2638,
        2698,
        2700,
        2731,
        7036);
  }

  @Override
  public void propose(Fault fault, Scene scene, List<Fix> fixes) {
    Node marked = fault.node();
    if (fault.code() == BOTH_SIDES && marked.children().size() == 2) {
      bothSides(marked, fault, scene, fixes);
      return;
    }
    if (marked.is(Kind.ARRAY_PATTERN)
        && Holder.isFree(marked.parent(), scene)
        && marked.parent().is(Kind.PARAMETER)) {
      fixes.add(
          Fix.annotate(
              Slot.value(marked.parent()),
              Objects.requireNonNull(new Demands(scene).pattern(marked))));
      return;
    }
    Node source =
        marked.role() == Role.TARGET && marked.is(Kind.ARRAY_PATTERN) ? marked.parent() : marked;
    Node operand = source != marked || source.is(Kind.SPREAD) ? source.find(Role.VALUE) : source;
    if (operand == null || !Expressions.is(operand)) {
      return;
    }
    String printed =
        NAME_THE_TYPE.contains(fault.code())
            ? fault.quoted(0)
            : fault.code() == 2407 ? fault.quoted(2) : "";
    Type seen = scene.seen(printed, operand);
    Demands demands = new Demands(scene);
    Type present = scene.present(seen);
    if (!present.equals(seen) && demands.suits(operand, present)) {
      fixes.add(Fix.nonNull(operand));
    }
    Type fitting = scene.narrow(scene.solved(operand), type -> demands.suits(operand, type));
    Casts.narrow(operand, seen, type -> demands.suits(operand, type), scene, fixes);
    Casts.add(operand, seen, fitting, scene, fixes);
    Type needed =
        fault.code() == 2731 || fault.code() == 2469 ? Type.Primitive.STRING : demands.of(operand);
    if (fault.code() == 2358 && Edits.canCast(operand)) {
      fixes.add(Fix.cast(operand, Type.Primitive.UNKNOWN));
    }
    Casts.add(operand, seen, needed, scene, fixes);
  }

  private static void bothSides(Node operation, Fault fault, Scene scene, List<Fix> fixes) {
    List<Node> operands = operation.children();
    List<Type> seen =
        List.of(
            scene.seen(fault.quoted(1), operands.get(0)),
            scene.seen(fault.quoted(2), operands.get(1)));
    Algebra algebra = scene.algebra();
    List<Type> kinds =
        new ArrayList<>(
            List.of(Type.Primitive.NUMBER, Type.Primitive.STRING, Type.Primitive.BIGINT));
    if (operation.text().startsWith("+")) {
      // Beside a string, tsc would have taken anything.
      kinds.remove(Type.Primitive.STRING);
    }
    // The kind that inference sees on both sides is the likeliest.
    kinds.sort(
        Comparator.comparingLong(
            kind ->
                -operands.stream()
                    .map(scene::solved)
                    .filter(it -> Scene.isKnown(it) && algebra.isAssignable(it, kind))
                    .count()));
    kinds.sort(
        Comparator.comparingLong(
            kind -> seen.stream().filter(it -> !algebra.isComparable(it, kind)).count()));
    for (Type kind : kinds) {
      List<Choice> repairs = new ArrayList<>();
      Fix.Cost cost = Fix.Cost.CAST;
      for (int side = 0; side < 2; side++) {
        List<Fix> casts = new ArrayList<>();
        // Where tsc's type cannot be read, inference's stands in, and tsc did not take it.
        boolean isRead = scene.read(fault.quoted(side + 1), operands.get(side)) != null;
        if (!isRead
            || !Scene.isKnown(seen.get(side))
            || !algebra.isAssignable(seen.get(side), kind)) {
          Casts.add(operands.get(side), seen.get(side), kind, scene, casts);
        }
        if (!casts.isEmpty()) {
          repairs.addAll(casts.get(0).repairs());
          cost = Collections.max(List.of(cost, casts.get(0).cost()));
        }
      }
      fixes.add(new Fix(cost, repairs));
    }
  }
}
