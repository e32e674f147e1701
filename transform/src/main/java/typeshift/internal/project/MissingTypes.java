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
final class MissingTypes {
  /** What npm allows, which also keeps the advice safe to paste into a shell. */
  private static final Pattern NAME = Pattern.compile("(@[\\w.-]+/)?\\w[\\w.-]*");

  private static final List<String> TEST_RUNNERS = List.of("jest", "mocha", "jasmine");

  private final Path root;
  private final Packages packages;
  private final Set<String> dependencies;
  private final Set<String> untyped = new TreeSet<>();
  private final Set<String> absent = new TreeSet<>();

  private MissingTypes(Path root, Packages packages) {
    this.root = root;
    this.packages = packages;
    PackageJson owner = packages.in(root);
    this.dependencies = owner == null ? Set.of() : owner.dependencies().keySet();
  }

  static List<Message> find(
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
    return missing.messages();
  }

  private void checkGlobals(ProjectFile file) {
    String text = file.text();
    if (lacksTypes("node")
        && Stream.of("process.", "__dirname", "Buffer.", "require(").anyMatch(text::contains)) {
      untyped.add("node");
    }
    for (String runner : TEST_RUNNERS) {
      if (dependencies.contains(runner) && lacksTypes(runner) && text.contains("describe(")) {
        untyped.add(runner);
      }
    }
  }

  private boolean lacksTypes(String name) {
    return !untyped.contains(name) && packages.installed(Packages.typesName(name), root) == null;
  }

  private void checkImport(String specifier, ProjectFile file, ModuleResolver resolver) {
    String name = Specifiers.isBuiltIn(specifier) ? "node" : Packages.nameIn(specifier);
    if (!NAME.matcher(name).matches() || !lacksTypes(name)) {
      return;
    }
    boolean byRequire = file.loader() == ProjectFile.Loader.NODE_COMMONJS;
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
              : "tsc cannot read Plug'n'Play: set `nodeLinker: node-modules` in .yarnrc.yml, and"
                  + " run `yarn install`";
      messages.add(Message.warning("missing-dependency", place, text).withHelp(help));
    }
    if (!untyped.isEmpty()) {
      String wanted = untyped.stream().map(this::typesPackage).collect(Collectors.joining(" "));
      Message message =
          Message.info("missing-types", place, "no types for " + String.join(", ", untyped))
              .withHelp(
                  "install those that exist, and run again: %s %s"
                      .formatted(PackageManager.of(root).add(), wanted));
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
    return Packages.typesName(name) + (major < 0 ? "" : "@" + major);
  }
}
