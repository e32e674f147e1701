package typeshift.internal.plan.effects;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.edit.Edits;
import typeshift.internal.edit.Statements;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.plan.draft.Draft;
import typeshift.internal.plan.view.Steadiness;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.syntax.Bisection;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Type;

/**
 * Declares second names for the objects of one file. An alias is a constant above the first
 * statement that uses it; where it might then be another object, or not be set yet, a cast serves.
 */
final class SplitNames {
  private record Alias(Node block, List<Node> uses) {
    /**
     * Whether the other, under the same name, would be a redeclaration or take one of these uses.
     */
    boolean isHiddenBy(Alias other) {
      return other.block == block
          || (block.contains(other.block) && uses.stream().anyMatch(other.block::contains));
    }
  }

  private static final String WHY = EffectRules.ALIAS;

  private final Draft draft;
  private final Map<String, List<Node>> authored = new HashMap<>();

  /** The aliases of each name, by the ids of their blocks. */
  private final Map<String, NavigableMap<Integer, Alias>> given = new HashMap<>();

  SplitNames(Draft draft) {
    this.draft = draft;
    draft
        .nodes(Kind.IDENTIFIER)
        .forEach(
            identifier ->
                authored
                    .computeIfAbsent(identifier.text(), unused -> new ArrayList<>(1))
                    .add(identifier));
  }

  /**
   * Gives the uses of one variable a type.
   *
   * @param causes the calls that make the type true, which an alias should not stand above
   * @param isAssignable whether an annotation can do without the casts
   */
  void give(
      List<Node> uses, List<Node> causes, String suffix, List<Type> casts, boolean isAssignable) {
    Node statement = anchor(uses);
    if (statement != null
        && causes.stream().noneMatch(statement::contains)
        && isSafe(statement, uses)) {
      declare(statement, uses, suffix, casts, isAssignable);
    } else if (uses.size() == 1) {
      draft.choose(new Choice.Cast(uses.get(0), casts));
    } else {
      // The uses in the first statement go apart from the rest; within one statement, the first
      // use.
      List<Node> first =
          uses.stream().filter(use -> statement != null && statement.contains(use)).toList();
      int count = first.isEmpty() || first.size() == uses.size() ? 1 : first.size();
      give(uses.subList(0, count), causes, suffix, casts, isAssignable);
      give(uses.subList(count, uses.size()), causes, suffix, casts, isAssignable);
    }
  }

  /**
   * As {@link #give}, for a type that holds throughout, so that the alias can stand above loops.
   */
  void giveOutsideLoops(List<Node> uses, String suffix, List<Type> casts, boolean isAssignable) {
    Node statement = anchor(uses);
    for (Node node = statement; node != null && !node.is(Kind.PROGRAM); node = node.parent()) {
      if ((node.is(Kind.EXPRESSION_STATEMENT) || (node.kind().isLoop() && !node.is(Kind.DO_WHILE)))
          && Statements.isListed(node)
          && isSafe(node, uses)) {
        statement = node;
      }
    }
    if (statement != null && isSafe(statement, uses)) {
      declare(statement, uses, suffix, casts, isAssignable);
    } else {
      give(uses, List.of(), suffix, casts, isAssignable);
    }
  }

  /** The statement with the first use, in the innermost list of statements that has them all. */
  private static @Nullable Node anchor(List<Node> uses) {
    for (Node node = uses.get(0); !node.is(Kind.PROGRAM); node = node.parent()) {
      Node list = node.parent();
      if (Statements.isListed(node)
          && !list.is(Kind.CLASS_BODY)
          && uses.stream().allMatch(list::contains)) {
        return node;
      }
    }
    return null;
  }

  private boolean isSafe(Node statement, List<Node> uses) {
    Node first = uses.get(0);
    Symbol symbol = draft.facts().symbolOf(first);
    if (symbol == null) {
      return first.is(Kind.THIS) && receiverOf(first) == receiverOf(statement);
    }
    boolean isDeclared =
        symbol.declaration().end() <= statement.start() && symbol.scope().contains(statement);
    return isDeclared
        && !statement.parent().is(Kind.CASE)
        && uses.stream().allMatch(use -> runsAfter(use, statement))
        && uses.stream().allMatch(use -> Steadiness.holds(symbol, statement, use));
  }

  private static Node receiverOf(Node node) {
    return node.enclosing(
        it -> (it.kind().isFunction() && !it.is(Kind.ARROW)) || it.is(Kind.CLASS_BODY));
  }

  /** A function declaration can be called before the statement that holds it. */
  private boolean runsAfter(Node use, Node statement) {
    Node outermost = null;
    for (Node node = use; node != statement.parent(); node = node.parent()) {
      outermost = node.kind().isFunction() ? node : outermost;
    }
    if (outermost == null || !outermost.is(Kind.FUNCTION_DECLARATION)) {
      return true;
    }
    Node name = outermost.find(Role.NAME);
    Symbol function = name == null ? null : draft.facts().symbolOf(name);
    return function != null
        && SyntaxQuestions.withExport(outermost) == outermost
        && !statement.parent().is(Kind.PROGRAM)
        && function.references().stream()
            .allMatch(
                it ->
                    it.start() >= statement.start()
                        && it.enclosingFunction() == statement.enclosingFunction());
  }

  private void declare(
      Node statement, List<Node> uses, String suffix, List<Type> casts, boolean isAssignable) {
    Node first = uses.get(0);
    String original = first.source();
    String name =
        fresh(original.replaceFirst("Before$", "") + suffix, new Alias(statement.parent(), uses));
    Type last = casts.get(casts.size() - 1);
    draft.write(
        sheet -> {
          String text =
              Splits.declaration(
                  name,
                  original,
                  isAssignable ? last : null,
                  isAssignable ? List.of() : casts,
                  first,
                  sheet);
          sheet.add(Edits.above(statement, text).ownedBy(first).atRunTime(WHY));
        });
    uses.forEach(use -> draft.add(Edits.replace(use, name).atRunTime(WHY)));
  }

  /** A name that the author has not used, and that clashes with no other alias. */
  private String fresh(String wanted, Alias alias) {
    Node block = alias.block();
    for (int number = 1; ; number++) {
      String name = number == 1 ? wanted : wanted + number;
      NavigableMap<Integer, Alias> others = given.computeIfAbsent(name, unused -> new TreeMap<>());
      if (draft.unit().bindings().lookup(name, block) == null
          && !isAuthoredIn(block, name)
          && aroundOrIn(block, others)
              .noneMatch(it -> it.isHiddenBy(alias) || alias.isHiddenBy(it))) {
        others.put(block.id(), alias);
        return name;
      }
    }
  }

  private boolean isAuthoredIn(Node block, String name) {
    List<Node> all = authored.getOrDefault(name, List.of());
    int before = Bisection.countWhile(all.size(), i -> all.get(i).id() < block.id());
    return before < all.size() && block.contains(all.get(before));
  }

  private static Stream<Alias> aroundOrIn(Node block, NavigableMap<Integer, Alias> aliases) {
    List<Alias> found = new ArrayList<>();
    for (Node outer = block; !outer.is(Kind.PROGRAM); outer = outer.parent()) {
      found.add(aliases.get(outer.parent().id()));
    }
    for (Alias inner : aliases.tailMap(block.id(), true).values()) {
      if (!block.contains(inner.block())) {
        break;
      }
      found.add(inner);
    }
    return found.stream().filter(Objects::nonNull);
  }
}
