package typeshift.internal.library;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import typeshift.internal.library.Entity.Meaning;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.types.Declaration;

/**
 * All the declarations that merge under one name in one scope; or a module; or the global scope.
 */
final class Entity {
  /** What a name is wanted as. One name may stand for a different thing in each. */
  enum Meaning {
    TYPE,
    VALUE,
    NAMESPACE
  }

  final String name;
  final List<Node> nodes;

  /** What exports it; null for a local and for a module. */
  final @Nullable Entity parent;

  /** The {@code declare module} blocks that add to its exports. */
  final List<Node> augmentations = new ArrayList<>(0);

  final Map<String, Optional<Entity>> exports = new HashMap<>();
  final Map<Meaning, Optional<Entity>> targets = new EnumMap<>(Meaning.class);
  @Nullable Declaration declaration;

  Entity(String name, List<Node> nodes, @Nullable Entity parent) {
    this.name = name;
    this.nodes = nodes;
    this.parent = parent;
  }

  /** A JSDoc type, which has no node. */
  static Entity of(Declaration declaration) {
    Entity entity = new Entity(declaration.name(), List.of(), null);
    entity.declaration = declaration;
    return entity;
  }

  @Nullable Node first(Predicate<Node> test) {
    for (Node node : nodes) {
      if (test.test(node)) {
        return node;
      }
    }
    return null;
  }

  List<Node> all(Kind kind) {
    return nodes.stream().filter(node -> node.is(kind)).toList();
  }

  boolean has(Kind kind) {
    return first(node -> node.is(kind)) != null;
  }

  boolean isModule() {
    return !nodes.isEmpty()
        && (nodes.get(0).is(Kind.PROGRAM) || DeclarationScope.isModuleBlock(nodes.get(0)));
  }

  /** The programs and namespaces whose exports are its members. */
  List<Node> containers() {
    List<Node> containers = new ArrayList<>(nodes);
    containers.removeIf(node -> !node.is(Kind.NAMESPACE) && !node.is(Kind.PROGRAM));
    containers.addAll(augmentations);
    return containers;
  }

  @Override
  public String toString() {
    return name;
  }
}
