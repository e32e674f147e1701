package typeshift.internal.verify;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.syntax.Lines;

/** The errors by which tsc says that the code it writes will not run as the source reads. */
final class EmitErrors {
  static final String HELP =
      "a suppression would hide that tsc's output fails here: change the code, or tsconfig.json";

  /** Imports and exports that are dropped, or that the kind of module cannot hold. */
  private static final Set<Integer> MODULES =
      Set.of(
          1148, 1202, 1203, 1218, 1259, 1286, 1287, 1293, 1295, 1323, 1324, 1343, 1470, 1479, 2497,
          2594, 2596, 2598, 2617, 2821, 2823, 2836, 2856, 2876, 2877, 2878, 6131, 18057, 18060);

  private static final Set<Integer> TOP_LEVEL_AWAIT =
      Set.of(1309, 1375, 1378, 1431, 1432, 2853, 2854);

  /** A type that stays in the output, or a value that is erased from it. */
  private static final Set<Integer> ERASURE =
      Set.of(
          1205, 1269, 1282, 1283, 1284, 1285, 1288, 1289, 1290, 1291, 1292, 1294, 1361, 1362, 1448,
          1484, 1485, 2748, 2865, 2866);

  /** Names and helpers that the output needs. */
  private static final Set<Integer> NAMES =
      Set.of(
          1216, 2343, 2354, 2396, 2399, 2400, 2402, 2441, 2520, 2529, 2543, 2544, 2725, 2807, 2818,
          2874, 2879, 18027);

  /** What cannot be written for an older target, or with fields that the constructor assigns. */
  private static final Set<Integer> DOWNLEVELLING =
      Set.of(
          1250, 1251, 1252, 2301, 2340, 2376, 2401, 2496, 2522, 2548, 2549, 2569, 2659, 2699, 2791,
          2802, 2844, 18028, 18045);

  /** A decorator that is dropped, and JSX that is not compiled. */
  private static final Set<Integer> SYNTAX = Set.of(1206, 6142, 17004);

  /**
   * TS1238 to TS1241 are mostly about types, but with this they say that an argument is missing.
   */
  private static final Pattern DECORATOR_ARITY =
      Pattern.compile(
          "invoke the decorator with (\\d) arguments, but the decorator expects (?:at least"
              + " )?(\\d)");

  private static final Pattern SUPPRESSION =
      Pattern.compile("@ts-expect-error typeshift\\(TS(\\d{1,5})\\)");

  private EmitErrors() {}

  /**
   * A warning for each suppression in the text that hides one, as an older typeshift wrote them.
   */
  static List<Message> hiddenIn(Path path, String text) {
    return SUPPRESSION
        .matcher(text)
        .results()
        .filter(found -> has(Integer.parseInt(found.group(1))))
        .map(found -> Place.of(path, new Lines(text), found.start(), found.end()))
        .map(
            place ->
                Message.warning(
                        "emit-differs",
                        place,
                        "this hides that tsc's output fails on the next line")
                    .withHelp("take the comment out, and mend what tsc then reports"))
        .toList();
  }

  static boolean has(TscError error) {
    return has(error.code())
        || error.lines().stream()
            .map(DECORATOR_ARITY::matcher)
            .anyMatch(it -> it.find() && it.group(1).compareTo(it.group(2)) < 0);
  }

  private static boolean has(int code) {
    return Stream.of(MODULES, TOP_LEVEL_AWAIT, ERASURE, NAMES, DOWNLEVELLING, SYNTAX)
        .anyMatch(codes -> codes.contains(code));
  }
}
