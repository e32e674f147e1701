package typeshift.internal.review;

import java.util.HashMap;
import java.util.Map;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Spelling;

/** Names declarations as the result does. A shape that was given no name there is spelled out. */
final class PrintedNames {
  private static final int MAX_DEPTH = 2;

  private final Map<Declaration, String> names = new HashMap<>();

  private PrintedNames() {}

  static Spelling spelling(Map<String, Declaration> printed) {
    PrintedNames all = new PrintedNames();
    printed.forEach((name, declaration) -> all.names.put(declaration, name));
    return all.at(0);
  }

  private Spelling at(int depth) {
    return new Spelling(declaration -> nameOf(declaration, depth));
  }

  private String nameOf(Declaration declaration, int depth) {
    if (names.containsKey(declaration)
        || !(declaration.home() instanceof Declaration.Home.Invented)) {
      return names.getOrDefault(declaration, declaration.name());
    }
    return depth < MAX_DEPTH ? at(depth + 1).spell(declaration.body()) : "{ … }";
  }
}
