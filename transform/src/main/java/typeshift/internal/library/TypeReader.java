package typeshift.internal.library;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import typeshift.internal.library.Entity.Meaning;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Algebra;
import typeshift.internal.types.Algebras;
import typeshift.internal.types.Members;
import typeshift.internal.types.Parameter;
import typeshift.internal.types.Parts;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** Turns the syntax of a type into a {@link Type}. It resolves names and evaluates nothing. */
final class TypeReader {
  final MemberReader members;
  final ValueTypes values;
  final Initializers initializers;
  final TypeParameters typeParameters;
  final DeclarationTable declarations;
  final Algebra algebra;
  private final Holes holes;
  private final NameResolver names;
  private final Supplier<CodeTypes> code;

  TypeReader(
      DeclarationScopes scopes,
      ProjectClasses classes,
      Holes holes,
      NameResolver names,
      Sidecars sidecars,
      Homes homes,
      Supplier<CodeTypes> code) {
    this.holes = holes;
    this.names = names;
    this.code = code;
    members = new MemberReader(this);
    values = new ValueTypes(scopes, names, this, code);
    initializers = new Initializers(scopes, names, this, code);
    typeParameters = new TypeParameters(names, this);
    declarations = new DeclarationTable(scopes, classes, names, sidecars, homes, this, code);
    algebra = Algebras.over(declarations::globalType);
  }

  /** A type that is left out is {@code any}. */
  Type read(@Nullable Node node) {
    if (node == null) {
      return Type.Primitive.ANY;
    }
    return switch (node.kind()) {
      case KEYWORD_TYPE -> node.text().equals("any") ? holes.ofKeyword(node) : keyword(node.text());
      case LITERAL_TYPE -> LiteralTypes.exact(node.child(Role.VALUE));
      case TYPE_REFERENCE -> reference(node);
      case TYPE_QUERY -> query(node);
      case IMPORT_TYPE -> imported(node);
      case ARRAY_TYPE -> Types.array(read(node, Role.TYPE));
      case TUPLE_TYPE -> tuple(node);
      case UNION_TYPE -> Types.union(readAll(node.children()));
      case INTERSECTION_TYPE -> unlessAny(new Type.Intersection(readAll(node.children())));
      case FUNCTION_TYPE -> Types.function(members.signature(node));
      case CONSTRUCTOR_TYPE ->
          new Type.Structure(
              new Members(List.of(), List.of(), List.of(members.signature(node)), List.of()));
      case OBJECT_TYPE -> new Type.Structure(members.merged(List.of(node), false));
      case MAPPED_TYPE -> mapped(node);
      case CONDITIONAL_TYPE ->
          new Type.Conditional(
              read(node, Role.LEFT),
              read(node, Role.RIGHT),
              typeParameters.of(node),
              read(node, Role.THEN),
              read(node, Role.ELSE));
      case INFER_TYPE -> orAny(typeParameters.find(node.text(), node));
      case INDEXED_TYPE ->
          unlessAny(new Type.Indexed(read(node, Role.OBJECT), read(node, Role.KEY)));
      case TYPE_OPERATOR -> operator(node);
      case TYPE_PREDICATE ->
          new Type.Guard(
              node.text(),
              node.find(Role.TYPE) == null ? null : read(node, Role.TYPE),
              node.has(Flag.ASSERTS));
      case TEMPLATE_TYPE -> template(node);
      case PARENTHESIZED_TYPE -> read(node, Role.TYPE);
      default -> Type.Primitive.ANY;
    };
  }

  Type read(Node parent, Role role) {
    return read(parent.find(role));
  }

  private List<Type> readAll(List<Node> nodes) {
    return nodes.stream().map(this::read).toList();
  }

  List<Type> arguments(Node node) {
    Node list = node.find(Role.TYPE_ARGUMENTS);
    return list == null ? List.of() : readAll(list.children());
  }

  private static Type orAny(@Nullable Type type) {
    return type == null ? Type.Primitive.ANY : type;
  }

  /** A part that is {@code any} makes the whole so. */
  private static Type unlessAny(Type whole) {
    List<Type> parts = whole instanceof Type.Indexed it ? List.of(it.object()) : Parts.of(whole);
    return parts.contains(Type.Primitive.ANY) ? Type.Primitive.ANY : whole;
  }

  private static Type keyword(String word) {
    return switch (word) {
      case "this" -> new Type.This();
      case "unknown", "never", "void", "undefined", "null", "object" -> primitive(word);
      case "boolean", "number", "bigint", "string", "symbol" -> primitive(word);
      default -> Type.Primitive.ANY;
    };
  }

  private static Type primitive(String word) {
    return Type.Primitive.valueOf(word.toUpperCase(Locale.ROOT));
  }

  private Type reference(Node node) {
    String name = node.child(Role.NAME).text();
    Type.Variable variable = typeParameters.find(name, node);
    if (variable != null) {
      return variable;
    }
    List<Type> arguments = arguments(node);
    Type loose = code.get().named(node, name, arguments);
    return loose != null
        ? loose
        : declarations.instance(names.find(name, node, Meaning.TYPE), arguments);
  }

