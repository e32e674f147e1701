package typeshift.internal.infer.engine;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import typeshift.internal.ir.Op;
import typeshift.internal.types.Type;

/** One call: in the code, or made by a library on a function that it was given. */
public final class Site {
  /**
   * The arguments after the listed ones.
   *
   * @param forwarded the function whose own arguments these are
   * @param list the array that is spread, if it is the only thing there
   */
  public record Spread(Cell elements, @Nullable Callable forwarded, @Nullable Cell list) {}

  public final Op op;
  public final @Nullable Cell receiver;
  public final List<Cell> arguments;
  public final @Nullable Spread spread;
  public final Cell result;
  public final boolean constructs;

  /** How many copies of helpers it is inside. */
  public int depth;

  /** Whether a library, or inheritance, makes the call. */
  public boolean isImplied;

  /** What the library that makes the call names the arguments. */
  public List<String> names = List.of();

  /** What stands for each type parameter of the library's function at this call. */
  public final Map<String, Type> typeArguments = new HashMap<>(0);

  /** A call that has reached no function yet. */
  public Site(
      Op op,
      @Nullable Cell receiver,
      List<Cell> arguments,
      @Nullable Spread spread,
      Cell result,
      boolean constructs) {
    this.op = op;
    this.receiver = receiver;
    this.arguments = arguments;
    this.spread = spread;
    this.result = result;
    this.constructs = constructs;
  }

  /** Whether anything is done with the result. */
  public boolean usesResult() {
    return !result.edges().isEmpty() || !result.uses().isEmpty();
  }
}
