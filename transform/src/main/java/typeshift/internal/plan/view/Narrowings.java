package typeshift.internal.plan.view;

import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Targets;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** Tells where tsc cannot have narrowed a name or a path, since nothing has tested or set it. */
final class Narrowings {
  private static final Pattern ASSERTS = Pattern.compile("(?i).*(assert|invariant).*|ok");

  private final Facts facts;

  /** For each function, the offset from which each path may be narrowed. */
  private final Map<Node, Map<String, Integer>> starts = new HashMap<>();

  Narrowings(Facts facts) {
    this.facts = facts;
  }

  boolean mayBeNarrowed(Node reference) {
    String path = pathOf(reference);
    if (path == null) {
      return false;
    }
    Symbol symbol = facts.symbolOf(reference);
    Node function = reference.enclosingFunction();
    while (true) {
      Integer start = starts.computeIfAbsent(function, Narrowings::survey).get(path);
      if (start != null && start <= reference.start()) {
        return true;
      }
      // Only a name that keeps its value stays narrowed inside a closure.
      boolean reaches =
          Code.isImmediatelyCalled(function)
              || (symbol != null
                  && symbol.form() != Symbol.Form.VAR
                  && !symbol.isWrittenInClosure()
                  && !function.equals(symbol.owner())
                  && !function.is(Kind.FUNCTION_DECLARATION));
      if (!reaches || function.is(Kind.PROGRAM)) {
        return false;
      }
      function = function.enclosingFunction();
    }
  }

  private static Map<String, Integer> survey(Node function) {
    Map<String, Integer> found = new HashMap<>();
    function.walk(
        node -> {
          if (node.kind().isFunction() && !node.equals(function)) {
            return false;
          }
          boolean isSet = Targets.isAssigned(node) || isInitialized(node);
          if (isReference(node) && (isSet || Code.isTested(node) || isAsserted(node))) {
            note(node, node.end(), found);
            // A test of `a.kind` or `a?.b.c` says something about `a` too.
            for (Node inner = node; !isSet && inner.find(Role.OBJECT) != null; ) {
              inner = inner.child(Role.OBJECT).unparenthesized();
              note(inner, node.end(), found);
            }
          }
          return true;
        });
    return found;
  }

  private static void note(Node reference, int offset, Map<String, Integer> found) {
    String path = pathOf(reference);
    if (path != null) {
      found.merge(path, offset, Math::min);
    }
  }

  private static boolean isReference(Node node) {
    return node.is(Kind.IDENTIFIER)
        || node.is(Kind.MEMBER)
        || node.is(Kind.INDEX)
        || node.is(Kind.THIS);
  }

  private static boolean isInitialized(Node node) {
    return node.role() == Role.TARGET && node.parent().find(Role.VALUE) != null;
  }

  /** Whether it goes to a function that may be a guard or an assertion. */
  private static boolean isAsserted(Node node) {
    Node call = node.parent();
    return node.role() == Role.ARGUMENT
        && call.is(Kind.CALL)
        && (Code.isTested(call) || ASSERTS.matcher(call.child(Role.CALLEE).source()).matches());
  }

  private static @Nullable String pathOf(Node expression) {
    Node node = expression.unparenthesized();
    if (node.is(Kind.IDENTIFIER) || node.is(Kind.THIS)) {
      return node.is(Kind.THIS) ? "this" : node.text();
    }
    String object =
        node.is(Kind.MEMBER) || node.is(Kind.INDEX) ? pathOf(node.child(Role.OBJECT)) : null;
    return object == null ? null : object + "." + node.child(Role.KEY).text();
  }
}
