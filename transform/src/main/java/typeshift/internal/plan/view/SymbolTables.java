package typeshift.internal.plan.view;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Unit;
import typeshift.internal.project.FileNames;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** Knows which files export symbols, which others use as keys. */
public final class SymbolTables {
  private final Facts facts;
  private final Map<Unit, Node> tables = new HashMap<>();
  private final Map<String, List<Unit>> exporters = new HashMap<>();

  public SymbolTables(Facts facts) {
    this.facts = facts;
    for (Unit unit : facts.program().units()) {
      if (unit.isMigrated() && unit.bindings().globals().containsKey("Symbol")) {
        survey(unit);
      }
    }
  }

  /** The literal that a CommonJS file exports, if it holds symbols and nothing else. */
  public @Nullable Node tableOf(Unit unit) {
    return tables.get(unit);
  }

  /** The file nearest to the user that exports a symbol under the name. */
  public @Nullable Unit exporterOf(String name, Unit user) {
    return exporters.getOrDefault(name, List.of()).stream()
        .max(Comparator.comparingInt(it -> sharedDepth(it, user)))
        .orElse(null);
  }

  private static int sharedDepth(Unit one, Unit other) {
    return FileNames.commonFolder(List.of(one.path(), other.path())).getNameCount();
  }

  private void survey(Unit unit) {
    List<Node> uses = unit.bindings().globals().getOrDefault("module", List.of());
    Node assignment = uses.size() == 1 ? uses.get(0).parent().parent() : unit.root();
    Node literal = assignment.is(Kind.ASSIGNMENT) ? assignment.child(Role.VALUE) : assignment;
    if (literal.is(Kind.OBJECT)
        && !SyntaxQuestions.isTypeScript(literal)
        && !literal.children().isEmpty()
        && literal.children().stream().allMatch(this::holdsSymbol)) {
      tables.put(unit, literal);
      literal.children().forEach(item -> note(item.child(Role.KEY).text(), unit));
    }
    for (Symbol variable : unit.bindings().declaredIn(unit.root())) {
      if (SyntaxQuestions.topStatement(variable.declaration()).is(Kind.EXPORT_DECLARATION)
          && isSymbol(variable)) {
        note(variable.name(), unit);
      }
    }
  }

  private void note(String name, Unit unit) {
    exporters.computeIfAbsent(name, unused -> new ArrayList<>()).add(unit);
  }

  private boolean holdsSymbol(Node item) {
    if (!item.is(Kind.PROPERTY) || !item.child(Role.KEY).is(Kind.NAME)) {
      return false;
    }
    Symbol variable = facts.symbolOf(item.child(Role.VALUE));
    return variable == null ? makesSymbol(item.child(Role.VALUE)) : isSymbol(variable);
  }

  private boolean isSymbol(Symbol variable) {
    Node first = variable.declaration().parent().find(Role.VALUE);
    return variable.form() == Symbol.Form.CONST && first != null && makesSymbol(first);
  }

  private boolean makesSymbol(Node call) {
    Node callee = call.is(Kind.CALL) ? call.child(Role.CALLEE) : call;
    return call.is(Kind.CALL)
        && facts.isGlobal(
            SyntaxQuestions.isMember(callee, "for") ? callee.child(Role.OBJECT) : callee, "Symbol");
  }
}
