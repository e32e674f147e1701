package typeshift.internal.verify.repair;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Targets;
import typeshift.internal.bind.Unit;
import typeshift.internal.edit.Statements;
import typeshift.internal.plan.Plan;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.plan.naming.AliasNames;
import typeshift.internal.plan.naming.Bodies;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.plan.view.Steadiness;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Type;

/**
 * Finds the variables of one file that are asserted alike at several uses, and asserts each once:
 * {@code const literal = term as Literal}. The constant stands above the first of them, and claims
 * no more than the code goes on to assert without a test.
 */
final class RepeatedAssertions {
  static final int CASTS = 2;

  /** Two of {@code !} read better than a new name. */
  static final int NON_NULLS = 3;

  /** A name whose type lists members takes longer to read. */
  private static final int MEMBERS = 4;

  private static final int LONGEST_WORD = 16;

  /** How many places in a row are weighed in vain for one variable, before it is left as it is. */
  private static final int MISSES = 64;

  private record Offer(
      Node statement, Refinement refinement, List<Type> chain, List<Claim> served) {}

  private final Scene scene;
  private final Plan plan;
  private final Unit unit;
  private final Map<String, List<Node>> identifiers;
  private final List<Choice.Alias> given = new ArrayList<>();

  RepeatedAssertions(Scene scene, Plan plan, Unit unit) {
    this.scene = scene;
    this.plan = plan;
    this.unit = unit;
    identifiers =
        unit.syntax().nodes(Kind.IDENTIFIER).stream().collect(Collectors.groupingBy(Node::text));
  }

  List<Trial> find() {
    List<Trial> trials = new ArrayList<>();
    for (VariableClaims claims : VariableClaims.in(unit, plan, scene)) {
      if (claims.all().size() > 1 && isOwn(claims.variable()) && !takeOver(claims, trials)) {
        group(claims, trials);
      }
    }
    RepeatedMembers.find(unit, plan, scene).forEach(group -> member(group, trials));
    return trials;
  }

  private void member(RepeatedMembers.Group group, List<Trial> trials) {
    List<Node> uses = group.claims().stream().map(Claim::node).toList();
    Node block = group.statement().parent();
    String own = group.word();
    String capital = Character.toUpperCase(own.charAt(0)) + own.substring(1);
    String name =
        Stream.of(own, (group.chain().isEmpty() ? "defined" : "typed") + capital)
            .filter(it -> isFree(it, block))
            .findFirst()
            .orElse(null);
    boolean isRenamed =
        given.stream()
            .flatMap(it -> it.uses().stream())
            .anyMatch(it -> uses.stream().anyMatch(use -> use.contains(it)));
    if (name != null && !isRenamed) {
      Choice.Alias alias = new Choice.Alias(name, group.statement(), uses, group.chain());
      given.add(alias);
      trials.add(Trial.replacing(group.claims(), List.of(alias), uses));
    }
  }

  /** Other files can assign what is at the top, and {@code arguments} a parameter. */
  private boolean isOwn(Symbol variable) {
    boolean isFixed =
        variable.form() == Symbol.Form.CONST
            || (isModule() && variable.form() != Symbol.Form.IMPORT && !variable.isReassigned());
    return (isFixed || !variable.owner().is(Kind.PROGRAM))
        && unit.bindings().globals().getOrDefault("arguments", List.of()).stream()
            .noneMatch(it -> Targets.isAssigned(it.parent()) && variable.owner().contains(it));
  }

  /** Whether a constant at the top of the file is seen by no other. */
  private boolean isModule() {
    return unit.hasModuleSyntax()
        || Stream.of("module", "exports").anyMatch(unit.bindings().globals()::containsKey);
  }

