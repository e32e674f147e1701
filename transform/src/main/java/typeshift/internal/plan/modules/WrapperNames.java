package typeshift.internal.plan.modules;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Unit;
import typeshift.internal.edit.Edit;
import typeshift.internal.edit.Edits;
import typeshift.internal.edit.Statements;
import typeshift.internal.plan.draft.Draft;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/**
 * Clears the top level of {@code exports}, {@code require} and {@code module}, which the code that
 * tsc writes needs for itself.
 */
final class WrapperNames {
  private static final List<String> NAMES = List.of("exports", "require", "module");
  private static final String REASON = "the CommonJS that tsc writes needs this name";

  private WrapperNames() {}

  /** The file's declaration of the name, if that only declares Node's own variable again. */
  static @Nullable Symbol redeclared(Unit unit, String name) {
    Symbol symbol = unit.bindings().lookup(name, unit.root());
    if (symbol == null || symbol.declaration().parent().parent().has(Flag.DECLARE)) {
      return null;
    }
    if (!name.equals("module")) {
      return symbol.form() == Symbol.Form.VAR || symbol.form() == Symbol.Form.FUNCTION
          ? symbol
          : null;
    }
    // `var module = module || {}` does, and `var module = angular.module("app")` does not.
    boolean staysNodes =
        Stream.concat(symbol.declarations().stream(), symbol.writes().stream())
            .map(use -> use.parent().find(Role.VALUE))
            .allMatch(
                value -> value == null || symbol.references().stream().anyMatch(value::contains));
    return symbol.form() == Symbol.Form.VAR && staysNodes ? symbol : null;
  }

  static boolean isOne(String name) {
    return NAMES.contains(name);
  }

  static void apply(Draft draft, ModuleSystem system) {
    Unit unit = draft.unit();
    boolean isCommonJs = system.formatOf(unit) == ModuleSystem.Format.COMMONJS;
    boolean becomesCommonJs =
        system.formatOf(unit) == ModuleSystem.Format.MODULE && system.emitsCommonJs(unit);
    for (String name : NAMES) {
      Symbol symbol = unit.bindings().lookup(name, unit.root());
      if (symbol == null
          || symbol.form() == Symbol.Form.IMPORT
          || SyntaxQuestions.isTypeScript(unit.root())) {
        continue;
      }
      if (isCommonJs && redeclared(unit, name) != null) {
        symbol.declarations().forEach(declared -> undeclare(declared, draft));
      } else if (isCommonJs || (becomesCommonJs && !name.equals("module"))) {
        rename(symbol, draft);
      }
    }
  }

  /** Leaves an assignment to Node's variable. */
  private static void undeclare(Node name, Draft draft) {
    Node holder = name.parent();
    Node list = holder.parent();
    Node value = holder.is(Kind.DECLARATOR) ? holder.find(Role.VALUE) : null;
    String assignment = Texts.of("assignTo", name.text());
    if (holder.is(Kind.DECLARATOR) && list.children().size() == 1 && list.role() != Role.TARGET) {
      int end = value == null ? list.end() : value.start();
      String rest = Statements.isListed(list) || list.role() == Role.INIT ? "" : ";";
      change(draft, Edits.replace(list, list.start(), end, value == null ? rest : assignment));
      return;
    }
    String other = draft.freshName("_" + name.text());
    if (value != null) {
      change(
          draft,
          Edits.replace(
              holder, name.start(), value.start(), Texts.of("assignTo", other) + assignment));
      return;
    }
    change(draft, Edits.replace(name, other));
    String copy = Texts.of("assignStatement", name.text(), other);
    if (holder.is(Kind.FUNCTION_DECLARATION)) {
      change(draft, Edits.top(name.file(), copy + "\n"));
    } else if (!holder.is(Kind.DECLARATOR)) {
      change(draft, Edits.below(name, copy));
    }
  }

  private static void rename(Symbol symbol, Draft draft) {
    String name = draft.freshName(symbol.name() + "_");
    Node statement = SyntaxQuestions.topStatement(symbol.declaration());
    if (statement.is(Kind.EXPORT_DECLARATION)) {
      // The name is the export's too. tsc writes a variable as a member of `exports`.
      return;
    }
    for (Node use :
        Stream.concat(symbol.declarations().stream(), symbol.references().stream()).toList()) {
      boolean namesExport = use.parent().is(Kind.EXPORT_NAMED) && use.end() == use.parent().end();
      change(draft, Edits.replace(use, namesExport ? Texts.of("renamed", name, use.text()) : name));
    }
  }

  private static void change(Draft draft, Edit edit) {
    draft.add(edit.as(Edit.Purpose.MODULE_FORM).atRunTime(REASON));
  }
}
