package typeshift.internal.setup;

import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.RunMode;

/** The files beside package.json that tell a process manager or a container what Node runs. */
final class Launchers implements Tool {
  static final String NAMES = "ecosystem\\..*|pm2\\..*|process\\.(json|ya?ml)|Procfile|\\.taprc";
  private static final String DEPLOYMENTS =
      "(?i)Procfile|.*dockerfile.*|(docker-)?compose.*\\.ya?ml|(render|app)\\.ya?ml";

  /** In a shell's words, or in the JSON form of a Dockerfile. */
  private static final Pattern STARTS_NODE =
      Pattern.compile("\\bnode( +|\", *\")((?:--[\\w=.-]+\\1)*)([\\w./-]+)");

  @Override
  public String title(Application application) {
    return application.emits()
        ? "what starts Node must name tsc's output"
        : "what starts Node must name the renamed files";
  }

  @Override
  public boolean isUsedBy(Application application) {
    return application.outDir() != null || !application.emits();
  }

  @Override
  public void advise(Application application, Advice advice) {
    ToolPaths paths = new ToolPaths(application);
    if (application.emits()) {
      application
          .configurations(NAMES)
          .forEach(file -> advice.replace(file, it -> paths.built(it.text())));
      application.configurations("Procfile").forEach(file -> rewrite(application, advice, file));
      return;
    }
    for (Path file : application.configurations(DEPLOYMENTS)) {
      rewrite(application, advice, file);
      advice.rename(file, mention -> true);
    }
  }

  private static void rewrite(Application application, Advice advice, Path file) {
    String text = advice.rewrites().text(file);
    boolean buildsPackages =
        FileNames.name(file).equals("Procfile")
            && !application.hasCode()
            && !application.builtNeighbours().isEmpty();
    String result = started(application, advice, text, buildsPackages);
    advice.put(file, result, "have Node run the renamed file");
    if (buildsPackages && !result.equals(text)) {
      NodeScripts.buildOthersOnDeployment(application, advice);
    }
  }

  /** The text with each start of Node on a renamed file changed to one that works. */
  static String withLoader(Application application, Advice advice, String text) {
    return started(application, advice, text, false);
  }

  /** The same, where the workspace's packages may have been built before the start. */
  private static String started(
      Application application, Advice advice, String text, boolean buildsPackages) {
    ToolPaths paths = new ToolPaths(application);
    TextEdits edits = new TextEdits(text);
    for (Matcher node = STARTS_NODE.matcher(text); node.find(); ) {
      String entry = paths.entry(node.group(3));
      if (paths.filesOf(entry).isEmpty()) {
        continue;
      }
      boolean isBuilt =
          application.emits()
              || (buildsPackages && paths.filesOf(entry).stream().allMatch(application::isBuilt));
      edits.replace(node.start(3), node.end(3), isBuilt ? paths.built(entry) : paths.source(entry));
      if (!isBuilt && application.mode() != RunMode.NODE) {
        advice.installLoader(true);
        edits.insert(node.end(1), "--import" + node.group(1) + "tsx" + node.group(1));
      }
    }
    return edits.result();
  }
}
