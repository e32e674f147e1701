package typeshift.internal.plan.runtime;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Unit;
import typeshift.internal.edit.Edit;
import typeshift.internal.flow.Forms;
import typeshift.internal.flow.ValueFlow;
import typeshift.internal.message.Message;
import typeshift.internal.plan.view.Facts;
import typeshift.internal.project.Workers;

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
          ReservedWords::fix,
          ReassignedFunctions::fix,
          ClassFields::fix);

  private static final List<Consumer<Fixes>> SLOPPY_RULES =
      List.of(
          ImplicitGlobals::fix,
          ArgumentsCallee::fix,
          ArgumentsAliases::fix,
          SloppyThis::fix,
          BlockFunctions::fix,
          DeletedNames::fix,
          LoopInitializers::fix,
          IgnoredWrites::fix,
          SloppyOnly::fix);

  private final Facts facts;
  private final GlobalNames globals;

  private final Locks locks;

  /** It goes through the whole program, which only sloppy code has a need for. */
  private final Supplier<ValueFlow> analysis;

  private @Nullable ValueFlow flow;

  public RuntimeRules(Facts facts, GlobalNames globals) {
    this.facts = facts;
    this.globals = globals;
    this.locks = new Locks(facts, globals, this::flow);
    Supplier<ValueFlow> quick = () -> ValueFlow.quick(facts.program());
    // It needs no types, so another core can do it while the other rules run.
    boolean isLikely =
        facts.program().units().stream()
            .anyMatch(
                unit ->
                    unit.isMigrated()
                        && !unit.syntax().dialect().isTypeScript()
                        && Forms.isSloppy(unit.root(), unit));
    this.analysis = isLikely ? Workers.start(quick) : quick;
  }

  Facts facts() {
    return facts;
  }

  GlobalNames globals() {
    return globals;
  }

  ValueFlow flow() {
    if (flow == null) {
      flow = analysis.get();
      Receivers.addTo(flow, facts);
    }
    return flow;
  }

  Locks locks() {
    return locks;
  }

  /** Gives the edits of one file, and a message for each difference that no edit can undo. */
  public void plan(Unit unit, Consumer<Edit> edits, Consumer<Message> messages) {
    if (unit.syntax().dialect().isTypeScript()) {
      return;
    }
    Fixes fixes = new Fixes(unit, this, edits, messages);
    RULES.forEach(rule -> rule.accept(fixes));
    if (fixes.isSloppy(unit.root())) {
      SLOPPY_RULES.forEach(rule -> rule.accept(fixes));
    }
  }

  /** The same for the rules about sloppy code alone. */
  void planSloppy(Unit unit, Consumer<Edit> edits, Consumer<Message> messages) {
    Fixes fixes = new Fixes(unit, this, edits, messages);
    if (fixes.isSloppy(unit.root())) {
      ReservedWords.fix(fixes);
      SLOPPY_RULES.forEach(rule -> rule.accept(fixes));
    }
  }
}
