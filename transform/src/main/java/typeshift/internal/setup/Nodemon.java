package typeshift.internal.setup;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import typeshift.internal.project.RunMode;
import typeshift.internal.project.ScriptCommand;

/** nodemon, which must watch the TypeScript files, and build them where tsc does. */
final class Nodemon implements Tool {
  @Override
  public String title(Application application) {
    return "nodemon must watch the renamed files";
  }

  @Override
  public boolean isUsedBy(Application application) {
    return application.uses("nodemon");
  }

  static Configuration configuration(Application application, Advice advice) {
    return Configuration.of(application, advice, "nodemon\\.json", "nodemonConfig");
  }

  @Override
  public void advise(Application application, Advice advice) {
    Configuration settings = configuration(application, advice);
    ToolPaths paths = new ToolPaths(application);
    Path out = application.outDir();
    settings.mapStrings(
        (key, text) ->
            switch (key) {
              case "ext" -> extensions(text, out != null, paths);
              case "exec" -> command(application, advice, text);
              default -> paths.source(text);
            });
    if (settings.sets("exec") && !settings.sets("ext")) {
      settings.set(List.of("ext"), "ts,json");
    }
    if (settings.exists() && out != null) {
      settings.append("ignore", List.of(), ignored(application, out));
    }
  }

  /** Without the slash it is taken for a file, until the first build has made the folder. */
  private static String ignored(Application application, Path out) {
    return application.relative(out) + "/";
  }

  private static String command(Application application, Advice advice, String text) {
    Launch launch = new Launch(application, advice, false);
    String result = launch.rewritten(text);
    if (result.equals(text) && text.matches("node( -.*)?") && application.mode() == RunMode.TSX) {
      return EsmLoader.dropped("tsx" + text.substring("node".length()));
    }
    return launch.needsBuild() ? TscSetup.command(application) + " && " + result : result;
  }

  /** A build writes JavaScript, which must not set off the next one. */
  private static String extensions(String listed, boolean builds, ToolPaths paths) {
    String all = paths.withTypeScript(listed.replaceAll("[ ,]+", ","));
    return builds ? all.replaceAll("\\.?\\b[cm]?jsx?,", "") : all;
  }

  /** Adds the new extensions to those that the command lists. */
  static void watchSources(ScriptCommand command, ToolPaths paths, TextEdits edits) {
    int index = command.indexOf(Set.of("nodemon"));
    ScriptCommand.Word listed = index < 0 ? null : command.option("--ext", "-e");
    if (listed != null) {
      edits.replace(listed, extensions(listed.text(), false, paths));
    }
  }

  /**
   * Has the command's own {@code --exec} run TypeScript. True if it now builds before each start.
   */
  static boolean adaptExec(
      Application application,
      Advice advice,
      ScriptCommand command,
      ScriptCommand.Word exec,
      boolean isBuilt,
      TextEdits edits) {
    if (isBuilt && application.emits() && exec.isQuoted()) {
      String build = TscSetup.command(application);
      if (!exec.text().contains(build)) {
        edits.insert(exec.start(), build + " && ");
        watchOnlySources(
            application, command, command.words().get(command.indexOf(Set.of("nodemon"))), edits);
      }
      return true;
    }
    watchSources(command, new ToolPaths(application), edits);
    if (!isBuilt
        && application.mode() != RunMode.NODE
        && exec.text().matches("node -.*")
        && !exec.text().contains("register")) {
      advice.installLoader(false);
      edits.replace(exec.start(), exec.start() + "node".length(), "tsx");
    }
    return false;
  }

  /** {@code node --watch} would see only the output, which no edit changes. */
  static boolean replacesWatch(
      Application application, Advice advice, ScriptCommand command, int node, TextEdits edits) {
    ScriptCommand.Word watch =
        command.words().stream().filter(it -> it.text().equals("--watch")).findFirst().orElse(null);
    if (watch == null
        || command.words().indexOf(watch) < node
        || command.has("--test")
        || command.isQuoted()
        || command.runs("nodemon")
        || !application.emits()
        || !application.canCountOn("nodemon")) {
      return false;
    }
    ScriptCommand.Word anchor = command.words().get(node);
    advice.install("nodemon", "^3.1.0");
    edits.replace(anchor, "nodemon");
    rebuild(application, command, anchor, edits);
    edits.replace(watch.start() - 1, watch.end(), "");
    return true;
  }

  /** nodemon appends to `--exec` the file and the options that it does not know, as before. */
  static void rebuild(
      Application application, ScriptCommand command, ScriptCommand.Word anchor, TextEdits edits) {
    watchOnlySources(application, command, anchor, edits);
    edits.insertAfter(anchor, "--exec \"%s && node\"".formatted(TscSetup.command(application)));
  }

  private static void watchOnlySources(
      Application application, ScriptCommand command, ScriptCommand.Word anchor, TextEdits edits) {
    Path out = application.outDir();
    ScriptCommand.Word listed = command.runs("nodemon") ? command.option("--ext", "-e") : null;
    if (listed != null) {
      edits.replace(listed, extensions(listed.text(), true, new ToolPaths(application)));
    } else {
      edits.insertAfter(anchor, "--ext ts,json");
    }
    if (out != null) {
      edits.insertAfter(anchor, "--ignore " + ignored(application, out));
    }
  }
}
