package typeshift.internal.library;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import typeshift.internal.syntax.Comment;
import typeshift.internal.syntax.Dialect;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.syntax.SourceFile;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** Finds the JSDoc of a node, and the types that a file's comments declare or import. */
final class Docs {
  /** Where a type in a comment stands: its names mean what they mean at the anchor. */
  record Place(Node anchor, DocComment doc) {}

  private static final Pattern GUARD = Pattern.compile("asserts\\s|[\\w$]+\\s+is\\s");

  private static final Set<String> KEYWORDS =
      Set.of("this", "never", "unknown", "true", "false", "const");

  private final World world;
  private final Map<SourceFile, DocFile> files = new HashMap<>();
  private final Map<Node, DocComment> byNode = new HashMap<>();
  private final Map<SourceFile, Place> places = new HashMap<>();

  Docs(World world) {
    this.world = world;
  }

  DocFile in(SourceFile file) {
    return World.remember(files, file, () -> new DocFile(world, file));
  }

  /** The comment on the node, or on the declaration or statement that the node is the point of. */
  DocComment of(Node node) {
    return World.remember(byNode, node, () -> search(node));
  }

  private DocComment search(Node node) {
    for (Node host = node; host != null; host = holder(host)) {
      List<DocComment> docs = before(host);
      for (int i = docs.size() - 1; i >= 0; i--) {
        if (docs.get(i).describesCode() && !isCast(docs.get(i), host, node)) {
          return docs.get(i);
        }
      }
    }
    return DocComment.NONE;
  }

  /** The comments that give the overloads of a function. */
  List<DocComment> overloadsOf(Node function) {
    List<DocComment> found = new ArrayList<>(0);
    for (Node host = function; host != null && found.isEmpty(); host = holder(host)) {
      before(host).stream().filter(doc -> !doc.overloads.isEmpty()).forEach(found::add);
    }
    return found;
  }

  List<DocComment> before(Node node) {
    List<Comment> comments = node.file().commentsBefore(node.start());
    if (comments.isEmpty() || !world.isCode(node)) {
      return List.of();
    }
    return comments.stream().map(in(node.file())::read).toList();
  }

  /** A type tag before a parenthesis is about that parenthesis alone. */
  private static boolean isCast(DocComment doc, Node host, Node described) {
    if (!doc.has("type") || host.file().text().charAt(host.start()) != '(') {
      return false;
    }
    Node first = host.file().nodeAt(host.start());
    return first.is(Kind.PARENTHESIZED) && first != host && !first.contains(described);
  }

  private static @Nullable Node holder(Node node) {
    Node parent = node.parent();
    boolean holds =
        switch (parent.kind()) {
          case VARIABLES -> parent.children().get(0) == node;
          case EXPRESSION_STATEMENT, EXPORT_DECLARATION, EXPORT_DEFAULT, EXPORT_ASSIGNMENT -> true;
          case DECLARATOR, ASSIGNMENT, PROPERTY, FIELD, RETURN, PARENTHESIZED ->
              node.role() == Role.VALUE && passesOn(node);
          default -> false;
        };
    return holds ? parent : null;
  }

  private static boolean passesOn(Node value) {
    Node it = value.unparenthesized();
    return it.kind().isFunction() || it.kind().isClass() || it.is(Kind.ASSIGNMENT);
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
    Type type = world.types.read(syntax, Role.TYPE);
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
      default -> world.looseNames.type(name, List.of(), place);
    };
  }

  private boolean isChecked(Place place) {
    return world.program.project().options().isOn("checkJs")
        || in(place.anchor().file()).isChecked();
  }

  /** One TypeScript statement that stands for a part of a comment. */
  @Nullable Node parse(String statement, Place place) {
    SourceFile file =
        DeclarationFiles.parse(place.anchor().file().path(), statement, Dialect.DECLARATIONS);
    if (file == null || file.root().children().size() != 1) {
      return null;
    }
    places.put(file, place);
    return file.root().children().get(0);
  }
}
