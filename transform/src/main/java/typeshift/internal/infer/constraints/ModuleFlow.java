package typeshift.internal.infer.constraints;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Program;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Unit;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Network;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.PropertySlot;
import typeshift.internal.infer.engine.Stage;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;
import typeshift.internal.library.Library;
import typeshift.internal.project.ProjectFile;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Algebra;
import typeshift.internal.types.Type;

/** What files export and import, and the global variables. */
public final class ModuleFlow {
  private final Program program;
  private final Library library;
  private final Algebra algebra;
  private final Network net;
  private final LoweredProgram code;
  private final KnownAtoms knowns;
  private final Frames frames;
  private final Heap heap;
  private final Emitter emitter;
  private final Writes writes;
  private final Reads reads;
  private final Map<Unit, Cell> exports = new HashMap<>();
  private final Map<String, Cell> untyped = new HashMap<>();
  private final Map<String, String> mirrored = new HashMap<>();
  private @Nullable Map<String, Symbol> pageVariables;
  private final Map<String, Obj> namespaces = new HashMap<>();
  private @Nullable Obj globals;

  ModuleFlow(
      Program program,
      Library library,
      Algebra algebra,
      Network net,
      LoweredProgram code,
      KnownAtoms knowns,
      Frames frames,
      Heap heap,
      Emitter emitter,
      Writes writes,
      Reads reads) {
    this.program = program;
    this.library = library;
    this.algebra = algebra;
    this.net = net;
    this.code = code;
    this.knowns = knowns;
    this.frames = frames;
    this.heap = heap;
    this.emitter = emitter;
    this.writes = writes;
    this.reads = reads;
  }

  /** What a CommonJS file exports, or an ES module's namespace. */
  public Cell exportsOf(Unit unit) {
    Cell cell = exports.get(unit);
    if (cell == null) {
      cell = net.cell(unit.root(), Cell.Holder.VARIABLE, "exports");
      exports.put(unit, cell);
      if (!replacesExports(unit)) {
        net.add(cell, net.object(Obj.Form.NAMESPACE, unit.root()));
      }
    }
    return cell;
  }

  private boolean replacesExports(Unit unit) {
    return code.of(unit.root()).bodies().stream()
        .flatMap(body -> body.ops().stream())
        .anyMatch(op -> op.is(Code.EXPORTS) && !op.operands().isEmpty());
  }

  /** The object with the global variables that no library and no script declares. */
  public Obj globals(Node at) {
    if (globals == null) {
      globals = net.object(Obj.Form.NAMESPACE, at);
    }
    return globals;
  }

  public @Nullable Obj globalsIfAny() {
    return globals;
  }

  void importInto(Op op, Cell out) {
    Node specifier = op.node();
    String name = op.name();
    Unit unit = program.imported(specifier);
    Type declared = unit == null ? declaredModule(specifier) : null;
    Cell module;
    boolean isWhole = name == null;
    if (unit != null) {
      module = exportsOf(unit);
      isWhole |=
          "default".equals(name)
              && (!unit.hasModuleSyntax()
                  || unit.root().children().stream().anyMatch(it -> it.is(Kind.EXPORT_ASSIGNMENT)));
    } else if (declared != null) {
      module = net.cell(specifier);
      emitter.emit(declared, module);
      isWhole |= "default".equals(name) && algebra.property(declared, "default") == null;
    } else {
      module = untyped.computeIfAbsent(specifier.text(), text -> untypedModule(specifier));
      isWhole |= "default".equals(name);
    }
    if (isWhole) {
      net.edge(module, out);
    } else {
      reads.read(op, module, Objects.requireNonNull(name), out);
    }
  }

  /** Says that a package, where it has no declarations, has those of a module of the platform. */
  public void mirror(String copy, String original) {
    mirrored.put(copy, original);
  }

  private @Nullable Type declaredModule(Node specifier) {
    Type declared = library.module(specifier);
    String original = mirrored.get(specifier.text());
    return declared != null || original == null ? declared : library.platformModule(original);
  }

