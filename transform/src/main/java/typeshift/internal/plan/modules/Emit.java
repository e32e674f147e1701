package typeshift.internal.plan.modules;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Unit;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.plan.draft.Draft;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.project.EffectiveOptions;
import typeshift.internal.project.ProjectFile;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** What the project's tools make of a file, and the warnings where no edit can keep its meaning. */
final class Emit {
  private static final List<String> WITH_BABEL =
      List.of(
          ("@babel/core @babel/cli @babel/register @babel/preset-env @babel/preset-typescript"
                  + " babel-jest babel-loader jest")
              .split(" "));

  private Emit() {}

  static EffectiveOptions.Output of(Unit unit, ModuleSystem system) {
    boolean isInModulePackage = unit.file().loader() == ProjectFile.Loader.NODE_MODULE;
    return system.options().effective().outputOf(unit.file().target(), isInModulePackage);
  }

  static boolean mayUseBabel(ModuleSystem system) {
    for (String tool : WITH_BABEL) {
      if (system.dependsOn(tool)) {
        return true;
      }
    }
    return false;
  }

  /** Whether Node runs the TypeScript itself, and so finds a file only by its full name. */
  static boolean runsSources(Unit unit, ModuleSystem system) {
    return system.namesSources()
        && !system.options().effective().emitsJavaScript()
        && unit.file().loader() != ProjectFile.Loader.BUNDLER;
  }

  static void warn(Draft draft, ModuleSystem system, @Nullable CommonExports form) {
    Unit unit = draft.unit();
    if (!SyntaxQuestions.isTypeScript(unit.root())) {
      warnOfComputedNames(draft, system);
      warnOfNewNames(draft, system);
    }
    Node exit = unit.topLevelReturn();
    if (exit != null && runsSources(unit, system)) {
      String text = "Node refuses a `return` outside a function when it strips types";
      draft.report(
          Message.warning("emit-differs", Place.of(exit), text)
              .withHelp("put the rest of the file into an `else`"));
    }
    if (SyntaxQuestions.isTypeScript(unit.root())
        || !system.options().effective().emitsJavaScript()) {
      return;
    }
    EffectiveOptions.Output output = of(unit, system);
    if (system.globals().isForPage(unit)
        && system.isAlwaysModule(unit)
        && output != EffectiveOptions.Output.PRESERVED
        && !unit.root().children().isEmpty()) {
      String text =
          "this looks like a page's script, and tsc makes it a module, whose names are not global";
      draft.report(
          Message.warning("emit-differs", Place.of(unit.root().children().get(0).firstLeaf()), text)
              .withHelp("compile the page's scripts with `\"moduleDetection\": \"legacy\"`"));
    }
    if (output == EffectiveOptions.Output.COMMONJS) {
      warnOfMark(draft, system, form == null ? new ExportUses(unit) : form.uses());
    }
    for (Node specifier : form == null ? List.<Node>of() : form.importable().lost()) {
      String text = "tsc rewrites this spread, so an ES module can no longer import these names";
      draft.report(
          Message.warning("exports-differ", Place.of(specifier), text)
              .withHelp("set `target` to es2018 or later"));
    }
  }

  /** Without {@code export =}, tsc marks the first object that a module has as its exports. */
  private static void warnOfMark(Draft draft, ModuleSystem system, ExportUses uses) {
    Unit unit = draft.unit();
    boolean isMarked =
        unit.hasModuleSyntax()
            ? unit.exportsAsCommonJs()
            : system.formatOf(unit) == ModuleSystem.Format.COMMONJS
                && !system.takesAssignments(unit)
                && system.isAlwaysModule(unit);
    if (isMarked && uses.keepsFirstObject() && !unit.syntax().text().contains("__esModule")) {
      String text =
          "tsc adds `__esModule` to these exports, so a default import of them is undefined";
      draft.report(
          Message.warning("exports-differ", Place.of(uses.first()), text)
              .withHelp("assign the exports to `module.exports` as a whole"));
    }
  }

  private static void warnOfComputedNames(Draft draft, ModuleSystem system) {
    Unit unit = draft.unit();
    for (Node use : unit.bindings().globals().getOrDefault("require", List.of())) {
      Node name = use.role() == Role.CALLEE ? use.parent().find(Role.ARGUMENT) : null;
      if (name != null
          && !name.is(Kind.STRING)
          && name.firstLeaf().text().startsWith(".")
          && runsSources(unit, system)) {
        String text =
            "Node finds a TypeScript file only by its full name, and this one is computed";
        draft.report(
            Message.warning("emit-differs", Place.of(name), text)
                .withHelp("end the name in `.ts`"));
      }
    }
  }

  /** Node's lexer does not read {@code this.a = …}, and does read what that becomes. */
  private static void warnOfNewNames(Draft draft, ModuleSystem system) {
    List<Node> wholes = new ArrayList<>();
    draft.nodes(Kind.IMPORT_NAMESPACE).forEach(it -> wholes.add(it.parent().child(Role.SOURCE)));
    draft.nodes(Kind.IMPORT_CALL).forEach(it -> wholes.add(it.child(Role.ARGUMENT)));
    for (Node specifier : wholes) {
      Unit target = specifier.is(Kind.STRING) ? system.facts().program().imported(specifier) : null;
      if (target != null
          && target.isMigrated()
          && target.syntax().nodes(Kind.THIS).stream().anyMatch(target::isExportsAsThis)) {
        String text = "this namespace gains the names that the file assigns to its `this`";
        draft.report(Message.warning("exports-differ", Place.of(specifier), text));
      }
    }
  }
}
