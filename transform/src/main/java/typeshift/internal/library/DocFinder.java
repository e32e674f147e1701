package typeshift.internal.library;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import typeshift.internal.syntax.Comment;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.syntax.SourceFile;

/** Finds the JSDoc of a node. */
final class DocFinder {
  private final DeclarationScopes scopes;
  private final Map<Node, DocComment> byNode = new HashMap<>();
  private final Map<SourceFile, Map<Comment, DocComment>> byFile = new HashMap<>();

  DocFinder(DeclarationScopes scopes) {
    this.scopes = scopes;
  }

  /** A plain block comment counts too if it has the tags of a function. */
  DocComment read(SourceFile file, Comment comment) {
    if (comment.style() != Comment.Style.DOC && comment.style() != Comment.Style.BLOCK) {
      return DocComment.NONE;
    }
    return byFile
        .computeIfAbsent(file, it -> new HashMap<>())
        .computeIfAbsent(
            comment,
            it -> {
              DocComment doc = new DocComment(it, DocScanner.tags(file, it));
              boolean counts =
                  it.style() == Comment.Style.DOC || doc.has("param") || doc.has("returns");
              return counts ? doc : DocComment.NONE;
            });
  }

  /** The comment on the node, or on the declaration or statement that the node is the point of. */
  DocComment of(Node node) {
    return Caches.remember(byNode, node, () -> search(node));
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
    if (comments.isEmpty() || !scopes.isCode(node)) {
      return List.of();
    }
    return comments.stream().map(it -> read(node.file(), it)).toList();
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
}
