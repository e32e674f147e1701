package typeshift.internal.plan.runtime;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Targets;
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
    Set<Node> withOwnArguments = new LinkedHashSet<>();
    for (Symbol symbol : fixes.bindings().symbols()) {
      if (STRICT.contains(symbol.name())) {
        rename(fixes, symbol);
      }
    }
    fixes
        .bindings()
        .globals()
        .forEach(
            (name, uses) -> {
              for (Node use : STRICT.contains(name) ? uses : List.<Node>of()) {
                if (!name.equals("arguments")) {
                  qualify(fixes, use);
                } else if (Targets.isAssigned(use)) {
                  withOwnArguments.add(Fixes.ownerOfThis(use));
                }
              }
            });
    for (Node function : withOwnArguments) {
      String name = copyArguments(fixes, function);
      fixes.usesOf("arguments").stream()
          .filter(use -> Fixes.ownerOfThis(use).equals(function))
          .forEach(use -> fixes.change(Edits.replace(use, name), REASON));
    }
  }

  private static void rename(Fixes fixes, Symbol symbol) {
    // Until it is assigned, such a variable still holds the arguments.
    boolean holdsArguments =
        symbol.name().equals("arguments")
            && symbol.form() == Symbol.Form.VAR
            && !symbol.owner().is(Kind.ARROW);
    String name =
        holdsArguments
            ? copyArguments(fixes, symbol.owner())
            : fixes.freshName(symbol.name() + "_");
    Stream.concat(symbol.declarations().stream(), symbol.references().stream())
        .forEach(use -> fixes.change(Edits.replace(use, name), REASON));
    if (symbol.scope().is(Kind.PROGRAM) && fixes.globals().isScript(fixes.unit())) {
      String text = REASON + ", so the global becomes `" + name + "`";
      fixes.reportSloppy(symbol.declaration(), text, "use the new name in pages, and on `window`");
    }
  }

  private static String copyArguments(Fixes fixes, Node function) {
    String name = fixes.freshName("args");
    fixes.change(Edits.first(function, Fixes.text("copyArguments", name)), REASON);
    return name;
  }

  private static void qualify(Fixes fixes, Node use) {
    if (fixes.globals().isDeclaredByScript(use.text())) {
      fixes.change(Edits.replace(use, use.text() + "_"), REASON);
    } else if (!use.text().equals("eval") || Targets.isAssigned(use)) {
      fixes.change(Edits.before(use, Fixes.text("onGlobalObject")), REASON);
    }
  }
}
