package typeshift.internal.library;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import typeshift.internal.library.Entity.Meaning;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** Finds what a name means where it stands. Every answer has its aliases followed. */
final class NameResolver {
  final Entity global = new Entity("globalThis", List.of(), null);

  final Exports exports;
  final ImportAliases aliases;
  final ModuleFinder modules;
  private final DeclarationScopes scopes;
  private final Supplier<CommentNames> commentNames;
  private final Map<Node, Entity> anonymous = new HashMap<>();

  NameResolver(
      DeclarationScopes scopes,
      DeclarationFiles sources,
      Ambient ambient,
      ProjectClasses classes,
      Supplier<CommentNames> commentNames) {
    this.scopes = scopes;
    this.commentNames = commentNames;
    exports = new Exports(scopes, ambient, commentNames, this);
    aliases = new ImportAliases(scopes, classes, this);
    modules = new ModuleFinder(scopes.program, sources, ambient, this);
  }

  /** A name that may have dots, in the scopes around the node and then among the globals. */
  @Nullable Entity find(String dotted, Node at, Meaning meaning) {
    Entity local = findLocal(dotted, at, meaning);
    return local != null ? local : below(global, dotted, meaning);
  }

  /** As {@link #find}, without the globals. */
  @Nullable Entity findLocal(String dotted, Node at, Meaning meaning) {
    int dot = dotted.indexOf('.');
    if (dot < 0) {
      return lookup(dotted, at, meaning);
    }
    Entity head = lookup(dotted.substring(0, dot), at, Meaning.NAMESPACE);
    return head == null ? null : below(head, dotted.substring(dot + 1), meaning);
  }

  /** A member of a namespace or module, by a name that may have dots. */
  @Nullable Entity below(Entity start, String dotted, Meaning meaning) {
    Entity owner = start;
    int from = 0;
    for (int dot; owner != null && (dot = dotted.indexOf('.', from)) >= 0; from = dot + 1) {
      owner = exports.member(owner, dotted.substring(from, dot), Meaning.NAMESPACE);
    }
    return owner == null ? null : exports.member(owner, dotted.substring(from), meaning);
  }

  private @Nullable Entity lookup(String name, Node at, Meaning meaning) {
    for (Node scope = at; ; scope = scope.parent()) {
      Entity found = DeclarationScope.isContainer(scope) ? inContainer(scope, name, meaning) : null;
      if (scope.is(Kind.CLASS_EXPRESSION) && name.equals(ProjectClasses.ownName(scope))) {
        return entityOf(scope);
      }
      if (found != null || scope.is(Kind.PROGRAM)) {
        return found;
      }
    }
  }

  private @Nullable Entity inContainer(Node container, String name, Meaning meaning) {
    DeclarationScope body = scopes.body(container);
    Entity found = aliases.resolve(local(body, name), meaning);
    // The globals come last, but inside `declare global` they hide the module's own names.
    Entity owner = found != null || isGlobalScript(container) ? null : ownerOf(container);
    Entity exported = owner == null ? null : exports.own(owner, name);
    if (exported != null && exported.first(NameResolver::isInScope) != null) {
      found = aliases.resolve(exported, meaning);
    }
    boolean documented = container.is(Kind.PROGRAM) && scopes.isCode(container);
    return found == null && documented
        ? commentNames.get().named(container.file(), name, meaning)
        : found;
  }

  private boolean isGlobalScript(Node container) {
    return container.is(Kind.PROGRAM) && scopes.body(container).isGlobal();
  }

  /** {@code export { a as b }} and {@code exports.b = a} put no {@code b} in scope. */
  private static boolean isInScope(Node export) {
    return switch (export.kind()) {
      case EXPORT_NAMED, EXPORT_ALL, ASSIGNMENT -> false;
      default -> true;
    };
  }

  private static @Nullable Entity local(DeclarationScope body, String name) {
    List<Node> nodes = body.local(name);
    return nodes.isEmpty()
        ? null
        : body.entities.computeIfAbsent(name, unused -> new Entity(name, nodes, null));
  }

  /** What the exports of a container are members of. */
  @Nullable Entity ownerOf(Node container) {
    if (scopes.body(container).isGlobal()) {
      return global;
    }
    return switch (container.kind()) {
      case PROGRAM -> modules.ofFile(container.file());
      case NAMESPACE ->
          DeclarationScope.isModuleBlock(container)
              ? modules.ownerOf(container)
              : entityOf(container);
      default -> null;
    };
  }

  /** The entity that a declaration is a part of; for an expression, one of its own. */
  Entity entityOf(Node node) {
    Node name = node.is(Kind.CLASS_EXPRESSION) ? null : node.find(Role.NAME);
    if (name != null) {
      Node container = node.enclosing(DeclarationScope::isContainer);
      DeclarationScope body = scopes.body(container);
      Entity owner = body.exported(name.text()).contains(node) ? ownerOf(container) : null;
      Entity found = owner != null ? exports.own(owner, name.text()) : local(body, name.text());
      if (found != null && found.nodes.contains(node)) {
        return found;
      }
    }
    return anonymous.computeIfAbsent(
        node, it -> new Entity(ProjectClasses.nameOf(it), List.of(it), null));
  }
}
