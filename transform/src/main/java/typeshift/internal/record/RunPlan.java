package typeshift.internal.record;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import typeshift.internal.bind.Program;
import typeshift.internal.bind.Unit;
import typeshift.internal.observed.KeyWords;
import typeshift.internal.observed.Probe;
import typeshift.internal.observed.Recording;
import typeshift.internal.observed.RecordingWriter;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.Json;
import typeshift.internal.project.ProjectFile;
import typeshift.internal.syntax.Kind;

/** Writes the folder from which Node's processes take the recorder and the instrumented files. */
final class RunPlan {
  private static final String PRELOAD = "preload.cjs";
  private static final List<String> SCRIPTS =
      List.of(PRELOAD, "plan.cjs", "children.cjs", "shapes.cjs", "watch.cjs", "hooks.mjs");

  private final Path folder;
  private final Map<String, Object> numbers = new LinkedHashMap<>();
  private final Set<String> keys = new TreeSet<>();
  private int files;
  private int functions;
  private boolean hasDerivedFiles;

  private RunPlan(Path folder) {
    this.folder = folder;
  }

  /** The processes will add their lines to the file {@code out}. */
  static RunPlan write(List<Program> programs, Path out, Path folder) throws IOException {
    RunPlan plan = new RunPlan(folder);
    for (String script : SCRIPTS) {
      try (InputStream text = Objects.requireNonNull(RunPlan.class.getResourceAsStream(script))) {
        Files.copy(text, folder.resolve(script));
      }
    }
    for (Program program : programs) {
      plan.add(program);
    }
    plan.save("keys", List.copyOf(plan.keys));
    plan.save(
        "run", Json.object("out", out.toString(), "option", plan.option(), "files", plan.numbers));
    return plan;
  }

  /** What makes Node load the recorder, as NODE_OPTIONS spells it. */
  String option() {
    return "--require \""
        + folder.resolve(PRELOAD).toString().replaceAll("[\\\\\"]", "\\\\$0")
        + '"';
  }

  /** How many files have a probe. */
  int files() {
    return files;
  }

  int functions() {
    return functions;
  }

  /** Whether there are Flow files or components, which get no probes. */
  boolean hasDerivedFiles() {
    return hasDerivedFiles;
  }

  /** Whether a process of the run has left this sign. */
  boolean hasSign(String name) {
    return Files.exists(folder.resolve(name));
  }

  private void add(Program program) throws IOException {
    Function<Path, Recording.Origin> origins = Recording.Origin.in(program.project());
    for (Unit unit : program.units()) {
      boolean isTest = isTest(unit, program);
      keys.addAll(isTest ? KeyWords.ofTest(unit.syntax()) : KeyWords.of(unit.syntax()));
      if (!unit.isMigrated() || isTest) {
        continue;
      }
      // The tree of a Flow file or a component is not that of the text which Node loads.
      if (unit.syntax().origin() == null) {
        add(unit, origins.apply(unit.path()));
      } else {
        hasDerivedFiles = true;
      }
    }
  }

  /** Jest refuses a mock's factory that uses a variable from outside, as a probe does. */
  private static boolean isTest(Unit unit, Program program) {
    return FileNames.isTest(unit.path(), program.project().root())
        || FileNames.name(unit.path()).matches("tests?\\.\\w+")
        || program.isExample(unit)
        || unit.syntax().nodes(Kind.MEMBER).stream()
            .anyMatch(it -> it.text().equals("mock") && it.source().matches("(jest|vi)\\.mock"));
  }

  private void add(Unit unit, Recording.Origin origin) throws IOException {
    Instrumented code = new Instrumented(unit, files);
    if (code.probes().isEmpty()) {
      return;
    }
    List<String> addresses =
        code.probes().stream()
            .map(probe -> Json.printCompactly(RecordingWriter.address(origin, probe.id())))
            .map(object -> object.substring(0, object.length() - 1))
            .toList();
    List<List<Object>> edits =
        code.replacements().stream()
            .map(it -> List.<Object>of(it.start(), it.end(), it.text()))
            .toList();
    save(
        "file-" + files,
        Json.object("text", unit.syntax().text(), "edits", edits, "addresses", addresses));
    // Node follows links, and Vite writes each path with slashes.
    for (Path path : List.of(unit.path(), unit.path().toRealPath())) {
      numbers.put(path.toString(), files);
      numbers.put(path.toString().replace(File.separatorChar, '/'), files);
    }
    if (unit.hasModuleSyntax() || unit.file().loader() == ProjectFile.Loader.NODE_MODULE) {
      // The hook for modules costs each process a thread, which a CommonJS project is spared.
      Files.writeString(folder.resolve("has-modules"), "");
    }
    files++;
    functions += (int) code.probes().stream().filter(Probe::isFunction).count();
  }

  private void save(String name, Object value) throws IOException {
    Files.writeString(folder.resolve(name + ".json"), Json.printCompactly(value));
  }
}