  private Type query(Node node) {
    String name = node.child(Role.NAME).text();
    return valueAt(name, Objects.requireNonNullElse(code.get().anchorOf(node), node));
  }

  /** {@code typeof a.b}, where {@code b} may be an export of {@code a} or a member of its type. */
  private Type valueAt(String dotted, Node at) {
    Node parameter = parameterNamed(dotted, at);
    if (parameter != null) {
      return parameter.contains(at) ? Type.Primitive.ANY : orAny(code.get().written(parameter));
    }
    Entity entity = names.find(dotted, at, Meaning.VALUE);
    int dot = dotted.lastIndexOf('.');
    if (entity != null || dot < 0) {
      return valueOf(entity);
    }
    return memberOf(valueAt(dotted.substring(0, dot), at), dotted.substring(dot + 1));
  }

  private static Type memberOf(Type owner, String name) {
    return owner == Type.Primitive.ANY
        ? owner
        : new Type.Indexed(owner, new Type.Literal(Type.Primitive.STRING, name));
  }

  private static @Nullable Node parameterNamed(String name, Node at) {
    for (Node scope = at; !scope.is(Kind.PROGRAM); scope = scope.parent()) {
      Node list = scope.children().size() > 8 ? null : scope.find(Role.PARAMETERS);
      for (Node parameter : list == null ? List.<Node>of() : list.children()) {
        if (parameter.child(Role.TARGET).text().equals(name)) {
          return parameter;
        }
      }
    }
    return null;
  }

  private Type valueOf(@Nullable Entity entity) {
    if (entity == null) {
      return Type.Primitive.ANY;
    }
    return entity.has(Kind.ENUM_MEMBER)
        ? LiteralTypes.ofEnumMember(entity.nodes.get(0))
        : new Type.ValueOf(declarations.of(entity));
  }

  private Type imported(Node node) {
    Entity module = names.modules.of(node.child(Role.SOURCE));
    Node name = node.find(Role.NAME);
    if (module == null) {
      return Type.Primitive.ANY;
    }
    Meaning meaning = node.has(Flag.TYPEOF) ? Meaning.VALUE : Meaning.TYPE;
    Entity found;
    if (name == null) {
      found = names.aliases.resolve(module, meaning);
    } else if (name.text().contains(".")) {
      found = names.below(module, name.text(), meaning);
    } else {
      found = names.aliases.imported(module, name.text(), meaning);
    }
    if (meaning == Meaning.VALUE) {
      return valueOf(found);
    }
    if (found == null && name == null && code.get().anchorOf(node) != null) {
      found = names.exports.member(module, "default", meaning);
    }
    return declarations.instance(found, arguments(node));
  }

  private Type tuple(Node node) {
    List<Parameter> elements = new ArrayList<>();
    for (Node it : node.children()) {
      elements.add(
          new Parameter(it.text(), read(it, Role.TYPE), it.has(Flag.OPTIONAL), it.has(Flag.REST)));
    }
    return elements.size() == 1 && elements.get(0).rest()
        ? elements.get(0).type()
        : new Type.Tuple(List.copyOf(elements), false);
  }

  private Type mapped(Node node) {
    return new Type.Mapped(
        typeParameters.of(node).get(0),
        read(node, Role.CONSTRAINT),
        node.find(Role.KEY) == null ? null : read(node, Role.KEY),
        read(node, Role.TYPE),
        mark(node, Flag.OPTIONAL, Flag.MINUS_OPTIONAL),
        mark(node, Flag.READONLY, Flag.MINUS_READONLY));
  }

  private static Type.Mapped.Mark mark(Node node, Flag plus, Flag minus) {
    if (node.has(minus)) {
      return Type.Mapped.Mark.REMOVE;
    }
    return node.has(plus) ? Type.Mapped.Mark.ADD : Type.Mapped.Mark.KEEP;
  }

  private Type operator(Node node) {
    Type operand = read(node, Role.TYPE);
    if (node.text().equals("keyof")) {
      return new Type.KeyOf(operand);
    } else if (operand instanceof Type.ArrayOf array) {
      return new Type.ArrayOf(array.element(), true);
    }
    return operand instanceof Type.Tuple tuple ? new Type.Tuple(tuple.elements(), true) : operand;
  }

  private Type template(Node node) {
    List<String> texts = new ArrayList<>();
    List<Type> holes = new ArrayList<>();
    for (Node part : node.children()) {
      if (part.is(Kind.TEMPLATE_CHUNK)) {
        texts.add(part.text());
      } else {
        holes.add(read(part));
      }
    }
    return holes.isEmpty()
        ? new Type.Literal(Type.Primitive.STRING, String.join("", texts))
        : new Type.Template(List.copyOf(texts), List.copyOf(holes));
  }
}
