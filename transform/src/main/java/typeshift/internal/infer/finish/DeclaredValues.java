package typeshift.internal.infer.finish;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.engine.Atom;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Known;
import typeshift.internal.infer.engine.Limits;
import typeshift.internal.infer.engine.Sort;
import typeshift.internal.infer.engine.Use;
import typeshift.internal.infer.heuristics.ForwardSlice;
import typeshift.internal.ir.Body;
import typeshift.internal.ir.Op;
import typeshift.internal.solution.Certainty;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/**
 * Chooses which of a place's values its type declares. What the code relies on goes before what can
 * get there: a value that it cannot use is cast once where it enters, and not at every use.
 */
final class DeclaredValues {

  private final Flow flow;
  private final Generics generics;

  private final Map<Cell, List<Atom>> declared = new HashMap<>();
  private final Map<Cell, Boolean> tolerant = new HashMap<>();

  DeclaredValues(Flow flow, Generics generics) {
    this.flow = flow;
    this.generics = generics;
  }

  static boolean isSoftAbsence(Atom atom) {
    return atom instanceof Known known && known.isSoft() && atom.is(Sort.NULLISH);
  }

  /** The values to declare. */
  List<Atom> atomsOf(Cell cell) {
    return cell.atoms().size() < 2 ? cell.atoms() : declared.computeIfAbsent(cell, this::choose);
  }

  private List<Atom> choose(Cell cell) {
    List<Atom> atoms = new ArrayList<>(cell.atoms());
    if (!cell.isVacant()) {
      atoms.removeIf(atom -> atom.is(Sort.NULLISH) && !keepsAbsence(cell, atom));
    }
    if (cell.holder != Cell.Holder.RESULT) {
      dropUnusable(atoms, cell);
    }
    restoreProven(atoms, cell);
    return atoms;
  }

  /** What the code was seen to work with stays, whatever it seems to need. */
  private void restoreProven(List<Atom> atoms, Cell cell) {
    int lost = flow.evidence.provenIn(cell) & (Sort.PRESENT | Sort.NULLISH);
    for (Atom kept : atoms) {
      lost &= ~kept.sort();
    }
    for (Atom atom : cell.atoms()) {
      if (!atom.isOpen() && Sort.meet(atom.sort(), lost)) {
        atoms.add(atom);
      }
    }
  }

  /** Leaves out the values that lack what the code takes from the cell, if others have it all. */
  void dropUnusable(Collection<Atom> atoms, Cell cell) {
    List<Atom> present =
        atoms.stream()
            .filter(atom -> !atom.is(Sort.NULLISH))
            .map(Typer::representative)
            .distinct()
            .toList();
    if (present.size() < 2
        || keepsCallersValues(cell)
        || present.stream().allMatch(atom -> atom.is(Sort.STRING))) {
      return;
    }
    List<Use> demands = new ArrayList<>();
    List<Use.Tested> tests = new ArrayList<>();
    for (ForwardSlice.Clue clue :
        ForwardSlice.of(
                cell,
                cell.holder == Cell.Holder.PROPERTY || cell.holder == Cell.Holder.ELEMENT ? 0 : 1)
            .clues()) {
      if (clue.use() instanceof Use.Tested test && clue.tier() == 0) {
        tests.add(test);
      }
      if (clue.isDemand()
          && Sort.within(Sort.PRESENT, clue.mask())
          && !clue.isDoomed()
          && !clue.readsBrand()
          && !isProbe(clue.use())) {
        demands.add(clue.use());
      }
    }
    List<Atom> usable =
        present.stream()
            .filter(atom -> !atom.isOpen() && demands.stream().allMatch(it -> serves(atom, it)))
            .toList();
    if (usable.isEmpty()
        && demands.size() >= Limits.USES_THAT_RULE_OUT
        && present.stream().anyMatch(it -> it.is(Sort.RECORD))) {
      atoms.removeIf(atom -> generics.isLost(atom) && tests.isEmpty());
    } else if (!usable.isEmpty()) {
      atoms.removeIf(
          atom ->
              !atom.is(Sort.NULLISH)
                  && !isWritten(atom, cell)
                  && tests.stream().noneMatch(it -> it.passed().holds(atom) || atom.isOpen())
                  && (generics.isLost(atom) ? !demands.isEmpty() : fails(atom, demands, cell)));
    }
  }

