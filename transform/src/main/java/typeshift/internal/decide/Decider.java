package typeshift.internal.decide;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import typeshift.internal.dts.Declarations;
import typeshift.internal.library.DecidedTypes;
import typeshift.internal.message.Message;
import typeshift.internal.plan.Plan;
import typeshift.internal.plan.Planner;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.plan.choice.Choices;
import typeshift.internal.plan.choice.Slot;
import typeshift.internal.plan.naming.Bodies;
import typeshift.internal.plan.naming.Catalogue;
import typeshift.internal.plan.view.Facts;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.Ruling;
import typeshift.internal.solution.Solution;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.InferredDeclaration;
import typeshift.internal.types.Members;
import typeshift.internal.types.Property;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;
import typeshift.internal.verify.Verdict;
import typeshift.internal.verify.Verifier;
import typeshift.internal.verify.Workbench;

/** Carries out the decisions once the invented types have their names. */
public final class Decider {
  /** Fewer new casts than this are the ordinary price of a type that the code does not prove. */
  private static final int CLASH = 3;

  private record Trial(Verdict verdict, List<Message> messages) {}

  private final Facts facts;
  private final Catalogue catalogue;
  private final Choices choices;
  private final Map<String, Declaration> named;
  private final Map<Object, Choice> pinned = new LinkedHashMap<>();

  /** The slots and members whose planned assertions were for another type. */
  private final Set<Object> retyped = new HashSet<>();

  /** What inference could not know when it first ran. */
  private final Map<Node, Type> decidedSlots = new LinkedHashMap<>();

  private final Map<SlotsBehind.MemberOf, Property> decidedMembers = new LinkedHashMap<>();

  private final Set<Node> required = new HashSet<>();
  private final Set<Declaration> decidedOwners = new HashSet<>();

  private Decider(
      Facts facts, Catalogue catalogue, Map<String, Declaration> named, Choices choices) {
    this.facts = facts;
    this.catalogue = catalogue;
    this.named = new HashMap<>(named);
    this.choices = choices;
  }

  /**
   * The verdict on a plan that obeys. Types have their names only once the repairs are done, so
   * decisions that use such a name are carried out then, and the result is verified again.
   *
   * @param verifiers makes one for what the planner now plans, which goes by the solution and
   *     reports to the consumer
   * @param solver runs inference again, with more decided types
   * @param workbench null if tsc is not to be asked
   */
  public static Verdict verify(
      Planner planner,
      Facts facts,
      BiFunction<Solution, Consumer<Message>, Verifier> verifiers,
      Function<Map<Node, Type>, Facts> solver,
      @Nullable Workbench workbench,
      Consumer<Message> report) {
    List<SlotDecisions.Placed> all = SlotDecisions.in(facts.program());
    if (all.isEmpty() || needsNoNames(planner, facts, all)) {
      return finish(verifiers.apply(facts.solution(), report), workbench);
    }
    Verifier naming = verifiers.apply(facts.solution(), unused -> {});
    Verdict first = workbench == null ? naming.unverified() : naming.repaired(workbench);
    planner.keepNames();
    // The two differ if tsc refused the final names. The plan goes on with those all the same.
    Map<String, Declaration> names = planner.catalogue().named();
    names.putAll(first.plan().names());
    Decider decider = new Decider(facts, planner.catalogue(), names, first.plan().choices());
    decider.apply(all).forEach(report);
    Spreading spreading =
        Spreading.of(
            facts, planner.catalogue(), decider.decidedSlots, decider.decidedMembers, solver);
    Function<@Nullable Spreading, Trial> trying =
        it -> {
          decider.overrule(planner, it);
          List<Message> messages = new ArrayList<>();
          Verifier verifier =
              verifiers.apply(it == null ? facts.solution() : it.solution(), messages::add);
          return new Trial(finish(verifier.after(naming), workbench), messages);
        };
    Trial best = trying.apply(spreading);
    // Inference may have gone astray with the new types. They then hold only where they are
    // decided.
    if (spreading != null
        && hatchesOf(best.verdict()) >= hatchesOf(first) + CLASH
        && facts.program().project().isWorthTwoTrials()) {
      Trial narrow = trying.apply(null);
      best = hatchesOf(narrow.verdict()) < hatchesOf(best.verdict()) ? narrow : best;
    }
    best.messages().forEach(report);
    return best.verdict().after(first);
  }

