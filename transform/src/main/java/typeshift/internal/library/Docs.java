package typeshift.internal.library;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import typeshift.internal.syntax.Dialect;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.syntax.SourceFile;
import typeshift.internal.types.Members;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** Reads the types in JSDoc, and knows those that each file's comments declare or import. */
final class Docs implements CommentNames {
  /** Where a type in a comment stands: its names mean what they mean at the anchor. */
  record Place(Node anchor, DocComment doc) {}

  private static final Pattern GUARD = Pattern.compile("asserts\\s|[\\w$]+\\s+is\\s");

  private static final Set<String> KEYWORDS =
      Set.of("this", "never", "unknown", "true", "false", "const");

  final DocTypes docTypes;
  final LooseNames looseNames;
  private final DeclarationScopes scopes;
  private final DocFinder comments;
  private final Holes holes;
  private final NameResolver names;
  private final TypeReader types;
  private final Map<SourceFile, DocFile> files = new HashMap<>();
  private final Map<SourceFile, Place> places = new HashMap<>();

  Docs(
      DeclarationScopes scopes,
      ProjectImports imports,
      Ambient ambient,
      DocFinder comments,
      ProjectClasses classes,
      Holes holes,
      NameResolver names,
      TypeReader types,
      SidecarTypes sidecarTypes) {
    this.scopes = scopes;
    this.comments = comments;
    this.holes = holes;
    this.names = names;
    this.types = types;
    docTypes = new DocTypes(classes, names, types, sidecarTypes, this);
    looseNames = new LooseNames(scopes, imports, ambient, names, types, this);
  }

  DocFile in(SourceFile file) {
    return Caches.remember(
        files, file, () -> new DocFile(scopes, comments, holes, names, this, file));
  }

  /** Where the node stands, if it is part of a type that was read from a comment. */
  @Nullable Place placeOf(Node node) {
    return places.get(node.file());
  }

  /** The type that a text in a comment spells; {@code any} if it spells none. */
  Type type(String text, Place place) {
    if (text.isEmpty() || isName(text)) {
      return text.isEmpty() ? Type.Primitive.ANY : named(text, place);
    }
    if (text.endsWith("[]")
        && isName(text.substring(0, text.length() - 2))
        && !text.equalsIgnoreCase("array[]")) {
      return Types.array(named(text.substring(0, text.length() - 2), place));
    }
    if (GUARD.matcher(text).lookingAt()) {
      return type("() => " + text, place) instanceof Type.Structure function
          ? function.members().calls().get(0).result()
          : Type.Primitive.ANY;
    }
    Node syntax = parse("type T = " + ClosureSpelling.toTypeScript(text), place);
    if (syntax == null || !syntax.is(Kind.TYPE_ALIAS)) {
      return Type.Primitive.ANY;
    }
    Type type = types.read(syntax, Role.TYPE);
    if (!isChecked(place)) {
      type = withoutEmptyObjects(type);
    }
    // Where nothing checks the comments, `[String]` is a way to say "strings".
    if (type instanceof Type.Tuple tuple && tuple.elements().size() < 2 && !isChecked(place)) {
      return Types.array(
          tuple.elements().isEmpty() ? Type.Primitive.ANY : tuple.elements().get(0).type());
    }
    return type;
  }

  /** Most types are one word, which needs no parser. */
  private static boolean isName(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (!Character.isLetter(text.charAt(i))) {
        return false;
      }
    }
    return !text.isEmpty() && !KEYWORDS.contains(text);
  }

  private Type named(String name, Place place) {
    return switch (name) {
      case "string" -> Type.Primitive.STRING;
      case "number" -> Type.Primitive.NUMBER;
      case "boolean" -> Type.Primitive.BOOLEAN;
      case "void" -> Type.Primitive.VOID;
      case "object" -> Type.Primitive.OBJECT;
      default -> looseNames.type(name, List.of(), place);
    };
  }

  boolean isChecked(Place place) {
    return scopes.program.project().options().isOn("checkJs")
        || in(place.anchor().file()).isChecked();
  }

  /** One TypeScript statement that stands for a part of a comment. */
  @Nullable Node parse(String statement, Place place) {
    SourceFile file =
        DeclarationFiles.parse(place.anchor().file().path(), statement, Dialect.DECLARATIONS);
    if (file == null || file.root().children().size() != 1) {
      return null;
    }
    places.put(file.numbered(places.size()), place);
    return file.root().children().get(0);
  }

  Place place(Node node) {
    return new Place(node, comments.of(node));
  }

  @Override
  public @Nullable Entity declared(SourceFile file, String name) {
    return in(file).declared(name);
  }

  @Override
  public @Nullable Entity named(SourceFile file, String name, Entity.Meaning meaning) {
    return in(file).named(name, meaning);
  }

  /**
   * To tsc, {@code {}} is any value but null. To the author of an unchecked comment it is {@code
   * Object}.
   */
  private static Type withoutEmptyObjects(Type type) {
    if (type instanceof Type.Union union) {
      return Types.union(union.members().stream().map(Docs::withoutEmptyObjects).toList());
    } else if (type instanceof Type.ArrayOf array) {
      return new Type.ArrayOf(withoutEmptyObjects(array.element()), array.readonly());
    }
    return type.equals(new Type.Structure(Members.NONE)) ? Type.Primitive.OBJECT : type;
  }
}
