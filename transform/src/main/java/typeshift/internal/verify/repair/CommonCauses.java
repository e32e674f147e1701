package typeshift.internal.verify.repair;

import java.util.ArrayList;
import java.util.Comparator;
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

/** Replaces several like assertions on one variable with one where the variable gets its value. */
final class CommonCauses {
  private record Symptom(Symbol variable, @Nullable Type cast) {}

  private CommonCauses() {}

  static List<Fix> merge(List<Fix> fixes, Scene scene) {
    Map<Symptom, Set<Fix>> groups = new LinkedHashMap<>();
    for (Fix fix : fixes) {
      Symptom symptom = symptomOf(fix, scene);
      if (symptom != null) {
        groups.computeIfAbsent(symptom, unused -> new LinkedHashSet<>()).add(fix);
      }
    }
    Set<Fix> merged = new LinkedHashSet<>(fixes);
    Set<Symbol> cured = new HashSet<>();
    List<Symptom> commonestFirst = new ArrayList<>(groups.keySet());
    commonestFirst.sort(Comparator.comparing(it -> it.cast() == null));
    for (Symptom symptom : commonestFirst) {
      Set<Fix> group = Objects.requireNonNull(groups.get(symptom));
      Fix cure = group.size() > 1 ? cure(symptom, group.size(), scene) : null;
      if (cure != null && !scene.history().wasTried(cure) && cured.add(symptom.variable())) {
        merged.removeAll(group);
        merged.add(cure);
      }
    }
    return List.copyOf(merged);
  }

  private static @Nullable Symptom symptomOf(Fix fix, Scene scene) {
    Choice repair = fix.repairs().get(0);
    Node node = repair.node();
    if (fix.repairs().size() > 1 || node == null || !node.is(Kind.IDENTIFIER)) {
      return null;
    }
    Symbol variable = scene.program().symbolOf(node);
    if (variable != null && repair instanceof Choice.Cast cast && !cast.chain().isEmpty()) {
      return new Symptom(variable, cast.chain().get(cast.chain().size() - 1));
    }
    return variable != null && repair instanceof Choice.NonNull
        ? new Symptom(variable, null)
        : null;
  }

  private static @Nullable Fix cure(Symptom symptom, int uses, Scene scene) {
    Symbol variable = symptom.variable();
    Holder holder = Holder.ofSymbol(variable, scene);
    // A variable that is tested does hold the other alternatives, and its type must say so.
    if (holder == null
        || variable.form() == Symbol.Form.PARAMETER
        || variable.references().stream().anyMatch(Expressions::isTested)) {
      return null;
    }
    List<Node> values = valuesOf(variable);
    if (values.isEmpty()
        || values.size() >= uses
        || values.stream().anyMatch(Expressions::isNothing)) {
      return null;
    }
    Type type = symptom.cast() != null ? symptom.cast() : scene.present(holder.type());
    Node declarator = variable.declaration().parent();
    boolean isInferred = scene.written(Slot.value(declarator)) == null;
    if (isInferred && !variable.isReassigned() && Edits.canCast(values.get(0))) {
      Node value = values.get(0);
      return symptom.cast() == null ? Fix.nonNull(value) : Fix.cast(value, type);
    }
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
