package typeshift.internal.models.vue;

import java.util.HashMap;
import java.util.Map;
import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.PropertySlot;
import typeshift.internal.solution.Requirement;
import typeshift.internal.syntax.Node;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Property;
import typeshift.internal.types.Type;

/**
 * What plug-ins put on every component or store, as {@code this.$http}. No code of the project
 * writes such a member, so it is typed by its uses and declared once, on the interface for that.
 */
final class PluginMembers {
  private record Key(Declaration target, String name) {}

  private final Flow flow;
  private final VueRequirements requirements;
  private final Map<Obj, Declaration> targets = new HashMap<>();
  private final Map<Key, PropertySlot> first = new HashMap<>();

  PluginMembers(Flow flow, VueRequirements requirements) {
    this.flow = flow;
    this.requirements = requirements;
  }

  /** Says which interface takes the object's further members. */
  void extend(Obj obj, String specifier, String name) {
    Declaration target = flow.library.exportedType(specifier, name);
    if (target != null) {
      targets.put(obj, target);
    }
  }

  void noteUnwritten(PropertySlot slot) {
    Declaration target = targets.get(slot.owner);
    // On a component, any other name is a mistake, and tsc should say so.
    if (target == null
        || slot.reads.isEmpty()
        || (target.name().startsWith("Component") && !slot.name.startsWith("$"))) {
      return;
    }
    Declaration vuex =
        slot.name.equals("$store") ? flow.library.exportedType("vuex", "Store") : null;
    if (vuex != null) {
      flow.emitter.emit(flow.library.names().instance(vuex, Type.Primitive.ANY), slot.stored);
    }
    PropertySlot earlier = first.putIfAbsent(new Key(target, slot.name), slot);
    Node read = slot.reads.get(0).node();
    if (earlier != null) {
      flow.heap.join(earlier, slot);
    } else {
      requirements.later(
          read,
          solution ->
              new Requirement.AddedMember(
                  read,
                  target,
                  Property.of(slot.name, VueRequirements.present(solution.typeAt(read)))));
    }
  }
}
