package typeshift.internal.models.vue;

import java.util.List;
import java.util.stream.Stream;
import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.ir.Op;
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
record PiniaStores(
    Flow flow, VueValues values, PluginMembers plugins, VueRequirements requirements) {
  boolean apply(VueCall call) {
    int count = call.arguments().size();
    if (count == 0) {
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

  private void define(VueCall call, int position) {
    Op op = call.op();
    Cell options = call.at(position);
    Node literal = call.nodeAt(position);
    Obj store = flow.net.object(Obj.Form.PLAIN, literal);
    Cell self = flow.net.cellOf(literal, store);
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
        .forEach(function -> requirements.add(new Requirement.Given(function)));
    if (literal.kind().isFunction()) {
      requirements.add(new Requirement.InferredResult(literal));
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
      String name = holder.child(Role.TARGET).text();
      InferredDeclaration function =
          new InferredDeclaration(
              name, Declaration.Form.INTERFACE, new Declaration.Home.Code(holder));
      function.defineValue(
          Types.function(new Signature(List.of(), null, List.of(), Type.Primitive.OBJECT)));
      store.standIn = flow.knowns.of(flow.knowns.global("ReturnType", new Type.ValueOf(function)));
    }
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
    Op op = call.op();
    Node list = call.nodeAt(1);
    if (!list.is(Kind.ARRAY)) {
      return false;
    }
    Cell store = values.results(call.at(0), op);
    Obj mapped = flow.net.object(Obj.Form.PLAIN, call.node());
    for (Node item : list.children()) {
      Node name = flow.library.names().firstValue(item);
      if (name.is(Kind.STRING)) {
        Cell value = values.member(store, name.text());
        boolean isAction = call.name().equals("mapActions");
        values.put(
            mapped,
            name.text(),
            isAction ? value : values.cellOf(values.getterOf(value), item),
            op);
      }
    }
    flow.net.add(call.result(), mapped);
    return true;
  }
}
