package typeshift.internal.setup;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.Glob;
import typeshift.internal.project.SourceText;

/** The scripts that hand files to Node, or to a test runner that loads them as Node does. */
final class NodeScripts implements Tool {
  private static final Set<String> RUNNERS =
      Set.of(
          "node nodemon supervisor forever pm2 pm2-runtime mocha _mocha tape tap ava jasmine uvu lab borp"
              .split(" "));

  /** These load TypeScript, or are given what to do it with, so they take the sources. */
  private static final Set<String> LOADERS =
      Set.of("jest vitest tsx ts-node esbuild parcel bun".split(" "));

  /** Options that are followed by a word that is no file to run. */
  private static final Pattern TAKES_WORD =
      Pattern.compile("-[eRgwux]|--(eval|reporter|grep|watch|ignore|ext|exec|ui|name|config|env)");

  /** The names that `node --test` looks for. */
  private static final Pattern NODE_TEST =
      Pattern.compile(
          "^(?:[\\w@.-]+/)*(?:[^/]+([._-]test)\\.[cm]?js$|test/(?![^/]+[._-]test\\.)[^/]+$)");

  @Override
  public String title(Application application) {
    return application.outDir() == null
        ? "the scripts must name the renamed files"
        : "Node does not load these files as TypeScript, so the scripts run tsc's output";
  }

  @Override
  public boolean isUsedBy(Application application) {
    return application.hasManifest();
  }

  @Override
  public void advise(Application application, Advice advice) {
    String build = "npm run " + TscSetup.scriptName(application);
    Map<String, String> scripts = new LinkedHashMap<>(application.scripts());
    if (application.renames().containsKey(application.root().resolve("server.js"))) {
      scripts.putIfAbsent("start", "node server.js");
    }
    scripts.forEach(
        (name, script) -> {
          StringBuilder text = new StringBuilder(script);
          List<Command> commands = Command.split(script);
          boolean needsBuild = false;
          for (int i = commands.size() - 1; i >= 0; i--) {
            needsBuild |= rewrite(application, commands.get(i), text, build, advice);
          }
          // A server is built once, where its development dependencies are.
          boolean buildsFirst =
              needsBuild
                  && !name.startsWith("start")
                  && !name.contains("build")
                  && !script.contains(build);
          String result = (buildsFirst ? build + " && " : "") + text;
          if (!result.equals(script)) {
            advice.script(name, result);
          }
        });
  }

  /** Rewrites one command within its script, from the right; true if it now runs built files. */
  private static boolean rewrite(
      Application application, Command command, StringBuilder script, String build, Advice advice) {
    int loader = command.indexOf(LOADERS);
    int runner = loader >= 0 ? loader : command.indexOf(RUNNERS);
    if (runner < 0) {
      return false;
    }
    boolean takesSources = loader >= 0 || !application.emits();
    List<Command.Word> words = command.words();
    boolean namesFiles = false;
    boolean hasTarget = false;
    for (int i = words.size() - 1; i > runner; i--) {
      Command.Word word = words.get(i);
      if (word.text().startsWith("-") || TAKES_WORD.matcher(words.get(i - 1).text()).matches()) {
        continue;
      }
      String text =
          takesSources ? source(application, word.text()) : built(application, word.text());
      if (text == null) {
        hasTarget |= word.text().contains("/") && !words.get(i - 1).text().matches("-r|--require");
        continue;
      }
      if (command.program(runner).equals("nodemon")
          && !takesSources
          && application.outDir() != null
          && i == words.size() - 1
          && !command.has("--exec")) {
        String out = application.relative(Objects.requireNonNull(application.outDir()));
        script.replace(
            word.start(),
            word.end(),
            "--ext ts,json --ignore %s --exec \"%s && node %s\"".formatted(out, build, text));
        return false;
      }
      script.replace(word.start(), word.end(), text);
      namesFiles = true;
      hasTarget |= !words.get(i - 1).text().matches("-r|--require|--file|--import");
    }
    if (takesSources) {
      if (namesFiles && loader < 0 && !application.options().isOn("erasableSyntaxOnly")) {
        advice.byHand(
            "`" + command.program(runner) + "` cannot load this TypeScript: run it through tsx");
      }
      return false;
    }
    return (!hasTarget && addDefaultTests(application, command, runner, script)) || namesFiles;
  }

