package typeshift.internal.infer.constraints;

import java.util.List;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.ir.Body;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Type;

/** Makes a function's result from what it returns and yields, or from what its author wrote. */
public record ResultFlow(Flow flow, Frame frame) {
  /** Whether the last statement is a loop or a switch that returns a value from inside. */
  public static boolean endsInLoop(Body body) {
    Node code = body.node().find(Role.BODY);
    List<Node> statements = code != null && code.is(Kind.BLOCK) ? code.children() : List.of();
    Node last = statements.isEmpty() ? null : statements.get(statements.size() - 1);
    return last != null
        && (last.is(Kind.WHILE) || last.is(Kind.SWITCH))
        && body.ops().stream()
            .anyMatch(
                op ->
                    op.is(Code.RETURN)
                        && op.node().find(Role.VALUE) != null
                        && last.contains(op.node()));
  }

  /**
   * Whether the function gives its {@code this}, or a {@code new this.constructor()}, on every
   * path.
   */
  public static boolean returnsThis(Body body) {
    List<Op> returns = body.ops().stream().filter(op -> op.is(Code.RETURN)).toList();
    return !returns.isEmpty()
        && !body.node().has(Flag.ASYNC)
        && returns.stream().allMatch(op -> isOfOwnClass(op.operand(0).origin()));
  }

  void connect() {
    Node node = frame.body.node();
    Cell result = frame.callable.result;
    Type written = node.kind().isClass() ? null : flow.library.writtenResult(node);
    if (written == null || written == Type.Primitive.ANY || frame.body.ops().isEmpty()) {
      deliver(node, result);
      boolean isDirect = written != null && !node.has(Flag.ASYNC) && !node.has(Flag.GENERATOR);
      result.concept = isDirect ? flow.library.undeclaredName(node) : "";
      return;
    }
    if ((node.has(Flag.ASYNC) || returnsChain())
        && !node.has(Flag.GENERATOR)
        && KnownAtoms.isGlobal(written, "Promise")
        && !node.file().dialect().isTypeScript()) {
      promise(node, ((Type.Named) written).arguments().get(0), result);
      return;
    }
    Cell delivered = flow.net.cell(node);
    deliver(node, delivered);
    Type type = written;
    if (written instanceof Type.Guard guard) {
      type = guard.asserts() ? Type.Primitive.VOID : Type.Primitive.BOOLEAN;
    }
    flow.written.declare(type, delivered, result, frame.body.ops().get(0));
  }

  /** Whether every path returns a chain of callbacks, which is as sure to be a promise. */
  private boolean returnsChain() {
    List<Node> values =
        frame.body.ops().stream()
            .filter(op -> op.is(Code.RETURN))
            .map(op -> op.operand(0).node())
            .toList();
    return !values.isEmpty()
        && values.stream()
            .allMatch(
                it ->
                    it.is(Kind.CALL) && it.child(Role.CALLEE).text().matches("then|catch|finally"));
  }

  /** A comment on an async function is held against what it returns, not against the promise. */
  private void promise(Node node, Type promised, Cell result) {
    if (promised == Type.Primitive.ANY) {
      deliver(node, result);
      return;
    }
    Cell returned = flow.net.cell(node);
    Cell settled = flow.net.cell(node, Cell.Holder.RESULT, result.name);
    flow.emitter.await(frame.returned, returned);
    flow.written.declare(promised, returned, settled, frame.body.ops().get(0));
    flow.emitter.emit(flow.knowns.global("Promise", flow.knowns.variableFor(settled)), result);
  }

  private void deliver(Node node, Cell result) {
    boolean async = node.has(Flag.ASYNC);
    if (!async && !node.has(Flag.GENERATOR)) {
      flow.net.edge(frame.returned, result);
      return;
    }
    Cell settled = flow.net.cell(node, Cell.Holder.RESULT, result.name);
    Type value = flow.knowns.variableFor(settled);
    if (async) {
      flow.emitter.await(frame.returned, settled);
    } else {
      flow.net.edge(frame.returned, settled);
    }
    Type type = flow.knowns.global("Promise", value);
    if (node.has(Flag.GENERATOR)) {
      frame.yielded = flow.net.cell(node, Cell.Holder.ELEMENT, result.name);
      Type item = flow.knowns.variableFor(frame.yielded);
      type = flow.knowns.global(async ? "AsyncGenerator" : "Generator", item, value);
    }
    flow.emitter.emit(type, result);
  }

  private static boolean isOfOwnClass(Op value) {
    Op maker = value.is(Code.CONSTRUCT) ? value.operand(0).origin() : value;
    return value.is(Code.THIS)
        || (maker != value
            && maker.is(Code.READ)
            && "constructor".equals(maker.name())
            && maker.operand(0).origin().is(Code.THIS));
  }
}
