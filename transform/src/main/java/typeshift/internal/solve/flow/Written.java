package typeshift.internal.solve.flow;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import typeshift.internal.lower.Body;
import typeshift.internal.lower.Op;
import typeshift.internal.solve.Cause;
import typeshift.internal.solve.net.Atom;
import typeshift.internal.solve.net.Cell;
import typeshift.internal.solve.net.Known;
import typeshift.internal.solve.net.Obj;
import typeshift.internal.solve.net.Slot;
import typeshift.internal.solve.net.Sort;
import typeshift.internal.solve.net.Use;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Members;
import typeshift.internal.types.Parameter;
import typeshift.internal.types.Property;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** Applies the types that the author wrote, in annotations and in JSDoc. */
public final class Written {
  /** A value that reaches a place whose comment rules it out. */
  public record Contradiction(Node at, Type written, Atom atom, Cell from) {}

  private final Flow flow;
  private final List<Contradiction> contradictions = new ArrayList<>();

  Written(Flow flow) {
    this.flow = flow;
  }

  public List<Contradiction> contradictions() {
    return contradictions;
  }

  /** The written type of a node, unless it says nothing. */
  public @Nullable Type of(Node node) {
    Type type = flow.library.written(node);
    return type == Type.Primitive.ANY ? null : type;
  }

  @Nullable Type ofStore(Op store) {
    Node holder = store.node().parent();
    return holder.is(Kind.DECLARATOR) ? of(holder) : null;
  }

  @Nullable Type ofWrite(Op write) {
    Node node = write.node();
    if (node.is(Kind.FIELD) || node.is(Kind.PROPERTY)) {
      return of(node);
    }
    return node.role() == Role.TARGET && node.parent().is(Kind.ASSIGNMENT)
        ? of(node.parent())
        : null;
  }

  /** Whether the type says only that the value is some object or some function. */
  public static boolean isVague(Type type) {
    return type == Type.Primitive.OBJECT
        || Knowns.isGlobal(type, "Function")
        || Knowns.isGlobal(type, "Object");
  }

  /**
   * Gives the place the written type instead of the values. Where the type is vague, or a comment
   * rules a value out, the value goes on too.
   */
  void declare(Type written, Cell values, Cell place, Op op) {
    boolean isComment = !place.at.file().dialect().isTypeScript();
    place.reason = new Cause(place.at, isComment ? "its comment says so" : "it is declared so");
    Type type = flow.emitter.opened(written, place.at);
    int vague = 0;
    for (Type option : Types.alternatives(type)) {
      if (isComment && isVague(option)) {
        vague |= Knowns.isGlobal(option, "Function") ? Sort.FUNCTION : Sort.OBJECT;
        place.use(new Use.Expects(op, option, true));
      } else if (isComment && option instanceof Type.Structure it && isRecord(it.members())) {
        vague |= Sort.RECORD;
        flow.net.add(place, described(it.members(), place));
      } else {
        flow.emitter.emitWritten(option, place);
      }
    }
    if (!isVague(type)) {
      flow.acceptor.accept(values, type, op);
    }
    if (isComment) {
      flow.net.edge(values, place, vague);
      overrule(written, values, place, flow.knowns.admitted(type) | vague);
    }
  }

  private void overrule(Type written, Cell values, Cell place, int admitted) {
    int objects = Sort.OBJECT | Sort.FUNCTION;
    // Whether an object fits is the compiler's to say.
    int fitting = Sort.meet(admitted, Sort.RECORD) ? admitted | objects : admitted;
    flow.net.watch(
        values,
        atom -> {
          boolean isSoftAbsence = atom instanceof Known it && it.isSoft() && it.is(Sort.NULLISH);
          if (!Sort.meet(atom.sort(), fitting) && !isSoftAbsence) {
            flow.net.add(place, atom, values);
            contradictions.add(new Contradiction(place.at, written, atom, values));
          }
        });
  }

  private static boolean isRecord(Members members) {
    return !members.properties().isEmpty()
        && members.calls().isEmpty()
        && members.constructs().isEmpty()
        && members.indexes().isEmpty();
  }

  /** An object with the members of a comment, which the code may add to. */
  private Obj described(Members members, Cell place) {
    Obj obj = flow.net.object(Obj.Form.PLAIN, place.at);
    obj.guessDepth = 1;
    for (Property property : members.properties()) {
      Slot slot = flow.heap.slot(obj, property.name(), place.at);
      slot.optional = property.optional();
      for (Type option : Types.alternatives(property.type())) {
        if (option != Type.Primitive.ANY && !isVague(option)) {
          flow.emitter.emitWritten(flow.emitter.opened(option, place.at), slot.stored);
        }
      }
      flow.heap.demand(slot);
    }
    return obj;
  }

  /** The signature of a generic function as its author wrote it, or its overloads; else none. */
  List<Signature> signaturesOf(Body body) {
    Node function = body.function();
    if (function == null || body.node().kind().isClass()) {
      return List.of();
    }
    List<Signature> overloads = flow.library.writtenOverloads(function);
    List<Type.Variable> variables = flow.library.writtenTypeParameters(function);
    Type result = flow.library.writtenResult(function);
    if (!overloads.isEmpty() || variables.isEmpty() || result == null) {
      return overloads;
    }
    List<Parameter> parameters = new ArrayList<>();
    for (Op parameter : body.parameters()) {
      Type type = of(parameter.node());
      boolean rest = parameter.node().has(Flag.REST);
      parameters.add(new Parameter("", type == null ? Type.Primitive.ANY : type, false, rest));
    }
    return List.of(new Signature(variables, null, parameters, result));
  }
}
