package typeshift.internal.models.vue;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Unit;
import typeshift.internal.embedded.VueComponent;
import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.constraints.KnownAtoms;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.Sort;
import typeshift.internal.ir.Op;
import typeshift.internal.solution.Requirement;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** Gives the scaffolding of a template its meaning. */
record TemplateCalls(
    Flow flow, VueValues values, VueInstances instances, VueRequirements requirements) {

  boolean apply(VueCall call) {
    Cell result = call.result();
    switch (call.name()) {
      case ":component" ->
          flow.emitter.emit(
              Objects.requireNonNullElse(values.type("Component"), Type.Primitive.ANY), result);
      case ":instance" -> flow.net.add(result, instances.around(call.node()).self);
      case ":unref" -> flow.net.edge(values.unwrapped(call.at(1)), result);
      case ":each" -> each(call);
      case ":key" -> keys(call.at(1), result);
      case ":unread" -> flow.emitter.unexplained(result);
      case ":give" ->
          flow.net.edge(call.at(2), instances.around(call.node()).givenTo(call.nodeAt(1).text()));
      case ":slot" -> take(call);
      case ":render" -> render(call);
      case ":on" -> listen(call);
      case ":ref" -> attachRef(call);
      default -> {
        return call.name().equals(":use");
      }
    }
    return true;
  }

  /** {@code v-for} also counts up to a number, and goes over the values of an object. */
  private void each(VueCall call) {
    Cell source = call.at(1);
    Cell items = flow.net.cell(call.node());
    flow.net.edge(source, call.result(), Sort.ARRAY | Sort.STRING);
    flow.net.watch(
        source,
        atom -> {
          if (atom.is(Sort.NUMBER)) {
            flow.emitter.emit(Types.array(Type.Primitive.NUMBER), call.result());
          } else if (atom instanceof Obj obj && obj.is(Obj.Form.PLAIN) && !obj.isGuessed()) {
            flow.heap.eachDefined(obj, slot -> flow.net.edge(slot.stored, items));
            flow.emitter.emit(Types.array(flow.knowns.variableFor(items)), call.result());
          } else if (atom.is(Sort.RECORD)) {
            flow.net.add(call.result(), atom, source);
          }
        });
  }

  private void keys(Cell source, Cell result) {
    flow.net.watch(
        source,
        atom -> {
          if (!atom.is(Sort.NULLISH)) {
            boolean isNamed = atom instanceof Obj obj && obj.is(Obj.Form.PLAIN) && !obj.isGuessed();
            flow.emitter.emit(isNamed ? Type.Primitive.STRING : Type.Primitive.NUMBER, result);
          }
        });
  }

  private VueInstances.@Nullable Instance childOf(VueCall call) {
    String tag = call.nodeAt(1).text();
    return lookUp("HTMLElementTagNameMap", tag) == null ? instances.named(tag, call.node()) : null;
  }

  /** The props of a scoped slot. */
  private void take(VueCall call) {
    VueInstances.Instance child = childOf(call);
    if (child == null) {
      flow.emitter.unexplained(call.result());
    } else {
      flow.net.edge(child.givenTo(call.nodeAt(2).text()), call.result());
    }
  }

  private void render(VueCall call) {
    VueInstances.Instance child = childOf(call);
    if (child != null) {
      flow.net.edge(call.at(2), child.passed);
      child.uses.add(call.nodeAt(2));
    }
  }

  private void listen(VueCall call) {
    String tag = call.nodeAt(1).text();
    String event = call.nodeAt(2).text();
    Type element = lookUp("HTMLElementTagNameMap", tag);
    VueInstances.Instance child = childOf(call);
    if (child != null) {
      flow.net.edge(call.at(3), child.handlersOf(event));
    } else if (element != null) {
      flow.calls.invoke(call.at(3), call.op(), values.cellOf(eventType(event), call.node()));
      if (tag.matches("input|select|textarea")) {
        call.nodeAt(3).forEach(it -> castTarget(it, element));
      }
    }
  }

  /** Vue's versions and the DOM's differ on these, and a handler that takes the base suits all. */
  private Type eventType(String event) {
    Type type = lookUp("HTMLElementEventMap", event);
    String name = type instanceof Type.Named named ? named.declaration().name() : "Event";
    return switch (name) {
      case "PointerEvent" -> flow.knowns.global(event.startsWith("pointer") ? name : "MouseEvent");
      case "InputEvent", "SubmitEvent" -> flow.knowns.global("Event");
      default -> flow.knowns.global(name);
    };
  }

  private void castTarget(Node node, Type element) {
    if (node.is(Kind.MEMBER)
        && node.role() == Role.OBJECT
        && node.source().equals("$event.target")) {
      requirements.add(new Requirement.Cast(node, element));
    }
  }

  private @Nullable Type lookUp(String table, String name) {
    Type type = flow.knowns.member(flow.knowns.global(table), name);
    return type == Type.Primitive.ANY ? null : type;
  }

  /** {@code ref="name"} fills {@code $refs.name}, and a ref of that name in the script. */
  private void attachRef(VueCall call) {
    String tag = call.nodeAt(1).text();
    String name = call.nodeAt(2).text();
    Unit unit = flow.program.unitOf(call.node());
    String component = VueComponent.pascalized(tag);
    Type element = lookUp("HTMLElementTagNameMap", tag);
    if (element == null && unit.bindings().lookup(component, unit.root()) != null) {
      element = values.instanceOf(component);
    } else if (element == null) {
      element = lookUp("SVGElementTagNameMap", tag);
    }
    if (element == null) {
      return;
    }
    boolean isComponent = KnownAtoms.isGlobal(element, "InstanceType");
    Type held = call.nodeAt(3).text().equals("true") ? Types.array(element) : element;
    VueInstances.Instance own = instances.around(call.node());
    VueInstances.Instance child = isComponent ? instances.named(tag, call.node()) : null;
    Cell cell =
        child != null && held == element
            ? flow.net.cellOf(call.node(), child.self)
            : values.cellOf(isComponent ? Type.Primitive.ANY : held, call.node());
    values.put(own.refs, name, cell, call.op());
    values.put(own.self, "$refs", flow.net.cellOf(call.node(), own.refs), call.op());
    for (Node use : unit.syntax().nodes(Kind.MEMBER)) {
      if (use.text().equals(name)
          && use.child(Role.OBJECT).text().equals("$refs")
          && needsType(use)) {
        requirements.add(new Requirement.Cast(use, held));
      }
    }
    for (Node declarator : unit.syntax().nodes(Kind.DECLARATOR)) {
      Node made = declarator.find(Role.VALUE);
      Op op = made == null ? null : flow.lowered(made).valueOf(made);
      if (made != null
          && op != null
          && declarator.child(Role.TARGET).text().equals(name)
          && VueCall.nameOf(made, flow.program).matches("ref|shallowRef")) {
        values.assign(flow.frames.cell(op), cell);
        boolean startsNull = made.children(Role.ARGUMENT).stream().anyMatch(it -> it.is(Kind.NULL));
        requirements.overrule(
            new Requirement.TypeArguments(
                made, List.of(startsNull ? Types.union(held, Type.Primitive.NULL) : held)));
      }
    }
  }

  private static boolean needsType(Node use) {
    return use.role() == Role.OBJECT || use.parent().is(Kind.DECLARATOR);
  }
}
