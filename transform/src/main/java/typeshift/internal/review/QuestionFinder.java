package typeshift.internal.review;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Unit;
import typeshift.internal.decide.Decider;
import typeshift.internal.decide.SlotNames;
import typeshift.internal.decide.SlotsBehind;
import typeshift.internal.message.Place;
import typeshift.internal.plan.choice.Choices;
import typeshift.internal.plan.choice.Slot;
import typeshift.internal.plan.naming.Bodies;
import typeshift.internal.plan.view.Facts;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.project.Ruling;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.syntax.SourceFile;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Parts;
import typeshift.internal.types.Property;
import typeshift.internal.types.Spelling;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** Ranks the slots by the casts, {@code any}s and assumptions that an answer could remove. */
public final class QuestionFinder {
  private static final int MOST_QUESTIONS = 200;
  private static final int MOST_CANDIDATES = 4;
  private static final int LONGEST_CANDIDATE = 300;

  /** The test that a value has passed is a likelier cause of its cast than its own slot. */
  private static final double WEIGHT_OF_TEST = 1.1;

  private static final Pattern DECLARATION =
      Pattern.compile("(?m)^(?:export )?(?:interface|type) ([^\\s<]+)");

  /** A slot that can be asked about. */
  private record Askable(Question.Asked asked, Node node, Type type, Object likeness) {}

  /** The slots that one answer serves, and the doubts that may rest on them. */
  private static final class Group {
    final int order;
    final Map<Askable, Double> slots = new LinkedHashMap<>();
    final Map<Doubt, Double> doubts = new LinkedHashMap<>();
    double score;

    Group(int order) {
      this.order = order;
    }

    double scoreWithout(Set<Doubt> taken) {
      doubts.keySet().removeIf(taken::contains);
      return doubts.values().stream().mapToDouble(it -> it).sum();
    }
  }

  private final Stages stages;
  private final Facts facts;
  private final Choices choices;
  private final BiPredicate<Path, String> isAnswered;
  private final Originals originals;
  private final Spelling spelling;
  private final Map<Declaration, String> printed = new HashMap<>();

  /** By their members, since one interface is written for all the shapes that are alike. */
  private final Map<Set<String>, Declaration> printedShapes = new HashMap<>();

  private final Map<String, Path> homes = new HashMap<>();
  private final Map<SourceFile, SlotNames> names = new HashMap<>();
  private final Map<Object, Optional<Askable>> askable = new HashMap<>();
  private final Map<Doubt, PassedTests.Test> tests = new HashMap<>();
  private final Set<Askable> seenAbsent = new HashSet<>();
  private final Map<Object, Group> groups = new LinkedHashMap<>();

  /** The test tells whether a person has already written the type of a file's symbol. */
  public QuestionFinder(Stages stages, BiPredicate<Path, String> isAnswered) {
    this.stages = stages;
    this.isAnswered = isAnswered;
    facts = new Facts(stages.program(), stages.library(), stages.solution());
    choices = stages.verdict().plan().choices();
    originals = new Originals(stages.project(), stages.program());
    spelling = PrintedNames.spelling(stages.verdict().plan().names());
    new TreeMap<>(stages.verdict().plan().names())
        .forEach(
            (name, it) -> {
              printed.put(it, name);
              if (Decider.isPlainShape(it)) {
                printedShapes.putIfAbsent(namesOf(it), it);
              }
            });
    stages
        .texts()
        .forEach(
            (path, text) ->
                DECLARATION
                    .matcher(text)
                    .results()
                    .forEach(it -> homes.putIfAbsent(it.group(1), path)));
  }

  /** The questions in order. Each doubt counts for the first that could remove it. */
  public List<Question> find() {
    SlotsBehind behind = new SlotsBehind(facts, choices);
    WrittenAbsences absences = new WrittenAbsences(facts);
    for (Doubt doubt : Doubt.allIn(facts, choices)) {
      Map<Object, Double> causes =
          doubt.sort() == Doubt.Sort.CAST
              ? behind.of(doubt.node(), doubt.isNonNull())
              : Map.of(doubt.sort() == Doubt.Sort.ANY ? doubt.node() : holderOf(doubt.node()), 1.0);
      causes.forEach(
          (cause, closeness) -> {
            double weight =
                doubt.isNonNull() ? closeness / (1 + 2 * absences.in(cause)) : closeness;
            slotOf(cause).ifPresent(it -> add(it, doubt, weight));
            if (cause instanceof SlotsBehind.MemberOf && absences.in(cause) > 0) {
              slotOf(cause).ifPresent(seenAbsent::add);
            }
          });
      PassedTests.Test test =
          doubt.sort() == Doubt.Sort.CAST ? PassedTests.before(doubt.node(), facts) : null;
      if (test != null) {
        slotOf(test.function()).ifPresent(it -> add(it, doubt, WEIGHT_OF_TEST));
        tests.put(doubt, test);
      }
    }
    addLikeSlots();
    PriorityQueue<Group> queue =
        new PriorityQueue<>(
            Comparator.<Group>comparingDouble(it -> -it.score).thenComparingInt(it -> it.order));
    Set<Doubt> taken = new HashSet<>();
    groups.values().forEach(it -> it.score = it.scoreWithout(taken));
    queue.addAll(groups.values());
    List<Question> questions = new ArrayList<>();
    while (!queue.isEmpty() && questions.size() < MOST_QUESTIONS) {
      Group best = queue.remove();
      double score = best.scoreWithout(taken);
      if (score < best.score) {
        best.score = score;
        queue.add(best);
      } else if (score > 0) {
        questions.add(question(best));
        taken.addAll(best.doubts.keySet());
      }
    }
    return questions;
  }

