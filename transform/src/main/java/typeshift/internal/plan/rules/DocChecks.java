package typeshift.internal.plan.rules;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import typeshift.internal.edit.Edits;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.plan.choice.Slot;
import typeshift.internal.plan.draft.Draft;
import typeshift.internal.plan.draft.Rule;
import typeshift.internal.plan.view.DocModifiers;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Type;

/** Writes {@code satisfies} and a member's modifiers, where a JSDoc tag stood for them. */
public final class DocChecks implements Rule {
  private static final List<Kind> HOLDERS =
      List.of(Kind.DECLARATOR, Kind.PARENTHESIZED, Kind.EXPORT_DEFAULT, Kind.PROPERTY, Kind.FIELD);

  @Override
  public void apply(Draft draft) {
    if (SyntaxQuestions.isTypeScript(draft.unit().root())) {
      return;
    }
    draft.nodes(Kind.CLASS_BODY).forEach(body -> body.children().forEach(it -> modify(it, draft)));
    if (draft.unit().syntax().text().contains("@satisfies")) {
      HOLDERS.forEach(kind -> draft.nodes(kind).forEach(it -> satisfy(it, draft)));
    }
  }

  private static void satisfy(Node holder, Draft draft) {
    Type type = draft.facts().library().satisfied(holder);
    Node value = holder.find(Role.VALUE);
    if (type == null || value == null || Kinds.saysNothing(type) || !takesOperator(value)) {
      return;
    }
    // The point of the operator is that the value keeps its own type.
    if (holder.is(Kind.DECLARATOR) && draft.facts().library().written(holder) == null) {
      draft.choose(new Choice.Annotate(Slot.value(holder), null));
    }
    draft.write(sheet -> sheet.add(Edits.satisfies(value, sheet.text(type, holder))));
  }

  private static boolean takesOperator(Node value) {
    return !value.is(Kind.FUNCTION_DECLARATION)
        && !value.is(Kind.CLASS_DECLARATION)
        && !value.parent().has(Flag.SHORTHAND);
  }

  /** TypeScript's order is access, {@code static}, {@code override}, {@code readonly}. */
  private static void modify(Node member, Draft draft) {
    DocModifiers tags = draft.view().docModifiers();
    if (member.find(Role.KEY) == null || member.find(Role.DECORATOR) != null) {
      return;
    }
    List<String> first = new ArrayList<>(tags.access(member));
    List<String> later = member.has(Flag.STATIC) ? new ArrayList<>() : first;
    if (tags.overrides(member)) {
      later.add("override");
    }
    if (tags.isReadonly(member)) {
      later.add("readonly");
    }
    // The signatures of an overloaded method go before it, and so must go before these too.
    if (!first.isEmpty()) {
      draft.add(Edits.before(member, String.join(" ", first) + " "));
    }
    if (member.has(Flag.STATIC) && !later.isEmpty()) {
      draft.add(
          Edits.insert(member, member.start() + "static".length(), " " + String.join(" ", later)));
    }
  }

  /** The modifiers of the fields that a class only assigns, by their names. */
  static Map<String, List<String>> ofAssignedFields(Node type, Draft draft) {
    DocModifiers tags = draft.view().docModifiers();
    Map<String, List<String>> found = new HashMap<>();
    assignmentsIn(type, Kind.CONSTRUCTOR)
        .forEach(
            assignment -> {
              List<String> modifiers = new ArrayList<>(tags.access(assignment));
              if (tags.isReadonly(assignment)) {
                modifiers.add("readonly");
              }
              found.putIfAbsent(assignment.child(Role.TARGET).text(), modifiers);
            });
    assignmentsIn(type, Kind.METHOD)
        .filter(tags::statesAccess)
        .forEach(it -> found.putIfAbsent(it.child(Role.TARGET).text(), tags.access(it)));
    return found;
  }

  private static Stream<Node> assignmentsIn(Node type, Kind kind) {
    return type.child(Role.BODY).children().stream()
        .filter(it -> it.is(kind) && !it.has(Flag.STATIC) && it.find(Role.BODY) != null)
        .flatMap(function -> function.child(Role.BODY).children().stream())
        .filter(statement -> statement.is(Kind.EXPRESSION_STATEMENT))
        .map(statement -> statement.child(Role.VALUE))
        .filter(it -> it.is(Kind.ASSIGNMENT) && isOwnField(it.child(Role.TARGET)));
  }

  private static boolean isOwnField(Node target) {
    return target.is(Kind.MEMBER) && target.child(Role.OBJECT).is(Kind.THIS);
  }
}
