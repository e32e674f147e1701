package typeshift.internal.flow;

import java.nio.file.Path;
import java.util.Set;
import typeshift.internal.bind.Program;
import typeshift.internal.bind.Unit;
import typeshift.internal.flow.Referent.Act;
import typeshift.internal.flow.Referent.Sort;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.Resolution;
import typeshift.internal.project.Specifiers;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;

/** The objects that files export, and who outside the project's imports may get them. */
final class ExportedObjects {
  private final Program program;
  private final FlowGraph graph;

  ExportedObjects(Program program, Loads loads, FlowGraph graph) {
    this.program = program;
    this.graph = graph;
    Set<Path> entries = Set.copyOf(program.project().entries());
    for (Unit unit : program.units()) {
      graph.add(exportsOf(unit), firstExports(unit));
      if (entries.contains(unit.path())) {
        graph.escape(exportsOf(unit), graph.users, unit.root());
      }
      Node unseen = loads.unseenLoadOf(unit);
      if (unseen != null) {
        graph.escape(exportsOf(unit), graph.outside, unseen);
      }
    }
  }

  Referent moduleOf(Unit unit) {
    return graph.made(unit.root(), Sort.OBJECT, "module");
  }

  /** The object that a CommonJS file starts with, or the namespace of an ES module. */
  Referent firstExports(Unit unit) {
    return graph.made(unit.root(), Sort.OBJECT, "exports");
  }

  PointsTo exportsOf(Unit unit) {
    return graph.property(moduleOf(unit), "exports");
  }

  PointsTo required(Node specifier) {
    Unit unit = program.imported(specifier);
    if (unit != null) {
      return FileNames.isDeclarations(unit.path()) ? graph.outside.alone : exportsOf(unit);
    }
    if (program.resolve(specifier) instanceof Resolution.Json json) {
      Referent data = graph.foreign("json:" + json.path().toString().replace('.', '_'));
      return data.alone;
    }
    String name = specifier.text().replaceFirst("^node:", "").replace('.', '_');
    boolean isGlobalToo = name.equals("process") || name.equals("console");
    String source = isGlobalToo ? "" : Specifiers.isBuiltIn(specifier.text()) ? "node:" : "npm:";
    return graph.foreign(source + name).alone;
  }

  /** What {@code import * as} gives. Around a CommonJS file's exports, that is another object. */
  PointsTo namespace(Node specifier) {
    Unit unit = program.imported(specifier);
    if (unit != null && isEsModule(unit) && specifier.parent().is(Kind.IMPORT_CALL)) {
      graph.locking.lock(firstExports(unit), Act.FROZEN, specifier, "");
    }
    if (unit == null || isEsModule(unit)) {
      return required(specifier);
    }
    Referent namespace = namespaceAround(unit);
    graph.inherit(namespace, exportsOf(unit), specifier);
    graph.flow(exportsOf(unit), graph.property(namespace, "default"));
    return namespace.alone;
  }

  Referent namespaceAround(Unit unit) {
    return graph.made(unit.root(), Sort.OBJECT, "namespace");
  }

  PointsTo imported(Node specifier, String name, Node at) {
    boolean isForeignWhole = name.equals("default") && program.imported(specifier) == null;
    PointsTo value =
        isForeignWhole ? required(specifier) : graph.read(namespace(specifier), name, at);
    graph.detach(value, at, name);
    return value;
  }

  private static boolean isEsModule(Unit unit) {
    return unit.hasModuleSyntax() && unit.syntax().nodes(Kind.EXPORT_ASSIGNMENT).isEmpty();
  }
}
