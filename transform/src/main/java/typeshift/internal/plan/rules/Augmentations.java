package typeshift.internal.plan.rules;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import typeshift.internal.bind.Unit;
import typeshift.internal.edit.Edits;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.plan.draft.Draft;
import typeshift.internal.plan.draft.Rule;
import typeshift.internal.plan.draft.Sheet;
import typeshift.internal.plan.naming.Augmented;
import typeshift.internal.plan.naming.TypeWriter;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.print.DeclarationText;
import typeshift.internal.print.Printer;
import typeshift.internal.project.ProjectFile;
import typeshift.internal.solution.Augmentation;
import typeshift.internal.syntax.Node;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Property;

/** Declares what the project puts on a library's objects, and its globals, where it first does. */
public final class Augmentations implements Rule {
  private final Predicate<Unit> hasOwnScope;

  /** The test tells the scripts that are made modules for tsc. */
  public Augmentations(Predicate<Unit> hasOwnScope) {
    this.hasOwnScope = hasOwnScope;
  }

  @Override
  public void apply(Draft draft) {
    boolean isJavaScript = !SyntaxQuestions.isTypeScript(draft.unit().root());
    for (Augmentation augmentation : draft.solution().augmentations()) {
      if (isJavaScript && belongsTo(augmentation.firstUse(), draft)) {
        for (Property property : augmentation.properties()) {
          draft.choose(
              new Choice.Augment(augmentation.target(), property, augmentation.firstUse()));
        }
      }
    }
    draft.write(sheet -> declareAll(draft, sheet));
  }

  private static boolean belongsTo(Node use, Draft draft) {
    return use.file().equals(draft.unit().syntax());
  }

  private void declareAll(Draft draft, Sheet sheet) {
    Map<Optional<Declaration>, List<Choice.Augment>> byTarget = new LinkedHashMap<>();
    for (Choice choice : sheet.choices().shared()) {
      if (choice instanceof Choice.Augment augment && belongsTo(augment.firstUse(), draft)) {
        byTarget
            .computeIfAbsent(Optional.ofNullable(augment.target()), unused -> new ArrayList<>())
            .add(augment);
      }
    }
    boolean isScript = isScript(draft.unit()) && !hasOwnScope.test(draft.unit());
    byTarget.forEach(
        (target, all) -> {
          Node first =
              all.stream()
                  .map(Choice.Augment::firstUse)
                  .min(Comparator.comparingInt(Node::start))
                  .orElseThrow();
          Node anchor = SyntaxQuestions.topStatement(first);
          TypeWriter writer = sheet.writerAt(anchor);
          List<Property> properties = all.stream().map(Choice.Augment::property).toList();
          List<DeclarationText> texts =
              Augmented.of(target.orElse(null), properties, writer, isScript);
          if (!texts.isEmpty()) {
            String lines = texts.stream().map(Printer::print).collect(Collectors.joining("\n"));
            sheet.add(Edits.above(anchor, "\n" + lines + "\n"));
          }
        });
  }

  /** Whether the result has neither imports nor exports, so that what it declares is global. */
  private static boolean isScript(Unit unit) {
    return !unit.hasModuleSyntax()
        && (unit.file().loader() == ProjectFile.Loader.SCRIPT_TAG
            || (unit.file().loader() == ProjectFile.Loader.BUNDLER
                && Stream.of("require", "module", "exports")
                    .noneMatch(unit.bindings().globals()::containsKey)));
  }
}
