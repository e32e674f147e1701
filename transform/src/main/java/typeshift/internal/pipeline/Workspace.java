package typeshift.internal.pipeline;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.ModuleResolver;
import typeshift.internal.project.PackageJson;
import typeshift.internal.project.Project;
import typeshift.internal.project.ProjectFile;
import typeshift.internal.project.Resolution;
import typeshift.internal.verify.Overlay;

/** Keeps the texts of the packages that are done, for those that depend on them. */
final class Workspace {
  private record Done(String name, String folder, Set<String> dependencies, Overlay result) {}

  private final List<Done> done = new ArrayList<>();

  void add(Project project, Migration migration) {
    Map<Path, Path> renamed = new TreeMap<>();
    Map<Path, String> texts = new TreeMap<>();
    for (Migration.Change change : migration.changes()) {
      // A new package.json may name what is not built yet, so the old one leads to the sources.
      if (FileNames.isTypeScript(change.target())) {
        texts.put(change.target(), change.text());
      }
      ProjectFile original = change.original();
      if (original != null && !original.path().equals(change.target())) {
        renamed.put(original.path(), change.target());
      }
    }
    PackageJson manifest = PackageJson.in(project.root());
    String name = manifest == null ? "" : manifest.text("name");
    done.add(
        new Done(
            name,
            FileNames.name(project.root()),
            dependenciesOf(project),
            new Overlay(renamed, texts)));
  }

  private static Set<String> dependenciesOf(Project project) {
    PackageJson manifest = PackageJson.in(project.root());
    return manifest == null ? Set.of() : manifest.dependencies().keySet();
  }

  /**
   * The results that the project can import: of what it depends on or names, however indirectly.
   */
  Overlay overlayFor(Project project) {
    Set<String> wanted = new HashSet<>(dependenciesOf(project));
    Map<Path, Path> renamed = new TreeMap<>();
    Map<Path, String> texts = new TreeMap<>();
    for (int i = done.size() - 1; i >= 0; i--) {
      Done earlier = done.get(i);
      if (wanted.contains(earlier.name()) || mayReachByPath(project, earlier)) {
        wanted.addAll(earlier.dependencies());
        renamed.putAll(earlier.result().renamed());
        texts.putAll(earlier.result().texts());
      }
    }
    return new Overlay(renamed, texts);
  }

  /** An alias, a relative import or an undeclared dependency needs no line in package.json. */
  private static boolean mayReachByPath(Project project, Done earlier) {
    return project.options().values().containsKey("paths")
        || project.files().stream()
            .anyMatch(
                file ->
                    file.text().contains(earlier.name())
                        || file.text().contains("/" + earlier.folder() + "/"));
  }

  /** The project, with its imports of earlier packages leading to their migrated files. */
  static Project seenBy(Project project, Overlay earlier) {
    return earlier.texts().isEmpty()
        ? project
        : project.withResolver(new Resolver(project.resolver(), earlier));
  }

  private record Resolver(ModuleResolver onDisk, Overlay earlier) implements ModuleResolver {
    @Override
    public Resolution resolve(String specifier, Path from, boolean byRequire) {
      Resolution found = onDisk.resolve(specifier, from, byRequire);
      Path target =
          found instanceof Resolution.Untyped code ? earlier.renamed().get(code.path()) : null;
      return target == null ? found : new Resolution.Declarations(target);
    }

    @Override
    public @Nullable Path typesPackage(String name, Path from) {
      return onDisk.typesPackage(name, from);
    }

    @Override
    public List<Path> globalTypes() {
      return onDisk.globalTypes();
    }

    @Override
    public @Nullable String read(Path path) {
      String text = earlier.texts().get(path);
      return text != null ? text : onDisk.read(path);
    }
  }
}
