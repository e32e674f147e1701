package typeshift.internal.library;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Parameter;
import typeshift.internal.types.Parts;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** What the project's own annotations and JSDoc say about its nodes. An annotation comes first. */
final class Annotations {
  private final World world;
  private final Map<Node, Optional<Type>> written = new HashMap<>();
  private final Map<Node, Optional<Type>> results = new HashMap<>();
  private final Map<Node, List<Signature>> overloads = new HashMap<>();

  Annotations(World world) {
    this.world = world;
  }

  Docs.Place place(Node node) {
    return new Docs.Place(node, world.docs.of(node));
  }

  @Nullable Type written(Node node) {
    return World.remember(written, node, () -> Optional.ofNullable(read(node))).orElse(null);
  }

  private @Nullable Type read(Node node) {
    // `typeof x` in the comment on x leads back here.
    written.put(node, Optional.empty());
    Type type = isTypeSyntax(node) ? world.types.read(node) : stated(node);
    written.remove(node);
    return type;
  }

  private static boolean isTypeSyntax(Node node) {
    return node.role() == Role.TYPE
        || node.role() == Role.IMPLEMENTS
        || node.parent().is(Kind.TYPE_ARGUMENT_LIST);
  }

  private @Nullable Type stated(Node node) {
    Node annotation = node.kind().isFunction() ? null : node.find(Role.TYPE);
    if (annotation != null) {
      return isConst(annotation)
          ? LiteralTypes.exact(node.child(Role.VALUE))
          : world.types.read(annotation);
    }
    return switch (node.kind()) {
      case PARAMETER -> world.parameters.type(node);
      case PARENTHESIZED -> cast(node);
      case CATCH -> node.find(Role.TARGET) == null ? null : inline(node.child(Role.TARGET));
      default ->
          better(tagged(place(node), "type", "const", "var", "member"), describedElsewhere(node));
    };
  }

  /** What a comment says, unless that is vague and a declaration says more. */
  @Nullable Type better(@Nullable Type commented, @Nullable Type declared) {
    Predicate<Type> vague =
        it ->
            it == Type.Primitive.ANY
                || it == Type.Primitive.OBJECT
                || (it instanceof Type.Named named
                    && named.declaration() == world.globalType("Function"));
    boolean saysMore =
        declared != null
            && declared != Type.Primitive.ANY
            && (commented == null || Parts.any(commented, vague));
    return saysMore ? declared : commented;
  }

  /** By a declaration file, or by a property tag on the class that the member is of. */
  private @Nullable Type describedElsewhere(Node node) {
    Type declared = world.sidecars.typeOf(node);
    Node target = node.is(Kind.ASSIGNMENT) ? node.child(Role.TARGET) : node;
    if (declared != null || !target.is(Kind.MEMBER) || !target.child(Role.OBJECT).is(Kind.THIS)) {
      return declared;
    }
    Node function = node.enclosingFunction();
    Docs.Place place = place(function.is(Kind.CONSTRUCTOR) ? function.parent().parent() : function);
    for (DocTag tag : place.doc().tags) {
      if (tag.is("property") && tag.subject().equals(target.text()) && !tag.type().isEmpty()) {
        Type type = world.docTypes.of(tag, place.doc().tags, place);
        return tag.optional() ? Types.union(type, Type.Primitive.UNDEFINED) : type;
      }
    }
    return null;
  }

  private static boolean isConst(Node type) {
    return type.is(Kind.KEYWORD_TYPE) && type.text().equals("const");
  }

  private @Nullable Type cast(Node parenthesized) {
    List<DocComment> docs = world.docs.before(parenthesized);
    DocTag tag = docs.isEmpty() ? null : docs.get(docs.size() - 1).find("type");
    return tag != null && tag.type().equals("const")
        ? LiteralTypes.exact(parenthesized)
        : inline(parenthesized);
  }

