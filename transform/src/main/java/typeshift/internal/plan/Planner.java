package typeshift.internal.plan;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Program;
import typeshift.internal.bind.Unit;
import typeshift.internal.edit.Edit;
import typeshift.internal.library.Library;
import typeshift.internal.message.Message;
import typeshift.internal.message.Progress;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.plan.choice.Choices;
import typeshift.internal.plan.draft.Draft;
import typeshift.internal.plan.draft.Rule;
import typeshift.internal.plan.effects.EffectRules;
import typeshift.internal.plan.modules.Imports;
import typeshift.internal.plan.modules.ModuleLinks;
import typeshift.internal.plan.modules.Modules;
import typeshift.internal.plan.naming.Catalogue;
import typeshift.internal.plan.naming.Declarer;
import typeshift.internal.plan.naming.Ledger;
import typeshift.internal.plan.naming.TypeHomes;
import typeshift.internal.plan.rules.Augmentations;
import typeshift.internal.plan.rules.ClassFieldRule;
import typeshift.internal.plan.rules.Components;
import typeshift.internal.plan.rules.Constructors;
import typeshift.internal.plan.rules.Declarators;
import typeshift.internal.plan.rules.DispatchRule;
import typeshift.internal.plan.rules.DocChecks;
import typeshift.internal.plan.rules.DocTypeRule;
import typeshift.internal.plan.rules.ErrorHelpers;
import typeshift.internal.plan.rules.ExplicitConversions;
import typeshift.internal.plan.rules.ForeseenCasts;
import typeshift.internal.plan.rules.FunctionProperties;
import typeshift.internal.plan.rules.LibraryRequirements;
import typeshift.internal.plan.rules.LooseDeclarations;
import typeshift.internal.plan.rules.OutsideData;
import typeshift.internal.plan.rules.PlainCalls;
import typeshift.internal.plan.rules.PrototypeRule;
import typeshift.internal.plan.rules.Redeclarations;
import typeshift.internal.plan.rules.ReopenedMembers;
import typeshift.internal.plan.rules.SharedSymbols;
import typeshift.internal.plan.rules.SignatureRule;
import typeshift.internal.plan.rules.ValueRule;
import typeshift.internal.plan.view.Facts;
import typeshift.internal.plan.view.TscView;
import typeshift.internal.solution.Solution;
import typeshift.internal.syntax.Dialect;
import typeshift.internal.types.Type;

/** Runs the rules once, and then writes their choices under each round's repairs. */
public final class Planner {
  private final TscView view;
  private final Facts facts;
  private final Catalogue catalogue;
  private Ledger ledger;
  private final List<Draft> drafts = new ArrayList<>();
  private final List<Message> messages = new ArrayList<>();
  private Choices chosen;
  private List<Choice> pinned = List.of();
  private boolean keepsNames;
  private final Modules modules;

  /**
   * Drafts every file that is to be migrated.
   *
   * @param marksReadonly whether the parameters that are never changed are marked as read-only
   * @param typesFile the file for the types that several others use, if it is one of the program's
   */
  public Planner(
      Program program,
      Library library,
      Solution solution,
      boolean marksReadonly,
      @Nullable Path typesFile) {
    this(new TscView(new Facts(program, library, solution)), marksReadonly, typesFile);
  }

  Planner(TscView view, boolean marksReadonly) {
    this(view, marksReadonly, null);
  }

  private Planner(TscView view, boolean marksReadonly, @Nullable Path typesFile) {
    this.view = view;
    facts = view.facts();
    catalogue = new Catalogue(facts, new TypeHomes(facts.program(), Imports::of, typesFile));
    modules = new Modules(facts);

    List<Rule> rules = rules(new EffectRules(facts, view, marksReadonly));
    List<Choice> all = new ArrayList<>();
    List<Unit> units = facts.program().units();
    Progress.Count count = Progress.counting(Progress.Step.PLANNING, units.size(), "files");
    for (Unit unit : units) {
      count.done();
      if (unit.isMigrated() && unit.syntax().dialect() != Dialect.DECLARATIONS) {
        Draft draft = new Draft(unit, facts, view);
        rules.forEach(rule -> rule.apply(draft));
        drafts.add(draft);
      }
    }
    // Last, since it waits for an analysis that has run meanwhile.
    for (Draft draft : drafts) {
      modules.apply(draft);
      all.addAll(draft.choices());
      messages.addAll(draft.messages());
    }
    chosen = Choices.NONE.with(all);
    ledger = Ledger.withoutLinks(catalogue);
    survey(chosen);
  }

  /**
   * Names depend on how often each type is written, and homes on where the names are. The next plan
   * keeps all of this text but the pieces whose names change.
   */
  private void survey(Choices choices) {
    startRound(choices);
    drafts.forEach(draft -> draft.edits(ledger));
    Declarer.declareAll(ledger);
    catalogue.settle();
    startRound(choices);
    drafts.forEach(draft -> draft.edits(ledger));
    Declarer.placeAll(ledger);
  }

