package typeshift.internal.plan.runtime;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import typeshift.internal.bind.Symbol;
import typeshift.internal.edit.Edits;
import typeshift.internal.edit.Spacing;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;

/** Renames the variables whose names strict code or a module reserves. */
public final class ReservedWords {
  private static final String REASON = "strict code reserves this name";
  private static final Set<String> STRICT =
      Set.of(
          "implements interface let package private protected public static yield await eval arguments"
              .split(" "));
  private static final Set<String> ALWAYS =
      Set.of(
          ("break case catch class const continue debugger default delete do else enum export"
                  + " extends false finally for function if import in instanceof new null return"
                  + " super switch this throw true try typeof var void while with")
              .split(" "));

  private ReservedWords() {}

  /** Whether strict code cannot use the word as a name. */
  public static boolean isKeyword(String name) {
    return STRICT.contains(name) || ALWAYS.contains(name);
  }

  private static void renameLabels(Fixes fixes) {
    for (Kind kind : List.of(Kind.LABELLED, Kind.BREAK, Kind.CONTINUE)) {
      for (Node node : fixes.all(kind)) {
        if (STRICT.contains(node.text())) {
          int keyword = kind == Kind.LABELLED ? 0 : kind.name().length();
          int start = Spacing.skip(fixes.file(), node.start() + keyword);
          int end = start + node.text().length();
          fixes.change(Edits.replace(node, start, end, node.text() + "_"), REASON);
        }
      }
    }
  }

  static void fix(Fixes fixes) {
    renameLabels(fixes);
    for (Symbol symbol : fixes.bindings().symbols()) {
      if (!STRICT.contains(symbol.name())) {
        continue;
      }
      if (symbol.name().equals("arguments") && symbol.form() == Symbol.Form.VAR) {
        // Until it is assigned, such a variable still holds the arguments.
        fixes.reportSloppy(symbol.declaration(), REASON, "rename the variable");
        continue;
      }
      String name = fixes.freshName(symbol.name() + "_");
      Stream.concat(symbol.declarations().stream(), symbol.references().stream())
          .forEach(use -> fixes.change(Edits.replace(use, name), REASON));
    }
    fixes
        .bindings()
        .globals()
        .forEach(
            (name, uses) -> {
              if (STRICT.contains(name) && !name.equals("eval") && !name.equals("arguments")) {
                uses.forEach(
                    use -> fixes.change(Edits.before(use, Fixes.text("onGlobalObject")), REASON));
              }
            });
  }
}
