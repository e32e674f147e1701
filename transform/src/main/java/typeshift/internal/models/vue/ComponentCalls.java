package typeshift.internal.models.vue;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import typeshift.internal.bind.Symbol;
import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.constraints.Gap;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.PropertySlot;
import typeshift.internal.infer.engine.Sort;
import typeshift.internal.ir.Names;
import typeshift.internal.ir.Op;
import typeshift.internal.solution.Requirement;
import typeshift.internal.solution.Solution;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Parameter;
import typeshift.internal.types.Property;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** A component's options, its macros and its events. */
record ComponentCalls(
    Flow flow, VueValues values, VueInstances instances, VueRequirements requirements) {

  boolean apply(VueCall call) {
    int count = call.arguments().size();
    if (count == 0) {
      return false;
    }
    switch (call.name()) {
      case ":options", "defineComponent" -> {
        return options(call, count - 1);
      }
      case "defineProps" -> {
        VueInstances.Instance own = instances.around(call.node());
        new VueProps(flow, values, requirements, own, call.op())
            .declare(call.nodeAt(0), call.at(0));
        flow.net.add(call.result(), own.props);
        requirements.leaveHolder(call.node());
      }
      case "defineEmits" -> declareEvents(call);
      case "defineModel" -> model(call);
      case "defineExpose" ->
          values.expose(call.at(0), instances.around(call.node()).self, call.op());
      case "mount", "shallowMount", "render" -> {
        mount(call);
        return false;
      }
      default -> {
        return emit(call);
      }
    }
    return true;
  }

  private boolean options(VueCall call, int position) {
    Node literal = call.nodeAt(position);
    if (!literal.is(Kind.OBJECT)) {
      return false;
    }
    Op op = call.op();
    Cell options = call.at(position);
    VueInstances.Instance own = instances.around(literal);
    Cell self = flow.net.cellOf(literal, own.self);
    Node props = VueCall.option(literal, "props");
    if (props != null) {
      new VueProps(flow, values, requirements, own, op)
          .declare(props, values.member(options, "props"));
    }
    members(options, own.self, op, 0);
    Cell exposed =
        values.results(values.member(options, "setup"), op, flow.net.cellOf(literal, own.props));
    values.expose(exposed, own.self, op);
    values.eachSlot(values.member(options, "watch"), slot -> watcher(slot, self, own.self, op));
    require(literal);
    if (call.name().equals(":options")) {
      requirements.add(new Requirement.Wrapped(literal, "defineComponent", "vue"));
    }
    flow.emitter.emit(
        Objects.requireNonNullElse(values.type("Component"), Type.Primitive.ANY), call.result());
    return true;
  }

  /** Puts the data, the methods and the computed properties on the instance. */
  private void members(Cell options, Obj self, Op op, int depth) {
    Cell instance = flow.net.cellOf(op.node(), self);
    values.eachSlot(options, slot -> values.bind(slot.stored, self));
    values.expose(values.results(values.member(options, "data"), op, instance), self, op);
    values.eachSlot(
        values.member(options, "methods"),
        slot -> {
          values.bind(slot.stored, self);
          values.put(self, slot.name, slot.stored, op);
        });
    values.eachSlot(
        values.member(options, "computed"),
        slot -> {
          Cell getters = values.only(slot.stored, Sort.FUNCTION);
          flow.net.edge(values.member(slot.stored, "get"), getters);
          Cell setters = values.member(slot.stored, "set");
          values.bind(getters, self);
          values.bind(setters, self);
          PropertySlot shown =
              values.put(self, slot.name, values.results(getters, op, instance), op);
          values.results(setters, op, shown.stored);
        });
    if (depth == 0) {
      flow.net.watch(
          values.member(options, "mixins"),
          Obj.Form.ARRAY,
          list -> members(flow.heap.entries(list).seen, self, op, 1));
    }
  }

  private void watcher(PropertySlot slot, Cell instance, Obj self, Op op) {
    Cell handlers = values.only(slot.stored, Sort.FUNCTION);
    flow.net.edge(values.member(slot.stored, "handler"), handlers);
    Cell watched = instance;
    for (String name : slot.name.split("\\.", -1)) {
      watched = values.member(watched, name);
    }
    values.bind(handlers, self);
    values.results(handlers, op, watched, watched);
  }

  private void require(Node options) {
    List<Node> functions = new ArrayList<>(VueCall.functionsIn(options));
    for (String name : List.of("methods", "computed", "watch")) {
      Node group = VueCall.option(options, name);
      functions.addAll(VueCall.functionsIn(group));
      for (Node member : group == null ? List.<Node>of() : group.children()) {
        functions.addAll(VueCall.functionsIn(VueCall.valueOf(member)));
      }
    }
    functions.forEach(function -> requirements.add(new Requirement.Given(function)));
    VueCall.functionsIn(VueCall.option(options, "computed")).forEach(requirements::getter);
    requirements.stateOf(VueCall.option(options, "data"));
    Node setup = VueCall.option(options, "setup");
    requirements.leaveParameters(setup);
    if (setup != null && setup.kind().isFunction()) {
      requirements.add(new Requirement.InferredResult(setup));
    }
  }

  private void model(VueCall call) {
    boolean isNamed = call.nodeAt(0).is(Kind.STRING);
    VueInstances.Instance own = instances.around(call.node());
    Cell content = flow.net.cell(call.node(), Cell.Holder.PROPERTY, "");
    flow.net.edge(
        values.member(own.passed, isNamed ? call.nodeAt(0).text() : "modelValue"), content);
    flow.gap(Gap.of(content, Gap.Kind.PART));
    values.emitRef("Ref", content, call.op(), call.result());
    requirements.leaveHolder(call.node());
  }

  private void mount(VueCall call) {
    VueInstances.Instance tested = instances.named(call.nodeAt(0).text(), call.node());
    if (tested != null && call.arguments().size() > 1) {
      flow.net.edge(values.member(call.at(1), "props"), tested.passed);
      flow.net.edge(values.member(call.at(1), "propsData"), tested.passed);
    }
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
      Type type = Types.union(given.stream().map(it -> widened(solution.typeAt(it))).toList());
      String label = labelOf(given.get(0));
      elements.add(
          new Parameter(
              labels.add(label) ? label : label + i, type, given.size() < calls.size(), false));
    }
    return new Type.Tuple(elements, false);
  }

  private static Type widened(Type type) {
    return Types.union(
        Types.alternatives(type).stream()
            .map(it -> it instanceof Type.Literal literal ? literal.base() : it)
            .toList());
  }

  private static String labelOf(Node value) {
    Node named =
        value.is(Kind.MEMBER) && value.text().equals("value") ? value.child(Role.OBJECT) : value;
    boolean hasName = named.is(Kind.IDENTIFIER) || named.is(Kind.MEMBER);
    return hasName && named.text().matches("(?!target$)[a-z]\\w*") ? named.text() : "value";
  }
}
