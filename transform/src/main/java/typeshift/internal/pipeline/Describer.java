package typeshift.internal.pipeline;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import typeshift.internal.dts.Declarations;
import typeshift.internal.library.Libraries;
import typeshift.internal.message.Message;
import typeshift.internal.plan.view.Facts;
import typeshift.internal.project.Project;
import typeshift.internal.project.Workers;
import typeshift.internal.verify.DeclarationCheck;
import typeshift.internal.verify.Overlay;
import typeshift.internal.verify.Workbench;

/** Runs the stages that give a project's declaration files. */
public final class Describer {
  private final Settings settings;
  private final boolean isBundled;

  public Describer(Settings settings, boolean isBundled) {
    this.settings = settings;
    this.isBundled = isBundled;
  }

  /**
   * The text of each declaration file and map. It writes nothing.
   *
   * @param place gives the path in the output for a path beside the source
   */
  public Map<Path, String> describe(
      Project project, UnaryOperator<Path> place, Consumer<Message> report) {
    // What an earlier run wrote is no evidence, or a stale type would confirm itself.
    Project sources =
        project.withFiles(
            project.files().stream()
                .filter(file -> !Declarations.isGenerated(file.text()))
                .toList());
    try (Workbench workbench =
        settings.verify() ? new Workbench(sources, settings.tsc(), Overlay.NONE) : null) {
      Declarations.Judge judge =
          workbench == null
              ? texts -> List.of()
              : new DeclarationCheck(sources, workbench, report)::errorsIn;
      return Workers.call(
          () -> {
            Libraries.prepare(sources.options());
            Analysis analysis = Analysis.forCallers(Frontend.read(sources, report));
            Facts facts = new Facts(analysis.program(), analysis.library(), analysis.solution());
            return new Declarations(facts, isBundled).write(place, judge, report);
          });
    }
  }
}
