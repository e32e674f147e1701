package typeshift.internal.project;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.message.RefusalException;
import typeshift.internal.project.ProjectFile.Loader;
import typeshift.internal.project.ProjectFile.Use;

/** Reads the source files that a walk found, and decides what a run does with each. */
final class Sources {
  private final Path root;
  private final Selection selection;
  private final CompilerOptions options;
  private final Packages packages;
  private final List<Message> messages;
  private final Map<Path, ProjectFile> files = new TreeMap<>();

  private final ToolFiles tools;
  private final Set<Path> repositories = new HashSet<>();

  /** Adds to the messages what it refuses. */
  Sources(
      Path root,
      Selection selection,
      CompilerOptions options,
      Packages packages,
      List<Message> messages) {
    this.root = root;
    this.selection = selection;
    this.options = options;
    this.packages = packages;
    this.messages = messages;
    this.tools = new ToolFiles(root, packages);
  }

  static boolean isSource(Path path) {
    return FileNames.isJavaScript(path)
        || FileNames.isTypeScript(path)
        || FileNames.isVue(path)
        || FlowFiles.isDeclarations(path);
  }

  /**
   * The files in path order, each loaded by Node until {@link Loaders} knows better.
   *
   * @param takesCommands whether programs without an extension count, which package.json must
   *     follow
   */
  List<ProjectFile> read(FolderWalk walk, boolean takesCommands) {
    Set<Path> commands = takesCommands ? tools.commands() : Set.of();
    repositories.addAll(walk.repositories);
    for (Path path : walk.files) {
      if (isSource(path)) {
        files.put(path, classify(path));
      } else if (commands.contains(path)) {
        takeCommand(path);
      } else if (FileNames.isComponent(path)) {
        leave(path, Stays.COMPONENT);
      }
    }
    walk.links.stream().filter(Sources::isSource).forEach(link -> leave(link, Stays.LINK));
    keepHelpersOfTools();
    followImports();
    refuseClashes();
    walk.links.forEach(this::warnIfItWillDangle);
    return List.copyOf(files.values());
  }

  private void takeCommand(Path path) {
    ProjectFile file = classify(path).withTarget(FileNames.withExtension(path, ".ts"));
    if (file.use() == Use.MIGRATE && rival(file) == null) {
      files.put(path, file);
    }
  }

  private void leave(Path path, String reason) {
    Path named = selection.namedAbove(path);
    if (path.equals(named)) {
      messages.add(Message.error("unsupported", Place.of(path), "cannot migrate a " + reason));
      files.put(path, unread(path, Stays.REFUSED));
    } else if (named != null) {
      files.put(path, unread(path, reason));
    }
  }

  private ProjectFile classify(Path path) {
    Path named = selection.namedAbove(path);
    String rule = ruleFor(path, named == null || !named.startsWith(root) ? root : named);
    if (selection.isEvidence(path)
        && !selection.isExcluded(path)
        && !path.equals(named)
        && (rule == null || !Stays.isForeign(rule))) {
      return read(path, Use.EVIDENCE, Stays.EVIDENCE);
    }
    String reason = named == null ? Stays.NOT_NAMED : rule;
    if (rule != null && Stays.isForeign(rule)) {
      return unread(path, named == null ? Stays.NOT_NAMED : rule);
    }
    if (FileNames.isDeclarations(path)) {
      return read(path, Use.READ, Stays.DECLARATIONS);
    }
    if ((named != null || selection.isEvidence(path)) && selection.isExcluded(path)) {
      reason = Stays.EXCLUDED;
    }
    if (FileNames.becomesDeclarations(path)
        && (reason == null || reason.equals(Stays.CONFIGURATION))) {
      reason = Stays.NAME;
    }
    if (reason == null
        && FileNames.isVue(path)
        && VueVersion.of(path, packages) == VueVersion.BEFORE_2_7) {
      reason = Stays.OLD_VUE;
    }
    return reason == null ? read(path, Use.MIGRATE, "") : read(path, Use.READ, reason);
  }

