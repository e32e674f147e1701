package typeshift.internal.models.vue;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Targets;
import typeshift.internal.infer.engine.PropertySlot;
import typeshift.internal.solution.Requirement;
import typeshift.internal.solution.Solution;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** The places at which a component's code and template name its members, by name. */
record InstanceUses(Map<String, List<Node>> byName) {
  /** Those within the options, or in the whole file if that is a component. */
  static InstanceUses around(Node options) {
    Map<String, List<Node>> found = new LinkedHashMap<>();
    Set<String> aliases = new HashSet<>(Set.of("$vm", "props"));
    if (options.parent().is(Kind.DECLARATOR) && options.is(Kind.CALL)) {
      aliases.add(options.parent().child(Role.TARGET).text());
    }
    (options.file().isEmbedded() ? options.file().root() : options)
        .forEach(
            node -> {
              Node object = node.is(Kind.MEMBER) ? node.child(Role.OBJECT) : node;
              if (object != node && (object.is(Kind.THIS) || isAlias(object, aliases))) {
                found.computeIfAbsent(node.text(), unused -> new ArrayList<>()).add(node);
              }
            });
    return new InstanceUses(found);
  }

  private static boolean isAlias(Node object, Set<String> aliases) {
    return object.is(Kind.IDENTIFIER) && aliases.contains(object.text());
  }

  List<Node> of(String name) {
    return byName.getOrDefault(name, List.of());
  }

  /** The members that the instance has, and that its options give no type; null if none. */
  @Nullable Requirement untypedMembers(Node options, VueInstances.Instance own, Solution solution) {
    List<Requirement.ExtraMembers.Member> members =
        byName.keySet().stream()
            .filter(name -> isUntyped(name, own))
            .map(
                name -> new Requirement.ExtraMembers.Member(name, typeOf(name, solution), of(name)))
            .toList();
    return members.isEmpty() ? null : new Requirement.ExtraMembers(options, members);
  }

  /** What an option declares is written by the call that takes the options. */
  private static boolean isUntyped(String name, VueInstances.Instance own) {
    PropertySlot slot = own.self.defined(name);
    return own.injected.contains(name)
        || own.borrowed.contains(name)
        || (slot != null
            && !name.startsWith("$")
            && own.mixins.stream().noneMatch(mixin -> mixin.borrowed.contains(name))
            && !slot.writes.isEmpty()
            && slot.writes.stream().allMatch(write -> write.node().is(Kind.MEMBER)));
  }

  private Type typeOf(String name, Solution solution) {
    List<Type> types =
        of(name).stream()
            .map(use -> Targets.isAssigned(use) ? use.parent().find(Role.VALUE) : use)
            .filter(Objects::nonNull)
            .map(it -> VueRequirements.widened(solution.typeAt(it)))
            .flatMap(type -> Types.alternatives(type).stream())
            .map(InstanceUses::bound)
            .filter(type -> type != Type.Primitive.ANY)
            .toList();
    return types.isEmpty() ? Type.Primitive.ANY : Types.union(types);
  }

  /** Vue binds each method to its instance. */
  private static Type bound(Type type) {
    if (type instanceof Type.Structure it
        && it.members().properties().isEmpty()
        && it.members().calls().size() == 1) {
      Signature call = it.members().calls().get(0);
      return Types.function(
          new Signature(call.typeParameters(), null, call.parameters(), call.result()));
    }
    return type;
  }
}
