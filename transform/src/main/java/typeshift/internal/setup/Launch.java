package typeshift.internal.setup;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.RunMode;
import typeshift.internal.project.ScriptCommand;

/** Rewrites the commands of one script that hand the project's files to Node or to a tool. */
final class Launch {
  private static final Set<String> RUNNERS =
      Set.of(
          ("node nodemon node-dev supervisor forever pm2 pm2-runtime mocha _mocha tape tap ava"
                  + " babel-tape-runner jasmine uvu lab borp")
              .split(" "));

  /** These read TypeScript, or are given what to do it with, so they take the sources. */
  private static final Set<String> READERS =
      Set.of(
          ("jest vitest tsx ts-node esbuild parcel bun vite webpack rollup babel babel-node eslint"
                  + " prettier oxlint biome xo")
              .split(" "));

  /** Options that are followed by a word that is no file to run. */
  private static final Pattern TAKES_WORD =
      Pattern.compile(
          "-[eRgwuxoi]|--(eval|reporter|grep|watch|ignore|ext|exec|ui|name|config|env|outfile|out-file|output)");

  private static final Pattern PRELOADS = Pattern.compile("-r|--require|--file|--import");

  private static final String CHECK = "tsc --noEmit";

  private static final String[] EVALUATES = {"-e", "--eval", "-p", "--print"};
  private static final Pattern LOADS =
      Pattern.compile("\\b(?:require|import)\\(['\"](\\.[\\w./-]*)");

  /** The names that `node --test` looks for. */
  private static final Pattern NODE_TEST =
      Pattern.compile("(.*/)?(test/.+|test|test-[^/]+|[^/]+[._-]test)\\.[cm]?js");

  private final Application application;
  private final Advice advice;
  private final ToolPaths paths;
  private final boolean isForProduction;
  private TextEdits edits = new TextEdits("");
  private boolean needsBuild;
  private boolean rebuilds;
  private boolean runsSources;

  Launch(Application application, Advice advice, boolean isForProduction) {
    this.application = application;
    this.advice = advice;
    this.paths = new ToolPaths(application);
    this.isForProduction = isForProduction;
  }

  /** Whether the script now runs built files, and does not build them itself. */
  boolean needsBuild() {
    return needsBuild && !rebuilds;
  }

  boolean rebuilds() {
    return rebuilds;
  }

  /** Whether the script now hands Node renamed files that are not built. */
  boolean runsSources() {
    return runsSources;
  }

  String rewritten(String script) {
    edits = new TextEdits(script);
    ScriptCommand.split(script).forEach(this::rewrite);
    String result = edits.result();
    return result.equals(script)
        ? script
        : EsmLoader.dropped(result).replaceAll("(" + CHECK + ")( && \\1)+(?= *(&&|$))", "$1");
  }

  private void rewrite(ScriptCommand command) {
    int reader = command.indexOf(READERS);
    int runner = command.indexOf(RUNNERS);
    needsBuild |= advice.toolsOnOutput().stream().anyMatch(command::runs);
    if (reader >= 0) {
      Stream.concat(operands(command, reader).stream(), preloads(command, reader).stream())
          .forEach(word -> edits.replace(word, paths.source(word.text())));
      Nodemon.watchSources(command, paths, edits);
    } else if (runner >= 0
        && command.program(runner).equals("node")
        && command.option(EVALUATES) != null) {
      evaluate(command, runner);
    } else if (runner >= 0) {
      run(command, runner);
    } else {
      command.words().stream()
          .filter(word -> !word.text().matches("\\w+=.*|cross-env"))
          .findFirst()
          .ifPresent(this::execute);
    }
  }

  /** Code in the command itself, as in {@code node -e "require('./db').reset()"}. */
  private void evaluate(ScriptCommand command, int node) {
    ScriptCommand.Word code = Objects.requireNonNull(command.option(EVALUATES));
    boolean needsLoader = false;
    for (Matcher loaded = LOADS.matcher(code.text()); loaded.find(); ) {
      String entry = paths.entry(loaded.group(1));
      List<Path> files = paths.filesOf(entry);
      if (!files.isEmpty()) {
        boolean isBuilt = application.isBuilt(files.get(0));
        String now = isBuilt ? paths.built(entry) : paths.source(entry);
        edits.replace(
            code.start() + loaded.start(1),
            code.start() + loaded.end(1),
            now.startsWith(".") ? now : "./" + now);
        needsBuild |= isBuilt;
        needsLoader |= !isBuilt;
      }
    }
    if (needsLoader && loader().equals("tsx") && !command.has("tsx")) {
      edits.insertAfter(command.words().get(node), "--import tsx");
    }
  }

