package typeshift.internal.cli;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import typeshift.internal.install.Installation;
import typeshift.internal.message.Message;
import typeshift.internal.message.RefusalException;
import typeshift.internal.observed.Recording;
import typeshift.internal.pipeline.Settings;
import typeshift.internal.project.Intent;
import typeshift.internal.project.Project;
import typeshift.internal.verify.Finish;

/** The options that change what a migration writes, for `migrate` and `review`. */
final class MigrationOptions {
  @Option(
      names = "--verify",
      negatable = true,
      defaultValue = "true",
      fallbackValue = "true",
      order = 3,
      description = "Check the result with tsc and repair it. On by default.")
  private boolean verifies;

  @Option(
      names = "--any-alias",
      paramLabel = "NAME",
      order = 5,
      description = "Write this alias, which can be searched for, in the place of `any`.")
  private @Nullable String anyAlias;

  @Option(
      names = "--formatter",
      paramLabel = "COMMAND",
      order = 6,
      description = "Format the result before the last check, as with 'npx prettier --write'.")
  private @Nullable String formatter;

  @Option(
      names = "--readonly",
      order = 7,
      description = "Mark the parameters that are never changed as `Readonly`.")
  private boolean marksReadonly;

  @Option(
      names = "--mutates-parameter",
      order = 7,
      description = "Also report each function that changes the shape of an argument.")
  private boolean reportsMutations;

  @Option(
      names = "--replace-any",
      order = 7,
      description = "Infer a type for each written `any`, even in mostly typed code.")
  private boolean replacesAny;

  @Mixin private final TypesFileOption typesFile = new TypesFileOption();

  @Mixin private ModerniseOptions modernise = new ModerniseOptions();

  @Mixin private SetupOptions setup = new SetupOptions();

  @Mixin private final ObservedOption observed = new ObservedOption();

  void check() {
    if (anyAlias != null && !anyAlias.matches("[A-Z_$][\\w$]*")) {
      throw new UsageException("--any-alias takes a name that starts with a capital, `_` or `$`");
    }
  }

  /** Takes the projects' own formatter if none is named, and tsc will check what it makes. */
  void takeFormatter(Installation installation, List<Project> projects) throws RefusalException {
    if (formatter == null && verifies) {
      formatter = installation.formatterOf(projects);
    }
  }

  Intent intent() {
    return setup.intent();
  }

  Settings settings(List<Project> projects, Host host, Consumer<Message> report)
      throws RefusalException {
    Recording recording = observed.read(projects, host, report);
    return new Settings(
        verifies,
        host.tsc(),
        new Finish(anyAlias, formatter),
        modernise.wanted(),
        setup.intent().setsUp(),
        marksReadonly,
        reportsMutations,
        replacesAny,
        recording,
        typesFile.in(projects, host));
  }
}
