package typeshift.internal.infer.heuristics;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.constraints.Frame;
import typeshift.internal.infer.constraints.KeyNames;
import typeshift.internal.infer.constraints.Written;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Limits;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.Sort;
import typeshift.internal.infer.engine.Use;
import typeshift.internal.ir.Body;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.types.Type;

/** Finds the exported parameters that take any data: their parts go the same way as they do. */
public final class Walks {

  private final Flow flow;

  private final Set<Cell> data = new HashSet<>();
  private final Set<Cell> containers = new HashSet<>();
  private final Set<Cell> json = new HashSet<>();

  /** Looks through a network that has come to rest. */
  public Walks(Flow flow, Boundary boundary, boolean ofEveryExport) {
    this.flow = flow;

    for (Frame frame : flow.frames.bases()) {
      if ((frame.callable.isPublic || (ofEveryExport && boundary.isExported(frame.callable)))
          && !frame.body.hasFailed()) {
        frame.body.parameters().forEach(this::consider);
      }
    }
    if (!data.isEmpty()) {
      for (Obj obj : boundary.supplied()) {
        if (obj.callable != null) {
          addIfItBecomesData(obj.callable.result);
        }
      }
      for (Frame frame : flow.frames.bases()) {
        if (frame.callable.isPublic) {
          frame.body.parameters().stream()
              .filter(it -> flow.written.of(it.node()) == null)
              .forEach(it -> addIfItBecomesData(flow.frames.cell(it)));
        }
      }
    }
  }

  /** Whether such data gets into the cell, whose guessed values then only list a walk's cases. */
  public boolean holdsAnything(Cell cell) {
    return data.contains(cell);
  }

  /** Whether such data gets into the cell, and the walk refuses all that JSON does not have. */
  public boolean holdsJson(Cell cell) {
    return json.contains(cell) && !data.contains(cell);
  }

  /** Whether it is such a parameter, and the walk has no case for a primitive there. */
  public boolean needsObject(Cell parameter) {
    return containers.contains(parameter);
  }

  private void consider(Op parameter) {
    Type written = flow.written.of(parameter.node());
    if (written != null && !Written.isVague(written)) {
      return;
    }
    Cell cell = flow.frames.cell(parameter);
    List<ForwardSlice.Clue> clues = ForwardSlice.of(cell, Limits.TIERS_FOR_WALK).clues();
    List<Use.Keyed> steps = stepsAmong(clues);
    List<Cell> parts = new ArrayList<>(steps.stream().map(Use.Keyed::value).toList());
    boolean sparesLeaves = clues.stream().anyMatch(Walks::sparesLeaves);
    if (sparesLeaves) {
      parts.addAll(listedValuesOf(cell));
    }
    if (parts.isEmpty() || clues.stream().anyMatch(Walks::needsMember)) {
      return;
    }
    boolean isJson = takesJson(clues);
    // A leaf gets to a step only by being stored in the data.
    boolean isWhole =
        reach(cell, edge -> edge.to().holder != Cell.Holder.ELEMENT).stream()
            .anyMatch(it -> !Collections.disjoint(it.uses(), steps));
    if (isWhole
        && !isJson
        && flow.library.written(parameter.node()) != Type.Primitive.ANY
        && clues.stream().noneMatch(it -> sparesLeaves(it) || isCaseForLeaf(it))) {
      containers.add(cell);
    }
    parts.add(cell);
    for (Cell part : parts) {
      (isJson ? json : data).addAll(wholly(part, parameter.body()));
    }
    if (!isJson && sparesLeaves) {
      // A walk that returns a leaf as it is can return anything.
      reach(
              cell,
              edge ->
                  Sort.within(Sort.PRIMITIVE, edge.mask())
                      && edge.to().holder != Cell.Holder.ELEMENT
                      && !edge.to().isStored())
          .stream()
          .filter(it -> it.holder == Cell.Holder.RESULT)
          .forEach(it -> data.addAll(wholly(it, parameter.body())));
    }
  }

  /**
   * The cells that get the values with no test on the way. What a walk hands back to a caller in
   * the package is what that caller passed, and so no data from outside.
   */
  private static List<Cell> wholly(Cell source, Body walk) {
    return reach(
        source,
        edge ->
            Sort.within(Sort.PRESENT, edge.mask())
                && !hasShape(edge.to())
                && !isResultOutside(edge.to().at, walk));
  }

  /**
   * What {@code Object.values} or {@code Object.entries} gives, where that comes back to the cell.
   */
  private static List<Cell> listedValuesOf(Cell parameter) {
    return parameter.objects(Obj.Form.PLAIN).stream()
        .filter(it -> it.isGuessed() && it.group.names().isEmpty() && it.entries != null)
        .map(it -> Objects.requireNonNull(it.entries).seen)
        .filter(
            values ->
                !values.isVacant()
                    && values.atoms().stream()
                        .allMatch(it -> it.is(Sort.NULLISH) || parameter.holds(it)))
        .toList();
  }

