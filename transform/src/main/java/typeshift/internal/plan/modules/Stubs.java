package typeshift.internal.plan.modules;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Program;
import typeshift.internal.bind.Unit;
import typeshift.internal.edit.Habits;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.Packages;
import typeshift.internal.project.Resolution;
import typeshift.internal.project.Specifiers;
import typeshift.internal.project.StubFile;
import typeshift.internal.project.VueTsc;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;

/** Declares the modules and globals that have no types, in one file for the project. */
public final class Stubs {
  private final ModuleSystem system;
  private final Program program;
  private final List<Unit> migrated;

  /** The strings that name each dependency without types. */
  private final Map<String, List<Node>> untyped = new TreeMap<>();

  private final AssetStubs assets;
  private @Nullable Map<Path, String> files;

  Stubs(ModuleSystem system) {
    this.system = system;
    this.program = system.facts().program();
    this.migrated = program.units().stream().filter(Unit::isMigrated).toList();
    this.assets = new AssetStubs(system);
    for (Unit unit : migrated) {
      Imports.of(unit).forEach(this::note);
    }
  }

  private void note(Node specifier) {
    String name = specifier.text();
    Resolution resolution = program.resolve(specifier);
    if (resolution instanceof Resolution.Source source
        && FileNames.isVue(source.path())
        && VueTsc.scriptFor(program.project().root()) == null
        && !isDeclared("a.vue")) {
      assets.noteComponent();
    }
    boolean lacksTypes =
        resolution instanceof Resolution.Untyped
            || resolution instanceof Resolution.Unresolved
            || resolution instanceof Resolution.Asset;
    if (!lacksTypes || system.facts().library().module(specifier) != null || isDeclared(name)) {
      return;
    }
    if (name.equals("vue") && FileNames.isVue(specifier.file().path())) {
      // Only vue-tsc reads a component, and a stub would hide the types of Vue, which it needs.
      return;
    }
    boolean isRequired = specifier.parent().is(Kind.CALL);
    if (resolution instanceof Resolution.Asset || AssetStubs.isAsset(name)) {
      if (!isRequired) {
        assets.note(specifier);
      }
    } else if (!Specifiers.isRelative(name) && !name.startsWith("/") && !name.contains("*")) {
      // What is neither installed nor listed may be optional, and `require` needs no declaration.
      boolean isKnown =
          resolution instanceof Resolution.Untyped
              || Specifiers.isBuiltIn(name)
              || system.dependsOn(Packages.nameIn(name));
      if (isKnown || !isRequired) {
        untyped.computeIfAbsent(name, unused -> new ArrayList<>()).add(specifier);
      }
    }
  }

  /** Whether the project has a declaration that says no more than that the module exists. */
  private boolean isDeclared(String name) {
    return system.ambientModules().stream().anyMatch(pattern -> matches(pattern, name));
  }

  private static boolean matches(String pattern, String name) {
    int star = pattern.indexOf('*');
    return star < 0
        ? pattern.equals(name)
        : name.startsWith(pattern.substring(0, star)) && name.endsWith(pattern.substring(star + 1));
  }

  boolean declares(Node specifier) {
    return untyped.containsKey(specifier.text())
        || system.ambientModules().contains(specifier.text());
  }

  Map<Path, String> files() {
    if (files == null) {
      files = write();
    }
    return files;
  }

  private Map<Path, String> write() {
    List<String> blocks = new ArrayList<>();
    ModuleStubs modules = new ModuleStubs(system);
    untyped.forEach((name, specifiers) -> blocks.add(modules.declare(name, specifiers)));
    blocks.addAll(assets.declarations());
    blocks.addAll(new GlobalStubs(system, migrated).declarations());
    Unit earlier = stubOf(program);
    if (blocks.isEmpty()) {
      // Its text may differ from that on disk, and tsc must see it too.
      return earlier == null ? Map.of() : Map.of(earlier.path(), earlier.syntax().text());
    }
    return Map.ofEntries(extended(program, blocks));
  }

  public static @Nullable Unit stubOf(Program program) {
    return program.units().stream().filter(it -> StubFile.is(it.path())).findFirst().orElse(null);
  }

  /** The path of the stub file, and its text with the blocks at its end. */
  public static Map.Entry<Path, String> extended(Program program, List<String> blocks) {
    Unit earlier = stubOf(program);
    List<Unit> migrated = program.units().stream().filter(Unit::isMigrated).toList();
    StringBuilder text =
        new StringBuilder(
            earlier == null ? Texts.stub("header") : earlier.syntax().text().stripTrailing());
    String last = "\n";
    for (String block : blocks) {
      text.append(block.contains("\n") || last.contains("\n") ? "\n\n" : "\n").append(block);
      last = block;
    }
    Habits habits = Habits.of(migrated.get(0).syntax());
    String ending = habits.lineEndingAt(0);
    return earlier == null
        ? Map.entry(StubFile.pathIn(program.project()), habits.adapt(text + "\n", "", ending))
        : Map.entry(earlier.path(), text + "\n");
  }
}
