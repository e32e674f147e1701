package typeshift.internal.infer.constraints;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Unit;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.PropertySlot;
import typeshift.internal.infer.engine.Stage;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;
import typeshift.internal.project.ProjectFile;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Type;

/** What files export and import, and the global variables. */
public final class ModuleFlow {
  private final Flow flow;
  private final Map<Unit, Cell> exports = new HashMap<>();
  private final Map<String, Cell> untyped = new HashMap<>();
  private @Nullable Map<String, Symbol> pageVariables;
  private final Map<String, Obj> namespaces = new HashMap<>();
  private @Nullable Obj globals;

  ModuleFlow(Flow flow) {
    this.flow = flow;
  }

  /** What a CommonJS file exports, or an ES module's namespace. */
  public Cell exportsOf(Unit unit) {
    Cell cell = exports.get(unit);
    if (cell == null) {
      cell = flow.net.cell(unit.root(), Cell.Holder.VARIABLE, "exports");
      exports.put(unit, cell);
      if (!replacesExports(unit)) {
        flow.net.add(cell, flow.net.object(Obj.Form.NAMESPACE, unit.root()));
      }
    }
    return cell;
  }

  private boolean replacesExports(Unit unit) {
    return flow.lowered(unit.root()).bodies().stream()
        .flatMap(body -> body.ops().stream())
        .anyMatch(op -> op.is(Code.EXPORTS) && !op.operands().isEmpty());
  }

  /** The object with the global variables that no library and no script declares. */
  public Obj globals(Node at) {
    if (globals == null) {
      globals = flow.net.object(Obj.Form.NAMESPACE, at);
    }
    return globals;
  }

  public @Nullable Obj globalsIfAny() {
    return globals;
  }

  void importInto(Op op, Cell out) {
    Node specifier = op.node();
    String name = op.name();
    Unit unit = flow.program.imported(specifier);
    Type declared = unit == null ? flow.library.module(specifier) : null;
    Cell module;
    boolean isWhole = name == null;
    if (unit != null) {
      module = exportsOf(unit);
      isWhole |=
          "default".equals(name)
              && (!unit.hasModuleSyntax()
                  || unit.root().children().stream().anyMatch(it -> it.is(Kind.EXPORT_ASSIGNMENT)));
    } else if (declared != null) {
      module = flow.net.cell(specifier);
      flow.emitter.emit(declared, module);
      isWhole |= "default".equals(name) && flow.algebra.property(declared, "default") == null;
    } else {
      module = untyped.computeIfAbsent(specifier.text(), text -> untypedModule(specifier));
      isWhole |= "default".equals(name);
    }
    if (isWhole) {
      flow.net.edge(module, out);
    } else {
      flow.reads.read(op, module, Objects.requireNonNull(name), out);
    }
  }

  private Cell untypedModule(Node specifier) {
    Cell module = flow.net.cell(specifier, Cell.Holder.VARIABLE, specifier.text());
    flow.emitter.unexplained(module);
    return module;
  }

  /** The variable of a script that a property of {@code window} stands for; else null. */
  @Nullable Cell pageVariable(String name) {
    Symbol symbol = pageVariables().get(name);
    boolean isProperty =
        symbol != null
            && (symbol.form() == Symbol.Form.VAR
                || symbol.declaration().parent().is(Kind.FUNCTION_DECLARATION));
    return symbol != null && isProperty ? flow.frames.variable(symbol) : null;
  }

  /** Reads a global variable or, given a value, assigns it. */
  void global(Op op, @Nullable Cell value, Cell out) {
    String name = Objects.requireNonNull(op.name());
    Symbol shared = pageVariables().get(name);
    Type declared =
        switch (name) {
          case "import.meta" -> flow.knowns.global("ImportMeta");
          case "template.strings" -> flow.knowns.global("TemplateStringsArray");
          default -> flow.library.globalValue(name);
        };
    if (shared != null) {
      Cell variable = flow.frames.variable(shared);
      flow.net.edge(value == null ? variable : value, value == null ? out : variable);
    } else if (declared != null) {
      flow.emitter.emit(declared, out);
    } else if (name.contains(".")) {
      flow.emitter.unexplained(out);
    } else {
      PropertySlot slot = flow.heap.slot(globals(op.node()), name, op.node());
      flow.net.edge(slot.seen, out);
      if (value != null) {
        flow.heap.store(slot, op, value);
      } else {
        slot.reads.add(op);
        flow.net.later(Stage.MISSING, op.node(), () -> demandUnwritten(slot));
      }
    }
  }

  private void demandUnwritten(PropertySlot slot) {
    if (!slot.isDefined()) {
      flow.heap.demand(slot);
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
        || flow.program.unitOf(literal).file().loader() != ProjectFile.Loader.SCRIPT_TAG) {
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
    Symbol symbol = root.is(Kind.IDENTIFIER) ? flow.program.symbolOf(root) : null;
    return root.is(Kind.IDENTIFIER) && (symbol == null || symbol.scope().is(Kind.PROGRAM))
        ? path.source().replaceFirst("^window\\.", "")
        : null;
  }

  /** The top-level variables of scripts, which all scripts of a page share. */
  private Map<String, Symbol> pageVariables() {
    if (pageVariables == null) {
      pageVariables = new HashMap<>();
      for (Unit unit : flow.program.units()) {
        if (unit.file().loader() == ProjectFile.Loader.SCRIPT_TAG) {
          for (Symbol symbol : unit.bindings().declaredIn(unit.root())) {
            Symbol first = pageVariables.putIfAbsent(symbol.name(), symbol);
            if (first != null
                && first.form() == Symbol.Form.VAR
                && symbol.form() == Symbol.Form.VAR) {
              flow.net.edge(flow.frames.variable(first), flow.frames.variable(symbol));
              flow.net.edge(flow.frames.variable(symbol), flow.frames.variable(first));
            }
          }
        }
      }
    }
    return pageVariables;
  }
}