  private @Nullable String ruleFor(Path path, Path below) {
    for (Path at = path; !repositories.isEmpty() && at != null; at = at.getParent()) {
      if (repositories.contains(at)) {
        return Stays.REPOSITORY;
      }
    }
    if (options.values().get("outDir") instanceof String output
        && path.startsWith(output)
        && !below.startsWith(output)) {
      return Stays.BUILT;
    }
    if (!path.equals(below) && isEmittedInPlace(path)) {
      return Stays.BUILT;
    }
    String byName = Stays.byName(path, below, root);
    String byTool = tools.reasonFor(path, below);
    return byTool == null || (byName != null && Stays.isForeign(byName)) ? byName : byTool;
  }

  /** Without an {@code outDir}, the project's tsc writes a.js beside a.ts, and after it. */
  private boolean isEmittedInPlace(Path path) {
    return FileNames.isJavaScript(path)
        && !options.values().containsKey("outDir")
        && options.effective().emitsJavaScript()
        && Stream.of(FileNames.renamed(path), FileNames.withExtension(path, ".tsx"))
            .anyMatch(
                source ->
                    Files.isRegularFile(source)
                        && source.toFile().lastModified() < path.toFile().lastModified()
                        && options.scope().names(source))
        && Files.exists(root.resolve(TsConfig.FILE));
  }

  private static ProjectFile unread(Path path, String reason) {
    return new ProjectFile(path, path, "", Use.SKIP, Loader.NODE_COMMONJS, reason);
  }

  private ProjectFile read(Path path, Use use, String reason) {
    try {
      SourceText source = SourceText.read(path);
      if (!path.equals(selection.namedAbove(path)) && Stays.isMinified(source.text())) {
        return unread(path, use == Use.MIGRATE ? Stays.MINIFIED : reason);
      }

      if (use == Use.MIGRATE && FlowFiles.definesPlatform(path, source.text(), root)) {
        return unread(path, Stays.PLATFORM);
      }
      if (use == Use.MIGRATE && source.encoding() == Encoding.LATIN_1) {
        messages.add(
            Message.warning("encoding", Place.of(path), "it is not UTF-8, and keeps its bytes")
                .withHelp("Node and tsc read UTF-8 only: save the file as that"));
      }
      Path target = use == Use.MIGRATE ? FlowFiles.renamed(path, root) : path;
      return new ProjectFile(
          path, target, source.text(), use, Loader.NODE_COMMONJS, reason, source.encoding());
    } catch (RefusalException e) {
      if (use != Use.MIGRATE) {
        return unread(path, reason);
      }
      messages.add(e.reason());
      return unread(path, Stays.REFUSED);
    }
  }

  /**
   * What a bundler's configuration imports from its own folder, such as config/paths.js, is part of
   * it. If the program imports that too, {@link #takeIn} has it migrated after all.
   */
  private void keepHelpersOfTools() {
    FileSearch search = new FileSearch(FileSearch.Goal.CODE, Set.of(), packages);
    for (ProjectFile settings : List.copyOf(files.values())) {
      Path folder = FileNames.folder(settings.path());
      if (!Stays.isConfiguration(settings)
          || folder.equals(root)
          || !FileNames.name(settings.path()).matches("(webpack|rollup)\\..*")) {
        continue;
      }
      for (String specifier : Specifiers.in(settings.text())) {
        Path path = specifier.startsWith("./") ? search.fileOrFolder(folder, specifier) : null;
        ProjectFile helper = path == null ? null : files.get(path);
        if (helper != null
            && helper.use() == Use.MIGRATE
            && FileNames.isJavaScript(helper.path())
            && !helper.path().equals(selection.namedAbove(helper.path()))) {
          files.put(helper.path(), read(helper.path(), Use.READ, Stays.CONFIGURATION));
        }
      }
    }
  }

