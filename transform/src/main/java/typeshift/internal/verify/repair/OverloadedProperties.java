package typeshift.internal.verify.repair;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Targets;
import typeshift.internal.edit.Edits;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.plan.choice.Slot;
import typeshift.internal.plan.view.Expandos;
import typeshift.internal.plan.view.Facts;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Type;

/**
 * Lets a function gain its overloaded properties as they are written, and casts it once, where it
 * is handed on. No function expression can have the overloads of a getter that is also a setter.
 *
 * <pre>
 * chart.width = function (x) { return arguments.length ? (width = x, chart) : width; };
 * return chart as Chart;
 * </pre>
 */
record OverloadedProperties(Scene scene, Facts facts) {
  List<Trial> find() {
    Map<Symbol, List<Node>> byOwner = new LinkedHashMap<>();
    for (Choice choice : scene.choices().all()) {
      if (choice instanceof Choice.Cast cast && !cast.chain().isEmpty()) {
        Symbol owner = ownerOf(cast.node());
        if (owner != null) {
          byOwner.computeIfAbsent(owner, unused -> new ArrayList<>()).add(cast.node());
        }
      }
    }
    List<Trial> trials = new ArrayList<>();
    byOwner.forEach(
        (owner, accessors) -> Optional.ofNullable(trial(owner, accessors)).ifPresent(trials::add));
    return trials;
  }

  /** The inner function whose property the overloaded function expression declares. */
  private @Nullable Symbol ownerOf(Node value) {
    Node assignment = value.parent();
    if (!SyntaxQuestions.isFunctionValue(value)
        || !assignment.is(Kind.ASSIGNMENT)
        || scene.solution().overloadsOf(value).isEmpty()
        || !Expandos.declares(assignment.child(Role.TARGET), facts)) {
      return null;
    }
    Symbol owner = facts.symbolOf(assignment.child(Role.TARGET).child(Role.OBJECT));
    // An export would hand a function at the top on without a name to cast.
    return owner == null || owner.owner().is(Kind.PROGRAM) ? null : owner;
  }

  private @Nullable Trial trial(Symbol owner, List<Node> accessors) {
    Set<String> overloaded = new HashSet<>();
    accessors.forEach(it -> overloaded.add(it.parent().child(Role.TARGET).text()));
    Set<Node> results = new LinkedHashSet<>();
    accessors.stream()
        .flatMap(it -> SyntaxQuestions.returnedBy(it).stream())
        .forEach(it -> results.addAll(SyntaxQuestions.outcomes(it)));
    List<Node> exits =
        owner.references().stream()
            .filter(it -> !results.contains(it) && needsOverloads(it, overloaded))
            .toList();
    Type whole = scene.solution().typeOf(owner);
    if (!(whole instanceof Type.Named)
        || exits.size() >= accessors.size()
        || !exits.stream().allMatch(Edits::canCast)) {
      return null;
    }
    List<Choice> changes = new ArrayList<>();
    for (Node accessor : accessors) {
      changes.add(new Choice.Cast(accessor, List.of()));
      changes.add(new Choice.Annotate(Slot.result(accessor), null));
    }
    // Such a cast only made the value suit the result that is no longer written.
    results.stream()
        .filter(it -> scene.written(Slot.cast(it)) != null && !SyntaxQuestions.isFresh(it))
        .forEach(it -> changes.add(new Choice.Cast(it, List.of())));
    exits.forEach(it -> changes.add(new Choice.Cast(it, List.of(whole))));
    return new Trial(
        changes, Stream.concat(accessors.stream(), owner.references().stream()).toList());
  }

  private static boolean needsOverloads(Node use, Set<String> overloaded) {
    Node user = use.parent();
    return user.is(Kind.MEMBER)
        ? overloaded.contains(user.text()) && !Targets.isAssigned(user)
        : use.role() != Role.CALLEE;
  }
}
