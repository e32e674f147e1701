package typeshift.internal.infer.effects;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.ir.Body;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;
import typeshift.internal.solution.Merger;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.types.Type;

/** Reads one small function, to see whether merging is all that it does. */
final class MergerReader {
  private static final Pattern HELPERS =
      Pattern.compile("Object\\.(keys|entries|hasOwn|prototype\\.\\w+\\.call)|Array\\.isArray");

  private final Traces traces;
  private final Body function;
  private final List<Op> ops;
  private final Set<Op> targets = new LinkedHashSet<>();
  private final Set<Integer> sources = new LinkedHashSet<>();
  private boolean isDeep;
  private boolean loops;

  MergerReader(Traces traces, Body function, List<Op> ops) {
    this.traces = traces;
    this.function = function;
    this.ops = ops;
  }

  @Nullable Merger read() {
    if (!ops.stream().allMatch(this::isPartOfMerge) || targets.size() != 1 || sources.isEmpty()) {
      return elaborate();
    }
    Op target = targets.iterator().next();
    int position = target.is(Code.NEW_OBJECT) ? Merger.FRESH : positionOf(target);
    List<Op> results =
        traces.index.returns(function).stream().map(it -> head(it.operand(0))).distinct().toList();
    boolean returns = results.equals(List.of(target));
    boolean isVoid =
        results.stream()
            .allMatch(it -> it.is(Code.CONSTANT) && it.constant() == Type.Primitive.UNDEFINED);
    boolean takesAll = sources.size() + (position < 0 ? 0 : 1) == function.parameters().size();
    if (position == -1
        || sources.contains(position)
        || !takesAll
        || !(returns || (isVoid && position >= 0))) {
      return null;
    }
    return new Merger(
        function,
        position,
        List.copyOf(sources),
        isDeep,
        loops,
        returns,
        false,
        position >= 0 && !isDeep && asksTarget(target));
  }

  private Op head(Op value) {
    Op head = traces.identity.head(value);
    return isAssign(head) ? traces.identity.head(head.operand(2)) : head;
  }

  /** {@code Object.assign} stays a call where it has a spread among its arguments. */
  private boolean isAssign(Op op) {
    return op.is(Code.CALL)
        && !op.arguments().isEmpty()
        && traces.index.builtIn(op).equals("Object.assign");
  }

  private int positionOf(Op value) {
    Op op = head(value);
    Op list = listOf(op);
    return function.parameters().indexOf(list != null && list.node().has(Flag.REST) ? list : op);
  }

  /** The array that the value is an element of, in a loop, a spread or a callback. */
  private @Nullable Op listOf(Op value) {
    if (value.is(Code.ELEMENT) || value.is(Code.SPREAD)) {
      return value.index() < 0 ? head(value.operand(0)) : null;
    }
    List<Call> calls =
        value.is(Code.PARAMETER) && value.index() == 0
            ? traces.graph.callersOf(value.body())
            : List.of();
    return calls.size() == 1 && calls.get(0).isEach()
        ? head(calls.get(0).op().operand(calls.get(0).first()))
        : null;
  }

  private boolean isPartOfMerge(Op op) {
    return switch (op.code()) {
      case COPY -> {
        targets.add(head(op.operand(0)));
        yield addSource(op.operand(1));
      }
      case KEY -> addSource(op.operand(0));
      case WRITE -> {
        loops = true;
        targets.add(head(op.operand(0)));
        yield op.name() == null && isCopied(op.operand(1), new HashSet<>());
      }
      case READ ->
          op.name() == null
              || positionOf(op.operand(0)) < 0
              || op.name().matches("hasOwnProperty|forEach");
      case CALL -> isHelper(op);
      case DELETE, CONSTRUCT, THIS, YIELD, AWAIT, ASSUME, INHERIT -> false;
      default -> true;
    };
  }

  private boolean addSource(Op value) {
    sources.add(positionOf(value));
    return positionOf(value) >= 0;
  }

