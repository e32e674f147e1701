package typeshift.api;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import typeshift.internal.message.Message;
import typeshift.internal.message.RefusalException;
import typeshift.internal.pipeline.Migrator;
import typeshift.internal.pipeline.Outcome;
import typeshift.internal.pipeline.Settings;
import typeshift.internal.pipeline.UnexpectedPlaces;
import typeshift.internal.project.PathPattern;
import typeshift.internal.project.Project;
import typeshift.internal.project.Selection;

/**
 * A migration that is yet to run. It is immutable: each setting gives a new one.
 *
 * <pre>{@code
 * Result result = Typeshift.of(Path.of("app")).withEvidence(Path.of("app/test")).migrate();
 * if (!result.hasErrors()) {
 *   result.write();
 * }
 * }</pre>
 */
public final class Typeshift {
  private final Selection selection;
  private final boolean verifies;
  private final @Nullable Path typeScript;

  private Typeshift(Selection selection, boolean verifies, @Nullable Path typeScript) {
    this.selection = selection;
    this.verifies = verifies;
    this.typeScript = typeScript;
  }

  /** A migration of these files and folders. The rest of their projects is read for evidence. */
  public static Typeshift of(Path first, Path... more) {
    List<PathPattern> paths = plus(List.of(PathPattern.of(first)), more);
    return new Typeshift(new Selection(paths, List.of(), List.of()), true, null);
  }

  /** Leaves these files and folders as they are. */
  public Typeshift excluding(Path... paths) {
    return with(
        new Selection(selection.paths(), plus(selection.excluded(), paths), selection.evidence()));
  }

  /** Learns from the calls in these files and folders, such as tests, and leaves them alone. */
  public Typeshift withEvidence(Path... paths) {
    return with(
        new Selection(selection.paths(), selection.excluded(), plus(selection.evidence(), paths)));
  }

  /** Verifies with this installed {@code typescript} package where a project has none itself. */
  public Typeshift withTypeScript(Path folder) {
    return new Typeshift(selection, verifies, folder.toAbsolutePath());
  }

  /** Does not run tsc, so that the result is neither checked nor repaired. */
  public Typeshift unverified() {
    return new Typeshift(selection, false, typeScript);
  }

  /**
   * Works out the whole result, in memory. It changes no file, except to finish or undo a write
   * that was interrupted.
   *
   * @throws RefusedException if a path is missing or holds no code, or a configuration is broken
   */
  public Result migrate() throws RefusedException {
    List<Message> recoveries = new ArrayList<>();
    try {
      List<Project> projects = Outcome.load(selection, recoveries::add);
      Settings settings = new Settings(verifies, typeScript);
      Outcome outcome = Migrator.migrate(projects, settings, null);
      return new Result(recoveries, UnexpectedPlaces.reviewed(outcome, selection));
    } catch (RefusalException e) {
      throw new RefusedException(Diagnostic.of(e.reason()));
    }
  }

  private Typeshift with(Selection other) {
    return new Typeshift(other, verifies, typeScript);
  }

  private static List<PathPattern> plus(List<PathPattern> patterns, Path... more) {
    List<PathPattern> all = new ArrayList<>(patterns);
    Arrays.stream(more).map(PathPattern::of).forEach(all::add);
    return List.copyOf(all);
  }
}
