package typeshift.internal.verify;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Program;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.project.Builds;
import typeshift.internal.project.CompilerOptions;
import typeshift.internal.project.LocalPackage;
import typeshift.internal.project.Project;

/** The last word on a result: the project's own compiler, on its own tsconfig.json, with emit. */
public final class OwnBuild {
  private final @Nullable Path pinned;
  private final BuiltReferences references = new BuiltReferences();

  /** One serves all projects of a run. The folder is that of the pinned {@code typescript}. */
  public OwnBuild(@Nullable Path pinned) {
    this.pinned = pinned;
  }

  /**
   * What the build says, beyond what is known.
   *
   * @param errors how many more errors it has
   * @param hasRun false if tsc failed, so that nothing is known of the build
   */
  public record Review(List<Message> messages, int errors, boolean hasRun) {}

  /**
   * Builds the result in a mirror.
   *
   * @param earlier the result of the packages of the workspace that were migrated before
   * @param result all that the run will write into this project
   * @param known the messages so far, whose errors are not repeated
   */
  public Review review(
      Program program, Verdict verdict, Overlay earlier, Overlay result, List<Message> known) {
    Project project = program.project();
    try {
      references.forget(project.root());
      List<TscError> errors = errors(project, earlier, result);
      return new BuildReport(program, result, verdict.optionsToSwitchOn()).of(errors, known);
    } catch (TscFailure | IOException e) {
      String text = "the project's own build could not be tried: " + e.getMessage();
      return new Review(
          List.of(Message.warning("unverified", Place.of(project.config()), text)), 0, false);
    }
  }

  private List<TscError> errors(Project project, Overlay earlier, Overlay result)
      throws IOException, TscFailure {
    Tsc tsc = Tsc.ofBuild(project.root(), pinned);
    Set<TscError> errors = new LinkedHashSet<>();
    try (Mirror mirror = Mirror.of(project, earlier)) {
      mirror.put(project.config(), mirror.withPathsInside(configText(project, result)));
      mirror.lay(result.without(project.config()));
      BuildRun run = new BuildRun(tsc, mirror, references);
      for (Map.Entry<Path, CompilerOptions> config : Builds.of(project).entrySet()) {
        run.errorsOf(config.getKey(), config.getValue())
            .forEach(error -> errors.add(mirror.withoutFolders(error, project.root())));
      }
    }
    if (!tsc.version().startsWith(project.options().compiler() + ".")
        && errors.stream().anyMatch(TscError::isRemovedOption)) {
      throw new TscFailure(
          "it needs TypeScript " + project.options().compiler() + ", which is not installed");
    }
    // The real build reads another package's declarations, where this one read its sources.
    Set<Path> others = new HashSet<>(earlier.built());
    LocalPackage.usedBy(project).stream()
        .filter(LocalPackage::isBuilt)
        .forEach(it -> others.add(it.folder()));
    others.removeIf(project.root()::startsWith);
    errors.removeIf(error -> others.stream().anyMatch(error::liesBelow));
    return List.copyOf(errors);
  }

  private static String configText(Project project, Overlay result) {
    String text = result.texts().getOrDefault(project.config(), project.newConfig());
    return text != null
        ? text
        : Objects.requireNonNullElse(project.resolver().read(project.config()), "");
  }
}
