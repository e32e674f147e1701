package typeshift.internal.plan.emit;

import java.util.List;
import java.util.Set;
import typeshift.internal.bind.Unit;
import typeshift.internal.message.Message;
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
    if (remaining.isEmpty()
        || !(options.alwaysStrict() || options.moduleDetection().equals("force"))) {
      return List.of();
    }
    SloppyReliance reliance = new SloppyReliance(facts);
    return remaining.stream()
        .flatMap(unit -> reliance.in(unit).stream().map(warning -> explained(warning, unit)))
        .toList();
  }

  /** A tool reads its configuration, and a page its script, from where they lie now. */
  private static boolean runsFromTheBuild(Unit unit) {
    return !unit.isMigrated()
        && FileNames.isJavaScript(unit.path())
        && unit.file().loader() != ProjectFile.Loader.SCRIPT_TAG;
  }

  private static Message explained(Message warning, Unit unit) {
    return warning
        .withNote("this file is not migrated, but `allowJs` has tsc write it as strict code", null)
        .withHelp("migrate `" + FileNames.name(unit.path()) + "` too, or mend this by hand");
  }
}