  private static int hatchesOf(Verdict verdict) {
    Plan.Counts counts = verdict.plan().counts();
    return counts.casts() + counts.anys() + verdict.suppressions() + verdict.errorsLeft();
  }

  private static Verdict finish(Verifier verifier, @Nullable Workbench workbench) {
    return workbench == null ? verifier.unverified() : verifier.verified(workbench);
  }

  /** Carries out what can be before any type has a name. True if that is all. */
  private static boolean needsNoNames(
      Planner planner, Facts facts, List<SlotDecisions.Placed> all) {
    Decider decider = new Decider(facts, planner.catalogue(), Map.of(), planner.chosen());
    boolean isAll = decider.apply(all).isEmpty();
    decider.overrule(planner, null);
    return isAll;
  }

  private void overrule(Planner planner, @Nullable Spreading spreading) {
    pinTakers();
    SlotsBehind behind = new SlotsBehind(facts, choices);
    List<Choice> start = new ArrayList<>();
    for (Choice choice : choices.all()) {
      Choice now = spreading == null ? choice : spreading.revised(choice);
      if (now != null && keeps(now, behind)) {
        start.add(now);
      }
    }
    if (spreading != null) {
      start.addAll(spreading.conversions());
      start.addAll(derivedMembers(spreading.members(catalogue, this::propertiesOf)));
    }
    planner.overrule(Choices.NONE.with(start), List.copyOf(pinned.values()));
  }

  /** An interface goes on extending another only while both have the same types. */
  private List<Choice> derivedMembers(Map<SlotsBehind.MemberOf, Property> changed) {
    changed.keySet().removeAll(retyped);
    List<Choice> derived = new ArrayList<>();
    changed.forEach(
        (member, property) -> {
          derived.add(new Choice.Member(member.owner(), property, false));
          for (Declaration heir : catalogue.inheritorsOf(member.owner(), member.name()).keySet()) {
            Property theirs = changed.get(new SlotsBehind.MemberOf(heir, member.name()));
            if (theirs == null || !theirs.type().equals(property.type())) {
              catalogue.setApart(heir);
            }
          }
          Declaration base = catalogue.baseThatGives(member.owner(), member.name());
          if (base != null && !changed.containsKey(new SlotsBehind.MemberOf(base, member.name()))) {
            catalogue.setApart(member.owner());
          }
        });
    return derived;
  }

  /** Makes declaration files obey. Their slots have their types from inference. */
  public static void steer(Declarations declarations, Facts facts, Consumer<Message> report) {
    List<SlotDecisions.Placed> all = SlotDecisions.in(facts.program());
    if (!all.isEmpty()) {
      // Most of a migration's types are private, and are rightly missing here.
      declarations.bare();
      Catalogue catalogue = declarations.catalogue();
      new Decider(facts, catalogue, catalogue.named(), Choices.NONE).apply(all);
      all.stream()
          .filter(it -> it.holder() == null && it.ruling().symbol().matches(".*[(/].*"))
          .forEach(it -> report.accept(notice(it, missing(it), facts)));
    }
  }

  /** A repair would narrow a parameter of a decided type, and so take the decision back there. */
  private void pinTakers() {
    for (Choice choice : decidedOwners.isEmpty() ? List.<Choice>of() : choices.all()) {
      if (choice instanceof Choice.Annotate it
          && it.node().is(Kind.PARAMETER)
          && it.type() instanceof Type.Named taken
          && decidedOwners.contains(catalogue.leaderOf(taken.declaration()))) {
        pinned.putIfAbsent(it.key(), it);
      }
    }
  }

  private boolean keeps(Choice choice, SlotsBehind behind) {
    Node node = choice.node();
    if (choice instanceof Choice.OptionalParameter) {
      return !required.contains(node);
    }
    boolean isNonNull =
        choice instanceof Choice.NonNull
            || (choice instanceof Choice.Alias alias && alias.chain().isEmpty() && alias.asserts());
    return !(isNonNull || choice instanceof Choice.Cast)
        || node == null
        || behind.of(node, isNonNull).entrySet().stream()
            .noneMatch(it -> it.getValue() == 1 && retyped.contains(it.getKey()));
  }

