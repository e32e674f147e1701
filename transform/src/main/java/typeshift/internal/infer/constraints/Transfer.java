package typeshift.internal.infer.constraints;

import java.util.Objects;
import typeshift.internal.bind.Symbol;
import typeshift.internal.infer.engine.Atom;
import typeshift.internal.infer.engine.Callable;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Network;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.Sort;
import typeshift.internal.infer.engine.Stage;
import typeshift.internal.infer.engine.Use;
import typeshift.internal.ir.Body;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Parts;
import typeshift.internal.types.Type;

/** Adds what the operations of one frame do to the network. */
record Transfer(Flow flow, Frame frame) {
  /** Connects the function's result and its {@code this}. */
  void begin() {
    if (frame.body.node().is(Kind.PROGRAM)) {
      return;
    }
    new ResultFlow(flow, frame).connect();
    if (frame.copied == null) {
      flow.construction.recognize(frame);
    }
    flow.hooks.functions.forEach(listener -> listener.accept(frame));
    if (frame.body.usesThis()) {
      flow.gap(new Gap(frame.callable.self, Gap.Kind.SELF, 0, frame.callable));
    }
  }

  private Cell cell(Op op) {
    return flow.frames.cell(frame, op);
  }

  private Cell operand(Op op, int position) {
    return cell(op.operand(position));
  }

  void apply(Op op) {
    Network net = flow.net;
    switch (op.code()) {
      case CONSTANT -> {
        if (!BareFields.isAssignedAtOnce(op.node())) {
          net.add(cell(op), constant(op));
        }
      }
      case PARAMETER -> {
        if (!flow.hooks.takesOver(op, frame, cell(op))) {
          flow.arguments.receive(frame, op, cell(op));
        }
      }
      case THIS -> self(op);
      case ARGUMENTS -> flow.emitter.emit(flow.knowns.global("IArguments"), cell(op));
      case CAUGHT -> flow.emitter.emit(Type.Primitive.UNKNOWN, cell(op));
      case UNKNOWN -> flow.emitter.unexplained(cell(op));
      case LOAD -> {}
      case STORE -> store(op);
      case GLOBAL ->
          flow.modules.global(op, op.operands().isEmpty() ? null : operand(op, 0), cell(op));
      case IMPORT -> flow.modules.importInto(op, cell(op));
      case EXPORTS -> exports(op);
      case NEW_OBJECT ->
          net.add(cell(op), flow.modules.namespaceOr(op.node(), () -> made(Obj.Form.PLAIN, op)));
      case NEW_ARRAY -> {
        if (!flow.hooks.takesOver(op, frame, cell(op))) {
          flow.entries.fill(made(Obj.Form.ARRAY, op), op, this::cell);
        }
      }
      case FUNCTION -> net.add(cell(op), function(op.function()));
      case READ -> read(op);
      case WRITE -> write(op);
      case DELETE -> delete(op);
      case COPY -> flow.copies.copy(op, operand(op, 0), operand(op, 1));
      case INHERIT -> flow.inheritance.inherit(op, operand(op, 0), operand(op, 1));
      case CALL, CONSTRUCT -> call(op);
      case RENDER -> new Rendering(flow, frame).render(op);
      case ELEMENT, SPREAD -> element(op);
      case KEY -> {
        operand(op, 0).use(new Use.Enumerated(op));
        flow.keyLists.listKeys(operand(op, 0), cell(op));
      }
      case OPERATE ->
          new Operators(flow, op, cell(op)).apply(op.operands().stream().map(this::cell).toList());
      case NARROW -> new Narrowing(flow, frame, op, operand(op, 0), cell(op)).apply();
      case PHI -> meet(op);
      case ASSUME -> assume(op);
      case AWAIT -> {
        flow.emitter.await(operand(op, 0), cell(op));
      }
      case YIELD -> {
        net.edge(operand(op, 0), Objects.requireNonNullElse(frame.yielded, cell(op)));
        flow.emitter.unexplained(cell(op));
      }
      case RETURN -> returned(op);
      case THROW -> operand(op, 0).use(new Use.Expects(op, flow.knowns.global("Error"), true));
    }
  }

  /** In {@code if (error || user)} the two values never meet. */
  private boolean isOnlyBranchedOn(Op phi) {
    return phi.node().is(Kind.BINARY)
        && !phi.isSynthetic()
        && phi.node().role() == Role.TEST
        && phi.users().isEmpty();
  }

  private void meet(Op phi) {
    if (isOnlyBranchedOn(phi)) {
      return;
    }
    phi.operands().forEach(value -> flow.net.edge(cell(value), cell(phi)));
    Op read = phi.mark() == Op.Mark.FALLBACK ? phi.operand(0).origin() : phi;
    String name = read.name();
    if (read.is(Code.READ)
        && name != null
        && phi.operand(1).node().is(Kind.NULL)
        && read.node()
            .enclosing(it -> it.is(Kind.PARAMETER) || it.kind().isFunction())
            .is(Kind.PARAMETER)) {
      // tsc wants a default to be one of the values that the property can have.
      flow.net.watch(
          operand(read, 0),
          Obj.Form.PLAIN,
          obj ->
              flow.net.later(
                  Stage.NAMING,
                  read.node(),
                  () ->
                      flow.net.edge(
                          operand(phi, 1), flow.heap.slot(obj, name, read.node()).stored)));
    }
  }