  /** Whether there is a case for each of JSON's kinds, and what is none of them is thrown out. */
  private static boolean takesJson(List<ForwardSlice.Clue> clues) {
    int cases = 0;
    boolean refusesRest = false;
    for (ForwardSlice.Clue clue : clues) {
      if (clue.tier() == 0 && !clue.isDoomed() && clue.use() instanceof Use.Tested test) {
        cases |=
            test.kind() == null || test.kind().is(Sort.PRIMITIVE) ? test.sorts() : Sort.FUNCTION;
        refusesRest |= Sort.meet(clue.mask(), Sort.SYMBOL) && !test.survivesFailing();
      }
    }
    return refusesRest && cases == (Sort.STRING | Sort.NUMBER | Sort.BOOLEAN | Sort.OBJECT);
  }

  private static boolean isCaseForLeaf(ForwardSlice.Clue clue) {
    return clue.tier() == 0
        && !clue.isDoomed()
        && clue.use() instanceof Use.Tested test
        && Sort.within(test.sorts(), Sort.PRIMITIVE);
  }

  private static List<Cell> reach(Cell source, Predicate<Cell.Edge> follows) {
    List<Cell> reached = new ArrayList<>(List.of(source));
    Set<Cell> seen = new HashSet<>(reached);
    for (int i = 0; i < reached.size() && i < Limits.CELLS_PER_WALK; i++) {
      reached.get(i).edges().stream()
          .filter(edge -> follows.test(edge) && seen.add(edge.to()))
          .forEach(edge -> reached.add(edge.to()));
    }
    return reached;
  }

  /** The steps of a walk, with the first one where a function takes that itself and hands on. */
  private static List<Use.Keyed> stepsAmong(List<ForwardSlice.Clue> clues) {
    Set<Use.Keyed> steps = new LinkedHashSet<>();
    for (Use.Keyed read : readsByAnyName(clues).toList()) {
      List<Use.Keyed> further =
          readsByAnyName(ForwardSlice.of(read.value(), Limits.TIERS_FOR_WALK).clues()).toList();
      if (further.stream().anyMatch(it -> it.op() == read.op())) {
        steps.add(read);
      } else if (!further.isEmpty()
          && clues.stream().anyMatch(Walks::sparesLeaves)
          && isStep(further.get(0))) {
        steps.addAll(List.of(read, further.get(0)));
      }
    }
    return List.copyOf(steps);
  }

  private static Stream<Use.Keyed> readsByAnyName(List<ForwardSlice.Clue> clues) {
    return clues.stream()
        .map(ForwardSlice.Clue::use)
        .filter(Use.Keyed.class::isInstance)
        .map(Use.Keyed.class::cast)
        .filter(
            it ->
                it.op().is(Code.READ)
                    && Sort.meet(it.key().sorts(), Sort.STRING)
                    && KeyNames.namesIn(it.key()).isEmpty());
  }

  /** Whether what the read gets comes back to be read from. */
  private static boolean isStep(Use.Keyed read) {
    return readsByAnyName(ForwardSlice.of(read.value(), Limits.TIERS_FOR_WALK).clues())
        .anyMatch(it -> it.op() == read.op());
  }

  private static boolean sparesLeaves(ForwardSlice.Clue clue) {
    return clue.use() instanceof Use.Tested test
        && test.kind() == null
        && Sort.within(Sort.OBJECT, test.sorts())
        && test.survivesFailing();
  }

  /** A member that is soon read from every value shows a known shape. */
  private static boolean needsMember(ForwardSlice.Clue clue) {
    return clue.tier() <= 1
        && clue.use() instanceof Use.Member member
        && Sort.within(Sort.PRESENT, clue.mask())
        && !member.name().matches("length|splice|hasOwnProperty|constructor|toJSON");
  }

  /** What a caller supplies to take the place of such data can be anything too. */
  private void addIfItBecomesData(Cell supplied) {
    List<Cell> way =
        reach(
            supplied,
            edge ->
                Sort.within(Sort.PRESENT, edge.mask()) && edge.to().holder != Cell.Holder.RESULT);
    boolean isLookedAt =
        reach(supplied, edge -> edge.to().holder == Cell.Holder.VALUE && !data.contains(edge.to()))
            .stream()
            .flatMap(it -> it.uses().stream())
            .anyMatch(it -> !(it instanceof Use.Probed || it instanceof Use.Paired));
    if (!supplied.isVacant()
        && !isLookedAt
        && Sort.meet(supplied.sorts(), Sort.OBJECT)
        && way.stream().limit(Limits.CELLS_TO_INNER_PARAMETER).anyMatch(data::contains)) {
      data.add(supplied);
    }
  }

  /** A function that reads a member of whatever it gets takes only what has that member. */
  private static boolean hasShape(Cell cell) {
    return cell.holder == Cell.Holder.PARAMETER
        && ForwardSlice.of(cell, 0).clues().stream().anyMatch(Walks::needsMember);
  }

  private static boolean isResultOutside(Node at, Body walk) {
    return at.is(Kind.CALL) && at.file() != walk.node().file();
  }
}
