package typeshift.internal.library;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import typeshift.internal.library.Entity.Meaning;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** Follows imports, exports, and JavaScript's {@code require} and assignments, to declarations. */
final class ImportAliases {
  private final DeclarationScopes scopes;
  private final ProjectClasses classes;
  private final NameResolver names;

  ImportAliases(DeclarationScopes scopes, ProjectClasses classes, NameResolver names) {
    this.scopes = scopes;
    this.classes = classes;
    this.names = names;
  }

  /** The entity itself if it declares something of that meaning, or else what it is an alias of. */
  @Nullable Entity resolve(@Nullable Entity entity, Meaning meaning) {
    if (entity == null) {
      return null;
    }
    Optional<Entity> known = entity.targets.get(meaning);
    if (known == null) {
      // An alias of itself is nothing.
      entity.targets.put(meaning, Optional.empty());
      known = Optional.ofNullable(target(entity, meaning));
      entity.targets.put(meaning, known);
    }
    return known.orElse(null);
  }

  private @Nullable Entity target(Entity entity, Meaning meaning) {
    if (entity.nodes.isEmpty()) {
      return entity;
    }
    if (entity.isModule()) {
      return ofModule(entity, meaning);
    }
    if (entity.first(node -> declares(entity, node, meaning)) != null) {
      return entity;
    }
    for (Node node : entity.nodes) {
      Entity target = through(node, meaning);
      if (target != null && !(meaning == Meaning.VALUE && isLiteral(target))) {
        return target;
      }
    }
    return meaning == Meaning.VALUE && entity.first(ImportAliases::holdsValue) != null
        ? entity
        : null;
  }

  private @Nullable Entity ofModule(Entity module, Meaning meaning) {
    Entity assigned = meaning == Meaning.NAMESPACE ? null : names.exports.assigned(module, meaning);
    if (meaning == Meaning.TYPE) {
      return assigned;
    }
    return assigned == null || isLiteral(assigned) ? module : assigned;
  }

  /** A literal has no name of its own: the variable or module that holds it stands for it. */
  private boolean isLiteral(Entity entity) {
    return entity.has(Kind.OBJECT)
        || (entity.has(Kind.FUNCTION_EXPRESSION) && classes.nodeOf(entity) == null);
  }

  private static boolean holdsValue(Node node) {
    return switch (node.kind()) {
      case DECLARATOR, IDENTIFIER, ASSIGNMENT -> true;
      case EXPORT_DEFAULT ->
          !node.child(Role.VALUE).is(Kind.IDENTIFIER) && !node.child(Role.VALUE).is(Kind.INTERFACE);
      default -> false;
    };
  }

  private boolean declares(Entity entity, Node node, Meaning meaning) {
    boolean script = !node.file().dialect().isTypeScript();
    return switch (node.kind()) {
      case INTERFACE, TYPE_ALIAS -> meaning == Meaning.TYPE;
      case ENUM -> true;
      case ENUM_MEMBER -> meaning != Meaning.NAMESPACE;
      case CLASS_DECLARATION, CLASS_EXPRESSION -> script || meaning != Meaning.NAMESPACE;
      case FUNCTION_DECLARATION, FUNCTION_EXPRESSION ->
          meaning == Meaning.TYPE
              ? classes.nodeOf(entity) != null
              : script || meaning == Meaning.VALUE;
      case NAMESPACE ->
          meaning == Meaning.NAMESPACE || (meaning == Meaning.VALUE && hasValues(node));
      case OBJECT -> meaning != Meaning.TYPE;
      case DECLARATOR -> meaning == Meaning.VALUE && node.find(Role.TYPE) != null;
      default -> false;
    };
  }

  private static boolean hasValues(Node statement) {
    return switch (statement.kind()) {
      case NAMESPACE ->
          DeclarationScope.statementsOf(statement).stream().anyMatch(ImportAliases::hasValues);
      case EXPORT_DECLARATION -> hasValues(statement.child(Role.VALUE));
      case EXPORT_LIST -> !statement.children().isEmpty() && !statement.has(Flag.TYPE_ONLY);
      case INTERFACE, TYPE_ALIAS, IMPORT, EMPTY -> false;
      default -> true;
    };
  }

