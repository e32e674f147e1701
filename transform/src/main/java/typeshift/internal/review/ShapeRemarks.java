package typeshift.internal.review;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import typeshift.internal.plan.effects.ShapeChange;
import typeshift.internal.plan.view.Facts;
import typeshift.internal.review.Remark.PropertyChange;
import typeshift.internal.syntax.SourceFile;
import typeshift.internal.types.Property;
import typeshift.internal.types.Spelling;
import typeshift.internal.types.Type;

/** Sets each object that changes its shape beside what it was, property by property. */
record ShapeRemarks(Facts facts, Spelling spelling, Originals originals) {
  private static final int MAX_DEPTH = 4;

  Map<SourceFile, List<Remark>> byFile() {
    Map<SourceFile, List<Remark>> remarks = new HashMap<>();
    for (ShapeChange change : ShapeChange.all(facts)) {
      List<PropertyChange> properties = new ArrayList<>();
      compare("", change.before(), change.after(), 0, properties);
      String summary = summary(properties);
      if (!summary.isEmpty()) {
        String subject =
            change.subject().contains(" ") ? change.subject() : "`" + change.subject() + "`";
        remarks
            .computeIfAbsent(change.at().file(), unused -> new ArrayList<>())
            .add(
                new Remark(
                    Remark.Topic.SHAPE,
                    subject + " " + summary,
                    originals.placeOf(change.at()),
                    List.of(),
                    List.of(),
                    properties,
                    "",
                    null));
      }
    }
    return remarks;
  }

  /** Lists the properties of two objects, and goes into those that have changed within. */
  private void compare(String path, Type before, Type after, int depth, List<PropertyChange> rows) {
    if (before instanceof Type.ArrayOf old && after instanceof Type.ArrayOf now) {
      compare(
          Property.of(path + "[]", old.element()),
          Property.of(path + "[]", now.element()),
          path + "[]",
          depth,
          rows);
      return;
    }
    Map<String, Property> old = properties(before);
    Map<String, Property> now = properties(after);
    Set<String> names = new LinkedHashSet<>(old.keySet());
    names.addAll(now.keySet());
    names.forEach(
        name ->
            compare(
                old.get(name),
                now.get(name),
                path.isEmpty() ? name : path + "." + name,
                depth,
                rows));
  }

  private void compare(
      @Nullable Property old,
      @Nullable Property now,
      String path,
      int depth,
      List<PropertyChange> rows) {
    if (old != null
        && now != null
        && !old.type().equals(now.type())
        && depth < MAX_DEPTH
        && areAlike(old.type(), now.type())) {
      compare(path, old.type(), now.type(), depth + 1, rows);
    } else {
      rows.add(new PropertyChange(path, spelled(old), spelled(now)));
    }
  }

  /** A changed object is spelled out as a structure, whatever it was before. */
  private static boolean areAlike(Type before, Type after) {
    return before instanceof Type.ArrayOf
        ? after instanceof Type.ArrayOf
        : after instanceof Type.Structure
            && (before instanceof Type.Structure || before instanceof Type.Named);
  }

  private Map<String, Property> properties(Type type) {
    Map<String, Property> byName = new LinkedHashMap<>();
    facts.algebra().members(type).properties().forEach(it -> byName.put(it.name(), it));
    return byName;
  }

  private @Nullable String spelled(@Nullable Property property) {
    return property == null
        ? null
        : spelling.spell(property.type()) + (property.optional() ? ", or absent" : "");
  }

  private static String summary(List<PropertyChange> properties) {
    Map<String, List<String>> byVerb = new TreeMap<>();
    for (PropertyChange it : properties) {
      if (!Objects.equals(it.before(), it.after())) {
        String verb =
            it.before() == null ? "gains " : it.after() == null ? "loses " : "changes the type of ";
        byVerb.computeIfAbsent(verb, unused -> new ArrayList<>()).add("`" + it.name() + "`");
      }
    }
    return byVerb.entrySet().stream()
        .map(it -> it.getKey() + String.join(", ", it.getValue()))
        .collect(Collectors.joining("; "));
  }
}
