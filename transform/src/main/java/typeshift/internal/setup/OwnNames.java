package typeshift.internal.setup;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import typeshift.internal.bind.Unit;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.RunMode;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** The places where the migrated code names its own files, or the rules of ESLint. */
final class OwnNames implements Tool {
  private static final List<String> LISTING =
      List.of("readdir", "opendir", "glob", "Glob", "require.context");
  private static final Pattern IS_NODE =
      Pattern.compile("[\"']node[\"']|process\\.(execPath|argv\\[0])");
  private static final Pattern ENDING = Pattern.compile("(\\.[\\w.]*)?\\.js");

  @Override
  public String title(Application application) {
    return "the code must follow its own renamed files";
  }

  @Override
  public boolean isUsedBy(Application application) {
    return true;
  }

  @Override
  public void advise(Application application, Advice advice) {
    boolean swapsRule = Eslint.needsParser(application);
    Set<Path> served = Set.copyOf(PageScripts.besideSources(application));
    boolean allowsRepeated = EslintRules.swapped(advice).contains(EslintRules.UNUSED);
    boolean followsAll = !application.emits() || application.dependsOn("swagger-jsdoc");
    for (Unit unit : application.program().units()) {
      String text =
          unit.isMigrated() && application.isRenamed(unit.path())
              ? application.resultOf(unit)
              : null;
      if (text == null) {
        continue;
      }
      boolean listsFiles = text.contains("js") && listsOwnFiles(application, unit);
      // Parsing the result again is dear.
      boolean mayChange =
          listsFiles
              || (followsAll && text.contains("js"))
              || (swapsRule && text.contains("eslint"))
              || (allowsRepeated && text.contains("declare "))
              || text.startsWith("#!");
      CodeText code = mayChange ? CodeText.of(unit.file().target(), text) : null;
      if (code == null) {
        continue;
      }
      if (swapsRule) {
        EslintComments.adapt(code, EslintRules.off(advice), EslintRules.swapped(advice));
      }
      if (allowsRepeated) {
        EslintComments.allowRepeatedParameters(code);
      }
      if (listsFiles) {
        followExtension(application, unit, code);
      }
      if (!application.emits()) {
        followPaths(application, advice, code, served);
        followRequires(application, code);
      }
      if (application.dependsOn("swagger-jsdoc")
          && (application.emits() || application.mode() == RunMode.BABEL)) {
        followDocumented(application, code);
      }
      Matcher first = Pattern.compile("#!/usr/bin/env node\\b").matcher(text);
      if (application.mode() == RunMode.TSX && first.lookingAt()) {
        code.edits().replace(0, first.end(), "#!/usr/bin/env -S npx tsx");
      }
      advice.revise(unit, code.edits().result());
    }
  }

  /** Whether it lists folders, and names one of renamed files but none of JavaScript that stays. */
  private static boolean listsOwnFiles(Application application, Unit unit) {
    if (LISTING.stream().noneMatch(unit.syntax().text()::contains)) {
      return false;
    }
    Path folder = FileNames.folder(unit.path());
    Set<Path> folders = new HashSet<>();
    for (Node node : unit.syntax().nodes()) {
      String own = MovedPaths.pathFrom(node);
      if (own != null) {
        folders.add(Objects.requireNonNullElse(FileNames.resolve(folder, "./" + own), folder));
      } else if (node.is(Kind.STRING)
          && node.text().matches("[\\w./-]*\\w/?")
          && !RenamedNames.isSpecifier(node)) {
        Stream.of(folder, application.root())
            .map(it -> FileNames.resolve(it, "./" + node.text()))
            .filter(Objects::nonNull)
            .forEach(folders::add);
      }
    }
    folders.removeIf(it -> application.root().startsWith(it) || !it.toFile().isDirectory());
    return folders.stream().anyMatch(it -> !application.renamedBelow(it).isEmpty())
        && application.program().project().files().stream()
            .filter(file -> FileNames.isJavaScript(file.target()))
            .noneMatch(file -> folders.contains(FileNames.folder(file.path())));
  }

