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
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** Replaces several like assertions on one variable with one where the variable gets its value. */
final class CommonCauses {
  /** The assertions on the uses of one variable. */
  private static final class Symptoms {
    final Set<Fix> presence = new LinkedHashSet<>();
    final Map<Fix, Type> casts = new LinkedHashMap<>();
  }

  private final Scene scene;

  private CommonCauses(Scene scene) {
    this.scene = scene;
  }

  /** The fixes, each with the one that it gave way to, or with itself. */
  static Map<Fix, Fix> merge(List<Fix> fixes, Scene scene) {
    Map<Symbol, Symptoms> byVariable = new LinkedHashMap<>();
    Map<Fix, Fix> merged = new LinkedHashMap<>();
    for (Fix fix : fixes) {
      merged.put(fix, fix);
      Choice repair = fix.repairs().get(0);
      Node node = repair.node();
      boolean isOnName = fix.repairs().size() == 1 && node != null && node.is(Kind.IDENTIFIER);
      Symbol variable = isOnName && node != null ? scene.program().symbolOf(node) : null;
      if (variable != null) {
        Symptoms symptoms = byVariable.computeIfAbsent(variable, unused -> new Symptoms());
        if (repair instanceof Choice.Cast cast && !cast.chain().isEmpty()) {
          symptoms.casts.put(fix, cast.chain().get(cast.chain().size() - 1));
        } else if (repair instanceof Choice.NonNull) {
          symptoms.presence.add(fix);
        }
      }
    }
    CommonCauses causes = new CommonCauses(scene);
    byVariable.forEach((variable, symptoms) -> causes.cure(variable, symptoms, merged));
    return merged;
  }

  private void cure(Symbol variable, Symptoms symptoms, Map<Fix, Fix> merged) {
    if (symptoms.casts.size() + symptoms.presence.size() < 2) {
      return;
    }
    Holder holder = Holder.ofSymbol(variable, scene);
    if (holder == null || variable.declaration().role() != Role.TARGET) {
      return;
    }
    Set<Fix> cured = new LinkedHashSet<>(symptoms.presence);
    Type type = null;
    // A variable that is asked its kind does hold the other kinds, and its type must say so.
    if (!symptoms.casts.isEmpty()
        && variable.references().stream().noneMatch(Expressions::isAskedItsKind)) {
      type = common(symptoms.casts.values());
    }
    boolean isTested = variable.references().stream().anyMatch(Expressions::isTested);
    if (isTested) {
      cured.clear();
    }
    if (type != null) {
      cured.addAll(symptoms.casts.keySet());
      type = isTested ? Types.union(type, Types.filter(holder.type(), Scene::isAbsence)) : type;
    }
    Fix cure =
        variable.form() == Symbol.Form.PARAMETER
            ? onParameter(variable, holder, type, cured)
            : onVariable(variable, holder, type, cured.size());
    if (cure != null && !scene.history().wasTried(cure)) {
      cured.forEach(fix -> merged.put(fix, cure));
    }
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
    return (present.size() == 1 || bases.size() == 1) && Scene.isKnown(all) ? all : null;
  }

  /** Only a use that every call reaches proves that no caller passes something else. */
  private @Nullable Fix onParameter(
      Symbol variable, Holder holder, @Nullable Type cast, Set<Fix> uses) {
    Node parameter = variable.declaration().parent();
    boolean isCertain =
        uses.stream()
            .map(fix -> Objects.requireNonNull(fix.repairs().get(0).node()))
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

  private @Nullable Fix onVariable(Symbol variable, Holder holder, @Nullable Type cast, int uses) {
    List<Node> values = valuesOf(variable);
    if (values.isEmpty()
        || values.size() >= uses
        || values.stream().anyMatch(Expressions::isNothing)) {
      return null;
    }
    Node declarator = variable.declaration().parent();
    boolean isInferred = scene.written(Slot.value(declarator)) == null;
    if (isInferred && !variable.isReassigned() && Edits.canCast(values.get(0))) {
      return cast == null ? Fix.nonNull(values.get(0)) : Fix.cast(values.get(0), cast);
    }
    Type type = cast != null ? cast : scene.present(holder.type());
    return Scene.isKnown(type) ? holder.as(type) : null;
  }

  /** The expressions that the variable is assigned; none if it gets a value in another way. */
  private static List<Node> valuesOf(Symbol variable) {
    List<Node> values = new ArrayList<>();
    for (Node name : variable.declarations()) {
      Optional.ofNullable(name.parent().find(Role.VALUE)).ifPresent(values::add);
    }
    for (Node write : variable.writes()) {
      if (!write.parent().is(Kind.ASSIGNMENT)) {
        return List.of();
      }
      values.add(write.parent().child(Role.VALUE));
    }
    return values;
  }
}
