package typeshift.internal.plan.emit;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import typeshift.internal.bind.Program;
import typeshift.internal.bind.Unit;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.plan.modules.Imports;
import typeshift.internal.plan.view.Facts;
import typeshift.internal.project.CompilerOptions;
import typeshift.internal.project.EffectiveOptions;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.Packages;
import typeshift.internal.project.Project;
import typeshift.internal.project.TsConfig;

/** Looks at each JavaScript file that goes through the project's build, migrated or not. */
public final class EmitDifferences {
  private EmitDifferences() {}

  /** The warnings, given the text of each file of the result. */
  public static List<Message> in(Facts facts, Map<Path, String> written) {
    Program program = facts.program();
    EffectiveOptions options = program.project().options().effective();
    List<Message> found = new ArrayList<>();
    if (program.units().stream().noneMatch(it -> it.isMigrated() && isJavaScript(it))) {
      return found;
    }
    Packages packages = new Packages();
    Project project = program.project();
    // Another configuration may build what this one leaves out.
    boolean isOnlyBuild =
        options.emitsJavaScript()
            && project.otherFiles().stream()
                .filter(TsConfig::isNamedLikeOne)
                .allMatch(project.options().scope().configs()::contains);
    AssignedFields fields = options.useDefineForClassFields() ? null : new AssignedFields(facts);
    Set<Unit> built = options.emitsJavaScript() ? builtIn(program) : Set.of();
    for (Unit unit : program.units()) {
      String result = written.getOrDefault(unit.file().target(), unit.syntax().text());
      Emitted file = new Emitted(facts, unit, result, packages, found::add);
      // Bundlers follow this option too.
      if (fields != null && isJavaScript(unit) && (unit.isMigrated() || built.contains(unit))) {
        fields.check(file);
      }
      if (isOnlyBuild && !built.contains(unit) && needsBuild(unit, project)) {
        found.add(
            Message.warning(
                    "missing-from-build",
                    Place.of(unit.path()),
                    "tsconfig.json does not take in this file, so tsc writes no JavaScript for it")
                .withHelp("add it to `include`, or run it with a tool that reads TypeScript"));
      }
      if (isJavaScript(unit) && built.contains(unit)) {
        ModuleOutput.check(file);
        Downlevelling.check(file);
        BabelSyntax.check(file);
      }
    }
    found.addAll(RemainingScripts.in(facts, built));
    return found;
  }

  /** A test runner reads TypeScript by itself. */
  private static boolean needsBuild(Unit unit, Project project) {
    return unit.isMigrated()
        && isJavaScript(unit)
        && !FileNames.isTest(unit.path(), project.root());
  }

  /** The files that the configuration names, and those that they import. */
  private static Set<Unit> builtIn(Program program) {
    CompilerOptions options = program.project().options();
    Predicate<Unit> isCompiled =
        unit -> unit.isMigrated() || !isJavaScript(unit) || options.effective().allowJs();
    Deque<Unit> pending =
        program.units().stream()
            .filter(
                it -> options.scope().names(it.file().target()) || options.scope().names(it.path()))
            .filter(it -> !options.isOutsideRoot(it.path()))
            .collect(Collectors.toCollection(ArrayDeque::new));
    Set<Unit> built = new LinkedHashSet<>();
    while (!pending.isEmpty()) {
      Unit unit = pending.remove();
      if (isCompiled.test(unit) && built.add(unit)) {
        Imports.of(unit).stream()
            .map(program::imported)
            .filter(Objects::nonNull)
            .forEach(pending::add);
      }
    }
    return built;
  }

  private static boolean isJavaScript(Unit unit) {
    return FileNames.isJavaScript(unit.path());
  }
}
