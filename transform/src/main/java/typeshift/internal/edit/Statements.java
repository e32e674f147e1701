package typeshift.internal.edit;

import org.jspecify.annotations.Nullable;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.syntax.SourceFile;

/** Questions about statements as places to insert at. */
public final class Statements {
  /** The characters that continue the line before, where that has no semicolon. */
  private static final String JOINERS = "([`+-*/<";

  private Statements() {}

  /** The statement or class member that is or holds the node, with its labels and export. */
  public static Node holding(Node node) {
    Node at = node;
    while (!at.is(Kind.PROGRAM) && !isListed(at) && !isBareBody(at)) {
      at = at.parent();
    }
    return at;
  }

  /** Whether the node is an item of a list of statements or class members. */
  public static boolean isListed(Node node) {
    return node.role() == Role.ITEM
        && switch (node.parent().kind()) {
          case PROGRAM, BLOCK, CASE, CLASS_BODY -> true;
          default -> false;
        };
  }

  /** Whether the node is a branch or the body of a loop, with or without braces. */
  static boolean isBareBody(Node node) {
    return switch (node.parent().kind()) {
      case IF -> node.role() != Role.TEST;
      case FOR, FOR_IN, FOR_OF, WHILE, DO_WHILE, WITH -> node.role() == Role.BODY;
      default -> false;
    };
  }

  /** The last directive of a program or function body, if it has any. */
  static @Nullable Node lastDirective(Node body) {
    if (!body.is(Kind.PROGRAM) && !(body.is(Kind.BLOCK) && body.parent().kind().isFunction())) {
      return null;
    }
    Node last = null;
    for (Node item : body.children()) {
      if (!item.is(Kind.EXPRESSION_STATEMENT) || !item.child(Role.VALUE).is(Kind.STRING)) {
        break;
      }
      last = item;
    }
    return last;
  }

  /** Where a statement ends, leaving out a semicolon that opens a later line. */
  public static int visibleEnd(Node statement) {
    String text = statement.file().text();
    int last = statement.end() - 1;
    boolean guards = last > statement.start() && text.charAt(last) == ';';
    return guards && Spacing.opensLine(text, last)
        ? Spacing.skipBack(statement.file(), last)
        : statement.end();
  }

  static boolean joinsLineBefore(String text, int offset) {
    return offset < text.length() && JOINERS.indexOf(text.charAt(offset)) >= 0;
  }

  /** Whether the code before an offset between statements could go on with a parenthesis. */
  static boolean isOpenBefore(SourceFile file, int offset) {
    int end = Spacing.skipBack(file, offset);
    if (end == 0) {
      return false;
    }
    char last = file.text().charAt(end - 1);
    if (last != '}') {
      return last != ';' && last != '{' && last != ':';
    }
    Node closed = file.nodeAt(end - 1);
    Kind owner = closed.parent().kind();
    return switch (closed.kind()) {
      case BLOCK -> owner == Kind.FUNCTION_EXPRESSION || owner == Kind.ARROW;
      case CLASS_BODY -> owner == Kind.CLASS_EXPRESSION;
      case SWITCH -> false;
      default -> true;
    };
  }
}
