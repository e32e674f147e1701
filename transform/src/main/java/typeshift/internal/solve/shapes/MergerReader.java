package typeshift.internal.solve.shapes;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import typeshift.internal.lower.Body;
import typeshift.internal.lower.Code;
import typeshift.internal.lower.Op;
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
      return null;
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
    return new Merger(function, position, List.copyOf(sources), isDeep, loops, returns);
  }

  private Op head(Op value) {
    return traces.identity.head(value);
  }

  private int positionOf(Op value) {
    return function.parameters().indexOf(head(value));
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
          op.name() == null || positionOf(op.operand(0)) < 0 || op.name().equals("hasOwnProperty");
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
    String name = traces.index.builtIn(op);
    if (name.matches("Object\\.(keys|entries)")) {
      return !op.arguments().isEmpty() && addSource(op.operand(2));
    }
    boolean isTest = Reads.isTest(op.node()) && op.arguments().size() == 1 && op.name() == null;
    return isTest
        || HELPERS.matcher(name).matches()
        || "forEach".equals(op.name())
        || "hasOwnProperty".equals(op.name());
  }

  /** Whether a written value is a source's, perhaps merged, and not something computed from it. */
  private boolean isCopied(Op value, Set<Op> seen) {
    Op op = value.origin();
    return switch (op.code()) {
      case READ -> op.name() == null;
      case ELEMENT, NEW_OBJECT -> true;
      case PHI -> !seen.add(op) || op.operands().stream().allMatch(it -> isCopied(it, seen));
      case CALL -> traces.graph.origins.function(op.operand(0)) == function;
      default -> false;
    };
  }
}