  private static Node holderOf(Node assumed) {
    Node value = assumed.withParentheses();
    return value.parent().is(Kind.DECLARATOR) ? value.parent() : value.enclosingFunction();
  }

  private void add(Askable slot, Doubt doubt, double weight) {
    Group group = groups.computeIfAbsent(slot.likeness(), unused -> new Group(groups.size()));
    group.slots.merge(slot, weight, Double::sum);
    group.doubts.merge(doubt, weight, Math::max);
  }

  /** A slot that only passes the value on has no cast of its own, and needs the answer as well. */
  private void addLikeSlots() {
    if (groups.isEmpty()) {
      return;
    }
    for (Unit unit : facts.program().units()) {
      if (unit.isMigrated()) {
        for (Node holder : namesIn(unit.syntax()).holders().values()) {
          Type type = statedOn(holder);
          Group group = type == null ? null : groups.get(likeness(holder, type));
          if (group != null) {
            slotOf(holder).ifPresent(it -> group.slots.putIfAbsent(it, 0.0));
          }
        }
      }
    }
  }

  private SlotNames namesIn(SourceFile file) {
    return names.computeIfAbsent(file, SlotNames::new);
  }

  private Optional<Askable> slotOf(Object cause) {
    Optional<Askable> slot = askable.putIfAbsent(cause, Optional.empty());
    if (slot == null) {
      slot =
          Optional.ofNullable(
              cause instanceof Node node ? ofNode(node) : ofMember((SlotsBehind.MemberOf) cause));
      askable.put(cause, slot);
    }
    return slot;
  }

  private @Nullable Askable ofNode(Node holder) {
    String symbol = namesIn(holder.file()).nameOf(holder);
    if (symbol == null) {
      return null;
    }
    Node target = holder.find(Role.TARGET);
    Symbol variable = target == null ? null : facts.symbolOf(target);
    Type type = statedOn(holder);
    if (type == null) {
      type =
          holder.kind().isFunction()
              ? facts.solution().signatureOf(holder).result()
              : variable == null ? Type.Primitive.ANY : facts.solution().typeOf(variable);
    }
    return askable(symbol, holder, type, likeness(holder, type), null);
  }

  private @Nullable Type statedOn(Node holder) {
    boolean isResult = holder.kind().isFunction();
    Type chosen = choices.typeOn(isResult ? Slot.result(holder) : Slot.value(holder));
    if (chosen != null || holder.find(Role.TYPE) == null || holder.is(Kind.TYPE_ALIAS)) {
      return chosen;
    }
    return isResult ? facts.library().writtenResult(holder) : facts.library().written(holder);
  }

  /** Slots are alike by name and type, or by a list of mixed parts, which is seldom by chance. */
  private Object likeness(Node holder, Type type) {
    Type meant = facts.algebra().unfold(type);
    if (meant instanceof Type.ArrayOf list
        && Parts.any(facts.algebra().unfold(list.element()), Type.Union.class::isInstance)) {
      return meant;
    }
    boolean isNamed = holder.is(Kind.PARAMETER) && holder.child(Role.TARGET).is(Kind.IDENTIFIER);
    return isNamed && !Kinds.saysNothing(type)
        ? List.of(holder.child(Role.TARGET).text(), type)
        : holder;
  }