  /** The type tag right before the node. */
  @Nullable Type inline(Node node) {
    List<DocComment> docs = world.docs.before(node);
    return docs.isEmpty() ? null : tagged(new Docs.Place(node, docs.get(docs.size() - 1)), "type");
  }

  private @Nullable Type tagged(Docs.Place place, String... names) {
    for (String name : names) {
      DocTag tag = place.doc().find(name);
      // These two may do without braces.
      boolean bare = name.equals("this") || name.equals("extends");
      if (tag != null && (bare || !tag.type().isEmpty())) {
        String text = tag.type().isEmpty() ? tag.text().replaceFirst("(?s)\\s.*", "") : tag.type();
        Type type = world.docs.type(text, place);
        return tag.optional() ? Types.union(type, Type.Primitive.UNDEFINED) : type;
      }
    }
    return null;
  }

  /** The one signature that a type tag on the function gives it. */
  @Nullable Signature declaredSignature(Node function) {
    List<Signature> all = declaredSignatures(function);
    return all.size() == 1 ? all.get(0) : null;
  }

  private List<Signature> declaredSignatures(Node function) {
    Type type = function.has(Flag.GETTER) || function.has(Flag.SETTER) ? null : written(function);
    return type == null
        ? List.of()
        : world.algebra.calls(Types.filter(type, Annotations::isPresent));
  }

  private static boolean isPresent(Type type) {
    return type != Type.Primitive.NULL && type != Type.Primitive.UNDEFINED;
  }

  Type parameterType(Node parameter) {
    return Objects.requireNonNullElse(written(parameter), Type.Primitive.ANY);
  }

  @Nullable Type result(Node function) {
    return World.remember(results, function, () -> Optional.ofNullable(readResult(function)))
        .orElse(null);
  }

  private @Nullable Type readResult(Node function) {
    if (function.find(Role.TYPE) != null) {
      return world.types.read(function, Role.TYPE);
    }
    if (function.is(Kind.CONSTRUCTOR) || function.has(Flag.SETTER)) {
      return null;
    }
    Signature declared = world.classes.isConstructor(function) ? null : declaredSignature(function);
    Type elsewhere =
        function.has(Flag.GETTER) ? written(function) : declared == null ? null : declared.result();
    Type type = better(tagged(place(function), "returns"), elsewhere);
    if (type == null) {
      Type item = function.has(Flag.GENERATOR) ? tagged(place(function), "yields") : null;
      return item == null
          ? null
          : world.global(
              function.has(Flag.ASYNC) ? "AsyncGenerator" : "Generator",
              item,
              Type.Primitive.ANY,
              Type.Primitive.UNKNOWN);
    }
    // Comments often name what an async function resolves to.
    boolean promises = function.has(Flag.ASYNC) && !function.has(Flag.GENERATOR);
    return promises && world.algebra.property(type, "then") == null
        ? world.global("Promise", type)
        : type;
  }

  @Nullable Type thisType(Node function) {
    if (function.kind().isClass()) {
      return null;
    }
    for (Node parameter : function.parameters()) {
      if (parameter.child(Role.TARGET).is(Kind.THIS)) {
        return world.types.read(parameter, Role.TYPE);
      }
    }
    Type type = tagged(place(function), "this");
    Signature declared = type == null ? declaredSignature(function) : null;
    return declared == null ? type : declared.thisType();
  }

  List<Type.Variable> typeParameters(Node owner) {
    List<Type.Variable> own = ownVariables(owner);
    Signature declared =
        own.isEmpty() && owner.kind().isFunction() ? declaredSignature(owner) : null;
    return declared == null ? own : declared.typeParameters();
  }

  List<Type.Variable> ownVariables(Node owner) {
    if (owner.find(Role.TYPE_PARAMETERS) != null) {
      return world.typeParameters.of(owner);
    }
    List<Type.Variable> documented = world.docTypes.variables(place(owner));
    return documented.isEmpty() ? world.sidecars.variables(owner) : documented;
  }

