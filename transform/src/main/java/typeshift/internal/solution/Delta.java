package typeshift.internal.solution;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** How an object differs from what it first was, by property or {@link AccessPath#EACH}. */
public record Delta(Map<String, Change> changes) {
  public static final Delta NONE = new Delta(Map.of());

  public boolean isEmpty() {
    return changes.isEmpty();
  }

  /** Whether an intersection with the old type says all of it. */
  public boolean onlyAdds() {
    return changes.values().stream().allMatch(it -> !it.replaces() && it.inside().onlyAdds());
  }

  public @Nullable Change at(AccessPath path) {
    Change change = path.isEmpty() ? null : changes.get(path.steps().get(0));
    return change == null || path.size() == 1
        ? change
        : change.inside().at(new AccessPath(path.steps().subList(1, path.size())));
  }

  /** Each change as a phrase, such as "adds `id`". */
  public List<String> inWords(String prefix) {
    List<String> phrases = new ArrayList<>();
    changes.forEach(
        (key, change) -> {
          String name =
              key.equals(AccessPath.EACH)
                  ? prefix + key
                  : prefix.isEmpty() ? key : prefix + "." + key;
          String what =
              AccessPath.argumentOf(key) >= 0
                  ? "the property that it is told"
                  : name.equals(AccessPath.EACH) ? "its elements" : "`" + name + "`";
          if (!change.is(Change.Presence.SAME)) {
            phrases.add(
                (change.value() == null ? "deletes " : change.replaces() ? "retypes " : "adds ")
                    + what);
          }
          phrases.addAll(change.inside().inWords(name));
        });
    return phrases;
  }

  public Delta with(AccessPath path, Change change) {
    String key = path.steps().get(0);
    Change known = changes.getOrDefault(key, Change.within(NONE));
    Map<String, Change> more = new LinkedHashMap<>(changes);
    AccessPath rest = new AccessPath(path.steps().subList(1, path.size()));
    more.put(
        key,
        rest.isEmpty()
            ? change.holding(known.inside())
            : known.holding(known.inside().with(rest, change)));
    return new Delta(more);
  }
}
