package typeshift.internal.library;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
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
final class Annotations implements CodeTypes {
  final DocParameters parameters;
  final DecidedTypes decided;
  private final DocFinder comments;
  private final ProjectClasses classes;
  private final TypeReader types;
  private final SidecarTypes sidecarTypes;
  private final Docs docs;
  private final Map<Node, Optional<Type>> written = new HashMap<>();
  private final Map<Node, Optional<Type>> results = new HashMap<>();
  private final Map<Node, List<Signature>> overloads = new HashMap<>();

  Annotations(
      DocFinder comments,
      ProjectClasses classes,
      TypeReader types,
      SidecarTypes sidecarTypes,
      Docs docs) {
    this.comments = comments;
    this.classes = classes;
    this.types = types;
    this.sidecarTypes = sidecarTypes;
    this.docs = docs;
    decided = new DecidedTypes(docs, types);
    parameters = new DocParameters(comments, types, docs, this);
  }

  @Override
  public @Nullable Type written(Node node) {
    Type decision = node.kind().isFunction() ? null : decided.of(node);
    if (decision != null) {
      return decision;
    }
    return Caches.remember(written, node, () -> Optional.ofNullable(read(node))).orElse(null);
  }

  private @Nullable Type read(Node node) {
    // `typeof x` in the comment on x leads back here.
    written.put(node, Optional.empty());
    Type type = isTypeSyntax(node) ? types.read(node) : stated(node);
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
          : types.read(annotation);
    }
    Type brief = isFirstDeclarator(node) ? brief(node) : null;
    if (brief != null) {
      return brief;
    }
    return switch (node.kind()) {
      case PARAMETER -> this.parameters.type(node);
      case PARENTHESIZED -> cast(node);
      case CATCH -> node.find(Role.TARGET) == null ? null : inline(node.child(Role.TARGET));
      default ->
          better(
              tagged(
                  docs.place(node),
                  "type",
                  "const",
                  "var",
                  "member",
                  "private",
                  "protected",
                  "public",
                  "package"),
              describedElsewhere(node));
    };
  }

  /** Above a later one, a comment of one word may be its description. */
  private static boolean isFirstDeclarator(Node node) {
    return node.is(Kind.DECLARATOR) && node.parent().children().get(0).equals(node);
  }

  /** What a comment says, unless that is vague and a declaration says more. */
  @Nullable Type better(@Nullable Type commented, @Nullable Type declared) {
    boolean saysMore =
        declared != null
            && declared != Type.Primitive.ANY
            && (commented == null
                || sidecarTypes.comeFirst()
                || Parts.any(commented, Holes::isVague));
    return saysMore ? declared : commented;
  }

  /** By a declaration file, or by a property tag on the class that the member is of. */
  private @Nullable Type describedElsewhere(Node node) {
    Type declared = sidecarTypes.typeOf(node);
    Node target = node.is(Kind.ASSIGNMENT) ? node.child(Role.TARGET) : node;
    if (declared != null || !target.is(Kind.MEMBER) || !target.child(Role.OBJECT).is(Kind.THIS)) {
      return declared;
    }
    Node function = node.enclosingFunction();
    Docs.Place place =
        docs.place(function.is(Kind.CONSTRUCTOR) ? function.parent().parent() : function);
    for (DocTag tag : place.doc().tags) {
      if (tag.is("property") && tag.subject().equals(target.text()) && !tag.type().isEmpty()) {
        Type type = docs.docTypes.of(tag, place.doc().tags, place);
        return tag.optional() ? Types.union(type, Type.Primitive.UNDEFINED) : type;
      }
    }
    return null;
  }

  private static boolean isConst(Node type) {
    return type.is(Kind.KEYWORD_TYPE) && type.text().equals("const");
  }

  private @Nullable Type cast(Node parenthesized) {
    List<DocComment> docs = comments.before(parenthesized);
    DocTag tag = docs.isEmpty() ? null : docs.get(docs.size() - 1).find("type");
    return tag != null && tag.type().equals("const")
        ? LiteralTypes.exact(parenthesized)
        : inline(parenthesized);
  }

  /** The type in a comment right before the node. */
  @Nullable Type inline(Node node) {
    List<DocComment> all = comments.before(node);
    if (all.isEmpty()) {
      return null;
    }
    Docs.Place place = new Docs.Place(node, all.get(all.size() - 1));
    Type brief = node.is(Kind.PARAMETER) ? brief(node) : null;
    return brief != null ? brief : tagged(place, "type");
  }

  /** Closure's short form: a comment with only a type, right before a parameter or a name. */
  private @Nullable Type brief(@Nullable Node node) {
    List<DocComment> all = node == null ? List.of() : comments.before(node);
    if (node == null || all.isEmpty()) {
      return null;
    }
    Docs.Place place = new Docs.Place(node, all.get(all.size() - 1));
    boolean isBare = place.doc() != DocComment.NONE && place.doc().tags.isEmpty();
    String text = isBare ? DocScanner.summary(node.file(), place.doc().comment) : "";
    // Prose has spaces between its words.
    Type brief =
        text.isEmpty() || text.matches("(?s).*\\w\\s+\\w.*")
            ? Type.Primitive.ANY
            : docs.type(text.replaceFirst("(?s)^\\.{3}(.+)", "Array<$1>"), place);
    return brief == Type.Primitive.ANY ? null : brief;
  }

  private @Nullable Type tagged(Docs.Place place, String... names) {
    for (String name : names) {
      DocTag tag = place.doc().find(name);
      // These two may do without braces.
      boolean bare = name.equals("this") || name.equals("extends");
      if (tag != null && (bare || !tag.type().isEmpty())) {
        String text = tag.type().isEmpty() ? tag.text().replaceFirst("(?s)\\s.*", "") : tag.type();
        Type type = docs.type(text, place);
        return tag.optional() ? Types.union(type, Type.Primitive.UNDEFINED) : type;
      }
    }
    return null;
  }

  @Nullable Type satisfied(Node node) {
    if (!node.is(Kind.PARENTHESIZED)) {
      return tagged(docs.place(node), "satisfies");
    }
    List<DocComment> all = comments.before(node);
    return all.isEmpty()
        ? null
        : tagged(new Docs.Place(node, all.get(all.size() - 1)), "satisfies");
  }

  /** The one signature that a type tag on the function gives it. */
  @Nullable Signature declaredSignature(Node function) {
    List<Signature> all = declaredSignatures(function);
    return all.size() == 1 ? all.get(0) : null;
  }

  private List<Signature> declaredSignatures(Node function) {
    Type type = function.has(Flag.GETTER) || function.has(Flag.SETTER) ? null : written(function);
    if (type == null && function.role() == Role.VALUE) {
      type = satisfied(function.parent());
    }
    return type == null
        ? List.of()
        : types.algebra.calls(Types.filter(type, Annotations::isPresent));
  }

  private static boolean isPresent(Type type) {
    return type != Type.Primitive.NULL && type != Type.Primitive.UNDEFINED;
  }

  private Type parameterType(Node parameter) {
    return Objects.requireNonNullElse(written(parameter), Type.Primitive.ANY);
  }

  @Nullable Type result(Node function) {
    Type decision = decided.of(function);
    if (decision != null) {
      return decision;
    }
    return Caches.remember(results, function, () -> Optional.ofNullable(readResult(function)))
        .orElse(null);
  }

  private @Nullable Type readResult(Node function) {
    if (function.find(Role.TYPE) != null) {
      return types.read(function, Role.TYPE);
    }
    if (function.is(Kind.CONSTRUCTOR) || function.has(Flag.SETTER)) {
      return null;
    }
    Signature declared = classes.isConstructor(function) ? null : declaredSignature(function);
    Type elsewhere =
        function.has(Flag.GETTER) ? written(function) : declared == null ? null : declared.result();
    Type brief = function.is(Kind.FUNCTION_DECLARATION) ? brief(function.find(Role.NAME)) : null;
    Type type = better(brief != null ? brief : tagged(docs.place(function), "returns"), elsewhere);
    if (type == null) {
      Type item = function.has(Flag.GENERATOR) ? tagged(docs.place(function), "yields") : null;
      return item == null
          ? null
          : types.declarations.global(
              function.has(Flag.ASYNC) ? "AsyncGenerator" : "Generator",
              item,
              Type.Primitive.ANY,
              Type.Primitive.UNKNOWN);
    }
    // Comments often name what an async function resolves to.
    boolean promises = function.has(Flag.ASYNC) && !function.has(Flag.GENERATOR);
    return promises && types.algebra.property(type, "then") == null
        ? types.declarations.global("Promise", type)
        : type;
  }

  @Nullable Type thisType(Node function) {
    if (function.kind().isClass()) {
      return null;
    }
    for (Node parameter : function.parameters()) {
      if (parameter.child(Role.TARGET).is(Kind.THIS)) {
        return types.read(parameter, Role.TYPE);
      }
    }
    Type type = tagged(docs.place(function), "this");
    Signature declared = type == null ? declaredSignature(function) : null;
    return declared == null ? type : declared.thisType();
  }

  List<Type.Variable> typeParameters(Node owner) {
    List<Type.Variable> own = docs.docTypes.ownVariables(owner);
    Signature declared =
        own.isEmpty() && owner.kind().isFunction() ? declaredSignature(owner) : null;
    return declared == null ? own : declared.typeParameters();
  }

  @Nullable Type base(Node owner) {
    Type type =
        owner.find(Role.TYPE_ARGUMENTS) != null ? null : tagged(docs.place(owner), "extends");
    if ((type == null || type == Type.Primitive.ANY) && owner.find(Role.EXTENDS) != null) {
      type = types.values.baseOf(owner);
    }
    return type == Type.Primitive.ANY ? null : type;
  }

  List<Signature> overloads(Node function) {
    return Caches.remember(overloads, function, () -> readOverloads(function));
  }

  private List<Signature> readOverloads(Node function) {
    List<Signature> found = new ArrayList<>();
    signaturesAbove(function).forEach(it -> found.add(types.members.signature(it)));
    for (DocComment doc :
        found.isEmpty() ? comments.overloadsOf(function) : List.<DocComment>of()) {
      Docs.Place place = new Docs.Place(function, doc);
      for (DocComment.Section section : doc.overloads) {
        found.add(docs.docTypes.signature(section.tags(), docs.docTypes.variables(place), place));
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

  @Override
  public Signature signature(Node function) {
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
                this.parameters.isOptional(it) || it.find(Role.VALUE) != null,
                rest));
      }
    }
    return new Signature(
        typeParameters(function),
        thisType(function),
        List.copyOf(parameters),
        Objects.requireNonNullElse(result(function), Type.Primitive.ANY));
  }

  @Override
  public List<Type.Variable> ownVariables(Node owner) {
    return docs.docTypes.ownVariables(owner);
  }

  @Override
  public @Nullable Node anchorOf(Node type) {
    Docs.Place place = docs.placeOf(type);
    return place == null ? null : place.anchor();
  }

  @Override
  public @Nullable Type named(Node reference, String name, List<Type> arguments) {
    Docs.Place place = docs.placeOf(reference);
    return place == null
        ? null
        : decided.named(reference, name, arguments, docs.looseNames.type(name, arguments, place));
  }
}
