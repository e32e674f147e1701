package typeshift.internal.plan.runtime;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Targets;
import typeshift.internal.edit.Edits;
import typeshift.internal.edit.Statements;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/**
 * Binds a function that is declared in a block to a {@code var}, where code outside the block uses
 * it: only sloppy code lets it out.
 */
final class BlockFunctions {
  private static final String REASON = "in strict code, a function is visible only in its block";

  private record Key(Node owner, String name) {}

  private BlockFunctions() {}

  static void fix(Fixes fixes) {
    Map<Key, List<Node>> groups = new LinkedHashMap<>();
    for (Node function : fixes.all(Kind.FUNCTION_DECLARATION)) {
      Node holder = holderOf(function);
      if (function.parent().is(Kind.LABELLED)) {
        Node label = Statements.holding(function);
        fixes.change(
            Edits.replace(label, label.start(), function.start(), ""),
            "strict code forbids a label on a function");
      }
      if (!holder.is(Kind.PROGRAM)
          && !holder.parent().kind().isFunction()
          && fixes.isSloppy(function)) {
        Key key = new Key(function.enclosingFunction(), function.child(Role.NAME).text());
        groups.computeIfAbsent(key, unused -> new ArrayList<>()).add(function);
      }
    }
    groups.forEach((key, functions) -> fix(fixes, key, functions));
  }

  private static void fix(Fixes fixes, Key key, List<Node> all) {
    List<Node> functions = all.stream().filter(fixes.bindings()::leavesBlock).toList();
    Symbol outer = fixes.bindings().lookup(key.name(), key.owner());
    boolean isGlobal = key.owner().is(Kind.PROGRAM) && fixes.globals().isScript(fixes.unit());
    List<Node> outside =
        outer == null || functions.isEmpty()
            ? List.of()
            : outer.references().stream()
                .filter(use -> functions.stream().noneMatch(it -> blockOf(it).contains(use)))
                .toList();
    // A module may not have a `var` beside a function of that name.
    boolean isFunction =
        outer != null
            && outer.declarations().stream()
                .anyMatch(
                    it -> it.parent().is(Kind.FUNCTION_DECLARATION) && !all.contains(it.parent()));
    if (outside.isEmpty() && !isGlobal) {
      all.stream()
          .filter(it -> holderOf(it).is(Kind.IF))
          .forEach(it -> fixes.change(Edits.wrap(it, "{ ", " }"), REASON));
    } else if (functions.stream().allMatch(it -> canBeVariable(fixes, it))) {
      for (Node function : functions) {
        String opening = Fixes.text(isFunction ? "assignFunction" : "bindFunction", key.name());
        fixes.change(Edits.wrap(function, opening, isFunction ? ");" : ";"), REASON);
      }
    } else if (outer != null && !isGlobal) {
      // The block keeps its own name, which is hoisted there, and the code outside gets another.
      String name = fixes.freshName(key.name() + "Outer");
      Stream.concat(outside.stream(), outer.declarations().stream())
          .filter(use -> !functions.contains(use.parent()))
          .forEach(use -> fixes.change(Edits.replace(use, name), REASON));
      for (Node function : functions) {
        fixes.change(
            Edits.below(function, Fixes.text("exposeFunction", name, key.name(), isFunction)),
            REASON);
      }
    } else {
      for (Node function : functions) {
        fixes.change(Edits.below(function, Fixes.text("exposeGlobally", key.name())), REASON);
      }
    }
  }

  private static Node holderOf(Node function) {
    return function.enclosing(it -> !it.is(Kind.LABELLED));
  }

  private static Node blockOf(Node function) {
    Node holder = holderOf(function);
    return holder.is(Kind.IF) ? function : holder.is(Kind.CASE) ? holder.parent() : holder;
  }

  /** Whether its block neither assigns the function's name nor can read it before it is reached. */
  private static boolean canBeVariable(Fixes fixes, Node function) {
    Symbol symbol = Objects.requireNonNull(fixes.bindings().symbolOf(function.child(Role.NAME)));
    Node holder = holderOf(function);
    boolean runsFirst =
        holder.children(Role.ITEM).stream()
            .takeWhile(item -> item.start() < function.start())
            .allMatch(item -> item.is(Kind.FUNCTION_DECLARATION));
    return symbol.references().stream()
        .filter(blockOf(function)::contains)
        .noneMatch(
            use ->
                Targets.isAssigned(use)
                    || !holder.contains(use)
                    || (!runsFirst
                        && !function.contains(use)
                        && (use.start() < function.start()
                            || !use.enclosingFunction().equals(symbol.owner()))));
  }
}
