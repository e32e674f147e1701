package typeshift.internal.decide;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Targets;
import typeshift.internal.bind.Unit;
import typeshift.internal.library.DecidedTypes;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.plan.choice.Slot;
import typeshift.internal.plan.draft.Draft;
import typeshift.internal.plan.naming.Catalogue;
import typeshift.internal.plan.rules.ExplicitConversions;
import typeshift.internal.plan.view.Facts;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.plan.view.TscView;
import typeshift.internal.solution.Solution;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.syntax.SourceFile;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Members;
import typeshift.internal.types.Parameter;
import typeshift.internal.types.Parts;
import typeshift.internal.types.Property;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/**
 * Carries decisions that need the names of invented types to what derives from them. Inference has
 * run before there were such names. It runs again with the decided types, and the plan takes over
 * what comes out differently.
 */
final class Spreading {
  /** A deeper type needs aliases to be read, and all names are given by now. */
  private static final int DEEPEST = 5;

  private final Facts first;
  private final Facts second;
  private final Counterparts counterparts;
  private final boolean decidesUnknown;

  /** The new types of the expressions that have changed. */
  private final Map<Node, Type> values = new HashMap<>();

  /** The new types of the places that expressions go to. */
  private final Map<Node, Type> places = new HashMap<>();

  private Spreading(Facts first, Facts second, Catalogue catalogue, Collection<Type> decided) {
    this.first = first;
    this.second = second;
    counterparts = new Counterparts(first, catalogue, decided);
    decidesUnknown = decided.stream().anyMatch(Spreading::mentionsUnknown);
    for (Unit unit : first.program().units()) {
      if (unit.isMigrated()) {
        unit.syntax().nodes().forEach(this::compare);
      }
    }
  }

  /**
   * Solves again. Null if the decisions tell inference nothing new.
   *
   * @param slots the decided types, by their holders
   * @param members the decided members of declarations
   */
  static @Nullable Spreading of(
      Facts facts,
      Catalogue catalogue,
      Map<Node, Type> slots,
      Map<SlotsBehind.MemberOf, Property> members,
      Function<Map<Node, Type>, Facts> solver) {
    Map<Node, Type> stated = new LinkedHashMap<>(slots);
    DecidedTypes decided = facts.library().decided();
    stated.entrySet().removeIf(it -> it.getValue().equals(decided.of(it.getKey())));
    stated.putAll(readsOf(members, facts, catalogue));
    return stated.isEmpty()
        ? null
        : new Spreading(facts, solver.apply(stated), catalogue, stated.values());
  }

  /** An invented type has no place in the code, so its members are stated where they are read. */
  private static Map<Node, Type> readsOf(
      Map<SlotsBehind.MemberOf, Property> members, Facts facts, Catalogue catalogue) {
    Set<String> names =
        members.keySet().stream().map(SlotsBehind.MemberOf::name).collect(Collectors.toSet());
    Map<Node, Type> reads = new LinkedHashMap<>();
    for (Unit unit : names.isEmpty() ? List.<Unit>of() : facts.program().units()) {
      for (Node node : unit.syntax().nodes()) {
        boolean isUnpacked = node.is(Kind.PROPERTY) && node.parent().is(Kind.OBJECT_PATTERN);
        String name = (isUnpacked ? node.child(Role.KEY) : node).text();
        if ((isUnpacked || node.is(Kind.MEMBER))
            && names.contains(name)
            && (isUnpacked || !Targets.isAssigned(node))) {
          Type object =
              facts.solution().typeAt(isUnpacked ? node.parent() : node.child(Role.OBJECT));
          Property member =
              Kinds.present(object) instanceof Type.Named it
                  ? members.get(
                      new SlotsBehind.MemberOf(catalogue.leaderOf(it.declaration()), name))
                  : null;
          if (member != null && member.type() != Type.Primitive.ANY) {
            reads.put(node, member.optional() ? Kinds.orUndefined(member.type()) : member.type());
          }
        }
      }
    }
    return reads;
  }

