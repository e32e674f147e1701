package typeshift.internal.infer.heuristics;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.constraints.Frame;
import typeshift.internal.infer.constraints.Written;
import typeshift.internal.infer.engine.Basis;
import typeshift.internal.infer.engine.Callable;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Limits;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.PropertySlot;
import typeshift.internal.infer.engine.Sort;
import typeshift.internal.infer.engine.Stage;
import typeshift.internal.infer.engine.UpperBounds;
import typeshift.internal.infer.engine.UpperBounds.Demand;
import typeshift.internal.infer.engine.Use;
import typeshift.internal.ir.Body;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Names;
import typeshift.internal.ir.Op;
import typeshift.internal.solution.Cause;
import typeshift.internal.solution.Certainty;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Property;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/**
 * Gives what comes into the package its upper bound: the parameters of its functions, the
 * properties of the objects that callers pass, and the results of their callbacks.
 *
 * <pre>
 * export function open(path, options) {   // options?: { strict?: boolean }
 *   const strict = { ...options }.strict === true;
 * </pre>
 */
public final class IncomingValues {

  private final Flow flow;
  private final UpperBounds bounds;
  private final Omissions omissions;
  private final OpaqueValues opaque;
  private final List<Frame> functions;
  private final Set<Obj> objects;
  private final Set<Callable> continuations;
  private final KeyParameters keys;
  private final OwnArguments ownArguments;

  private IncomingValues(Flow flow, Boundary.Reach reach) {
    this.flow = flow;
    continuations = reach.continuations();
    keys = new KeyParameters(flow);
    functions =
        flow.frames.bases().stream()
            .filter(it -> reach.functions().contains(it.callable) && !it.body.hasFailed())
            .toList();
    objects = reach.incoming();
    ownArguments = new OwnArguments(flow, reach.outgoing());
    List<Cell> cells = new ArrayList<>();
    for (Frame function : functions) {
      function.body.parameters().forEach(op -> cells.add(flow.frames.cell(op)));
      function.callable.taken.forEach(rest -> cells.add(rest.elements()));
    }
    List<Cell> relayed = new ArrayList<>();
    for (Obj obj : objects) {
      obj.slots.values().forEach(slot -> cells.add(slot.stored));
      if (obj.entries != null) {
        cells.add(obj.entries.seen);
      }
      if (obj.callable != null) {
        cells.add(obj.callable.result);
        obj.callable.spread.forEach(it -> relayed.add(it.elements()));
      }
    }
    bounds = new UpperBounds(flow.net, cells, flow.knowns::admitted);
    omissions = new Omissions(flow, bounds);
    opaque = new OpaqueValues(flow, bounds, relayed);
  }

  /** The network must be at rest, with every gap filled. */
  public static void widen(Flow flow, Boundary boundary) {
    IncomingValues incoming = new IncomingValues(flow, boundary.ofPackage());
    incoming.functions.forEach(incoming::widen);
    incoming.objects.forEach(incoming::widen);
    incoming.followOmissions(Limits.TIERS_FOR_CALLERS);
  }

  private void widen(Obj given) {
    if (given.callable != null) {
      if (opaque.mayReturnAnything(given.callable)) {
        admitAnything(
            given.callable.result,
            "other packages supply the function, and nothing relies on what it gives");
      }
      given.slots.values().stream()
          .filter(omissions::isMeantForOthers)
          .forEach(slot -> slot.optional = true);
    } else if (given.is(Obj.Form.PLAIN)) {
      if (given.entries != null && opaque.mayHoldAnything(given.entries)) {
        admitAnything(
            given.entries.stored, "other packages fill it, and its values are only stored");
      }
      given.slots.values().stream().filter(PropertySlot::isDefined).forEach(this::widen);
      takeLibraryOptions(given);
    }
  }

