package typeshift.internal.models.vue;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.ir.Op;
import typeshift.internal.project.FileNames;
import typeshift.internal.solution.Requirement;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.InferredDeclaration;
import typeshift.internal.types.Property;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** A store has its state, its getters and its actions as properties, with refs unwrapped. */
final class PiniaStores {
  /** How many arguments of a mapped action are followed. */
  private static final int ARGUMENTS = 4;

  private final Flow flow;
  private final VueValues values;
  private final VueInstances instances;
  private final PluginMembers plugins;
  private final VueRequirements requirements;
  private final Map<Node, Cell> byDefinition = new HashMap<>();
  private final Map<Node, Declaration> functions = new HashMap<>();

  PiniaStores(
      Flow flow,
      VueValues values,
      VueInstances instances,
      PluginMembers plugins,
      VueRequirements requirements) {
    this.flow = flow;
    this.values = values;
    this.instances = instances;
    this.plugins = plugins;
    this.requirements = requirements;
  }

  boolean apply(VueCall call) {
    int count = call.arguments().size();
    if (isUseInTest(call)) {
      return true;
    } else if (count == 0) {
      return false;
    }
    switch (call.name()) {
      case "defineStore" -> define(call, Math.min(1, count - 1));
      case ".$patch" -> patch(call);
      // Its declared type would put a value of any kind into each property.
      case "acceptHMRUpdate" -> flow.emitter.unexplained(call.result());
      case "mapState", "mapWritableState", "mapGetters", "mapActions" -> {
        return count == 2 && map(call);
      }
      default -> {
        return false;
      }
    }
    return true;
  }

  private Cell storeOf(Node definition) {
    return byDefinition.computeIfAbsent(definition, flow.net::cell);
  }

  /** What a test assigns to a store is only as complete as it needs, and so does not flow in. */
  private boolean isUseInTest(VueCall call) {
    if (!call.name().isEmpty()
        || !FileNames.isTest(call.node().file().path(), flow.program.project().root())) {
      return false;
    }
    Node definition = flow.library.names().firstValue(call.node().child(Role.CALLEE));
    if (!VueCall.nameOf(definition, flow.program).equals("defineStore")) {
      return false;
    }
    Obj view = flow.net.object(Obj.Form.PLAIN, call.node());
    describe(view, definition);
    values.eachSlot(
        storeOf(definition), slot -> values.put(view, slot.name, slot.stored, call.op()));
    flow.net.add(call.result(), view);
    requirements.leaveHolder(call.node());
    return true;
  }

  private void define(VueCall call, int position) {
    Op op = call.op();
    Cell options = call.at(position);
    Node literal = call.nodeAt(position);
    Obj store = flow.net.object(Obj.Form.PLAIN, literal);
    Cell self = storeOf(call.node());
    flow.net.add(self, store);
    requirements.leaveOptions(literal);
    describe(store, call.node());
    values.expose(values.results(options, op), store, op);
    values.expose(values.results(values.member(options, "state"), op), store, op);
    values.eachSlot(
        values.member(options, "getters"),
        slot -> {
          values.bind(slot.stored, store);
          values.put(store, slot.name, values.results(slot.stored, op, self), op);
        });
    values.eachSlot(
        values.member(options, "actions"),
        slot -> {
          values.bind(slot.stored, store);
          values.put(store, slot.name, slot.stored, op);
        });
    flow.emitter.emit(values.getterOf(self), call.result());
    requirements.leaveHolder(call.node());
    requirements.stateOf(VueCall.option(literal, "state"));
    declareCustomOptions(literal);
    List<Node> getters = VueCall.functionsIn(VueCall.option(literal, "getters"));
    getters.forEach(requirements::getter);
    Stream.concat(
            getters.stream(), VueCall.functionsIn(VueCall.option(literal, "actions")).stream())
        .forEach(function -> requirements.add(new Requirement.GivenThis(function)));
    if (literal.kind().isFunction()) {
      requirements.add(new Requirement.LeftToTsc(literal));
    }
  }

  /** Where a store's type is written, it is {@code ReturnType<typeof useStore>}. */
  private void describe(Obj store, Node call) {
    Declaration members = flow.library.exportedType("pinia", "_StoreWithState");
    if (members != null) {
      Type any = Type.Primitive.ANY;
      store.base = flow.library.names().instance(members, Type.Primitive.STRING, any, any, any);
    }
    plugins.extend(store, "pinia", "PiniaCustomProperties");
    Node holder = call.parent();
    if (holder.is(Kind.DECLARATOR) && holder.child(Role.TARGET).is(Kind.IDENTIFIER)) {
      Declaration function = functions.computeIfAbsent(holder, PiniaStores::functionAt);
      store.standIn = flow.knowns.of(flow.knowns.global("ReturnType", new Type.ValueOf(function)));
    }
  }

  private static Declaration functionAt(Node holder) {
    InferredDeclaration function =
        new InferredDeclaration(
            holder.child(Role.TARGET).text(),
            Declaration.Form.INTERFACE,
            new Declaration.Home.Code(holder));
    function.defineValue(
        Types.function(new Signature(List.of(), null, List.of(), Type.Primitive.OBJECT)));
    return function;
  }

  /** An option for a plug-in would make tsc refuse the whole store. */
  private void declareCustomOptions(Node options) {
    Declaration base = flow.library.exportedType("pinia", "DefineStoreOptionsBase");
    for (Node option : options.is(Kind.OBJECT) ? options.children() : List.<Node>of()) {
      String name = option.is(Kind.PROPERTY) ? option.child(Role.KEY).text() : "id";
      if (base != null
          && !name.matches("id|state|getters|actions|hydrate")
          && flow.knowns.member(flow.library.names().instance(base), name) == null) {
        requirements.later(
            option,
            solution ->
                new Requirement.AddedMember(
                    option,
                    base,
                    new Property(
                        name, VueRequirements.placeOf(option, solution), true, false, false)));
      }
    }
  }

  private void patch(VueCall call) {
    values.results(call.at(0), call.op(), call.receiver());
    requirements.leaveParameters(call.nodeAt(0));
    flow.net.watch(
        call.receiver(),
        Obj.Form.PLAIN,
        store ->
            values.eachSlot(
                call.at(0), slot -> values.put(store, slot.name, slot.stored, call.op())));
    flow.emitter.emit(Type.Primitive.VOID, call.result());
  }

  /** {@code mapState(useStore, ["items"])} gives an object to spread into a component's options. */
  private boolean map(VueCall call) {
    if (!call.nodeAt(1).is(Kind.ARRAY) && !call.nodeAt(1).is(Kind.OBJECT)) {
      return false;
    }
    Cell store = values.results(call.at(0), call.op());
    values.mapNames(call, item -> mapped(item, store, call));
    return true;
  }

  private Type mapped(Node item, Cell store, VueCall call) {
    if (item.kind().isFunction()) {
      Node key = (item.parent().is(Kind.PROPERTY) ? item.parent() : item).find(Role.KEY);
      Cell function = values.member(call.at(1), key == null ? "" : key.text());
      values.bind(function, instances.around(call.node()).self);
      requirements.leaveParameters(item);
      return values.getterOf(values.results(function, call.op(), store));
    }
    Cell value = values.member(store, item.text());
    if (!call.name().equals("mapActions")) {
      return values.getterOf(value);
    }
    Cell[] arguments =
        Stream.generate(() -> flow.net.cell(item)).limit(ARGUMENTS).toArray(Cell[]::new);
    Cell result = values.results(value, call.op(), arguments);
    return values.sender(List.of(arguments), flow.knowns.variableFor(result));
  }
}
