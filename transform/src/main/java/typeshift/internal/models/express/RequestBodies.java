package typeshift.internal.models.express;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.ir.Names;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Property;
import typeshift.internal.types.Type;

/** Gives a handler's request the body that the handler reads, as the library's type argument. */
final class RequestBodies {
  private static final Pattern READS_BODY = Pattern.compile("\\.body\\b|\\bbody\\b[^=()]*}\\s*=");

  private final Flow flow;
  private final @Nullable Wrappers wrappers;

  /** By handler, and by the call that registers it, since the handlers of a route share a body. */
  private final Map<Node, Type> bodies = new HashMap<>();

  RequestBodies(Flow flow, @Nullable Wrappers wrappers) {
    this.flow = flow;
    this.wrappers = wrappers;
  }

  /** The type of a callback's first argument, with its {@code body} left to the callback's uses. */
  Type opened(Type given, Obj function, Node route) {
    int position = given instanceof Type.Named named ? positionOf("body", named, flow) : -1;
    if (position < 0
        || !isOpen(((Type.Named) given).arguments().get(position))
        || !function.at.kind().isFunction()
        || !READS_BODY.matcher(function.at.source()).find()) {
      return given;
    }
    Type.Named request = (Type.Named) given;
    List<Type> arguments = new ArrayList<>(request.arguments());
    boolean isWrapped = wrappers != null && wrappers.takesHandlers(route);
    spellOut(arguments.subList(0, position), route.is(Kind.CALL) || isWrapped, flow);
    Type own = bodies.get(function.at);
    // The handlers that go through one wrapper have nothing else in common.
    Node group = route.is(Kind.CALL) ? route : function.at;
    Type body = bodies.computeIfAbsent(group, unused -> own != null ? own : newBody(function.at));
    arguments.set(position, bodies.computeIfAbsent(function.at, unused -> body));
    return new Type.Named(request.declaration(), arguments);
  }

  /**
   * Turns the defaults that must be written before a later type argument into what people write.
   * Express does not export the type of its {@code params}.
   *
   * @param isDirect whether the handler's own type reaches its route, and no plain request is
   *     passed
   */
  static void spellOut(List<Type> defaults, boolean isDirect, Flow flow) {
    defaults.replaceAll(it -> it == Type.Primitive.ANY ? Type.Primitive.UNKNOWN : it);
    Type entry =
        !defaults.isEmpty() && defaults.get(0) instanceof Type.Named params
            ? flow.algebra.indexed(params, Type.Primitive.STRING)
            : null;
    if (entry == Type.Primitive.STRING || (entry != null && isDirect)) {
      defaults.set(0, flow.knowns.global("Record", Type.Primitive.STRING, Type.Primitive.STRING));
    }
  }

  /** A typed query has already turned the {@code any} before it into {@code unknown}. */
  private static boolean isOpen(Type body) {
    return body == Type.Primitive.ANY || body == Type.Primitive.UNKNOWN;
  }

  /** What the code calls the handler, or the list or the call that holds it. */
  static String nameOf(Node handler) {
    Node holder =
        handler.parent().is(Kind.ARRAY) || handler.role() == Role.ARGUMENT
            ? handler.parent()
            : handler;
    String name =
        holder.parent().is(Kind.ASSIGNMENT) || holder.parent().is(Kind.DECLARATOR)
            ? holder.parent().child(Role.TARGET).text()
            : Names.ofFunction(handler);
    return name.isEmpty() ? "request" : name;
  }

  private Type newBody(Node handler) {
    Cell body = flow.net.cell(handler, Cell.Holder.PROPERTY, nameOf(handler) + "Body");
    body.isAssumed = true;
    flow.emitter.unexplained(body);
    return flow.knowns.variableFor(body);
  }

  /** Which type argument of a request is the type of that part of it; -1 if none is. */
  static int positionOf(String part, Type.Named type, Flow flow) {
    Declaration declaration = type.declaration();
    if (!declaration.name().endsWith("Request")) {
      return -1;
    }
    List<Type> variables = List.copyOf(declaration.typeParameters());
    Property member = flow.algebra.property(new Type.Named(declaration, variables), part);
    int position = member == null ? -1 : variables.indexOf(member.type());
    return position < type.arguments().size() ? position : -1;
  }
}
