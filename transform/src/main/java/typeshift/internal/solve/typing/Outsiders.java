package typeshift.internal.solve.typing;

import java.util.List;
import java.util.Set;
import typeshift.internal.lower.Code;
import typeshift.internal.lower.Op;
import typeshift.internal.lower.Test;
import typeshift.internal.solve.flow.Flow;
import typeshift.internal.solve.flow.Written;
import typeshift.internal.solve.guess.Evidence;
import typeshift.internal.solve.net.Atom;
import typeshift.internal.solve.net.Known;
import typeshift.internal.solve.net.Obj;
import typeshift.internal.solve.net.Sort;
import typeshift.internal.solve.net.Use;
import typeshift.internal.types.Type;

/** Widens a parameter from what the project passes to what its function copes with. */
record Outsiders(Flow flow) {
  private static final int TIERS = 5;

  /** Adds the kinds that the functions further in ask for, and drops those that they throw on. */
  void adjust(Op parameter, Set<Atom> atoms) {
    Type written = flow.written.of(parameter.node());
    if (written != null && !Written.isVague(written)) {
      addUnwrapped(parameter, atoms);
      return;
    }
    List<Evidence.Clue> clues = Evidence.of(flow.frames.cell(parameter), TIERS).clues();
    int limit =
        clues.stream()
            .filter(it -> it.isDemand() && Sort.within(Sort.PRESENT, it.mask()) && !it.isDoomed())
            .mapToInt(Evidence.Clue::tier)
            .min()
            .orElse(TIERS);
    int refused = 0;
    int asked = 0;
    for (Evidence.Clue clue : clues) {
      if (clue.use() instanceof Use.Tested test
          && clue.tier() <= limit
          && isOnArgument(test)
          && !clue.isDoomed()) {
        asked |= test.sorts();
        refused |= test.survivesFailing() ? 0 : clue.mask();
        addPassing(test, clue.mask(), atoms);
      }
    }
    int dropped = refused & ~asked & Sort.PRIMITIVE;
    if (atoms.stream().anyMatch(atom -> !atom.is(dropped | Sort.NULLISH))) {
      atoms.removeIf(atom -> atom.is(dropped));
    }
    addUnwrapped(parameter, atoms);
  }

  private static boolean isOnArgument(Use.Tested test) {
    return test.op().origin().is(Code.PARAMETER) && test.op().test().form() != Test.Form.EQUALS;
  }

  private void addPassing(Use.Tested test, int mask, Set<Atom> atoms) {
    Atom kind = test.kind();
    int present =
        atoms.stream().filter(it -> !it.isOpen()).mapToInt(Atom::sort).reduce(0, (a, b) -> a | b);
    if (kind != null) {
      if (Sort.meet(kind.sort(), mask)
          && atoms.stream().noneMatch(it -> flow.predicates.isOfKind(it, kind))) {
        atoms.add(kind);
      }
    } else if (!Sort.meet(test.sorts(), present & Sort.PRESENT)
        && Integer.bitCount(test.sorts() & Sort.PRIMITIVE) <= 1) {
      test.passed().atoms().stream().filter(it -> it.is(mask & Sort.PRESENT)).forEach(atoms::add);
    }
  }

  /** A function that wraps what is no array into one takes a single element too. */
  private void addUnwrapped(Op parameter, Set<Atom> atoms) {
    boolean wraps =
        parameter.users().stream()
            .filter(side -> side.is(Code.NARROW) && !side.test().holds())
            .flatMap(side -> side.users().stream())
            .anyMatch(user -> user.is(Code.NEW_ARRAY) && user.operands().size() == 1);
    if (wraps && atoms.stream().allMatch(atom -> atom.is(Sort.ARRAY | Sort.NULLISH))) {
      for (Atom atom : List.copyOf(atoms)) {
        if (atom instanceof Obj list && list.entries != null) {
          atoms.addAll(list.entries.seen.atoms());
        } else if (atom instanceof Known known && known.type() instanceof Type.ArrayOf list) {
          atoms.add(flow.knowns.of(list.element()));
        }
      }
    }
  }
}