  private @Nullable Askable ofMember(SlotsBehind.MemberOf member) {
    Declaration owner = member.owner();
    Property property =
        Bodies.instanceSide(owner, choices, facts.algebra()).properties().stream()
            .filter(it -> it.name().equals(member.name()) && !it.method())
            .findFirst()
            .orElse(null);
    if (property == null) {
      return inherited(member);
    }
    Type type = property.optional() ? Kinds.orUndefined(property.type()) : property.type();
    // The numbers of one class that all may be missing are one question, and so are its strings.
    boolean isPlain = Kinds.present(type) instanceof Type.Primitive && !Kinds.saysNothing(type);
    Object likeness = isPlain ? List.of(owner, type) : member;
    if (owner.home() instanceof Declaration.Home.Code code && facts.program().holds(code.node())) {
      String symbol = owner.name() + "." + member.name();
      Node holder = namesIn(code.node().file()).holders().get(symbol);
      return holder == null ? null : askable(symbol, holder, type, likeness, null);
    }
    String name = printed.get(owner);
    Declaration twin = name != null ? null : printedShapes.get(namesOf(owner));
    if (twin != null && owner.home() instanceof Declaration.Home.Invented) {
      return slotOf(new SlotsBehind.MemberOf(twin, member.name())).orElse(null);
    }
    return name != null && owner.home() instanceof Declaration.Home.Invented invented
        ? askable(name + "." + member.name(), invented.firstUse(), type, likeness, homes.get(name))
        : null;
  }

  private Set<String> namesOf(Declaration shape) {
    return Bodies.instanceSide(shape, choices, facts.algebra()).properties().stream()
        .map(it -> it.name() + (it.optional() ? "?" : ""))
        .collect(Collectors.toSet());
  }

  /** The base that declares the member may stand in an {@code Omit} or a {@code Pick}. */
  private @Nullable Askable inherited(SlotsBehind.MemberOf member) {
    for (Type base : member.owner().bases()) {
      Type whole =
          base instanceof Type.Named it
                  && (Kinds.isGlobal(it, "Omit") || Kinds.isGlobal(it, "Pick"))
              ? it.arguments().get(0)
              : base;
      if (whole instanceof Type.Named it && facts.algebra().property(base, member.name()) != null) {
        return slotOf(new SlotsBehind.MemberOf(it.declaration(), member.name())).orElse(null);
      }
    }
    return null;
  }

  /** A decision about a type that is renamed goes by either name. */
  private static boolean isDecided(String symbol, List<Ruling> decisions) {
    Set<String> symbols = new HashSet<>(Set.of(symbol));
    for (Ruling it : decisions) {
      if (it.action() == Ruling.Action.RENAME && symbol.startsWith(it.value() + ".")) {
        symbols.add(it.symbol() + symbol.substring(it.value().length()));
      }
    }
    return decisions.stream()
        .anyMatch(it -> it.action() == Ruling.Action.TYPE && symbols.contains(it.symbol()));
  }

  /** The home is the file that will declare the slot, if that may not be the node's. */
  private @Nullable Askable askable(
      String symbol, Node node, Type type, Object likeness, @Nullable Path home) {
    Unit unit = facts.program().holds(node) ? facts.program().unitOf(node) : null;
    if (unit == null
        || !unit.isMigrated()
        || type == Type.Primitive.NEVER
        || Kinds.mentionsVariable(type)
        || isAnswered.test(unit.path(), symbol)
        || isDecided(symbol, unit.file().steering().decisions())) {
      return null;
    }
    Place place = originals.placeOf(nameOf(node));
    return new Askable(
        new Question.Asked(symbol, place, home != null ? home : unit.file().target()),
        node,
        type,
        likeness);
  }

  static Node nameOf(Node holder) {
    if (holder.kind().isFunction()) {
      return EditRemarks.nameOf(holder);
    }
    Node name = holder.find(holder.is(Kind.FIELD) ? Role.KEY : Role.TARGET);
    return Objects.requireNonNullElse(name, holder);
  }

  private Question question(Group group) {
    List<Askable> slots =
        group.slots.entrySet().stream()
            .sorted(Map.Entry.<Askable, Double>comparingByValue().reversed())
            .map(Map.Entry::getKey)
            .toList();
    Askable first = slots.get(0);
    Set<Doubt> doubts = group.doubts.keySet();
    Type type = asTscSeesIt(first, doubts);
    Node subject = first.node().kind().isFunction() ? first.node() : nameOf(first.node());
    return new Question(
        slots.stream().map(Askable::asked).toList(),
        spelling.spell(type),
        Guesses.isGuessed(first.node(), facts.solution()),
        count(doubts, Doubt.Sort.CAST),
        count(doubts, Doubt.Sort.ANY),
        count(doubts, Doubt.Sort.ASSUMED),
        type == Type.Primitive.BOOLEAN && first.node().kind().isFunction()
            ? predicates(first.node(), doubts)
            : candidates(type, group),
        doubts.stream()
            .map(
                it ->
                    originals.placeOf(it.sort() == Doubt.Sort.ANY ? nameOf(it.node()) : it.node()))
            .toList(),
        Reasons.causes(subject, stages.solution(), originals));
  }

