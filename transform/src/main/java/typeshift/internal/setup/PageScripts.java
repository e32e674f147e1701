package typeshift.internal.setup;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import typeshift.internal.bind.Unit;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.Json;
import typeshift.internal.project.Pages;
import typeshift.internal.project.Project;
import typeshift.internal.project.ProjectFile;
import typeshift.internal.project.RunMode;

/** The scripts that a server's pages load. tsx runs the server, and a browser needs JavaScript. */
final class PageScripts implements Tool {
  private static final String CONFIGURATION = "tsconfig.pages.json";
  private static final String COMMAND = "tsc -p " + CONFIGURATION;

  @Override
  public String title(Application application) {
    return "tsc writes each script of a page beside its source";
  }

  @Override
  public boolean isUsedBy(Application application) {
    return !besideSources(application).isEmpty();
  }

  /** The migrated files that pages load. */
  static List<Unit> of(Application application) {
    Project project = application.program().project();
    Set<Path> modules = Pages.modules(project.root(), project.otherFiles(), project.files());
    return application.program().units().stream()
        .filter(it -> it.isMigrated() && !FileNames.isDeclarations(it.path()))
        .filter(
            it ->
                it.file().loader() == ProjectFile.Loader.SCRIPT_TAG || modules.contains(it.path()))
        .toList();
  }

  /** The files that this tool's build writes, which thus keep their names. */
  static List<Path> besideSources(Application application) {
    return (application.mode() == RunMode.TSX ? of(application) : List.<Unit>of())
        .stream()
            .map(it -> it.file().target())
            .map(
                it ->
                    FileNames.withExtension(
                        it, FileNames.extension(it).replace('t', 'j').replace("x", "")))
            .toList();
  }

  @Override
  public void advise(Application application, Advice advice) {
    Path file = application.root().resolve(CONFIGURATION);
    if (advice.rewrites().original(file) == null) {
      // `typecheck` checks them. This build must not reach the server's files through their types.
      Object options =
          Json.object(
              "noEmit",
              false,
              "noCheck",
              true,
              "noResolve",
              true,
              "module",
              "preserve",
              "moduleResolution",
              "bundler",
              "types",
              List.of());
      advice.put(
          file,
          Json.print(
              Json.object(
                  "extends", "./tsconfig.json", "compilerOptions", options, "include", List.of())),
          "compile the scripts of pages");
    }
    of(application)
        .forEach(
            it ->
                advice.append(
                    file, List.of("include"), List.of(), application.relative(it.file().target())));
    Path ignored = application.root().resolve(".gitignore");
    besideSources(application).stream()
        .map(it -> "/" + application.relative(it))
        .filter(line -> advice.rewrites().text(ignored).lines().noneMatch(line::equals))
        .forEach(line -> advice.addLine(ignored, line));
    String build = advice.scriptNamed("build", COMMAND).equals(COMMAND) ? "build" : "build:pages";
    advice.script(build, COMMAND);
    application.scripts().keySet().stream()
        .filter(name -> !name.equals(build) && name.matches("(start|dev|serve).*|test|build"))
        .forEach(name -> NodeScripts.runFirst(application, advice, build, name));
    Path image = application.configuration("Dockerfile");
    if (image != null
        && !advice
            .rewrites()
            .text(image)
            .matches("(?s).*\\b(npm|yarn|pnpm)\\W+(run\\W+)?(start|build).*")) {
      advice.byHand("in Dockerfile, run `" + application.run(build) + "`");
    }
  }
}