  /** Reads what migrated code imports from the files that were passed over. */
  private void followImports() {
    FileSearch search = new FileSearch(FileSearch.Goal.CODE, Set.of(), packages);
    Deque<ProjectFile> pending = new ArrayDeque<>();
    files.values().stream().filter(file -> file.use() == Use.MIGRATE).forEach(pending::add);
    Set<Path> seen = new HashSet<>();
    while (!pending.isEmpty()) {
      ProjectFile importer = pending.remove();
      Path folder = FileNames.folder(importer.path());
      for (String specifier : Specifiers.in(importer.text())) {
        Path named = Specifiers.isRelative(specifier) ? FileNames.resolve(folder, specifier) : null;
        Path path =
            named != null && seen.add(named) ? search.fileOrFolder(folder, specifier) : null;
        ProjectFile imported = path == null ? null : takeIn(path);
        if (path != null && imported != null) {
          files.put(path, imported);
          pending.add(imported);
        }
      }
    }
  }

  /** What an imported file becomes, or null if it stays what it is. */
  private @Nullable ProjectFile takeIn(Path path) {
    ProjectFile known = files.get(path);
    if (known == null) {
      boolean isOwn =
          isSource(path)
              && path.startsWith(root)
              && !FileNames.relative(root, path).contains(Packages.MODULES + "/")
              && PathPattern.of(path).base().equals(path)
              && !Files.isSymbolicLink(path);
      return isOwn ? read(path, Use.READ, Stays.NOT_NAMED) : null;
    }
    if (known.reason().equals(Stays.CONFIGURATION)
        && !FileNames.folder(path).equals(root)
        && !FileNames.name(path).startsWith("knexfile.")) {
      // Such as src/db.config.js: the program loads it, and no tool does.
      return read(path, Use.MIGRATE, "");
    }
    boolean wasPassedOver =
        known.use() == Use.SKIP
            && (Stays.isForeign(known.reason()) || known.reason().equals(Stays.NOT_NAMED));
    ProjectFile file = wasPassedOver ? read(path, Use.READ, known.reason()) : null;
    return file == null || file.use() == Use.SKIP ? null : file;
  }

  /** An import cannot tell a.ts from a.tsx, so a file may take neither name if one is in use. */
  private void refuseClashes() {
    for (ProjectFile file : List.copyOf(files.values())) {
      Path rival = file.target().equals(file.path()) ? null : rival(file);
      if (rival != null) {
        String text =
            "`%s` cannot become `%s`, because `%s` is there"
                .formatted(
                    FileNames.name(file.path()),
                    FileNames.name(file.target()),
                    FileNames.name(rival));
        messages.add(
            Message.error("target-exists", Place.of(file.path()), text)
                .withHelp("rename or remove one of them"));
        files.put(file.path(), unread(file.path(), Stays.REFUSED));
      }
    }
  }

  private static @Nullable Path rival(ProjectFile file) {
    String extension = FileNames.extension(file.target());
    List<String> rivals =
        extension.startsWith(".ts") ? List.of(".ts", ".tsx", ".js", ".jsx") : List.of(extension);
    return rivals.stream()
        .map(other -> FileNames.withExtension(file.path(), other))
        .filter(path -> !path.equals(file.path()))
        .filter(path -> path.toFile().exists() || Files.isSymbolicLink(path))
        .findFirst()
        .orElse(null);
  }

  private void warnIfItWillDangle(Path link) {
    try {
      ProjectFile file = Files.exists(link) ? files.get(link.toRealPath()) : null;
      if (file != null && !file.target().equals(file.path())) {
        String text = "this link points at `" + FileNames.relative(root, file.path()) + "`";
        messages.add(
            Message.warning("names-renamed-file", Place.of(link), text + ", which is renamed"));
      }
    } catch (IOException e) {
      messages.add(
          Message.warning("unreadable", Place.of(link), "cannot read it: " + Failures.cause(e)));
    }
  }
}
