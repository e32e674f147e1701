package typeshift.internal.models.vue;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.PropertySlot;
import typeshift.internal.infer.engine.Sort;
import typeshift.internal.infer.engine.Stage;
import typeshift.internal.ir.Op;
import typeshift.internal.project.Specifiers;
import typeshift.internal.solution.Requirement;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Type;

/** The Options API: makes an instance of a component's options, and of each of its mixins. */
final class ComponentOptions {
  private record Mixin(VueInstances.Instance instance, InstanceUses uses) {}

  private final Flow flow;
  private final VueValues values;
  private final VueInstances instances;
  private final Injections injections;
  private final VueRequirements requirements;
  private final Map<Node, Mixin> mixins = new HashMap<>();

  ComponentOptions(
      Flow flow,
      VueValues values,
      VueInstances instances,
      Injections injections,
      VueRequirements requirements) {
    this.flow = flow;
    this.values = values;
    this.instances = instances;
    this.injections = injections;
    this.requirements = requirements;
  }

  boolean apply(VueCall call) {
    Node literal = VueCall.optionsOf(call.node(), flow.program);
    if (literal == null) {
      return false;
    }
    Cell options = call.at(call.node().children(Role.ARGUMENT).indexOf(literal));
    VueInstances.Instance own = instances.around(literal);
    declare(literal, options, own, InstanceUses.around(literal), call.op());
    if (call.name().equals(":options")) {
      requirements.add(new Requirement.Wrapped(literal, "defineComponent", "vue"));
    }
    String made =
        call.node().is(Kind.NEW)
            ? "ComponentPublicInstance"
            : call.name().matches("createApp|\\.component") ? "App" : "Component";
    flow.emitter.emit(
        Objects.requireNonNullElse(values.type(made), Type.Primitive.ANY), call.result());
    requirements.leaveHolder(call.node());
    return true;
  }

  private void declare(
      Node literal, Cell options, VueInstances.Instance own, InstanceUses uses, Op op) {
    Cell self = flow.net.cellOf(literal, own.self);
    Node props = VueCall.option(literal, "props");
    if (props != null) {
      new VueProps(flow, values, requirements, own, uses, op)
          .declare(props, values.member(options, "props"));
    }
    members(options, own.self, op);
    Cell exposed =
        values.results(values.member(options, "setup"), op, flow.net.cellOf(literal, own.props));
    values.expose(exposed, own.self, op);
    values.eachSlot(values.member(options, "watch"), slot -> watcher(slot, self, own.self, op));
    share(literal, options, own, op);
    Cell bases = values.member(options, "extends");
    flow.net.watch(
        values.member(options, "mixins"),
        Obj.Form.ARRAY,
        list -> flow.net.edge(flow.heap.entries(list).seen, bases));
    flow.net.watch(bases, Obj.Form.PLAIN, base -> mixIn(base, own, op));
    require(literal);
    if (VueCall.option(literal, "setup") == null) {
      requirements.later(literal, solution -> uses.untypedMembers(literal, own, solution));
    }
  }

  /** Puts the data, the methods and the computed properties on the instance. */
  private void members(Cell options, Obj self, Op op) {
    Cell instance = flow.net.cellOf(op.node(), self);
    values.eachSlot(options, slot -> values.bind(slot.stored, self));
    values.expose(values.results(values.member(options, "data"), op, instance), self, op);
    values.expose(values.member(options, "data"), self, op);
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
  }

  private void watcher(PropertySlot slot, Cell instance, Obj self, Op op) {
    Cell handlers = values.only(slot.stored, Sort.FUNCTION);
    flow.net.edge(values.member(slot.stored, "handler"), handlers);
    Cell watched = instance;
    for (String name : slot.name.split("\\.", -1)) {
      Type builtIn = self.base == null ? null : flow.knowns.member(self.base, name);
      watched =
          watched == instance && builtIn != null
              ? values.cellOf(builtIn, op.node())
              : values.member(watched, name);
    }
    values.bind(handlers, self);
    values.results(handlers, op, watched, watched);
  }

