package typeshift.internal.verify.repair;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.edit.Edits;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.plan.choice.Slot;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Algebra;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/**
 * Finds the variables and fields whose uses are asserted so often that their type should change.
 */
final class CommonCauses {
  /** A variable that is tested this much more rarely than it is asserted counts as present. */
  private static final int ASSERTIONS_PER_TEST = 5;

  /** A fix that makes the assertions needless. */
  record Cure(Fix fix, List<Choice> assertions) {}

  private final Scene scene;

  private CommonCauses(Scene scene) {
    this.scene = scene;
  }

  static List<Cure> find(Collection<Choice> assertions, Scene scene) {
    Map<Symbol, List<Choice>> byVariable = new LinkedHashMap<>();
    for (Choice assertion : assertions) {
      Node node = Objects.requireNonNull(assertion.node());
      Symbol variable = node.is(Kind.IDENTIFIER) ? scene.program().symbolOf(node) : null;
      if (variable != null) {
        byVariable.computeIfAbsent(variable, unused -> new ArrayList<>()).add(assertion);
      }
    }
    CommonCauses causes = new CommonCauses(scene);
    List<Cure> cures = new ArrayList<>(PresentMembers.find(assertions, scene));
    byVariable.forEach(
        (variable, own) -> Optional.ofNullable(causes.cure(variable, own)).ifPresent(cures::add));
    cures.removeIf(cure -> scene.history().wasTried(cure.fix()));
    return cures;
  }

  private @Nullable Cure cure(Symbol variable, List<Choice> assertions) {
    Holder holder = assertions.size() < 2 ? null : Holder.ofSymbol(variable, scene);
    if (holder == null || variable.declaration().role() != Role.TARGET) {
      return null;
    }
    List<Type> casts = new ArrayList<>();
    for (Choice assertion : assertions) {
      if (assertion instanceof Choice.Cast cast) {
        casts.add(cast.chain().get(cast.chain().size() - 1));
      }
    }
    // A variable that is asked its kind does hold the other kinds, and its type must say so.
    boolean hasOneKind = variable.references().stream().noneMatch(Expressions::isAskedItsKind);
    Type common = hasOneKind && !casts.isEmpty() ? common(casts) : null;
    long tests = variable.references().stream().filter(Expressions::isTestedForPresence).count();
    boolean isPresent = tests * ASSERTIONS_PER_TEST <= assertions.size();
    List<Choice> cured =
        assertions.stream()
            .filter(it -> it instanceof Choice.NonNull ? isPresent : common != null)
            .toList();
    Type type =
        common == null || isPresent
            ? common
            : Types.union(common, Types.filter(holder.type(), Scene::isAbsence));
    Fix fix =
        variable.form() == Symbol.Form.PARAMETER
            ? onParameter(variable, holder, type, cured)
            : onVariable(variable, holder, type, cured.size(), tests > 0);
    return fix == null ? null : new Cure(fix, cured);
  }

  /**
   * The one type that serves all the casts: their own, or one with all the members that they add.
   */
  private @Nullable Type common(Collection<Type> casts) {
    Set<Type> present = new LinkedHashSet<>();
    casts.forEach(type -> present.add(scene.present(type)));
    Set<List<Type>> bases = new HashSet<>();
    for (Type type : present) {
      List<Type> parts = type instanceof Type.Intersection all ? all.members() : List.of(type);
      bases.add(parts.stream().filter(part -> !Casts.listsProperties(part)).toList());
    }
    Type all = present.stream().reduce(Casts::both).orElseThrow();
    return bases.size() == 1 && Scene.isKnown(all) && !Writable.mentionsVariable(all) ? all : null;
  }

  /** Only a use that every call reaches proves that no caller passes something else. */
  private @Nullable Fix onParameter(
      Symbol variable, Holder holder, @Nullable Type cast, List<Choice> uses) {
    Node parameter = variable.declaration().parent();
    boolean isCertain =
        uses.stream()
            .map(use -> Objects.requireNonNull(use.node()))
            .anyMatch(
                use ->
                    use.role() == Role.OBJECT
                        && Expressions.isAlwaysReached(use, variable.owner()));
    if (uses.size() < 3
        || !isCertain
        || variable.isReassigned()
        || scene.written(Slot.value(parameter)) == null
        || scene.isChosen(new Choice.OptionalParameter(parameter))) {
      return null;
    }
    return holder.as(cast != null ? cast : scene.present(holder.type()));
  }

  private @Nullable Fix onVariable(
      Symbol variable, Holder holder, @Nullable Type cast, int uses, boolean isTested) {
    List<Node> values = valuesOf(variable);
    if (values.isEmpty()
        || uses < 2
        || (isTested && values.stream().anyMatch(Expressions::isNothing))) {
      return null;
    }
    boolean isInferred = scene.written(Slot.value(variable.declaration().parent())) == null;
    if (isInferred && !variable.isReassigned() && Edits.canCast(values.get(0))) {
      return cast == null ? Fix.nonNull(values.get(0)) : Fix.cast(values.get(0), cast);
    }
    Type wanted = cast != null ? cast : scene.present(holder.type());
    Algebra algebra = scene.algebra();
    List<Type> misfits =
        values.stream().map(scene::solved).filter(it -> !algebra.isAssignable(it, wanted)).toList();
    // A value of a kind that no use asks for shows that the variable has another job as well.
    boolean hasOneJob =
        misfits.stream().allMatch(it -> Scene.isAbsence(it) || algebra.isComparable(it, wanted));
    return Scene.isKnown(wanted) && hasOneJob && misfits.size() < uses ? holder.as(wanted) : null;
  }

  /** The expressions that the variable is assigned; none if it gets a value in another way. */
  private static List<Node> valuesOf(Symbol variable) {
    List<Node> values = new ArrayList<>();
    for (Node name : variable.declarations()) {
      Optional.ofNullable(name.parent().find(Role.VALUE)).ifPresent(values::add);
    }
    for (Node write : variable.writes()) {
      Node change = write.parent();
      if (!change.is(Kind.ASSIGNMENT) && !change.is(Kind.UPDATE)) {
        return List.of();
      } else if (!Expressions.isArithmetic(change) && !change.text().equals("+=")) {
        values.add(change.child(Role.VALUE));
      }
    }
    return values;
  }
}
