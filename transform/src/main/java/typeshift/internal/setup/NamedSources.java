package typeshift.internal.setup;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.ProjectFile;
import typeshift.internal.project.Stays;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** The other tools' settings that name sources: Vite's, Tailwind's, a coverage tool's. */
final class NamedSources implements Tool {
  /** These have a class of their own, or are about what Node runs. */
  private static final Pattern TAKEN =
      Pattern.compile(
          Launchers.NAMES
              + "|(jest|ava|eslint|babel|nodemon|karma)\\..*|\\.(mocha|eslint|babel|sequelize)rc.*|(?i)(gulp|grunt)file\\..*");

  private static final Pattern TEMPLATE_TAIL = Pattern.compile("([\\w./-]+)`$");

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
      named = named != null ? named : entryEndingIn(application, string, string.text());
      String renamed = named == null ? string.text() : application.asSource(string.text(), named);
      if (!renamed.equals(string.text())) {
        code.edits().replace(string.start(), string.end(), code.string(renamed));
        advice.noteChange(path, string.text(), renamed);
      }
    }
    for (Node template : code.file().nodes(Kind.TEMPLATE)) {
      Matcher tail = TEMPLATE_TAIL.matcher(template.source());
      Path named = tail.find() ? entryEndingIn(application, template, tail.group(1)) : null;
      if (named != null) {
        String renamed = application.asSource(tail.group(1), named);
        code.edits().replace(template.start() + tail.start(1), template.end() - 1, renamed);
        advice.noteChange(path, tail.group(1), renamed);
      }
    }
    if (!code.edits().result().equals(code.file().text())) {
      advice.rewrites().put(path, code.edits().result());
    }
  }

  /** A bundler's entry whose start is computed, as in {@code paths.src + "/index.js"}. */
  private static @Nullable Path entryEndingIn(Application application, Node node, String tail) {
    boolean isEntry =
        Stream.iterate(node, it -> !it.equals(it.file().root()), Node::parent)
            .anyMatch(it -> CodeText.keyAbove(it).matches("entry|entryPoints|input"));
    if (!isEntry || !tail.matches("[\\w./-]+\\.[cm]?jsx?") || !isComputed(node)) {
      return null;
    }
    String ending = "/" + tail.replaceFirst("^[./]+", "");
    // Of several, the one nearest to the root is the entry.
    return application.renames().keySet().stream()
        .filter(it -> ("/" + application.relative(it)).endsWith(ending))
        .min(Comparator.comparingInt(Path::getNameCount))
        .orElse(null);
  }

  private static boolean isComputed(Node node) {
    return node.is(Kind.TEMPLATE) || node.role() == Role.ARGUMENT || node.parent().is(Kind.BINARY);
  }
}
