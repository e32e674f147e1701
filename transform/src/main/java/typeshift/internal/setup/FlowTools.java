package typeshift.internal.setup;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import typeshift.internal.parse.FlowReader;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.FlowFiles;
import typeshift.internal.project.ProjectFile;
import typeshift.internal.project.ScriptCommand;

/** What checked and stripped a project's Flow types. */
final class FlowTools implements Tool {
  private static final String NAME =
      "['\"](?:@babel/(?:preset-)?flow|(?:@babel/(?:plugin-)?)?transform-flow-strip-types)['\"]";

  /** An item of a list of presets or plugins, with or without options. */
  private static final String ITEM =
      "(?:" + NAME + "|\\[\\s*" + NAME + "\\s*,\\s*\\{[^{}]*}\\s*,?\\s*])";

  private static final Pattern STRIPPER =
      Pattern.compile(
          ",\\s*"
              + ITEM
              + "(?=\\s*[,\\]])|"
              + ITEM
              + "\\s*,\\s*|(?<=\\[)\\s*"
              + ITEM
              + "\\s*(?=])");

  @Override
  public String title(Application application) {
    return "tsc takes the place of Flow";
  }

  @Override
  public boolean isUsedBy(Application application) {
    List<ProjectFile> files = application.program().project().files();
    return FlowFiles.isConfigured(application.root())
        && application.program().units().stream()
            .anyMatch(it -> it.isMigrated() && (it.isFlow() || FileNames.isJavaScript(it.path())))
        && files.stream().noneMatch(file -> staysInFlow(file, application.root()));
  }

  private static boolean staysInFlow(ProjectFile file, Path root) {
    // A folder with its own .flowconfig is another project.
    return FlowFiles.configuredFolder(FileNames.folder(file.path()))
            .equals(FlowFiles.configuredFolder(root))
        && file.use() != ProjectFile.Use.MIGRATE
        && FlowReader.isMarked(file.text())
        && CodeText.of(file.path(), file.text()) == null;
  }

  @Override
  public void advise(Application application, Advice advice) {
    if (Babel.isConfigured(application)) {
      dropStrippers(Configuration.of(application, advice, Babel.CONFIGURATION, "babel"), advice);
    }
    advice.editCommands(
        (command, edits) -> {
          List<ScriptCommand.Word> words = command.words();
          if (command.indexOf(Set.of("flow")) == 0) {
            edits.replace(words.get(0).start(), words.get(words.size() - 1).end(), "tsc --noEmit");
          }
        });
  }

  private static void dropStrippers(Configuration settings, Advice advice) {
    String text = advice.rewrites().text(settings.file());
    String without = STRIPPER.matcher(text).replaceAll("");
    if (!without.equals(text)) {
      advice.put(settings.file(), without, "take Flow's preset and plugin out of Babel's settings");
    }
  }
}
