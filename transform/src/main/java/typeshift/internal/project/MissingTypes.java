package typeshift.internal.project;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;

/** Says which packages to install so that the dependencies have types. */
public final class MissingTypes {
  /** What npm allows, which also keeps the advice safe to paste into a shell. */
  private static final Pattern NAME = Pattern.compile("(@[\\w.-]+/)?\\w[\\w.-]*");

  private static final Pattern TEST_CASE = Pattern.compile("(?m)^\\s*(describe|it|test)[(.]");
  private static final Pattern JQUERY =
      Pattern.compile(
          "(?<![\\w.$])(jQuery\\(|\\$\\((document|function)\\b|\\$\\.(ajax|getJSON|each)\\()");
  private static final List<String> TEST_RUNNERS = List.of("jest", "mocha", "jasmine");

  private final Path root;
  private final Packages packages;
  private final boolean isInWorkspace;
  private final Set<String> dependencies;
  private final Set<String> untyped = new TreeSet<>();
  private final Set<String> absent = new TreeSet<>();

  /** The dependencies whose types are installed, though package.json does not ask for them. */
  private final Set<String> borrowed = new TreeSet<>();

  private MissingTypes(Path root, Packages packages) {
    this.root = root;
    this.packages = packages;
    this.isInWorkspace = Monorepo.around(root, packages) != null;
    PackageJson owner = packages.in(root);
    this.dependencies = owner == null ? Set.of() : owner.dependencies().keySet();
  }

  static List<Message> find(
      Path root, List<ProjectFile> files, ModuleResolver resolver, Packages packages) {
    return of(root, files, resolver, packages).messages();
  }

  /** The packages that the project uses and that have no types, with {@code node} for Node's. */
  public static Set<String> untypedIn(Project project) {
    MissingTypes missing = of(project.root(), project.files(), project.resolver(), new Packages());
    // What another package brings may be years old, and may go with that package.
    if (!missing.isInWorkspace
        && !missing.dependencies.contains("@types/node")
        && missing.packages.installed("@types/node", project.root()) != null
        && project.files().stream()
            .anyMatch(
                it ->
                    it.use() == ProjectFile.Use.MIGRATE
                        && it.loader() != ProjectFile.Loader.BUNDLER
                        && it.loader() != ProjectFile.Loader.SCRIPT_TAG)) {
      missing.untyped.add("node");
    }
    missing.untyped.addAll(missing.borrowed);
    return missing.untyped;
  }

  private static MissingTypes of(
      Path root, List<ProjectFile> files, ModuleResolver resolver, Packages packages) {
    MissingTypes missing = new MissingTypes(root, packages);
    Set<String> seen = new HashSet<>();
    for (ProjectFile file : files) {
      if (file.use() == ProjectFile.Use.MIGRATE) {
        missing.checkGlobals(file);
        Specifiers.in(file.text()).stream()
            .filter(specifier -> !Specifiers.isRelative(specifier) && seen.add(specifier))
            .forEach(specifier -> missing.checkImport(specifier, file, resolver));
      }
    }
    if (files.stream().anyMatch(file -> file.use() == ProjectFile.Use.MIGRATE)) {
      missing.checkFramework();
    }
    if (files.stream()
        .anyMatch(
            it ->
                it.use() != ProjectFile.Use.SKIP
                    && FileNames.name(it.path()).matches("jquery[-\\d.]*js"))) {
      // The project's own copy declares it.
      missing.untyped.remove("jquery");
    }
    return missing;
  }

  private void checkGlobals(ProjectFile file) {
    String text = file.text();
    if (lacksTypes("node")
        && Stream.of("process.", "__dirname", "Buffer.", "require(").anyMatch(text::contains)) {
      untyped.add("node");
    }
    boolean isScript = file.loader() == ProjectFile.Loader.SCRIPT_TAG;
    if (isScript && lacksTypes("jquery") && JQUERY.matcher(text).find()) {
      untyped.add("jquery");
    }
    for (String runner : TEST_RUNNERS) {
      boolean isUsed =
          dependencies.contains(runner)
              || (isInWorkspace && packages.installed(runner, root) != null)
              || (runner.equals("jest") && dependencies.contains("react-scripts"));
      if (isUsed
          && !untyped.contains(runner)
          && lacksTypes(runner)
          && TEST_CASE.matcher(text).find()) {
        untyped.add(runner);
      }
    }
  }

