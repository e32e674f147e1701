package typeshift.internal.plan.effects;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import typeshift.internal.plan.view.Facts;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.solution.AccessPath;
import typeshift.internal.solution.Change;
import typeshift.internal.solution.Delta;
import typeshift.internal.solution.Reshaping;
import typeshift.internal.syntax.Node;
import typeshift.internal.types.Property;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** A change of shape with both shapes spelled out, property by property, for a reader. */
public record ShapeChange(Node at, String subject, Type before, Type after) {
  /** The changes that the migration writes types for, in the order of the code. */
  public static List<ShapeChange> all(Facts facts) {
    ShapeTypes types = new ShapeTypes(facts);
    List<ShapeChange> found = new ArrayList<>();
    for (Reshaping step : facts.solution().shapes().reshapings()) {
      Type made = Kinds.present(facts.solution().typeOf(step.object()));
      found.add(
          new ShapeChange(
              step.at(),
              step.subject(),
              spelled(made, step.before(), step.at(), types, facts),
              spelled(made, step.after(), step.at(), types, facts)));
    }
    return found;
  }

  private static Type spelled(Type type, Delta delta, Node at, ShapeTypes types, Facts facts) {
    if (delta.isEmpty()) {
      return type;
    }
    Map<String, Property> properties = new LinkedHashMap<>();
    Change each = delta.changes().get(AccessPath.EACH);
    if (each != null) {
      Type element =
          each.is(Change.Presence.SAME)
              ? types.element(new Subject(type, type)).solved()
              : types.typeOf(each, at);
      return Types.array(spelled(element, each.inside(), at, types, facts));
    }
    facts.algebra().members(type).properties().forEach(it -> properties.put(it.name(), it));
    delta
        .changes()
        .forEach(
            (key, change) -> {
              Property old = properties.get(key);
              if (change.is(Change.Presence.NEVER) || AccessPath.argumentOf(key) >= 0) {
                properties.remove(key);
              } else if (!change.is(Change.Presence.SAME) || old != null) {
                Type value =
                    old != null && change.is(Change.Presence.SAME)
                        ? old.type()
                        : types.typeOf(change, at);
                properties.put(
                    key,
                    new Property(
                        key,
                        spelled(value, change.inside(), at, types, facts),
                        change.is(Change.Presence.SOMETIMES),
                        false,
                        false));
              }
            });
    return Types.object(List.copyOf(properties.values()));
  }
}
