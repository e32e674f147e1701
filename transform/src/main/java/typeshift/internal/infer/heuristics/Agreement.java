package typeshift.internal.infer.heuristics;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.infer.constraints.Arguments;
import typeshift.internal.infer.constraints.FetchWrappers;
import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.constraints.Frame;
import typeshift.internal.infer.constraints.Helpers;
import typeshift.internal.infer.constraints.RowKeys;
import typeshift.internal.infer.engine.Atom;
import typeshift.internal.infer.engine.Callable;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.Site;
import typeshift.internal.infer.engine.Sort;
import typeshift.internal.infer.engine.Use;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;
import typeshift.internal.solution.Cause;
import typeshift.internal.types.Type;

/**
 * Gives a helper the types of its callers' arguments where they agree. A parameter on which they
 * differ is left to be guessed, and so becomes generic if the helper only passes it through.
 */
record Agreement(Flow flow, Unknowns unknowns, Boundary boundary) {
  void decide(Frame helper, List<Helpers.Copy> copies) {
    int positions = copies.stream().mapToInt(it -> it.callable().passed.size()).max().orElse(0);
    int declared = Arguments.declaredCount(helper.body);
    boolean[] generic = new boolean[positions];
    for (int i = 0; i < Math.min(positions, declared); i++) {
      generic[i] = isGeneric(helper, copies, i);
    }
    Op key = RowKeys.in(helper.body);
    if (key != null
        && key.index() < positions
        && IntStream.range(0, positions)
            .anyMatch(i -> generic[i] && sortsAt(copies, i) == Sort.ARRAY)) {
      // The names that fit one caller's rows are not those of another's.
      generic[key.index()] = true;
    }
    new ArgumentLists(flow, unknowns, helper).fill(generic, copies);
    boolean anyGeneric = IntStream.range(0, positions).anyMatch(i -> generic[i]);
    for (int i = 0; i < positions; i++) {
      boolean isCallback = anyGeneric && i < declared && sortsAt(copies, i) == Sort.FUNCTION;
      for (Helpers.Copy copy : copies) {
        if (!generic[i] && !isCallback) {
          flow.helpers.share(copy, helper.callable, i);
        }
      }
    }
    boolean fetches = FetchWrappers.isOne(helper.body);
    for (Helpers.Copy copy : copies) {
      flow.helpers.shareOthers(copy, helper.callable);
      if (!anyGeneric && !isMethod(helper) && !fetches) {
        flow.net.edge(copy.callable().result, helper.callable.result, Sort.OBJECT);
        flow.net.edge(helper.callable.result, copy.callable().result, Sort.OBJECT);
      }
      shareClosures(copy.callable().result, helper.callable.result, anyGeneric);
    }
  }

  private static boolean isMethod(Frame helper) {
    return helper.body.usesThis();
  }

