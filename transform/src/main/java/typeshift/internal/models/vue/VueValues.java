package typeshift.internal.models.vue;

import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.engine.Atom;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Known;
import typeshift.internal.infer.engine.Network;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.PropertySlot;
import typeshift.internal.infer.engine.Sort;
import typeshift.internal.ir.Op;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Parameter;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** Refs, and the objects that unwrap them. */
final class VueValues {
  private final Flow flow;
  private final Network net;

  VueValues(Flow flow) {
    this.flow = flow;
    this.net = flow.net;
  }

  /** An instance of one of Vue's types; null if they are not installed. */
  @Nullable Type type(String name, Type... arguments) {
    Declaration found = flow.library.exportedType("vue", name);
    return found == null ? null : flow.library.names().instance(found, arguments);
  }

  /** The instances of the component that a file has under the name. */
  Type instanceOf(String component) {
    return flow.knowns.global("InstanceType", new Type.Opaque("typeof " + component));
  }

  /** Vue 3.3 let macros take imported types and tuples, and brought this type. */
  boolean hasTypedMacros() {
    return type("MaybeRefOrGetter") != null;
  }

  /** Puts a ref of the kind, with the content, into the cell. */
  void emitRef(String kind, Cell content, Op op, Cell out) {
    Type ref = type(kind, flow.knowns.variableFor(content));
    if (ref != null) {
      flow.emitter.emit(ref, out);
    } else {
      Obj box = net.object(Obj.Form.PLAIN, op.node());
      share(box, "value", content, op);
      net.add(out, box);
    }
  }

  /** The type of a ref's value; null if the atom is no ref. */
  @Nullable Type contentOf(Atom atom) {
    return atom instanceof Known known
            && known.type() instanceof Type.Named named
            && named.declaration().name().endsWith("Ref")
        ? flow.knowns.member(named, "value")
        : null;
  }

  /** The values, with each ref's content in its place. */
  Cell unwrapped(Cell values) {
    Cell out = net.cell(values.at);
    net.edge(values, out, Sort.ALL & ~Sort.RECORD);
    net.leadsTo(values, out, Sort.RECORD);
    net.watch(
        values,
        atom -> {
          Type content = contentOf(atom);
          if (content != null) {
            flow.emitter.emit(content, out);
          } else if (atom.is(Sort.RECORD)) {
            net.add(out, atom, values);
          }
        });
    return out;
  }

  /** Stores the values in each ref that the cell holds. */
  void assign(Cell refs, Cell values) {
    net.watch(
        refs,
        atom -> {
          Type content = contentOf(atom);
          Cell inner = content == null ? null : flow.knowns.cellOf(content);
          if (inner != null) {
            net.edge(values, inner);
          }
        });
  }

  Cell only(Cell values, int sorts) {
    Cell out = net.cell(values.at);
    net.edge(values, out, sorts);
    return out;
  }

  /** The results of the functions among the values. */
  Cell results(Cell values, Op op, Cell... arguments) {
    return flow.calls.invoke(only(values, Sort.FUNCTION), op, arguments);
  }

  Cell cellOf(Type type, Node at) {
    Cell cell = net.cell(at);
    flow.emitter.emit(type, cell);
    return cell;
  }

  /** A function without parameters that returns the values. */
  Type getterOf(Cell values) {
    return Types.function(
        new Signature(List.of(), null, List.of(), flow.knowns.variableFor(values)));
  }

  /** A function that puts its arguments into the cells. Its {@code this} goes nowhere. */
  Type sender(List<Cell> arguments, Type result) {
    List<Parameter> parameters =
        arguments.stream()
            .map(it -> new Parameter("value", flow.knowns.variableFor(it), true, false))
            .toList();
    return Types.function(new Signature(List.of(), null, parameters, result));
  }

  /**
   * Gives a helper such as {@code mapState} its result: a member for each item of its last
   * argument.
   */
  void mapNames(VueCall call, Function<Node, Type> memberFor) {
    Obj mapped = net.object(Obj.Form.PLAIN, call.node());
    Node list = call.nodeAt(call.arguments().size() - 1);
    for (Node item : list.children()) {
      Node value = flow.library.names().firstValue(VueCall.valueOf(item));
      Node key = list.is(Kind.OBJECT) ? item.find(Role.KEY) : value;
      if (key != null) {
        put(mapped, key.text(), cellOf(memberFor.apply(value), item), call.op());
      }
    }
    net.add(call.result(), mapped);
  }

  void eachSlot(Cell objects, Consumer<PropertySlot> listener) {
    net.watch(
        objects,
        Obj.Form.PLAIN,
        obj ->
            flow.heap.eachDefined(
                obj,
                slot -> {
                  if (!slot.isEntries()) {
                    listener.accept(slot);
                  }
                }));
  }

  /** The values of a property that the objects need not have. */
  Cell member(Cell objects, String name) {
    Cell values = net.cell(objects.at);
    eachSlot(objects, slot -> net.edge(slot.stored, values, slot.name.equals(name) ? Sort.ALL : 0));
    return values;
  }

  /** Gives the object a property that it always has. */
  PropertySlot put(Obj obj, String name, Cell values, Op op) {
    PropertySlot slot = flow.heap.slot(obj, name, values.at);
    slot.optional = false;
    flow.heap.noteWrite(slot, op);
    net.edge(values, slot.stored);
    return slot;
  }

  private void share(Obj obj, String name, Cell values, Op op) {
    net.edge(put(obj, name, values, op).stored, values);
  }

  /** Shows the properties of the state on the target, through which they can be assigned too. */
  void expose(Cell state, Obj target, Op op) {
    eachSlot(
        state,
        slot -> {
          PropertySlot shown = put(target, slot.name, unwrapped(slot.stored), op);
          assign(slot.stored, shown.stored);
          Node start =
              slot.writes.isEmpty() ? op.node() : VueCall.valueOf(slot.writes.get(0).node());
          if (!start.is(Kind.CALL) && !start.is(Kind.IDENTIFIER)) {
            net.edge(shown.stored, slot.stored);
          }
        });
  }

  /** Makes the object the {@code this} of the functions. */
  void bind(Cell functions, Obj self) {
    net.watch(
        functions,
        Obj.Form.FUNCTION,
        function -> net.add(Objects.requireNonNull(function.callable).self, self));
  }
}
