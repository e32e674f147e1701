package typeshift.internal.setup;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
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
 * @param rewrites the changes to files that are not migrated, if they were asked for
 * @param texts the text of each file of the result, which may name other files now
 * @param packages what package.json must gain, by the keys that lead there
 */
public record Setup(
    List<Rewrite> rewrites,
    Map<Path, String> texts,
    Map<List<String>, String> packages,
    PackageOutput output,
    List<Message> messages) {
  /** The new text of a file that is not migrated. A file that is created has no original. */
  public record Rewrite(@Nullable ProjectFile original, Path path, String text) {}

  /** The scripts come after the tools that may need them to build first. */
  private static final List<Tool> TOOLS =
      List.of(
          new TscSetup(),
          new Vue(),
          new EntryPoints(),
          new FlowTools(),
          new Babel(),
          new Jest(),
          new Vite(),
          new ReactScripts(),
          new NamedSources(),
          new Webpack(),
          new Rollup(),
          new Eslint(),
          new ToolCode(),
          new NodeScripts(),
          new PageScripts(),
          new Nodemon(),
          new Launchers(),
          new OwnNames(),
          new OtherBuilders());

  /**
   * Looks at the project's tools and at the paths in its strings.
   *
   * @param written the text of each file of the result
   * @param applies whether the changes are made, and not only printed
   */
  public static Setup of(
      Program program, Map<Path, String> written, Neighbours neighbours, boolean applies) {
    Map<Path, String> texts = new LinkedHashMap<>(written);
    Application now = new Application(program, texts, neighbours, false);
    Application application = applies ? new Application(program, texts, neighbours, true) : now;
    Project project = program.project();
    Rewrites rewrites = new Rewrites();
    List<Message> messages = new ArrayList<>();
    if (application.renames().isEmpty() && !application.hasCode()) {
      return new Setup(List.of(), written, Map.of(), application.output(), messages);
    }
    for (Tool tool : TOOLS) {
      Advice advice = new Advice(application, rewrites);
      // The decision is worth its line even where it asks for no change.
      boolean isDecision = applies && tool instanceof TscSetup && now.hasCode();
      if (tool.isUsedBy(application) && (applies || isWorthAdvising(application))) {
        tool.advise(application, advice);
      }
      Optional.ofNullable(advice.message(tool.title(application), applies, isDecision))
          .ifPresent(messages::add);
    }
    if (applies) {
      texts.putAll(rewrites.revised());
    }
    MissingFiles missing = new MissingFiles(application);
    // A configuration that typeshift makes is right from the start. The user's is theirs.
    String mended = applies || project.createsConfig() ? missing.mendedConfig() : null;
    if (!now.renames().isEmpty()) {
      messages.addAll(namesLeft(now, rewrites, missing, mended, applies));
    }
    Rewrites made = applies ? rewrites : new Rewrites();
    ConfigFile.write(application, made, mended, applies);
    return new Setup(made.all(), texts, rewrites.packages(), application.output(), messages);
  }

  /** What still leads nowhere, once the changes are made. */
  private static List<Message> namesLeft(
      Application now,
      Rewrites rewrites,
      MissingFiles missing,
      @Nullable String config,
      boolean applies) {
    List<Message> messages = new ArrayList<>();
    boolean builds = applies && TscSetup.ownScript(now) == null;
    List<Path> returned = new ArrayList<>(builds ? TscSetup.returned(now) : List.of());
    returned.addAll(applies ? PageScripts.besideSources(now) : List.of());
    // Once the build is set up to write each file again in its place, every name holds.
    if (!(applies && now.emits() && now.outDir() == null)) {
      RenamedNames.find(now, applies ? rewrites::text : rewrites::originalText, returned::contains)
          .stream()
          .filter(message -> !applies || !rewrites.settled().contains(message.place().path()))
          .forEach(messages::add);
    }
    Set<Path> copied = builds ? TscSetup.copied(now) : Set.of();
    MovedPaths.find(now).stream()
        .filter(moved -> copied.stream().noneMatch(moved.path()::startsWith))
        .filter(moved -> !now.isCopiedByScript(moved.path()))
        .forEach(moved -> messages.add(MovedPaths.report(now, moved)));
    messages.addAll(missing.report(config, copied));
    return messages;
  }

  /** A few loose files have no tools to speak of. */
  private static boolean isWorthAdvising(Application application) {
    return application.loadsWith(ProjectFile.Loader.SCRIPT_TAG)
        || Stream.of("scripts", "main", "bin", "exports")
            .anyMatch(application.fields()::containsKey);
  }
}
