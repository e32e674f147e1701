package typeshift.internal.models.express;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.infer.constraints.EvidenceSource;
import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.constraints.Frame;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.ir.Names;
import typeshift.internal.ir.Op;
import typeshift.internal.library.CallSyntax;
import typeshift.internal.library.ProjectNames;
import typeshift.internal.solution.Cause;
import typeshift.internal.solution.Certainty;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Parameter;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/**
 * Gives a function that wraps handlers one signature for them all. Each handler is then called as
 * by Express itself, and so keeps a body of its own.
 *
 * <pre>const guard = (handler) => (req, res, next) => handler(req, res, next).catch(next);</pre>
 */
final class Wrappers {
  private static final Pattern ROUTING = Pattern.compile("use|all|get|post|put|patch|delete");

  private final Flow flow;
  private final List<Parameter> arguments;
  private final Map<Node, Type> types = new HashMap<>();

  Wrappers(Flow flow, ProjectNames.Dependency express) {
    this.flow = flow;
    this.arguments =
        List.of(
            Parameter.of("req", express.type("Request")),
            Parameter.of("res", express.type("Response")),
            Parameter.of("next", express.type("NextFunction")));
    ProjectNames names = flow.library.names();
    for (Node call : names.inJavaScript(Kind.CALL)) {
      Node callee = call.child(Role.CALLEE);
      if (callee.is(Kind.IDENTIFIER) && call.children(Role.ARGUMENT).size() == 1) {
        note(names.firstValue(callee), call);
      }
    }
  }

  private void note(Node wrapper, Node call) {
    Node closure = CallSyntax.returnedBy(wrapper);
    if (closure == null
        || !closure.kind().isFunction()
        || wrapper.parameters().size() != 1
        || types.containsKey(wrapper.parameters().get(0))) {
      return;
    }
    Node handler = wrapper.parameters().get(0);
    Node use = callOf(handler, closure);
    List<Node> taken = closure.parameters();
    boolean takesRest = taken.size() == 1 && taken.get(0).has(Flag.REST);
    boolean isForRoutes =
        taken.stream()
                .map(Names::ofParameter)
                .collect(Collectors.joining(" "))
                .matches("req(uest)? res(ponse)? next")
            || ((takesRest || taken.size() == 3)
                && ROUTING.matcher(CallSyntax.method(call.parent())).matches());
    if (use == null || !isForRoutes || flow.written.of(handler) != null) {
      return;
    }
    boolean isPromise = use.role() == Role.OBJECT && !use.parent().has(Flag.OPTIONAL);
    Type result =
        isPromise ? flow.knowns.global("Promise", Type.Primitive.UNKNOWN) : Type.Primitive.UNKNOWN;
    types.put(handler, Types.function(new Signature(List.of(), null, arguments, result)));
    for (int i = 0; i < taken.size(); i++) {
      types.put(
          taken.get(i), takesRest ? new Type.Tuple(arguments, false) : arguments.get(i).type());
    }
  }

  /** The call by which the closure hands its own arguments to the parameter. */
  private @Nullable Node callOf(Node parameter, Node closure) {
    Node name = parameter.child(Role.TARGET);
    Symbol symbol = name.is(Kind.IDENTIFIER) ? flow.program.symbolOf(name) : null;
    List<String> own = closure.parameters().stream().map(Names::ofParameter).toList();
    for (Node use : symbol == null ? List.<Node>of() : symbol.references()) {
      boolean isBorrowed = use.role() == Role.OBJECT && use.parent().text().matches("call|apply");
      Node callee = isBorrowed ? use.parent() : use;
      if (callee.role() == Role.CALLEE && closure.contains(use)) {
        List<String> passed =
            callee.parent().children(Role.ARGUMENT).stream()
                .skip(isBorrowed ? 1 : 0)
                .map(it -> (it.is(Kind.SPREAD) ? it.child(Role.VALUE) : it).text())
                .toList();
        return passed.equals(own) ? callee.parent() : null;
      }
    }
    return null;
  }

  /** Gives a parameter of a wrapper, or of what it returns, its type; false for any other. */
  boolean receive(Op parameter, Frame frame, Cell values) {
    Type type = types.get(parameter.node());
    if (type == null) {
      return false;
    }
    Cause cause = new Cause(parameter.node(), "its function wraps handlers of Express");
    flow.evidence.state(
        values, EvidenceSource.Bound.LOWER, type, Certainty.WRITTEN, cause, parameter);
    if (type instanceof Type.Structure) {
      Cell handlers = flow.frames.position(frame.callable, 0);
      flow.evidence.state(
          handlers, EvidenceSource.Bound.UPPER, type, Certainty.WRITTEN, cause, parameter);
    }
    return true;
  }
}