  /** Names go first, so that the other decisions can use the old name or the new. */
  private List<Message> apply(List<SlotDecisions.Placed> all) {
    List<Message> notices = new ArrayList<>();
    for (Ruling.Action action :
        List.of(
            Ruling.Action.RENAME,
            Ruling.Action.MERGE,
            Ruling.Action.TYPE,
            Ruling.Action.OPTIONAL)) {
      for (SlotDecisions.Placed it : all) {
        String problem = it.ruling().action() == action ? apply(it) : null;
        // Once its file is migrated, the decision has done its work.
        boolean isDone =
            FileNames.isTypeScript(it.unit().path())
                && !it.ruling().file().endsWith(FileNames.name(it.unit().path()));
        if (problem != null && !isDone) {
          notices.add(notice(it, problem, facts));
        }
      }
    }
    return notices;
  }

  private static Message notice(SlotDecisions.Placed it, String cause, Facts facts) {
    return it.ruling().notice(facts.program().project().root(), cause);
  }

  private static String missing(SlotDecisions.Placed it) {
    return it.ruling().file() + " has no `" + it.ruling().symbol() + "`";
  }

  /** Null if the decision applies, and else why it does not. */
  private @Nullable String apply(SlotDecisions.Placed it) {
    Ruling ruling = it.ruling();
    Node holder = it.holder();
    if (holder != null && !holder.is(Kind.ASSIGNMENT)) {
      return ruling.action() == Ruling.Action.TYPE
          ? retype(holder, ruling.value())
          : "only a property can be optional; give `"
              + ruling.symbol()
              + "` a type with `undefined`";
    } else if (holder != null) {
      Declaration owner = classAt(holder);
      return owner == null
          ? "`" + ruling.symbol() + "` belongs to no class"
          : member(owner, holder.child(Role.TARGET).text(), it, holder);
    }
    String[] parts = ruling.symbol().split("\\.", 2);
    Declaration type = named.get(parts[0]);
    boolean isOnType =
        ruling.action() == Ruling.Action.RENAME || ruling.action() == Ruling.Action.MERGE;
    if (type == null || isOnType != (parts.length == 1)) {
      return missing(it);
    } else if (!isOnType) {
      return member(catalogue.leaderOf(type), parts[1], it, Catalogue.originOf(type));
    } else if (!(type.home() instanceof Declaration.Home.Invented)) {
      return "`" + parts[0] + "` has its name from the code";
    }
    return ruling.action() == Ruling.Action.RENAME
        ? rename(type, ruling.value())
        : merge(type, ruling.value());
  }

  private @Nullable String rename(Declaration type, String name) {
    if (!catalogue.rename(type, name)) {
      return "the name `" + name + "` is taken";
    }
    named.put(name, type);
    return null;
  }

  private @Nullable String merge(Declaration type, String otherName) {
    Declaration found = named.get(otherName);
    if (found == null) {
      return "there is no type `" + otherName + "`";
    }
    Declaration other = catalogue.leaderOf(found);
    if (other.equals(type)) {
      return "a type cannot be merged into itself";
    } else if (!isPlainShape(type) || !isPlainShape(other)) {
      return "only interfaces that typeshift made, without bases or type parameters, can be merged";
    }
    catalogue.merge(type, other);
    Map<String, Property> own = new LinkedHashMap<>();
    propertiesOf(type).forEach(it -> own.put(it.name(), it));
    for (Property there : propertiesOf(other)) {
      Property here = own.remove(there.name());
      Type either = here == null ? there.type() : Types.union(there.type(), here.type());
      set(other, changed(there, either, there.optional() || here == null || here.optional()));
    }
    own.values().forEach(it -> set(other, changed(it, it.type(), true)));
    return null;
  }

  /** Whether the type is an interface with nothing but properties. */
  public static boolean isPlainShape(Declaration type) {
    Members members = Kinds.membersOf(type.body());
    return type instanceof InferredDeclaration
        && type.home() instanceof Declaration.Home.Invented
        && type.typeParameters().isEmpty()
        && type.bases().isEmpty()
        && !members.properties().isEmpty()
        && members.calls().isEmpty()
        && members.constructs().isEmpty()
        && members.indexes().isEmpty();
  }

