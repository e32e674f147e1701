package typeshift.internal.verify;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import typeshift.internal.project.CompilerOptions;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.TsConfig;

/** Runs tsc on a configuration as it stands, with all that it writes kept inside the mirror. */
final class BuildRun {
  private final Tsc tsc;
  private final Mirror mirror;
  private final BuiltReferences references;
  private final Set<Path> built = new HashSet<>();

  BuildRun(Tsc tsc, Mirror mirror, BuiltReferences references) {
    this.references = references;
    this.tsc = tsc;
    this.mirror = mirror;
  }

  /** The errors of the project, once those that it refers to are built, as by {@code tsc -b}. */
  List<TscError> errorsOf(Path config, CompilerOptions options) throws IOException, TscFailure {
    built.add(config);
    return run(config, prepare(config, options));
  }

  /** Builds what the configuration refers to, and gives the flags for its own run. */
  private List<String> prepare(Path config, CompilerOptions options)
      throws IOException, TscFailure {
    for (Path reference : options.scope().references()) {
      CompilerOptions theirs = TsConfig.readOrNull(reference);
      if (theirs != null && mirror.holds(reference) && built.add(reference)) {
        declare(reference, theirs);
      }
    }
    mirror.makeReal(FileNames.folder(config));
    return confining(config, options);
  }

  /** Only its declarations are wanted: its errors are not this project's. */
  private void declare(Path config, CompilerOptions options) throws IOException, TscFailure {
    List<String> flags = new ArrayList<>(prepare(config, options));
    if (references.restore(config, mirror)) {
      return;
    }
    flags.addAll(tsc.isSupported() ? List.of("--noCheck") : List.of());
    run(config, flags);
    Object output = options.values().getOrDefault("declarationDir", options.values().get("outDir"));
    if (output instanceof String folder
        && mirror.holds(Path.of(folder))
        && !options.isOn("noEmit")) {
      references.keep(config, Path.of(folder), mirror);
    }
  }

  private List<TscError> run(Path config, List<String> flags) throws IOException, TscFailure {
    mirror.relinkPackages();
    return tsc.check(mirror.inside(config), flags, mirror.log(), mirror::outside);
  }

  /** The flags that move each output to its place in the mirror, or beside the mirror. */
  private List<String> confining(Path config, CompilerOptions options)
      throws IOException, TscFailure {
    Map<String, Object> values = options.values();
    // The output of a file outside `rootDir`, which is an error, would go beside its source.
    List<String> flags = new ArrayList<>(List.of("--noEmitOnError"));
    for (String name : List.of("outDir", "declarationDir")) {
      if (values.get(name) instanceof String folder) {
        flags.addAll(List.of("--" + name, outputFolder(Path.of(folder), options).toString()));
      }
    }
    if (values.get("rootDir") instanceof String folder) {
      flags.addAll(List.of("--rootDir", mirror.inside(folder)));
    }
    if (options.isOn("incremental") || options.isOn("composite")) {
      flags.addAll(List.of("--tsBuildInfoFile", aside("tsbuildinfo")));
    }
    for (String name : List.of("outFile", "out", "generateTrace", "generateCpuProfile")) {
      if (values.containsKey(name)) {
        flags.addAll(List.of("--" + name, aside(name + ".js")));
      }
    }
    if (!options.isOn("noEmit")
        && Stream.of("outDir", "outFile", "out").noneMatch(values::containsKey)) {
      flags.addAll(confiningInPlace(config, options));
    }
    return flags;
  }

  /** Only JavaScript and declarations can be in the way of the output, which is TS5055. */
  private List<String> confiningInPlace(Path config, CompilerOptions options)
      throws IOException, TscFailure {
    if (options.effective().allowJs() || options.hasDeclarations()) {
      return isolateSources(config) ? List.of() : List.of("--noEmit");
    }
    return options.values().containsKey("rootDir")
        ? List.of("--outDir", aside("out"))
        : List.of("--outDir", aside("out"), "--rootDir", String.valueOf(mirror.top().getRoot()));
  }

  private Path outputFolder(Path folder, CompilerOptions options) throws IOException {
    if (!mirror.holds(folder)) {
      return Path.of(aside(FileNames.name(folder)));
    } else if (!options.isOn("noEmit")) {
      mirror.isolateAll(folder);
    }
    return mirror.inside(folder);
  }

  private String aside(String name) {
    return mirror.log().resolveSibling("run" + built.size() + "-" + name).toString();
  }

  /** Makes the folder of each source safe to write into. False if one lies outside the mirror. */
  private boolean isolateSources(Path config) throws IOException, TscFailure {
    Set<Path> folders = new TreeSet<>();
    for (Path file : tsc.inputs(mirror.inside(config), mirror.log())) {
      if (FileNames.isDeclarations(file) || FileNames.extension(file).equals(".json")) {
        continue;
      } else if (!file.startsWith(mirror.top())) {
        return false;
      }
      folders.add(FileNames.folder(mirror.outside(file)));
    }
    for (Path folder : folders) {
      mirror.isolate(folder);
    }
    return true;
  }
}