  /** What tsc was expected to infer before any repair. */
  public TscView view() {
    return view;
  }

  /**
   * The same choices with names for what the repairs have written, and with like shapes as one. No
   * repair may follow, since tsc's messages would speak of types that no choice has.
   */
  public Plan renamed(Plan repaired) {
    if (keepsNames) {
      return repaired;
    }
    catalogue.reopen(repaired.names().values(), repaired.choices());
    ledger = Ledger.withoutLinks(catalogue);
    survey(repaired.choices());
    return plan(repaired.choices());
  }

  private ModuleLinks startRound(Choices choices) {
    ModuleLinks links = modules.links();
    ledger = ledger.next(choices, links);
    links.writeWith(ledger);
    return links;
  }

  public Catalogue catalogue() {
    return catalogue;
  }

  /** Makes the last names final, since a reviewer's decisions go by them. */
  public void keepNames() {
    keepsNames = true;
  }

  /** What is planned before any repair. */
  public Choices chosen() {
    return chosen;
  }

  /** From now on, starts from other choices than the rules', and lets no repair change the last. */
  public void overrule(Choices start, List<Choice> decided) {
    chosen = start;
    pinned = decided;
  }

  /** In order: a later rule overrules an earlier one's choice for the same slot. */
  private List<Rule> rules(Rule effects) {
    return List.of(
        new SignatureRule(),
        new Declarators(),
        new ValueRule(),
        new Redeclarations(),
        new Components(catalogue),
        new ClassFieldRule(),
        new Constructors(),
        new PrototypeRule(),
        new FunctionProperties(),
        new SharedSymbols(catalogue.symbolTables()),
        new DocTypeRule(),
        new DocChecks(),
        new Augmentations(modules::hasOwnScope),
        new OutsideData(),
        new LooseDeclarations(),
        new ReopenedMembers(),
        new LibraryRequirements(),
        new DispatchRule(),
        effects,
        new ErrorHelpers(facts),
        new ExplicitConversions(),
        new PlainCalls(),
        // Last, since it leaves alone what the others have cast or retyped.
        new ForeseenCasts());
  }

  /**
   * The edits of all files, where each repair overrules the rules' choice with its key. Only what
   * the repairs have changed since the last plan is written again.
   */
  public Plan plan(Choices repairs) {
    Choices repaired = repairs.all().isEmpty() ? chosen : chosen.with(repairs.all());
    Choices choices = pinned.isEmpty() ? repaired : repaired.with(pinned);
    ModuleLinks links = startRound(choices);
    Map<Unit, List<Edit>> written = new LinkedHashMap<>();
    drafts.forEach(draft -> written.put(draft.unit(), draft.edits(ledger)));
    Map<Unit, List<Edit>> declarations = new HashMap<>();
    for (Edit edit : Declarer.declareAll(ledger)) {
      declarations
          .computeIfAbsent(facts.program().unitOf(edit.node()), unused -> new ArrayList<>())
          .add(edit);
    }
    Map<Unit, List<Edit>> edits = new LinkedHashMap<>();
    written.forEach(
        (unit, own) -> {
          List<Edit> all = new ArrayList<>(links.edits(unit));
          all.addAll(declarations.getOrDefault(unit, List.of()));
          all.addAll(own);
          edits.put(unit, all);
        });
    return new Plan(
        edits,
        modules.newFiles(),
        Stream.concat(messages.stream(), ledger.notices().stream()).toList(),
        choices,
        ledger.printedNames(),
        count(choices, ledger, edits.values()));
  }

  /** Whether the edit has an assertion in its text, which no choice stands for. */
  private static boolean holdsAssertion(Edit edit) {
    return EffectRules.declaresByCast(edit)
        || (edit.purpose() == Edit.Purpose.CAST && edit.form() == Edit.Form.REPLACE);
  }

  private static Plan.Counts count(Choices choices, Ledger ledger, Collection<List<Edit>> edits) {
    int slots = 0;
    int typed = 0;
    int casts = (int) edits.stream().flatMap(List::stream).filter(Planner::holdsAssertion).count();
    for (Choice choice : choices.all()) {
      if (choice instanceof Choice.Annotate annotate && annotate.type() != null) {
        slots++;
        typed += annotate.type() == Type.Primitive.ANY ? 0 : 1;
      } else if (choice instanceof Choice.NonNull
          || (choice instanceof Choice.Alias alias && alias.asserts() && alias.chain().isEmpty())
          || (choice instanceof Choice.Cast cast && !cast.chain().isEmpty())) {
        casts++;
      }
    }
    return new Plan.Counts(slots, typed, ledger.anys(), casts);
  }
}
