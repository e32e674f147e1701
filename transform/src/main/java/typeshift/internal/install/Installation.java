package typeshift.internal.install;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.message.RefusalException;
import typeshift.internal.project.Encoding;
import typeshift.internal.project.Failures;
import typeshift.internal.project.Json;
import typeshift.internal.project.JsonText;
import typeshift.internal.project.Monorepo;
import typeshift.internal.project.PackageJson;
import typeshift.internal.project.PackageManager;
import typeshift.internal.project.Packages;
import typeshift.internal.project.Project;
import typeshift.internal.project.SourceText;
import typeshift.internal.verify.Debug;

/** The packages that one run installs. Unless it is kept, closing it takes them out again. */
public final class Installation implements AutoCloseable {
  private final Client client;
  private final TypesPackages types;
  private final Consumer<Message> report;
  private final Map<Path, InstallRoot> roots = new ConcurrentSkipListMap<>();

  /** What was added, which is told once it is sure to stay. */
  private final List<Message> additions = new ArrayList<>();

  private final Thread onStop = new Thread(this::restoreFiles, "typeshift-install");
  private volatile boolean isKept;
  private boolean isClosed;

  /** Starts nothing yet. */
  public Installation(Map<String, String> environment, Consumer<Message> report) {
    this.client = new Client(environment);
    this.types = new TypesPackages(client);
    this.report = report;
    Runtime.getRuntime().addShutdownHook(onStop);
  }

  private InstallRoot rootOf(Project project) throws RefusalException {
    Path top = Monorepo.installedFrom(project.root());
    InstallRoot root = roots.get(top);
    if (root == null) {
      root = new InstallRoot(top, client);
      roots.put(top, root);
    }
    root.include(project.root());
    return root;
  }

  /** Installs the dependencies that the projects declare and lack. False if they lack none. */
  public boolean completeDependencies(List<Project> projects) throws RefusalException {
    Map<InstallRoot, Path> lacking = new LinkedHashMap<>();
    Packages packages = new Packages();
    for (Project project : projects) {
      InstallRoot root = rootOf(project);
      PackageJson manifest = packages.in(project.root());
      if (manifest != null
          && Stream.of("dependencies", "devDependencies")
              .flatMap(field -> Json.members(manifest.fields().get(field)).keySet().stream())
              .anyMatch(name -> packages.installed(name, project.root()) == null)) {
        lacking.putIfAbsent(root, project.root());
      }
    }
    for (Map.Entry<InstallRoot, Path> each : lacking.entrySet()) {
      InstallRoot root = each.getKey();
      root.install();
      if (!root.usesPlugAndPlay()) {
        String rebuild =
            root.manager() == PackageManager.YARN
                ? "yarn install --force"
                : root.manager().program() + " rebuild";
        report.accept(
            Message.info(
                    "installed",
                    Place.of(each.getValue()),
                    "installed the dependencies, without running their scripts")
                .withHelp("if one of them has a native part, run `" + rebuild + "`"));
      }
    }
    return !lacking.isEmpty();
  }

  /**
   * Adds packages to the projects, with the types of their dependencies.
   *
   * @param tools for a project, what its package.json gains, by the keys that lead there
   */
  public void add(List<Project> projects, Map<Path, Map<List<String>, String>> tools)
      throws RefusalException {
    Set<InstallRoot> changed = new LinkedHashSet<>();
    List<Message> done = new ArrayList<>();
    for (Project project : projects) {
      Map<List<String>, String> wanted =
          new LinkedHashMap<>(tools.getOrDefault(project.root(), Map.of()));
      types
          .wantedBy(project)
          .forEach((name, range) -> wanted.put(List.of("devDependencies", name), range));
      wanted.putAll(TypesPackages.outdatedIn(project));
      if (!wanted.isEmpty()) {
        InstallRoot root = rootOf(project);
        changed.add(root);
        Path manifest = project.root().resolve("package.json");
        write(manifest, wanted);
        String names =
            wanted.keySet().stream()
                .filter(path -> !path.get(0).equals("overrides"))
                .map(path -> path.get(1) + "@" + wanted.get(path))
                .collect(Collectors.joining(", "));
        done.add(
            Message.info(
                "installed",
                Place.of(manifest),
                "added with " + root.manager().program() + ": " + names));
      }
    }
    boolean addsBabel =
        tools.values().stream()
            .flatMap(it -> it.keySet().stream())
            .anyMatch(it -> it.contains(SecondCopies.BABEL));
    for (InstallRoot root : changed) {
      root.install();
      keepOneCopy(root, addsBabel, done);
    }
    additions.addAll(done);
  }

