package typeshift.internal.pipeline;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import typeshift.internal.project.ModuleResolver;
import typeshift.internal.project.Project;
import typeshift.internal.project.ProjectFile;
import typeshift.internal.project.Resolution;
import typeshift.internal.verify.Overlay;

/** Keeps the texts of the packages that are done, for those that depend on them. */
final class Workspace {
  private final Map<Path, Path> renamed = new TreeMap<>();
  private final Map<Path, String> texts = new TreeMap<>();

  void add(Project project, Migration migration) {
    for (Migration.Change change : migration.changes()) {
      texts.put(change.target(), change.text());
      ProjectFile original = change.original();
      if (original != null && !original.path().equals(change.target())) {
        renamed.put(original.path(), change.target());
      }
    }
    if (project.newConfig() != null && !migration.changes().isEmpty()) {
      texts.put(project.config(), project.newConfig());
    }
  }

  Overlay overlay() {
    return new Overlay(new TreeMap<>(renamed), new TreeMap<>(texts));
  }

  /** The project, with its imports of earlier packages leading to their migrated files. */
  Project seenBy(Project project) {
    return texts.isEmpty()
        ? project
        : project.withResolver(new Resolver(project.resolver(), overlay()));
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