  private static boolean mentionsUnknown(Type type) {
    return Kinds.mentions(type, Type.Primitive.UNKNOWN::equals);
  }

  private void compare(Node node) {
    Declaration before = first.solution().classOf(node);
    Declaration after = second.solution().classOf(node);
    if (before != null && after != null) {
      counterparts.pair(before, after);
    }
    Type value = change(first.solution().typeAt(node), second.solution().typeAt(node));
    Type place = change(first.solution().expectedAt(node), second.solution().expectedAt(node));
    if (value != null) {
      values.put(node, value);
    }
    if (place != null) {
      places.put(node, place);
    }
  }

  /** A decided slot passes on none of its values, so others may lose theirs. That is no change. */
  private @Nullable Type change(@Nullable Type before, @Nullable Type after) {
    Type now = before == null || after == null ? null : counterparts.change(before, after);
    if (before == null || now == null || depthOf(now) > DEEPEST) {
      return null;
    }
    Predicate<Type> isVague =
        it ->
            it == Type.Primitive.ANY
                || it == Type.Primitive.NEVER
                || it == Type.Primitive.OBJECT
                || (it == Type.Primitive.UNKNOWN && !decidesUnknown);
    return Kinds.mentions(now, it -> isVague.test(it) && !Kinds.mentions(before, it::equals))
        ? null
        : now;
  }

  private static int depthOf(Type type) {
    return 1 + Parts.of(type).stream().mapToInt(Spreading::depthOf).max().orElse(0);
  }

  /** The first solution with the new types of its expressions, which repairs go by. */
  Solution solution() {
    return first.solution().retyped(values, places);
  }

  /** The conversions that the values with new types need. */
  List<Choice> conversions() {
    Set<SourceFile> changed = values.keySet().stream().map(Node::file).collect(Collectors.toSet());
    Facts retyped = new Facts(first.program(), first.library(), solution());
    TscView view = new TscView(retyped);
    List<Choice> found = new ArrayList<>();
    for (Unit unit : second.program().units()) {
      if (changed.contains(unit.syntax())) {
        Draft draft = new Draft(unit, retyped, view);
        new ExplicitConversions().apply(draft);
        draft.choices().stream().filter(it -> values.containsKey(it.node())).forEach(found::add);
      }
    }
    return found;
  }

  /** The choice as it is under the decisions; null if it was made for a type that has gone. */
  @Nullable Choice revised(Choice choice) {
    Node node = choice.node();
    if (node == null) {
      return choice;
    } else if (choice instanceof Choice.Annotate it && it.type() != null) {
      return new Choice.Annotate(it.slot(), revised(it.slot(), it.type()));
    } else if (choice instanceof Choice.OptionalParameter) {
      return isNoLongerOptional(node) ? null : choice;
    } else if (choice instanceof Choice.TypeParameters && node.kind().isFunction()) {
      return isGeneric(node, first) && !isGeneric(node, second) ? null : choice;
    } else if (choice instanceof Choice.Cast it && takesItsTypeFromCast(it)) {
      return new Choice.Cast(node, List.of(values.getOrDefault(node, it.chain().get(0))));
    }
    boolean isForValue =
        choice instanceof Choice.NonNull
            || choice instanceof Choice.Cast
            || (choice instanceof Choice.Alias alias && alias.asserts());
    boolean isStale =
        choice instanceof Choice.Conversion it
            ? values.containsKey(node) && it.changesNothingOf(values.get(node))
            : isForValue && (values.containsKey(node) || places.containsKey(node));
    return isStale ? null : choice;
  }

  private boolean takesItsTypeFromCast(Choice.Cast cast) {
    return cast.chain().size() == 1
        && cast.chain().get(0).equals(first.solution().typeAt(cast.node()))
        && (SyntaxQuestions.isEmptyLiteral(cast.node())
            || second.solution().isAssumed(cast.node()));
  }

