package typeshift.internal.rework;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The invented types that a person has renamed since the record. An editor renames their uses too,
 * which is no correction of those, and leaves them typeshift's.
 */
final class Renames {
  private static final Pattern WORD = Pattern.compile("[\\p{L}_$][\\p{L}\\p{Nd}_$]*");

  private final Map<String, String> byOldName = new HashMap<>();
  private final Map<String, String> byNewName = new HashMap<>();

  /** A type is renamed if a new one has taken its place, in its file and in some annotation. */
  Renames(Collection<Ownership> files) {
    Map<String, Set<String>> replaced = new HashMap<>();
    for (Ownership file : files) {
      file.corrections().forEach((type, old) -> pair(old, type.text(), replaced));
    }
    for (Ownership file : replaced.isEmpty() ? List.<Ownership>of() : files) {
      List<Trait> declared = file.all(Trait.Form.DECLARATION);
      Set<String> present = declared.stream().map(Trait::name).collect(Collectors.toSet());
      for (Trait now : declared) {
        for (String old : replaced.getOrDefault(now.name(), Set.of())) {
          Trait former = now.respelled(file.names, it -> respelled(it, Map.of(now.name(), old)));
          if (!present.contains(old) && file.recordsKey(former) && !file.recordsKey(now)) {
            byOldName.put(old, now.name());
            byNewName.put(now.name(), old);
          }
        }
      }
    }
  }

  /** Notes the words in which two types differ, if they have as many. */
  private static void pair(String old, String now, Map<String, Set<String>> replaced) {
    List<String> before = WORD.matcher(old).results().map(MatchResult::group).toList();
    List<String> after = WORD.matcher(now).results().map(MatchResult::group).toList();
    for (int i = 0; before.size() == after.size() && i < after.size(); i++) {
      if (!before.get(i).equals(after.get(i))) {
        replaced.computeIfAbsent(after.get(i), unused -> new TreeSet<>()).add(before.get(i));
      }
    }
  }

  boolean isEmpty() {
    return byOldName.isEmpty();
  }

  /** The file's entry, as if typeshift had written the new names. The declarations are theirs. */
  OwnRecord.Entry applyTo(OwnRecord.Entry entry, Ownership file) {
    Map<String, String> ids = new HashMap<>();
    for (Trait trait : file.traits()) {
      if (trait.form() != Trait.Form.DECLARATION || !byNewName.containsKey(trait.name())) {
        ids.put(trait.respelled(file.names, it -> respelled(it, byNewName)).id(), trait.id());
      }
    }
    return new OwnRecord.Entry(
        entry.digest(),
        renamed(entry.inferred()),
        renamed(entry.written()),
        entry.traits().stream().map(it -> ids.getOrDefault(it, it)).toList(),
        entry.unclaimed());
  }

  private Map<String, String> renamed(Map<String, String> types) {
    Map<String, String> all = new LinkedHashMap<>();
    types.forEach(
        (symbol, text) -> all.put(respelled(symbol, byOldName), respelled(text, byOldName)));
    return all;
  }

  private static String respelled(String text, Map<String, String> words) {
    return WORD.matcher(text)
        .replaceAll(it -> Matcher.quoteReplacement(words.getOrDefault(it.group(), it.group())));
  }
}
