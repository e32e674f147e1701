package typeshift.internal.verify.repair;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Targets;
import typeshift.internal.bind.Unit;
import typeshift.internal.edit.Edit;
import typeshift.internal.edit.Statements;
import typeshift.internal.plan.Plan;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.plan.choice.Slot;
import typeshift.internal.plan.naming.AliasNames;
import typeshift.internal.plan.naming.Bodies;
import typeshift.internal.plan.view.Facts;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.plan.view.Steadiness;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.types.Parts;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/**
 * Finds the variables of one file that are asserted alike at several uses, and asserts each once:
 * {@code const literal = term as Literal}. The constant stands above a statement that is sure to
 * make that assertion, so it claims no more than the code did.
 */
final class RepeatedAssertions {
  private static final int CASTS = 2;

  /** Two of {@code !} read better than a new name. */
  private static final int NON_NULLS = 3;

  /** One use of a variable with its casts; none stands for {@code !}. */
  private record Claim(Symbol variable, Node use, List<Type> chain) {
    Type type() {
      return chain.get(chain.size() - 1);
    }
  }

  private final Facts facts;
  private final Plan plan;
  private final Unit unit;
  private final Map<String, List<Node>> identifiers;
  private final List<Choice.Alias> given = new ArrayList<>();

  RepeatedAssertions(Facts facts, Plan plan, Unit unit) {
    this.facts = facts;
    this.plan = plan;
    this.unit = unit;
    identifiers =
        unit.syntax().nodes(Kind.IDENTIFIER).stream().collect(Collectors.groupingBy(Node::text));
  }

  List<Trial> find() {
    BitSet replaced = new BitSet();
    plan.edits().getOrDefault(unit, List.of()).stream()
        .filter(it -> it.form() == Edit.Form.REPLACE || it.form() == Edit.Form.RESPELL)
        .forEach(it -> replaced.set(it.start(), it.end()));
    Map<Symbol, List<Claim>> claims = new LinkedHashMap<>();
    for (Node use : unit.syntax().nodes(Kind.IDENTIFIER)) {
      Claim claim = replaced.get(use.start()) ? null : claimAt(use);
      if (claim != null) {
        claims.computeIfAbsent(claim.variable(), unused -> new ArrayList<>()).add(claim);
      }
    }
    List<Trial> trials = new ArrayList<>();
    claims.values().forEach(all -> group(all, trials));
    return trials;
  }

  private @Nullable Claim claimAt(Node use) {
    List<Type> chain =
        plan.choices().find(Slot.cast(use)) instanceof Choice.Cast cast ? cast.chain() : List.of();
    if (chain.isEmpty() != plan.choices().has(new Choice.NonNull(use)) || Targets.isAssigned(use)) {
      return null;
    }
    // Other files can assign what is at the top, and `arguments` a parameter.
    Symbol variable = facts.symbolOf(use);
    boolean isOwn =
        variable != null
            && (variable.form() == Symbol.Form.CONST || !variable.owner().is(Kind.PROGRAM))
            && unit.bindings().globals().getOrDefault("arguments", List.of()).stream()
                .noneMatch(it -> Targets.isAssigned(it.parent()) && variable.owner().contains(it));
    return variable != null && isOwn ? new Claim(variable, use, chain) : null;
  }

  private void group(List<Claim> claims, List<Trial> trials) {
    NavigableMap<Integer, Claim> left = new TreeMap<>();
    claims.forEach(it -> left.put(it.use().start(), it));
    for (Claim first : claims) {
      Node statement =
          left.containsKey(first.use().start()) ? statementReaching(first.use()) : null;
      if (statement == null || !canServe(first, statement)) {
        continue;
      }
      List<Claim> served =
          left.subMap(statement.start(), statement.parent().end()).values().stream()
              .filter(it -> canServe(it, statement) && implies(first, it))
              .toList();
      boolean isWorthIt =
          served.size() >= NON_NULLS
              || served.stream().filter(it -> !it.chain().isEmpty()).count() >= CASTS;
      String name = isWorthIt ? nameFor(first, statement.parent()) : null;
      if (name != null) {
        served.forEach(it -> left.remove(it.use().start()));
        add(
            new Choice.Alias(
                name, statement, served.stream().map(Claim::use).toList(), first.chain()),
            served,
            trials);
      }
    }
  }

