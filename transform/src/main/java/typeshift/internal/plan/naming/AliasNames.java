package typeshift.internal.plan.naming;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** Suggests a name for a union or a function type, from the places that have it. */
public final class AliasNames {
  private static final Pattern VAGUE =
      Pattern.compile(
          ".{0,2}|Callback|Function|Done|Next|Value|Object|Arguments?|Arg\\d+|Item|Data|Result|Text|List");
  private static final Pattern NAMES_FUNCTION =
      Pattern.compile(
          ".*([Cc]allback|Function|Fn|Func|Hook|Predicate|Factory|Middleware|Plugin|[eo]r)");
  private static final int TELLING = 4;

  /** What a place is called, and the function or member whose signature it is in. */
  record Hint(String place, String owner) {}

  private AliasNames() {}

  static boolean isVague(String name) {
    return VAGUE.matcher(Namer.pascal(name)).matches();
  }

  /** The hints come with how often each was seen. */
  static String of(Type type, Map<Hint, Integer> hints) {
    boolean isFunction = !Kinds.onlyCalls(type).isEmpty();
    Map<String, Integer> votes = new LinkedHashMap<>();
    hints.forEach(
        (hint, count) -> {
          String place = Namer.pascal(hint.place());
          boolean tells = !isVague(place) && !place.matches(".*(Result|Item)");
          String name = isVague(place) ? afterOwner(hint, isFunction) : place;
          votes.merge(name, name.isEmpty() ? 0 : tells ? count * TELLING : count, Integer::sum);
        });
    String name = Collections.max(votes.entrySet(), Map.Entry.comparingByValue()).getKey();
    String listed = afterMembers(type);
    if (!listed.isEmpty() && hints.keySet().stream().allMatch(it -> isVague(it.place()))) {
      return listed;
    }
    return isFunction && !name.isEmpty() && !NAMES_FUNCTION.matcher(name).matches()
        ? name + "Function"
        : name;
  }

  private static String afterOwner(Hint hint, boolean isFunction) {
    String place = Namer.pascal(hint.place());
    String noun =
        isFunction
            ? place.equals("Function") ? place : "Callback"
            : place.length() > 2 && !place.matches("Callback|Function|Arg.*") ? place : "Input";
    return isVague(hint.owner()) ? "" : Namer.pascal(hint.owner()) + noun;
  }

  /** {@code NodeOrList}, for two alternatives of which one has a name. */
  private static String afterMembers(Type type) {
    List<Type> members = Types.alternatives(type);
    List<String> words = members.stream().map(AliasNames::wordFor).distinct().toList();
    return words.size() == 2
            && !words.contains("")
            && members.stream().anyMatch(Type.Named.class::isInstance)
        ? String.join("Or", words)
        : "";
  }

  /** One word for a type of one kind; empty for others. */
  public static String wordFor(Type type) {
    if (type instanceof Type.Named named) {
      return Namer.pascal(named.declaration().name());
    } else if (Kinds.widened(type) instanceof Type.Primitive primitive) {
      return Namer.pascal(primitive.name());
    }
    return type instanceof Type.ArrayOf
        ? "List"
        : Kinds.onlyCalls(type).isEmpty() ? "" : "Function";
  }
}
