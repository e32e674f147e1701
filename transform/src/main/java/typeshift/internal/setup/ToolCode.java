package typeshift.internal.setup;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import typeshift.internal.bind.Unit;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.RunMode;
import typeshift.internal.project.ScriptCommand;
import typeshift.internal.project.Stays;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;

/** JavaScript that a tool loads, and that imports migrated code: a knexfile, a seed, a setting. */
final class ToolCode implements Tool {
  private static final String LOADER = "tsx/cjs";

  @Override
  public String title(Application application) {
    return "code that a tool loads imports renamed files";
  }

  @Override
  public boolean isUsedBy(Application application) {
    return !importers(application).isEmpty();
  }

  /** Each such file, with the specifiers in it that name renamed files. */
  private static Map<Unit, List<Node>> importers(Application application) {
    Map<Unit, List<Node>> found = new LinkedHashMap<>();
    for (Unit unit : application.program().units()) {
      // Vite and Next.js compile their own.
      if (!Stays.isLoadedByTool(unit.file())
          || FileNames.name(unit.path()).matches("vite.*|.*\\.[cm]?ts")) {
        continue;
      }
      for (Node string : unit.syntax().nodes(Kind.STRING)) {
        Unit target =
            RenamedNames.isSpecifier(string) ? application.program().imported(string) : null;
        if (target != null && application.isRenamed(target.path())) {
          found.computeIfAbsent(unit, it -> new ArrayList<>()).add(string);
        }
      }
    }
    return found;
  }

  @Override
  public void advise(Application application, Advice advice) {
    Set<Path> shared =
        application.program().units().stream()
            .filter(Unit::isMigrated)
            .flatMap(unit -> LoadedFile.in(unit, application.program().project()).stream())
            .map(LoadedFile::path)
            .collect(Collectors.toSet());
    importers(application)
        .forEach(
            (unit, specifiers) -> {
              String tool = toolOf(application, unit);
              boolean isShared = shared.contains(unit.path());
              if (application.emits() && (!isShared || application.outDir() == null)) {
                respell(application, advice, unit, specifiers, true, isShared);
                advice.toolsOnOutput().addAll(List.of(tool, tool + "-cli"));
                advice.leaveOutOfBuild(unit.path());
              } else {
                respell(application, advice, unit, specifiers, false, isShared);
                addLoader(application, advice, unit, tool, shared);
              }
            });
  }

  private static String toolOf(Application application, Unit unit) {
    String name = FileNames.name(unit.path());
    return Stays.isConfiguration(unit.file())
        ? name.replaceFirst("^\\.", "").replaceFirst("(file|rc)?\\..*", "")
        : application.dependsOn("knex") ? "knex" : "sequelize";
  }

  /** Names each imported file in tsc's output, or in a way that a loader finds. */
  private static void respell(
      Application application,
      Advice advice,
      Unit unit,
      List<Node> specifiers,
      boolean asBuilt,
      boolean isShared) {
    CodeText code = advice.code(unit.path());
    if (code == null) {
      return;
    }
    Map<String, String> spellings = new HashMap<>();
    for (Node specifier : specifiers) {
      Path target = Objects.requireNonNull(application.program().imported(specifier)).path();
      String text = specifier.text();
      if (asBuilt || application.mode() == RunMode.NODE) {
        Path now =
            asBuilt
                ? application.built(target)
                : application.renames().getOrDefault(target, target);
        String way = FileNames.relative(FileNames.folder(unit.path()), now);
        spellings.put(text, way.startsWith(".") ? way : "./" + way);
      } else if (!code.isModule()) {
        spellings.put(text, text.replaceFirst("\\.jsx?$", ""));
      } else if (!isShared) {
        spellings.put(text, application.asSource(text, target));
      }
    }
    for (Node string : code.file().nodes(Kind.STRING)) {
      String spelling = RenamedNames.isSpecifier(string) ? spellings.get(string.text()) : null;
      if (spelling != null && !spelling.equals(string.text())) {
        code.edits().replace(string.start(), string.end(), code.string(spelling));
        advice.noteChange(unit.path(), string.text(), spelling);
      }
    }
    advice.rewrites().put(unit.path(), code.edits().result());
    advice.settle(unit.path());
  }

  private static void addLoader(
      Application application, Advice advice, Unit unit, String tool, Set<Path> shared) {
    if (application.mode() == RunMode.NODE) {
      return;
    }
    advice.installLoader(false);
    Path first =
        switch (tool) {
          case "sequelize" -> application.root().resolve(".sequelizerc");
          case "knex" ->
              application.configurationsOf("knexfile.").stream().findFirst().orElse(null);
          default -> unit.path();
        };
    CodeText code = first == null ? null : advice.code(first);
    if (first == null || code == null || code.isModule() || shared.contains(first)) {
      // An import comes too late for the others, and the program itself must not load tsx.
      runThroughLoader(application, advice, tool);
    } else if (!code.file().text().contains(LOADER)) {
      code.addFirst("require(" + code.string(LOADER) + ")");
      if (application.manifest().isModule() && tool.equals("sequelize")) {
        code.addFirst("require(" + code.string("tsx/esm/api") + ").register()");
      }
      advice.put(
          first,
          code.edits().result().stripTrailing()
              + (code.file().text().contains("\r\n") ? "\r\n" : "\n"),
          "load " + LOADER + " first");
    }
  }

  private static void runThroughLoader(Application application, Advice advice, String tool) {
    String command = "tsx " + application.programOf(tool);
    if (!application.runs(tool)) {
      advice.byHand("run `" + tool + "` as `" + command + "`");
    }
    advice.editCommands(
        (simple, edits) -> {
          int index = simple.indexOf(Set.of(tool));
          if (index >= 0 && !simple.runs("tsx")) {
            List<ScriptCommand.Word> words = simple.words();
            int first =
                index > 0 && words.get(index - 1).text().matches("npx|node") ? index - 1 : index;
            edits.replace(words.get(first).start(), words.get(index).end(), command);
          }
        });
  }
}
