package typeshift.internal.setup;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Program;
import typeshift.internal.message.Message;
import typeshift.internal.project.Project;
import typeshift.internal.project.ProjectFile;

/**
 * What it takes for a migrated project to build, test and run.
 *
 * @param rewrites the safe changes, if they were asked for
 */
public record Setup(List<Rewrite> rewrites, List<Message> messages) {
  /** The new text of a file that is not migrated. A file that is created has no original. */
  public record Rewrite(@Nullable ProjectFile original, Path path, String text) {}

  private static final List<Tool> TOOLS =
      List.of(
          new TscSetup(),
          new EntryPoints(),
          new NodeScripts(),
          new Babel(),
          new Jest(),
          new Vite(),
          new ReactScripts(),
          new Launchers(),
          new OtherBuilders());

  /**
   * Looks at the project's tools and at the paths in its strings.
   *
   * @param written the text of each file of the result
   * @param applies whether the safe changes are made, and not only printed
   */
  public static Setup of(Program program, Map<Path, String> written, boolean applies) {
    Application now = new Application(program, written, false);
    Application application = applies ? new Application(program, written, true) : now;
    if (application.renames().isEmpty()) {
      return new Setup(List.of(), List.of());
    }
    Rewrites rewrites = new Rewrites();
    List<Message> messages = new ArrayList<>();
    for (Tool tool : TOOLS) {
      Advice advice = new Advice(application, rewrites);
      if (tool.isUsedBy(application) && (applies || isWorthAdvising(application))) {
        tool.advise(application, advice);
      }
      Optional.ofNullable(advice.message(tool.title(application), applies))
          .ifPresent(messages::add);
    }
    MissingFiles missing = new MissingFiles(application);
    Project project = program.project();
    // A configuration that typeshift makes is right from the start. The user's is theirs.
    String config = applies || project.newConfig() != null ? missing.mendedConfig() : null;
    if (!now.renames().isEmpty()) {
      List<Path> returned =
          applies && TscSetup.ownScript(now) == null ? TscSetup.returned(now) : List.of();
      // Once the build is set up to write each file again in its place, every name holds.
      boolean holds = applies && now.emits() && now.outDir() == null;
      messages.addAll(
          holds
              ? List.of()
              : RenamedNames.find(
                  now, applies ? rewrites::text : rewrites::originalText, returned::contains));
      Set<Path> copied =
          applies && TscSetup.ownScript(now) == null ? TscSetup.copied(now) : Set.of();
      MovedPaths.find(now).stream()
          .filter(moved -> copied.stream().noneMatch(moved.path()::startsWith))
          .filter(moved -> !now.isCopiedByScript(moved.path()))
          .forEach(moved -> messages.add(MovedPaths.report(now, moved)));
      messages.addAll(missing.report(config, copied));
    }
    Rewrites made = applies ? rewrites : new Rewrites();
    if (config != null) {
      made.put(project.config(), config);
    }
    return new Setup(made.all(), messages);
  }

  /** A few loose files have no tools to speak of. */
  private static boolean isWorthAdvising(Application application) {
    return application.loadsWith(ProjectFile.Loader.SCRIPT_TAG)
        || Stream.of("scripts", "main", "bin", "exports")
            .anyMatch(application.fields()::containsKey);
  }
}
