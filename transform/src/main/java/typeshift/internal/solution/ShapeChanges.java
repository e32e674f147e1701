package typeshift.internal.solution;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typeshift.internal.ir.Op;
import typeshift.internal.message.Message;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.SourceFile;

/**
 * How the program's objects change shape.
 *
 * @param effects what functions do to the shapes of their arguments, in the order of the code
 * @param mergerCalls the calls of mergers, those that they make of themselves too
 * @param mentions for each file, in source order
 * @param reshaped the expressions whose types follow from a change, and not from a declaration
 * @param neverChanged the parameters that neither their function nor its callees change
 * @param mutations a finding for each function that changes the shape of an argument, for those who
 *     forbid that
 */
public record ShapeChanges(
    List<Effect> effects,
    List<Merger> mergers,
    Map<Node, Merger> mergerCalls,
    List<Selector> selectors,
    List<Patch> patches,
    List<StateClass> stateClasses,
    List<Reshaping> reshapings,
    List<LaterName> laterNames,
    Map<SourceFile, List<Mention>> mentions,
    Set<Node> reshaped,
    Set<Node> neverChanged,
    List<Message> mutations) {

  public List<Mention> mentions(SourceFile file) {
    return mentions.getOrDefault(file, List.of());
  }

  public boolean isReshaped(Node expression) {
    return reshaped.contains(expression) || mergerCalls.containsKey(expression);
  }

  public boolean isNeverChanged(Node parameter) {
    return neverChanged.contains(parameter);
  }

  /** The operations that stand for types in all of this. */
  public Set<Op> typedOperations() {
    Set<Op> found = new LinkedHashSet<>();
    for (Effect effect : effects) {
      collect(effect.need(), found);
      collect(effect.after(), found);
      collect(effect.whenTrue(), found);
    }
    patches.forEach(patch -> found.add(patch.base()));
    stateClasses.forEach(it -> found.addAll(it.states().values()));
    for (Reshaping step : reshapings) {
      found.add(step.object());
      collect(step.before(), found);
      collect(step.after(), found);
    }
    for (Mention mention : mentions.values().stream().flatMap(List::stream).toList()) {
      found.addAll(
          List.of(
              mention.value(), mention.value().origin(), mention.root(), mention.root().origin()));
      collect(mention.delta(), found);
    }
    return found;
  }

  private static void collect(@Nullable Need need, Set<Op> found) {
    if (need != null) {
      Optional.ofNullable(need.value()).ifPresent(found::add);
      need.inside().values().forEach(inner -> collect(inner, found));
    }
  }

  private static void collect(@Nullable Delta delta, Set<Op> found) {
    for (Change change : delta == null ? List.<Change>of() : delta.changes().values()) {
      Optional.ofNullable(change.value()).ifPresent(found::add);
      Optional.ofNullable(change.old()).ifPresent(found::add);
      collect(change.inside(), found);
    }
  }
}