  /** A kind of value that the parameter's comment names is meant to be passed. */
  private boolean isWritten(Atom atom, Cell cell) {
    Type written = cell.holder == Cell.Holder.PARAMETER ? flow.written.of(cell.at) : null;
    return written != null
        && atom instanceof Known known
        && atom.is(Sort.PRIMITIVE)
        && Types.alternatives(written).contains(known.type());
  }

  private static boolean isProbe(Use use) {
    return use instanceof Use.Member member
        && (member.isWrite()
            || member.value().uses().stream()
                .anyMatch(it -> it instanceof Use.Probed || it instanceof Use.Tested));
  }

  private boolean fails(Atom atom, List<Use> demands, Cell cell) {
    List<Op> unmet =
        demands.stream()
            .filter(it -> !serves(Typer.representative(atom), it))
            .map(Use::op)
            .toList();
    return !atom.isOpen()
        && (unmet.size() >= Limits.USES_THAT_RULE_OUT
            || (cell.holder == Cell.Holder.PARAMETER
                && unmet.stream()
                    .anyMatch(op -> op.block().id() == 0 && op.body().node().contains(cell.at))));
  }

  private boolean serves(Atom atom, Use use) {
    if (use instanceof Use.Member member) {
      return member.op().index() >= 0
          || flow.heap.provides(atom, member.name())
          || flow.knowns.member(
                  flow.knowns.global(atom.is(Sort.FUNCTION) ? "Function" : "Object"), member.name())
              != null;
    } else if (use instanceof Use.Expects expects) {
      return isParsed(expects.op().node())
          || Sort.meet(atom.sort(), flow.knowns.admitted(expects.type()))
          || !atom.is(Sort.PRIMITIVE)
              && Sort.meet(flow.knowns.admitted(expects.type()), Sort.OBJECT);
    }
    return use instanceof Use.Called
        ? Sort.meet(atom.sort(), Sort.FUNCTION)
        : !atom.is(Sort.BOOLEAN | Sort.NUMBER | Sort.SYMBOL);
  }

  /** {@code parseInt(key)} asks for text, and takes a number as well. */
  private static boolean isParsed(Node call) {
    return call.is(Kind.CALL) && call.child(Role.CALLEE).text().matches("parse(Int|Float)");
  }

  /** An absence goes no further than the first place that does not declare it. */
  boolean keepsAbsence(Cell cell, Atom absence) {
    if (!isSoftAbsence(absence)) {
      return true;
    }
    for (Cell at : cell.trailOf(absence)) {
      boolean isPlace =
          at == cell
              || (at.holder != Cell.Holder.VALUE
                  && at.holder != Cell.Holder.VARIABLE
                  && at.originOf(absence) != null);
      if (isPlace && !isOffered(at) && !toleratesAbsence(at)) {
        return !ForwardSlice.of(cell, 0).probes(flow).isEmpty();
      }
    }
    return true;
  }

  boolean toleratesAbsence(Cell cell) {
    return tolerant.computeIfAbsent(
        cell,
        unused -> {
          ForwardSlice evidence = ForwardSlice.of(cell, 2);
          return evidence.probes(flow).stream().anyMatch(it -> it.tier() <= 1)
              || (evidence.tierOfUnguardedUse(flow) == Integer.MAX_VALUE
                  && cell.holder != Cell.Holder.ELEMENT);
        });
  }

  /**
   * A parameter that takes whatever callers pass, or a property that stores it, holds just that.
   */
  private boolean keepsCallersValues(Cell cell) {
    Atom anything = flow.net.primitive(Type.Primitive.UNKNOWN);
    return cell.holds(anything)
        && (cell.holder == Cell.Holder.PROPERTY
            || (cell.holder == Cell.Holder.PARAMETER && cell.basisOf(anything).gap == cell))
        && cell.basisOf(anything).certainty == Certainty.DEMANDED;
  }

  /** That the package counts on a result promises nothing to the other callers of its function. */
  private boolean isOffered(Cell cell) {
    Body body =
        cell.holder == Cell.Holder.RESULT && cell.at.kind().isFunction()
            ? flow.lowered(cell.at).bodyOf(cell.at)
            : null;
    return body != null && flow.frames.base(body).callable.isPublic;
  }
}
