package typeshift.internal.pipeline;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import typeshift.internal.bind.Program;
import typeshift.internal.bind.Unit;
import typeshift.internal.install.Installation;
import typeshift.internal.message.RefusalException;
import typeshift.internal.project.Intent;
import typeshift.internal.project.Project;
import typeshift.internal.project.ProjectLoader;
import typeshift.internal.project.Selection;
import typeshift.internal.project.VueTsc;
import typeshift.internal.project.Workers;
import typeshift.internal.setup.Neighbours;
import typeshift.internal.setup.Setup;

/** {@code --install}: gives the projects their compiler, loaders and types before inference. */
public final class Preparation {
  private Preparation() {}

  /** Installs, and gives the projects as they then are. */
  public static List<Project> install(
      List<Project> loaded, Selection selection, Intent intent, Installation installation)
      throws RefusalException {
    List<Project> projects =
        installation.completeDependencies(loaded) ? ProjectLoader.load(selection, intent) : loaded;
    Workspace workspace = new Workspace(projects);
    Map<Path, Map<List<String>, String>> tools = new HashMap<>();
    for (Project project : projects) {
      Setup rehearsal = Workers.call(() -> rehearse(project, workspace.neighboursOf(project)));
      workspace.place(rehearsal.output());
      Map<List<String>, String> wanted = new LinkedHashMap<>(rehearsal.packages());
      wanted
          .keySet()
          .removeIf(
              path ->
                  !intent.setsUp()
                      && !path.contains("typescript")
                      && !path.contains(VueTsc.PACKAGE));
      tools.put(project.root(), wanted);
    }
    installation.add(projects, tools);
    return Outcome.load(selection, intent, reportedBefore -> {});
  }

  /** What the tools need depends on the renames, and not on the types. */
  private static Setup rehearse(Project project, Neighbours neighbours) {
    Program program = Frontend.read(project, reportedLater -> {});
    Map<Path, String> texts = new TreeMap<>();
    program.units().stream()
        .filter(Unit::isMigrated)
        .forEach(unit -> texts.put(unit.file().target(), unit.file().text()));
    return Setup.of(program, texts, neighbours, true);
  }
}
