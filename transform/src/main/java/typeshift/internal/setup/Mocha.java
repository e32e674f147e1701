package typeshift.internal.setup;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import typeshift.internal.project.RunMode;
import typeshift.internal.project.ScriptCommand;

/** Mocha, which takes its files from its command and from its configuration. */
final class Mocha {
  private static final Set<String> PATH_KEYS =
      Set.of("spec", "require", "file", "ignore", "exclude");

  private final Application application;
  private final Advice advice;
  private final ToolPaths paths;
  private final Configuration settings;

  Mocha(Application application, Advice advice) {
    this.application = application;
    this.advice = advice;
    this.paths = new ToolPaths(application);
    Path old = application.root().resolve("test/mocha.opts");
    this.settings =
        advice.rewrites().original(old) != null
            ? Configuration.in(old, advice)
            : Configuration.of(application, advice, "\\.mocharc\\..*", "mocha");
  }

  /** The renamed files that it runs when the command names none. */
  List<Path> files() {
    List<String> specs = advice.remembered("mocha.spec", () -> settings.stringsOf("spec"));
    return (specs.isEmpty() ? List.of("test") : specs)
        .stream().flatMap(spec -> paths.filesOf(spec).stream()).toList();
  }

  void adapt(
      ScriptCommand command,
      ScriptCommand.Word anchor,
      boolean hasTarget,
      boolean isBuilt,
      TextEdits edits) {
    List<String> specs = advice.remembered("mocha.spec", () -> settings.stringsOf("spec"));
    settings.mapStrings(
        (key, text) ->
            !PATH_KEYS.contains(key) ? text : isBuilt ? paths.built(text) : paths.source(text));
    if (isBuilt) {
      if (!hasTarget && specs.isEmpty() && application.outDir() != null) {
        edits.insertAfter(anchor, paths.built("test"));
      }
      return;
    }
    int major = application.majorOf("mocha");
    boolean isInSettings = Babel.registersIn(settings, application, advice);
    boolean usesBabel = Babel.registersIn(command, application, advice, edits) || isInSettings;
    String loader = usesBabel ? Babel.REGISTER_FILE : major >= 0 && major < 9 ? "tsx/cjs" : "tsx";
    boolean needsLoader = !usesBabel && application.mode() != RunMode.NODE && !command.has(loader);
    if (needsLoader) {
      settings.mapStrings(
          (key, text) -> key.equals("require") && text.equals(EsmLoader.NAME) ? loader : text);
      advice.installLoader(false);
    }
    if (major >= 0 && major < 6) {
      // Before `--extension`, only this made it look for other files.
      if (!command.has("ts:" + loader)) {
        edits.insertAfter(anchor, "--compilers ts:" + loader);
      }
      return;
    }
    if (needsLoader && !settings.stringsOf("require").contains(loader)) {
      edits.insertAfter(anchor, "--require " + loader);
    }
    ScriptCommand.Word listed = command.option("--extension");
    if (listed != null) {
      edits.replace(listed, paths.withTypeScript(listed.text()));
    } else if ((!hasTarget && specs.isEmpty())
        || Stream.concat(specs.stream(), command.words().stream().map(ScriptCommand.Word::text))
            .anyMatch(text -> paths.isFolder(text) || text.endsWith("*"))) {
      edits.insertAfter(anchor, "--extension " + paths.withTypeScript("js,cjs,mjs"));
    }
  }
}