  private void widen(Frame function) {
    for (Callable.Rest rest : function.callable.taken) {
      if (opaque.takesAnyArguments(function, rest.elements())) {
        admitAnything(
            rest.elements(), "other packages can call it, and it only hands these values on");
      }
    }
    function.callable.isPublic = true;
    boolean mayEnd = true;
    List<Op> parameters = function.body.parameters();
    for (int i = parameters.size() - 1; i >= 0; i--) {
      Op parameter = parameters.get(i);
      Node node = parameter.node();
      Cell cell = flow.frames.cell(parameter);
      Node annotation = node.find(Role.TYPE);
      if (node.has(Flag.REST) || (annotation != null && flow.written.of(node) != null)) {
        mayEnd &= node.has(Flag.REST) || node.has(Flag.OPTIONAL);
        continue;
      }
      boolean wasOptional =
          node.find(Role.VALUE) != null || Sort.meet(cell.sorts(), Sort.UNDEFINED);
      if (i == 0 && continuations.contains(function.callable) && omissions.reportsOutcome(cell)) {
        admitOutcomes(cell);
      } else if (mayEnd && !wasOptional && omissions.mayBeLeftOut(parameter, cell)) {
        admit(cell, Type.Primitive.UNDEFINED);
      } else {
        mayEnd &= wasOptional;
      }

      Type written = flow.written.of(node);
      if (written != null && !Written.isVague(written)) {
        continue;
      }
      if (written == null && opaque.takesAnything(parameter, cell)) {
        admitAnything(
            cell, "other packages can call it, and it relies on nothing about this value");
      } else {
        ownArguments.generalize(cell, function.callable);
        leaveOutWhatIsFilledIn(cell, function.body);
        admitAllThatIsExpected(cell);

        if (keys.takesAnyKey(cell)) {
          admit(cell, Type.Primitive.NUMBER);
          admit(cell, Type.Primitive.SYMBOL);
        }
      }
    }
  }

  /** Callers write {@code done()}, {@code done(null, result)} and {@code done(error)}. */
  private void admitOutcomes(Cell error) {
    admit(error, Type.Primitive.UNDEFINED);
    if (!error.isOpen()) {
      admit(error, Type.Primitive.NULL);
      if (!Sort.meet(error.sorts(), Sort.RECORD)) {
        flow.net.assuming(
            Basis.of(error, Certainty.DEMANDED),
            () -> flow.emitter.emit(flow.knowns.global("Error"), error));
      }
    }
  }

  private void admitAnything(Cell cell, String why) {
    cell.reason = new Cause(cell.at, why);
    admit(cell, Type.Primitive.UNKNOWN);
  }

  private void admit(Cell cell, Type.Primitive type) {
    flow.net.assuming(
        Basis.of(cell, Certainty.DEMANDED), () -> flow.net.add(cell, flow.net.primitive(type)));
  }

  private void widen(PropertySlot slot) {
    if (Boolean.FALSE.equals(slot.optional) && slot.stored.reason == null) {
      return;
    }
    if (omissions.mayBeLeftOut(slot)) {
      slot.optional = true;
    }
    admitDefaults(slot);
    if (Omissions.isOption(slot)
        && !slot.stored.isVacant()
        && slot.reads.stream().anyMatch(IncomingValues::isComparedWithNull)) {
      admit(slot.stored, Type.Primitive.NULL);
    }
  }

  /** {@code new Date(when)} takes a string as well as the number that the package passes. */
  private void admitAllThatIsExpected(Cell cell) {
    List<ForwardSlice.Clue> clues = ForwardSlice.of(cell, 1).clues();
    if (cell.reason == null
        && clues.size() == 1
        && clues.get(0).tier() == 0
        && clues.get(0).use() instanceof Use.Expects expects
        && !expects.weak()
        && Words.primitiveFor(cell.name) == null
        && !cell.isVacant()
        && Sort.within(cell.sorts(), Sort.PRIMITIVE)
        && !bounds.meets(cell, Sort.PRESENT, Demand.KEPT, Demand.RETURNED)) {
      List<Type> options = Types.alternatives(expects.type());
      if (options.size() <= Limits.ALTERNATIVES_OF_DEMAND
          && options.stream().noneMatch(flow.knowns::mentionsCell)) {
        options.stream()
            .filter(it -> !Sort.meet(flow.knowns.sortOf(it), Sort.NULLISH | cell.sorts()))
            .forEach(
                it ->
                    flow.net.assuming(
                        Basis.of(cell, Certainty.DEMANDED),
                        () -> flow.emitter.emitWritten(it, cell)));
      }
    }
  }

  private static boolean isComparedWithNull(Op read) {
    Node test = read.node().parent();
    return test.is(Kind.BINARY)
        && test.text().matches("[=!]=")
        && test.children().stream().anyMatch(it -> it.is(Kind.NULL))
        && !read.block().isDoomed();
  }