  /** False if no second variable can take the place of this one. */
  private boolean takeOver(VariableClaims claims, List<Trial> trials) {
    Takeover takeover =
        Takeover.of(claims, scene, (use, statement) -> runsAfter(use, statement, new HashSet<>()));
    if (takeover == null || takeover.uses().stream().anyMatch(claims::isReplaced)) {
      return false;
    }
    List<Type> chain = takeover.served().get(0).chain();
    Offer offer = new Offer(takeover.statement(), takeover.refinement(), chain, takeover.served());
    String name = nameFor(claims.variable(), offer);
    if (name == null) {
      return false;
    }
    Choice.Alias alias = new Choice.Alias(name, takeover.statement(), takeover.uses(), chain);
    given.add(alias);
    return trials.add(Trial.replacing(takeover.served(), List.of(alias), takeover.uses()));
  }

  private void group(VariableClaims claims, List<Trial> trials) {
    NavigableMap<Integer, Claim> left = new TreeMap<>();
    claims.all().forEach(it -> left.put(it.node().end(), it));
    Trial resolved = afterDefaults(claims);
    if (resolved != null) {
      trials.add(resolved);
      resolved.places().forEach(it -> left.remove(it.end()));
    }
    int misses = 0;
    for (Claim first : claims.all()) {
      if (!left.containsKey(first.node().end())) {
        continue;
      }
      Offer best = null;
      for (Node node = first.node();
          claims.variable().scope().contains(node) && !node.is(Kind.PROGRAM);
          node = node.parent()) {
        Offer offer = Statements.isListed(node) ? offerAbove(node, claims, first, left) : null;
        if (offer != null && (best == null || offer.served().size() > best.served().size())) {
          best = offer;
        }
      }
      String name = best == null ? null : nameFor(claims.variable(), best);
      if (best != null && name != null) {
        // One name takes the place of the variable's, whatever else is asserted there.
        for (Claim claim : best.served()) {
          Node use = Refinement.useOf(claim);
          left.remove(use.end());
          left.remove(use.role() == Role.OBJECT ? use.parent().end() : use.end());
        }
        List<Node> uses = best.served().stream().map(Refinement::useOf).distinct().toList();
        Choice.Alias alias = new Choice.Alias(name, best.statement(), uses, best.chain());
        given.add(alias);
        trials.add(Trial.replacing(best.served(), List.of(alias), uses).trading());
        misses = 0;
      } else if (++misses > MISSES) {
        return;
      }
    }
  }

  private @Nullable Trial afterDefaults(VariableClaims claims) {
    Symbol variable = claims.variable();
    FilledDefaults filled = FilledDefaults.of(claims);
    if (filled == null) {
      return null;
    }
    Node next = filled.next();
    List<Claim> served =
        filled.served().stream()
            .filter(it -> canServe(variable, it, next) && !isNarrowedByName(it))
            .toList();
    List<Node> uses = served.stream().map(Refinement::useOf).toList();
    String own = variable.name();
    String name =
        "resolved"
            + (own.length() < 3 ? "" : Character.toUpperCase(own.charAt(0)) + own.substring(1));
    if (served.size() < NON_NULLS
        || !(scene.present(scene.solved(uses.get(0))) instanceof Type.Named options)
        || Writable.mentionsVariable(options)
        || (next.parent().is(Kind.PROGRAM) && !isModule())
        || !isFree(name, next.parent())) {
      return null;
    }
    Choice.Alias alias =
        new Choice.Alias(name, next, uses, List.of(filled.resolved(options, scene)));
    given.add(alias);
    return Trial.replacing(served, List.of(alias), uses).trading();
  }

  /**
   * What a test says of {@code options.copy}, it does not say of that member under another name.
   */
  private boolean isNarrowedByName(Claim claim) {
    Node member = claim.node();
    return identifiers.getOrDefault(Refinement.useOf(claim).text(), List.of()).stream()
        .map(Node::parent)
        .filter(it -> SyntaxQuestions.isMember(it, member.text()) && Expressions.isAskedItsKind(it))
        .anyMatch(it -> it.enclosingFunction().equals(member.enclosingFunction()));
  }

