package typeshift.internal.infer.heuristics;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import typeshift.internal.infer.engine.Limits;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.PropertySlot;
import typeshift.internal.infer.engine.Use;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;
import typeshift.internal.solution.Cause;
import typeshift.internal.types.Type;

/**
 * Guesses a tagged union where the code handles each value of a tag and uses the object in no other
 * case.
 */
record Variants(Guess guess, List<ForwardSlice.Clue> clues) {

  /** False if the uses do not fall apart so. */
  boolean explain() {
    Map<Type, Use.Tagged> cases = new LinkedHashMap<>();
    Use.Tagged last = null;
    for (ForwardSlice.Clue clue : clues) {
      if (clue.tier() == 0
          && clue.use() instanceof Use.Tagged test
          && (last == null || last.name().equals(test.name()))) {
        cases.putIfAbsent(test.tag(), test);
        last = last == null || test.op().id() > last.op().id() ? test : last;
      }
    }
    if (last == null
        || cases.size() < 2
        || cases.size() > (isDispatch(last) ? Limits.MEMBERS_OF_TABLE : Limits.GUESSED_VARIANTS)
        || (!isDispatch(last) && isUsedOtherwise(last))
        || !differ(cases.values())) {
      return false;
    }

    cases.values().forEach(this::add);
    return true;
  }

  /** Beside the variants that callers pass, adds those of the cases that none of them reaches. */
  boolean addUnmet() {
    List<Obj> passed = guess.gap.cell().objects(Obj.Form.PLAIN);
    List<Use.Tagged> unmet = new ArrayList<>();
    for (ForwardSlice.Clue clue : clues) {
      if (clue.tier() == 0
          && clue.use() instanceof Use.Tagged test
          && test.passed().isVacant()
          && unmet.stream().noneMatch(it -> it.tag().equals(test.tag()))
          && !MemberUses.of(ForwardSlice.of(test.passed(), 1).clues()).isEmpty()) {
        unmet.add(test);
      }
    }
    if (passed.size() < 2 || unmet.size() > Limits.GUESSED_VARIANTS) {
      return false;
    }
    unmet.forEach(this::add);
    return !unmet.isEmpty();
  }

  private void add(Use.Tagged test) {
    Obj variant = guess.newObject(Obj.Form.PLAIN);
    if (variant != null) {
      variant.isVariant = true;
      PropertySlot tag = guess.flow.heap.slot(variant, test.name(), test.op().node());
      guess.flow.net.add(tag.stored, guess.flow.knowns.soft(test.tag()));
      tag.stored.reason = new Cause(test.op().node(), "it is compared with this tag");
      guess.flow.heap.demand(tag);
    }
  }

  private static boolean isDispatch(Use.Tagged test) {
    return test.op().is(Code.CALL);
  }

  /** Whether the object that has none of the tags is still used. */
  private boolean isUsedOtherwise(Use.Tagged last) {
    for (Op side : last.op().operand(0).users()) {
      if (side.is(Code.NARROW)
          && side.test().equals(last.op().test().negated())
          && !side.block().isDoomed()) {
        return !side.users().isEmpty()
            && side.users().stream().anyMatch(it -> !it.is(Code.PHI) && !it.block().isDoomed());
      }
    }
    return false;
  }

  private static boolean differ(Collection<Use.Tagged> cases) {
    return cases.stream()
            .map(it -> MemberUses.of(ForwardSlice.of(it.passed(), 1).clues()).names())
            .distinct()
            .count()
        > 1;
  }
}
