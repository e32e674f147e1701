package typeshift.internal.plan.modules;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import typeshift.internal.bind.Unit;
import typeshift.internal.edit.Edits;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.plan.draft.Draft;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** Where Flow's types pass through CommonJS in ways that TypeScript's do not. */
final class FlowModules {
  private FlowModules() {}

  static void apply(Modules modules, Draft draft) {
    if (draft.unit().isFlow()) {
      nameInstances(modules, draft);
      warnOfMark(modules, draft);
    }
  }

  /**
   * For Flow, a class is a type however it arrives. For tsc, one in a variable or a property is
   * not.
   *
   * <pre>const { Store } = require("./store");
   * let store: Store;</pre>
   */
  private static void nameInstances(Modules modules, Draft draft) {
    Set<String> values = valuesIn(modules, draft.unit());
    for (Node reference : draft.nodes(Kind.TYPE_REFERENCE)) {
      if (values.contains(reference.child(Role.NAME).text())) {
        draft.add(CommonExports.typeOnly(Edits.wrap(reference, Texts.of("instanceOpening"), ">")));
      }
    }
  }

  /** The names that the file has from other modules, and that tsc knows only as values. */
  private static Set<String> valuesIn(Modules modules, Unit unit) {
    Set<String> values = new HashSet<>();
    for (Bound.Name name : Bound.in(unit, modules.requires())) {
      if (!name.isImport()) {
        values.add(name.symbol().name());
      }
    }
    for (Node item : unit.syntax().nodes(Kind.IMPORT_NAMED)) {
      Unit home = modules.system().facts().program().imported(item.parent().child(Role.SOURCE));
      if (home != null && modules.exportsOf(home) != null && !exportsType(home, item.text())) {
        values.add(item.child(Role.NAME).text());
      }
    }
    for (Kind kind : List.of(Kind.TYPE_ALIAS, Kind.INTERFACE, Kind.CLASS_DECLARATION)) {
      unit.syntax().nodes(kind).stream()
          .flatMap(it -> it.children(Role.NAME).stream())
          .forEach(name -> values.remove(name.text()));
    }
    unit.syntax().nodes(Kind.TYPE_PARAMETER).forEach(it -> values.remove(it.text()));
    return values;
  }

  private static boolean exportsType(Unit home, String name) {
    return name.equals("default")
        || Bound.exportedName(home, name) != null
        || home.syntax().nodes(Kind.EXPORT_NAMED).stream().anyMatch(it -> it.text().equals(name))
        || !home.syntax().nodes(Kind.EXPORT_ALL).isEmpty();
  }

  /** Flow's preset leaves nothing of {@code import type}. TypeScript's leaves {@code export {}}. */
  private static void warnOfMark(Modules modules, Draft draft) {
    CommonExports form = modules.exportsOf(draft.unit());
    if (form != null
        && draft.unit().root().has(Flag.MODULE)
        && !form.uses().isEmpty()
        && form.uses().keepsFirstObject()
        && Emit.mayUseBabel(modules.system())) {
      String text =
          "Babel adds `__esModule` to the exports of a file that imports or exports types,"
              + " so a default import of them is undefined";
      draft.report(
          Message.warning("exports-differ", Place.of(form.uses().first()), text)
              .withHelp("assign the exports to `module.exports` as a whole"));
    }
  }
}
