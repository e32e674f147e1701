package typeshift.internal.setup;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import typeshift.internal.bind.Unit;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.ProjectFile;
import typeshift.internal.project.RunMode;
import typeshift.internal.project.Stays;

/** Vite, Vitest and Parcel, which load TypeScript once they are given its names. */
final class Vite implements Tool {
  private static final List<String> TOOLS = List.of("vite", "vitest", "parcel");
  private static final Pattern REQUIRES = Pattern.compile("\\brequire\\([\"']\\.");

  @Override
  public String title(Application application) {
    String name =
        application.uses("vite") ? "Vite" : application.uses("vitest") ? "Vitest" : "Parcel";
    return name + " loads TypeScript, under the new names";
  }

  @Override
  public boolean isUsedBy(Application application) {
    return TOOLS.stream().anyMatch(application::uses);
  }

  @Override
  public void advise(Application application, Advice advice) {
    for (Path page : application.program().project().otherFiles()) {
      if (FileNames.extension(page).equals(".html")
          && !application.emits()
          && application.mode() != RunMode.TSX
          && !Stays.isGenerated(page, application.root())) {
        advice.rename(page, mention -> isBundled(application, mention.file()));
      }
    }
    for (Unit unit : application.program().units()) {
      if (FileNames.isComponent(unit.path()) && !unit.isMigrated() && !application.emits()) {
        advice.rename(unit.path(), mention -> true);
      }
    }
    if (!application.emits()
        && application.loadsWith(ProjectFile.Loader.SCRIPT_TAG)
        && application.uses("vite")) {
      advice.byHand(
          "Vite serves a plain <script src> as it is, and cannot load TypeScript there: --exclude"
              + " those files");
    }
    if (application.uses("vitest")) {
      adaptVitest(application, advice);
    }
  }

  private static boolean isBundled(Application application, Path file) {
    Unit unit = application.program().unitAt(file);
    return unit == null || unit.file().loader() != ProjectFile.Loader.SCRIPT_TAG;
  }

  /** Vitest leaves `require` to Node, which needs JavaScript or a loader. */
  private static void adaptVitest(Application application, Advice advice) {
    boolean requires =
        application.hasCode()
            ? application.program().units().stream()
                .anyMatch(it -> it.isMigrated() && REQUIRES.matcher(it.syntax().text()).find())
            : application.hasCommonJs();
    Path own = application.configuration("vitest\\.config\\.\\w+");
    own = own != null ? own : application.configuration("vite\\.config\\.\\w+");
    Path out = application.outDir();
    // From the output, a test would find no snapshot, record one and pass.
    boolean hasSnapshots =
        application.unchangedFiles().stream()
            .anyMatch(it -> FileNames.extension(it).equals(".snap"));
    if (requires && !hasSnapshots && out != null && own == null && !application.canCountOn("tsx")) {
      addOption(advice, "--dir " + application.relative(out));
      advice.toolsOnOutput().add("vitest");
      return;
    }
    if (requires && application.mode() != RunMode.NODE) {
      advice.installLoader(false);
      if (own == null) {
        advice.put(
            application.root().resolve("vitest.config.mjs"),
            "export default {\n  test: { setupFiles: [\"tsx/cjs\"] },\n};\n",
            "have `require` load TypeScript");
      } else {
        addLoader(application, Configuration.in(own, advice));
      }
    }
    int major = application.majorOf("vitest");
    for (Path folder : application.outputFolders()) {
      // Until version 4 it passed over every `dist` by itself.
      if (major < 0 || major > 3 || !folder.endsWith("dist")) {
        addOption(advice, "--exclude \"" + application.relative(folder) + "/**\"");
      }
    }
  }

  /** tsx's compiler refuses to start once a DOM has replaced the globals, so it comes before. */
  private static void addLoader(Application application, Configuration settings) {
    int major = application.majorOf("vitest");
    if (major == 0 || !settings.text().contains("jsdom")) {
      settings.append(List.of("test", "setupFiles"), List.of(), "tsx/cjs");
    } else {
      String pool =
          major == 1 || settings.stringsOf("pool").contains("threads") ? "threads" : "forks";
      List<String> path =
          major > 0 && major < 4
              ? List.of("test", "poolOptions", pool, "execArgv")
              : List.of("test", "execArgv");
      settings.append(path, List.of(), "--import=tsx");
    }
  }

  private static void addOption(Advice advice, String option) {
    advice.editCommands(
        (command, edits) -> {
          if (command.runs("vitest")
              && !command.isQuoted()
              && !command.has(option.replaceFirst(" .*", ""))) {
            edits.insertAfter(command.words().get(command.words().size() - 1), option);
          }
        });
  }
}
