package typeshift.internal.plan.rules;

import java.util.ArrayList;
import java.util.List;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Unit;
import typeshift.internal.edit.Edits;
import typeshift.internal.plan.draft.Draft;
import typeshift.internal.plan.draft.Rule;
import typeshift.internal.plan.view.SymbolTables;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.print.DeclarationText;
import typeshift.internal.print.KeyText;
import typeshift.internal.print.MemberText;
import typeshift.internal.print.Printer;
import typeshift.internal.print.TemplateGroup;
import typeshift.internal.print.TypeText;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Type;

/**
 * Keeps the symbols that CommonJS files share apart from each other. tsc widens one to {@code
 * symbol} in an object literal and again in a pattern, and then every member under any such key has
 * the union of all their types.
 */
public final class SharedSymbols implements Rule {
  private static final TemplateGroup TEMPLATES = TemplateGroup.load(Printer.class, "plan.stg");
  private static final String REASON = "tsc forgets which symbol a pattern takes from a module";

  private final SymbolTables tables;

  public SharedSymbols(SymbolTables tables) {
    this.tables = tables;
  }

  @Override
  public void apply(Draft draft) {
    if (SyntaxQuestions.isTypeScript(draft.unit().root())) {
      return;
    }
    Node table = tables.tableOf(draft.unit());
    if (table != null) {
      declare(table, draft);
    }
    for (Node statement : draft.unit().root().children()) {
      if (statement.is(Kind.VARIABLES)
          && statement.text().equals("const")
          && statement.children().size() == 1) {
        takeApart(statement.children().get(0), draft);
      }
    }
  }

  private static void declare(Node table, Draft draft) {
    if (table.children().stream().allMatch(it -> it.child(Role.VALUE).is(Kind.IDENTIFIER))) {
      draft.cast(table, new Type.Opaque("const"));
      return;
    }
    List<MemberText> members = new ArrayList<>();
    for (Node item : table.children()) {
      Node value = item.child(Role.VALUE);
      TypeText type =
          value.is(Kind.IDENTIFIER)
              ? new TypeText.Operator("typeof", TypeText.of(value.text()))
              : new TypeText.Operator("unique", TypeText.of("symbol"));
      members.add(
          new MemberText.Field(
              List.of("readonly"), new KeyText(item.child(Role.KEY).text()), false, type));
    }
    String name = draft.freshName("SymbolTable");
    DeclarationText text =
        new DeclarationText.Interface(List.of(), name, List.of(), List.of(), members);
    draft.add(Edits.above(table, "\n" + Printer.print(text) + "\n"));
    draft.cast(table, new Type.Opaque(name));
  }

  private void takeApart(Node declarator, Draft draft) {
    Node pattern = declarator.child(Role.TARGET);
    Node value = declarator.find(Role.VALUE);
    if (value == null || !pattern.is(Kind.OBJECT_PATTERN) || !draft.facts().isRequire(value)) {
      return;
    }
    Unit source = draft.facts().program().imported(value.child(Role.ARGUMENT));
    if (source == null
        || tables.tableOf(source) == null
        || pattern.source().contains("/")
        || !pattern.children().stream().allMatch(SharedSymbols::isPlain)
        || pattern.children().stream().noneMatch(it -> isKey(it, draft))) {
      return;
    }
    String module = draft.freshName("symbols");
    List<String> lines = new ArrayList<>();
    for (Node item : pattern.children()) {
      String name = item.child(Role.VALUE).text();
      lines.add(
          TEMPLATES.render(
              "constant", name, module, item.child(Role.KEY).text(), isKey(item, draft)));
    }
    draft.markNamed(declarator);
    draft.add(Edits.replace(pattern, module).atRunTime(REASON));
    draft.add(Edits.below(declarator, String.join("\n", lines)).atRunTime(REASON));
  }

  private static boolean isPlain(Node item) {
    return item.is(Kind.PROPERTY)
        && item.child(Role.KEY).is(Kind.NAME)
        && item.child(Role.VALUE).is(Kind.IDENTIFIER);
  }

  private static boolean isKey(Node item, Draft draft) {
    Symbol variable = draft.facts().symbolOf(item.child(Role.VALUE));
    return variable != null
        && variable.references().stream()
            .anyMatch(it -> it.role() == Role.KEY || it.parent().is(Kind.COMPUTED_KEY));
  }
}
