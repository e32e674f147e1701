package typeshift.internal.plan.modules;

import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Program;
import typeshift.internal.bind.Unit;
import typeshift.internal.edit.Edit;
import typeshift.internal.edit.Edits;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.plan.choice.Slot;
import typeshift.internal.plan.draft.Draft;
import typeshift.internal.plan.runtime.GlobalNames;
import typeshift.internal.plan.runtime.RuntimeRules;
import typeshift.internal.plan.view.Facts;
import typeshift.internal.project.FileNames;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** Plans the imports and exports of a project, and keeps what its code does under tsc. */
public final class Modules {

  private final ModuleSystem system;
  private final RuntimeRules runtime;
  private final Stubs stubs;
  private final Requires requires;
  private final EsImports imports;
  private final Map<Unit, CommonExports> exports = new HashMap<>();

  private final Map<Unit, Set<String>> writtenGlobals = new HashMap<>();
  private final Map<Unit, List<Bound.Name>> bound = new HashMap<>();
  private final Map<List<Unit>, String> specifiers = new HashMap<>();

  /** The CommonJS files from which an ES module imports single names. */
  private final Set<Unit> importedByName = new HashSet<>();

  /** Looks at how the files load each other. */
  public Modules(Facts facts) {
    Program program = facts.program();
    GlobalNames globals = new GlobalNames(program, facts.library());
    system = new ModuleSystem(facts, globals);
    runtime = new RuntimeRules(facts, globals);
    stubs = new Stubs(system);
    requires = new Requires(system, stubs);
    imports = new EsImports(system);
    LoadOrder order = new LoadOrder(program);
    for (Unit unit : program.units()) {
      if (system.formatOf(unit) == ModuleSystem.Format.COMMONJS) {
        exports.put(unit, new CommonExports(system, order, unit));
      }
      for (Node statement : unit.root().children()) {
        Node source = statement.find(Role.SOURCE);
        if (source != null && !statement.children().stream().allMatch(Modules::needsNoNames)) {
          importedByName.add(program.imported(source));
        }
      }
    }
  }

  private static boolean needsNoNames(Node part) {
    return part.role() != Role.ITEM || part.is(Kind.IMPORT_DEFAULT);
  }

  /** The rule for one file. It comes after the others, since it takes back their needless casts. */
  public void apply(Draft draft) {
    Unit unit = draft.unit();
    CommonExports form = exports.get(unit);
    runtime.plan(
        unit,
        edit -> {
          draft.add(edit);
          if (form != null) {
            form.importable().noteRewritten(edit.node());
          }
        },
        draft::report);
    annotateRecursion(draft);
    requires.apply(draft);
    imports.apply(draft);
    FlowModules.apply(this, draft);
    ReferenceComments.apply(system, draft);
    WrapperNames.apply(draft, system);
    Emit.warn(draft, system, form);

    if (form != null) {
      ExportTypes.nameThis(form, draft);
    }
    if (form != null && system.takesAssignments(unit)) {
      ExportTypes.declare(form, draft);
    } else if (form != null && !form.uses().isEmpty()) {
      String text =
          system.whyNoAssignments(unit)
              + " rules out `export =`, so what this file exports has no type in other files";
      draft.report(
          Message.warning("commonjs-untyped", Place.of(form.uses().first()), text)
              .withHelp("make it an ES module, with --modules esm"));
    }
  }

  /** Whether the file is a page's script that tsc is made to take for a module. */
  public boolean hasOwnScope(Unit unit) {
    return system.hasOwnScope(unit);
  }

  /** The links between files for one round. */
  public ModuleLinks links() {
    return new ModuleLinks(this);
  }

  /** The declarations of what has no types, by the path of their file; empty if all has. */
  public Map<Path, String> newFiles() {
    return stubs.files();
  }

  /** The global types that some round has written in the file. */
  Set<String> globalsWrittenIn(Unit unit) {
    return writtenGlobals.computeIfAbsent(unit, unused -> new HashSet<>());
  }

  ModuleSystem system() {
    return system;
  }

  Requires requires() {
    return requires;
  }

  EsImports imports() {
    return imports;
  }

  @Nullable CommonExports exportsOf(Unit unit) {
    return exports.get(unit);
  }

  /** Whether tsc sees the file's top-level names as global. */
  boolean isScript(Unit unit) {
    CommonExports form = exports.get(unit);
    // Any statement that made it a module for tsc would make it an ES module for a bundler.
    return form == null
        ? system.formatOf(unit) == ModuleSystem.Format.SCRIPT
        : !system.takesAssignments(unit) && !form.carriesTypes() && !system.isAlwaysModule(unit);
  }

  /**
   * Whether {@code import type} would do harm. Babel leaves {@code export {}} in its place, which
   * adds {@code __esModule} to the exports, or makes a bundler refuse {@code module.exports}.
   */
  boolean avoidsImports(Unit unit) {
    CommonExports form = exports.get(unit);
    if (form == null) {
      return unit.exportAssignment() != null
          && (Emit.mayUseBabel(system) || unit.bindings().lookup("exports", unit.root()) != null);
    }
    return system.takesAssignments(unit)
        ? Emit.mayUseBabel(system) || form.uses().keepsFirstObject()
        : !form.carriesTypes();
  }

  /** The edits that export a CommonJS file's value, with the types that other files need. */
  List<Edit> exportEdits(CommonExports form, Collection<String> types, String freshName) {
    Unit unit = form.unit();
    if (!system.takesAssignments(unit)) {
      boolean wouldBeGlobal = !system.isAlwaysModule(unit) && form.carriesTypes();
      return types.isEmpty() && !wouldBeGlobal
          ? List.of()
          : List.of(
              CommonExports.typeOnly(
                  Edits.bottom(unit.syntax(), "\n" + Texts.of("exportTypes", types))));
    }
    if (form.uses().isEmpty() && types.isEmpty() && isOnlyRun(unit)) {
      return List.of();
    }
    // Before TypeScript 7, `import { a }` finds no names in `export = { a }`.
    return form.edits(types, importedByName.contains(unit), freshName);
  }

  /** Whether the file is a test, whose {@code __esModule} mark nobody would see. */
  private boolean isOnlyRun(Unit unit) {
    return FileNames.isTest(unit.path(), system.facts().program().project().root())
        && (system.isAlwaysModule(unit)
            || Imports.requiredBy(unit).stream().anyMatch(requires.imports()::takes));
  }

  /** A function that now calls itself by name needs its result written out. */
  private static void annotateRecursion(Draft draft) {
    for (Node use : draft.unit().bindings().globals().getOrDefault("arguments", List.of())) {
      Node function = use.enclosing(it -> it.kind().isFunction() && !it.is(Kind.ARROW));
      boolean recurs =
          "callee".equals(ExportUses.keyOf(use.parent())) && use.parent().role() == Role.CALLEE;
      if (recurs && function.kind().isFunction() && draft.chosen(Slot.result(function)) == null) {
        draft.annotate(Slot.result(function), draft.solution().signatureOf(function).result());
      }
    }
  }

  List<Bound.Name> boundIn(Unit unit) {
    return bound.computeIfAbsent(unit, unused -> Bound.in(unit, requires));
  }

  String specifier(Unit user, Unit home) {
    return specifiers.computeIfAbsent(List.of(user, home), unused -> imports.specifier(user, home));
  }
}