  /** Where the package's own literal stands for the caller's object, the body fills both in. */
  private void leaveOutWhatIsFilledIn(Cell parameter, Body body) {
    for (Obj literal : parameter.objects(Obj.Form.PLAIN)) {
      for (PropertySlot slot :
          literal.at.role() == Role.ARGUMENT || parameter.at.contains(literal.at)
              ? literal.slots.values()
              : List.<PropertySlot>of()) {
        if (slot.writes.stream()
                .anyMatch(it -> it.is(Code.WRITE) && it.mark() == Op.Mark.NONE && it.body() == body)
            && omissions.isFilledIn(slot)) {
          slot.optional = true;
        }
      }
    }
  }

  /** An option can be given the kind of value that its default is. */
  private void admitDefaults(PropertySlot option) {
    int sorts =
        option.copiedTo.stream()
            .flatMap(merged -> merged.copiedFrom.stream())
            .filter(
                it ->
                    it.owner.maker != null
                        && it.writes.stream()
                            .allMatch(
                                write ->
                                    write.is(Code.WRITE)
                                        && write.mark() == Op.Mark.INITIAL
                                        && write.operand(1).is(Code.CONSTANT)))
            .mapToInt(it -> it.stored.sorts())
            .reduce(0, (a, b) -> a | b);
    if (!option.stored.isVacant() && !option.stored.isOpen()) {
      Sort.primitives(sorts & (Sort.STRING | Sort.NUMBER) & ~option.stored.sorts())
          .forEach(it -> admit(option.stored, (Type.Primitive) it));
    }
  }

  /** What may be left out of one function may be left out of those that only pass it on. */
  private void followOmissions(int rounds) {
    for (Frame function : rounds > 0 ? functions : List.<Frame>of()) {
      flow.net.later(Stage.BOUNDARY, function.body.node(), () -> followOmissions(function));
    }
    if (rounds > 1 && !functions.isEmpty()) {
      flow.net.later(
          Stage.BOUNDARY, functions.get(0).body.node(), () -> followOmissions(rounds - 1));
    }
  }

  private void followOmissions(Frame function) {
    List<Op> parameters = function.body.parameters();
    for (int i = parameters.size() - 1; i > 0; i--) {
      Node node = parameters.get(i).node();
      Cell cell = flow.frames.cell(parameters.get(i));
      if (node.find(Role.VALUE) == null && !Sort.meet(cell.sorts(), Sort.UNDEFINED)) {
        if (node.has(Flag.REST)
            || node.find(Role.TYPE) != null
            || !omissions.isOnlyHandedOn(cell)) {
          return;
        }
        admit(cell, Type.Primitive.UNDEFINED);
      }
    }
  }

  /** Options that go on to a library, as in {@code new Transform({ ...options })}, have its too. */
  private void takeLibraryOptions(Obj given) {
    for (Obj passed : Stream.concat(Stream.of(given), flow.copies.of(given).stream()).toList()) {
      if (given.base == null
          && passed.usedAs instanceof Type.Named named
          && named.declaration().form() == Declaration.Form.INTERFACE
          && named.declaration().home() instanceof Declaration.Home.Dependency
          && !flow.algebra.members(named).properties().isEmpty()
          && flow.algebra.members(named).properties().stream().allMatch(Property::optional)
          && given.slots.values().stream().allMatch(it -> agrees(it, named))) {
        given.base = named;
      } else if (passed.usedAsUnnamed != null
          && given.at.is(Kind.PARAMETER)
          && Words.namesOptions(Names.ofParameter(given.at))) {
        offerMembers(passed.usedAsUnnamed, given);
      }
    }
  }

  private boolean agrees(PropertySlot own, Type library) {
    Type member = flow.knowns.member(library, own.name);
    return member == null
        || Sort.within(own.stored.sorts() & Sort.PRESENT, flow.knowns.admitted(member));
  }

  private void offerMembers(Type library, Obj given) {
    for (Property member : flow.algebra.members(library).properties()) {
      if (member.optional() && !flow.heap.provides(given, member.name())) {
        PropertySlot slot = flow.heap.slot(given, member.name(), given.at);
        slot.optional = true;
        flow.emitter.emit(member.type(), slot.stored);
        flow.heap.demand(slot);
      }
    }
  }
}
