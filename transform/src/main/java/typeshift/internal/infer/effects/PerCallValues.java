package typeshift.internal.infer.effects;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typeshift.internal.ir.Body;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;
import typeshift.internal.solution.AccessPath;
import typeshift.internal.solution.Value;

/** Finds the written values that each call of a function chooses anew. */
final class PerCallValues {
  private PerCallValues() {}

  /**
   * The parameter that decides a value: the value itself, a callback that returns it, or the object
   * that has it under another key. Under a fixed key, only a value that callers disagree on is that
   * general.
   */
  static @Nullable Value parameterBehind(
      Traces traces, Value value, AccessPath path, Body function) {
    boolean isKeyed = AccessPath.argumentOf(path.last()) >= 0;
    Op op = traces.graph.origins.plain(value.op());
    if (!isKeyed && !path.last().equals(AccessPath.EACH)) {
      return isParameter(op, function) && value.form() == Value.Form.ITSELF && varies(op, traces)
          ? Value.of(op)
          : null;
    }
    if (isParameter(op, function)) {
      return new Value(op, value.form(), value.key());
    }
    if (value.form() != Value.Form.ITSELF || op.operands().isEmpty()) {
      return null;
    }
    Op first = traces.graph.origins.plain(op.operand(0));
    if (op.is(Code.CALL) && isParameter(first, function)) {
      return new Value(first, Value.Form.RESULT, "");
    }
    boolean isMoved =
        isKeyed
            && op.is(Code.READ)
            && op.name() == null
            && isParameter(op.key().origin(), function);
    return isMoved && isParameter(first, function)
        ? new Value(first, Value.Form.MEMBER, AccessPath.keyedBy(op.key().origin().index()))
        : null;
  }

  /** The value that a callee writes, as one call decides it. */
  static @Nullable Value passed(
      Traces traces, @Nullable Call call, @Nullable Value value, AccessPath path) {
    if (value == null || call == null || !call.isDirect() || path.isEmpty()) {
      return value;
    }
    Value generic = parameterBehind(traces, value, path, call.callee());
    Op argument = generic == null ? null : call.argument(generic.op().index());
    if (generic == null || argument == null) {
      return value;
    }
    int key = AccessPath.argumentOf(generic.key());
    return new Value(
        argument, generic.form(), key < 0 ? generic.key() : String.valueOf(call.textOf(key)));
  }

  /** Whether a function replaces every element of its argument by what a callback returns. */
  static boolean convertsEach(Traces traces, Trace trace, AccessPath path) {
    Set<Source> changes = trace.changesOf(path);
    Value value = changes.size() == 1 ? changes.iterator().next().value() : null;
    Value generic =
        value == null || !path.steps().equals(List.of(AccessPath.EACH))
            ? null
            : parameterBehind(traces, value, path, trace.root.body);
    return generic != null && generic.form() == Value.Form.RESULT;
  }

  private static boolean varies(Op parameter, Traces traces) {
    List<Call> calls = traces.graph.callersOf(parameter.body());
    boolean isOnlyStored =
        parameter.users().stream()
            .flatMap(store -> store.users().stream())
            .allMatch(
                user ->
                    user.is(Code.WRITE) || (!calls.isEmpty() && traces.graph.callAt(user) != null));
    return isOnlyStored
        && traces.index.library.written(parameter.node()) == null
        && (calls.isEmpty()
            || (calls.size() > 1 && traces.rough.sorts(traces.rough.of(parameter)).size() > 1));
  }

  private static boolean isParameter(Op op, Body function) {
    return op.is(Code.PARAMETER) && op.body().equals(function);
  }
}
