package typeshift.internal.plan.effects;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import typeshift.internal.edit.Edit;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.plan.draft.Draft;
import typeshift.internal.plan.draft.Rule;
import typeshift.internal.plan.view.Facts;
import typeshift.internal.plan.view.TscView;

/** The rules for shapes that change. They overrule what was chosen as if no shape did. */
public final class EffectRules implements Rule {
  /** The reason on the edits that declare and use an alias. */
  public static final String ALIAS = Choice.Alias.REASON;

  static final String DECLARED_ALIAS = "the declared effect names the object twice";

  private static final Pattern BY_CAST = Pattern.compile("const \\S+ = \\S+ as ");

  private final List<Rule> rules = new ArrayList<>();

  /** Decides on the effects of the whole project, which each file then writes its part of. */
  public EffectRules(Facts facts, TscView view, boolean marksReadonly) {
    ShapeTypes types = new ShapeTypes(facts);
    EffectForms forms = new EffectForms(facts, view, types);
    rules.add(new EffectSignatures(forms, types));
    rules.add(new ExportedAssertions(forms));
    rules.add(new MergerSignatures(types));
    rules.add(new MergeCalls(types));
    rules.add(new SpreadTypes(types.helpers));
    rules.add(new SelectorSignatures(types));
    rules.add(new PickedResults(types));
    rules.add(new PatchParameters(types));
    rules.add(new StateParameters(types));
    rules.add(new Splits(forms, types));
    rules.add(new LaterNameRule());
    rules.add(new LooseCasts());
    if (marksReadonly) {
      rules.add(new ReadonlyParameters(types));
    }
  }

  @Override
  public void apply(Draft draft) {
    rules.forEach(rule -> rule.apply(draft));
  }

  /** Whether the edit declares a second name by way of a cast. */
  public static boolean declaresByCast(Edit edit) {
    return edit.purpose() == Edit.Purpose.DECLARATION
        && (ALIAS.equals(edit.reason()) || DECLARED_ALIAS.equals(edit.reason()))
        && BY_CAST.matcher(edit.text()).lookingAt();
  }
}
