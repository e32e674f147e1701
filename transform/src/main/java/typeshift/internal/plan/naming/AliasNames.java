package typeshift.internal.plan.naming;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.types.Parameter;
import typeshift.internal.types.Parts;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** Suggests a name for a union or a function type, from the places that have it. */
public final class AliasNames {
  private static final Pattern NAMES_FUNCTION =
      Pattern.compile(
          ".*([Cc]allback|Function|Fn|Func|Hook|Predicate|Factory|Middleware|Plugin|[eo]r)");
  private static final int TELLING = 4;

  /** What a place is called, and the function or member whose signature it is in. */
  record Hint(String place, String owner) {}

  private AliasNames() {}

  static boolean isVague(String name) {
    return TypeName.of(name).isVague();
  }

  /** The hints come with how often each was seen. */
  static String of(Type type, Map<Hint, Integer> hints) {
    String shared = sharedNoun(type);
    if (!shared.isEmpty()) {
      return shared;
    }
    boolean isFunction = !Kinds.onlyCalls(type).isEmpty();
    boolean isTable =
        Kinds.isGlobal(type, "Record") && !Kinds.onlyCalls(Parts.of(type).get(1)).isEmpty();
    // In `run(options, done)`, a callback that may come early is still no `OptionsFunction`.
    Set<String> shifting =
        hints.keySet().stream()
            .filter(it -> TypeName.of(it.place()).toString().matches("Callback|Done|Next"))
            .map(Hint::owner)
            .collect(Collectors.toSet());
    Map<String, Integer> votes = new LinkedHashMap<>();
    hints.forEach(
        (hint, count) -> {
          TypeName place = TypeName.of(hint.place());
          if (isFunction && !place.isVague() && shifting.contains(hint.owner())) {
            return;
          }
          boolean tells = !place.isVague() && !place.noun().matches("Result|Item");
          String name = place.isVague() ? afterOwner(hint, isFunction, isTable) : place.toString();
          votes.merge(name, name.isEmpty() ? 0 : tells ? count * TELLING : count, Integer::sum);
        });
    String name = Collections.max(votes.entrySet(), Map.Entry.comparingByValue()).getKey();
    String ending = sharedEnding(hints.keySet().stream().map(Hint::place).distinct().toList());
    if (!ending.isEmpty()) {
      name = TypeName.of(ending).toString();
    } else if (isFunction && isOfManyPlaces(hints)) {
      List<Parameter> taken = Kinds.onlyCalls(type).get(0).parameters();
      TypeName first = TypeName.of(taken.isEmpty() ? "" : taken.get(0).name());
      name = first.isVague() ? name : first.then("Handler").toString();
    }
    String listed = afterMembers(type);
    if (!listed.isEmpty() && hints.keySet().stream().allMatch(it -> isVague(it.place()))) {
      return listed;
    }
    return isFunction && !name.isEmpty() && !NAMES_FUNCTION.matcher(name).matches()
        ? name + "Function"
        : name;
  }

  /** Whether so many names share the type that none of them speaks for it. */
  private static boolean isOfManyPlaces(Map<Hint, Integer> hints) {
    return hints.keySet().stream().map(Hint::place).filter(it -> !isVague(it)).distinct().count()
        >= TELLING;
  }

  /** {@code Url}, for {@code homeUrl}, {@code docsUrl} and {@code bugsUrl}. */
  private static String sharedEnding(List<String> places) {
    List<String> named = places.stream().filter(it -> !isVague(it)).toList();
    String ending = named.size() > 2 ? named.get(0) : "";
    for (String place : named) {
      while (!place.toLowerCase(Locale.ROOT).endsWith(ending.toLowerCase(Locale.ROOT))) {
        ending = ending.substring(1);
      }
    }
    return ending.matches("\\p{Lu}.{2,}|.{6,}") && !isVague(ending) ? ending : "";
  }

  /** {@code Token}, for a union of {@code WordToken} and {@code SpaceToken}. */
  static String sharedNoun(Type type) {
    List<String> nouns =
        Types.alternatives(type).stream()
            .map(it -> it instanceof Type.Named ? TypeName.of(wordFor(it)).noun() : "")
            .distinct()
            .toList();
    return type instanceof Type.Union && nouns.size() == 1 && !isVague(nouns.get(0))
        ? nouns.get(0)
        : "";
  }

  private static String afterOwner(Hint hint, boolean isFunction, boolean isTable) {
    String place = TypeName.of(hint.place()).toString();
    String noun =
        isFunction
            ? place.equals("Function") ? place : "Callback"
            : isTable
                ? "Handlers"
                : place.length() > 2 && !place.matches("Callback|Function|Arg.*") ? place : "Input";
    return isVague(hint.owner()) ? "" : TypeName.of(hint.owner()).topic().then(noun).toString();
  }

  /** {@code NodeOrList} for two alternatives, and {@code NodeLike} for one name among more. */
  private static String afterMembers(Type type) {
    List<Type> members = Types.alternatives(type);
    List<String> words = members.stream().map(AliasNames::wordFor).distinct().toList();
    List<Type> named = members.stream().filter(Type.Named.class::isInstance).toList();
    if (words.size() == 2 && !words.contains("") && !named.isEmpty()) {
      return String.join("Or", words);
    }
    if (members.size() > 2 && members.stream().allMatch(Type.Primitive.class::isInstance)) {
      return "Primitive";
    }
    return type instanceof Type.Union
            && named.size() == 1
            && Parts.of(named.get(0)).isEmpty()
            && !isVague(wordFor(named.get(0)))
        ? wordFor(named.get(0)) + "Like"
        : "";
  }

  /** One word for a type of one kind; empty for others. */
  public static String wordFor(Type type) {
    if (type instanceof Type.Named named) {
      return TypeName.of(named.declaration().name()).toString();
    } else if (Kinds.widened(type) instanceof Type.Primitive primitive) {
      return TypeName.of(primitive.name()).toString();
    }
    return type instanceof Type.ArrayOf
        ? "List"
        : Kinds.onlyCalls(type).isEmpty() ? "" : "Function";
  }
}
