package typeshift.internal.project;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import typeshift.internal.project.ProjectFile.Loader;

/** Decides what loads each file: Node, a bundler or a script tag. */
final class Loaders {
  /** What keeps Node from loading the sources as their package.json says. */
  enum Beyond {
    NOTHING,
    /** ES modules in a package without {@code type}, which a recent Node detects. */
    SYNTAX,
    /** Imports that only a bundler resolves. */
    SPECIFIERS
  }

  private final Path root;
  private final Packages packages;
  private final Set<Path> scripts;
  private final Set<Path> pageModules;
  private @Nullable Beyond beyond;

  Loaders(Path root, List<Path> otherFiles, List<ProjectFile> files, Packages packages) {
    this.root = root;
    this.packages = packages;
    this.scripts = Pages.scripts(root, otherFiles);
    this.pageModules = Pages.modules(root, otherFiles, files);
  }

  List<ProjectFile> assign(List<ProjectFile> files, boolean isBundled) {
    return files.stream().map(file -> file.withLoader(loaderOf(file, isBundled))).toList();
  }

  private boolean isForPage(ProjectFile file) {
    return pageModules.contains(file.path()) || loaderOf(file, false) == Loader.SCRIPT_TAG;
  }

  /** Whether a page loads some of the files, and none of the others is a module of Node's. */
  boolean isAllForPages(List<ProjectFile> files) {
    List<ProjectFile> migrated =
        files.stream().filter(file -> file.use() == ProjectFile.Use.MIGRATE).toList();
    return migrated.stream().anyMatch(this::isForPage)
        && migrated.stream().allMatch(file -> isForPage(file) || !isForNode(file));
  }

  private boolean isForNode(ProjectFile file) {
    return Specifiers.hasModuleSyntax(file.text())
        ? pageModules.isEmpty()
            || !Specifiers.in(file.text()).stream().allMatch(Specifiers::isRelative)
        : file.text().contains("require(") || file.text().contains("exports");
  }

  private Loader loaderOf(ProjectFile file, boolean isBundled) {
    String extension = FileNames.extension(file.path());
    if (extension.equals(".mjs") || extension.equals(".mts")) {
      return Loader.NODE_MODULE;
    }
    if (extension.equals(".cjs") || extension.equals(".cts")) {
      return Loader.NODE_COMMONJS;
    }
    if (scripts.contains(FileNames.renamed(file.path())) && !isModuleToo(file)) {
      return Loader.SCRIPT_TAG;
    }
    if (isBundled) {
      return Loader.BUNDLER;
    }
    PackageJson owner = packages.around(FileNames.folder(file.path()));
    return owner != null && owner.isModule() ? Loader.NODE_MODULE : Loader.NODE_COMMONJS;
  }

  /** A library's demonstration page may name a file that is first of all a module. */
  private boolean isModuleToo(ProjectFile file) {
    PackageJson owner = packages.in(root);
    Path main = owner == null ? null : FileNames.resolve(root, owner.text("main"));
    return (file.path().equals(main) && file.text().contains("exports"))
        || Specifiers.hasModuleSyntax(file.text())
        || Specifiers.in(file.text()).stream().anyMatch(Specifiers::isRelative);
  }

  Beyond beyondNode(List<ProjectFile> files) {
    if (beyond == null) {
      beyond =
          files.stream()
              .filter(file -> file.use() == ProjectFile.Use.MIGRATE)
              .filter(file -> Specifiers.hasModuleSyntax(file.text()))
              .map(this::beyondNode)
              .max(Comparator.naturalOrder())
              .orElse(Beyond.NOTHING);
    }
    return beyond;
  }

  private Beyond beyondNode(ProjectFile file) {
    boolean isModule = loaderOf(file, false) == Loader.NODE_MODULE;
    if (!isModule && FileNames.isTypeScript(file.path())) {
      // In TypeScript, `import` may well be meant to compile to `require`.
      return Beyond.NOTHING;
    }
    return needsResolving(file) ? Beyond.SPECIFIERS : isModule ? Beyond.NOTHING : Beyond.SYNTAX;
  }

  private boolean needsResolving(ProjectFile file) {
    Path folder = FileNames.folder(file.path());
    FileSearch search = new FileSearch(FileSearch.Goal.CODE, Set.of(), packages);
    return Specifiers.in(file.text()).stream()
        .filter(Specifiers::isRelative)
        .filter(specifier -> !specifier.matches(".*\\.([cm]?[jt]s|json|node)"))
        .filter(
            specifier ->
                !file.text().matches("(?s).*require\\(." + Pattern.quote(specifier) + ".*"))
        .anyMatch(specifier -> search.fileOrFolder(folder, specifier) != null);
  }
}
