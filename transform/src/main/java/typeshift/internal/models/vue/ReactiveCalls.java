package typeshift.internal.models.vue;

import java.util.List;
import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.constraints.Gap;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.Sort;
import typeshift.internal.solution.Requirement;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** Follows values through {@code ref}, {@code computed}, {@code watch} and their like. */
final class ReactiveCalls {
  private final Flow flow;
  private final VueValues values;
  private final VueRequirements requirements;
  private final Injections injections;

  ReactiveCalls(Flow flow, VueValues values, Injections injections, VueRequirements requirements) {
    this.injections = injections;
    this.flow = flow;
    this.values = values;
    this.requirements = requirements;
  }

  boolean apply(VueCall call) {
    if (call.name().equals("ref") || call.name().equals("shallowRef")) {
      ref(call);
    } else if (call.arguments().isEmpty()) {
      return false;
    } else if (!withArguments(call)) {
      return false;
    }
    requirements.leaveHolder(call.node());
    return true;
  }

  private boolean withArguments(VueCall call) {
    Cell first = call.at(0);
    switch (call.name()) {
      case "computed" -> computed(call);
      case "reactive", "shallowReactive" -> {
        flow.net.edge(first, call.result());
        reactive(call);
      }
      case "readonly", "markRaw", "toRaw" -> flow.net.edge(first, call.result());
      case "unref" -> flow.net.edge(values.unwrapped(first), call.result());
      case "toValue" -> flow.net.edge(current(call), call.result());
      case "toRefs", "storeToRefs" -> refsOf(call);
      case "watch" -> {
        return watch(call);
      }
      case "provide", "inject" -> {
        return share(call);
      }
      default -> {
        return false;
      }
    }
    return true;
  }

  private void ref(VueCall call) {
    Node node = call.node();
    Node holder = node.parent();
    String name = holder.is(Kind.DECLARATOR) ? holder.child(Role.TARGET).text() : "";
    Cell content = flow.net.cell(node, Cell.Holder.PROPERTY, name);
    Node start = node.find(Role.ARGUMENT);
    if (start != null) {
      flow.net.edge(values.unwrapped(call.at(0)), content);
    }
    if (start == null || start.is(Kind.NULL)) {
      flow.gap(Gap.of(content, Gap.Kind.CONTENTS));
    }
    values.emitRef(
        call.name().equals("ref") ? "Ref" : "ShallowRef", content, call.op(), call.result());
    requirements.later(
        node,
        solution -> {
          if (!(solution.typeAt(node) instanceof Type.Named it) || it.arguments().isEmpty()) {
            return null;
          }
          Type type = it.arguments().get(0);
          if (start == null) {
            return type == Type.Primitive.ANY
                ? null
                : new Requirement.TypeArguments(node, List.of(type));
          }
          return new Requirement.FirstValue(
              start, start.is(Kind.NULL) ? Types.union(type, Type.Primitive.NULL) : type, node);
        });
  }

  private void reactive(VueCall call) {
    Node start = call.nodeAt(0);
    if (start.is(Kind.OBJECT) && !start.children().isEmpty()) {
      requirements.firstValues(start);
      VueCall.functionsIn(start).forEach(it -> requirements.add(new Requirement.GivenThis(it)));
    } else {
      requirements.later(
          start,
          solution -> new Requirement.FirstValue(start, solution.typeAt(start), call.node()));
    }
  }

  private void computed(VueCall call) {
    Cell content = flow.net.cell(call.node());
    flow.net.edge(values.results(call.at(0), call.op()), content);
    flow.net.edge(values.results(values.member(call.at(0), "get"), call.op()), content);
    values.results(values.member(call.at(0), "set"), call.op(), content);
    boolean isWritable = call.nodeAt(0).is(Kind.OBJECT);
    values.emitRef(
        isWritable ? "WritableComputedRef" : "ComputedRef", content, call.op(), call.result());
  }

  /** The value of a ref, or the result of a getter. */
  private Cell current(VueCall call) {
    Cell value = values.only(values.unwrapped(call.at(0)), Sort.ALL & ~Sort.FUNCTION);
    flow.net.edge(values.results(call.at(0), call.op()), value);
    return value;
  }

  private void refsOf(VueCall call) {
    Obj refs = flow.net.object(Obj.Form.PLAIN, call.node());
    values.eachSlot(
        call.at(0),
        slot -> {
          Cell ref = flow.net.cell(call.node());
          values.emitRef("Ref", slot.stored, call.op(), ref);
          values.put(refs, slot.name, ref, call.op());
        });
    flow.net.add(call.result(), refs);
  }

  private boolean watch(VueCall call) {
    if (call.arguments().size() < 2) {
      return false;
    }
    requirements.leaveParameters(call.nodeAt(1));
    if (call.nodeAt(0).is(Kind.ARRAY)) {
      return false;
    }
    Cell value = current(call);
    values.results(call.at(1), call.op(), value, value);
    flow.emitter.emit(
        values.getterOf(values.cellOf(Type.Primitive.VOID, call.node())), call.result());
    return true;
  }

  private boolean share(VueCall call) {
    Node node = call.node();
    Node named = flow.library.names().firstValue(call.nodeAt(0));
    if (!named.is(Kind.STRING) && !named.source().startsWith("Symbol")) {
      return false;
    }
    String key = named.is(Kind.STRING) ? named.text() : call.nodeAt(0).text();
    if (call.arguments().size() > 1) {
      injections.provide(key, call.at(1));
    }
    if (call.name().equals("inject")) {
      flow.net.edge(injections.inject(key, node), call.result());
      requirements.later(
          node, solution -> new Requirement.TypeArguments(node, List.of(solution.typeAt(node))));
    }
    return true;
  }
}