  private boolean isGeneric(Frame helper, List<Helpers.Copy> copies, int position) {
    Op parameter = helper.body.parameters().get(position);
    Cell cell = flow.frames.cell(parameter);
    boolean isPublic = boundary.isExported(helper.callable) && agree(copies, position);
    List<ForwardSlice.Clue> clues =
        ForwardSlice.of(cell, 3).clues().stream()
            .filter(
                it ->
                    it.tier() == 0
                        || (it.tier() == 1 && it.cell().isVacant())
                        || (isPublic
                            && it.isDemand()
                            && helper.body.node().contains(it.use().op().node())))
            .toList();
    boolean isUntouched =
        clues.stream().allMatch(it -> it.use() instanceof Use.Probed)
            && !(isPublic && goesToPendingMethod(parameter));
    if (isMethod(helper)
        && sortsAt(copies, position) == Sort.FUNCTION
        && helper.function.partner != null
        && isOnlyRelayed(clues)) {
      // A pool's factory is guessed from its calls, so that it makes what the pool holds.
      return cell.isVacant() && differByContainer(copies, position);
    }
    if (isMethod(helper)) {
      return cell.isVacant()
          && clues.stream().noneMatch(ForwardSlice.Clue::isDemand)
          && differByContainer(copies, position)
          && makeGeneric(helper, cell, null);
    }
    if (cell.isVacant()
        && copies.size() > 1
        && Sort.within(sortsAt(copies, position), Sort.FUNCTION)
        && onlyChecksCallable(cell)) {
      return makeGeneric(helper, cell, null);
    }
    boolean takesAny =
        isUntouched
            || (Sort.within(sortsAt(copies, position), Sort.ARRAY | Sort.RECORD)
                && boundary.isPublic(helper.callable)
                && isOnlyWalked(clues))
            || (sortsAt(copies, position) == Sort.FUNCTION && isOnlyRelayed(clues));
    if (!cell.isVacant() || (agree(copies, position) && !(takesAny && isPublic))) {
      return false;
    }
    if (ForwardSlice.of(cell, 1).peers.stream()
        .anyMatch(it -> it.cell().holder == Cell.Holder.PARAMETER && !it.atom().isOpen())) {
      // It goes on to a function that takes these values as they are.
      return false;
    }
    int sorts = sortsAt(copies, position);
    boolean isDemanded = clues.stream().anyMatch(ForwardSlice.Clue::isDemand);
    if ((sorts == Sort.ARRAY || sorts == Sort.FUNCTION || (isPublic && takesAny)) && isDemanded) {
      return true;
    }
    if (sorts == Sort.PROMISE && ForwardSlice.of(cell, 0).isAwaited) {
      return true;
    }
    if (sorts == Sort.RECORD && isOnlyWalked(clues) && areDictionaries(copies, position)) {
      return true;
    }
    boolean isOnlyKeyed =
        clues.stream()
            .filter(ForwardSlice.Clue::isDemand)
            .allMatch(
                it ->
                    it.use() instanceof Use.Keyed
                        || (it.use() instanceof Use.Expects expects
                            && Sort.within(Sort.OBJECT, flow.knowns.admitted(expects.type()))));
    boolean isObject = Sort.within(sorts, Sort.OBJECT | Sort.FUNCTION) && !isUntouched;
    if (isDemanded && !(isOnlyKeyed && isObject)
        || clues.stream().anyMatch(it -> it.use() instanceof Use.Tested)) {
      return false;
    }
    return makeGeneric(helper, cell, isObject ? Type.Primitive.OBJECT : null);
  }

  /**
   * Callbacks that meet only in a check are each known by their own calls.
   *
   * <pre>function required(f) { if (typeof f !== "function") throw new Error(); return f; }</pre>
   */
  private static boolean onlyChecksCallable(Cell parameter) {
    List<Use> uses =
        ForwardSlice.of(parameter, 1).clues().stream()
            .filter(it -> it.tier() == 0 || it.use() instanceof Use.Tested)
            .map(ForwardSlice.Clue::use)
            .filter(it -> !(it instanceof Use.Probed))
            .filter(
                it ->
                    !(it instanceof Use.Paired pair
                        && Sort.within(pair.other().sorts(), Sort.NULLISH)))
            .toList();
    return !uses.isEmpty()
        && uses.stream()
            .allMatch(it -> it instanceof Use.Tested test && test.sorts() == Sort.FUNCTION);
  }

  private static boolean areDictionaries(List<Helpers.Copy> copies, int position) {
    return argumentsAt(copies, position).stream()
        .flatMap(it -> it.objects(Obj.Form.PLAIN).stream())
        .allMatch(it -> it.isGuessed() || it.group.names().isEmpty());
  }

  /** Whether a callback is called, and what it gives is handed on without a look at it. */
  private static boolean isOnlyRelayed(List<ForwardSlice.Clue> clues) {
    List<Site> calls =
        clues.stream()
            .map(it -> it.use() instanceof Use.Called call ? call.site() : null)
            .filter(Objects::nonNull)
            .toList();
    return !calls.isEmpty()
        && calls.stream().allMatch(it -> ForwardSlice.of(it.result, 0).clues().isEmpty());
  }

