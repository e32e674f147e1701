package typeshift.internal.cli;

import picocli.CommandLine.Option;
import typeshift.internal.modernise.Modernisation;

/** The flags that rewrite code, and not only add types to it. */
final class ModerniseOptions {
  @Option(
      names = "--classes",
      order = 20,
      description = "Turn constructors and their prototypes into classes.")
  private boolean classes;

  @Option(
      names = "--modules",
      paramLabel = "keep|esm",
      order = 21,
      description = "With esm, turn `require` and `exports` into `import` and `export`.")
  private String modules = "keep";

  @Option(
      names = "--tidy-jsdoc",
      order = 22,
      description = "Drop from JSDoc the types that have moved into the code.")
  private boolean tidyJsdoc;

  Modernisation wanted() {
    if (!modules.equals("keep") && !modules.equals("esm")) {
      throw new UsageException("--modules takes `keep` or `esm`");
    }
    return new Modernisation(classes, modules.equals("esm"), tidyJsdoc);
  }
}