  private static boolean isGeneric(Node function, Facts facts) {
    return !facts.solution().signatureOf(function).typeParameters().isEmpty();
  }

  private boolean isNoLongerOptional(Node parameter) {
    return first.parameterOf(parameter).optional() && !second.parameterOf(parameter).optional();
  }

  private Type revised(Slot slot, Type chosen) {
    Type before = typeOf(slot, first);
    Type now = change(before, typeOf(slot, second));
    return before == null || now == null || chosen instanceof Type.Guard
        ? chosen
        : carried(chosen, before, now);
  }

  /** A rule or a repair may have added to the inferred type, or taken from it. That stays. */
  private Type carried(Type chosen, Type before, Type now) {
    List<Type> written = Types.alternatives(counterparts.plain(chosen));
    List<Type> old = Types.alternatives(counterparts.plain(before));
    Type rest = Types.filter(now, it -> !old.contains(it) || written.contains(it));
    if (written.stream().noneMatch(old::contains) || rest == Type.Primitive.NEVER) {
      return now;
    }
    return Types.union(rest, Types.filter(counterparts.plain(chosen), it -> !old.contains(it)));
  }

  private static @Nullable Type typeOf(Slot slot, Facts facts) {
    Node node = slot.node();
    Solution solution = facts.solution();
    if (slot.part() == Slot.Part.RESULT) {
      return solution.signatureOf(node).result();
    } else if (slot.part() == Slot.Part.TYPE_ARGUMENTS) {
      return node.is(Kind.NEW) && solution.typeAt(node) instanceof Type.Named made
          ? Kinds.tuple(Kinds.shownArguments(made))
          : null;
    } else if (slot.part() != Slot.Part.VALUE) {
      return null;
    }
    return switch (node.kind()) {
      case PARAMETER -> {
        Parameter it = facts.parameterOf(node);
        yield it.optional() && node.find(Role.VALUE) == null
            ? Kinds.orUndefined(it.type())
            : it.type();
      }
      case DECLARATOR -> {
        Symbol symbol = facts.symbolOf(node.child(Role.TARGET));
        yield symbol == null ? solution.typeAt(node.child(Role.TARGET)) : solution.typeOf(symbol);
      }
      case FIELD -> solution.typeOfField(node);
      default -> null;
    };
  }

  /**
   * The members of shapes and classes that get other values now. Twins share one declaration, which
   * must admit the values of each.
   *
   * @param written the members of a declaration as they would be written
   */
  Map<SlotsBehind.MemberOf, Property> members(
      Catalogue catalogue, Function<Declaration, List<Property>> written) {
    record Versions(Type before, Type now, boolean isChanged) {
      Versions and(Versions other) {
        return new Versions(
            Types.union(before, other.before),
            Types.union(now, other.now),
            isChanged || other.isChanged);
      }
    }
    Map<SlotsBehind.MemberOf, Versions> all = new LinkedHashMap<>();
    for (Counterparts.Pair pair = counterparts.nextPair();
        pair != null;
        pair = counterparts.nextPair()) {
      Members after = Kinds.membersOf(pair.second().body());
      for (Property old : Kinds.membersOf(pair.first().body()).properties()) {
        Property same = after.named(old.name());
        Type now = same == null ? null : change(old.type(), same.type());
        all.merge(
            new SlotsBehind.MemberOf(catalogue.leaderOf(pair.first()), old.name()),
            new Versions(old.type(), now == null ? old.type() : now, now != null),
            Versions::and);
      }
    }
    Map<SlotsBehind.MemberOf, Property> changed = new LinkedHashMap<>();
    all.forEach(
        (member, it) -> {
          for (Property old :
              it.isChanged() ? written.apply(member.owner()) : List.<Property>of()) {
            if (old.name().equals(member.name())) {
              Type type = carried(old.type(), it.before(), it.now());
              changed.put(member, Decider.changed(old, type, old.optional()));
            }
          }
        });
    return changed;
  }
}
