package typeshift.internal.plan.emit;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import typeshift.internal.bind.Program;
import typeshift.internal.bind.Unit;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.plan.runtime.SloppyReliance;
import typeshift.internal.plan.view.Facts;
import typeshift.internal.project.EffectiveOptions;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.ProjectFile;

/** JavaScript that stays, and that tsc makes strict all the same, since {@code allowJs} is on. */
final class RemainingScripts {
  private RemainingScripts() {}

  static List<Message> in(Facts facts, Set<Unit> built) {
    EffectiveOptions options = facts.program().project().options().effective();
    List<Unit> remaining = built.stream().filter(RemainingScripts::runsFromTheBuild).toList();
    if (!options.alwaysStrict() && !options.moduleDetection().equals("force")) {
      return List.of();
    }
    SloppyReliance reliance = new SloppyReliance(facts);
    Stream<Message> found =
        remaining.stream()
            .flatMap(unit -> reliance.in(unit).stream().map(it -> explained(it, unit.path())));
    boolean isBuilt = options.allowJs() && options.emitsJavaScript();
    return Stream.concat(found, isBuilt ? unparsed(facts.program()) : Stream.of()).toList();
  }

  private static Stream<Message> unparsed(Program program) {
    String text =
        "typeshift cannot parse this file, and so cannot tell if it relies on sloppy mode";
    return program.project().files().stream()
        .filter(
            file ->
                file.use() == ProjectFile.Use.READ
                    && !file.text().isEmpty()
                    && file.loader() == ProjectFile.Loader.NODE_COMMONJS)
        .map(ProjectFile::path)
        .filter(
            path ->
                FileNames.isJavaScript(path)
                    && program.unitAt(path) == null
                    && program.project().options().scope().names(path))
        .map(path -> explained(Message.warning("sloppy-only", Place.of(path), text), path));
  }

  /** A tool reads its configuration, and a page its script, from where they lie now. */
  private static boolean runsFromTheBuild(Unit unit) {
    return !unit.isMigrated()
        && FileNames.isJavaScript(unit.path())
        && unit.file().loader() != ProjectFile.Loader.SCRIPT_TAG;
  }

  private static Message explained(Message warning, Path path) {
    return warning
        .withNote("this file is not migrated, but `allowJs` has tsc write it as strict code", null)
        .withHelp("migrate `" + FileNames.name(path) + "` too, or mend this by hand");
  }
}
