package typeshift.internal.infer.constraints;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.infer.engine.Atom;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Known;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.syntax.Flag;
import typeshift.internal.types.Type;

/**
 * Finds the members that are read from the promise of an async function, and that only its value
 * has.
 *
 * <pre>const user = loadUser(id);  greet(user.name);</pre>
 */
public record MissingAwaits(Flow flow) {

  /** The network must be at rest. */
  public List<Message> findings() {
    List<Message> findings = new ArrayList<>();
    for (Frame frame : flow.frames.bases()) {
      for (Op op :
          frame.body.hasFailed() || !frame.body.unit().isMigrated()
              ? List.<Op>of()
              : frame.body.ops()) {
        if (op.is(Code.CALL) && callsOnlyAsync(op)) {
          Op read = firstMisread(op);
          if (read != null) {
            findings.add(finding(read, op));
          }
        }
      }
    }
    return findings;
  }

  private boolean callsOnlyAsync(Op call) {
    List<Atom> callees = flow.frames.cell(call.operand(0)).atoms();
    return !callees.isEmpty()
        && callees.stream()
            .allMatch(
                it ->
                    it instanceof Obj function
                        && function.is(Obj.Form.FUNCTION)
                        && function.at.has(Flag.ASYNC)
                        && !function.at.has(Flag.GENERATOR));
  }

  /** Null also where the promise is tested, written to or handed on, and so may have the member. */
  private @Nullable Op firstMisread(Op call) {
    List<Op> holders = new ArrayList<>(List.of(call));
    Op first = null;
    for (int i = 0; i < holders.size(); i++) {
      for (Op user : holders.get(i).users()) {
        if (user.is(Code.STORE) || user.is(Code.LOAD)) {
          holders.add(user);
        } else if (user.is(Code.READ) && isOfValueOnly(user, call)) {
          first = first == null ? user : first;
        } else if (!user.is(Code.READ)
            && !(user.is(Code.CALL) && !user.arguments().contains(holders.get(i)))) {
          return null;
        }
      }
    }
    return first;
  }

  private boolean isOfValueOnly(Op read, Op call) {
    String name = read.name();
    List<Atom> promises = flow.frames.cell(call).atoms();
    return name != null
        && !read.isSynthetic()
        && flow.knowns.member(flow.knowns.global("Object"), name) == null
        && promises.stream().noneMatch(it -> flow.heap.provides(it, name))
        && promises.stream().flatMap(this::valuesOf).anyMatch(it -> flow.heap.provides(it, name));
  }

  private Stream<Atom> valuesOf(Atom promise) {
    Type type = promise instanceof Obj obj ? obj.base : ((Known) promise).type();
    if (!(type instanceof Type.Named named) || !KnownAtoms.isGlobal(type, "Promise")) {
      return Stream.empty();
    }
    Cell settled = flow.knowns.cellOf(named.arguments().get(0));
    return settled == null
        ? Stream.of(flow.knowns.of(named.arguments().get(0)))
        : settled.atoms().stream();
  }

  private static Message finding(Op read, Op call) {
    return Message.warning(
            "missing-await",
            Place.of(read.node()),
            "`" + read.name() + "` is read from a promise, and only its value has it")
        .withNote("this call gives the promise", Place.of(call.node()))
        .withHelp("await the call");
  }
}