  /** JSX needs React's types, though no file may import React. */
  private void checkFramework() {
    boolean isFramework = dependencies.contains("next") || dependencies.contains("react-scripts");
    Stream.of("react", "react-dom", "node")
        .filter(name -> name.equals("node") ? isFramework : dependencies.contains(name))
        .filter(name -> name.equals("node") || packages.installed(name, root) != null)
        .filter(this::lacksTypes)
        .forEach(untyped::add);
  }

  private boolean lacksTypes(String name) {
    return !untyped.contains(name) && packages.installed(Packages.typesName(name), root) == null;
  }

  private void checkImport(String specifier, ProjectFile file, ModuleResolver resolver) {
    String name = Specifiers.isBuiltIn(specifier) ? "node" : Packages.nameIn(specifier);
    boolean byRequire = file.loader() == ProjectFile.Loader.NODE_COMMONJS;
    if (!NAME.matcher(name).matches()) {
      return;
    } else if (!lacksTypes(name)) {
      PackageJson types = packages.installed(Packages.typesName(name), root);
      if (types != null
          && !isInWorkspace
          && dependencies.contains(name)
          && !dependencies.contains(Packages.typesName(name))
          && resolver.resolve(specifier, file.path(), byRequire)
              instanceof Resolution.Declarations it
          && it.path().startsWith(types.folder())) {
        borrowed.add(name);
      }
      return;
    }
    if (name.equals("node")) {
      untyped.add(name);
    } else if (packages.installed(name, root) == null) {
      if (dependencies.contains(name)) {
        absent.add(name);
      }
    } else if (resolver.resolve(specifier, file.path(), byRequire)
            instanceof Resolution.Untyped code
        && Packages.isInstalled(code.path())) {
      // A package of the workspace gets its types by being migrated.
      untyped.add(name);
    }
  }

  private List<Message> messages() {
    Place place = Place.of(packages.in(root) == null ? root : root.resolve(PackageJson.FILE));
    List<Message> messages = new ArrayList<>();
    if (!absent.isEmpty()) {
      String text = "these dependencies are not installed: " + String.join(", ", absent);
      String help =
          Repository.nearest(".pnp.cjs", root) == null
              ? "run `"
                  + PackageManager.of(root).install()
                  + "` and then typeshift again, so that their types are used"
              : "tsc cannot read Plug'n'Play: pass --install, or set `nodeLinker: node-modules` in"
                  + " .yarnrc.yml and run `yarn install`";
      messages.add(Message.warning("missing-dependency", place, text).withHelp(help));
    }
    if (!untyped.isEmpty()) {
      String wanted = untyped.stream().map(this::typesPackage).collect(Collectors.joining(" "));
      Message message =
          Message.info("missing-types", place, "no types for " + String.join(", ", untyped))
              .withHelp(
                  "install those that exist, and run again: %s %s"
                      .formatted(PackageManager.of(root).add(root, packages), wanted));
      List<String> globals =
          untyped.stream()
              .filter(name -> name.equals("node") || TEST_RUNNERS.contains(name))
              .toList();
      String note = "tsconfig.json must then list " + String.join(", ", globals) + " in `types`";
      messages.add(globals.isEmpty() ? message : message.withNote(note, null));
    }
    return messages;
  }

  private String typesPackage(String name) {
    PackageJson installed = packages.installed(name, root);
    int major = installed == null ? -1 : installed.majorVersion();
    // The types may lag a major version behind.
    return major < 0
        ? Packages.typesName(name)
        : '"' + Packages.typesName(name) + "@<=" + major + '"';
  }
}
