package typeshift.internal.setup;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import typeshift.internal.project.PackageManager;
import typeshift.internal.project.RunMode;

/** The scripts of package.json, which must run the same files as before. */
final class NodeScripts implements Tool {
  /** These start the project's work, and so need the packages that it imports built. */
  private static final Pattern RUNS_CODE =
      Pattern.compile("(start|dev|serve|server|test|build|typecheck)(:.*)?");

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
    Map<String, String> scripts = new LinkedHashMap<>(application.scripts());
    if (application.isRenamed(application.root().resolve("server.js"))) {
      scripts.putIfAbsent("start", "node server.js");
    }
    if (application.mode() == RunMode.TSX && application.hasCode()) {
      advice.installLoader(true);
    }
    Set<String> needBuild = new LinkedHashSet<>();
    Set<String> runSources = new LinkedHashSet<>();
    scripts.forEach(
        (name, script) -> {
          Launch launch = new Launch(application, advice, name.startsWith("start"));
          String now = advice.scriptNamed(name, script);
          String result = launch.rewritten(now);
          if (!result.equals(now)) {
            advice.script(name, result);
          }
          if (launch.needsBuild() || servesPages(application, name, launch)) {
            needBuild.add(name);
          }
          if (launch.runsSources()) {
            runSources.add(name);
          }
        });
    buildOthersFirst(application, advice, scripts.keySet(), needBuild, runSources);
    String build = TscSetup.scriptName(application);
    if (application.emits() && build.equals("build:ts")) {
      needBuild.add("build");
    }
    if (application.emits()) {
      needBuild.removeAll(List.of(build, "pre" + build, "post" + build));
      needBuild.removeIf(name -> application.ships() && name.matches("(pre|post)?install"));
      needBuild.forEach(name -> runFirst(application, advice, build, name));
    }
  }

  private static boolean servesPages(Application application, String name, Launch launch) {
    return name.matches("start|dev|serve|test")
        && !launch.rebuilds()
        && (application.mode() == RunMode.PAGE || !TscSetup.returned(application).isEmpty());
  }

  /** A package of the workspace that tsc builds has no entry point until it has run. */
  private static void buildOthersFirst(
      Application application,
      Advice advice,
      Set<String> scripts,
      Set<String> needBuild,
      Set<String> runSources) {
    List<PackageOutput> others = application.builtNeighbours();
    Set<String> users = new LinkedHashSet<>(needBuild);
    users.addAll(runSources);
    if (application.hasCode()) {
      scripts.stream().filter(name -> RUNS_CODE.matcher(name).matches()).forEach(users::add);
      users.add(TscSetup.scriptName(application));
    } else {
      Stream.of("jest", "vitest").forEach(it -> users.addAll(application.scriptsThatRun(it)));
    }
    if (application.emits()) {
      // Those that build this package come by the others through that.
      String build = TscSetup.scriptName(application);
      users.removeIf(
          name -> !name.equals(build) && (needBuild.contains(name) || runs(advice, name, build)));
    }
    users.remove("build:deps");
    if (others.isEmpty() || users.isEmpty() || application.hasTaskRunner()) {
      return;
    }
    advice.script("build:deps", buildOfOthers(application));
    users.forEach(name -> runFirst(application, advice, "build:deps", name));
  }

  /** A host that reads a Procfile runs `build`, and none of the hooks of `start`. */
  static void buildOthersOnDeployment(Application application, Advice advice) {
    if (advice.scriptNamed("build", "").isEmpty()) {
      boolean isNamed = !advice.scriptNamed("build:deps", "").isEmpty();
      advice.script("build", isNamed ? application.run("build:deps") : buildOfOthers(application));
    } else if (!application.hasTaskRunner()) {
      advice.script("build:deps", buildOfOthers(application));
      runFirst(application, advice, "build:deps", "build");
    }
  }

  private static String buildOfOthers(Application application) {
    return application.builtNeighbours().stream()
        .map(other -> application.runIn(other.root(), other.build()))
        .collect(Collectors.joining(" && "));
  }

  /**
   * Has one script run before another. A server that is built once starts without its `prestart`,
   * as a package that {@code build:deps} builds does without its `prebuild`.
   */
  static void runFirst(Application application, Advice advice, String first, String name) {
    String command = application.run(first);
    boolean isHook =
        (name.startsWith("start") || name.equals(TscSetup.scriptName(application)))
            && application.manager() != PackageManager.YARN_BERRY;
    String holder = isHook ? "pre" + name : name;
    String script = advice.scriptNamed(holder, "");
    if (!runs(advice, name, first)) {
      advice.script(holder, script.isEmpty() ? command : command + " && " + script);
    }
  }

  /** Whether a script, or its hook, runs the other. */
  private static boolean runs(Advice advice, String name, String other) {
    Pattern run = Pattern.compile("\\brun " + Pattern.quote(other) + "(?![\\w:-]| -)");
    return Stream.of(name, "pre" + name)
        .anyMatch(it -> run.matcher(advice.scriptNamed(it, "")).find());
  }
}