  /** Names the built tests that a runner found by itself among the sources; false if none. */
  private static boolean addDefaultTests(
      Application application, Command command, int runner, StringBuilder script) {
    String program = command.program(runner);
    Command.Word anchor = command.words().get(runner);
    List<String> tests = new ArrayList<>();
    if (program.endsWith("mocha")) {
      Optional.ofNullable(built(application, "test")).ifPresent(tests::add);
    } else if (program.equals("node") && command.has("--test") && application.outDir() != null) {
      anchor = command.words().get(command.words().size() - 1);
      for (Path file : application.renames().keySet()) {
        Matcher test = NODE_TEST.matcher(application.relative(file));
        if (test.find()) {
          String suffix = Objects.requireNonNullElse(test.group(1), "");
          tests.add(
              application.relative(application.built(FileNames.folder(file)))
                  + "/*"
                  + suffix
                  + FileNames.extension(file).replace("x", ""));
        }
      }
    }
    boolean isInPlace = script.toString().startsWith(anchor.text(), anchor.start());
    if (isInPlace && application.outDir() != null) {
      script.insert(
          anchor.end(),
          tests.stream().distinct().map(it -> " " + it).collect(Collectors.joining()));
    }
    return !tests.isEmpty();
  }

  private static @Nullable String source(Application application, String text) {
    Path named = application.namedFrom(text, application.root());
    return named == null ? null : application.asSource(text, named);
  }

  /** The path or glob in tsc's output, if it names renamed files in any way that Node takes. */
  static @Nullable String built(Application application, String text) {
    int wildcard = Glob.firstWildcard(text);
    int fixed = wildcard < 0 ? text.length() : text.lastIndexOf('/', wildcard) + 1;
    Path start = FileNames.resolve(application.root(), text.substring(0, fixed));
    if (start == null || (wildcard < 0 && start.equals(application.root()))) {
      return null;
    }
    boolean names =
        wildcard >= 0
            ? application.namedFrom(text, application.root()) != null
                || (text.endsWith("*")
                    && holdsRenamed(application, start)
                    && !start.equals(application.root()))
            : holdsRenamed(application, start)
                || application
                    .renames()
                    .containsKey(start.resolveSibling(FileNames.name(start) + ".js"))
                || isPlainEntry(application, start);
    if (!names) {
      return null;
    }
    String path = application.relative(application.built(start)).replaceFirst("\\.jsx$", ".js");
    String rest = wildcard < 0 ? "" : (path.isEmpty() ? "" : "/") + text.substring(fixed);
    return (text.startsWith("./") ? "./" : "") + path + rest;
  }

  private static boolean holdsRenamed(Application application, Path path) {
    return application.renames().keySet().stream().anyMatch(it -> it.startsWith(path));
  }

  /** The programs without an extension, such as {@code bin/www}, which load the renamed files. */
  static List<Path> plainEntries(Application application) {
    return application.program().project().otherFiles().stream()
        .filter(path -> isPlainEntry(application, path))
        .toList();
  }

  private static boolean isPlainEntry(Application application, Path path) {
    boolean mayBe =
        FileNames.extension(path).isEmpty()
            && FileNames.name(FileNames.folder(path)).equals("bin")
            && application.program().project().otherFiles().contains(path);
    String text = mayBe ? SourceText.readOrNull(path) : null;
    return text != null && text.lines().findFirst().orElse("").matches("#!.*\\bnode\\b.*");
  }
}