  private Atom constant(Op op) {
    boolean soft = op.constant() instanceof Type.Literal || op.mark() == Op.Mark.IMPLICIT;
    return soft ? flow.knowns.soft(op.constant()) : flow.knowns.of(op.constant());
  }

  private void self(Op op) {
    Node member = op.node().enclosing(it -> it.is(Kind.PROGRAM) || it.parent().is(Kind.CLASS_BODY));
    Frame receiver = frame.receiver();
    boolean isStatic =
        member.is(Kind.STATIC_BLOCK) || (member.is(Kind.FIELD) && member.has(Flag.STATIC));
    if (isStatic && !member.contains(receiver.body.node())) {
      Body owner = Objects.requireNonNull(flow.lowered(member).bodyOf(member.parent().parent()));
      flow.net.add(cell(op), flow.frames.base(owner).function);
    } else {
      flow.net.edge(receiver.callable.self, cell(op));
    }
  }

  private void returned(Op op) {
    Op value = op.operand(0);
    if (value.is(Code.CONSTANT)
        && value.mark() == Op.Mark.IMPLICIT
        && !value.node().is(Kind.IDENTIFIER)) {
      // Running off the end, after a loop that is meant to return, is seldom a real result.
      boolean isAccident = op.node() == frame.body.node() && ResultFlow.endsInLoop(frame.body);
      flow.net.add(
          frame.returned, isAccident ? flow.net.absent() : flow.net.primitive(Type.Primitive.VOID));
    } else {
      flow.net.edge(cell(value), frame.returned);
    }
  }

  private void call(Op op) {
    if (flow.hooks.takesOver(op, frame, cell(op))) {
      return;
    }
    Op original = Helpers.clonedBy(op);
    if (original != null) {
      flow.net.edge(cell(original), cell(op));
      return;
    }
    Type modelled =
        op.node().is(Kind.CALL) || op.node().is(Kind.NEW) ? flow.written.of(op.node()) : null;
    flow.calls.call(
        op,
        frame,
        modelled == null
            ? new OwnProperties(flow.net, flow.knowns).resultOf(op, cell(op))
            : flow.net.cell(op.node()));
    if (modelled != null) {
      flow.emitter.emitWritten(modelled, cell(op));
    }
  }

  private void store(Op op) {
    Type written = flow.written.ofStore(op);
    if (written != null) {
      flow.written.declare(written, operand(op, 0), cell(op), op);
    }
    // What a parameter is converted to still hints at what callers pass; a new object does not.
    if (op.mark() != Op.Mark.RENAMED
        || (op.symbol().form() == Symbol.Form.PARAMETER && !op.operand(0).is(Code.NEW_OBJECT))) {
      flow.net.edge(cell(op), flow.frames.variable(frame, op.symbol()));
    }
  }

  private void exports(Op op) {
    Cell exports = flow.modules.exportsOf(frame.body.unit());
    if (!op.operands().isEmpty()) {
      flow.net.edge(operand(op, 0), exports);
    }
    flow.net.edge(exports, cell(op));
  }

  private Obj made(Obj.Form form, Op op) {
    Obj obj = flow.net.object(form, op.node());
    obj.maker = op;
    flow.net.add(cell(op), obj);
    return obj;
  }

  private Obj function(Body body) {
    if (frame.depth == 0) {
      return flow.frames.base(body).function;
    }
    Frame copy = flow.frames.create(body, frame, frame.depth);
    run(flow, copy);
    return copy.function;
  }

  private static boolean isArguments(Op op) {
    return op.origin().is(Code.ARGUMENTS);
  }

  private void read(Op op) {
    String name = op.name();
    if (isArguments(op.operand(0)) && (name == null || op.index() >= 0)) {
      Callable callable = frame.receiver().callable;
      Cell value =
          name == null
              ? flow.arguments.rest(callable, firstIndex(op))
              : flow.arguments.read(callable, op.index());
      flow.net.edge(value, cell(op));
    } else if (name == null) {
      flow.entries.read(op, operand(op, 0), cell(op.key()), cell(op));
    } else {
      Type decided = op.isSynthetic() ? null : flow.library.decided().of(op.node());
      Cell found = decided == null ? cell(op) : flow.net.cell(op.node());
      flow.reads.read(op, operand(op, 0), name, found);
      if (decided != null) {
        flow.written.declare(decided, found, cell(op), op);
      }
    }
  }

