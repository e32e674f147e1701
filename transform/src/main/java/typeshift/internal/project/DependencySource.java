package typeshift.internal.project;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typeshift.internal.project.ProjectFile.Loader;
import typeshift.internal.project.ProjectFile.Use;

/** Loads the JavaScript of a small dependency as a project of its own, to infer its types. */
public final class DependencySource {
  /** Past these, inference would take long and is less likely to be right about the whole API. */
  private static final int MAX_FILES = 25;

  private static final int MAX_CHARACTERS = 12_000;

  private DependencySource() {}

  /**
   * The entry and the files that it loads by relative paths; null if they are too large, or
   * middleware.
   */
  public static @Nullable Project load(Project user, Path entry) {
    PackageJson manifest = new Packages().around(FileNames.folder(entry));
    Map<Path, ProjectFile> files = new LinkedHashMap<>();
    Deque<Path> pending = new ArrayDeque<>(List.of(entry));
    int size = 0;
    while (!pending.isEmpty()) {
      Path path = pending.remove();
      if (files.containsKey(path)) {
        continue;
      }
      String text = FileNames.isJavaScript(path) ? user.resolver().read(path) : null;
      // Middleware must fit its framework's types, which its source alone does not show.
      if (text != null && text.contains("(req, res")) {
        return null;
      }
      size += text == null ? 0 : text.length();
      if (text == null || size > MAX_CHARACTERS || files.size() == MAX_FILES) {
        return null;
      }
      boolean isModule = Specifiers.hasModuleSyntax(text);
      Loader loader = isModule ? Loader.NODE_MODULE : Loader.NODE_COMMONJS;
      files.put(
          path, new ProjectFile(path, FileNames.renamed(path), text, Use.MIGRATE, loader, ""));
      for (String specifier : Specifiers.in(text)) {
        if (Specifiers.isRelative(specifier)
            && user.resolver().resolve(specifier, path, !isModule)
                instanceof Resolution.Untyped it) {
          pending.add(it.path());
        }
      }
    }
    return new Project(
        manifest == null ? FileNames.folder(entry) : manifest.folder(),
        List.copyOf(files.values()),
        List.of(entry),
        user.config(),
        null,
        user.options(),
        owning(files.keySet(), user.resolver()),
        List.of(),
        List.of(),
        user.toolchain(),
        false);
  }

  private static ModuleResolver owning(Set<Path> own, ModuleResolver outer) {
    return new ForwardingResolver(outer) {
      @Override
      protected Resolution revise(Resolution found) {
        return found instanceof Resolution.Untyped it && own.contains(it.path())
            ? new Resolution.Source(it.path())
            : found;
      }
    };
  }
}
