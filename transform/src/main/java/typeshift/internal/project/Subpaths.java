package typeshift.internal.project;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The tables that map specifiers to files: exports, imports, paths and typesVersions. */
final class Subpaths {
  private static final Pattern BOUND =
      Pattern.compile("([<>]=?|[=^~]?)\\s*(\\d{1,3})(?:\\.(\\d{1,2}))?\\S*");

  /** Stands among the targets for a {@code null}, which closes the subpath. */
  static final String CLOSED = "";

  private Subpaths() {}

  /** The targets of a subpath such as {@code ./sub} in {@code exports}, in the order to try. */
  static List<String> exported(Object exports, String subpath, SearchRules rules) {
    Map<String, Object> table = Json.members(exports);
    boolean hasSubpaths = table.keySet().stream().anyMatch(key -> key.startsWith("."));
    return lookUp(hasSubpaths ? table : Map.of(".", exports), subpath, rules);
  }

  /** As below, for a table without conditions. */
  static List<String> lookUp(Map<String, Object> table, String specifier) {
    return lookUp(table, specifier, SearchRules.plain(Set.of()));
  }

  /** The targets of the key that is the specifier, or else of the longest pattern that fits it. */
  static List<String> lookUp(Map<String, Object> table, String specifier, SearchRules rules) {
    List<String> targets = new ArrayList<>();
    if (table.containsKey(specifier)) {
      collect(table.get(specifier), rules, targets);
      return targets;
    }
    String best = null;
    for (String key : table.keySet()) {
      if (fits(key, specifier) && (best == null || isMoreExact(key, best))) {
        best = key;
      }
    }
    if (best == null) {
      return targets;
    }
    int star = best.indexOf('*');
    String middle = specifier.substring(star, specifier.length() - (best.length() - star - 1));
    collect(table.get(best), rules, targets);
    targets.replaceAll(target -> target.replace("*", middle));
    return targets;
  }

  private static boolean fits(String key, String specifier) {
    int star = key.indexOf('*');
    return star >= 0
        && specifier.length() >= key.length() - 1
        && specifier.startsWith(key.substring(0, star))
        && specifier.endsWith(key.substring(star + 1));
  }

  private static boolean isMoreExact(String key, String other) {
    int difference = key.indexOf('*') - other.indexOf('*');
    return difference > 0 || (difference == 0 && key.length() > other.length());
  }

  /** Returns false once a null target has closed the subpath. */
  private static boolean collect(@Nullable Object target, SearchRules rules, List<String> out) {
    if (target instanceof String text) {
      out.add(text);
    } else if (target == Json.Null.VALUE) {
      out.add(CLOSED);
    } else if (target instanceof List<?> choices) {
      choices.forEach(choice -> collect(choice, rules, out));
    }
    for (Map.Entry<String, Object> choice : Json.members(target).entrySet()) {
      if (holds(choice.getKey(), rules) && !collect(choice.getValue(), rules, out)) {
        return false;
      }
    }
    return target != Json.Null.VALUE;
  }

  private static boolean holds(String condition, SearchRules rules) {
    return condition.startsWith("types@")
        ? rules.conditions().contains("types")
            && admitsTypeScript(condition.substring("types@".length()), rules.version())
        : condition.equals("default") || rules.conditions().contains(condition);
  }

  /** Where {@code typesVersions} sends a path within the package. */
  static List<String> versioned(PackageJson owner, String path, int version) {
    for (Map.Entry<String, Object> range :
        Json.members(owner.fields().get("typesVersions")).entrySet()) {
      if (admitsTypeScript(range.getKey(), version)) {
        return lookUp(Json.members(range.getValue()), path);
      }
    }
    return List.of();
  }

  private static boolean admitsTypeScript(String range, int version) {
    return Arrays.stream(range.split("\\|\\|"))
        .anyMatch(choice -> BOUND.matcher(choice).results().allMatch(it -> admits(it, version)));
  }

  private static boolean admits(MatchResult bound, int version) {
    int low = Integer.parseInt(bound.group(2)) * 100;
    int high = low + 99;
    if (bound.group(3) != null) {
      low += Integer.parseInt(bound.group(3));
      high = bound.group(1).equals("^") ? high : low;
    }
    return switch (bound.group(1)) {
      case "<" -> version < low;
      case "<=" -> version <= high;
      case ">" -> version > high;
      case ">=" -> version >= low;
      default -> version >= low && version <= high;
    };
  }
}