  /** The options {@code provide} and {@code inject}. */
  private void share(Node literal, Cell options, VueInstances.Instance own, Op op) {
    Cell provided = values.member(options, "provide");
    for (Cell objects : List.of(provided, values.results(provided, op))) {
      values.eachSlot(objects, slot -> injections.provide(slot.name, slot.stored));
    }
    Node wanted = VueCall.option(literal, "inject");
    for (Node item : wanted == null ? List.<Node>of() : wanted.children()) {
      if (item.is(Kind.STRING) || item.is(Kind.PROPERTY)) {
        String name = item.is(Kind.STRING) ? item.text() : item.child(Role.KEY).text();
        Node value = VueCall.valueOf(item);
        Node from = value.is(Kind.STRING) ? value : VueCall.option(value, "from");
        own.injected.add(name);
        values.put(own.self, name, injections.inject(from == null ? name : from.text(), item), op);
      }
    }
  }

  /** A mixin is read once, with an instance of its own, whose members each user then has. */
  private void mixIn(Obj options, VueInstances.Instance user, Op op) {
    Node literal = options.at;
    if (!literal.is(Kind.OBJECT) || options.isGuessed()) {
      return;
    }
    boolean isNew = !mixins.containsKey(literal);
    Mixin mixin =
        mixins.computeIfAbsent(
            literal, it -> new Mixin(instances.ofMixin(it), InstanceUses.around(it)));
    if (isNew) {
      declare(literal, flow.net.cellOf(literal, options), mixin.instance(), mixin.uses(), op);
      requirements.leaveHolder(literal);
      if (Specifiers.hasModuleSyntax(literal.file().text())) {
        requirements.add(new Requirement.Wrapped(literal, "defineComponent", "vue"));
      }
    }
    user.mixins.add(mixin.instance());
    flow.net.edge(user.passed, mixin.instance().passed);
    flow.net.later(Stage.LOOKUP, literal, () -> link(mixin, user, op));
  }

  private void link(Mixin mixin, VueInstances.Instance user, Op op) {
    VueInstances.Instance base = mixin.instance();
    flow.heap.eachDefined(
        base.self,
        slot -> {
          if (isMember(slot) && !base.borrowed.contains(slot.name)) {
            PropertySlot shown = values.put(user.self, slot.name, slot.stored, op);
            flow.net.edge(shown.stored, slot.stored, Sort.ALL & ~Sort.FUNCTION);
          }
        });
    flow.heap.eachDefined(
        user.self,
        slot -> {
          if (isMember(slot)
              && !mixin.uses().of(slot.name).isEmpty()
              && (base.self.defined(slot.name) == null || base.borrowed.contains(slot.name))) {
            base.borrowed.add(slot.name);
            values.put(base.self, slot.name, slot.stored, op);
          }
        });
  }

  private static boolean isMember(PropertySlot slot) {
    return !slot.isEntries() && !slot.writes.isEmpty() && !slot.name.startsWith("$");
  }

  private void require(Node options) {
    requirements.leaveOptions(options);
    List<Node> functions = new ArrayList<>(VueCall.functionsIn(options));
    for (String name : List.of("methods", "computed", "watch")) {
      Node group = VueCall.option(options, name);
      functions.addAll(VueCall.functionsIn(group));
      for (Node member : group == null ? List.<Node>of() : group.children()) {
        functions.addAll(VueCall.functionsIn(VueCall.valueOf(member)));
      }
    }
    functions.forEach(function -> requirements.add(new Requirement.GivenThis(function)));
    VueCall.functionsIn(VueCall.option(options, "computed")).forEach(requirements::getter);
    Node data = VueCall.option(options, "data");
    requirements.stateOf(data);
    if (data != null) {
      requirements.firstValues(data);
    }
    for (String name : List.of("setup", "render")) {
      Node function = VueCall.option(options, name);
      if (function != null && function.kind().isFunction()) {
        Requirement.LeftToTsc.signatureOf(function).forEach(requirements::add);
      }
    }
  }
}
