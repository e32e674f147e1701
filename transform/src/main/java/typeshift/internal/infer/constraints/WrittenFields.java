package typeshift.internal.infer.constraints;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Network;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.PropertySlot;
import typeshift.internal.ir.Body;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;
import typeshift.internal.library.Library;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Algebra;
import typeshift.internal.types.Parts;
import typeshift.internal.types.Property;
import typeshift.internal.types.Type;

/** The fields whose class says what they hold, which then goes for every write to them. */
final class WrittenFields {
  private final Library library;
  private final Algebra algebra;
  private final Network net;
  private final LoweredProgram code;
  private final Written written;
  private final Map<Node, Map<String, Type>> byClass = new HashMap<>();

  WrittenFields(
      Library library, Algebra algebra, Network net, LoweredProgram code, Written written) {
    this.library = library;
    this.algebra = algebra;
    this.net = net;
    this.code = code;
    this.written = written;
  }

  /** The values that a write puts into the slot. */
  Cell stored(PropertySlot slot, Op write, Cell value) {
    Type type =
        slot.owner.is(Obj.Form.INSTANCE) && write.is(Code.WRITE) && write.mark() == Op.Mark.NONE
            ? typeOf(slot.owner, slot.name)
            : null;
    if (type == null || written.ofWrite(write) != null) {
      return value;
    }
    Cell place = net.cell(write.node());
    written.declare(type, value, place, write);
    return place;
  }

  private @Nullable Type typeOf(Obj instance, String name) {
    Type type = byClass.computeIfAbsent(instance.at, this::fieldsOf).get(name);
    return type != null || instance.parents.isEmpty()
        ? type
        : typeOf(instance.parents.get(0), name);
  }

  private Map<String, Type> fieldsOf(Node owner) {
    Map<String, Type> fields = new HashMap<>();
    Body body = code.of(owner).bodyOf(owner);
    for (Op op : body == null ? List.<Op>of() : body.ops()) {
      Type type =
          op.is(Code.WRITE) && op.operand(0).origin().is(Code.THIS) ? written.ofWrite(op) : null;
      if (type != null
          && op.name() != null
          && !Parts.any(type, it -> it == Type.Primitive.ANY || Written.isVague(it))) {
        fields.putIfAbsent(op.name(), type);
      }
    }
    for (Node clause : owner.children(Role.IMPLEMENTS)) {
      Type contract = library.written(clause);
      for (Property property :
          contract == null ? List.<Property>of() : algebra.members(contract).properties()) {
        if (!property.method()
            && !Parts.any(property.type(), it -> it == Type.Primitive.ANY || Written.isVague(it))) {
          fields.putIfAbsent(property.name(), property.type());
        }
      }
    }
    return fields;
  }
}
