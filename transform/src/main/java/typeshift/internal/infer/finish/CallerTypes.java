package typeshift.internal.infer.finish;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.constraints.Written;
import typeshift.internal.infer.engine.Atom;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Known;
import typeshift.internal.infer.engine.Limits;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.Sort;
import typeshift.internal.infer.engine.Use;
import typeshift.internal.infer.heuristics.ForwardSlice;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;
import typeshift.internal.ir.Test;
import typeshift.internal.syntax.Kind;
import typeshift.internal.types.Type;

/** What other packages may pass and will find, where that differs from what the project does. */
final class CallerTypes {

  private final Typer typer;
  private final Flow flow;

  CallerTypes(Typer typer) {
    this.typer = typer;
    this.flow = typer.flow;
  }

  /** Adds the kinds that the functions further in ask for, and drops those that they throw on. */
  void adjust(Op parameter, Set<Atom> atoms) {
    Type written = flow.written.of(parameter.node());
    if (written != null && !Written.isVague(written)) {
      addUnwrapped(parameter, atoms);
      return;
    }
    Cell cell = flow.frames.cell(parameter);
    // An array that a run saw says nothing of which others the code takes.
    List<Atom> own = atoms.stream().filter(it -> !flow.evidence.isOnlyShown(cell, it)).toList();
    int lacking = (Sort.PRIMITIVE | Sort.ARRAY) & ~sortsOf(own);
    takenFurtherIn(cell, Limits.TIERS_FOR_CALLERS).stream()
        .filter(it -> it.is(lacking))
        .forEach(atoms::add);
    if (typer.isForCallers() && Sort.meet(cell.sorts(), Sort.RECORD)) {
      // The copy that the body puts in the parameter's place is nothing that callers pass.
      atoms.removeIf(it -> it instanceof Obj copy && !copy.copies.isEmpty() && !cell.holds(copy));
    }
    List<ForwardSlice.Clue> clues = ForwardSlice.of(cell, Limits.TIERS_FOR_CALLERS).clues();
    int limit =
        clues.stream()
            .filter(it -> it.isDemand() && Sort.within(Sort.PRESENT, it.mask()) && !it.isDoomed())
            .mapToInt(ForwardSlice.Clue::tier)
            .min()
            .orElse(Limits.TIERS_FOR_CALLERS);
    int refused = 0;
    int asked = 0;
    for (ForwardSlice.Clue clue : clues) {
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

  /** Whether a property's only absence is a placeholder that is replaced before callers see it. */
  boolean onlyStartsEmpty(List<Op> writes) {
    if (writes.size() < 2 || !writes.stream().allMatch(it -> it.is(Code.WRITE))) {
      return false;
    }
    List<Op> absent =
        writes.stream()
            .filter(it -> Sort.meet(flow.frames.cell(it.operand(1)).sorts(), Sort.NULLISH))
            .toList();
    return absent.size() == 1
        && writes.stream()
            .anyMatch(
                it ->
                    it.block() == absent.get(0).block()
                        && it.id() > absent.get(0).id()
                        && it.operand(0).origin() == absent.get(0).operand(0).origin());
  }

  private static int sortsOf(Collection<Atom> atoms) {
    return atoms.stream()
        .filter(it -> !it.isOpen())
        .mapToInt(Atom::sort)
        .reduce(0, (a, b) -> a | b);
  }

  /** What all the parameters take that this one is handed to, if that is all that it is for. */
  private List<Atom> takenFurtherIn(Cell parameter, int steps) {
    if (steps == 0
        || ForwardSlice.of(parameter, 0).clues().stream()
            .anyMatch(it -> !(it.use() instanceof Use.Probed))) {
      return List.of();
    }
    List<Atom> all = new ArrayList<>();
    int shared = Sort.PRESENT;
    List<Cell> reached = new ArrayList<>(List.of(parameter));
    for (int i = 0; i < reached.size() && i < Limits.CELLS_TO_INNER_PARAMETER; i++) {
      for (Cell.Edge edge : reached.get(i).edges()) {
        Cell next = edge.to();
        if (next.holder == Cell.Holder.PARAMETER && next.at.is(Kind.PARAMETER)) {
          List<Atom> taken = new ArrayList<>(typer.places.atomsOf(next));
          // An array of another caller may have got there only because inference mixed two things
          // up.
          taken.removeIf(it -> it.is(Sort.ARRAY));
          taken.addAll(typer.signatures.assignedTo(next.at));
          taken.addAll(takenFurtherIn(next, steps - 1));
          shared &= sortsOf(taken);
          all.addAll(taken);
        } else if (next.holder != Cell.Holder.VALUE && next.holder != Cell.Holder.VARIABLE) {
          return List.of();
        } else if (!reached.contains(next)) {
          reached.add(next);
        }
      }
    }
    int sorts = shared;
    return all.stream().filter(it -> it.is(sorts)).distinct().toList();
  }

  private static boolean isOnArgument(Use.Tested test) {
    return test.op().origin().is(Code.PARAMETER) && test.op().test().form() != Test.Form.EQUALS;
  }

  private void addPassing(Use.Tested test, int mask, Set<Atom> atoms) {
    Atom kind = test.kind();

    if (kind != null) {
      if (Sort.meet(kind.sort(), mask)
          && atoms.stream().noneMatch(it -> flow.predicates.isOfKind(it, kind))) {
        atoms.add(kind);
      }
    } else if (!Sort.meet(test.sorts(), sortsOf(atoms) & Sort.PRESENT)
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
    if (wraps) {
      for (Atom atom : List.copyOf(atoms)) {
        if (atom instanceof Obj list && list.is(Obj.Form.ARRAY) && list.entries != null) {
          atoms.addAll(list.entries.seen.atoms());
        } else if (atom instanceof Known known && known.type() instanceof Type.ArrayOf list) {
          atoms.add(flow.knowns.of(list.element()));
        }
      }
    }
  }
}