  private @Nullable Offer offerAbove(
      Node statement, VariableClaims claims, Claim first, NavigableMap<Integer, Claim> left) {
    Node block = statement.parent();
    Symbol variable = claims.variable();
    if (!(block.is(Kind.BLOCK) || (block.is(Kind.PROGRAM) && isModule()))
        || !canServe(variable, first, statement)) {
      return null;
    }
    List<Claim> later =
        left.subMap(statement.start(), false, block.end(), true).values().stream()
            .filter(it -> canServe(variable, it, statement))
            .toList();
    Refinement refinement = claims.from(statement.start(), block, later);
    List<Claim> served = later.stream().filter(refinement::implies).toList();
    long casts = served.stream().filter(Claim::isCast).count();
    int needed = refinement.hasMembers() ? MEMBERS : NON_NULLS;
    if (!served.contains(first)
        || (served.size() < needed && casts < (refinement.hasMembers() ? NON_NULLS : CASTS))) {
      return null;
    }
    Node use = Refinement.useOf(first);
    Type declared = scene.declared(use);
    boolean isExact = declared != null && !(scene.present(declared) instanceof Type.Union);
    List<Type> chain =
        refinement.isOnlyPresence()
            ? List.of()
            : refinement.casts(isExact ? Objects.requireNonNull(declared) : scene.solved(use));
    return chain == null ? null : new Offer(statement, refinement, chain, served);
  }

  private boolean canServe(Symbol variable, Claim claim, Node statement) {
    Node use = Refinement.useOf(claim);
    return runsAfter(use, statement, new HashSet<>()) && Steadiness.holds(variable, statement, use);
  }

  /**
   * A function declaration runs where its name is used, which may be before the constant is set.
   */
  private boolean runsAfter(Node use, Node statement, Set<Node> visited) {
    Node item = use.enclosing(it -> it.parent().equals(statement.parent()));
    if (!item.is(Kind.FUNCTION_DECLARATION)) {
      // In a cycle of imports, an exported function can run before its file does.
      boolean isExported =
          item.children().stream().anyMatch(it -> it.is(Kind.FUNCTION_DECLARATION))
              && item.parent().is(Kind.PROGRAM);
      return !isExported && item.start() >= statement.start() && statement.parent().contains(item);
    }
    Symbol function = scene.program().symbolOf(item.child(Role.NAME));
    return !visited.add(item)
        || (function != null
            && visited.size() < MISSES
            && function.references().stream().allMatch(it -> runsAfter(it, statement, visited)));
  }

  /**
   * The type's own name where that says what the value is; else the variable's, with a word more.
   */
  private @Nullable String nameFor(Symbol variable, Offer offer) {
    Node block = offer.statement().parent();
    List<Type> chain = offer.chain();
    String own = variable.name().replaceFirst("^_+(?=[A-Za-z])", "");
    String word = chain.isEmpty() ? "" : wordFor(chain.get(chain.size() - 1));
    String general =
        (chain.isEmpty() ? "defined" : offer.refinement().hasMembers() ? "full" : "typed")
            + Character.toUpperCase(own.charAt(0))
            + own.substring(1);
    List<String> names = new ArrayList<>();
    word = word.length() > LONGEST_WORD ? "" : word;
    if (word.matches("[A-Z][a-z].*")
        && !word.matches(
            "String|Number|Boolean|Bigint|Symbol|Object|List|Function|Record|Value|Partial")) {
      names.add(Character.toLowerCase(word.charAt(0)) + word.substring(1));
    }
    if (!word.matches("|Function")
        && !own.endsWith(word)
        && !word.toLowerCase(Locale.ROOT).contains(own.toLowerCase(Locale.ROOT))) {
      names.add(
          own.matches("[A-Z_\\d]{2,}") ? own + "_" + word.toUpperCase(Locale.ROOT) : own + word);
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
