package typeshift.internal.verify;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import typeshift.internal.project.LocalPackage;
import typeshift.internal.project.Project;

/** Runs tsc in a mirror of the project: as a server where it can, and else once for each check. */
final class Compiler implements AutoCloseable {
  private final Project project;
  private final Tsc tsc;
  private final Mirror mirror;
  private final CheckedOptions options;
  private final Path config;
  private @Nullable TscServer server;

  Compiler(Project project, Tsc tsc, Overlay earlier) throws IOException, TscFailure {
    this.project = project;
    this.tsc = tsc;
    List<Path> paths = new ArrayList<>(List.of(project.config()));
    project.files().forEach(file -> paths.add(file.path()));
    paths.addAll(earlier.texts().keySet());
    mirror = new Mirror(project.root(), paths);
    options = new CheckedOptions(project.options(), mirror);
    config = project.config().resolveSibling("tsconfig.typeshift.json");
    if (isBefore6() && !tsc.version().startsWith("5.")) {
      // Before version 6, tsc loads all installed types unless it is told otherwise.
      options.set(
          "types", Objects.requireNonNullElse(project.options().list("types"), List.of("*")));
    }
    try {
      prepare(earlier);
    } catch (IOException | TscFailure | RuntimeException e) {
      close();
      throw e;
    }
  }

  private void prepare(Overlay earlier) throws IOException, TscFailure {
    for (Path gone : earlier.renamed().keySet()) {
      mirror.remove(gone);
    }
    for (Map.Entry<Path, String> file : earlier.texts().entrySet()) {
      mirror.put(file.getKey(), file.getValue());
    }
    for (LocalPackage local : LocalPackage.usedBy(project)) {
      if (mirror.holds(local.folder()) && !local.folder().equals(project.root())) {
        mirror.makeReal(local.folder());
        boolean isMigrated =
            earlier.texts().keySet().stream().anyMatch(it -> it.startsWith(local.sources()));
        if (local.isBuilt() && (isMigrated || local.isTypeScript())) {
          mirror.showSourcesOf(local);
        }
      }
    }
    if (project.newConfig() != null) {
      mirror.put(project.config(), project.newConfig());
    }
    if (tsc.canServe()) {
      Path empty = config.resolveSibling("typeshift-empty.d.ts");
      mirror.put(empty, "");
      configure(List.of(empty), true);
      try {
        server = new TscServer(tsc, mirror.inside(config), mirror::outside);
        server.load(null);
      } catch (IOException e) {
        giveUpServer(e);
      }
    }
  }

  Mirror mirror() {
    return mirror;
  }

  CheckedOptions options() {
    return options;
  }

  /** Whether the project's own compiler is older than version 6, whose defaults differ. */
  boolean isBefore6() {
    Path own = Tsc.installedFor(project.root());
    return own != null && Tsc.versionIn(own).matches("[1-5]\\..*");
  }

  /**
   * The errors under strict options, or under the project's own.
   *
   * @param wanted those of the roots whose type errors must be among them
   */
  List<Diagnostic> check(Collection<Path> roots, Collection<Path> wanted, boolean strict)
      throws IOException, TscFailure {
    configure(roots, strict);
    // Messages end up in comments and reports, which must be the same on every run.
    String folder = mirror.inside(project.root()).toString().replace('\\', '/') + "/";
    String top = mirror.top().toString().replace('\\', '/') + "/";
    return errors(wanted).stream().map(error -> error.without(folder).without(top)).toList();
  }

  boolean isServing() {
    return server != null;
  }

  /** From now on the command line judges, as it does in the project's build. */
  void stopServing() {
    Optional.ofNullable(server).ifPresent(TscServer::close);
    server = null;
  }

  private List<Diagnostic> errors(Collection<Path> wanted) throws TscFailure {
    if (server != null) {
      try {
        List<Path> files = wanted.stream().sorted().map(mirror::inside).toList();
        server.load(mirror.takeEdits());
        return server.check(files, options.emitsDeclarations());
      } catch (IOException e) {
        giveUpServer(e);
      }
    }
    return tsc.check(mirror.inside(config), mirror.log(), mirror::outside);
  }

  private void configure(Collection<Path> roots, boolean strict) throws IOException {
    mirror.put(config, options.toJson(project.config(), roots, strict));
  }

  /** The command line either works, or says what is wrong. */
  private void giveUpServer(IOException cause) {
    Debug.trace(cause);
    stopServing();
  }

  @Override
  public void close() {
    stopServing();
    mirror.close();
  }
}
