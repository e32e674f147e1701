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
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Algebra;
import typeshift.internal.types.Parts;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/**
 * Finds the variables whose uses can share one assertion, where the value comes from. Nothing is
 * asserted away that the code asks about or assigns, since the variable then does hold it.
 */
final class CommonCauses {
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
    List<Cure> cures = new ArrayList<>();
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
    // A cast would undo the import, through which types such as `zlib.Zlib` are named.
    Node start = variable.declaration().parent().find(Role.VALUE);
    if (start != null
        && start.is(Kind.CALL)
        && start.child(Role.CALLEE).source().equals("require")
        && holder.type() instanceof Type.ValueOf) {
      return null;
    }
    // A variable that is asked its kind does hold the other kinds, and its type must say so.
    boolean hasOneKind = variable.references().stream().noneMatch(Expressions::isAskedItsKind);
    Type common = hasOneKind ? common(assertions, scene) : null;
    boolean isPresent =
        variable.references().stream()
                .noneMatch(it -> Expressions.isTestedForPresence(it) && !isTestForZero(it, holder))
            && valuesOf(variable).stream()
                .noneMatch(it -> Expressions.choosesTestedValue(it, scene))
            && valuesOf(variable).stream()
                .flatMap(it -> SyntaxQuestions.outcomes(it).stream())
                .noneMatch(SyntaxQuestions::isNothing);
    List<Choice> cured =
        assertions.stream()
            .filter(it -> it instanceof Choice.NonNull ? isPresent : common != null)
            .toList();
    Type type =
        common == null || isPresent
            ? common
            : Types.union(common, Types.filter(holder.type(), Kinds::isNullish));
    Fix fix =
        variable.form() == Symbol.Form.PARAMETER
            ? onParameter(variable, holder, type, cured)
            : onVariable(variable, holder, type, cured.size());
    return fix == null ? atAssignment(variable, holder, assertions) : new Cure(fix, cured);
  }

  /** Where arithmetic goes on whatever the outcome, {@code if (total)} asks about zero. */
  private boolean isTestForZero(Node use, Holder holder) {
    Node user = use.withParentheses().parent();
    return scene.present(holder.type()) == Type.Primitive.NUMBER
        && (use.role() == Role.TEST || user.text().matches("!|&&"));
  }

  /** An assignment narrows a variable from there on, if tsc knows the type of the value. */
  private @Nullable Cure atAssignment(Symbol variable, Holder holder, List<Choice> assertions) {
    Node last =
        variable.writes().isEmpty()
            ? null
            : variable.writes().get(variable.writes().size() - 1).parent();
    if (last == null
        || !last.is(Kind.ASSIGNMENT)
        || !last.text().equals("=")
        || variable.isWrittenInClosure()) {
      return null;
    }
    Node value = last.child(Role.VALUE);
    List<Choice> later =
        assertions.stream()
            .filter(it -> Objects.requireNonNull(it.node()).start() > last.end())
            .toList();
    if (variable.references().stream()
        .anyMatch(it -> it.start() > last.end() && Expressions.isTested(it))) {
      return null;
    }
    boolean hasCasts = later.stream().anyMatch(Choice.Cast.class::isInstance);
    Type type = hasCasts ? common(later, scene) : scene.present(holder.type());
    boolean isPossible =
        Scene.isKnown(type)
            && Edits.canCast(value)
            && !SyntaxQuestions.isNothing(value)
            && scene.algebra().isComparable(scene.solved(value), type);
    int needed = Expressions.isAlwaysReached(last, variable.owner()) ? 3 : 8;
    return type != null && isPossible && later.size() >= needed
        ? new Cure(Fix.cast(value, type), later)
        : null;
  }

  /**
   * The one type that serves all the casts: their own, or one with all the members that they add.
   */
  private static @Nullable Type common(List<Choice> assertions, Scene scene) {
    Set<Type> present = new LinkedHashSet<>();
    for (Choice assertion : assertions) {
      if (assertion instanceof Choice.Cast cast) {
        present.add(scene.present(cast.chain().get(cast.chain().size() - 1)));
      }
    }
    Set<List<Type>> bases = new HashSet<>();
    for (Type type : present) {
      List<Type> parts = type instanceof Type.Intersection all ? all.members() : List.of(type);
      bases.add(parts.stream().filter(part -> !Casts.listsProperties(part)).toList());
    }
    Type all = present.stream().reduce(Casts::both).orElse(Type.Primitive.NEVER);
    // `typeof x` cannot stand in the declaration of `x`.
    boolean canMove =
        !Writable.mentionsVariable(all) && !Parts.any(all, Type.Opaque.class::isInstance);
    return bases.size() == 1 && Scene.isKnown(all) && canMove ? all : null;
  }

  /** A use that every call reaches, and that throws on anything else, bounds what callers pass. */
  private @Nullable Fix onParameter(
      Symbol variable, Holder holder, @Nullable Type cast, List<Choice> uses) {
    Node parameter = variable.declaration().parent();
    boolean isCertain =
        uses.stream()
            .map(use -> Objects.requireNonNull(use.node()))
            .anyMatch(
                use ->
                    use.role() == Role.OBJECT
                        && (cast == null || use.parent().role() == Role.CALLEE)
                        && Expressions.isAlwaysReached(use, variable.owner()));

    if (uses.size() < 3
        || !isCertain
        || Writable.mentionsVariable(holder.type())
        || variable.isReassigned()
        || scene.written(Slot.value(parameter)) == null
        || (cast == null && scene.isChosen(new Choice.OptionalParameter(parameter)))) {
      return null;
    }
    return holder.as(cast != null ? cast : scene.present(holder.type()));
  }

  private @Nullable Fix onVariable(Symbol variable, Holder holder, @Nullable Type cast, int uses) {
    List<Node> values = valuesOf(variable);
    if (values.isEmpty() || uses < 2) {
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
        misfits.stream().allMatch(it -> Kinds.isNullish(it) || algebra.isComparable(it, wanted));
    return Scene.isKnown(wanted) && hasOneJob && misfits.size() < uses ? holder.as(wanted) : null;
  }

  /** The expressions that the variable is assigned; none if it gets a value in another way. */
  static List<Node> valuesOf(Symbol variable) {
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
