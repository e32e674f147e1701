package typeshift.internal.setup;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.project.BuildScope;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.Glob;
import typeshift.internal.project.Json;
import typeshift.internal.project.JsonText;
import typeshift.internal.project.Project;
import typeshift.internal.project.SourceText;
import typeshift.internal.project.TsConfig;
import typeshift.internal.syntax.SyntaxException;

/** Keeps in the build the files that the code loads and tsc leaves behind, or else reports them. */
final class MissingFiles {
  private final Application application;
  private final List<LoadedFile> missing;
  private final Path config;
  private final String configText;
  private final @Nullable List<String> include;

  MissingFiles(Application application) {
    this.application = application;
    this.missing = application.missingLoads();
    Project project = application.program().project();
    this.config = project.config();
    String text = project.newConfig() != null ? project.newConfig() : SourceText.readOrNull(config);
    this.configText = Objects.requireNonNullElse(text, "");
    this.include = listOf(configText, "include");
  }

  /** What only a step of the build can bring along. */
  Stream<Path> toCopy() {
    Predicate<Path> isListed = listedIn(configText);
    return missing.stream()
        .filter(load -> load.manifest() == null && !isListed.test(load.path()) && !canInclude(load))
        .map(LoadedFile::path);
  }

  /** tsc copies the JSON that {@code include} names with its extension, unless it is excluded. */
  private boolean canInclude(LoadedFile load) {
    Path path = load.path();
    return include != null
        && BuildContents.isJson(path)
        && load.manifest() == null
        && application.options().effective().resolveJsonModule()
        && !application.built(path).equals(path)
        && (application.program().project().createsConfig()
            || application.options().scope().names(path))
        && !FileNames.name(path).startsWith(".")
        && Glob.firstWildcard(application.relative(path)) < 0
        && application.isValidJson(path);
  }

  static List<String> listOrNone(String config, String key) {
    return Objects.requireNonNullElse(listOf(config, key), List.of());
  }

  private static @Nullable List<String> listOf(String config, String key) {
    try {
      return Json.members(Json.parse(config)).get(key) instanceof List<?> list
          ? Json.strings(list)
          : null;
    } catch (SyntaxException e) {
      return null;
    }
  }

  /** The text of tsconfig.json with the JSON that can be included; null if it needs none. */
  @Nullable String mendedConfig() {
    Predicate<Path> isListed = listedIn(configText);
    Set<String> entries = new TreeSet<>();
    for (List<LoadedFile> loads : byPlace(missing.stream())) {
      // A pattern takes in the files that are added later too, but must not take in a broken one.
      boolean isWhole = loads.stream().allMatch(this::canInclude);
      for (LoadedFile load : loads) {
        if (!isListed.test(load.path()) && canInclude(load)) {
          Path folder = FileNames.folder(load.path());
          boolean isPattern = load.isComputed() && isWhole && !folder.equals(application.root());
          entries.add(
              FileNames.relative(FileNames.folder(config), isPattern ? folder : load.path())
                  + (isPattern ? "/*.json" : ""));
        }
      }
    }
    List<String> all = new ArrayList<>(Objects.requireNonNullElse(include, List.of()));
    entries.removeAll(all);
    all.addAll(entries);
    return entries.isEmpty() ? null : JsonText.with(configText, List.of("include"), all);
  }

  private Predicate<Path> listedIn(String text) {
    Path folder = FileNames.folder(config);
    List<Pattern> patterns =
        Stream.of("files", "include")
            .flatMap(key -> listOrNone(text, key).stream())
            .filter(entry -> entry.endsWith(".json"))
            .map(entry -> BuildScope.pattern(TsConfig.anchored(entry, folder, folder), true))
            .toList();
    return path ->
        patterns.stream().anyMatch(it -> it.matcher(BuildScope.slashed(path.toString())).matches());
  }

  /**
   * One warning for each place whose file is still missing.
   *
   * @param mended the text that tsconfig.json gets, if it changes
   * @param copied what the build copies beside tsc's output
   */
  List<Message> report(@Nullable String mended, Set<Path> copied) {
    Predicate<Path> isListed = listedIn(mended != null ? mended : configText);
    Stream<LoadedFile> left =
        missing.stream()
            .filter(load -> !isListed.test(load.path()))
            .filter(load -> !isCopied(load, copied));
    return byPlace(left).stream().map(loads -> warning(loads.get(0), loads.size() - 1)).toList();
  }

  private boolean isCopied(LoadedFile load, Set<Path> copied) {
    return load.manifest() == null
        && (copied.stream().anyMatch(load.path()::startsWith)
            || application.isCopiedByScript(load.path()));
  }

  private static Collection<List<LoadedFile>> byPlace(Stream<LoadedFile> loads) {
    return loads
        .collect(Collectors.groupingBy(LoadedFile::at, LinkedHashMap::new, Collectors.toList()))
        .values();
  }

  private Message warning(LoadedFile load, int more) {
    Path path = load.path();
    String name =
        "`" + application.relative(path) + "`" + (more > 0 ? " and " + more + " more" : "");
    String cause = "tsc does not take it into its output";
    String help = "copy it to " + application.relative(application.built(path)) + " in the build";
    if (load.manifest() != null) {
      cause = "a package.json leads there, and tsc's output has none that does";
      help = "name the file in the specifier";
    } else if (application.built(path).equals(path)) {
      cause = "from tsc's output, this path leads somewhere else";
      help = "load it by a package's name, or give `outDir` the depth of `rootDir`";
    } else if (BuildContents.isJson(path)) {
      help = "list it in `include` of tsconfig.json, with `resolveJsonModule`, or " + help;
    }
    return Message.warning(
            "missing-from-build", Place.of(load.at()), "the built code will not find " + name)
        .withNote(cause, null)
        .withHelp(help);
  }
}