  private boolean makeGeneric(Frame helper, Cell parameter, @Nullable Type constraint) {
    parameter.reason =
        new Cause(parameter.at, "its callers pass different types, and it takes any");
    Atom shared = ForwardSlice.of(parameter, 2).openPeer();
    flow.net.add(
        parameter,
        shared != null && isMethod(helper)
            ? shared
            : unknowns.create(helper.callable, constraint, List.of()));
    return true;
  }

  private boolean differByContainer(List<Helpers.Copy> copies, int position) {
    List<Cell> arguments = argumentsAt(copies, position).stream().distinct().toList();
    boolean holdsFunctions =
        arguments.stream().filter(it -> Sort.meet(it.sorts(), Sort.FUNCTION)).count() > 1;
    return holdsFunctions || !agree(copies, position);
  }

  private static List<Cell> argumentsAt(List<Helpers.Copy> copies, int position) {
    return copies.stream()
        .map(it -> it.callable().passed)
        .filter(it -> position < it.size())
        .map(it -> it.get(position))
        .toList();
  }

  private static int sortsAt(List<Helpers.Copy> copies, int position) {
    return argumentsAt(copies, position).stream().mapToInt(Cell::sorts).reduce(0, (a, b) -> a | b)
        & Sort.PRESENT;
  }

  /** Whether one call's argument covers those of all the others. */
  private boolean agree(List<Helpers.Copy> copies, int position) {
    ValueKinds finder = new ValueKinds(flow);
    List<Set<Integer>> kinds = argumentsAt(copies, position).stream().map(finder::of).toList();
    Set<Integer> all = new HashSet<>();
    kinds.forEach(all::addAll);
    return all.isEmpty() || kinds.contains(all);
  }

  /** A function that the helper returns is called only as the copies' are, as a wrapper's is. */
  private void shareClosures(Cell copied, Cell own, boolean onlyFromLibraries) {
    for (Obj original : own.objects(Obj.Form.FUNCTION)) {
      for (Obj twin : copied.objects(Obj.Form.FUNCTION)) {
        Callable from = twin.callable;
        Callable to = original.callable;
        if (twin != original
            && twin.at == original.at
            && from != null
            && to != null
            && (!onlyFromLibraries || from.sites.stream().allMatch(it -> it.isImplied))) {
          for (int i = 0; i < from.passed.size(); i++) {
            flow.net.edge(from.passed.get(i), flow.frames.position(to, i));
          }
        }
      }
    }
  }

  /** Whether a list's elements are taken out and handed on, without a look at them. */
  private static boolean isOnlyWalked(List<ForwardSlice.Clue> clues) {
    List<Cell> elements = new ArrayList<>();
    for (ForwardSlice.Clue clue : clues) {
      if (clue.use() instanceof Use.Keyed keyed) {
        elements.add(keyed.value());
      } else if (clue.use() instanceof Use.Iterated loop) {
        elements.add(loop.element());
      } else if (clue.use() instanceof Use.Member member && member.op().index() >= 0) {
        elements.add(member.value());
      } else if (clue.isDemand() && !"length".equals(clue.use().op().name())) {
        return false;
      }
    }
    return !elements.isEmpty()
        && elements.stream().allMatch(it -> ForwardSlice.of(it, 1).clues().isEmpty());
  }

  /**
   * What {@code text.slice(0, width)} asks of {@code width} shows only once {@code text} has a
   * type.
   */
  private boolean goesToPendingMethod(Op parameter) {
    return parameter.body().ops().stream()
        .anyMatch(
            op ->
                op.is(Code.CALL)
                    && op.name() != null
                    && !op.name().matches("call|apply|push")
                    && flow.frames.cell(op.operand(0)).isVacant()
                    && op.arguments().stream()
                        .anyMatch(
                            it ->
                                it.origin() == parameter
                                    && Sort.within(flow.frames.cell(it).sorts(), Sort.NULLISH)));
  }
}
