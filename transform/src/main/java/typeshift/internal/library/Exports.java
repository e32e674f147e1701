package typeshift.internal.library;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import typeshift.internal.library.Entity.Meaning;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** The members of modules, namespaces, enums and the global scope. */
final class Exports {
  private record Search(Entity owner, String name) {}

  private final DeclarationScopes scopes;
  private final Ambient ambient;
  private final Supplier<CommentNames> commentNames;
  private final NameResolver names;
  private final Set<Search> active = new HashSet<>();

  Exports(
      DeclarationScopes scopes,
      Ambient ambient,
      Supplier<CommentNames> commentNames,
      NameResolver names) {
    this.scopes = scopes;
    this.ambient = ambient;
    this.commentNames = commentNames;
    this.names = names;
  }

  /** What the owner itself declares under the name, which may be an alias. */
  @Nullable Entity own(Entity owner, String name) {
    return Caches.remember(owner.exports, name, () -> gather(owner, name)).orElse(null);
  }

  private Optional<Entity> gather(Entity owner, String name) {
    List<Node> nodes = new ArrayList<>();
    if (owner == names.global) {
      nodes.addAll(ambient.declarations(name));
    }
    owner.containers().forEach(container -> nodes.addAll(scopes.body(container).exported(name)));
    for (Node member : enumMembers(owner)) {
      if (member.child(Role.KEY).text().equals(name)) {
        nodes.add(member);
      }
    }
    return nodes.isEmpty() ? Optional.empty() : Optional.of(new Entity(name, nodes, owner));
  }

  static List<Node> enumMembers(Entity entity) {
    return entity.all(Kind.ENUM).stream().flatMap(it -> it.children(Role.ITEM).stream()).toList();
  }

  /** The member, through {@code export =} and {@code export *}, with aliases followed. */
  @Nullable Entity member(Entity owner, String name, Meaning meaning) {
    if (owner == names.global && name.equals(owner.name)) {
      return meaning == Meaning.TYPE ? null : owner;
    }
    Entity found = names.aliases.resolve(own(owner, name), meaning);
    Search search = new Search(owner, name);
    if (found != null || owner == names.global || !active.add(search)) {
      return found;
    }
    try {
      return borrowed(owner, name, meaning);
    } finally {
      active.remove(search);
    }
  }

  private @Nullable Entity borrowed(Entity owner, String name, Meaning meaning) {
    Entity found = null;
    for (Node node : owner.nodes) {
      found = found != null ? found : ofScript(owner, node, name, meaning);
    }
    for (Entity source :
        found == null ? sources(owner, name.equals("default")) : List.<Entity>of()) {
      found = found != null ? found : member(source, name, meaning);
    }
    return found;
  }

  /** A JSDoc type of a module, a property of a literal, or one that is assigned to a function. */
  private @Nullable Entity ofScript(Entity owner, Node node, String name, Meaning meaning) {
    // Unlike tsc, Flow takes a class among CommonJS exports for a type.
    boolean isFlow = node.file().origin() != null && !node.file().isEmbedded();
    if (node.file().dialect().isTypeScript() && !isFlow) {
      return null;
    }
    if (node.is(Kind.PROGRAM)) {
      return meaning == Meaning.TYPE ? commentNames.get().declared(node.file(), name) : null;
    }
    for (Node property : node.is(Kind.OBJECT) ? node.children() : List.<Node>of()) {
      if (property.is(Kind.PROPERTY) && MemberReader.nameOf(property).equals(name)) {
        return names.aliases.follow(property.child(Role.VALUE), meaning);
      }
    }
    Node value =
        scopes.body(node.enclosing(DeclarationScope::isContainer)).expando(owner.name + "." + name);
    return value == null ? null : names.aliases.follow(value, meaning);
  }

  /** The modules and namespaces whose members the owner passes on. */
  private List<Entity> sources(Entity owner, boolean withoutStars) {
    List<Entity> sources = new ArrayList<>();
    Entity assigned = assigned(owner, Meaning.NAMESPACE);
    if (assigned != null) {
      sources.add(assigned);
    }
    for (Node container : withoutStars ? List.<Node>of() : owner.containers()) {
      for (Node specifier : scopes.body(container).stars()) {
        Entity module = names.modules.of(specifier);
        if (module != null) {
          sources.add(module);
        }
      }
    }
    return sources;
  }

  /** The expression that a module exports as a whole. */
  @Nullable Node assignment(Entity module) {
    for (Node container : module.isModule() ? module.nodes : List.<Node>of()) {
      Node value = scopes.body(container).assigned();
      if (value != null) {
        return value;
      }
    }
    return null;
  }

  @Nullable Entity assigned(Entity module, Meaning meaning) {
    Node value = assignment(module);
    return value == null ? null : names.aliases.follow(value, meaning);
  }

  /** What holds a module's declarations: itself, or what it assigns or merely passes on. */
  Entity holder(Entity module) {
    Set<Entity> seen = new HashSet<>();
    Entity holder = module;
    while (holder.isModule() && seen.add(holder)) {
      boolean declares = !scopes.body(holder.nodes.get(0)).exportedNames().isEmpty();
      List<Entity> sources = sources(holder, declares);
      holder = sources.size() == 1 ? sources.get(0) : holder;
    }
    return holder;
  }

  /** The names of all members, in source order. */
  Set<String> names(Entity owner) {
    Set<String> names = new LinkedHashSet<>();
    collect(owner, names, new HashSet<>());
    return names;
  }

  private void collect(Entity owner, Set<String> names, Set<Entity> seen) {
    if (seen.add(owner)) {
      owner.containers().forEach(container -> names.addAll(scopes.body(container).exportedNames()));
      enumMembers(owner).forEach(member -> names.add(member.child(Role.KEY).text()));
      sources(owner, false).forEach(source -> collect(source, names, seen));
    }
  }
}
