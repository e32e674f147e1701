package typeshift.internal.library;

import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.MergedClasses;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** Recognises and names the project's own classes and constructor functions. */
final class ProjectClasses {
  private final DeclarationScopes scopes;
  private final DocFinder comments;

  ProjectClasses(DeclarationScopes scopes, DocFinder comments) {
    this.scopes = scopes;
    this.comments = comments;
  }

  /** The class or constructor function in the project's code that the entity is, if it is one. */
  @Nullable Node nodeOf(Entity entity) {
    return entity.first(
        node ->
            scopes.isCode(node)
                && (node.kind().isClass()
                    ? !DeclarationScope.isAmbient(node)
                    : isConstructor(node)));
  }

  boolean isConstructor(Node node) {
    if (!(node.is(Kind.FUNCTION_DECLARATION) || node.is(Kind.FUNCTION_EXPRESSION))) {
      return false;
    } else if (node.file().dialect().isTypeScript()) {
      return scopes.isCode(node)
          && scopes.program.isReworked(node)
          && MergedClasses.isConstructor(node);
    }
    String name = nameOf(node);
    DocComment doc = comments.of(node);
    return scopes.body(node.enclosing(DeclarationScope::isContainer)).expando(name + ".prototype")
            != null
        || doc.has("constructor")
        || (Character.isUpperCase(name.charAt(0)) && usesThis(node));
  }

  private static boolean usesThis(Node function) {
    boolean[] found = {false};
    function.walk(
        node -> {
          found[0] |= node.is(Kind.THIS);
          return !found[0]
              && (node == function || node.is(Kind.ARROW) || !node.kind().isFunction());
        });
    return found[0];
  }

  static String ownName(Node node) {
    Node name = node.find(Role.NAME);
    return name == null ? "" : name.text();
  }

  /** The name by which the code knows a class, function or literal; at worst, its file's. */
  static String nameOf(Node node) {
    String fallback = ownName(node);
    for (Node it = node; it.role() == Role.VALUE; it = it.parent()) {
      Node holder = it.parent();
      if (holder.is(Kind.DECLARATOR) && holder.child(Role.TARGET).is(Kind.IDENTIFIER)) {
        return holder.child(Role.TARGET).text();
      }
      Node target = holder.is(Kind.PROPERTY) ? holder.child(Role.KEY) : holder.find(Role.TARGET);
      if (fallback.isEmpty()
          && target != null
          && target.text().matches("(?!exports$|default$)[A-Za-z_$][\\w$]*")) {
        fallback = target.text();
      }
      if (!holder.is(Kind.ASSIGNMENT) && !holder.is(Kind.PARENTHESIZED)) {
        break;
      }
    }
    return fallback.isEmpty() ? afterFile(node.file().path()) : fallback;
  }

  static String afterFile(Path path) {
    StringBuilder name = new StringBuilder();
    String stem = String.valueOf(path.getFileName()).replaceFirst("\\..*", "");
    Matcher word = Pattern.compile("[A-Za-z][A-Za-z0-9]*").matcher(stem);
    while (word.find()) {
      name.append(Character.toUpperCase(word.group().charAt(0))).append(word.group().substring(1));
    }
    return name.isEmpty() ? "Anonymous" : name.toString();
  }
}
