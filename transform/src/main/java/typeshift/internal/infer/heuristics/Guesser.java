package typeshift.internal.infer.heuristics;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.constraints.Frame;
import typeshift.internal.infer.constraints.Gap;
import typeshift.internal.infer.engine.Atom;
import typeshift.internal.infer.engine.Callable;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Known;
import typeshift.internal.infer.engine.Limits;
import typeshift.internal.infer.engine.Sort;
import typeshift.internal.infer.engine.Stage;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Type;

/** Fills each gap, at the first stage at which the evidence for it is good enough. */
public final class Guesser {

  private final Flow flow;
  private final Guess.Context context;
  private final Boundary boundary;
  private @Nullable Set<String> calledNames;

  /** A guesser that also decides the types of the flow's helpers. */
  public Guesser(Flow flow, Unknowns unknowns, Boundary boundary) {
    this.flow = flow;
    this.boundary = boundary;
    this.context = new Guess.Context(flow, new Lookalikes(flow), unknowns, boundary);
    flow.helpers.onCopied(new Agreement(flow, unknowns, boundary)::decide);
  }

  /** Takes on a gap. */
  public void fill(Gap gap) {
    Callable owner = gap.owner();
    boolean isParameter = gap.kind() == Gap.Kind.PARAMETER || gap.kind() == Gap.Kind.SELF;
    if (!isParameter || owner == null) {
      later(gap.kind() == Gap.Kind.CONTENTS ? Stage.UNWRITTEN : Stage.DATA, gap, this::byDemands);
      if (owner != null && gap.depth() > 0 && gap.cell().holder == Cell.Holder.VALUE) {
        later(Stage.TOP_UP, gap, it -> topUpPart(it, owner));
      }
    } else if (!flow.helpers.isCopy(owner)) {
      later(Stage.ENTRY, gap, it -> asEntry(it, owner));
      later(Stage.PUBLIC_TOP_UP, gap, it -> topUpIfPublic(it, owner));
    }
  }

  private void later(Stage stage, Gap gap, Consumer<Gap> step) {
    flow.net.later(stage, gap.cell().at, () -> step.accept(gap));
  }

  private void asEntry(Gap gap, Callable owner) {
    if (owner.sites.isEmpty() && !mayBeCalled(owner)) {
      byDemands(gap);
    } else if (gap.cell().isVacant()) {
      boolean isCallback = !owner.sites.isEmpty() || isHandedOn(owner);
      later(isCallback ? Stage.UNCALLED_BACK : Stage.UNCALLED, gap, this::byDemands);
    }
  }

  /** Whether a call may yet turn out to reach the function, once other gaps are filled. */
  private boolean mayBeCalled(Callable function) {
    if (calledNames == null) {
      calledNames = new HashSet<>();
      for (Frame frame : flow.frames.bases()) {
        for (Op op : frame.body.ops()) {
          if (op.is(Code.CALL) && op.name() != null) {
            calledNames.add(op.name());
          }
        }
      }
    }
    return isHandedOn(function) || calledNames.contains(function.result.name);
  }

  private boolean isHandedOn(Callable function) {
    Node node = function.result.at;
    Node name = node.is(Kind.FUNCTION_DECLARATION) ? node.find(Role.NAME) : null;
    Symbol symbol = name == null ? null : flow.program.symbolOf(name);
    return node.role() == Role.ARGUMENT
        || (symbol != null
            && !symbol.references().isEmpty()
            && symbol.references().stream()
                .allMatch(it -> it.role() == Role.ARGUMENT || it.role() == Role.CALLEE));
  }

  private Guess guess(Gap gap, int tiers) {
    return new Guess(context, gap, ForwardSlice.of(gap.cell(), tiers));
  }

  private boolean waitsForAgreement(Gap gap) {
    return gap.kind() == Gap.Kind.PARAMETER
        && gap.owner() != null
        && flow.helpers.isUndecided(gap.owner());
  }

  private void byDemands(Gap gap) {
    if (gap.cell().isVacant()
        && (waitsForAgreement(gap) || !guess(gap, Limits.TIERS_FOR_GUESS).byDemands())) {
      later(
          gap.kind() == Gap.Kind.PART && gap.cell().holder == Cell.Holder.RESULT
              ? Stage.UNWRITTEN
              : Stage.WEAK,
          gap,
          this::again);
    }
  }

  /**
   * A result can get further once overloads are chosen, and should be known before its callbacks.
   */
  private void again(Gap gap) {
    boolean isResult = gap.kind() == Gap.Kind.PART && gap.cell().holder == Cell.Holder.RESULT;
    if (!isResult) {
      byHints(gap);
    } else if (gap.cell().isVacant() && !guess(gap, Limits.TIERS_FOR_GUESS).byDemands()) {
      later(Stage.WEAK, gap, this::byHints);
    }
  }

  private void byHints(Gap gap) {
    if (gap.cell().isVacant()) {
      Guess guess = guess(gap, Limits.TIERS_FOR_GUESS);
      if (!guess.byDemands() && !guess.byHints(false)) {
        later(Stage.NAMED, gap, this::byName);
      }
    }
  }

  private void byName(Gap gap) {
    if (gap.cell().isVacant()) {
      Guess guess = guess(gap, Limits.TIERS_FOR_GUESS);
      if (!guess.byDemands() && !guess.byHints(true)) {
        later(Stage.OPEN, gap, this::asOpen);
      }
    }
  }

  private void asOpen(Gap gap) {
    if (gap.cell().isVacant()) {
      Guess guess = guess(gap, Limits.TIERS_FOR_GUESS);
      if (!guess.byDemands() && !guess.byHints(true)) {
        guess.asOpen();
      }
    }
  }

  /** What callers outside may pass goes first, since it may explain the tests further in. */
  private void topUpIfPublic(Gap gap, Callable owner) {
    if (boundary.isExported(owner)) {
      topUp(gap, owner);
    } else {
      later(Stage.TOP_UP, gap, it -> topUp(it, owner));
    }
  }

  private void topUp(Gap gap, Callable owner) {
    if (gap.cell().sorts() == Sort.NULL && Words.suggestsError(gap.cell().name)) {
      flow.emitter.emit(flow.knowns.global("Error"), gap.cell());
    }
    if (waitsForAgreement(gap)) {
      later(Stage.WEAK, gap, it -> topUp(it, owner));
      return;
    }
    boolean isDeclared =
        gap.cell().at.find(Role.TYPE) != null && flow.written.of(gap.cell().at) != null;
    boolean isLibrarys =
        !owner.sites.isEmpty() && owner.sites.stream().allMatch(it -> it.isImplied);
    if (!gap.cell().isVacant() && !isDeclared && !isLibrarys && gap.kind() == Gap.Kind.PARAMETER) {
      boolean isPublic = boundary.isExported(owner);
      guess(gap, isPublic ? 2 : 0).topUp(isPublic);
    }
  }

  /**
   * What the code itself puts into a caller's object is not all that the caller may have put there.
   */
  private void topUpPart(Gap gap, Callable owner) {
    if (!gap.cell().isVacant() && gap.cell().reason == null && boundary.isExported(owner)) {
      guess(gap, 2).topUp(false);
      for (Atom atom : List.copyOf(gap.cell().atoms())) {
        if (atom instanceof Known it && it.isSoft() && it.type() instanceof Type.Literal literal) {
          flow.net.add(gap.cell(), flow.knowns.of(literal.base()));
        }
      }
    }
  }
}