  private void write(Op op) {
    Cell value = operand(op, 1);
    Type written = flow.written.ofWrite(op);
    if (written != null) {
      flow.written.declare(written, value, cell(op), op);
      value = cell(op);
    }
    Op source = op.operand(1).origin();
    Declaration builtIn = flow.builtIns.extendedBy(op);
    if (builtIn != null) {
      flow.extras.extend(builtIn, op, value);
    } else if (op.name() != null) {
      flow.writes.write(op, operand(op, 0), op.name(), value);
    } else if (source.is(Code.READ)
        && source.name() == null
        && source.key().origin() == op.key().origin()) {
      flow.copies.copyByKey(op, operand(op, 0), operand(source, 0), cell(op.key()), value);
    } else {
      flow.entries.write(op, operand(op, 0), cell(op.key()), value);
    }
  }

  private void delete(Op op) {
    flow.net.add(cell(op), flow.net.primitive(Type.Primitive.BOOLEAN));
    String name = op.name();
    if (name == null) {
      flow.entries.read(op, operand(op, 0), cell(op.key()), flow.net.cell(op.node()));
      if (op.operand(0).origin().is(Code.NEW_OBJECT)) {
        // The key may be that of any property.
        flow.net.watch(
            operand(op, 0),
            Obj.Form.PLAIN,
            obj -> flow.heap.eachDefined(obj, slot -> slot.isDeleted = true));
      }
      return;
    }
    flow.reads.read(op, operand(op, 0), name, flow.net.cell(op.node()));
    flow.net.watch(
        operand(op, 0),
        atom -> {
          // A call that may not set a field takes nothing from what the constructor has set.
          if (atom instanceof Obj obj
              && (!obj.is(Obj.Form.INSTANCE) || op.node().parent().text().equals("delete"))) {
            flow.heap.slot(obj, name, op.node()).isDeleted = true;
          }
        });
  }

  private void element(Op op) {
    if (isArguments(op.operand(0)) && op.is(Code.ELEMENT) && op.index() >= 0) {
      flow.net.edge(flow.arguments.read(frame.receiver().callable, op.index()), cell(op));
    } else if (isArguments(op.operand(0))) {
      // Arguments that are only handed on keep their places, so they are not taken together.
      if (op.users().stream().noneMatch(user -> user.is(Code.CALL) || user.is(Code.CONSTRUCT))) {
        int skipped = op.is(Code.SPREAD) ? Math.max(op.index(), 0) : 0;
        flow.net.edge(flow.arguments.rest(frame.receiver().callable, skipped), cell(op));
      }
    } else {
      flow.iteration.iterate(op, operand(op, 0), op.is(Code.ELEMENT) ? op.index() : -1, cell(op));
    }
  }

  private void assume(Op op) {
    Type written = flow.written.of(op.node());
    if (flow.library.written(op.node()) == Type.Primitive.ANY && op.operand(0).is(Code.CONSTANT)) {
      // A null that is cast to `any` is a placeholder, which its author keeps out of the types.
      flow.net.edge(operand(op, 0), cell(op), Sort.PRESENT);
    } else if (written == null
        || Written.isVague(written)
        || written == Type.Primitive.UNKNOWN
        || isLooseContainer(op, written)) {
      flow.net.edge(operand(op, 0), cell(op));
    } else {
      flow.emitter.emitWritten(written, cell(op));
      flow.acceptor.accept(operand(op, 0), written, op);
    }
  }

  /** As {@code [] as any[]}, which says no more than the empty literal does. */
  private static boolean isLooseContainer(Op cast, Type written) {
    Op value = cast.operand(0);
    return (value.is(Code.NEW_ARRAY) || value.is(Code.NEW_OBJECT))
        && value.node().children().isEmpty()
        && Parts.any(written, Type.Primitive.ANY::equals);
  }

  /** Where a loop's counter starts, if that is a fixed number. */
  private int firstIndex(Op read) {
    Node key = read.node().child(Role.KEY);
    Node name = key.is(Kind.UPDATE) && key.text().equals("++") ? key.child(Role.OPERAND) : key;
    Symbol counter = name.is(Kind.IDENTIFIER) && name != key ? flow.program.symbolOf(name) : null;
    Op phi = read.key().origin();
    Node start =
        phi.is(Code.PHI) && phi.node().is(Kind.FOR)
            ? phi.operand(0).origin().node()
            : counter == null ? null : counter.declaration().parent().find(Role.VALUE);
    return start != null && start.is(Kind.NUMBER) && start.text().matches("\\d")
        ? Integer.parseInt(start.text())
        : 0;
  }

  static void run(Flow flow, Frame frame) {
    if (frame.hasRun || frame.body.hasFailed()) {
      return;
    }
    frame.hasRun = true;
    Transfer transfer = new Transfer(flow, frame);
    flow.net.attempt(frame.body.node(), transfer::begin);
    for (Op op : frame.body.ops()) {
      flow.net.attempt(op.node(), () -> transfer.apply(op));
    }
  }
}
