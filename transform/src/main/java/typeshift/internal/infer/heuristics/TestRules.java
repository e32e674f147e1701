package typeshift.internal.infer.heuristics;

import java.util.List;
import java.util.stream.Stream;
import typeshift.internal.infer.constraints.Gap;
import typeshift.internal.infer.engine.Atom;
import typeshift.internal.infer.engine.Callable;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Known;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.Sort;
import typeshift.internal.infer.engine.Use;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;
import typeshift.internal.ir.Test;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Type;

/** What the code's own tests of a value say about its kinds. */
record TestRules(Guess guess) {
  /**
   * Whether what fails all tests is just handed on, or the tests are all that the function does.
   */
  boolean takesAnything() {
    Callable owner = guess.gap.owner();
    boolean isPredicate =
        owner != null
            && guess.gap.kind() == Gap.Kind.PARAMETER
            && owner.result.sorts() == Sort.BOOLEAN
            && guess.evidence.clues.stream()
                .noneMatch(it -> it.isDemand() && it.mask() == Sort.ALL);
    return guess.gap.kind() != Gap.Kind.CONTENTS
        && Sort.meet(guess.remaining, Sort.PRIMITIVE)
        && (isPredicate
            || isNestedList()
            || Integer.bitCount(guess.evidence.keptSorts & guess.remaining & Sort.PRIMITIVE) > 2);
  }

  /** Whether it is an element that may be a list again, and so must end in something else. */
  boolean isNestedList() {
    return guess.gap.cell().holder == Cell.Holder.ELEMENT
        && guess.found.stream().allMatch(it -> it.is(Sort.ARRAY));
  }

  /** Takes the kinds that the code asks for, as long as it has not relied on one kind before. */
  boolean takeTests(boolean onlyUnmet) {
    int limit = Integer.MAX_VALUE;
    for (ForwardSlice.Clue clue : guess.evidence.clues) {
      boolean isWide =
          clue.isDemand() && Sort.within(Sort.PRESENT, clue.mask()) && !clue.isDoomed();
      if (isWide || clue.use() instanceof Use.Tested) {
        limit = Math.min(limit, clue.tier() + (isWide ? 0 : 1));
      }
    }
    for (ForwardSlice.Peer peer : guess.evidence.peers) {
      limit = Math.min(limit, peer.isTelling() ? peer.tier() : Math.max(0, peer.tier() - 1));
    }
    boolean any = false;
    for (ForwardSlice.Clue clue : guess.evidence.clues) {
      if (clue.use() instanceof Use.Tested test
          && clue.tier() <= limit
          && Sort.meet(test.sorts(), clue.mask())) {
        if (clue.isDoomed()) {
          guess.remaining &= test.kind() == null && clue.tier() == 0 ? ~test.sorts() : Sort.ALL;
        } else if (!onlyUnmet || test.passed().isVacant()) {
          any = true;
          take(test, test.sorts() & clue.mask());
        }
      }
    }
    return any;
  }

  private void take(Use.Tested test, int sorts) {
    guess.because(Heuristic.TESTED, test.op().node());
    Atom kind = test.kind();
    if (kind != null) {
      (kind.is(Sort.PRIMITIVE) ? guess.literals : guess.found).add(kind);
      // An error of another code is thrown on, and is no wrong input.
      guess.isClosed |= kind.is(Sort.STRING) && !test.survivesFailing() && !rethrows(test);
      return;
    }
    if (Integer.bitCount(sorts & Sort.PRIMITIVE) > 3) {
      return;
    }

    Sort.primitives(sorts & guess.remaining)
        .forEach(type -> guess.found.add(guess.flow.knowns.of(type)));
    if (Sort.meet(sorts, Sort.RECORD)) {
      guess.isObject = true;
    } else if (Sort.meet(sorts & guess.remaining, Sort.ARRAY)) {
      guess.array();
    } else if (Sort.meet(sorts & guess.remaining, Sort.FUNCTION)) {
      guess.object(Obj.Form.FUNCTION);
    } else if (Sort.meet(sorts & guess.remaining, Sort.PROMISE)) {
      guess.type(guess.flow.knowns.global("Promise"));
    }
    // A comparison with one number leaves all other numbers, and "object" leaves its kinds.
    if (test.op().test().form() != Test.Form.EQUALS) {
      guess.remaining &= ~(Sort.meet(sorts, Sort.RECORD) ? sorts & Sort.PRIMITIVE : sorts);
    }
  }

  private static boolean rethrows(Use.Tested test) {
    Op read = test.op().origin();
    return read.is(Code.READ) && read.operand(0).origin().is(Code.CAUGHT);
  }

