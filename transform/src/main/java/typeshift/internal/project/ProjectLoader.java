package typeshift.internal.project;

import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.message.RefusalException;

/** Turns what the user named into projects: one for each package that it touches. */
public final class ProjectLoader {
  private static final CompilerOptions NO_OPTIONS = new CompilerOptions(Map.of());

  private final Selection selection;
  private final Intent intent;
  private final Packages packages = new Packages();
  private final Map<Path, Project> projects = new TreeMap<>();
  private final Set<Path> walked = new HashSet<>();

  private ProjectLoader(Selection selection, Intent intent) {
    this.intent = intent;
    this.selection = selection;
  }

  /** The project of a file or folder that holds only one. */
  public static Project load(Path path) throws RefusalException {
    return load(Selection.of(path)).get(0);
  }

  /** At least one project, each after those that it depends on. */
  public static List<Project> load(Selection selection) throws RefusalException {
    return load(selection, Intent.NONE);
  }

  /** The same, for a run that may change the projects' tools. */
  public static List<Project> load(Selection selection, Intent intent) throws RefusalException {
    ProjectLoader loader = new ProjectLoader(selection, intent);
    for (Root root : loader.roots()) {
      loader.add(root);
    }
    for (PathPattern path : selection.paths()) {
      loader.requireSources(path);
      loader.refuseOutputWithoutSources(path);
    }
    return new DependencyOrder(loader.projects.values()).projects();
  }

  private List<Root> roots() throws RefusalException {
    List<Root> roots = new ArrayList<>();
    List<Path> unmarked = new ArrayList<>();
    for (PathPattern path : selection.paths()) {
      if (!Files.exists(path.base(), LinkOption.NOFOLLOW_LINKS)) {
        throw new RefusalException("missing-path", path.written(), "no such file or folder");
      }
      Root root = Root.above(path.folder(), packages);
      if (root == null) {
        unmarked.add(path.folder());
      } else {
        roots.add(root);
      }
    }
    if (!unmarked.isEmpty()) {
      roots.add(new Root(FileNames.commonFolder(unmarked), false, null));
    }
    roots.sort(Comparator.comparing(Root::folder));
    return roots;
  }

  private void add(Root root) throws RefusalException {
    if (!walked.add(root.folder())) {
      return;
    }
    FolderWalk walk = new FolderWalk(root, selection, packages);
    Stream<Path> found = Stream.concat(walk.files.stream(), walk.links.stream());
    if (found.anyMatch(path -> isCode(path) && selection.namedAbove(path) != null)
        || !walk.messages.isEmpty()
        || isTopToSetUp(root, walk)) {
      projects.put(root.folder(), read(root.folder(), walk));
    }
    for (Root inner : walk.innerRoots) {
      if (selection.reaches(inner.folder()) || selection.leadsThrough(inner.folder())) {
        add(inner);
      }
    }
    // A root that lies within this one, and that it did not yield to, has been walked with it.
    walk.files.forEach(file -> walked.add(FileNames.folder(file)));
  }

  /** The scripts at the top of a workspace may run its packages' files. */
  private boolean isTopToSetUp(Root root, FolderWalk walk) {
    return intent.setsUp()
        && !walk.innerRoots.isEmpty()
        && packages.in(root.folder()) != null
        && selection.reachesFolder(root.folder());
  }

  private static boolean isCode(Path path) {
    return Sources.isSource(path) || FileNames.isComponent(path);
  }

  private Project read(Path root, FolderWalk walk) throws RefusalException {
    Project project = read(root, walk, false);
    boolean isReplaced =
        intent.setsUp()
            && selection.paths().stream().anyMatch(path -> leftoverOutput(project, path) != null);
    return isReplaced ? read(root, walk, true) : project;
  }

