package typeshift.internal.infer.effects;

import java.util.ArrayList;
import java.util.List;
import typeshift.internal.ir.Body;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Names;
import typeshift.internal.ir.Op;
import typeshift.internal.ir.Rewiring;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Type;

/**
 * Finds the calls that pass what the callee cannot use. Both sides must be certain: the sort of the
 * argument, and a use that every call of the function comes to.
 */
final class Conflicts {

  final List<Message> messages = new ArrayList<>();
  private final Traces traces;
  private final Misuses misuses;
  private final IrEdits rewrites;

  Conflicts(Traces traces, IrEdits rewrites) {
    this.rewrites = rewrites;
    this.traces = traces;
    this.misuses = new Misuses(traces);
    for (Body callee : traces.index.bodies) {
      if (callee.unit().isMigrated() && !callee.usesArguments()) {
        traces.graph.callersOf(callee).forEach(this::check);
      }
    }
  }

  private void check(Call call) {
    Op op = call.op();
    if (!call.isDirect() || !op.body().unit().isMigrated() || isMeantToFail(op)) {
      return;
    }
    for (Op parameter : call.callee().parameters()) {
      Op argument = call.argument(parameter.index());
      Type written = traces.index.library.written(parameter.node());
      if (argument == null
          || parameter.node().has(Flag.REST)
          || (written != null && written != Type.Primitive.ANY)) {
        continue;
      }
      Misuses.Misuse misuse = misuses.of(parameter, argument);
      if (misuse != null) {
        report(call, parameter, misuse);
        int operand = call.operandOf(parameter.index());
        rewrites.last(
            () -> Rewiring.replace(op, operand, Rewiring.before(op, op.node()).add(Code.PHI)));
      }
    }
  }

  /** Tests pass bad arguments on purpose, in a {@code try} or in a function for {@code throws}. */
  private static boolean isMeantToFail(Op call) {
    Node holder = call.body().node().parent();
    return call.block().handler() != null
        || (holder.is(Kind.CALL)
            && holder.child(Role.CALLEE).text().matches("(?i).*(throw|reject|expect).*"));
  }

  private void report(Call call, Op parameter, Misuses.Misuse misuse) {
    List<Node> arguments = call.op().node().children(Role.ARGUMENT);
    int position = call.operandOf(parameter.index()) - 2;
    Node at = position < arguments.size() ? arguments.get(position) : call.op().node();
    Node name = parameter.node().child(Role.TARGET);
    String subject =
        name.is(Kind.IDENTIFIER) ? "`" + name.text() + misuse.path() + "`" : "its argument";
    String passed = misuse.passed() + (misuse.path().isEmpty() ? "" : " there");
    messages.add(
        Message.warning(
                "conflict",
                Place.of(at),
                Names.quoted(call.callee().node())
                    + " "
                    + misuse.does()
                    + " "
                    + subject
                    + ", but this passes "
                    + passed)
            .withNote("it is used", Place.of(misuse.at().node()))
            .withHelp("pass what the function can use, or make it test what it is given"));
  }
}
