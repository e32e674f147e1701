package typeshift.internal.infer.constraints;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.infer.engine.Callable;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.ir.Body;

/** The cells of one body: the one set that types are read from, or a copy for one call. */
public final class Frame {
  public final Body body;
  public final Callable callable;

  /** The function or class that runs it. */
  public final Obj function;

  final @Nullable Frame parent;

  /** How many copies of helpers it is inside; 0 for a base frame. */
  final int depth;

  final @Nullable Cell[] cells;
  final Map<Symbol, Cell> variables = new HashMap<>();

  /** What its return statements give. */
  final Cell returned;

  @Nullable Cell yielded;

  /** For a method of one container, the method of the class. */
  @Nullable Callable copied;

  boolean hasRun;

  Frame(
      Body body,
      Obj function,
      Callable callable,
      @Nullable Frame parent,
      int depth,
      Cell returned) {
    this.body = body;
    this.function = function;
    this.callable = callable;
    this.parent = parent;
    this.depth = depth;
    this.returned = returned;
    this.cells = new Cell[body.ops().size()];
  }

  /** The values of a parameter in this frame. */
  public @Nullable Cell parameter(int position) {
    return cells[body.parameters().get(position).id()];
  }

  /** The frame whose {@code this} and {@code arguments} this one sees. */
  Frame receiver() {
    return body.isArrow() && parent != null ? parent.receiver() : this;
  }
}