  private boolean implies(Claim made, Claim wanted) {
    if (wanted.chain().isEmpty()) {
      return made.chain().isEmpty() || Kinds.present(made.type()).equals(made.type());
    }
    return !made.chain().isEmpty()
        && (made.type().equals(wanted.type())
            || (Scene.isKnown(wanted.type())
                && !Parts.any(
                    Types.union(made.type(), wanted.type()), Type.Opaque.class::isInstance)
                && facts.algebra().isAssignable(made.type(), wanted.type())));
  }

  /** The statement of a block that cannot run without evaluating the use. */
  private static @Nullable Node statementReaching(Node use) {
    Node node = use;
    for (; !Statements.isListed(node); node = node.parent()) {
      if (Expressions.mayBeSkipped(node) || node.kind().isFunction()) {
        return null;
      }
    }
    return node.parent().is(Kind.BLOCK) && !node.is(Kind.FUNCTION_DECLARATION) ? node : null;
  }

  private static boolean canServe(Claim claim, Node statement) {
    Node use = claim.use();
    Node block = statement.parent();
    // A function declaration can be called before the constant is set.
    return !use.enclosing(it -> it.parent().equals(block)).is(Kind.FUNCTION_DECLARATION)
        && Steadiness.holds(claim.variable(), statement, use);
  }

  private void add(Choice.Alias alias, List<Claim> served, List<Trial> trials) {
    given.add(alias);
    List<Choice> choices = new ArrayList<>(List.of(alias));
    for (Claim claim : served) {
      choices.add(
          claim.chain().isEmpty()
              ? new Choice.Unasserted(claim.use())
              : new Choice.Cast(claim.use(), List.of()));
    }
    trials.add(new Trial(choices, alias.uses()));
  }

  /**
   * The type's own name where that says what the value is; else the variable's, with a word more.
   */
  private @Nullable String nameFor(Claim claim, Node block) {
    String own = claim.variable().name().replaceFirst("^_+(?=[A-Za-z])", "");
    String word = claim.chain().isEmpty() ? "" : wordFor(claim.type());
    String general =
        (claim.chain().isEmpty() ? "defined" : "typed")
            + Character.toUpperCase(own.charAt(0))
            + own.substring(1);
    List<String> names = new ArrayList<>();
    if (word.matches("[A-Z][a-z].*")
        && !word.matches("String|Number|Boolean|Bigint|Symbol|Object|List|Function|Record|Value")) {
      names.add(Character.toLowerCase(word.charAt(0)) + word.substring(1));
    }
    if (!word.matches("|Function")
        && !word.toLowerCase(Locale.ROOT).contains(own.toLowerCase(Locale.ROOT))) {
      names.add(own + word);
    }
    names.add(general);
    return names.stream().filter(name -> isFree(name, block)).findFirst().orElse(null);
  }

  private String wordFor(Type type) {
    Type present = Kinds.present(type);
    if (present instanceof Type.Named named) {
      return plan.names().entrySet().stream()
          .filter(it -> it.getValue().equals(named.declaration()) && it.getKey().matches("\\w+"))
          .map(Map.Entry::getKey)
          .findFirst()
          .orElse("");
    }
    return AliasNames.wordFor(present).replace("Unknown", "");
  }

  private boolean isFree(String name, Node block) {
    List<Node> uses = identifiers.getOrDefault(name, List.of());
    return uses.stream().noneMatch(block::contains)
        && Bodies.isVariableName(name)
        && unit.bindings().lookup(name, block) == null
        && given.stream()
            .filter(it -> it.name().equals(name))
            .map(it -> it.statement().parent())
            .noneMatch(other -> other.contains(block) || block.contains(other));
  }
}
