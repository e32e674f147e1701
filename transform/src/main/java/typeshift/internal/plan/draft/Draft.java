package typeshift.internal.plan.draft;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Unit;
import typeshift.internal.edit.Edit;
import typeshift.internal.message.Message;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.plan.choice.Slot;
import typeshift.internal.plan.naming.Ledger;
import typeshift.internal.plan.view.Facts;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.plan.view.TscView;
import typeshift.internal.solution.Solution;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Parameter;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;

/** One file as the rules see it, and what they have chosen for it. Repairs overrule the choices. */
public final class Draft {
  private final Unit unit;
  private final Facts facts;
  private final TscView view;
  private final List<Node> functions = new ArrayList<>();
  private final Map<Object, Choice> choices = new LinkedHashMap<>();
  private final List<Consumer<Sheet>> writings = new ArrayList<>();
  private final Set<Node> restated = new HashSet<>();
  private final List<Message> messages = new ArrayList<>();
  private final Set<Node> retyped = new HashSet<>();
  private final Set<Node> named = new HashSet<>();
  private final Set<String> freshNames = new HashSet<>();
  private final Map<Node, Set<String>> scopedNames = new HashMap<>();

  /** An empty draft. */
  public Draft(Unit unit, Facts facts, TscView view) {
    this.unit = unit;
    this.facts = facts;
    this.view = view;
    for (Node node : unit.syntax().nodes()) {
      if (node.kind().isFunction() && node.find(Role.BODY) != null) {
        functions.add(node);
      }
    }
  }

  public Unit unit() {
    return unit;
  }

  public Facts facts() {
    return facts;
  }

  public Solution solution() {
    return facts.solution();
  }

  /** What tsc is expected to infer. */
  public TscView view() {
    return view;
  }

  /** The file's nodes of a kind, in source order. */
  public List<Node> nodes(Kind kind) {
    return unit.syntax().nodes(kind);
  }

  /** The file's functions that have a body, in source order. */
  public List<Node> functions() {
    return Collections.unmodifiableList(functions);
  }

  /** Makes a choice, in place of what an earlier rule chose for the same key. */
  public void choose(Choice choice) {
    Node node = choice.node();
    if (node == null || !node.file().isScaffolding(node)) {
      choices.put(choice.key(), choice);
    }
  }

  /** Takes back what an earlier rule chose for the key. */
  public void forget(Object key) {
    choices.remove(key);
  }

  public void annotate(Slot slot, Type type) {
    choose(new Choice.Annotate(slot, type));
  }

  public void cast(Node expression, Type type) {
    choose(new Choice.Cast(expression, List.of(type)));
  }

  /** What an earlier rule chose for the key, such as a {@link Slot}. */
  public @Nullable Choice chosen(Object key) {
    return choices.get(key);
  }

  /**
   * Writes something that no choice describes. The step runs again whenever something that it read
   * from the sheet has changed, and keeps no state.
   */
  public void write(Consumer<Sheet> step) {
    writings.add(step);
  }

  /** Adds an edit that holds no inferred type to every round. */
  public void add(Edit edit) {
    write(sheet -> sheet.add(edit));
  }

  /** Notes that tsc will see another type than the declared one here, as at a split identifier. */
  public void markRetyped(Node expression) {
    retyped.add(expression);
  }

  /** Whether the expression, or what it starts with, was marked by {@link #markRetyped}. */
  public boolean isRetyped(Node expression) {
    return retyped.contains(expression) || retyped.contains(expression.firstLeaf());
  }

  /** Notes that a rule has put one name in the place of the declarator's pattern. */
  public void markNamed(Node declarator) {
    named.add(declarator);
  }

  public boolean isNamed(Node declarator) {
    return named.contains(declarator);
  }

  public void report(Message message) {
    messages.add(message);
  }

  /** A name for a new variable that nothing in the file has: the wanted one, or with a number. */
  public String freshName(String wanted) {
    if (freshNames.isEmpty()) {
      nodes(Kind.IDENTIFIER).forEach(identifier -> freshNames.add(identifier.text()));
    }
    String name = wanted;
    for (int number = 2; !freshNames.add(name); number++) {
      name = wanted + number;
    }
    return name;
  }

  /** A name that nothing in the function of that scope has. */
  public String freshName(String wanted, Node scope) {
    Set<String> taken =
        scopedNames.computeIfAbsent(
            scope.kind().isFunction() ? scope : scope.enclosingFunction(),
            function -> {
              Set<String> names = new HashSet<>();
              function.forEach(node -> names.add(node.is(Kind.IDENTIFIER) ? node.text() : ""));
              return names;
            });
    String name = wanted;
    for (int number = 2; !taken.add(name); number++) {
      name = wanted + number;
    }
    return name;
  }

  public Collection<Choice> choices() {
    return Collections.unmodifiableCollection(choices.values());
  }

  public List<Message> messages() {
    return Collections.unmodifiableList(messages);
  }

  /** The file's edits in one round, under the choices of all files as repaired. */
  public List<Edit> edits(Ledger ledger) {
    Sheet sheet = new Sheet(ledger);
    writings.forEach(step -> sheet.piece(step, () -> step.accept(sheet)));
    new ChoiceWriter(sheet, facts, view.docModifiers())
        .writeAll(ledger.choices().in(unit.syntax()));
    return sheet.edits();
  }

  /**
   * Says that a rule has given the function a signature other than the one that inference found.
   */
  public void restate(Node function) {
    restated.add(function);
  }

  /** The signature that was chosen for a restated function, as callers see it; null for others. */
  public @Nullable Signature restatedSignature(Node function) {
    if (!restated.contains(function)) {
      return null;
    }
    Signature solved = facts.declaredSignature(function);
    List<Parameter> parameters = new ArrayList<>();
    for (Node node : SyntaxQuestions.parametersOf(function)) {
      Parameter own = facts.parameterOf(node);
      parameters.add(
          new Parameter(
              own.name(), typeOn(Slot.value(node), own.type()), own.optional(), own.rest()));
    }
    return new Signature(
        chosen(new Choice.TypeParameters(function, List.of())) instanceof Choice.TypeParameters it
            ? it.variables()
            : List.of(),
        null,
        parameters,
        typeOn(Slot.result(function), solved.result()));
  }

  private Type typeOn(Slot slot, Type otherwise) {
    Type type = chosen(slot) instanceof Choice.Annotate annotate ? annotate.type() : null;
    return type == null ? otherwise : type;
  }
}
