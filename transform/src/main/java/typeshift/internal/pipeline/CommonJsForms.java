package typeshift.internal.pipeline;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import typeshift.internal.bind.Program;
import typeshift.internal.bind.Unit;
import typeshift.internal.project.FileNames;
import typeshift.internal.syntax.Role;

/** Counts what a team's linter finds of CommonJS in the files that become TypeScript. */
final class CommonJsForms {
  /** The lines that a migration writes. */
  private static final Pattern WRITTEN =
      Pattern.compile("(?m)^(import type [\\w$]+ = require\\(|export = |declare let exports:)");

  private CommonJsForms() {}

  static int in(Program program, Map<Path, String> texts) {
    long count = 0;
    for (Unit unit : program.units()) {
      if (unit.isMigrated() && !FileNames.isTypeScript(unit.file().path())) {
        count +=
            unit.bindings().globals().getOrDefault("require", List.of()).stream()
                .filter(it -> it.role() == Role.CALLEE)
                .count();
        count += WRITTEN.matcher(texts.getOrDefault(unit.file().target(), "")).results().count();
      }
    }
    return (int) count;
  }
}
