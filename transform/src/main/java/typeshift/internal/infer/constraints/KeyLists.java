package typeshift.internal.infer.constraints;

import java.util.HashMap;
import java.util.Map;
import typeshift.internal.infer.engine.Atom;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Known;
import typeshift.internal.infer.engine.Network;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.PropertySlot;
import typeshift.internal.infer.engine.Sort;
import typeshift.internal.infer.engine.Stage;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;
import typeshift.internal.ir.Test;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Type;

/** The keys that a loop over an object gives, and the methods that such a loop copies. */
final class KeyLists {
  private final Network net;
  private final Heap heap;
  private final Writes writes;
  private final Map<Obj, Known> keysOf = new HashMap<>();
  private final Map<Atom, Obj> listed = new HashMap<>();

  KeyLists(Network net, Heap heap, Writes writes) {
    this.net = net;
    this.heap = heap;
    this.writes = writes;
  }

  /** Gives the cell the keys of an object, which are strings that remember where they are from. */
  void listKeys(Cell object, Cell out) {
    net.add(out, net.primitive(Type.Primitive.STRING));
    net.watch(
        object,
        atom -> {
          if (atom instanceof Obj obj
              && !obj.isGuessed()
              && !obj.is(Obj.Form.ARRAY)
              && (hasOnlyMethods(obj) || isTable(obj))) {
            net.add(out, keysOf.computeIfAbsent(obj, this::newKeys));
          }
        });
  }

  private static boolean hasOnlyMethods(Obj obj) {
    return obj.is(Obj.Form.INSTANCE)
        || obj.is(Obj.Form.FUNCTION)
        || obj.is(Obj.Form.NAMESPACE)
        || (obj.at.is(Kind.OBJECT)
            && obj.at.children().stream()
                .anyMatch(
                    it ->
                        it.is(Kind.METHOD)
                            || it.children().stream().anyMatch(part -> part.kind().isFunction())));
  }

  private Known newKeys(Obj obj) {
    Known keys = net.distinctString();
    listed.put(keys, obj);
    return keys;
  }

  /** Where a loop over the methods of one object writes functions, they get the same names. */
  void followListedKeys(Op op, Cell receiver, Cell key, Cell value) {
    net.watch(
        key,
        atom -> {
          Obj source = listed.get(atom);
          if (source != null) {
            heap.eachDefined(
                source,
                slot ->
                    net.later(
                        Stage.OVERLOAD,
                        op.node(),
                        () -> {
                          if (!slot.isEntries()
                              && (slot.stored.sorts() == Sort.FUNCTION
                                  || (isTable(source) && definesMembers(op)))
                              && !slot.writes.contains(op)
                              && !isSkipped(op.key(), slot.name)) {
                            net.watch(receiver, target -> generate(op, target, slot, value));
                          }
                        }));
          }
        });
  }

  private void generate(Op write, Atom target, PropertySlot model, Cell value) {
    writes.write(write, target, model.name, value);
    PropertySlot made = target instanceof Obj obj ? obj.slots.get(model.name) : null;
    if (made != null && made != model && model.stored.sorts() == Sort.FUNCTION) {
      made.model = model;
    }
  }

  /** Whether a test on the way has ruled out that the key is this name. */
  private static boolean isSkipped(Op key, String name) {
    for (Op at = key; at != at.origin(); at = at.operand(0)) {
      Op other =
          at.is(Code.NARROW) && at.test().form() == Test.Form.EQUALS && !at.test().holds()
              ? at.test().operand().origin()
              : null;
      if (other != null
          && other.is(Code.CONSTANT)
          && other.constant() instanceof Type.Literal it
          && it.value().equals(name)) {
        return true;
      }
    }
    return false;
  }

  /** A literal that a file keeps in a variable, as {@code const levels = { info: 1, warn: 2 }}. */
  private static boolean isTable(Obj obj) {
    return obj.at.is(Kind.OBJECT)
        && obj.at.parent().is(Kind.DECLARATOR)
        && obj.at.enclosingFunction().is(Kind.PROGRAM);
  }

  /**
   * Whether the write is to a module's exports or to a prototype, where callers use names and not
   * keys.
   */
  private static boolean definesMembers(Op write) {
    Node owner = write.node().find(Role.OBJECT);
    return owner != null && (owner.text().equals("exports") || owner.text().equals("prototype"));
  }
}