  private @Nullable Entity through(Node node, Meaning meaning) {
    Node source = node.find(Role.SOURCE);
    if (source != null) {
      return resolve(names.modules.of(source), meaning);
    }
    return switch (node.kind()) {
      case IMPORT_NAMESPACE -> resolve(moduleOf(node), meaning);
      case IMPORT_DEFAULT -> imported(moduleOf(node), "default", meaning);
      case IMPORT_NAMED -> imported(moduleOf(node), node.text(), meaning);
      case EXPORT_NAMED ->
          node.parent().find(Role.SOURCE) != null
              ? imported(moduleOf(node), node.child(Role.VALUE).text(), meaning)
              : names.find(node.child(Role.VALUE).text(), node, meaning);
      case EXPORT_AS_NAMESPACE -> resolve(names.modules.ofFile(node.file()), meaning);
      case IMPORT_EQUALS, EXPORT_DEFAULT, ASSIGNMENT, DECLARATOR -> {
        Node value = node.find(Role.VALUE);
        yield value == null ? null : follow(value, meaning);
      }
      case IDENTIFIER -> destructured(node, meaning);
      default -> null;
    };
  }

  private @Nullable Entity moduleOf(Node item) {
    return names.modules.of(item.parent().child(Role.SOURCE));
  }

  /** A module without a default export is its own default, as CommonJS is to {@code import}. */
  @Nullable Entity imported(@Nullable Entity module, String name, Meaning meaning) {
    if (module == null) {
      return null;
    }
    Entity member = names.exports.member(module, name, meaning);
    return member == null && name.equals("default") && names.exports.own(module, name) == null
        ? resolve(module, meaning)
        : member;
  }

  /** The {@code a} of {@code const { a } = x}. */
  private @Nullable Entity destructured(Node name, Meaning meaning) {
    Node property = name.parent();
    Node declarator = property.parent().parent();
    Node value = declarator.is(Kind.DECLARATOR) ? declarator.find(Role.VALUE) : null;
    Entity owner = value == null ? null : follow(value, Meaning.NAMESPACE);
    return owner == null || !property.is(Kind.PROPERTY)
        ? null
        : names.exports.member(owner, MemberReader.nameOf(property), meaning);
  }

  /** What an expression plainly refers to, without running anything. */
  @Nullable Entity follow(Node expression, Meaning meaning) {
    Node it = expression.unparenthesized();
    return switch (it.kind()) {
      case IDENTIFIER, TYPE_NAME -> names.find(it.text(), it, meaning);
      case MEMBER -> member(it, meaning);
      case AS -> {
        // `require("./a") as typeof import("./a")`, as a migrated file has it.
        Node type = it.child(Role.TYPE);
        boolean isModule =
            type.is(Kind.IMPORT_TYPE) && type.has(Flag.TYPEOF) && type.find(Role.NAME) == null;
        yield isModule ? resolve(names.modules.of(type.child(Role.SOURCE)), meaning) : null;
      }
      case ASSIGNMENT -> it.text().equals("=") ? follow(it.child(Role.VALUE), meaning) : null;
      case CALL -> {
        Node specifier = ProjectImports.required(it);
        yield specifier == null ? null : resolve(names.modules.of(specifier), meaning);
      }
      case CLASS_EXPRESSION,
          CLASS_DECLARATION,
          FUNCTION_EXPRESSION,
          FUNCTION_DECLARATION,
          INTERFACE,
          OBJECT ->
          resolve(names.entityOf(it), meaning);
      default -> null;
    };
  }

  /** What a variable of the project is first given, or the function or class of that name. */
  Node firstValue(Node expression) {
    Node it = expression.unparenthesized();
    Entity named = it.is(Kind.IDENTIFIER) ? follow(it, Meaning.VALUE) : null;
    Node holder = named == null ? null : named.first(scopes::isCode);
    if (holder == null
        || holder.kind().isFunction()
        || holder.kind().isClass()
        || holder.is(Kind.OBJECT)) {
      return holder == null ? it : holder;
    }
    Node value = holder.find(Role.VALUE);
    return value == null || value.contains(it) ? it : value.unparenthesized();
  }

  private @Nullable Entity member(Node access, Meaning meaning) {
    Deque<String> path = new ArrayDeque<>();
    Node root = access;
    for (; root.is(Kind.MEMBER); root = root.child(Role.OBJECT)) {
      path.push(root.text());
    }
    Entity owner = follow(root, Meaning.NAMESPACE);
    return owner == null ? null : names.below(owner, String.join(".", path), meaning);
  }
}
