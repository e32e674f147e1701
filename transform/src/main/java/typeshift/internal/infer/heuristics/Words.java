package typeshift.internal.infer.heuristics;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import typeshift.internal.types.Type;

/** What the conventional names of values suggest. A name only ever breaks a tie. */
public final class Words {
  private static final Pattern BOUNDARY = Pattern.compile("[^A-Za-z]+|(?<=[a-z])(?=[A-Z])");
  private static final Set<String> TEXT =
      words(
          "name key text str string s path url uri href message msg label title prefix suffix"
              + " encoding enc filename dir dirname word line description separator sep delimiter"
              + " charset method host hostname pattern selector html source secret password"
              + " username email");
  private static final Set<String> NUMBER =
      words(
          "i j n index idx count length len size offset width height depth port timeout delay ms"
              + " start end pos position limit max min num number total x y radius duration level");
  private static final Set<String> FUNCTION = words("cb callback fn func done handler listener");
  private static final Set<String> FLAG_PREFIXES = words("is has should can allow use enable");
  private static final Set<String> LIST = words("list array arr");
  private static final Set<String> BYTES = words("buf buffer bytes chunk");
  private static final Set<String> ERROR = words("err error er");
  private static final Set<String> OPTIONS = words("opts options opt config settings params props");

  private Words() {}

  private static Set<String> words(String all) {
    return Set.of(all.split(" "));
  }

  private static List<String> parts(String name) {
    return Arrays.stream(BOUNDARY.split(name))
        .filter(it -> !it.isEmpty())
        .map(it -> it.toLowerCase(Locale.ROOT))
        .toList();
  }

  static String last(String name) {
    List<String> parts = parts(name);
    return parts.isEmpty() ? "" : parts.get(parts.size() - 1);
  }

  static Type.@Nullable Primitive primitiveFor(String name) {
    List<String> parts = parts(name);
    if (parts.size() > 1 && FLAG_PREFIXES.contains(parts.get(0))) {
      return Type.Primitive.BOOLEAN;
    }
    String last = last(name);
    return TEXT.contains(last)
        ? Type.Primitive.STRING
        : NUMBER.contains(last) ? Type.Primitive.NUMBER : null;
  }

  static boolean isText(String name) {
    return Set.of("text", "str", "string", "word").contains(last(name));
  }

  static boolean suggestsFunction(String name) {
    return FUNCTION.contains(last(name));
  }

  static boolean suggestsList(String name) {
    String last = last(name);
    return LIST.contains(last) || (last.length() > 3 && last.endsWith("s") && !last.endsWith("ss"));
  }

  static boolean suggestsBytes(String name) {
    return BYTES.contains(last(name));
  }

  static boolean suggestsError(String name) {
    return ERROR.contains(last(name));
  }

  public static boolean suggestsOptions(String name) {
    return OPTIONS.contains(last(name));
  }

  /** Whether a variable is named after a type, as {@code parentNode} is after {@code Node}. */
  static boolean isNamedAfter(String variable, String type) {
    String whole = String.join("", parts(variable));
    String wanted = String.join("", parts(type));
    return wanted.length() > 2
        && (whole.endsWith(wanted) || (whole.length() > 2 && last(type).equals(whole)));
  }

  /** A component's props and a request's parameters are bags too, but are always passed. */
  static boolean namesOptions(String name) {
    return last(name).startsWith("opt") && suggestsOptions(name);
  }
}