  /** The type parameter that a name in a comment means; null if it means none. */
  Type.@Nullable Variable variable(String name, Docs.Place place) {
    Type.Variable found = named(world.docTypes.variables(place), name);
    for (Node it = place.anchor(); found == null && !it.is(Kind.PROGRAM); it = it.parent()) {
      if (it.kind().isFunction() || it.kind().isClass()) {
        found = named(ownVariables(it), name);
      }
      Node constructor = found == null && it.is(Kind.ASSIGNMENT) ? prototypeOwner(it) : null;
      found = constructor == null ? found : named(ownVariables(constructor), name);
    }
    return found;
  }

  private @Nullable Node prototypeOwner(Node assignment) {
    String path = DeclarationScope.pathOf(assignment.child(Role.TARGET));
    int end = path.indexOf(".prototype");
    Entity owner =
        end < 0
            ? null
            : world.names.findLocal(path.substring(0, end), assignment, Entity.Meaning.TYPE);
    return owner == null ? null : world.classes.nodeOf(owner);
  }

  private static Type.@Nullable Variable named(List<Type.Variable> variables, String name) {
    for (Type.Variable variable : variables) {
      if (variable.name().equals(name)) {
        return variable;
      }
    }
    return null;
  }

  @Nullable Type base(Node owner) {
    Type type = owner.find(Role.TYPE_ARGUMENTS) != null ? null : tagged(place(owner), "extends");
    if ((type == null || type == Type.Primitive.ANY) && owner.find(Role.EXTENDS) != null) {
      type = world.values.baseOf(owner);
    }
    return type == Type.Primitive.ANY ? null : type;
  }

  List<Signature> overloads(Node function) {
    return World.remember(overloads, function, () -> readOverloads(function));
  }

  private List<Signature> readOverloads(Node function) {
    List<Signature> found = new ArrayList<>();
    signaturesAbove(function).forEach(it -> found.add(world.members.signature(it)));
    for (DocComment doc :
        found.isEmpty() ? world.docs.overloadsOf(function) : List.<DocComment>of()) {
      Docs.Place place = new Docs.Place(function, doc);
      for (DocComment.Section section : doc.overloads) {
        found.add(world.docTypes.signature(section.tags(), world.docTypes.variables(place), place));
      }
    }
    List<Signature> declared = found.isEmpty() ? declaredSignatures(function) : List.of();
    return declared.size() > 1 ? declared : List.copyOf(found);
  }

  private static List<Node> signaturesAbove(Node function) {
    if (!function.file().dialect().isTypeScript() || function.is(Kind.ARROW)) {
      return List.of();
    }
    Node statement = function.role() == Role.VALUE ? function.parent() : function;
    List<Node> found = new ArrayList<>(0);
    for (Node sibling : statement.parent().children()) {
      Node it = statement == function ? sibling : sibling.find(Role.VALUE);
      if (it != null
          && it.is(function.kind())
          && it.find(Role.BODY) == null
          && label(it).equals(label(function))) {
        found.add(it);
      }
    }
    return found;
  }

  private static String label(Node function) {
    return function.find(Role.KEY) == null
        ? ProjectClasses.ownName(function)
        : function.has(Flag.STATIC) + MemberReader.nameOf(function);
  }

  /** A function of the project as far as it is written down. */
  Signature signature(Node function) {
    List<Parameter> parameters = new ArrayList<>();
    for (Node it : function.parameters()) {
      Node target = it.child(Role.TARGET);
      Type type = parameterType(it);
      boolean rest = it.has(Flag.REST);
      if (!target.is(Kind.THIS)) {
        parameters.add(
            new Parameter(
                target.is(Kind.IDENTIFIER) ? target.text() : "arg" + parameters.size(),
                rest && type == Type.Primitive.ANY ? Types.array(type) : type,
                world.parameters.isOptional(it) || it.find(Role.VALUE) != null,
                rest));
      }
    }
    return new Signature(
        typeParameters(function),
        thisType(function),
        List.copyOf(parameters),
        Objects.requireNonNullElse(result(function), Type.Primitive.ANY));
  }
}
