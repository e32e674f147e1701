package typeshift.internal.models.vue;

import java.util.List;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.HookVariables;
import typeshift.internal.bind.Symbol;
import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.solution.Requirement;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.syntax.SourceFile;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** A test that mounts a component passes it props, and gets a wrapper around its instance. */
record TestMounts(
    Flow flow, VueValues values, VueInstances instances, VueRequirements requirements) {
  private static final String PACKAGE = "@vue/test-utils";

  boolean apply(VueCall call) {
    if (call.arguments().isEmpty() || !call.name().matches("mount|shallowMount|render")) {
      return false;
    }
    Node component = call.nodeAt(0);
    VueInstances.Instance tested = instances.named(component.text(), call.node());
    if (tested != null && call.arguments().size() > 1) {
      flow.net.edge(values.member(call.at(1), "props"), tested.passed);
      flow.net.edge(values.member(call.at(1), "propsData"), tested.passed);
    }
    Declaration wrapper = flow.library.exportedType(PACKAGE, "VueWrapper");
    wrapper = wrapper != null ? wrapper : flow.library.exportedType(PACKAGE, "Wrapper");
    if (wrapper == null || call.name().equals("render")) {
      return false;
    }
    wrap(call, wrapper, tested);
    castFields(call.node().file());
    return true;
  }

  private void wrap(VueCall call, Declaration wrapper, VueInstances.@Nullable Instance tested) {
    Node node = call.node();
    Obj made = flow.net.object(Obj.Form.PLAIN, node);
    made.base = flow.library.names().instance(wrapper, Type.Primitive.ANY);
    made.standIn = flow.knowns.of(made.base);
    if (tested != null) {
      values.put(made, "vm", flow.net.cellOf(node, tested.self), call.op());
    }
    flow.net.add(call.result(), made);
    requirements.leaveHolder(node);
    if (!readsInstance(node)) {
      return;
    }
    // The wrapper shows what <script setup> declares, and no type does.
    boolean isTyped = tested != null && tested.hasOptions() && call.nodeAt(0).is(Kind.IDENTIFIER);
    Type instance = isTyped ? values.instanceOf(call.nodeAt(0).text()) : new Type.Opaque("any");
    Type type = new Type.Named(wrapper, List.of(instance));
    Node holder = node.parent();
    Symbol variable =
        holder.is(Kind.ASSIGNMENT) && holder.child(Role.TARGET).is(Kind.IDENTIFIER)
            ? flow.program.symbolOf(holder.child(Role.TARGET))
            : null;
    if (variable != null) {
      Node declarator = variable.declaration().parent();
      boolean startsNull =
          declarator.children().stream().anyMatch(it -> it.is(Kind.NULL))
              && !HookVariables.hasPlaceholder(declarator, variable);
      requirements.overrule(
          new Requirement.Annotation(
              declarator, startsNull ? Types.union(type, Type.Primitive.NULL) : type));
    } else if (!isTyped) {
      requirements.overrule(
          holder.is(Kind.DECLARATOR)
              ? new Requirement.Annotation(holder, type)
              : new Requirement.Cast(node, type));
    }
  }

  /** {@code wrapper.find("#name").element.value} is about a field. */
  private void castFields(SourceFile test) {
    for (Node member : test.nodes(Kind.MEMBER)) {
      if (member.text().equals("element")
          && member.role() == Role.OBJECT
          && member.parent().text().matches("value|checked|disabled|placeholder")) {
        requirements.add(new Requirement.Cast(member, flow.knowns.global("HTMLInputElement")));
      }
    }
  }

  private static boolean readsInstance(Node test) {
    return test.file().nodes(Kind.MEMBER).stream()
        .filter(it -> it.text().equals("vm") && it.role() == Role.OBJECT)
        .anyMatch(it -> !it.parent().text().startsWith("$"));
  }
}
