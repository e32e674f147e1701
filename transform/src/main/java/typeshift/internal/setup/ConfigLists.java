package typeshift.internal.setup;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import typeshift.internal.bind.Program;
import typeshift.internal.bind.Unit;
import typeshift.internal.parse.Parser;
import typeshift.internal.project.BuildScope;
import typeshift.internal.project.Builds;
import typeshift.internal.project.CompilerOptions;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.Json;
import typeshift.internal.project.JsonText;
import typeshift.internal.project.Project;
import typeshift.internal.project.ProjectFile;
import typeshift.internal.project.TsConfig;
import typeshift.internal.syntax.Dialect;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.syntax.SourceFile;
import typeshift.internal.syntax.SyntaxException;

/**
 * Keeps {@code files}, {@code include} and {@code exclude} meaning what they did before renames.
 */
public final class ConfigLists {
  private static final Pattern JAVASCRIPT = Pattern.compile("\\.[cm]?jsx?$");

  private final Program program;
  private final Project project;
  private final Map<Path, CompilerOptions> builds;
  private final Rewrites onDisk = new Rewrites();
  private final Map<Path, String> written;
  private final List<ProjectFile> renamed;

  private ConfigLists(Program program, Map<Path, String> written) {
    this.program = program;
    this.project = program.project();
    this.builds = Builds.of(project);
    this.written = written;
    this.renamed =
        program.units().stream()
            .map(Unit::file)
            .filter(it -> !it.path().equals(it.target()) && written.containsKey(it.target()))
            .toList();
  }

  /**
   * The earlier rewrites, and those of the project's configurations.
   *
   * @param written the text of each file of the result
   */
  public static List<Setup.Rewrite> mended(
      Program program, Map<Path, String> written, List<Setup.Rewrite> earlier) {
    ConfigLists lists = new ConfigLists(program, written);
    Map<Path, Setup.Rewrite> all = new LinkedHashMap<>();
    earlier.forEach(rewrite -> all.put(rewrite.path(), rewrite));
    Rewrites onDisk = lists.onDisk;
    for (Path config : program.project().otherFiles()) {
      boolean isConfig =
          TsConfig.isNamedLikeOne(config)
              || program.project().options().scope().configs().contains(config);
      if (isConfig && !written.isEmpty() && onDisk.isJson(config)) {
        Setup.Rewrite before = all.get(config);
        String text = before == null ? onDisk.text(config) : before.text();
        String mended = lists.mend(config, text);
        if (!mended.equals(text)) {
          all.put(config, new Setup.Rewrite(onDisk.original(config), config, mended));
        }
      }
    }
    return List.copyOf(all.values());
  }

  private String mend(Path config, String original) {
    String text = original;
    try {
      for (String key : List.of("files", "include", "exclude")) {
        text = withNewNames(config, text, key);
      }
      for (CompilerOptions build : builds.values()) {
        if (config.equals(holderOf("files", build.scope())) && needsStubs(build)) {
          text = withDeclarations(config, text, build.scope());
        }
        if (config.equals(holderOf("exclude", build.scope()))) {
          text = withoutOutsiders(config, text, build);
        }
      }
      return text;
    } catch (SyntaxException e) {
      // The project's own tsc says what is wrong with it.
      return original;
    }
  }

  /** A second list would replace the one that is inherited. */
  private Path holderOf(String key, BuildScope scope) {
    return scope.configs().stream()
        .filter(config -> onDisk.valueAt(config, List.of(key)) != null)
        .findFirst()
        .orElse(scope.configs().get(0));
  }

  /** A file outside {@code rootDir} was no part of the build, and as TypeScript would fail it. */
  private String withoutOutsiders(Path config, String text, CompilerOptions build)
      throws SyntaxException {
    Path folder = FileNames.folder(config);
    BuildScope scope = build.scope();
    Map<Boolean, List<Path>> byNewness =
        renamed.stream()
            .map(ProjectFile::target)
            .filter(scope::names)
            .collect(
                Collectors.partitioningBy(
                    it -> build.isOutsideRoot(it) && !build.effective().allowJs()));
    Set<Path> needed = new HashSet<>();
    Stream.of(
            byNewness.getOrDefault(false, List.of()).stream(),
            written.keySet().stream().filter(FileNames::isDeclarations),
            project.files().stream().map(ProjectFile::path).filter(FileNames::isTypeScript))
        .flatMap(paths -> paths)
        .forEach(
            path -> Stream.iterate(path, Objects::nonNull, Path::getParent).forEach(needed::add));
    Set<Path> excluded = new TreeSet<>();
    for (Path file : byNewness.getOrDefault(true, List.of())) {
      Path top = project.root().resolve(project.root().relativize(file).getName(0));
      boolean holdsRoot = Path.of(String.valueOf(build.values().get("rootDir"))).startsWith(top);
      excluded.add(needed.contains(top) || holdsRoot ? file : top);
    }
    if (!excluded.isEmpty() && onDisk.valueAt(config, List.of("exclude")) == null) {
      // Only without the list does tsc pass over its own output.
      Stream.of("outDir", "declarationDir")
          .flatMap(name -> Json.strings(build.values().get(name)).stream())
          .forEach(output -> excluded.add(Path.of(output)));
    }
    return withEntries(
        text, "exclude", excluded.stream().map(it -> FileNames.relative(folder, it)).toList());
  }

