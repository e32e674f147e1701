package typeshift.internal.plan.runtime;

import java.util.List;
import java.util.function.Consumer;
import typeshift.internal.bind.Program;
import typeshift.internal.bind.Unit;
import typeshift.internal.edit.Edit;
import typeshift.internal.message.Message;

/** Keeps a JavaScript file's behaviour when it is read as TypeScript and emitted as strict code. */
public final class RuntimeRules {
  private static final List<Consumer<Fixes>> RULES =
      List.of(
          LegacyLiterals::fix,
          HtmlComments::fix,
          ComparisonsLikeCalls::fix,
          ArrowsInConditionals::fix,
          JsxBrackets::fix,
          DuplicateKeys::fix,
          DuplicateNames::fix,
          ReassignedFunctions::fix,
          ClassFields::fix);

  private static final List<Consumer<Fixes>> SLOPPY_RULES =
      List.of(
          ImplicitGlobals::fix,
          ArgumentsCallee::fix,
          ArgumentsAliases::fix,
          SloppyThis::fix,
          BoxedThis::fix,
          BlockFunctions::fix,
          ReservedWords::fix,
          DeletedNames::fix,
          IgnoredWrites::fix,
          SloppyOnly::fix);

  private final Program program;
  private final GlobalNames globals;

  public RuntimeRules(Program program, GlobalNames globals) {
    this.program = program;
    this.globals = globals;
  }

  /** Gives the edits of one file, and a message for each difference that no edit can undo. */
  public void plan(Unit unit, Consumer<Edit> edits, Consumer<Message> messages) {
    if (unit.syntax().dialect().isTypeScript()) {
      return;
    }
    Fixes fixes = new Fixes(unit, program.project().options(), globals, edits, messages);
    RULES.forEach(rule -> rule.accept(fixes));
    if (fixes.isSloppy(unit.root())) {
      SLOPPY_RULES.forEach(rule -> rule.accept(fixes));
    }
  }

  /** The same for the rules about sloppy code alone. */
  void planSloppy(Unit unit, Consumer<Edit> edits, Consumer<Message> messages) {
    Fixes fixes = new Fixes(unit, program.project().options(), globals, edits, messages);
    if (fixes.isSloppy(unit.root())) {
      SLOPPY_RULES.forEach(rule -> rule.accept(fixes));
    }
  }
}