  /** A file that is run by its first line. */
  private void execute(ScriptCommand.Word word) {
    Path file = FileNames.resolve(application.root(), word.text());
    if (file != null
        && word.text().contains("/")
        && application.isRenamed(file)
        && !word.isQuoted()) {
      boolean isBuilt = application.isBuilt(file);
      needsBuild |= isBuilt;
      edits.replace(
          word,
          isBuilt
              ? "node " + paths.built(word.text())
              : loader() + " " + paths.source(word.text()));
    }
  }

  private String loader() {
    if (application.mode() == RunMode.NODE) {
      return "node";
    }
    advice.installLoader(isForProduction);
    return "tsx";
  }

  private static List<ScriptCommand.Word> operands(ScriptCommand command, int program) {
    List<ScriptCommand.Word> words = command.words();
    // Node's own `--watch` takes no value, and a test runner's takes none either.
    boolean watchesPaths = command.runs("nodemon") || command.runs("supervisor");
    return IntStream.range(program + 1, words.size())
        .filter(i -> !words.get(i).text().startsWith("-") && !words.get(i).text().contains(" "))
        .filter(i -> !PRELOADS.matcher(words.get(i - 1).text()).matches())
        .filter(
            i -> {
              String before = words.get(i - 1).text();
              return !TAKES_WORD.matcher(before).matches()
                  || (!watchesPaths && before.matches("-[wi]|--watch"));
            })
        .mapToObj(words::get)
        .toList();
  }

  private static List<ScriptCommand.Word> preloads(ScriptCommand command, int program) {
    List<ScriptCommand.Word> found = new ArrayList<>();
    List<ScriptCommand.Word> words = command.words();
    for (int i = program + 1; i < words.size(); i++) {
      ScriptCommand.Word word = words.get(i);
      int equals = word.text().indexOf('=');
      if (PRELOADS.matcher(words.get(i - 1).text()).matches()) {
        found.add(word);
      } else if (equals > 0 && PRELOADS.matcher(word.text().substring(0, equals)).matches()) {
        found.add(
            new ScriptCommand.Word(
                word.text().substring(equals + 1), word.start() + equals + 1, word.end(), false));
      }
    }
    return found;
  }

  private void run(ScriptCommand command, int runner) {
    String program = command.program(runner).replace("_", "");
    boolean isTest = program.equals("node") && command.has("--test");
    boolean startsOne = program.matches("node|nodemon|node-dev|supervisor|forever") && !isTest;
    Map<ScriptCommand.Word, String> named = new LinkedHashMap<>();
    for (ScriptCommand.Word word : operands(command, runner)) {
      String text = startsOne ? paths.entry(word.text()) : word.text();
      if (!paths.filesOf(text).isEmpty()
          && !(startsOne && paths.isFolder(text) && paths.source(text).equals(text))) {
        named.put(word, text);
      }
      // What follows the program is its own arguments.
      if (startsOne && (!named.isEmpty() || text.matches(".*\\.[cm]?js"))) {
        break;
      }
    }
    boolean hasTarget =
        !named.isEmpty()
            || operands(command, runner).stream()
                .anyMatch(it -> it.text().matches(".*(/|\\.[cm]?js).*"));
    List<Path> found = hasTarget ? List.of() : foundByItself(program, isTest);
    preloads(command, runner).stream()
        .filter(word -> !paths.filesOf(word.text()).isEmpty())
        .forEach(word -> named.put(word, word.text()));
    List<Path> files = new ArrayList<>(found.stream().filter(application::isRenamed).toList());
    named.values().forEach(text -> files.addAll(paths.filesOf(text)));
    if (files.isEmpty()) {
      return;
    }
    boolean isBuilt = files.stream().allMatch(application::isBuilt);
    if (!isBuilt && application.hasCode() && checksSyntax(command, runner)) {
      // Node's check goes by no loader.
      edits.replace(command.words().get(runner).start(), lastArgument(command).outerEnd(), CHECK);
      return;
    }
    needsBuild |= isBuilt;
    runsSources |= !isBuilt;
    named.forEach(
        (word, text) ->
            edits.replace(
                word,
                isBuilt
                    ? paths.built(text)
                    : isTest && paths.isFolder(text)
                        ? String.join(" ", paths.globsFor(paths.filesOf(text), false))
                        : paths.source(text)));
    ScriptCommand.Word anchor = command.words().get(runner);
    if (!found.isEmpty() && !program.matches("mocha|ava|jasmine")) {
      String more =
          !program.equals("nodemon")
              ? String.join(" ", paths.globsFor(found, isBuilt))
              : isBuilt
                  ? paths.built(application.relative(found.get(0)))
                  : paths.source(application.relative(found.get(0)));
      edits.insertAfter(lastArgument(command), more);
    }
    switch (program) {
      case "mocha" ->
          new Mocha(application, advice).adapt(command, anchor, hasTarget, isBuilt, edits);
      case "ava" -> Ava.adapt(application, advice, isBuilt);
      case "jasmine" -> adaptJasmine(anchor, isBuilt);
      default -> start(command, runner, isBuilt);
    }
  }

