package typeshift.internal.verify.repair;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import typeshift.internal.bind.Program;
import typeshift.internal.bind.Unit;
import typeshift.internal.plan.view.Facts;
import typeshift.internal.solution.Solution;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** Where each function of the project is called, and where it is used as a value. */
final class FunctionUses {
  private final Map<Node, List<Node>> mentions = new HashMap<>();
  private final Solution solution;

  FunctionUses(Program program, Solution solution) {
    this.solution = solution;
    for (Unit unit : program.units()) {
      for (Kind kind : List.of(Kind.IDENTIFIER, Kind.MEMBER, Kind.INDEX, Kind.SUPER)) {
        for (Node node : unit.isMigrated() ? unit.syntax().nodes(kind) : List.<Node>of()) {
          if (node.role() != Role.TARGET && node.role() != Role.NAME) {
            functionsAt(node)
                .forEach(it -> mentions.computeIfAbsent(it, unused -> new ArrayList<>()).add(node));
          }
        }
      }
    }
  }

  /** The functions that an expression can be; for a class, its constructor. */
  List<Node> functionsAt(Node expression) {
    return solution.functionsAt(expression).stream()
        .flatMap(
            it ->
                it.kind().isClass()
                    ? it.child(Role.BODY).children().stream().filter(m -> m.is(Kind.CONSTRUCTOR))
                    : Stream.of(it))
        .filter(it -> it.kind().isFunction() && it.find(Role.BODY) != null)
        .toList();
  }

  /** The names and members that can be the function. */
  List<Node> mentionsOf(Node function) {
    return mentions.getOrDefault(function, List.of());
  }

  List<Node> callsOf(Node function) {
    return mentionsOf(function).stream()
        .filter(it -> it.role() == Role.CALLEE)
        .map(Node::parent)
        .toList();
  }

  /** Whether the function has a name, and nothing is done with that but to call just it. */
  boolean isOnlyCalled(Node function, Facts facts) {
    boolean hasOwnName =
        function.is(Kind.FUNCTION_DECLARATION)
            || function.parent().is(Kind.DECLARATOR)
            || function.parent().is(Kind.EXPORT_DEFAULT)
            || (function.is(Kind.METHOD) && function.parent().is(Kind.CLASS_BODY));
    return hasOwnName
        && solution.classOf(function) == null
        && callsOf(function).stream().allMatch(it -> functionsAt(it.child(Role.CALLEE)).size() == 1)
        && mentionsOf(function).stream()
            .allMatch(it -> it.role() == Role.CALLEE || isLink(it, facts));
  }

  /** Whether the name only imports or exports its function. */
  private static boolean isLink(Node name, Facts facts) {
    Node holder = name.parent().is(Kind.PROPERTY) ? name.parent().parent().parent() : name.parent();
    return switch (holder.kind()) {
      case EXPORT_NAMED, EXPORT_DEFAULT -> true;
      case DECLARATOR -> holder.child(Role.TARGET).contains(name);
      case ASSIGNMENT -> facts.isExports(holder.child(Role.TARGET));
      default -> false;
    };
  }
}
