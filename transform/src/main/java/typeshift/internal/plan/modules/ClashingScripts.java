package typeshift.internal.plan.modules;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import typeshift.internal.bind.Program;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Unit;
import typeshift.internal.plan.runtime.GlobalNames;
import typeshift.internal.project.EffectiveOptions;
import typeshift.internal.project.ProjectFile;
import typeshift.internal.syntax.Kind;

/**
 * Finds the scripts that tsc should check in a scope of their own. It puts those of all pages into
 * one, where a {@code const form} meets another page's, and a {@code const open} the window's.
 */
final class ClashingScripts {
  private ClashingScripts() {}

  /** Those with such a name, of whose names no other file has any use. */
  static Set<Unit> in(Program program, GlobalNames globals) {
    EffectiveOptions options = program.project().options().effective();
    // Under any other `module`, tsc would mark its output as a module too.
    if (!options.module().equals("preserve") || !options.emitsJavaScript()) {
      return Set.of();
    }
    List<Unit> scripts =
        program.units().stream()
            .filter(
                it -> globals.isScript(it) && it.file().loader() == ProjectFile.Loader.SCRIPT_TAG)
            .toList();
    Map<String, Integer> declared = new HashMap<>();
    scripts.forEach(
        it -> namesOf(it).forEach(name -> declared.merge(name.name(), 1, Integer::sum)));
    Set<String> used = new HashSet<>();
    program.units().stream()
        .filter(it -> !it.syntax().isEmbedded())
        .forEach(it -> used.addAll(it.bindings().globals().keySet()));
    return scripts.stream()
        .filter(it -> it.isMigrated() && !it.syntax().dialect().isTypeScript())
        .filter(it -> it.syntax().nodes(Kind.THIS).stream().noneMatch(Unit::isTopLevelThis))
        .filter(it -> namesOf(it).stream().noneMatch(name -> used.contains(name.name())))
        .filter(it -> namesOf(it).stream().anyMatch(name -> clashes(name, declared, globals)))
        .collect(Collectors.toSet());
  }

  /** Two scripts of one page may well share a {@code var}. */
  private static boolean clashes(Symbol name, Map<String, Integer> declared, GlobalNames globals) {
    return name.form() != Symbol.Form.VAR
        && (declared.getOrDefault(name.name(), 0) > 1 || globals.isBuiltIn(name.name()));
  }

  private static Collection<Symbol> namesOf(Unit script) {
    return script.bindings().declaredIn(script.root());
  }
}
