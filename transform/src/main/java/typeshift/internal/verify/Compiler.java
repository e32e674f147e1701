package typeshift.internal.verify;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.Project;

/** Runs tsc in a mirror of the project: as a server where it can, and else once for each check. */
final class Compiler implements AutoCloseable {
  /** From so many characters, two threads save more than a second checker takes to start. */
  private static final int WORTH_SHARING = 400_000;

  private final Project project;
  private final Tsc tsc;
  private final Mirror mirror;
  private final CheckedOptions options;
  private final Path config;
  private final List<Path> configs;
  private @Nullable TscServer server;

  Compiler(Project project, Tsc tsc, Overlay earlier) throws IOException, TscFailure {
    this.project = project;
    this.tsc = tsc;
    mirror = Mirror.of(project, earlier);
    options = new CheckedOptions(project.options(), mirror);
    config = project.config().resolveSibling("tsconfig.typeshift.json");
    // The number of cores has no say, since some errors depend on the order of checking.
    configs =
        project.characters() < WORTH_SHARING || tsc.readsComponents()
            ? List.of(config)
            : List.of(config, config.resolveSibling("tsconfig.typeshift-2.json"));
    if (project.options().compiler() < 6 && !tsc.version().startsWith("5.")) {
      // Before version 6, tsc loads all installed types unless it is told otherwise.
      options.set(
          "types", Objects.requireNonNullElse(project.options().list("types"), List.of("*")));
    }
    try {
      prepare();
    } catch (IOException | TscFailure | RuntimeException e) {
      close();
      throw e;
    }
  }

  private void prepare() throws IOException, TscFailure {
    if (tsc.canServe() || tsc.readsComponents()) {
      Path empty = config.resolveSibling("typeshift-empty.d.ts");
      mirror.put(empty, "");
      configure(List.of(empty));
      try {
        Tsc serving = tsc.readsComponents() ? VueServer.of(tsc, mirror.log()) : tsc;
        server =
            new TscServer(serving, configs.stream().map(mirror::inside).toList(), mirror::outside);
        server.load(null);
      } catch (IOException e) {
        giveUpServer(e);
      }
    }
  }

  boolean readsComponents() {
    return tsc.readsComponents();
  }

  private boolean canRead(Path file) {
    return tsc.readsComponents() || !FileNames.isVue(file);
  }

  Mirror mirror() {
    return mirror;
  }

  CheckedOptions options() {
    return options;
  }

  /**
   * The errors under strict options.
   *
   * @param wanted those of the roots whose type errors must be among them
   */
  List<TscError> check(Collection<Path> roots, Collection<Path> wanted)
      throws IOException, TscFailure {
    configure(roots.stream().filter(this::canRead).toList());
    return errors(wanted).stream()
        .map(error -> mirror.withoutFolders(error, project.root()))
        .toList();
  }

  boolean isServing() {
    return server != null;
  }

  /** From now on the command line judges, as it does in the project's build. */
  void stopServing() {
    Optional.ofNullable(server).ifPresent(TscServer::close);
    server = null;
  }

  private List<TscError> errors(Collection<Path> wanted) throws TscFailure {
    if (server != null) {
      try {
        List<Path> files =
            wanted.stream().filter(this::canRead).sorted().map(mirror::inside).toList();
        server.load(mirror.takeEdits());
        return server.check(files, options.emitsDeclarations());
      } catch (IOException e) {
        giveUpServer(e);
      }
    }
    return tsc.check(mirror.inside(config), List.of(), mirror.log(), mirror::outside);
  }

  private void configure(Collection<Path> roots) throws IOException {
    String text = options.toJson(project.config(), roots);
    for (Path each : configs) {
      mirror.put(each, text);
    }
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