  private static void keepOneCopy(InstallRoot root, boolean addsBabel, List<Message> done)
      throws RefusalException {
    SecondCopies copies = SecondCopies.among(root.members(), addsBabel);
    Map<String, String> doubled = copies.ranges();
    if (doubled.isEmpty()) {
      return;
    }
    String field = root.manager() == PackageManager.NPM ? "overrides" : "resolutions";
    Map<List<String>, String> pins = new LinkedHashMap<>();
    doubled.forEach((name, range) -> pins.put(List.of(field, name), range));
    write(root.manifest(), pins);
    root.discard(copies.holders());
    root.install();
    String text = "added to `%s`, since there were two versions of it: %s";
    done.add(
        Message.info(
            "installed",
            Place.of(root.manifest()),
            text.formatted(field, String.join(", ", doubled.keySet()))));
  }

  private static void write(Path manifest, Map<List<String>, String> wanted)
      throws RefusalException {
    SourceText source =
        Files.exists(manifest)
            ? SourceText.read(manifest)
            : new SourceText(Json.print(Map.of("private", true)), Encoding.UTF_8);
    String text = source.text();
    for (Map.Entry<List<String>, String> each : wanted.entrySet()) {
      text = JsonText.withSorted(text, each.getKey().get(0), each.getKey().get(1), each.getValue());
    }
    try {
      Files.write(manifest, source.encoding().encode(text));
    } catch (IOException e) {
      throw new RefusalException(
          "install-failed", manifest, "cannot write it: " + Failures.cause(e));
    }
  }

  /** The command of the projects' own formatter, if their code keeps to it. */
  public @Nullable String formatterOf(List<Project> projects) throws RefusalException {
    return new Prettier(client).commandFor(projects);
  }

  /** The variables under which the projects' scripts find their packages until this is closed. */
  public Map<String, String> variables() {
    return roots.values().stream().anyMatch(InstallRoot::usesPlugAndPlay)
        ? InstallRoot.WITHOUT_PLUG_AND_PLAY
        : Map.of();
  }

  /** The migration is written, and needs the packages. */
  public void keep() {
    isKept = true;
    additions.forEach(report);
  }

  private void restoreFiles() {
    for (InstallRoot root : isKept ? List.<InstallRoot>of() : roots.values()) {
      try {
        root.restoreFiles();
      } catch (IOException e) {
        Debug.trace(e);
      }
    }
  }

  @Override
  public void close() {
    if (isClosed) {
      return;
    }
    isClosed = true;
    roots.forEach(this::settle);
    try {
      Runtime.getRuntime().removeShutdownHook(onStop);
    } catch (IllegalStateException e) {
      // The process is ending, and the hook does the rest.
    }
  }

  private void settle(Path folder, InstallRoot root) {
    String text =
        isKept ? "Plug'n'Play is not set up again" : "the installed packages are not as they were";
    Message warning =
        Message.warning("install-failed", Place.of(folder), text)
            .withHelp("run `" + root.manager().install() + "`");
    try {
      if (isKept) {
        root.finish();
      } else {
        root.undo();
        if (additions.stream().anyMatch(it -> it.place().path().startsWith(folder))) {
          report.accept(
              Message.info(
                  "installed",
                  Place.of(folder),
                  "nothing is written, so the packages that this run added are removed again"));
        }
      }
    } catch (IOException e) {
      report.accept(warning.withNote(Failures.cause(e), null));
    } catch (RefusalException e) {
      report.accept(warning.withNote(e.reason().text(), null));
    }
  }
}
