package typeshift.internal.library;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import typeshift.internal.library.Entity.Meaning;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Algebras;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Members;
import typeshift.internal.types.Property;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;

/** The types of declared values: variables, functions, classes, enums, namespaces and modules. */
final class ValueTypes {
  private final DeclarationScopes scopes;
  private final NameResolver names;
  private final TypeReader types;
  private final Supplier<CodeTypes> code;
  private final Map<Type, Declaration> overloaded = new HashMap<>();

  ValueTypes(
      DeclarationScopes scopes, NameResolver names, TypeReader types, Supplier<CodeTypes> code) {
    this.scopes = scopes;
    this.names = names;
    this.types = types;
    this.code = code;
  }

  /** The type of an expression that names the entity; {@code typeof X} where X has members. */
  Type of(Entity entity) {
    if (entity.has(Kind.ENUM_MEMBER)) {
      return LiteralTypes.ofEnumMember(entity.nodes.get(0));
    }
    Declaration declaration = types.declarations.of(entity);
    return switch (declaration.form()) {
      case CLASS, ENUM, NAMESPACE -> new Type.ValueOf(declaration);
      default -> valueOf(declaration);
    };
  }

  private Type valueOf(Declaration declaration) {
    Type type = declaration.valueType();
    if (type instanceof Type.Structure function && function.members().calls().size() > 1) {
      overloaded.putIfAbsent(type, declaration);
    }
    return type;
  }

  /** See {@link Library#functionWithType}. */
  @Nullable Declaration functionWithType(Type type) {
    Declaration function = overloaded.get(type);
    return function != null && isOfLibrary(function.home()) ? function : null;
  }

  private static boolean isOfLibrary(Declaration.Home home) {
    return home instanceof Declaration.Home.Global || home instanceof Declaration.Home.Dependency;
  }

  /** A value that a namespace, a module or the global scope offers. */
  @Nullable Property exported(Entity owner, String name) {
    Entity member = names.exports.member(owner, name, Meaning.VALUE);
    if (member == null) {
      return null;
    }
    boolean constant =
        member.has(Kind.ENUM_MEMBER)
            || member.first(it -> it.is(Kind.DECLARATOR) && it.parent().text().equals("const"))
                != null;
    return new Property(name, of(member), false, constant, member.has(Kind.FUNCTION_DECLARATION));
  }

  /** What {@link Declaration#valueType} is. The global scope's members are only found by name. */
  Type structureOf(Entity entity) {
    Node variable = entity.first(it -> it.is(Kind.DECLARATOR));
    if (variable != null) {
      return ofVariable(variable);
    }
    Node assignment = names.exports.assignment(entity);
    Node unknown = entity.first(it -> it.is(Kind.ASSIGNMENT) || it.is(Kind.EXPORT_DEFAULT));
    Node value = unknown == null ? assignment : unknown.child(Role.VALUE);
    if (value != null || entity.has(Kind.IDENTIFIER)) {
      return value == null
          ? destructured(entity.all(Kind.IDENTIFIER).get(0))
          : types.initializers.of(value, false);
    }
    if (entity.has(Kind.OBJECT)) {
      return types.initializers.of(entity.nodes.get(0), false);
    }
    Map<String, Property> properties = new LinkedHashMap<>();
    List<Signature> constructs = List.of();
    Node declaredClass = entity.first(it -> it.kind().isClass());
    if (declaredClass != null) {
      constructs = staticSide(entity, declaredClass, properties);
    }
    for (String name : names.exports.names(entity)) {
      Property property = exported(entity, name);
      if (property != null) {
        properties.put(name, property);
      }
    }
    List<Members.Index> indexes =
        entity.has(Kind.ENUM)
            ? List.of(new Members.Index(Type.Primitive.NUMBER, Type.Primitive.STRING))
            : List.of();
    return new Type.Structure(
        new Members(List.copyOf(properties.values()), calls(entity), constructs, indexes));
  }

  /** The type of the {@code a} of {@code const { a } = x}. */
  private Type destructured(Node name) {
    Node declarator = name.parent().parent().parent();
    Property member =
        name.parent().is(Kind.PROPERTY) && declarator.is(Kind.DECLARATOR)
            ? types.algebra.property(
                types.members.declaredType(declarator), MemberReader.nameOf(name.parent()))
            : null;
    return member == null ? Type.Primitive.ANY : member.type();
  }

  private Type ofVariable(Node declarator) {
    if (!scopes.isCode(declarator)) {
      return types.members.declaredType(declarator);
    }
    Type written = code.get().written(declarator);

    return written != null ? written : types.members.declaredType(declarator);
  }

