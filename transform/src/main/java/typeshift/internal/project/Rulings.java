package typeshift.internal.project;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import typeshift.internal.message.Place;
import typeshift.internal.message.RefusalException;

/**
 * What a project's {@code typeshift.decisions.json} holds.
 *
 * @param checked the ids of the items that a reviewer has ticked
 */
public record Rulings(List<Ruling> all, Set<String> checked) {
  public static final String FILE = "typeshift.decisions.json";
  public static final Rulings NONE = new Rulings(List.of(), Set.of());
  private static final int VERSION = 1;

  /** Sorts both, and keeps the later of two decisions about one thing. */
  public Rulings {
    Map<Ruling, Ruling> sorted = new TreeMap<>(Ruling.ORDER);
    all.forEach(it -> sorted.put(it, it));
    all = List.copyOf(sorted.values());
    checked = Collections.unmodifiableSet(new TreeSet<>(checked));
  }

  /** Those of the project in the folder; none if it has no such file. */
  public static Rulings read(Path root) throws RefusalException {
    Path path = root.resolve(FILE);
    if (!Files.exists(path)) {
      return NONE;
    }
    Map<String, Object> json = new LinkedHashMap<>(Json.readObject(path, "decisions"));
    if (!Integer.valueOf(VERSION).equals(json.remove("version"))) {
      throw new RefusalException("decisions", path, "this typeshift reads `\"version\": 1`");
    }
    if (!(Objects.requireNonNullElse(json.remove("decisions"), List.of()) instanceof List<?> items)
        || !(Objects.requireNonNullElse(json.remove("checked"), List.of())
            instanceof List<?> ids)) {
      throw new RefusalException("decisions", path, "`decisions` and `checked` must be lists");
    }
    if (!json.isEmpty()) {
      String key = json.keySet().iterator().next();
      throw new RefusalException("decisions", path, "unknown key `" + key + "`");
    }
    Map<Ruling, Ruling> all = new TreeMap<>(Ruling.ORDER);
    for (int i = 0; i < items.size(); i++) {
      try {
        for (Ruling it : Ruling.of(items.get(i), Place.of(path))) {
          // A merge of two branches can leave both, and the page's next save would drop one.
          Ruling earlier = all.put(it, it);
          if (earlier != null && !earlier.equals(it)) {
            throw new RefusalException(
                "decisions", path, "an earlier decision says `" + earlier.value() + "` instead");
          }
        }
      } catch (RefusalException e) {
        String item = Json.printCompactly(items.get(i));
        String excerpt = item.length() > 120 ? item.substring(0, 120) + "…" : item;
        throw new RefusalException(
            e.reason().withNote("in decision " + (i + 1) + ": " + excerpt, null));
      }
    }
    return new Rulings(List.copyOf(all.values()), new HashSet<>(Json.strings(ids)));
  }

  /** The text of the file, with one line for each decision and tick, so that it merges well. */
  public String text() {
    return "{\n  \"version\": "
        + VERSION
        + ",\n  \"decisions\": "
        + lines(all.stream().map(it -> oneLine(it.toJson())))
        + ",\n  \"checked\": "
        + lines(checked.stream().map(Json::printCompactly))
        + "\n}\n";
  }

  private static String oneLine(Map<String, Object> members) {
    return members.entrySet().stream()
        .map(it -> Json.printCompactly(it.getKey()) + ": " + Json.printCompactly(it.getValue()))
        .collect(Collectors.joining(", ", "{ ", " }"));
  }

  private static String lines(Stream<String> items) {
    String joined = items.collect(Collectors.joining(",\n    "));
    return joined.isEmpty() ? "[]" : "[\n    " + joined + "\n  ]";
  }

  /** These and some more, each in place of any about the same thing. */
  public Rulings with(List<Ruling> more) {
    return new Rulings(Stream.concat(all.stream(), more.stream()).toList(), checked);
  }

  public Rulings without(List<Ruling> gone) {
    return new Rulings(
        all.stream().filter(it -> gone.stream().noneMatch(it::isAbout)).toList(), checked);
  }

  public Rulings ticking(String id, boolean isChecked) {
    Set<String> ids = new HashSet<>(checked);
    ids.remove(id);
    if (isChecked) {
      ids.add(id);
    }
    return new Rulings(all, ids);
  }
}