  private Project read(Path root, FolderWalk walk, boolean replacesConfig) throws RefusalException {
    if (packages.in(root) != null) {
      // Node refuses a broken one too, and the format of every module depends on it.
      Json.readObject(root.resolve(PackageJson.FILE), "config");
    }
    Path config = root.resolve(TsConfig.FILE);
    Path jsconfig = root.resolve(TsConfig.JAVASCRIPT_FILE);
    boolean hasConfig = !replacesConfig && Files.exists(config, LinkOption.NOFOLLOW_LINKS);
    CompilerOptions options = NO_OPTIONS;
    if (hasConfig) {
      List<Path> named =
          walk.files.stream()
              .filter(path -> isCode(path) && selection.namedAbove(path) != null)
              .toList();
      config = TsConfig.effective(config, named, packages);
      options = TsConfig.read(config, packages);
    } else if (Files.exists(jsconfig)) {
      options = TsConfig.read(jsconfig, packages);
    }
    List<Message> messages = new ArrayList<>(walk.messages);
    if (replacesConfig) {
      messages.add(
          Message.info("setup", Place.of(config), "it builds nothing, so a new one replaces it")
              .withNote("its `outDir` holds all of the code, which is migrated", null));
    }
    List<ProjectFile> sources =
        new Sources(root, selection, options, packages, messages).read(walk, intent.setsUp());
    Set<Path> code = sources.stream().map(ProjectFile::path).collect(Collectors.toSet());
    List<Path> others =
        Stream.concat(walk.files.stream(), walk.links.stream())
            .filter(path -> !isCode(path) && !code.contains(path))
            .filter(path -> !(replacesConfig && path.equals(root.resolve(TsConfig.FILE))))
            .filter(path -> !(FileNames.isReadme(path) && selection.isExcluded(path)))
            .toList();
    Loaders loaders = new Loaders(root, others, sources, packages);
    Toolchains toolchains = new Toolchains(root, sources, loaders, packages, intent);
    Toolchain toolchain = toolchains.decide(hasConfig ? options : null);
    List<ProjectFile> files =
        loaders.assign(
            sources, hasConfig ? options.isForBundler() : toolchains.isBundled(toolchain));
    messages.addAll(brokenManifests(files));
    NewConfig maker = new NewConfig(root, files, toolchain, intent, packages);
    String newConfig =
        hasConfig ? maker.amended(config, options) : maker.text(options, walk.innerRoots);
    if (newConfig != null) {
      options = maker.withCompiler(TsConfig.ofNew(config, newConfig, packages));
    }
    NodeResolver resolver = new NodeResolver(root, options, files, packages);
    messages.addAll(MissingTypes.find(root, files, resolver, packages));
    return new Project(
        root,
        files,
        resolver.entries(),
        config,
        newConfig,
        options,
        resolver,
        List.copyOf(messages),
        others,
        toolchain,
        false);
  }

  /** One below the root decides only the module format of its folder, so the run can go on. */
  private List<Message> brokenManifests(List<ProjectFile> files) {
    Set<Path> manifests = new TreeSet<>();
    for (ProjectFile file : files) {
      PackageJson owner = packages.around(FileNames.folder(file.path()));
      if (file.use() == ProjectFile.Use.MIGRATE && owner != null && owner.fields().isEmpty()) {
        manifests.add(owner.folder().resolve(PackageJson.FILE));
      }
    }
    List<Message> warnings = new ArrayList<>();
    for (Path manifest : manifests) {
      try {
        Json.readObject(manifest, "config");
      } catch (RefusalException e) {
        warnings.add(
            Message.warning("config", e.reason().place(), e.reason().text())
                .withNote("the files below it are taken for CommonJS", null));
      }
    }
    return warnings;
  }

  private void refuseOutputWithoutSources(PathPattern path) throws RefusalException {
    if (projects.values().stream().anyMatch(ProjectLoader::migratesAnything)) {
      return;
    }
    for (Project project : projects.values()) {
      Path output = leftoverOutput(project, path);
      if (output != null) {
        String text =
            "all of the code lies in `%s`, which `outDir` calls build output, but nothing builds it"
                .formatted(FileNames.relative(project.root(), output));
        throw new RefusalException(
            Message.error("no-sources", Place.of(project.config()), text)
                .withHelp("if this file is left over, remove it, or let `--setup` replace it"));
      }
    }
  }

  private static boolean migratesAnything(Project project) {
    return project.files().stream().anyMatch(file -> file.use() == ProjectFile.Use.MIGRATE);
  }

  /** The {@code outDir} of a tsconfig.json whose sources are gone, if the only code lies there. */
  private static @Nullable Path leftoverOutput(Project project, PathPattern path) {
    if (migratesAnything(project)
        || !(project.options().values().get("outDir") instanceof String output)
        || path.base().startsWith(output)) {
      return null;
    }
    Path root = project.root();
    List<Path> files = project.files().stream().map(ProjectFile::path).toList();
    boolean hasSources =
        files.stream()
            .anyMatch(
                it ->
                    FileNames.isTypeScript(it)
                        ? !FileNames.isDeclarations(it)
                        : !it.startsWith(output)
                            && project.options().effective().allowJs()
                            && project.options().scope().names(it));
    boolean holdsCode =
        files.stream()
            .filter(it -> it.startsWith(output) && path.covers(it) && FileNames.isJavaScript(it))
            .anyMatch(it -> Stays.byName(it, root, root) == null);
    return !hasSources && holdsCode ? Path.of(output) : null;
  }

  private void requireSources(PathPattern path) throws RefusalException {
    for (Project project : projects.values()) {
      if (project.files().stream().anyMatch(file -> path.covers(file.path()))
          || project.messages().stream()
              .anyMatch(m -> m.code().equals("unreadable") && path.covers(m.place().path()))) {
        return;
      }
    }
    String text =
        Files.isRegularFile(path.base())
            ? "it is not a JavaScript or TypeScript file"
            : "found no JavaScript or TypeScript files";
    throw new RefusalException("no-sources", path.written(), text);
  }
}