  /** A result that has no annotation keeps the {@code undefined} that its callers assert away. */
  private Type asTscSeesIt(Askable slot, Set<Doubt> doubts) {
    if (!slot.node().kind().isFunction() || statedOn(slot.node()) != null) {
      return slot.type();
    }
    return doubts.stream()
        .filter(Doubt::isNonNull)
        .map(it -> facts.solution().typeAt(it.node()))
        .filter(it -> Kinds.present(it).equals(slot.type()))
        .findFirst()
        .orElse(slot.type());
  }

  private static int count(Set<Doubt> doubts, Doubt.Sort sort) {
    return (int) doubts.stream().filter(it -> it.sort() == sort).count();
  }

  /** What a test would have to promise, for the values that pass it to need no assertion. */
  private List<String> predicates(Node function, Set<Doubt> doubts) {
    Set<String> found = new LinkedHashSet<>();
    for (Doubt doubt : doubts) {
      PassedTests.Test test = tests.get(doubt);
      if (test != null
          && test.function().equals(function)
          && SlotNames.bare(doubt.node()).is(Kind.IDENTIFIER)) {
        String name = test.parameter().child(Role.TARGET).text();
        Type asserted = doubt.asserted();
        Type taken = facts.parameterOf(test.parameter()).type();
        found.add(
            name + " is " + spelling.spell(asserted != null ? asserted : Kinds.present(taken)));
      }
    }
    return found.stream().filter(QuestionFinder::isWhole).limit(MOST_CANDIDATES).toList();
  }

  private static boolean isWhole(String type) {
    return type.length() <= LONGEST_CANDIDATE && !type.contains("…");
  }

  /** What the casts of the slot's own value assert, by how often, and then its alternatives. */
  private List<String> candidates(Type type, Group group) {
    Map<Type, Integer> votes = new LinkedHashMap<>();
    for (Doubt doubt : group.doubts.keySet()) {
      Type seen = facts.solution().typeAt(doubt.node());
      Type asserted = doubt.isNonNull() ? Kinds.present(seen) : doubt.asserted();
      if (asserted != null && group.doubts.getOrDefault(doubt, 0.0) == 1) {
        // The search also gets to a slot from its elements, and from what its methods return.
        Node value = SlotNames.bare(doubt.node());
        Type whole = facts.algebra().unfold(Kinds.present(type));
        if (whole instanceof Type.ArrayOf list
            && (value.is(Kind.INDEX) || isValueOf(list.element(), seen))) {
          if (!value.is(Kind.INDEX) || !SlotNames.bare(value.child(Role.OBJECT)).is(Kind.INDEX)) {
            votes.merge(Types.array(asserted), 1, Integer::sum);
          }
        } else if (doubt.isNonNull()) {
          votes.merge(Kinds.present(type), 1, Integer::sum);
        } else if (!value.is(Kind.INDEX) && (Kinds.saysNothing(type) || isValueOf(type, seen))) {
          votes.merge(asserted, 1, Integer::sum);
        }
      }
    }
    if (facts.algebra().unfold(type) instanceof Type.ArrayOf list) {
      narrowings(list.element())
          .forEach(it -> votes.putIfAbsent(new Type.ArrayOf(it, list.readonly()), 0));
    }
    narrowings(type).forEach(it -> votes.putIfAbsent(it, 0));
    if (group.slots.keySet().stream().anyMatch(seenAbsent::contains)) {
      // To leave that out would only move the assertion to where it is false.
      votes
          .keySet()
          .removeIf(it -> Kinds.present(it).equals(it) && !Kinds.present(type).equals(type));
    }
    return votes.entrySet().stream()
        .sorted(Map.Entry.<Type, Integer>comparingByValue().reversed())
        .map(Map.Entry::getKey)
        .filter(it -> !it.equals(type) && it != Type.Primitive.NEVER && it != Type.Primitive.ANY)
        .map(spelling::spell)
        .filter(QuestionFinder::isWhole)
        .distinct()
        .limit(MOST_CANDIDATES)
        .toList();
  }

  private boolean isValueOf(Type slot, Type value) {
    return Kinds.saysNothing(value)
        ? Kinds.saysNothing(slot)
        : !Kinds.saysNothing(slot) && facts.algebra().isAssignable(Kinds.present(value), slot);
  }

  /** The type without what is absent, and then each of its alternatives. */
  private static List<Type> narrowings(Type type) {
    Type present = Kinds.present(type);
    return Stream.concat(Stream.of(present), Types.alternatives(present).stream())
        .filter(it -> !it.equals(type) && it != Type.Primitive.NEVER)
        .toList();
  }
}
