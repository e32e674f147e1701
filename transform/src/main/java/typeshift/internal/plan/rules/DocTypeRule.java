package typeshift.internal.plan.rules;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import typeshift.internal.edit.Edit;
import typeshift.internal.edit.Edits;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.plan.choice.Slot;
import typeshift.internal.plan.draft.Draft;
import typeshift.internal.plan.draft.Rule;
import typeshift.internal.plan.draft.Sheet;
import typeshift.internal.plan.naming.Bodies;
import typeshift.internal.plan.naming.Definitions;
import typeshift.internal.plan.naming.TypeWriter;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.print.DeclarationText;
import typeshift.internal.print.Printer;
import typeshift.internal.print.TemplateGroup;
import typeshift.internal.print.TypeText;
import typeshift.internal.syntax.Comment;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.InferredDeclaration;
import typeshift.internal.types.Members;
import typeshift.internal.types.Type;

/** Declares the types that JSDoc defines, each below its comment. */
public final class DocTypeRule implements Rule {
  private static final TemplateGroup TEMPLATES = TemplateGroup.load(Printer.class, "plan.stg");

  @Override
  public void apply(Draft draft) {
    if (SyntaxQuestions.isTypeScript(draft.unit().root())) {
      return;
    }
    List<String> modifiers = draft.unit().takesExportKeyword() ? List.of("export") : List.of();
    Set<String> enums = new HashSet<>();
    draft.nodes(Kind.DECLARATOR).forEach(declarator -> declareEnum(declarator, enums, draft));
    Map<Comment, List<Declaration>> byComment = new LinkedHashMap<>();
    for (Declaration declaration : draft.facts().library().docTypes(draft.unit())) {
      if (declaration.home() instanceof Declaration.Home.Doc doc
          && !enums.contains(declaration.name())) {
        byComment.computeIfAbsent(doc.comment(), unused -> new ArrayList<>()).add(declaration);
      }
    }
    Node root = draft.unit().root();
    byComment.forEach(
        (comment, all) -> draft.write(sheet -> declare(root, comment, all, modifiers, sheet)));
  }

  private static void declare(
      Node root, Comment comment, List<Declaration> all, List<String> modifiers, Sheet sheet) {
    List<String> texts = new ArrayList<>();
    for (Declaration written : all) {
      Declaration declaration = redefined(written, sheet);
      TypeWriter writer = sheet.writerAt(root);
      Members members = Bodies.instanceSide(declaration, sheet.choices(), writer.algebra());
      texts.add(
          Printer.print(
              Definitions.of(declaration, declaration.name(), members, writer).apply(modifiers)));
    }
    String text = String.join("\n", texts);
    Node holder = root.file().nodeAt(comment.start());
    sheet.add(
        holder.equals(root)
            ? Edits.insert(root, comment.end(), "\n" + text).as(Edit.Purpose.DECLARATION)
            : Edits.above(SyntaxQuestions.topStatement(holder), "\n" + text + "\n"));
  }

  private static Declaration redefined(Declaration alias, Sheet sheet) {
    if (!(sheet.choices().find(alias) instanceof Choice.Redefine change)) {
      return alias;
    }
    InferredDeclaration other = new InferredDeclaration(alias.name(), alias.form(), alias.home());
    other.define(List.of(), change.type());
    return other;
  }

  /** An {@code @enum} stays an object, and its values become a type of the same name. */
  private static void declareEnum(Node declarator, Set<String> names, Draft draft) {
    Node value = declarator.find(Role.VALUE);
    Node name = declarator.child(Role.TARGET);
    if (value == null
        || !value.is(Kind.OBJECT)
        || !SyntaxQuestions.isTopLevel(declarator)
        || !name.is(Kind.IDENTIFIER)
        || !draft.facts().library().hasTag(declarator, "enum")) {
      return;
    }
    draft.choose(new Choice.Annotate(Slot.value(declarator), null));
    draft.cast(value, new Type.Opaque("const"));
    names.add(name.text());
    boolean isExported = declarator.parent().parent().is(Kind.EXPORT_DECLARATION);
    TypeText values = new TypeText.Verbatim(TEMPLATES.render("valuesOf", name.text()));
    DeclarationText alias =
        new DeclarationText.Alias(
            isExported ? List.of("export") : List.of(), name.text(), List.of(), values);
    draft.add(Edits.below(declarator, Printer.print(alias)));
  }
}