  private Cell untypedModule(Node specifier) {
    Cell module = net.cell(specifier, Cell.Holder.VARIABLE, specifier.text());
    emitter.unexplained(module);
    return module;
  }

  /** The variable of a script that a property of {@code window} stands for; else null. */
  @Nullable Cell pageVariable(String name) {
    Symbol symbol = pageVariables().get(name);
    boolean isProperty =
        symbol != null
            && (symbol.form() == Symbol.Form.VAR
                || symbol.declaration().parent().is(Kind.FUNCTION_DECLARATION));
    return symbol != null && isProperty ? frames.variable(symbol) : null;
  }

  /** Reads a global variable or, given a value, assigns it. */
  void global(Op op, @Nullable Cell value, Cell out) {
    String name = Objects.requireNonNull(op.name());
    Symbol shared = pageVariables().get(name);
    Type declared =
        switch (name) {
          case "import.meta" -> knowns.global("ImportMeta");
          case "template.strings" -> knowns.global("TemplateStringsArray");
          default -> library.globalValue(name);
        };
    if (shared != null) {
      Cell variable = frames.variable(shared);
      net.edge(value == null ? variable : value, value == null ? out : variable);
    } else if (declared != null) {
      emitter.emit(declared, out);
    } else if (name.contains(".")) {
      emitter.unexplained(out);
    } else {
      PropertySlot slot = heap.slot(globals(op.node()), name, op.node());
      net.edge(slot.seen, out);
      if (value != null) {
        writes.store(slot, op, value);
      } else {
        slot.reads.add(op);
        net.later(Stage.MISSING, op.node(), () -> demandUnwritten(slot));
      }
    }
  }

  private void demandUnwritten(PropertySlot slot) {
    if (!slot.isDefined()) {
      heap.demand(slot);
    }
  }

  /** The one object that a page's scripts make with {@code App = App || {}}, or else a new one. */
  Obj namespaceOr(Node literal, Supplier<Obj> fresh) {
    Node choice = literal.parent();
    Node target =
        choice.is(Kind.BINARY)
                && choice.text().equals("||")
                && literal.children().isEmpty()
                && choice.role() == Role.VALUE
            ? choice.parent().find(Role.TARGET)
            : null;
    if (target == null
        || !literal.is(Kind.OBJECT)
        || program.unitOf(literal).file().loader() != ProjectFile.Loader.SCRIPT_TAG) {
      return fresh.get();
    }
    String name = globalPath(target);
    return name != null && name.equals(globalPath(choice.child(Role.LEFT)))
        ? namespaces.computeIfAbsent(name, unused -> fresh.get())
        : fresh.get();
  }

  /** The dotted name, without {@code window}, if it starts at a global. */
  private @Nullable String globalPath(Node path) {
    Node root = path;
    while (root.is(Kind.MEMBER)) {
      root = root.child(Role.OBJECT);
    }
    Symbol symbol = root.is(Kind.IDENTIFIER) ? program.symbolOf(root) : null;
    return root.is(Kind.IDENTIFIER) && (symbol == null || symbol.scope().is(Kind.PROGRAM))
        ? path.source().replaceFirst("^window\\.", "")
        : null;
  }

  /** The top-level variables of scripts, which all scripts of a page share. */
  private Map<String, Symbol> pageVariables() {
    if (pageVariables == null) {
      pageVariables = new HashMap<>();
      for (Unit unit : program.units()) {
        if (unit.file().loader() == ProjectFile.Loader.SCRIPT_TAG) {
          for (Symbol symbol : unit.bindings().declaredIn(unit.root())) {
            Symbol first = pageVariables.putIfAbsent(symbol.name(), symbol);
            if (first != null
                && first.form() == Symbol.Form.VAR
                && symbol.form() == Symbol.Form.VAR) {
              net.edge(frames.variable(first), frames.variable(symbol));
              net.edge(frames.variable(symbol), frames.variable(first));
            }
          }
        }
      }
    }
    return pageVariables;
  }
}
