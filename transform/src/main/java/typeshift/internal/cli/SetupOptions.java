package typeshift.internal.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import typeshift.internal.project.Intent;
import typeshift.internal.project.RunMode;

/** The options that reach beyond the code, to the project's tools and packages. */
final class SetupOptions {
  @Option(
      names = "--setup",
      order = 4,
      description =
          "Also change the scripts and the tools' settings, so that they load the result.")
  private boolean setsUp;

  @Option(
      names = "--install",
      order = 4,
      description = "First install the compiler, loaders and @types packages. Needs --write.")
  private boolean installs;

  @Option(
      names = "--runtime",
      paramLabel = "NAME",
      order = 4,
      description = "What runs the result: tsc, tsx, node, babel, bundler or page.")
  private @Nullable RunMode mode;

  Intent intent() {
    return new Intent(setsUp, installs, mode);
  }
}
