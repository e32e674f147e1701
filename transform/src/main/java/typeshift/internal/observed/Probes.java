package typeshift.internal.observed;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Unit;
import typeshift.internal.ir.Names;
import typeshift.internal.syntax.Comment;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.syntax.SourceFile;

/**
 * Finds the places of a file that a run watches: each function, each value that may come from
 * outside the project, and the operand of each cast.
 */
public final class Probes {
  /** Ids name so many of the functions around their place. */
  private static final int NAMES_IN_ID = 3;

  private Probes() {}

  /** In source order. */
  public static List<Probe> in(Unit unit) {
    Fingerprints fingerprints = new Fingerprints(unit.syntax());
    Set<Node> operands = new HashSet<>();
    castsIn(unit).forEach(cast -> operands.add(Fingerprints.bare(cast)));
    Set<Long> castCode = operands.stream().map(fingerprints::hashOf).collect(Collectors.toSet());
    Map<String, Integer> counts = new HashMap<>();
    List<Probe> probes = new ArrayList<>();
    for (Node node : unit.syntax().nodes()) {
      String id = null;
      boolean isWatched = true;
      if (node.kind().isFunction()) {
        id = node.find(Role.BODY) == null ? null : pathOf(node) + "() " + fingerprints.of(node);
      } else if (isSource(node, unit)) {
        id = pathOf(node.enclosingFunction()) + " " + fingerprints.of(node);
      } else if (castCode.contains(fingerprints.hashOf(node)) && !Fingerprints.isWrapper(node)) {
        // Its value depends on the code around it. Its like are counted whether they are cast or
        // not, so that a new cast moves no other's id.
        Node owner = node.enclosingFunction();
        id = pathOf(owner) + " " + fingerprints.of(owner) + " " + fingerprints.of(node);
        isWatched = operands.contains(node);
      }
      int count = id == null ? 0 : counts.merge(id, 1, Integer::sum);
      if (id != null && isWatched) {
        probes.add(new Probe(node, count == 1 ? id : id + " " + count));
      }
    }
    return probes;
  }

  /** The assertions of TypeScript, and the parentheses that JSDoc may make one. */
  private static List<Node> castsIn(Unit unit) {
    SourceFile file = unit.syntax();
    return Stream.of(Kind.AS, Kind.NON_NULL, Kind.PARENTHESIZED)
        .flatMap(kind -> file.nodes(kind).stream())
        .filter(
            node ->
                !node.is(Kind.PARENTHESIZED)
                    || file.commentsBefore(node.start()).stream()
                        .anyMatch(comment -> comment.style() == Comment.Style.DOC))
        .filter(cast -> !Fingerprints.bare(cast).kind().isFunction())
        .toList();
  }

  /** The expression with the parentheses and casts around it. */
  public static Node outermost(Node expression) {
    Node outer = expression;
    while (Fingerprints.isWrapper(outer.parent())) {
      outer = outer.parent();
    }
    return outer;
  }

  /** The parameters that take an argument. */
  public static List<Node> parametersOf(Node function) {
    return function.parameters().stream().filter(parameter -> !isThis(parameter)).toList();
  }

  static boolean isThis(Node parameter) {
    return parameter.child(Role.TARGET).is(Kind.THIS);
  }

  private static String pathOf(Node function) {
    Deque<String> names = new ArrayDeque<>();
    Node at = function;
    for (int i = 0; i < NAMES_IN_ID && !at.is(Kind.PROGRAM); i++) {
      String name = Names.ofFunction(at.is(Kind.CONSTRUCTOR) ? at.parent().parent() : at);
      if (!name.isEmpty()) {
        names.push(name);
      }
      at = at.enclosingFunction();
    }
    return String.join(".", names);
  }

  /** Whether the value is kept, and may be made by code that is not the project's. */
  private static boolean isSource(Node node, Unit unit) {
    if (!node.is(Kind.AWAIT) && !(node.is(Kind.CALL) && mayLeaveProject(node, unit))) {
      return false;
    }
    Node outer = outermost(node);
    Node user = outer.parent();
    return switch (user.kind()) {
      case EXPRESSION_STATEMENT, AWAIT, UNARY, FOR, DECORATOR -> false;
      case BINARY -> user.text().equals("||") || user.text().equals("??");
      default -> outer.role() != Role.TEST && outer.role() != Role.CALLEE;
    };
  }

  private static boolean mayLeaveProject(Node call, Unit unit) {
    Node callee = Fingerprints.bare(call.child(Role.CALLEE));
    Node root = callee.is(Kind.MEMBER) ? Fingerprints.bare(callee.child(Role.OBJECT)) : callee;
    if (!root.is(Kind.IDENTIFIER)) {
      return !root.is(Kind.THIS) && !root.is(Kind.SUPER) && !root.kind().isFunction();
    }
    // The globals are declared, and only JSON hands on what it cannot know.
    Symbol symbol = unit.bindings().symbolOf(root);
    return symbol == null
        ? root.text().equals("JSON") && callee.text().equals("parse")
        : symbol.form() != Symbol.Form.FUNCTION && symbol.form() != Symbol.Form.CLASS;
  }
}
