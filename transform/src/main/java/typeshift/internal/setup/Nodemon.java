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
      settings.append("ignore", List.of(), application.relative(out));
    }
  }

  private static String command(Application application, Advice advice, String text) {
    Launch launch = new Launch(application, advice, false);
    String result = launch.rewritten(text);
    if (result.equals(text) && text.matches("node( -.*)?") && application.mode() == RunMode.TSX) {
      return "tsx" + text.substring("node".length());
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

  /** nodemon appends to `--exec` the file and the options that it does not know, as before. */
  static void rebuild(
      Application application, ScriptCommand command, ScriptCommand.Word anchor, TextEdits edits) {
    Path out = application.outDir();
    ScriptCommand.Word listed = command.option("--ext", "-e");
    if (listed != null) {
      edits.replace(listed, extensions(listed.text(), true, new ToolPaths(application)));
    }
    edits.insertAfter(
        anchor,
        (listed == null ? "--ext ts,json " : "")
            + (out == null ? "" : "--ignore " + application.relative(out) + " ")
            + "--exec \"%s && node\"".formatted(TscSetup.command(application)));
  }
}
