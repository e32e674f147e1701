package typeshift.internal.project;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import typeshift.internal.project.ProjectFile.Loader;

/** Decides what loads each file: Node, a bundler or a script tag. */
final class Loaders {
  /** These build applications. A library may use Rollup or webpack and still run on Node. */
  private static final Set<String> APPLICATION_BUNDLERS =
      Set.of("vite", "react-scripts", "next", "parcel", "gatsby", "expo", "react-native");

  private final Path root;
  private final Packages packages;
  private final Set<Path> scripts;

  Loaders(Path root, List<Path> otherFiles, Packages packages) {
    this.root = root;
    this.packages = packages;
    this.scripts = Pages.scripts(root, otherFiles);
  }

  /** The files with their loaders. The options are those of the tsconfig.json, if there is one. */
  List<ProjectFile> assign(List<ProjectFile> files, @Nullable CompilerOptions options) {
    boolean isBundled = options == null ? needsBundler(files) : options.isForBundler();
    return files.stream().map(file -> file.withLoader(loaderOf(file, isBundled))).toList();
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

  private boolean needsBundler(List<ProjectFile> files) {
    PackageJson owner = packages.in(root);
    return (owner != null
            && !Collections.disjoint(owner.dependencies().keySet(), APPLICATION_BUNDLERS))
        || files.stream()
            .anyMatch(file -> file.use() == ProjectFile.Use.MIGRATE && isBeyondNode(file));
  }

  /** Whether Node could not load the file as it stands. */
  private boolean isBeyondNode(ProjectFile file) {
    if (!Specifiers.hasModuleSyntax(file.text())) {
      return false;
    }
    if (loaderOf(file, false) != Loader.NODE_MODULE) {
      // In TypeScript, `import` may well be meant to compile to `require`.
      return FileNames.isJavaScript(file.path());
    }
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
