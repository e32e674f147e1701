package typeshift.internal.edit;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.syntax.SourceFile;

/** What is left of a tree when its types are erased, as a flat list that can be compared. */
final class Erasure {
  /** The start of a node, with what tells it from others, or its end. */
  record Step(Node node, Kind kind, String text, int flags) {
    boolean matches(Step other) {
      return kind == other.kind && flags == other.flags && text.equals(other.text);
    }
  }

  private static final int END = -1;
  private static final int RUN_TIME_FLAGS =
      Stream.of(
              Flag.ASYNC,
              Flag.GENERATOR,
              Flag.STATIC,
              Flag.GETTER,
              Flag.SETTER,
              Flag.ACCESSOR,
              Flag.REST,
              Flag.PREFIX,
              Flag.DELEGATING)
          .mapToInt(Flag::bit)
          .sum();

  private final Predicate<Node> excused;
  private final List<Step> steps = new ArrayList<>();

  /** Nodes to visit, and the steps that end the ones being visited. */
  private final Deque<Object> pending = new ArrayDeque<>();

  private Erasure(Predicate<Node> excused) {
    this.excused = excused;
  }

  /** The steps of a file. An excused node has none of its own, though its children may. */
  static List<Step> of(SourceFile file, Predicate<Node> excused) {
    Erasure erasure = new Erasure(excused);
    erasure.pushChildren(file.root());
    while (!erasure.pending.isEmpty()) {
      Object next = erasure.pending.pop();
      if (next instanceof Node node) {
        erasure.visit(node);
      } else {
        erasure.steps.add((Step) next);
      }
    }
    return erasure.steps;
  }

  private void visit(Node node) {
    // Braces around a body, or around an arrow's result, change nothing.
    boolean isBody = Statements.isBareBody(node);
    if (isBody && !excused.test(node.parent())) {
      open(node, Kind.BLOCK, "", 0);
    }
    if (isType(node)) {
      return;
    }
    if (node.is(Kind.JSX_TEXT)) {
      String shown = shownText(node.text()).replace("&gt;", ">").replace("&#125;", "}");
      if (!shown.isEmpty()) {
        steps.add(new Step(node, Kind.JSX_TEXT, shown, 0));
      }
      return;
    }
    if (!(isBody && node.is(Kind.BLOCK)) && !isTransparent(node) && !excused.test(node)) {
      boolean links = node.is(Kind.MEMBER) || node.is(Kind.INDEX) || node.is(Kind.CALL);
      int flags = node.flags() & (RUN_TIME_FLAGS | (links ? Flag.OPTIONAL.bit() : 0));
      open(node, node.kind(), node.text(), flags);
    }
    pushChildren(node);
  }

  private void open(Node node, Kind kind, String text, int flags) {
    steps.add(new Step(node, kind, text, flags));
    pending.push(new Step(node, kind, "", END));
  }

  private void pushChildren(Node node) {
    List<Node> children = node.children();
    for (int i = children.size() - 1; i >= 0; i--) {
      pending.push(children.get(i));
    }
  }

  private static boolean isTransparent(Node node) {
    return switch (node.kind()) {
      case AS, SATISFIES, NON_NULL, INSTANTIATION, JSX_HOLE -> true;
      case PARENTHESIZED -> !endsOptionalChain(node);
      case BLOCK -> node.parent().is(Kind.ARROW);
      case RETURN -> node.parent().parent().is(Kind.ARROW) && isLast(node);
      default -> false;
    };
  }

  private static boolean isLast(Node statement) {
    List<Node> all = statement.parent().children();
    return all.get(all.size() - 1).equals(statement);
  }

  private static boolean endsOptionalChain(Node parentheses) {
    if (!Operands.isLinkedTo(parentheses) || parentheses.parent().has(Flag.OPTIONAL)) {
      return false;
    }
    Node inner = parentheses;
    while (inner.is(Kind.PARENTHESIZED) || inner.is(Kind.AS) || inner.is(Kind.SATISFIES)) {
      inner = inner.child(Role.VALUE);
    }
    return Operands.isOptionalChain(inner);
  }

  /** Whether tsc emits nothing for the node. */
  private static boolean isType(Node node) {
    if (node.has(Flag.DECLARE) || node.has(Flag.TYPE_ONLY)) {
      return true;
    }
    return switch (node.role()) {
      case TYPE, TYPE_PARAMETERS, TYPE_ARGUMENTS, IMPLEMENTS, EFFECT -> true;
      default ->
          switch (node.kind()) {
            case EMPTY, INTERFACE, TYPE_ALIAS, INDEX_SIGNATURE, EXPORT_AS_NAMESPACE -> true;
            case FUNCTION_DECLARATION, METHOD, CONSTRUCTOR -> node.find(Role.BODY) == null;
            case FIELD -> node.has(Flag.ABSTRACT);
            case PARAMETER -> node.child(Role.TARGET).is(Kind.THIS);
            case EXPORT_DECLARATION, EXPORT_DEFAULT -> isType(node.child(Role.VALUE));
            default -> false;
          };
    };
  }

  /** JSX text as it is shown: lines lose the space at their breaks, and join with one space. */
  private static String shownText(String written) {
    return written.replaceAll("^\\s*\\R\\s*|\\s*\\R\\s*\\z", "").replaceAll("\\s*\\R\\s*", " ");
  }
}
