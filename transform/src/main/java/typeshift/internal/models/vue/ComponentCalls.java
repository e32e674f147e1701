package typeshift.internal.models.vue;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.embedded.VueComponent;
import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.constraints.Gap;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Sort;
import typeshift.internal.ir.Names;
import typeshift.internal.solution.Requirement;
import typeshift.internal.solution.Solution;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Parameter;
import typeshift.internal.types.Property;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** A component's macros and its events. */
record ComponentCalls(
    Flow flow, VueValues values, VueInstances instances, VueRequirements requirements) {

  boolean apply(VueCall call) {
    if (call.name().equals("defineModel")) {
      model(call);
      return true;
    } else if (call.arguments().isEmpty()) {
      return false;
    }
    switch (call.name()) {
      case "defineProps" -> {
        VueInstances.Instance own = instances.around(call.node());
        new VueProps(flow, values, requirements, own, InstanceUses.around(call.node()), call.op())
            .declare(call.nodeAt(0), call.at(0));
        flow.net.add(call.result(), own.props);
        requirements.leaveHolder(call.node());
      }
      case "defineEmits" -> declareEvents(call);
      case "defineExpose" ->
          values.expose(call.at(0), instances.around(call.node()).self, call.op());
      default -> {
        return emit(call);
      }
    }
    return true;
  }

  private void model(VueCall call) {
    Node node = call.node();
    List<Node> arguments = node.children(Role.ARGUMENT);
    boolean isNamed = !arguments.isEmpty() && arguments.get(0).is(Kind.STRING);
    String name = isNamed ? arguments.get(0).text() : "modelValue";
    Node options =
        arguments.size() > (isNamed ? 1 : 0) ? arguments.get(arguments.size() - 1) : null;
    VueInstances.Instance own = instances.around(node);
    Cell content;
    if (options != null && VueCall.option(options, "type") != null) {
      content = flow.net.cell(node, Cell.Holder.PROPERTY, name);
      new VueProps(flow, values, requirements, own, InstanceUses.around(node), call.op())
          .describe(name, options, call.at(arguments.size() - 1), content);
    } else {
      content = values.member(own.passed, VueComponent.camelized(name));
      flow.gap(Gap.of(content, Gap.Kind.PART));
      requirements.later(node, solution -> modelArgument(node, solution));
    }
    values.emitRef("Ref", content, call.op(), call.result());
    requirements.leaveHolder(node);
  }

  /** The compiler makes a prop's kind of the type, and a missing Boolean would become false. */
  private @Nullable Requirement modelArgument(Node call, Solution solution) {
    Type type =
        solution.typeAt(call) instanceof Type.Named ref && !ref.arguments().isEmpty()
            ? Types.filter(ref.arguments().get(0), it -> it != Type.Primitive.UNDEFINED)
            : Type.Primitive.ANY;
    return (flow.knowns.sortOf(type) & Sort.BOOLEAN) != 0 || type == Type.Primitive.ANY
        ? null
        : new Requirement.TypeArguments(call, List.of(type));
  }

  private boolean emit(VueCall call) {
    if (!call.nodeAt(0).is(Kind.STRING) || !isEmitter(call.node().child(Role.CALLEE))) {
      return false;
    }
    VueInstances.Instance own = instances.around(call.node());
    own.emissions.add(call.node());
    values.results(
        own.handlersOf(call.nodeAt(0).text()),
        call.op(),
        call.arguments().stream().skip(1).toArray(Cell[]::new));
    flow.emitter.emit(Type.Primitive.VOID, call.result());
    return true;
  }

  private boolean isEmitter(Node callee) {
    if (callee.is(Kind.MEMBER)) {
      Node object = callee.child(Role.OBJECT);
      return callee.text().equals("$emit")
          ? object.is(Kind.THIS) || object.text().equals("$vm")
          : callee.text().equals("emit") && comesFromSetup(object);
    }
    Symbol symbol = callee.is(Kind.IDENTIFIER) ? flow.program.symbolOf(callee) : null;
    Node value = symbol == null ? null : symbol.declaration().parent().find(Role.VALUE);
    return (value != null && VueCall.nameOf(value, flow.program).equals("defineEmits"))
        || (callee.text().equals("emit") && comesFromSetup(callee));
  }

  private boolean comesFromSetup(Node name) {
    Symbol symbol = name.is(Kind.IDENTIFIER) ? flow.program.symbolOf(name) : null;
    return symbol != null
        && symbol.form() == Symbol.Form.PARAMETER
        && Names.ofFunction(symbol.owner()).equals("setup");
  }

  /** {@code defineEmits(["pick"])} becomes {@code defineEmits<{ pick: [item: Item] }>()}. */
  private void declareEvents(VueCall call) {
    Node list = call.nodeAt(0);
    Node holder = call.node().parent();
    Symbol emitter =
        holder.is(Kind.DECLARATOR) && holder.child(Role.TARGET).is(Kind.IDENTIFIER)
            ? flow.program.symbolOf(holder.child(Role.TARGET))
            : null;
    VueInstances.Instance own = instances.around(list);
    requirements.leaveHolder(call.node());
    if (!VueProps.isListOfNames(list) || !values.hasTypedMacros()) {
      return;
    }
    requirements.later(
        list,
        solution -> {
          boolean isAllSeen =
              emitter == null
                  || emitter.references().stream()
                      .allMatch(it -> own.emissions.contains(it.parent()));
          List<Property> events =
              list.children().stream()
                  .map(name -> Property.of(name.text(), payload(name.text(), own, solution)))
                  .toList();
          return isAllSeen
              ? new Requirement.AsTypeArgument(call.node(), Types.object(events))
              : null;
        });
  }

  private static Type payload(String event, VueInstances.Instance own, Solution solution) {
    List<List<Node>> calls =
        own.emissions.stream()
            .map(call -> call.children(Role.ARGUMENT))
            .filter(arguments -> arguments.get(0).text().equals(event))
            .toList();
    List<Parameter> elements = new ArrayList<>();
    Set<String> labels = new HashSet<>();
    for (int i = 1; i < calls.stream().mapToInt(List::size).max().orElse(0); i++) {
      int position = i;
      List<Node> given =
          calls.stream().filter(it -> it.size() > position).map(it -> it.get(position)).toList();
      Type type =
          Types.union(
              given.stream().map(it -> VueRequirements.widened(solution.typeAt(it))).toList());
      String label = labelOf(given.get(0));
      elements.add(
          new Parameter(
              labels.add(label) ? label : label + i, type, given.size() < calls.size(), false));
    }
    return new Type.Tuple(elements, false);
  }

  private static String labelOf(Node value) {
    Node named =
        value.is(Kind.MEMBER) && value.text().equals("value") ? value.child(Role.OBJECT) : value;
    boolean hasName = named.is(Kind.IDENTIFIER) || named.is(Kind.MEMBER);
    return hasName && named.text().matches("(?!target$)[a-z]\\w*") ? named.text() : "value";
  }
}