  /** Whether it is compared with null and with false, two ways to say that there is no object. */
  boolean asksOnlyForNothing() {
    List<ForwardSlice.Clue> clues = guess.evidence.clues;
    Type no = new Type.Literal(Type.Primitive.BOOLEAN, "false");
    List<Use.Tested> tests =
        clues.stream()
            .map(ForwardSlice.Clue::use)
            .filter(Use.Tested.class::isInstance)
            .map(Use.Tested.class::cast)
            .toList();
    return !tests.isEmpty()
        && tests.stream()
            .allMatch(it -> it.kind() instanceof Known known && known.type().equals(no))
        && clues.stream().noneMatch(ForwardSlice.Clue::isDemand)
        && clues.stream().anyMatch(it -> it.use() instanceof Use.Probed probe && probe.byTruth())
        && clues.stream()
            .anyMatch(it -> it.use() instanceof Use.Probed probe && probe.sorts() == Sort.NULL);
  }

  void takeProbes() {
    for (ForwardSlice.Clue clue : guess.evidence.probes(guess.flow)) {
      Use.Probed probe = (Use.Probed) clue.use();
      boolean isExplained =
          clue.cell() != guess.gap.cell() && Sort.meet(clue.cell().sorts(), Sort.NULLISH);
      // Zero and the empty string explain a test too, where other files show what they pass.
      int sorts = guess.gap.cell().sorts();
      boolean isFlag =
          probe.byTruth()
              && (sorts == Sort.BOOLEAN
                  || ((sorts == Sort.NUMBER || sorts == Sort.STRING) && isCalledFromOtherFile()))
              && guess.gap.cell().reason == null;
      if ((!isExplained || (probe.byTruth() && guess.isFlag())) && !isFlag && clue.tier() <= 1) {
        Sort.primitives(probe.byTruth() ? Sort.UNDEFINED : probe.sorts() & clue.mask())
            .forEach(type -> guess.found.add(guess.flow.knowns.of(type)));
      }
    }
  }

  private boolean isCalledFromOtherFile() {
    Callable owner = guess.gap.owner();
    return owner != null
        && owner.sites.stream().anyMatch(it -> it.op.node().file() != owner.result.at.file());
  }

  /** Whether it is taken apart by computed keys if it is an object, and else is a leaf. */
  boolean walksData(List<ForwardSlice.Clue> clues) {
    return guess.isObject
        && clues.stream()
            .anyMatch(it -> it.use() instanceof Use.Keyed && !Sort.meet(it.mask(), Sort.NUMBER))
        && clues.stream()
            .anyMatch(
                it ->
                    it.use() instanceof Use.Tested test
                        && Sort.meet(test.sorts(), Sort.RECORD)
                        && test.kind() == null
                        && test.survivesFailing())
        && clues.stream()
            .noneMatch(
                it ->
                    it.tier() == 0
                        && it.use() instanceof Use.Member
                        && Sort.meet(it.mask(), Sort.NUMBER));
  }

  /**
   * Whether an option that is off, one that is just on, and one of the tested kind each go their
   * own way.
   *
   * <pre>
   * if (!options.fields) return;  names = Array.isArray(options.fields) ? options.fields : all();
   * </pre>
   */
  boolean switchesOn() {
    List<ForwardSlice.Clue> near =
        guess.evidence.clues.stream()
            .filter(it -> it.tier() == 0 && Sort.meet(it.mask(), Sort.BOOLEAN))
            .toList();
    List<Op> probes =
        near.stream()
            .filter(it -> it.use() instanceof Use.Probed probe && probe.byTruth())
            .map(it -> it.use().op())
            .toList();
    return guess.gap.kind() == Gap.Kind.PART
        && Sort.meet(guess.remaining, Sort.BOOLEAN)
        && !Sort.meet(guess.evidence.keptSorts, Sort.BOOLEAN)
        && near.stream().noneMatch(ForwardSlice.Clue::isDemand)
        && near.stream()
            .anyMatch(
                it ->
                    it.use() instanceof Use.Tested test
                        && test.survivesFailing()
                        && actsOnFailing(test)
                        && probes.stream().anyMatch(probe -> isEarlierCondition(probe, test.op())));
  }

  private static boolean actsOnFailing(Use.Tested test) {
    return test.op().operand(0).users().stream()
        .filter(it -> it.is(Code.NARROW) && it.test().equals(test.op().test().negated()))
        .flatMap(
            side ->
                Stream.concat(
                    Stream.of(side.block()),
                    side.block().successors().stream().filter(it -> it.predecessors().size() == 1)))
        .anyMatch(block -> block.ops().stream().anyMatch(op -> op.is(Code.CALL)));
  }

  private static boolean isEarlierCondition(Op probe, Op test) {
    Node condition =
        probe.node().role() == Role.TEST
            ? probe.node()
            : probe.node().enclosing(it -> it.role() == Role.TEST);
    return probe.body() == test.body() && condition.end() < test.node().start();
  }
}
