package typeshift.internal.plan.runtime;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Targets;
import typeshift.internal.edit.Edits;
import typeshift.internal.edit.Statements;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** Calls a function by a name where it used {@code arguments.callee}, which strict code forbids. */
final class ArgumentsCallee {
  private static final String REASON = "`arguments.callee` throws in strict code";

  private ArgumentsCallee() {}

  static void fix(Fixes fixes) {
    Map<Node, List<Node>> byFunction = new LinkedHashMap<>();
    for (Node use : fixes.usesOf("arguments")) {
      for (Node mention : ArgumentsAliases.mentionsOf(fixes, use)) {
        Node member = mention.parent();
        if (mention.role() == Role.OBJECT
            && "callee".equals(SyntaxQuestions.keyOf(member))
            && fixes.isSloppy(use)
            && ArgumentsAliases.isLinked(Fixes.ownerOfThis(use))) {
          byFunction
              .computeIfAbsent(Fixes.ownerOfThis(use), unused -> new ArrayList<>())
              .add(member);
        }
      }
    }
    byFunction.forEach(
        (function, uses) -> {
          boolean isReplaced =
              fixes.usesOf("arguments").stream()
                  .anyMatch(it -> Targets.isAssigned(it) && Fixes.ownerOfThis(it).equals(function));
          String name = isReplaced ? null : nameFor(fixes, function, uses);
          for (Node use : uses) {
            if (name == null) {
              fixes.reportSloppy(use, REASON, "give the function a name, and use that");
            } else {
              fixes.change(Edits.replace(use, name), REASON);
            }
          }
        });
  }

  private static @Nullable String nameFor(Fixes fixes, Node function, List<Node> uses) {
    Node own = function.find(Role.NAME);
    if (own != null) {
      return isSteady(fixes, own, uses) ? own.text() : secondName(fixes, function, own);
    }
    if (!function.is(Kind.FUNCTION_EXPRESSION)) {
      return null;
    }
    // A function takes its `name` from the variable or key, so that one changes nothing.
    Node holder = function.parent();
    Node given = holder.is(Kind.DECLARATOR) ? holder.find(Role.TARGET) : holder.find(Role.KEY);
    String name;
    if (given != null && given.is(Kind.IDENTIFIER) && isSteady(fixes, given, uses)) {
      name = given.text();
    } else {
      boolean byKey =
          given != null && given.is(Kind.NAME) && !ReservedWords.isKeyword(given.text());
      name = fixes.freshName(given != null && byKey ? given.text() : "callee");
    }
    fixes.giveName(function, name, REASON);
    return name;
  }

  /** A name for a declared function whose own is hidden inside it; null if none can be given. */
  private static @Nullable String secondName(Fixes fixes, Node function, Node own) {
    if (!function.is(Kind.FUNCTION_DECLARATION)
        || !isSteady(fixes, own, List.of())
        || !Statements.isListed(function)) {
      return null;
    }
    String name = fixes.freshName(own.text() + "Itself");
    fixes.change(Edits.below(function, Fixes.text("hoistedAlias", name, own.text())), REASON);
    return Fixes.text("callOf", name);
  }

  /** Whether the name always means what it was declared as, at each of the places. */
  private static boolean isSteady(Fixes fixes, Node name, List<Node> places) {
    Symbol symbol = fixes.bindings().symbolOf(name);
    return symbol != null
        && !symbol.isReassigned()
        && places.stream().allMatch(at -> symbol.equals(fixes.bindings().lookup(name.text(), at)));
  }
}
