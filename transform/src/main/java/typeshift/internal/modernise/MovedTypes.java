package typeshift.internal.modernise;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import typeshift.internal.edit.Spacing;
import typeshift.internal.flow.Forms;
import typeshift.internal.modernise.DocTags.Tag;
import typeshift.internal.syntax.Comment;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.syntax.SourceFile;

/** Tells which of the types in a file's JSDoc its TypeScript now states. */
final class MovedTypes {
  private static final Pattern VAGUE = Pattern.compile("\\{\\s*(\\*|\\?|any|unknown)=?\\s*}");

  private final SourceFile file;

  /** The types that the file declares or imports. */
  private final Set<String> typeNames = new HashSet<>();

  MovedTypes(SourceFile file) {
    this.file = file;
    for (Node node : file.nodes()) {
      if (node.is(Kind.INTERFACE) || node.is(Kind.TYPE_ALIAS) || node.is(Kind.IMPORT_NAMED)) {
        typeNames.add(node.child(Role.NAME).text());
      }
    }
  }

  boolean declares(String typeName) {
    return typeNames.contains(typeName);
  }

  /** Whether the code after the comment has the type of the tag. */
  boolean hasMoved(Tag tag, Comment comment) {
    Node subject = subjectOf(comment);
    Node function = functionIn(subject);
    return switch (tag.kind()) {
      case "param", "arg", "argument" ->
          function != null && states(parameter(function, tag, comment), tag);
      case "returns", "return" -> function != null && states(function, tag);
      case "this" ->
          function != null && function.parameters().stream().anyMatch(MovedTypes::isThis);
      case "template" ->
          (function == null ? valueIn(subject) : function).find(Role.TYPE_PARAMETERS) != null;
      case "extends", "augments" -> valueIn(subject).find(Role.TYPE_ARGUMENTS) != null;
      case "implements" -> valueIn(subject).find(Role.IMPLEMENTS) != null;
      case "type" ->
          states(typedBy(subject), tag) || isCast(subject) || isDeclaredField(subject, tag);
      default -> false;
    };
  }

  /** The widest node, short of a list of statements, that starts after the comment. */
  private Node subjectOf(Comment comment) {
    int start = Spacing.skip(file, comment.end());
    Node node = file.nodeAt(start);
    while (node.parent().start() == start
        && !node.parent().is(Kind.PROGRAM)
        && !node.parent().is(Kind.PARAMETER_LIST)) {
      node = node.parent();
    }
    return node.start() == start ? node : file.root();
  }

  /** What a declaration, an assignment or a property gives its name to. */
  private static Node valueIn(Node subject) {
    Node inner =
        switch (subject.kind()) {
          case VARIABLES -> subject.children().get(0);
          case EXPORT_DECLARATION,
              EXPORT_DEFAULT,
              EXPORT_ASSIGNMENT,
              EXPRESSION_STATEMENT,
              DECLARATOR,
              ASSIGNMENT,
              PROPERTY,
              FIELD,
              PARENTHESIZED,
              AS,
              RETURN ->
              subject.find(Role.VALUE);
          default -> null;
        };
    return inner == null ? subject : valueIn(inner);
  }

  private static @Nullable Node functionIn(Node subject) {
    Node value = valueIn(subject);
    return value.kind().isFunction() ? value : null;
  }

  private @Nullable Node parameter(Node function, Tag tag, Comment comment) {
    List<Node> parameters = function.parameters().stream().filter(it -> !isThis(it)).toList();
    String name = tag.name().replaceFirst("[.\\[].*", "");
    for (Node parameter : parameters) {
      if (parameter.child(Role.TARGET).text().equals(name)) {
        return parameter;
      }
    }
    int index =
        DocTags.of(file.text(), comment).stream()
            .filter(other -> other.kind().equals(tag.kind()) && !other.name().contains("."))
            .map(Tag::name)
            .toList()
            .indexOf(name);
    Node atIndex = index >= 0 && index < parameters.size() ? parameters.get(index) : null;
    return atIndex == null || atIndex.child(Role.TARGET).is(Kind.IDENTIFIER) ? null : atIndex;
  }

  private static boolean isThis(Node parameter) {
    return parameter.child(Role.TARGET).is(Kind.THIS);
  }

  private static Node typedBy(Node subject) {
    Node declaration = subject.is(Kind.EXPORT_DECLARATION) ? subject.child(Role.VALUE) : subject;
    return declaration.is(Kind.VARIABLES) ? declaration.children().get(0) : declaration;
  }

  /** Whether the comment's parentheses, or the value that it describes, now have an {@code as}. */
  private static boolean isCast(Node subject) {
    Node node = typedBy(subject);
    int start = subject.start();
    while (!node.is(Kind.AS)) {
      boolean givesValue =
          switch (node.kind()) {
            case EXPRESSION_STATEMENT, PARENTHESIZED -> true;
            case DECLARATOR, PROPERTY, ASSIGNMENT -> node.file().text().charAt(start) != '(';
            default -> false;
          };
      Node first = node.children().isEmpty() ? null : node.children().get(0);
      Node next =
          givesValue
              ? node.find(Role.VALUE)
              : first != null && first.start() == start ? first : null;
      if (next == null) {
        return false;
      }
      node = next;
    }
    return true;
  }

  /** Whether the comment is on {@code this.a = …}, and the class declares the field. */
  private boolean isDeclaredField(Node subject, Tag tag) {
    Node expression = subject.is(Kind.EXPRESSION_STATEMENT) ? subject.child(Role.VALUE) : subject;
    Node target = Forms.isPlainAssignment(expression) ? expression.child(Role.TARGET) : expression;
    return target.is(Kind.MEMBER)
        && target.child(Role.OBJECT).is(Kind.THIS)
        && target.enclosing(node -> node.is(Kind.CLASS_BODY)).children().stream()
            .anyMatch(
                it ->
                    it.is(Kind.FIELD)
                        && Forms.keyName(it).equals(target.text())
                        && states(it, tag));
  }

  /** An {@code any} does not replace a type that says more. */
  private boolean states(@Nullable Node slot, Tag tag) {
    Node type = slot == null ? null : slot.find(Role.TYPE);
    return type != null
        && (!Set.of("any", "unknown").contains(type.text())
            || VAGUE.matcher(file.text()).region(tag.typeStart(), tag.typeEnd()).matches());
  }
}
