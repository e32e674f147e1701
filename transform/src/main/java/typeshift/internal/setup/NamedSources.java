package typeshift.internal.setup;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.ProjectFile;
import typeshift.internal.project.Stays;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;

/** The other tools' settings that name sources: Vite's, Tailwind's, a coverage tool's. */
final class NamedSources implements Tool {
  /** These have a class of their own, or are about what Node runs. */
  private static final Pattern TAKEN =
      Pattern.compile(
          Launchers.NAMES
              + "|(jest|ava|eslint|babel|nodemon|karma)\\..*|\\.(mocha|eslint|babel|sequelize)rc.*|(?i)(gulp|grunt)file\\..*");

  @Override
  public String title(Application application) {
    return "settings must name the renamed files";
  }

  @Override
  public boolean isUsedBy(Application application) {
    return true;
  }

  @Override
  public void advise(Application application, Advice advice) {
    for (ProjectFile file : application.program().project().files()) {
      CodeText code =
          Stays.isConfiguration(file) && !TAKEN.matcher(FileNames.name(file.path())).matches()
              ? advice.code(file.path())
              : null;
      if (code != null) {
        rename(application, advice, code);
      }
    }
    ToolPaths paths = new ToolPaths(application);
    for (String key : List.of("nyc", "c8")) {
      Configuration.of(application, advice, "\\." + key + "rc(\\.json)?", key)
          .mapStrings((name, text) -> application.asSource(text));
    }
    Configuration staged =
        Configuration.of(application, advice, "\\.lintstagedrc(\\.json)?", "lint-staged");
    String text = advice.rewrites().text(staged.file());
    if (staged.exists()) {
      advice.put(
          staged.file(),
          Pattern.compile("\"([^\"\\s]*\\*[^\"\\s]*)\"(?=\\s*:)")
              .matcher(text)
              .replaceAll(
                  key ->
                      Matcher.quoteReplacement(
                          staged.text().contains(key.group())
                              ? '"' + paths.widened(key.group(1)) + '"'
                              : key.group())),
          "have lint-staged take TypeScript too");
    }
  }

  private static void rename(Application application, Advice advice, CodeText code) {
    Path path = code.file().path();
    // Vite bundles its configuration, with what that imports.
    boolean isBundled = FileNames.name(path).startsWith("vite");
    for (Node string : code.file().nodes(Kind.STRING)) {
      if (CodeText.keyAbove(string).matches("file|.*[fF]ile[nN]ames?|main|dest")
          || (RenamedNames.isSpecifier(string) && !isBundled)) {
        continue;
      }
      Path named =
          string.text().contains(" ")
              ? null
              : application.named(string.text(), FileNames.folder(path));
      named = named != null ? named : RenamedNames.joinedPath(application, string);
      String renamed = named == null ? string.text() : application.asSource(string.text(), named);
      if (!renamed.equals(string.text())) {
        code.edits().replace(string.start(), string.end(), code.string(renamed));
        advice.noteChange(path, string.text(), renamed);
      }
    }
    if (!code.edits().result().equals(code.file().text())) {
      advice.rewrites().put(path, code.edits().result());
    }
  }
}
