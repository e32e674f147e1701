package typeshift.internal.ir;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typeshift.internal.syntax.Node;
import typeshift.internal.types.Type;

/**
 * Changes lowered code, so that inference sees an object that has changed shape as a new one. A new
 * operation comes last in its body's list, and its operands may lie in any body.
 */
public final class Rewiring {
  private final Block block;
  private final Node node;
  private final @Nullable Op next;
  private final @Nullable Op beside;

  private Rewiring(Block block, @Nullable Op next, @Nullable Op beside, Node node) {
    this.beside = beside;
    this.block = block;
    this.next = next;
    this.node = node;
  }

  /** Adds operations just before one, as if they came from the node. */
  public static Rewiring before(Op op, Node node) {
    return new Rewiring(op.block(), op, op, node);
  }

  public static Rewiring after(Op op, Node node) {
    List<Op> ops = op.block().ops;
    int index = op.block().indexOf(op) + 1;
    return new Rewiring(op.block(), index < ops.size() ? ops.get(index) : null, op, node);
  }

  public static Rewiring atEnd(Block block, Node node) {
    return new Rewiring(block, null, null, node);
  }

  public Op add(Code code, Op... operands) {
    return add(code, List.of(operands));
  }

  public Op add(Code code, List<Op> operands) {
    Op op = new Op(code, node, block, block.body().ops.size(), operands);
    op.synthetic = true;
    op.position = beside == null ? op.id() : beside.position;
    block.body().add(op);
    block.ops.add(next == null ? block.ops.size() : block.indexOf(next), op);
    return op;
  }

  public Op constant(Type type) {
    return add(Code.CONSTANT).with(type);
  }

  /** The one value, or a value that is any of several. */
  public Op either(List<Op> values) {
    return values.size() == 1 ? values.get(0) : add(Code.PHI, values);
  }

  /** The value where it is not undefined. */
  public Op defined(Op value) {
    return narrowed(value, new Test(Test.Form.TYPEOF, false, "undefined", null));
  }

  public Op narrowed(Op value, Test test) {
    return add(Code.NARROW, value).with(test);
  }

  /** No value at all, for an operand that is cut off. */
  public Op nothing() {
    return add(Code.PHI);
  }

  /** {@code Promise.resolve(value)}. */
  public Op promiseOf(Op value) {
    Op promise = add(Code.GLOBAL).named("Promise");
    return add(Code.CALL, read(promise, "resolve"), promise, value);
  }

  public Op read(Op object, String name) {
    return add(Code.READ, object).named(name);
  }

  /** Gives a new object a property, as its literal would. */
  public void define(Op object, String name, Op value) {
    write(object, name, value).marked(Op.Mark.INITIAL);
  }

  public Op write(Op object, String name, Op value) {
    return add(Code.WRITE, object, value).named(name);
  }

  public void delete(Op object, String name) {
    add(Code.DELETE, object).named(name);
  }

  /** Spreads the source into a new object, without some properties. */
  public void spread(Op object, Op source, Set<String> omitted) {
    add(Code.COPY, object, source).with(omitted).marked(Op.Mark.INITIAL);
  }

  /** Makes a copy leave properties out. */
  public static void omit(Op copy, Set<String> names) {
    copy.with(names);
  }

  public static void markRenamed(Op store) {
    store.marked(Op.Mark.RENAMED);
  }

  /** Makes the test that ends the block always pass. */
  public static void alwaysPass(Block block) {
    block.successors.remove(1).predecessors.remove(block);
  }

  /** Makes the loop that starts at the block run exactly one round. */
  public static void runOnce(Block head) {
    Block exit = head.successors.get(1);
    alwaysPass(head);
    Block last = head.predecessors.remove(1);
    last.successors.remove(head);
    last.flowsTo(exit);
  }

  /** Gives an operation another operand. */
  public static void replace(Op user, int position, Op value) {
    user.operands.get(position).users.remove(user);
    user.operands.set(position, value);
    value.users.add(user);
  }

  /** Makes the value the one that the syntax of an expression leads to. */
  public static void note(Lowered file, Node expression, Op value) {
    file.values[expression.id()] = value;
  }
}
