package typeshift.internal.plan.rules;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.edit.Edits;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.plan.choice.Slot;
import typeshift.internal.plan.draft.Draft;
import typeshift.internal.plan.draft.Rule;
import typeshift.internal.plan.draft.Sheet;
import typeshift.internal.plan.naming.Bodies;
import typeshift.internal.plan.naming.ClassForm;
import typeshift.internal.plan.naming.DeclaredClasses;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.print.Printer;
import typeshift.internal.print.TemplateGroup;
import typeshift.internal.print.TypeText;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Members;
import typeshift.internal.types.Property;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/**
 * Lets tsc call a constructor function with {@code new}. One at the top level merges with a {@code
 * declare class}; one inside a function is cast where it is used.
 */
public final class Constructors implements Rule {
  private static final TemplateGroup TEMPLATES = TemplateGroup.load(Printer.class, "plan.stg");

  @Override
  public void apply(Draft draft) {
    for (Node function : draft.functions()) {
      Declaration declaration = draft.solution().classOf(function);
      Node name = function.find(Role.NAME);
      Symbol symbol = name == null ? null : draft.facts().symbolOf(name);
      if (declaration == null || symbol == null || SyntaxQuestions.isTypeScript(function)) {
        continue;
      }
      if (ClassForm.of(function) == ClassForm.DECLARED) {
        Map<String, String> borrowed = borrowedStatics(symbol, draft);
        draft.write(sheet -> declare(function, declaration, borrowed, sheet));
        exportSeparately(function, symbol, draft);
        allowPlainCalls(function, declaration, draft);
      } else {
        castUses(symbol, declaration, draft);
      }
    }
  }

  /** For each {@code Parser.walk = walk}, the name of the function at the top of the file. */
  private static Map<String, String> borrowedStatics(Symbol owner, Draft draft) {
    Map<String, String> found = new HashMap<>();
    for (Node reference : owner.references()) {
      Node member = reference.parent();
      if (member.is(Kind.MEMBER)
          && member.role() == Role.TARGET
          && member.parent().is(Kind.ASSIGNMENT)) {
        Symbol value = draft.facts().symbolOf(member.parent().child(Role.VALUE));
        boolean isFixed = value != null && !value.isReassigned() && value.scope().is(Kind.PROGRAM);
        found.merge(
            member.text(), value != null && isFixed ? value.name() : "", (one, other) -> "");
      }
    }
    found.values().removeIf(String::isEmpty);
    return found;
  }

  private static Property referring(Property member, @Nullable String function) {
    return function == null || Kinds.onlyCalls(member.type()).isEmpty()
        ? member
        : new Property(
            member.name(),
            new Type.Opaque(Printer.print(new TypeText.Operator("typeof", TypeText.of(function)))),
            member.optional(),
            member.readonly(),
            false);
  }

  private static void declare(
      Node function, Declaration declaration, Map<String, String> borrowed, Sheet sheet) {
    Members statics = Bodies.staticSide(declaration, sheet.choices());
    List<String> lines =
        DeclaredClasses.of(
                declaration,
                SyntaxQuestions.nameOf(function),
                List.of(),
                Bodies.instanceSide(
                    declaration, sheet.choices(), sheet.writerAt(function).algebra()),
                new Members(
                    statics.properties().stream()
                        .map(it -> referring(it, borrowed.get(it.name())))
                        .toList(),
                    statics.calls(),
                    statics.constructs(),
                    statics.indexes()),
                () -> sheet.writerAt(function))
            .stream()
            .map(Printer::print)
            .toList();
    sheet.add(Edits.above(function, "\n" + String.join("\n", lines) + "\n"));
  }

  /** The two halves of an exported name cannot both say {@code export}. */
  private static void exportSeparately(Node function, Symbol symbol, Draft draft) {
    Node statement = SyntaxQuestions.withExport(function);
    if (statement.equals(function)) {
      return;
    }
    String why = "a constructor function is exported by name, to merge with its class";
    String template = statement.is(Kind.EXPORT_DEFAULT) ? "exportAsDefault" : "exportByName";
    draft.add(Edits.replace(statement, statement.start(), function.start(), "").atRunTime(why));
    draft.add(Edits.below(statement, TEMPLATES.render(template, symbol.name())).atRunTime(why));
  }

  /** A constructor that works without {@code new} has no {@code this} then. */
  private static void allowPlainCalls(Node function, Declaration declaration, Draft draft) {
    List<Signature> calls =
        Kinds.membersOf(declaration.valueType()).calls().stream()
            .filter(
                it -> it.result() != Type.Primitive.VOID && it.result() != Type.Primitive.UNDEFINED)
            .map(it -> new Signature(it.typeParameters(), null, it.parameters(), it.result()))
            .toList();
    if (!calls.isEmpty()) {
      draft.choose(new Choice.Overloads(function, calls));
      draft.annotate(
          Slot.thisOf(function),
          checksThis(function)
              ? Types.union(Kinds.instanceOf(declaration), Type.Primitive.VOID)
              : Kinds.instanceOf(declaration));
    }
  }

  private static boolean checksThis(Node function) {
    boolean[] found = {false};
    function.forEach(
        node ->
            found[0] |=
                node.is(Kind.THIS)
                    && node.parent().text().equals("instanceof")
                    && node.enclosingFunction().equals(function));
    return found[0];
  }

  private static void castUses(Symbol symbol, Declaration declaration, Draft draft) {
    for (Node reference : symbol.references()) {
      Node parent = reference.parent();
      boolean isConstructed = parent.is(Kind.NEW) && reference.role() == Role.CALLEE;
      boolean leaves =
          parent.is(Kind.RETURN)
              || (reference.role() == Role.VALUE && !parent.has(Flag.SHORTHAND))
              || reference.role() == Role.EXTENDS;
      if (isConstructed || leaves) {
        draft.cast(reference, new Type.ValueOf(declaration));
      }
    }
  }
}