  private List<Signature> calls(Entity entity) {
    // tsc tries the overloads of a later file or block first, so Node's timers come before the
    // DOM's.
    Map<Node, List<Node>> byBlock = new LinkedHashMap<>();
    entity.nodes.stream()
        .filter(it -> it.kind().isFunction())
        .forEach(it -> byBlock.computeIfAbsent(blockOf(it), unused -> new ArrayList<>()).add(it));
    List<Node> functions = new ArrayList<>();
    byBlock
        .values()
        .forEach(block -> functions.addAll(isBundled(block.get(0)) ? functions.size() : 0, block));
    return functions.size() == 1 && scopes.isCode(functions.get(0))
        ? List.of(code.get().signature(functions.get(0)))
        : types.members.signatures(functions);
  }

  private static Node blockOf(Node function) {
    return function.enclosing(DeclarationScope::isContainer);
  }

  /** Each statement of TypeScript's own files is parsed alone, and they keep their order. */
  private static boolean isBundled(Node function) {
    return !function.file().path().isAbsolute();
  }

  /** Adds the statics, inherited ones too, and gives the construct signatures. */
  private List<Signature> staticSide(Entity entity, Node node, Map<String, Property> properties) {
    Declaration declaration = types.declarations.of(entity);
    List<Type.Variable> variables = declaration.typeParameters();
    Type instance = new Type.Named(declaration, List.copyOf(variables));
    Type parent = parentOf(node);
    types.algebra.members(parent).properties().forEach(it -> properties.put(it.name(), it));
    Node body = node.child(Role.BODY);
    types
        .members
        .merged(List.of(body), true)
        .properties()
        .forEach(it -> properties.put(it.name(), it));
    List<Type> unknowns = Collections.nCopies(variables.size(), Type.Primitive.ANY);
    properties.put("prototype", Property.of("prototype", new Type.Named(declaration, unknowns)));

    List<Signature> own =
        types.members.signatures(
            body.children().stream().filter(it -> it.is(Kind.CONSTRUCTOR)).toList());
    List<Signature> signatures = own.isEmpty() ? parentConstructors(node) : own;
    if (signatures.isEmpty()) {
      return List.of(new Signature(variables, null, List.of(), instance));
    }
    return signatures.stream()
        .map(it -> new Signature(variables, null, it.parameters(), instance))
        .toList();
  }

  private Type parentOf(Node classNode) {
    Node parent = classNode.find(Role.EXTENDS);
    return parent == null ? Type.Primitive.ANY : ofExpression(parent);
  }

  Type ofExpression(Node expression) {
    boolean isUnresolved =
        expression.is(Kind.IDENTIFIER)
            && names.findLocal(expression.text(), expression, Meaning.VALUE) == null;
    Type imported = isUnresolved ? ofImportedProperty(expression) : Type.Primitive.ANY;
    if (imported != Type.Primitive.ANY) {
      return imported;
    }
    Entity entity = names.aliases.follow(expression, Meaning.VALUE);
    if (entity != null || !expression.is(Kind.MEMBER)) {
      return entity == null ? Type.Primitive.ANY : of(entity);
    }
    Property member =
        types.algebra.property(ofExpression(expression.child(Role.OBJECT)), expression.text());
    return member == null ? Type.Primitive.ANY : member.type();
  }

  /** A name that is imported from a module whose `export =` has it only as a property. */
  private Type ofImportedProperty(Node name) {
    for (Node statement : name.file().root().children()) {
      for (Node item :
          statement.is(Kind.IMPORT) ? statement.children(Role.ITEM) : List.<Node>of()) {
        if (item.is(Kind.IMPORT_NAMED) && item.child(Role.NAME).text().equals(name.text())) {
          Entity module =
              names.aliases.resolve(names.modules.of(statement.child(Role.SOURCE)), Meaning.VALUE);
          Property member = module == null ? null : types.algebra.property(of(module), item.text());
          return member == null ? Type.Primitive.ANY : member.type();
        }
      }
    }
    return Type.Primitive.ANY;
  }

  private List<Signature> parentConstructors(Node classNode) {
    List<Type> arguments = types.arguments(classNode);
    List<Signature> all = types.algebra.constructs(parentOf(classNode));
    return all.stream()
        .filter(it -> it.typeParameters().size() >= arguments.size())
        .map(it -> types.algebra.substitute(it, Algebras.bind(it.typeParameters(), arguments)))
        .toList();
  }

  /** The instances of what a class extends; {@code any} if that is not known. */
  Type baseOf(Node classNode) {
    if (parentOf(classNode) instanceof Type.ValueOf parent
        && parent.declaration().form() == Declaration.Form.CLASS) {
      return types.declarations.instance(parent.declaration(), types.arguments(classNode));
    }
    List<Signature> constructors = parentConstructors(classNode);
    return constructors.isEmpty() ? Type.Primitive.ANY : constructors.get(0).result();
  }
}
