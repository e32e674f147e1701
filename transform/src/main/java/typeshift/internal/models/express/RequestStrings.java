package typeshift.internal.models.express;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Targets;
import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.PropertySlot;
import typeshift.internal.infer.engine.Sort;
import typeshift.internal.library.CallSyntax;
import typeshift.internal.library.ProjectNames;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Property;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/**
 * Gives a handler's request the {@code params} and the {@code query} that the handler reads as
 * strings, where Express's types also allow lists and objects.
 *
 * <pre>app.get("/search", (req, res) => res.json(find(req.query.word.trim())));</pre>
 */
final class RequestStrings {
  private final Flow flow;
  private final @Nullable Wrappers wrappers;
  private final Map<Node, Map<String, Type>> shapes = new HashMap<>();

  RequestStrings(Flow flow, @Nullable Wrappers wrappers) {
    this.flow = flow;
    this.wrappers = wrappers;
  }

  /** The type of a callback's first argument, with these two narrowed if it is a request. */
  Type narrowed(Type given, Obj function, Node route) {
    boolean isWrapped = wrappers != null && wrappers.takesHandlers(route);

    if (!(given instanceof Type.Named request)
        || !(route.is(Kind.CALL) || isWrapped)
        || !function.at.kind().isFunction()) {
      return given;
    }
    List<Type> arguments = new ArrayList<>(request.arguments());
    for (String part : List.of("params", "query")) {
      int position = RequestBodies.positionOf(part, request, flow);
      Type open = position < 0 ? Type.Primitive.ANY : arguments.get(position);
      if (open instanceof Type.Named && isWiderThanString(open)) {
        Type shape =
            shapes
                .computeIfAbsent(function.at, unused -> new HashMap<>())
                .computeIfAbsent(part, unused -> shapeOf(part, open, function.at));
        arguments.set(position, shape);
        if (shape != open) {
          RequestBodies.spellOut(arguments.subList(0, position), true, flow);
        }
      }
    }
    return arguments.equals(request.arguments())
        ? given
        : new Type.Named(request.declaration(), arguments);
  }

  private boolean isWiderThanString(Type dictionary) {
    Type entry = flow.algebra.indexed(dictionary, Type.Primitive.STRING);
    return entry != null && Sort.meet(flow.knowns.sortOf(entry), Sort.ARRAY);
  }

  private Type shapeOf(String part, Type open, Node handler) {
    Map<String, List<Node>> reads = readsOf(part, handler);
    if (reads.isEmpty()
        || !reads.values().stream().flatMap(List::stream).allMatch(this::suitsString)) {
      return open;
    }
    if (part.equals("params") && handler.parent().is(Kind.ARRAY)) {
      // The handlers of one list share a type.
      return flow.knowns.global("Record", Type.Primitive.STRING, Type.Primitive.STRING);
    } else if (part.equals("params")) {
      // Unlike an interface, a literal type suits middleware that takes any request.
      return Types.object(
          reads.keySet().stream().map(it -> Property.of(it, Type.Primitive.STRING)).toList());
    }
    Obj shape = flow.net.object(Obj.Form.PLAIN, handler);
    shape.guessDepth = 1;
    shape.base = open;
    flow.written.name(shape, RequestBodies.nameOf(handler) + " " + part);
    for (String name : reads.keySet()) {
      PropertySlot slot = flow.heap.slot(shape, name, handler);
      flow.emitter.emitWritten(Type.Primitive.STRING, slot.stored);
      flow.heap.demand(slot);
    }
    return flow.knowns.variableFor(flow.net.cellOf(handler, shape));
  }

  /** The expressions that hold each value; none if the request or its part goes elsewhere whole. */
  private Map<String, List<Node>> readsOf(String part, Node handler) {
    Map<String, List<Node>> reads = new LinkedHashMap<>();
    List<Node> parameters = handler.parameters();
    for (Node request :
        parameters.isEmpty() ? List.<Node>of() : usesOf(parameters.get(0).child(Role.TARGET))) {
      Node access = request.parent();
      if (access.is(Kind.MEMBER)
          ? access.text().equals(part) && !collect(access, reads)
          : !leavesAlone(request, part)) {
        return Map.of();
      }
    }
    return reads;
  }

  /** Whether other parts are taken out of the request, or it goes to a library. */
  private boolean leavesAlone(Node request, String part) {
    Node holder = request.parent();
    if (holder.is(Kind.DECLARATOR) && holder.child(Role.TARGET).is(Kind.OBJECT_PATTERN)) {
      return holder.child(Role.TARGET).children().stream()
          .allMatch(it -> it.is(Kind.PROPERTY) && !ProjectNames.ofMember(it).equals(part));
    }
    return request.role() == Role.ARGUMENT
        && flow.library.names().sourceOf(holder.child(Role.CALLEE)).matches("[\\w].*")
        && !flow.library.names().firstValue(holder.child(Role.CALLEE)).kind().isFunction();
  }

  private boolean collect(Node access, Map<String, List<Node>> reads) {
    Node holder = access.parent();
    if (holder.is(Kind.MEMBER)) {
      Node variable =
          holder.parent().is(Kind.DECLARATOR) ? holder.parent().child(Role.TARGET) : holder;
      reads
          .computeIfAbsent(holder.text(), unused -> new ArrayList<>())
          .addAll(variable == holder ? List.of(holder) : usesOf(variable));
      return !Targets.isAssigned(holder)
          && !variable.is(Kind.OBJECT_PATTERN)
          && !variable.is(Kind.ARRAY_PATTERN);
    }
    Node pattern = holder.is(Kind.DECLARATOR) ? holder.child(Role.TARGET) : holder;
    if (!pattern.is(Kind.OBJECT_PATTERN)) {
      return false;
    }
    for (Node item : pattern.children()) {
      Node value = item.is(Kind.PROPERTY) ? item.child(Role.VALUE) : item;
      Node name = value.is(Kind.DEFAULTED) ? value.child(Role.TARGET) : value;
      if (!name.is(Kind.IDENTIFIER)) {
        return false;
      }
      reads
          .computeIfAbsent(ProjectNames.ofMember(item), unused -> new ArrayList<>())
          .addAll(usesOf(name));
    }
    return true;
  }

  private List<Node> usesOf(Node name) {
    Symbol symbol = name.is(Kind.IDENTIFIER) ? flow.program.symbolOf(name) : null;
    return symbol == null ? List.of() : symbol.references();
  }

  /** Whether nothing in the use shows that the code is ready for a list or an object. */
  private boolean suitsString(Node use) {
    Node holder = use.parent();
    if (holder.is(Kind.MEMBER)) {
      return flow.knowns.member(Type.Primitive.STRING, holder.text()) != null;
    }
    return use.role() != Role.OBJECT
        && !holder.is(Kind.FOR_OF)
        && !holder.is(Kind.FOR_IN)
        && !holder.is(Kind.SPREAD)
        && !holder.text().matches("typeof|instanceof")
        && !CallSyntax.method(holder).matches("isArray|concat|keys|entries|values");
  }
}