  private boolean isHelper(Op op) {
    Call call = traces.graph.callAt(op);
    if (call != null && call.callee().equals(function)) {
      isDeep = true;
      return true;
    }
    if (isAssign(op)) {
      targets.add(head(op));
      return op.arguments().stream().skip(1).allMatch(this::addSource);
    }
    String name = traces.index.builtIn(op);
    if (name.matches("Object\\.(keys|entries)")) {
      return !op.arguments().isEmpty() && addSource(op.operand(2));
    }
    boolean isTest = ReadKinds.isTest(op.node()) && op.arguments().size() == 1 && op.name() == null;
    return isTest
        || HELPERS.matcher(name).matches()
        || "slice".equals(op.name())
        || "forEach".equals(op.name())
        || "hasOwnProperty".equals(op.name());
  }

  /** Whether a written value is a source's, perhaps merged, and not something computed from it. */
  private boolean isCopied(Op value, Set<Op> seen) {
    Op op = value.origin();
    return switch (op.code()) {
      case READ -> op.name() == null;
      case ELEMENT, NEW_OBJECT, NEW_ARRAY -> true;
      case PHI -> !seen.add(op) || op.operands().stream().allMatch(it -> isCopied(it, seen));
      case CALL ->
          traces.graph.origins.function(op.operand(0)) == function || "slice".equals(op.name());
      default -> false;
    };
  }

  /**
   * A deep merge with cases of its own: it lists one object's keys, and recurs on both objects'
   * values.
   */
  private @Nullable Merger elaborate() {
    boolean recurs =
        traces.graph.callersOf(function).stream()
            .filter(
                call ->
                    function.node().contains(call.op().node()) && call.op().arguments().size() == 2)
            .map(call -> call.op().operand(2).origin())
            .flatMap(
                first ->
                    first.is(Code.PHI)
                        ? first.operands().stream().map(Op::origin)
                        : Stream.of(first))
            .anyMatch(
                first ->
                    first.is(Code.READ)
                        && first.name() == null
                        && mayBeParameter(first.operand(0), 0, new HashSet<>()));
    boolean lists =
        ops.stream()
            .map(traces.index::listedBy)
            .anyMatch(it -> it != null && mayBeParameter(it, 1, new HashSet<>()));
    List<Op> written =
        ops.stream()
            .filter(op -> op.is(Code.WRITE) && op.name() == null)
            .map(op -> head(op.operand(0)))
            .distinct()
            .toList();
    List<Op> results =
        traces.index.returns(function).stream().map(it -> head(it.operand(0))).distinct().toList();
    if (!recurs
        || !lists
        || written.isEmpty()
        || function.parameters().size() != 2
        || ops.stream().anyMatch(op -> op.is(Code.DELETE))
        || function.node().is(Kind.METHOD)) {
      return null;
    }
    if (written.equals(List.of(function.parameters().get(0)))) {
      boolean returns = results.equals(written);
      return returns || results.stream().allMatch(it -> it.is(Code.CONSTANT))
          ? new Merger(function, 0, List.of(1), true, true, returns, true, false)
          : null;
    }
    boolean isFresh =
        results.stream().allMatch(it -> it.is(Code.NEW_OBJECT) || it.is(Code.NEW_ARRAY))
            && written.stream().noneMatch(it -> it.is(Code.PARAMETER));
    return isFresh
        ? new Merger(function, Merger.FRESH, List.of(0, 1), true, true, true, true, false)
        : null;
  }

  private boolean mayBeParameter(Op value, int position, Set<Op> seen) {
    Op op = head(value);
    return positionOf(op) == position
        || (op.is(Code.PHI)
            && seen.add(op)
            && op.operands().stream().anyMatch(it -> mayBeParameter(it, position, seen)));
  }

  /**
   * Whether it looks at what the target has, which a shallow merge does only to leave that alone.
   */
  private boolean asksTarget(Op target) {
    return ops.stream()
        .anyMatch(
            op ->
                op.is(Code.READ)
                    ? head(op.operand(0)) == target
                    : op.is(Code.OPERATE)
                        && "in".equals(op.name())
                        && head(op.operand(1)) == target);
  }
}
