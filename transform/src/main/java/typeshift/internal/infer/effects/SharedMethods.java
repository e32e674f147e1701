package typeshift.internal.infer.effects;

import java.util.List;
import java.util.Objects;
import typeshift.internal.ir.Body;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;
import typeshift.internal.ir.Rewiring;

/**
 * Gives a function that is a method of several objects only the properties of {@code this} that it
 * reads, so that those objects do not meet in it and keep their own types.
 *
 * <pre>
 * function area() { return this.w * this.h; }
 * const rect = { w, h, colour, area }, screen = { w, h, dpi, area };
 * </pre>
 */
record SharedMethods(Traces traces, IrEdits rewrites) {
  void separate(Body function) {
    List<Call> calls = traces.graph.callersOf(function);
    List<Op> uses =
        traces.index.selves(function).stream()
            .flatMap(self -> self.users().stream())
            .filter(it -> !it.is(Code.NARROW))
            .toList();
    if (calls.size() < 2
        || uses.isEmpty()
        || !traces.graph.isClosed(function)
        || !uses.stream().allMatch(it -> it.is(Code.READ) && it.name() != null)
        || !calls.stream().allMatch(it -> it.isDirect() && it.op().is(Code.CALL))) {
      return;
    }
    List<Outline> receivers =
        calls.stream()
            .map(
                it ->
                    traces.outlines.of(Objects.requireNonNull(it.argument(Call.RECEIVER)), it.op()))
            .toList();
    if (!receivers.stream().allMatch(it -> it.isPlain() && it.isComplete())
        || receivers.stream().map(it -> it.fields().keySet()).distinct().count() < 2) {
      return;
    }
    for (int i = 0; i < calls.size(); i++) {
      Op call = calls.get(i).op();
      int operand = calls.get(i).operandOf(Call.RECEIVER);
      List<String> names =
          uses.stream()
              .map(Op::name)
              .distinct()
              .filter(receivers.get(i).fields()::containsKey)
              .toList();
      rewrites.last(
          () -> {
            Rewiring code = Rewiring.before(call, function.node());
            Op part = code.add(Code.NEW_OBJECT);
            names.forEach(name -> code.define(part, name, code.read(call.operand(operand), name)));
            Rewiring.replace(call, operand, part);
          });
    }
  }
}
