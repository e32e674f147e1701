package typeshift.internal.models.vue;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.constraints.Gap;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.PropertySlot;
import typeshift.internal.ir.Op;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.VueVersion;
import typeshift.internal.solution.Requirement;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** Vuex finds a mutation, an action or a getter by a string, which its types do not follow. */
final class VuexStores {
  /** What meets under a name. The scope is empty for a name with its namespaces. */
  private record Key(String group, String scope, String name) {}

  private final Flow flow;
  private final VueValues values;
  private final VueRequirements requirements;
  private final Map<Key, Cell> cells = new HashMap<>();
  private final Set<Obj> modules = new HashSet<>();

  VuexStores(Flow flow, VueValues values, VueRequirements requirements) {
    this.flow = flow;
    this.values = values;
    this.requirements = requirements;
  }

  boolean apply(VueCall call) {
    Node callee = call.node().child(Role.CALLEE);
    if (call.arguments().isEmpty()) {
      return false;
    }
    switch (callee.source().equals("Vuex.Store") ? "vuex:Store" : call.name()) {
      case "vuex:Store", "vuex:createStore" -> create(call);
      case "vuex:mapState" -> map(call, "state");
      case "vuex:mapGetters" -> map(call, "getters");
      case "vuex:mapMutations" -> map(call, "mutations");
      case "vuex:mapActions" -> map(call, "actions");
      default -> {
        if (callee.text().equals("commit") || callee.text().equals("dispatch")) {
          send(call, callee.text().equals("commit") ? "mutations" : "actions");
        }
        return false;
      }
    }
    return true;
  }

  private Cell cellOf(String group, String scope, String name, Node at) {
    return cells.computeIfAbsent(new Key(group, scope, name), unused -> flow.net.cell(at));
  }

  /** A module is one file, or a folder with a file for each of its parts. */
  private static String moduleAround(Node node) {
    Path path = node.file().path();
    boolean isPart = FileNames.name(path).matches("(index|actions|mutations)\\.\\w+");
    return (isPart ? FileNames.folder(path) : path).toString();
  }

  private Type type(String name, Type... arguments) {
    Declaration found = flow.library.exportedType("vuex", name);
    return found == null ? Type.Primitive.ANY : flow.library.names().instance(found, arguments);
  }

  private void create(VueCall call) {
    flow.net.watch(call.at(0), Obj.Form.PLAIN, root -> register(root, "", call.op()));
    flow.emitter.emit(type("Store", Type.Primitive.ANY), call.result());
    requirements.leaveHolder(call.node());
  }

  private void register(Obj module, String prefix, Op op) {
    if (!modules.add(module)) {
      return;
    }
    Cell options = flow.net.cellOf(module.at, module);
    requirements.leaveOptions(module.at);
    requirements.leaveHolder(module.at);
    Cell state = flow.net.cell(module.at, Cell.Holder.PROPERTY, "state");
    Cell given = values.member(options, "state");
    flow.net.watch(given, Obj.Form.PLAIN, it -> flow.net.add(state, it));
    flow.net.edge(values.results(given, op), state);
    flow.net.edge(state, cellOf("state", "", prefix, module.at));
    Node literal = VueCall.option(module.at, "state");
    if (literal != null) {
      requirements.firstValues(literal);
    }
    Cell context =
        values.cellOf(
            type("ActionContext", flow.knowns.variableFor(state), Type.Primitive.ANY), module.at);
    values.eachSlot(
        values.member(options, "mutations"), slot -> handle(slot, "mutations", prefix, state, op));
    values.eachSlot(
        values.member(options, "actions"), slot -> handle(slot, "actions", prefix, context, op));
    values.eachSlot(
        values.member(options, "getters"),
        slot ->
            flow.net.edge(
                values.results(slot.stored, op, state, fromUses(slot), fromUses(slot)),
                cellOf("getters", "", prefix + slot.name, module.at)));
    values.eachSlot(
        values.member(options, "modules"),
        slot ->
            flow.net.watch(
                slot.stored,
                Obj.Form.PLAIN,
                inner ->
                    register(inner, prefix + (isNamespaced(inner) ? slot.name + "/" : ""), op)));
  }

  private static boolean isNamespaced(Obj module) {
    Node flag = VueCall.option(module.at, "namespaced");
    return flag != null && !flag.text().equals("false");
  }

  /** A cell that its uses give a type, if nothing flows in. */
  private Cell fromUses(PropertySlot near) {
    Cell cell = flow.net.cell(near.stored.at);
    flow.gap(Gap.of(cell, Gap.Kind.PART));
    return cell;
  }

  private void handle(PropertySlot slot, String group, String prefix, Cell first, Op op) {
    Node at = slot.owner.at;
    Cell payload = fromUses(slot);
    flow.net.edge(cellOf(group, "", prefix + slot.name, at), payload);
    flow.net.edge(cellOf(group, moduleAround(at), slot.name, at), payload);
    values.results(slot.stored, op, first, payload);
  }

  private void send(VueCall call, String group) {
    Node name = flow.library.names().firstValue(call.nodeAt(0));
    for (String scope : List.of("", moduleAround(call.node()))) {
      if (name.is(Kind.STRING) && call.arguments().size() > 1) {
        flow.net.edge(call.at(1), cellOf(group, scope, name.text(), name));
      }
    }
  }

  /** {@code mapGetters("cart", ["total"])} gives an object to spread into a component's options. */
  private void map(VueCall call, String group) {
    int last = call.arguments().size() - 1;
    String namespace = flow.library.names().firstValue(call.nodeAt(0)).text();
    String prefix = last == 0 ? "" : namespace + "/";
    spellOutKeys(call.node(), call.nodeAt(last));
    values.mapNames(
        call,
        value ->
            value.is(Kind.STRING)
                ? memberFor(group, prefix, value)
                : values.getterOf(values.cellOf(Type.Primitive.ANY, value)));
  }

  /** Within Vue 2's options tsc takes the keys for any string, and so loses the members. */
  private void spellOutKeys(Node call, Node list) {
    List<Node> keys = list.children().stream().map(flow.library.names()::firstValue).toList();
    if (list.is(Kind.ARRAY)
        && keys.stream().allMatch(it -> it.is(Kind.STRING))
        && VueVersion.of(call.file().path()) == VueVersion.V2_7) {
      Type union =
          Types.union(
              keys.stream().map(it -> new Type.Literal(Type.Primitive.STRING, it.text())).toList());
      requirements.add(new Requirement.TypeArguments(call, List.of(union)));
    }
  }

  private Type memberFor(String group, String prefix, Node name) {
    if (group.equals("state")) {
      return values.getterOf(values.member(cellOf(group, "", prefix, name), name.text()));
    }
    Cell cell = cellOf(group, "", prefix + name.text(), name);
    if (group.equals("getters")) {
      return values.getterOf(cell);
    }
    Type result =
        group.equals("actions")
            ? flow.knowns.global("Promise", Type.Primitive.UNKNOWN)
            : Type.Primitive.VOID;
    return values.sender(List.of(cell), result);
  }
}
