package typeshift.internal.dts;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Unit;
import typeshift.internal.plan.naming.Bodies;
import typeshift.internal.plan.naming.Catalogue;
import typeshift.internal.plan.naming.Ledger;
import typeshift.internal.plan.naming.TypeWriter;
import typeshift.internal.plan.view.Facts;
import typeshift.internal.syntax.Node;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Type;

/** Decides which file declares each type, and under what name, in one attempt at the output. */
final class DeclarationLayout {
  private final Facts facts;
  private final Catalogue catalogue;
  private final DefinitionFinder origins;
  private final EmittedEvents events;
  private final Ledger ledger;
  private final Set<List<Object>> loosened;
  private final Set<String> classNames;
  private final Map<Unit, ModuleFile> modules = new LinkedHashMap<>();
  private final Map<Type, Optional<ModuleFile>> exporters = new HashMap<>();
  private final Map<Declaration, ModuleFile> homes = new HashMap<>();

  /** The loosened slots are those that tsc rejected, each as its file and its path there. */
  DeclarationLayout(
      Facts facts,
      Catalogue catalogue,
      DefinitionFinder origins,
      EmittedEvents events,
      Set<List<Object>> loosened,
      Set<String> classNames) {
    this.facts = facts;
    this.catalogue = catalogue;
    this.origins = origins;
    this.events = events;
    this.loosened = loosened;
    this.classNames = classNames;
    this.ledger = Ledger.withoutLinks(catalogue);
  }

  /**
   * Writes the declarations of the units. A type goes with its code, or else with its first user.
   */
  List<ModuleFile> write(List<Unit> units) {
    units.forEach(unit -> modules.put(unit, new ModuleFile(unit, this)));
    for (ModuleFile module : modules.values()) {
      Type shape = module.exportedShape();
      if (shape != null && !module.onlyPassesOn()) {
        exporters.merge(shape, Optional.of(module), (one, other) -> Optional.empty());
      }
    }
    modules.values().forEach(ModuleFile::declareExports);
    boolean grew = true;
    while (grew) {
      grew = false;
      for (ModuleFile module : modules.values()) {
        grew |= module.declarePending();
      }
    }
    return List.copyOf(modules.values());
  }

  Facts facts() {
    return facts;
  }

  DefinitionFinder origins() {
    return origins;
  }

  Catalogue catalogue() {
    return catalogue;
  }

  TypeWriter writerFor(ModuleFile module) {
    return ledger.writerFor(module.scope(), module.unit().root());
  }

  /** The module of a file, if this attempt writes one for it. */
  @Nullable ModuleFile moduleOf(@Nullable Unit unit) {
    return modules.get(unit);
  }

  /** The type to declare for a value: with its effects, or as the module that it is. */
  Type declared(Type type, @Nullable Node definition, ModuleFile user) {
    ModuleFile whole = moduleThatIs(type);
    return whole == null || whole.equals(user)
        ? origins.restated(type, definition)
        : new Type.Opaque(DeclarationTexts.wholeModule(user.specifierOf(whole)));
  }

  ModuleFile homeOf(Declaration declaration, ModuleFile user) {
    return homes.computeIfAbsent(
        declaration,
        unused -> {
          Node origin = originOf(declaration);
          return origin == null ? user : modules.getOrDefault(facts.program().unitOf(origin), user);
        });
  }

  /** The code that the declaration comes from, if it is the project's. */
  @Nullable Node originOf(Declaration declaration) {
    Node origin =
        declaration.home() instanceof Declaration.Home.Hidden
            ? null
            : Catalogue.originOf(declaration);
    return origin != null && facts.program().holds(origin) ? origin : null;
  }

  String nameOf(Declaration declaration) {
    boolean isNamed =
        !(declaration.home() instanceof Declaration.Home.Invented)
            && Bodies.isVariableName(declaration.name());
    if (isNamed) {
      classNames.add(declaration.name());
    }
    return isNamed || originOf(declaration) == null
        ? declaration.name()
        : catalogue.nameOf(declaration);
  }

  /** Whether one of the author's types has the name, and so may hide a global. */
  boolean isClassName(String name) {
    return classNames.contains(name);
  }

  void count(Declaration declaration) {
    if (!catalogue.isSettled() && declaration.home() instanceof Declaration.Home.Invented) {
      catalogue.count(declaration);
    }
  }

  boolean isLoosened(ModuleFile module, String slot) {
    return loosened.contains(List.of(module.path(), slot));
  }

  /** The one module whose object of exports has the type. */
  @Nullable ModuleFile moduleThatIs(Type type) {
    return exporters.getOrDefault(type, Optional.empty()).orElse(null);
  }

  EmittedEvents events() {
    return events;
  }
}