  private @Nullable String retype(Node holder, String text) {
    DecidedTypes.Reading reading = facts.library().decided().read(text, holder, named);
    if (!reading.problems().isEmpty()) {
      return reading.problems().get(0);
    } else if (holder.is(Kind.CONSTRUCTOR) || holder.has(Flag.SETTER)) {
      return "a constructor or a setter has no result";
    }
    Node target = holder.find(Role.TARGET);
    Slot slot =
        holder.kind().isFunction()
            ? Slot.result(holder)
            : target != null && target.is(Kind.THIS)
                ? Slot.thisOf(holder.parent().parent())
                : Slot.value(holder);
    pinned.put(slot, new Choice.Annotate(slot, reading.type()));
    retyped.add(holder);
    decidedSlots.put(holder, reading.type());
    if (!admitsUndefined(reading.type())) {
      required.add(holder);
    }
    return null;
  }

  private static boolean admitsUndefined(Type type) {
    return Kinds.saysNothing(type) || Types.alternatives(type).contains(Type.Primitive.UNDEFINED);
  }

  private @Nullable Declaration classAt(Node assignment) {
    Node owner = assignment.enclosing(it -> facts.solution().classOf(it) != null);
    Type self = facts.solution().typeAt(assignment.child(Role.TARGET).child(Role.OBJECT));
    return self instanceof Type.Named it
        ? it.declaration()
        : owner.is(Kind.CONSTRUCTOR)
            ? facts.solution().classOf(owner.parent().parent())
            : facts.solution().classOf(owner);
  }

  private @Nullable String member(
      Declaration owner, String name, SlotDecisions.Placed it, Node at) {
    Property old =
        propertiesOf(owner).stream()
            .filter(each -> each.name().equals(name))
            .findFirst()
            .orElse(null);
    if (old == null) {
      return missing(it);
    } else if (it.ruling().action() == Ruling.Action.OPTIONAL) {
      boolean isOptional = Boolean.parseBoolean(it.ruling().value());
      set(owner, changed(old, old.optional() ? Kinds.defined(old.type()) : old.type(), isOptional));
      return null;
    }
    DecidedTypes.Reading reading = facts.library().decided().read(it.ruling().value(), at, named);
    if (!reading.problems().isEmpty()) {
      return reading.problems().get(0);
    }
    boolean isOptional = old.optional() && admitsUndefined(reading.type());
    set(
        owner,
        changed(old, isOptional ? Kinds.defined(reading.type()) : reading.type(), isOptional));
    if (it.holder() != null) {
      decidedMembers.remove(new SlotsBehind.MemberOf(owner, name));
      decidedSlots.put(it.holder(), reading.type());
    }
    return null;
  }

  /** As repaired, and as the decisions so far have left them. */
  private List<Property> propertiesOf(Declaration owner) {
    List<Property> repaired = Bodies.instanceSide(owner, choices, facts.algebra()).properties();
    return Choices.NONE.with(pinned.values()).members(owner, false, repaired);
  }

  static Property changed(Property old, Type type, boolean isOptional) {
    boolean isMethod = old.method() && type instanceof Type.Structure;
    return new Property(old.name(), type, isOptional, old.readonly(), isMethod);
  }

  private void set(Declaration owner, Property property) {
    catalogue.setApart(owner);
    setWithHeirs(owner, property);
  }

  private void setWithHeirs(Declaration owner, Property property) {
    catalogue
        .inheritorsOf(owner, property.name())
        .forEach(
            (heir, isPartial) ->
                setWithHeirs(
                    heir, changed(property, property.type(), isPartial || property.optional())));
    Choice choice = new Choice.Member(owner, property, false);
    pinned.put(choice.key(), choice);
    decidedOwners.add(owner);
    retyped.add(new SlotsBehind.MemberOf(owner, property.name()));
    decidedMembers.put(new SlotsBehind.MemberOf(owner, property.name()), property);
    if (owner instanceof InferredDeclaration inferred) {
      Members old = Kinds.membersOf(owner.body());
      List<Property> all =
          Choices.NONE.with(List.of(choice)).members(owner, false, old.properties());
      inferred.define(
          owner.bases(),
          new Type.Structure(new Members(all, old.calls(), old.constructs(), old.indexes())));
      inferred.defineValue(owner.valueType());
    }
  }
}
