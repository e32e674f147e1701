package typeshift.internal.verify.repair;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Targets;
import typeshift.internal.edit.Edits;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.types.Property;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/**
 * Requires of a member's value the properties that most of its uses assert and none asks about. The
 * value is then cast once, where it goes in.
 *
 * <pre>this.circle = circle as CircleWithXY;   // for `link.circle.x!` and `link.circle.y!`</pre>
 */
record RefinedMembers(Scene scene, Claims claims, Conduits conduits) {
  /** A type that lists properties takes longer to read than a few {@code !}. */
  private static final int GAIN = 4;

  List<Trial> find() {
    Map<Conduit, List<Claim>> byMember = new LinkedHashMap<>();
    for (Claim claim : claims.all()) {
      Node read = readOf(claim);
      Conduit member = read.is(Kind.MEMBER) ? conduits.readBy(read) : null;
      if (member != null && !demandOf(claim).isEmpty()) {
        byMember.computeIfAbsent(member, unused -> new ArrayList<>()).add(claim);
      }
    }
    List<Trial> trials = new ArrayList<>();
    byMember.forEach(
        (member, group) -> Optional.ofNullable(trial(member, group)).ifPresent(trials::add));
    return trials;
  }

  /** The expression of whose properties the assertion speaks. */
  private static Node readOf(Claim claim) {
    return claim.isCast() ? claim.node() : Refinement.useOf(claim);
  }

  /** The names of the properties that are asserted to be there. */
  private static List<String> demandOf(Claim claim) {
    if (!claim.isCast()) {
      return claim.node().is(Kind.MEMBER) ? List.of(claim.node().text()) : List.of();
    }
    return claim.type() instanceof Type.Intersection all
        ? all.members().stream()
            .filter(Casts::listsProperties)
            .flatMap(it -> Kinds.membersOf(it).properties().stream())
            .map(Property::name)
            .toList()
        : List.of();
  }

  private @Nullable Trial trial(Conduit member, List<Claim> group) {
    Type held = member.holder().type();
    Set<String> names = new HashSet<>();
    group.forEach(it -> names.addAll(demandOf(it)));
    if (!(held instanceof Type.Named)
        || member.isOpen()
        || group.size() < member.values().size() + GAIN
        || group.size() * 2 < member.reads().size()
        || member.reads().stream().anyMatch(it -> doubts(it.parent(), names))
        || !member.values().stream().allMatch(this::mayHaveMore)) {
      return null;
    }
    List<Property> required =
        scene.algebra().members(held).properties().stream()
            .filter(it -> names.contains(it.name()))
            .map(it -> Property.of(it.name(), scene.present(it.type())))
            .toList();
    if (required.size() < names.size()) {
      return null;
    }
    Type refined = Casts.both(held, Types.object(required));
    List<Choice> changes = new ArrayList<>(member.holder().as(refined).repairs());
    member.values().forEach(it -> changes.add(new Choice.Cast(it, List.of(refined))));
    return Trial.replacing(
        group, changes, Stream.concat(member.reads().stream(), member.values().stream()).toList());
  }

  /** Code that tests a property, or fills it in, knows that it may be missing. */
  private static boolean doubts(Node access, Set<String> names) {
    return access.is(Kind.MEMBER)
        && names.contains(access.text())
        && (Expressions.isTestedForPresence(access) || Targets.isAssigned(access));
  }

  /** A literal shows all that it has. */
  private boolean mayHaveMore(Node value) {
    return Edits.canCast(value)
        && SyntaxQuestions.outcomes(value).stream()
            .noneMatch(
                it ->
                    SyntaxQuestions.isNothing(it)
                        || SyntaxQuestions.isFresh(it)
                        || it.is(Kind.NEW));
  }
}
