package typeshift.internal.infer.effects;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import typeshift.internal.ir.Body;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;
import typeshift.internal.ir.Rewiring;
import typeshift.internal.solution.Patch;
import typeshift.internal.solution.StateClass;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Type;

/** Finds the classes that are generic in their state, and keeps their subclasses' states apart. */
final class StateClasses {
  private final Traces traces;
  private final IrEdits rewrites;

  StateClasses(Traces traces, IrEdits rewrites) {
    this.rewrites = rewrites;
    this.traces = traces;
  }

  List<StateClass> find(List<Patch> patches) {
    Map<List<Object>, List<Node>> byField = new LinkedHashMap<>();
    for (Patch patch : patches) {
      Op base = patch.base().origin();
      Node owner = patch.parameter().parent().parent().parent().parent();
      String field = base.name();
      if (base.is(Code.READ)
          && field != null
          && base.operand(0).origin().is(Code.THIS)
          && owner.kind().isClass()
          && owner.contains(base.node())
          && owner.find(Role.TYPE_PARAMETERS) == null) {
        byField
            .computeIfAbsent(List.of(owner, field), unused -> new ArrayList<>())
            .add(patch.parameter());
      }
    }
    Map<Node, StateClass> found = new LinkedHashMap<>();
    byField.forEach(
        (key, parameters) ->
            found.computeIfAbsent(
                (Node) key.get(0), owner -> read(owner, (String) key.get(1), parameters)));
    return List.copyOf(found.values());
  }

  private @Nullable StateClass read(Node owner, String field, List<Node> patches) {
    Body constructor = Objects.requireNonNull(traces.index.fileOf(owner).bodyOf(owner));
    List<Op> writes = writesIn(owner, field);
    Op initial = null;
    for (Op write : writes) {
      Op value = traces.identity.head(write.operand(1));
      List<Op> copied =
          value.users().stream().filter(it -> it.is(Code.COPY) && it.operand(0) == value).toList();
      Op source =
          copied.size() == 1 && value.is(Code.NEW_OBJECT)
              ? traces.identity.head(copied.get(0).operand(1))
              : value;
      if (write.body().equals(constructor) && constructor.parameters().contains(source)) {
        initial = source;
      } else if (write.body().equals(constructor) && !value.node().children().isEmpty()) {
        return null;
      }
    }
    Map<Node, Op> states = new LinkedHashMap<>();
    List<Runnable> pending = new ArrayList<>();
    for (Body body : traces.index.bodies) {
      Op state =
          body.node().kind().isClass() && traces.graph.origins.baseOf(body) == constructor
              ? stateOf(body, constructor, field, initial, pending)
              : null;
      if (state != null) {
        states.put(body.node(), state);
      }
    }
    long made =
        traces.graph.callersOf(constructor).stream()
            .filter(call -> call.op().node().is(Kind.NEW))
            .count();
    if (states.isEmpty() && (initial == null || made < 2)) {
      return null;
    }
    if (!states.isEmpty() && made == 0) {
      pending.forEach(rewrites::last);
      writes.forEach(
          write ->
              rewrites.last(
                  () ->
                      Rewiring.replace(
                          write, 0, Rewiring.before(write, write.node()).add(Code.NEW_OBJECT))));
      patches.forEach(patch -> patchAtCalls(patch, field));
      traces.index.reads(field).stream()
          .filter(read -> owner.contains(read.node()) && read.operand(0).origin().is(Code.THIS))
          .forEach(read -> readAtCalls(read, field));
    }
    return new StateClass(owner, field, initial == null ? null : initial.node(), patches, states);
  }

  private List<Op> writesIn(Node owner, String field) {
    return traces.index.writes(field).stream()
        .filter(write -> owner.contains(write.node()) && write.operand(0).origin().is(Code.THIS))
        .toList();
  }

  /** The state that a subclass passes to its base, or sets itself. */
  private @Nullable Op stateOf(
      Body subclass, Body base, String field, @Nullable Op initial, List<Runnable> pending) {
    for (Op write : writesIn(subclass.node(), field)) {
      if (write.body().equals(subclass)) {
        return write.operand(1);
      }
    }
    for (Call call : initial == null ? List.<Call>of() : traces.graph.callersOf(base)) {
      int position = Objects.requireNonNull(initial).index();
      Op state = call.argument(position);
      Op op = call.op();
      if (op.body().equals(subclass) && state != null && !op.node().is(Kind.NEW)) {
        pending.add(
            () -> {
              Rewiring code = Rewiring.after(op, op.node());
              code.write(op.operand(1), field, state);
              Rewiring.replace(op, call.operandOf(position), code.add(Code.UNKNOWN));
            });
        return state;
      }
    }
    return null;
  }

  private void patchAtCalls(Node parameter, String field) {
    Op patch = Objects.requireNonNull(traces.index.valueOf(parameter));
    for (Call call : traces.graph.callersOf(patch.body())) {
      Op op = call.op();
      int operand = call.operandOf(patch.index());
      if (call.argument(patch.index()) != null) {
        rewrites.last(
            () -> {
              Rewiring code = Rewiring.before(op, op.node());
              Op state = code.read(op.operand(1), field);
              Op given = op.operand(operand);
              boolean isUpdater = traces.graph.origins.function(given) != null;
              code.add(
                  Code.COPY,
                  state,
                  isUpdater
                      ? code.add(Code.CALL, given, code.constant(Type.Primitive.UNDEFINED), state)
                      : given);
              Rewiring.replace(op, operand, code.add(Code.UNKNOWN));
            });
      }
    }
  }

  /** The base reads no one state, so a getter's callers read their own. */
  private void readAtCalls(Op read, String field) {
    rewrites.last(
        () -> Rewiring.replace(read, 0, Rewiring.before(read, read.node()).add(Code.NEW_OBJECT)));
    boolean isGetter =
        traces.index.returns(read.body()).stream()
            .allMatch(exit -> exit.operand(0).origin() == read);
    for (Call call : isGetter ? traces.graph.callersOf(read.body()) : List.<Call>of()) {
      Op op = call.op();
      rewrites.last(
          () ->
              IrEdits.forward(
                  traces.index, op, Rewiring.before(op, op.node()).read(op.operand(1), field)));
    }
  }
}