  private static boolean checksSyntax(ScriptCommand command, int runner) {
    return command.program(runner).equals("node")
        && command.words().stream()
            .skip(runner + 1L)
            .map(ScriptCommand.Word::text)
            .takeWhile(word -> word.startsWith("-"))
            .anyMatch(word -> word.matches("-c|--check"));
  }

  private static ScriptCommand.Word lastArgument(ScriptCommand command) {
    List<ScriptCommand.Word> words =
        command.words().stream().takeWhile(word -> !word.text().matches("\\d?[<>].*")).toList();
    return words.get(words.size() - 1);
  }

  /** The files that a runner takes when it is given none. */
  private List<Path> foundByItself(String program, boolean isTest) {
    return switch (program) {
      case "mocha" -> new Mocha(application, advice).files();
      case "ava" -> Ava.files(application, advice);
      case "jasmine" -> paths.matching(Pattern.compile("spec/.*[sS]pec\\.m?js"));
      case "tap", "borp" -> paths.matching(NODE_TEST);
      case "nodemon" ->
          Nodemon.configuration(application, advice).sets("exec")
              ? List.of()
              : paths.filesOf(paths.entry("."));
      default -> isTest ? paths.matching(NODE_TEST) : List.of();
    };
  }

  private void adaptJasmine(ScriptCommand.Word anchor, boolean isBuilt) {
    Path file = application.root().resolve("spec/support/jasmine.json");
    if (advice.rewrites().original(file) == null) {
      List<Path> specs = foundByItself("jasmine", false);
      edits.insertAfter(anchor, String.join(" ", paths.globsFor(specs, isBuilt)));
    } else {
      Configuration.in(file, advice)
          .mapStrings(
              (key, text) ->
                  isBuilt
                      ? key.equals("spec_dir") ? paths.built(text) : text
                      : text.replaceFirst("\\.(\\?\\(m\\))?js$", ".ts"));
    }
    if (!isBuilt && loader().equals("tsx")) {
      edits.insertAfter(anchor, "--require=tsx");
    }
  }

  /** Node itself, or a program that hands its files to Node. */
  private void start(ScriptCommand command, int runner, boolean isBuilt) {
    ScriptCommand.Word anchor = command.words().get(runner);
    String program = command.program(runner);
    boolean isWatched = program.equals("nodemon");
    ScriptCommand.Word exec = isWatched ? command.option("--exec", "-x") : null;
    if (exec != null) {
      rebuilds |= Nodemon.adaptExec(application, advice, command, exec, isBuilt, edits);
      return;
    }
    if (isBuilt) {
      if (program.equals("node")
          && Nodemon.replacesWatch(application, advice, command, runner, edits)) {
        rebuilds = true;
      }
      if (isWatched && application.emits() && !command.isQuoted()) {
        Nodemon.rebuild(application, command, anchor, edits);
        rebuilds = true;
      }
      return;
    }
    Nodemon.watchSources(command, paths, edits);
    if (Babel.registersIn(command, application, advice, edits) || loader().equals("node")) {
      if (isWatched) {
        edits.insertAfter(anchor, "--exec node");
      }
    } else if (program.equals("node")) {
      edits.replace(anchor, "tsx");
    } else if (isWatched) {
      if (!Nodemon.configuration(application, advice).sets("exec")) {
        edits.insertAfter(anchor, "--exec tsx");
      }
    } else if (program.matches("tape|uvu")) {
      edits.insertAfter(anchor, "-r tsx/cjs");
    } else if (program.matches("tap|borp|lab|babel-tape-runner")) {
      edits.replace(anchor, "tsx " + application.programOf(program));
    } else {
      advice.byHand("`" + program + "` must start Node with `--import tsx`");
    }
  }
}
