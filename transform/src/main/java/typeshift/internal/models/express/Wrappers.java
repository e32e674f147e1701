package typeshift.internal.models.express;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.infer.constraints.EvidenceSource;
import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.constraints.Frame;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.ir.Names;
import typeshift.internal.ir.Op;
import typeshift.internal.library.CallSyntax;
import typeshift.internal.library.ProjectNames;
import typeshift.internal.solution.Cause;
import typeshift.internal.solution.Certainty;
import typeshift.internal.solution.Requirement;
import typeshift.internal.solution.Solution;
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
 * by Express itself, and so keeps a request of its own.
 *
 * <pre>const guard = (handler) => (req, res, next) => handler(req, res, next).catch(next);</pre>
 */
final class Wrappers {
  private static final Pattern ROUTING = Pattern.compile("use|all|get|post|put|patch|delete");

  private final Flow flow;
  private final List<Parameter> arguments;
  private final Map<Node, Type> types = new HashMap<>();

  /** The wrapped handlers whose request says more than the plain one, which tsc would give them. */
  private final Set<Node> typed = new LinkedHashSet<>();

  /** The parameters that get such a handler. */
  private final Set<Node> narrowed = new LinkedHashSet<>();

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
    boolean getsNext =
        takesRest
            || use.children(Role.ARGUMENT).stream()
                .anyMatch(it -> it.text().equals(Names.ofParameter(taken.get(2))));
    List<Parameter> given = getsNext ? arguments : arguments.subList(0, 2);
    types.put(handler, Types.function(new Signature(List.of(), null, given, result)));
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
        // A wrapper may keep `next` to itself.
        boolean isHandedOn =
            passed.equals(own) || (own.size() == 3 && passed.equals(own.subList(0, 2)));
        return isHandedOn ? callee.parent() : null;
      }
    }
    return null;
  }

  /** Whether the node is the parameter by which a wrapper gets its handlers. */
  boolean takesHandlers(Node parameter) {
    return types.get(parameter) instanceof Type.Structure;
  }

  /** Sees the request that a handler gets in the end, and leaves it as it is. */
  Type noteRequest(Type request, Obj handler, Node route) {
    if (takesHandlers(route)
        && request instanceof Type.Named named
        && !named.arguments().equals(((Type.Named) arguments.get(0).type()).arguments())
        && handler.at.kind().isFunction()) {
      typed.add(handler.at);
      narrowed.add(route);
    }
    return request;
  }

  List<Requirement> requirements(Solution solution) {
    List<Requirement> all = generics();
    for (Node handler : typed) {
      Node request = handler.parameters().isEmpty() ? null : handler.parameters().get(0);
      if (request != null && request.find(Role.TYPE) == null) {
        Type type = solution.signatureOf(handler).parameters().get(0).type();
        all.add(new Requirement.Annotation(request, type));
      }
    }
    return all;
  }

  /** Makes a wrapper generic in the request, so that each route has that of its handler. */
  private List<Requirement> generics() {
    List<Requirement> all = new ArrayList<>();
    for (Node handler : narrowed) {
      Node wrapper = handler.enclosingFunction();
      Type.Variable request = new Type.Variable("R");
      request.bound(arguments.get(0).type(), null);
      List<Parameter> own = new ArrayList<>(arguments);
      own.set(0, Parameter.of("req", request));
      Signature plain = flow.algebra.calls(Objects.requireNonNull(types.get(handler))).get(0);
      List<Parameter> given = own.subList(0, plain.parameters().size());
      Node first = Objects.requireNonNull(CallSyntax.returnedBy(wrapper)).parameters().get(0);
      all.add(new Requirement.LeftToTsc(wrapper));
      all.add(new Requirement.Generic(wrapper, List.of(request)));
      all.add(
          new Requirement.Annotation(
              handler, Types.function(new Signature(List.of(), null, given, plain.result()))));
      List<Node> taken = first.parent().children();
      for (int i = 0; i < taken.size(); i++) {
        all.add(
            new Requirement.Annotation(
                taken.get(i),
                first.has(Flag.REST) ? new Type.Tuple(own, false) : own.get(i).type()));
      }
    }
    return all;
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
