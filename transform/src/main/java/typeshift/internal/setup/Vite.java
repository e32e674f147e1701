package typeshift.internal.setup;

import java.nio.file.Path;
import java.util.List;
import typeshift.internal.bind.Unit;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.Project;
import typeshift.internal.project.ProjectFile;
import typeshift.internal.project.Stays;

/** Vite, Vitest and Parcel, which load TypeScript once they are given its names. */
final class Vite implements Tool {
  private static final List<String> TOOLS = List.of("vite", "vitest", "parcel");

  @Override
  public String title(Application application) {
    String name =
        application.uses("vite") ? "Vite" : application.uses("vitest") ? "Vitest" : "Parcel";
    return name + " loads TypeScript, under the new names";
  }

  @Override
  public boolean isUsedBy(Application application) {
    return TOOLS.stream().anyMatch(application::uses);
  }

  @Override
  public void advise(Application application, Advice advice) {
    Project project = application.program().project();
    for (Path page : project.otherFiles()) {
      if (FileNames.extension(page).equals(".html")
          && !application.emits()
          && !Stays.isGenerated(page, application.root())) {
        advice.rename(page, mention -> isBundled(application, mention.file()));
      }
    }
    for (ProjectFile file : project.files()) {
      if (FileNames.name(file.path()).matches("vite(st)?\\.(config|workspace)\\..*")
          && file.use() != ProjectFile.Use.MIGRATE) {
        advice.rename(file.path(), mention -> true);
      }
    }
    if (!application.emits()
        && application.loadsWith(ProjectFile.Loader.SCRIPT_TAG)
        && application.uses("vite")) {
      advice.byHand(
          "Vite serves a plain <script src> as it is, and cannot load TypeScript there: --exclude"
              + " those files");
    }
    Path out = application.outDir();
    if (out != null && application.uses("vitest")) {
      advice.byHand(
          "give Vitest `--exclude '"
              + application.relative(out)
              + "/**'`, or it runs the built tests too");
    }
  }

  private static boolean isBundled(Application application, Path file) {
    Unit unit = application.program().unitAt(file);
    return unit == null || unit.file().loader() != ProjectFile.Loader.SCRIPT_TAG;
  }
}
