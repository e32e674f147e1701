package typeshift.internal.plan.emit;

import java.util.List;
import typeshift.internal.bind.Symbol;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.project.CompilerOptions;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** JSX and decorators, which another tool compiled so far, and which tsc may compile otherwise. */
final class BabelSyntax {
  private static final int LEGACY_PARAMETERS = 3;
  private static final List<String> OF_CONTEXT =
      List.of("kind", "name", "access", "addInitializer", "metadata");

  private BabelSyntax() {}

  static void check(Emitted file) {
    CompilerOptions options = file.facts().program().project().options();
    if (options.word("jsx").equals("react")) {
      checkFactory(
          file, options.values().get("jsxFactory") instanceof String name ? name : "React");
    }
    if (options.isOn("experimentalDecorators")) {
      checkStandardDecorators(file);
    } else {
      checkDecorators(file);
    }
  }

  /** Babel's automatic runtime needs no import. A script has the factory as a global. */
  private static void checkFactory(Emitted file, String factory) {
    String name = factory.replaceFirst("\\..*", "");
    if (!file.unit().hasModuleSyntax() || file.unit().syntax().text().contains("@jsx")) {
      return;
    }
    file.all(Kind.JSX_ELEMENT).stream()
        .filter(element -> file.unit().bindings().lookup(name, element) == null)
        .findFirst()
        .ifPresent(
            element ->
                file.warn(
                    element,
                    "under "
                        + file.setting("jsx", "react")
                        + " this needs `"
                        + name
                        + "`, which the file does not import",
                    "import it, or set `jsx` to `react-jsx` in tsconfig.json"));
  }

  /** {@code (target, key, descriptor)} is the older kind; a standard one gets two arguments. */
  private static void checkDecorators(Emitted file) {
    for (Node decorator : file.all(Kind.DECORATOR)) {
      Node name = decorator.child(Role.VALUE);
      Symbol symbol = name.is(Kind.IDENTIFIER) ? file.facts().symbolOf(name) : null;
      if (symbol != null
          && file.facts().algebra().calls(file.facts().solution().typeOf(symbol)).stream()
              .anyMatch(it -> it.parameters().size() == LEGACY_PARAMETERS)) {
        file.warn(
            decorator,
            "tsc calls this as a standard decorator, which gets no descriptor",
            "switch on `experimentalDecorators` in tsconfig.json");
      }
    }
  }

  /** {@code (value, context)} is the standard kind, which shows in what it reads of the context. */
  private static void checkStandardDecorators(Emitted file) {
    for (Node decorator : file.all(Kind.DECORATOR)) {
      Node name = decorator.child(Role.VALUE);
      Symbol symbol = name.is(Kind.IDENTIFIER) ? file.facts().symbolOf(name) : null;
      if (symbol != null
          && file.facts().algebra().calls(file.facts().solution().typeOf(symbol)).stream()
              .map(it -> Kinds.parameterAt(it, 1))
              .filter(type -> type != null && !Kinds.saysNothing(type))
              .anyMatch(
                  type ->
                      OF_CONTEXT.stream()
                          .anyMatch(key -> file.facts().algebra().property(type, key) != null))) {
        file.warn(
            decorator,
            "tsc calls this as a legacy decorator, which gets no context",
            "switch off `experimentalDecorators` in tsconfig.json");
      }
    }
  }
}