  /** A file that lists its modules finds `.ts` in the sources, and `.js` in tsc's output. */
  private static void followExtension(Application application, Unit unit, CodeText code) {
    boolean runsBoth =
        application.mode() == RunMode.BABEL
            || (application.emits() && (application.uses("jest") || application.uses("vitest")));
    if (application.emits() && !runsBoth) {
      return;
    }
    String own = unit.hasModuleSyntax() ? "import.meta.url.slice(-3)" : "__filename.slice(-3)";
    for (Node node : code.file().nodes()) {
      boolean isEnding = node.is(Kind.STRING) && ENDING.matcher(node.text()).matches();
      boolean isSibling =
          node.is(Kind.STRING)
              && !node.text().contains("/")
              && application.isRenamed(
                  unit.path().resolveSibling(node.text().replaceAll("[^\\w.-]", "_")));
      if (runsBoth && (isEnding || isSibling) && node.text().endsWith(".js")) {
        String stem = node.text().substring(0, node.text().length() - ".js".length());
        code.edits()
            .replace(
                node.start(), node.end(), stem.isEmpty() ? own : "`" + stem + "${" + own + "}`");
      } else if (isEnding || isSibling) {
        code.edits()
            .replace(node.start(), node.end(), node.source().replaceFirst("js(.)$", "ts$1"));
      } else if (node.is(Kind.REGEX) && !node.source().contains("ts")) {
        code.edits()
            .replace(
                node.start(),
                node.end(),
                node.source().replaceFirst("(?<=\\\\\\.)js(?=\\$?/|x\\?)", "[jt]s"));
      }
    }
  }

  private static void followRequires(Application application, CodeText code) {
    for (Node string : code.file().nodes(Kind.STRING)) {
      Path named = RenamedNames.lostByRequire(application, string);
      if (named != null) {
        code.edits()
            .replace(
                string.start(),
                string.end(),
                code.string(application.asSource(string.text(), named)));
      }
    }
  }

  /** swagger-jsdoc reads comments from the files that `apis` names, from the working folder. */
  private static void followDocumented(Application application, CodeText code) {
    for (Node string : code.file().nodes(Kind.STRING)) {
      if (string.parent().is(Kind.ARRAY) && CodeText.keyAbove(string).equals("apis")) {
        String renamed = application.asSource(string.text());
        code.edits()
            .replace(
                string.start(),
                string.end(),
                renamed.equals(string.text()) ? string.source() : code.string(renamed));
      }
    }
  }

  /**
   * Paths and globs to the sources, as for a worker or for documentation that is read from them.
   */
  private static void followPaths(
      Application application, Advice advice, CodeText code, Set<Path> served) {
    if (application.mode() == RunMode.BABEL) {
      return;
    }
    Path folder = FileNames.folder(code.file().path());
    List<Node> starts =
        code.file().nodes(Kind.CALL).stream()
            .map(call -> call.children(Role.ARGUMENT))
            .filter(it -> it.size() > 1 && IS_NODE.matcher(it.get(0).source()).matches())
            .map(it -> it.get(1))
            .filter(it -> it.is(Kind.ARRAY) && !it.children().isEmpty())
            .toList();
    boolean namesSource = false;
    for (Node string : code.file().nodes(Kind.STRING)) {
      String text = string.text();
      if (text.startsWith("node ") && string.role() == Role.ARGUMENT) {
        String command = Launchers.withLoader(application, advice, text);
        code.edits()
            .replace(
                string.start(),
                string.end(),
                command.equals(text) ? string.source() : code.string(command));
      }
      if (RenamedNames.isSpecifier(string) || text.contains(" ") || !text.contains("js")) {
        continue;
      }
      boolean isFromHere =
          string.parent().source().matches("(?s).*(__dirname|import\\.meta\\.).*")
              && string.parent().source().length() < 200;
      boolean isPath =
          isFromHere
              || starts.contains(string.parent())
              || (text.contains("/") && !text.startsWith("/"));
      Path named = isPath ? application.named(text, folder) : null;
      named =
          named == null && (isFromHere || !starts.isEmpty())
              ? RenamedNames.joinedPath(application, string)
              : named;
      if (named != null
          && !served.contains(named)
          && !string.parent().source().matches("(?s)(jest|vi)\\..*")) {
        code.edits()
            .replace(string.start(), string.end(), code.string(application.asSource(text, named)));
        namesSource = true;
      }
    }
    // Unlike `fork`, `spawn` does not pass the loader on.
    for (Node arguments :
        namesSource && application.mode() != RunMode.NODE ? starts : List.<Node>of()) {
      advice.installLoader(false);
      code.prepend(arguments, "--import");
      code.prepend(arguments, "tsx");
    }
  }
}