  /** A build that takes in no source, or checks none, needs no stubs. */
  private boolean needsStubs(CompilerOptions build) {
    BuildScope scope = build.scope();
    return !build.isOn("noCheck")
        && program.units().stream()
            .anyMatch(it -> scope.names(it.path()) || scope.names(it.file().target()));
  }

  private String withNewNames(Path config, String text, String key) throws SyntaxException {
    List<Node> entries = entriesOf(text, key);
    Path folder = FileNames.folder(config);
    List<Pattern> all = entries.stream().map(it -> pattern(folder, it.text())).toList();
    StringBuilder result = new StringBuilder();
    int done = 0;
    for (Node entry : entries) {
      Pattern pattern = pattern(folder, entry.text());
      if (!JAVASCRIPT.matcher(entry.text()).find()
          || (key.equals("exclude") && !excludesByName(entry.text()))) {
        continue;
      }
      List<String> names =
          renamed.stream()
              .filter(file -> matches(pattern, file.path()))
              .filter(file -> all.stream().noneMatch(it -> matches(it, file.target())))
              .map(file -> FileNames.extension(file.target()))
              .distinct()
              .map(it -> entry.source().replaceFirst("\\.\\w+\"$", it + '"'))
              .collect(Collectors.toCollection(ArrayList::new));
      if (!names.isEmpty()) {
        if (project.files().stream().anyMatch(it -> stays(it) && matches(pattern, it.path()))) {
          names.add(0, entry.source());
        }
        result.append(text, done, entry.start() - 1).append(String.join(gap(text, entry), names));
        done = entry.end() - 1;
      }
    }
    return result + text.substring(done);
  }

  /** {@code *.test.js} keeps tests out of the build, but {@code *.js} keeps JavaScript out. */
  private boolean excludesByName(String entry) {
    return project.options().effective().allowJs() && !entry.matches("(.*/)?\\*\\.\\w+");
  }

  private boolean stays(ProjectFile file) {
    return !written.containsKey(FileNames.renamed(file.path()))
        && !written.containsKey(FileNames.withExtension(file.path(), ".tsx"));
  }

  /** Adds to {@code files} the global declarations that the build would not see. */
  private String withDeclarations(Path config, String text, BuildScope scope)
      throws SyntaxException {
    Path folder = FileNames.folder(config);
    List<Pattern> include =
        entriesOf(text, "include").stream().map(it -> pattern(folder, it.text())).toList();
    Predicate<Path> isNamed =
        path -> scope.names(path) || include.stream().anyMatch(it -> matches(it, path));
    List<String> missing =
        Stream.concat(
                written.keySet().stream()
                    .filter(it -> FileNames.isDeclarations(it) && !isNamed.test(it)),
                renamed.stream()
                    .map(file -> FileNames.declarationsOf(file.path()))
                    .filter(it -> isNamed.test(it) && !scope.lists(it) && declaresGlobals(it)))
            .map(path -> FileNames.relative(folder, path))
            .sorted()
            .toList();
    String listing = withEntries(text, "files", missing);
    return scope.isImplied() && !missing.isEmpty()
        ? JsonText.with(listing, List.of("include"), List.of("**/*"))
        : listing;
  }

  /** Adds to the end of a list the names that it lacks. */
  private String withEntries(String text, String key, List<String> names) throws SyntaxException {
    List<Node> listed = entriesOf(text, key);
    if (listed.isEmpty()) {
      return names.isEmpty() ? text : JsonText.with(text, List.of(key), names);
    }
    Node last = listed.get(listed.size() - 1);
    String added =
        names.stream()
            .filter(name -> listed.stream().noneMatch(it -> it.text().equals(name)))
            .map(name -> gap(text, last) + Json.print(name).strip())
            .collect(Collectors.joining());
    return text.substring(0, last.end() - 1) + added + text.substring(last.end() - 1);
  }

  /** {@code include} passes over {@code a.d.ts} once {@code a.ts} lies beside it. */
  private boolean declaresGlobals(Path path) {
    Unit unit = program.unitAt(path);
    return unit != null
        && (!unit.hasModuleSyntax()
            || unit.root().children().stream()
                .filter(statement -> statement.is(Kind.NAMESPACE))
                .map(statement -> statement.find(Role.NAME))
                .anyMatch(name -> name == null || name.is(Kind.STRING)));
  }

  /** The strings of a list. Their offsets are one too high, for the parenthesis before the text. */
  private List<Node> entriesOf(String text, String key) throws SyntaxException {
    SourceFile json = Parser.parse(project.config(), "(" + text + "\n)", Dialect.SCRIPT);
    return json.nodes(Kind.OBJECT).get(0).children().stream()
        .filter(member -> member.is(Kind.PROPERTY) && member.child(Role.KEY).text().equals(key))
        .flatMap(member -> member.child(Role.VALUE).children().stream())
        .filter(entry -> entry.is(Kind.STRING))
        .toList();
  }

  /** What goes between this entry and a new one: a line break, if it has a line to itself. */
  private static String gap(String text, Node entry) {
    int start = entry.start() - 1;
    String before = text.substring(text.lastIndexOf('\n', start) + 1, start);
    return before.isBlank() ? (text.contains("\r\n") ? ",\r\n" : ",\n") + before : ", ";
  }

  private static Pattern pattern(Path folder, String entry) {
    return BuildScope.pattern(TsConfig.anchored(entry, folder, folder), true);
  }

  private static boolean matches(Pattern pattern, Path path) {
    return pattern.matcher(BuildScope.slashed(path.toString())).matches();
  }
}
