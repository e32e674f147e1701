package typeshift.internal.modernise;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import typeshift.internal.bind.Unit;
import typeshift.internal.syntax.Node;

/** Names for new variables at the top of a file. */
final class FreshNames {
  private static final Pattern WORD = Pattern.compile("[A-Za-z_$][\\w$]*");
  private static final Set<String> RESERVED =
      Set.of(
          ("arguments await break case catch class const continue debugger default delete do else"
                  + " enum eval export exports extends false finally for function if implements"
                  + " import in instanceof interface let module new null package private protected"
                  + " public require return static super switch this throw true try typeof"
                  + " undefined var void while with yield")
              .split(" ", -1));

  private final Unit unit;
  private final Set<String> claimed = new HashSet<>();

  FreshNames(Unit unit) {
    this.unit = unit;
  }

  static boolean isWord(String name) {
    return WORD.matcher(name).matches();
  }

  /** The first of the wishes, or else a numbered name, that means nothing yet at the places. */
  String claim(List<String> wishes, List<Node> places) {
    for (int number = 1; ; number++) {
      for (String wish : number == 1 ? wishes : List.of(wishes.get(wishes.size() - 1) + number)) {
        if (isFree(wish, places)) {
          claimed.add(wish);
          return wish;
        }
      }
    }
  }

  boolean isFree(String name, List<Node> places) {
    return isWord(name)
        && !RESERVED.contains(name)
        && !claimed.contains(name)
        && !unit.bindings().globals().containsKey(name)
        && unit.bindings().lookup(name, unit.root()) == null
        && places.stream().allMatch(place -> unit.bindings().lookup(name, place) == null);
  }

  /** A name in camel case for the module at a path, such as {@code timeTree}. */
  static String ofModule(String path) {
    String trimmed = path.replaceFirst("\\.\\w+$", "").replaceFirst("/(index)?$", "");
    String last = trimmed.substring(Math.max(trimmed.lastIndexOf('/'), trimmed.indexOf(':')) + 1);
    String name =
        Pattern.compile("[^A-Za-z0-9]+(.?)")
            .matcher(last.replaceFirst("^[^A-Za-z0-9]+", ""))
            .replaceAll(match -> match.group(1).toUpperCase(Locale.ROOT));
    return isWord(name) ? name : "module" + name;
  }
}
