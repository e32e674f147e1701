package typeshift.internal.plan.rules;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Targets;
import typeshift.internal.edit.Edit;
import typeshift.internal.edit.Edits;
import typeshift.internal.plan.choice.Slot;
import typeshift.internal.plan.draft.Draft;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.print.KeyText;
import typeshift.internal.print.Printer;
import typeshift.internal.print.TemplateGroup;
import typeshift.internal.print.TypeText;
import typeshift.internal.solution.Requirement;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Property;
import typeshift.internal.types.Types;

/** The forms that a framework's compiler needs in order to see types. Each changes running code. */
final class MacroForms {
  private static final TemplateGroup TEMPLATES = TemplateGroup.load(Printer.class, "plan.stg");

  /** The options that Vue's style guide puts before {@code setup}. */
  private static final Pattern EARLY_OPTION =
      Pattern.compile(
          "(?:name|components|directives|filters|extends|mixins|provide|inject|inheritAttrs|model"
              + "|props|emits)\\b");

  /** For the template. */
  public record PropText(
      KeyText key, String constructor, @Nullable String cast, boolean required) {}

  private MacroForms() {}

  static void wrap(Requirement.Wrapped wanted, Draft draft) {
    String why = "`" + wanted.function() + "` returns its argument, and gives it types";
    String name = wanted.function();
    draft.add(Edits.wrap(wanted.at(), name + "(", ")").atRunTime(why));
    if (draft.unit().bindings().lookup(name, wanted.at()) != null) {
      return;
    }
    Node sibling =
        draft.nodes(Kind.IMPORT_NAMED).stream()
            .filter(it -> !it.parent().has(Flag.TYPE_ONLY))
            .filter(it -> it.parent().child(Role.SOURCE).text().equals(wanted.specifier()))
            .findFirst()
            .orElse(null);
    Edit edit =
        sibling != null
            ? Edits.insert(sibling, sibling.start(), name + ", ")
            : Edits.top(
                draft.unit().syntax(),
                TEMPLATES.render("importOne", name, new TypeText.Quoted(wanted.specifier()))
                    + (draft.nodes(Kind.IMPORT).isEmpty() ? "\n" : ""));
    draft.add(edit.as(Edit.Purpose.MODULE_FORM).atRunTime(why));
  }

  static void asTypeArgument(Requirement.AsTypeArgument wanted, Draft draft) {
    Node call = wanted.at();
    Node list = call.child(Role.ARGUMENT);
    draft.annotate(Slot.typeArguments(call), Kinds.tuple(List.of(wanted.type())));
    draft.add(
        Edits.replace(list, call.child(Role.CALLEE).end(), call.end(), "()")
            .atRunTime("the compiler makes the same list from the type"));
  }

  static void requiredProp(Requirement.RequiredProp wanted, Draft draft) {
    if (wanted.uses().stream().anyMatch(SyntaxQuestions::isTested)
        || wanted.uses().stream()
            .noneMatch(it -> it.role() == Role.OBJECT || it.role() == Role.CALLEE)) {
      return;
    }
    Node kinds = wanted.at();
    Edit edit =
        wanted.isDescribed()
            ? Edits.after(kinds, "," + gapIn(kinds.parent().parent()) + "required: true")
            : Edits.wrap(kinds, "{ type: ", ", required: true }");
    draft.add(
        edit.atRunTime("the component fails without the prop, as Vue now warns in development"));
  }

  /** What {@code setup} is said to return becomes part of the type of {@code this}. */
  static void extraMembers(Requirement.ExtraMembers wanted, Draft draft) {
    Node options = wanted.at();
    List<Property> members = wanted.members().stream().map(MacroForms::propertyOf).toList();
    Node before =
        options.children().stream()
            .takeWhile(it -> EARLY_OPTION.matcher(it.source()).lookingAt())
            .reduce((first, second) -> second)
            .orElse(null);
    draft.write(
        sheet -> {
          String type = sheet.writerAt(options).text(Types.object(members), "members");
          String option = TEMPLATES.render("typedSetup", type);
          Edit edit =
              before == null
                  ? Edits.before(options.children().get(0), option + "," + gapIn(options))
                  : Edits.after(before, "," + gapIn(options) + option);
          sheet.add(
              edit.atRunTime("it adds nothing, and declares the members that no option does"));
        });
  }

  private static Property propertyOf(Requirement.ExtraMembers.Member member) {
    boolean mayLack =
        member.uses().stream().allMatch(it -> !Targets.isAssigned(it))
            && member.uses().stream().anyMatch(SyntaxQuestions::isTested);
    return new Property(member.name(), Kinds.defined(member.type()), mayLack, false, false);
  }

  private static String gapIn(Node object) {
    return object.source().contains("\n") ? "\n" : " ";
  }

  static void propsObject(Requirement.PropsObject wanted, Draft draft) {
    Node list = wanted.at();
    draft.write(
        sheet -> {
          List<PropText> props = new ArrayList<>();
          for (Requirement.PropsObject.Prop it : wanted.props()) {
            String cast =
                it.cast() == null ? null : sheet.writerAt(list).text(it.cast(), it.name());
            props.add(new PropText(new KeyText(it.name()), it.constructor(), cast, it.required()));
          }
          sheet.add(
              Edits.replace(list, TEMPLATES.render("props", props))
                  .atRunTime(
                      "only an object can give props types, which Vue checks in development"));
        });
  }
}
