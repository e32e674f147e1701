package typeshift.internal.plan.rules;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.library.DomTypes;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.plan.choice.Slot;
import typeshift.internal.plan.draft.Draft;
import typeshift.internal.plan.draft.Rule;
import typeshift.internal.plan.view.ImplicitConversions;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.plan.view.Seen;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Property;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/**
 * Spells out a conversion that JavaScript makes by itself. A cast there would claim a type that the
 * value does not have.
 *
 * <pre>label.textContent = String(count); // for `= count`</pre>
 */
public final class ExplicitConversions implements Rule {

  @Override
  public void apply(Draft draft) {
    Node root = draft.unit().root();
    if (SyntaxQuestions.isTypeScript(root) && !draft.facts().program().isReworked(root)) {
      return;
    }
    draft.nodes(Kind.CALL).forEach(call -> arguments(call, draft));
    draft.nodes(Kind.IMPORT_CALL).forEach(call -> toText(call.children().get(0), draft));
    for (Node operation : draft.nodes(Kind.BINARY)) {
      operation.children().forEach(it -> operand(it, draft));
    }
    for (Node assignment : draft.nodes(Kind.ASSIGNMENT)) {
      Node value = assignment.child(Role.VALUE);
      // Some of the DOM's setters take null for the empty string.
      if (setsText(assignment, draft) && isPresent(value, draft)) {
        toText(value, draft);
      }
    }
  }

  private static void operand(Node value, Draft draft) {
    boolean mayBeAbsent =
        value.isInOptionalChain()
            && draft.solution().typeAt(value).equals(Kinds.orUndefined(Type.Primitive.NUMBER));
    if (mayBeAbsent && ImplicitConversions.takesZeroForNothing(value)) {
      choose(value, Choice.Conversion.orElse(value, "0"), draft);
    } else if (places(draft).isTakenAsNumber(value)) {
      toNumber(value, draft);
    }
  }

  private static ImplicitConversions places(Draft draft) {
    return new ImplicitConversions(draft.facts());
  }

  private static void arguments(Node call, Draft draft) {
    List<Node> arguments = call.children(Role.ARGUMENT);
    if (arguments.isEmpty() || arguments.stream().anyMatch(it -> it.is(Kind.SPREAD))) {
      return;
    }
    Node callee = call.child(Role.CALLEE);
    String global = places(draft).globalCalledBy(call);
    if (global.equals("JSON.parse")) {
      parsed(arguments.get(0), Type.Primitive.NULL, "\"null\"", draft);
    } else if (places(draft).isParsedAsNumber(arguments.get(0))) {
      // From base 24 on, "null" and "undefined" start with digits.
      if (arguments.size() == 1 || arguments.get(1).text().matches("2|8|10|16")) {
        Type absent = Types.union(Type.Primitive.NULL, Type.Primitive.UNDEFINED);
        parsed(arguments.get(0), absent, "\"\"", draft);
      }
    } else if (global.matches("(window\\.)?clear(Timeout|Interval)")) {
      // They ignore null as they do undefined, which alone their types take.
      substituted(arguments.get(0), Type.Primitive.NULL, "undefined", draft);
    } else if (places(draft).isTakenAsNumber(arguments.get(0))) {
      arguments.stream().filter(places(draft)::isTakenAsNumber).forEach(it -> toNumber(it, draft));
    } else if (places(draft).isMatched(arguments.get(0))) {
      toText(arguments.get(0), draft);
    } else if (arguments.size() == 2
        && callee.is(Kind.MEMBER)
        && callee.text().matches("setItem|setAttribute")
        && isOfDom(callee.child(Role.OBJECT), draft)) {
      toText(arguments.get(1), draft);
    }
  }

  /** A parser makes of an absent text what it makes of the substitute. */
  private static void parsed(Node text, Type absent, String substitute, Draft draft) {
    Type seen = draft.view().seen(text).type();
    if (Kinds.widened(Kinds.present(seen)) != Type.Primitive.STRING) {
      toText(text, draft);
    } else if (draft.facts().algebra().isAssignable(Types.filter(seen, Kinds::isNullish), absent)) {
      substituted(text, absent, substitute, draft);
    }
  }

  private static void substituted(Node value, Type absent, String substitute, Draft draft) {
    Seen seen = draft.view().seen(value);
    if (Types.alternatives(seen.type()).stream().anyMatch(Types.alternatives(absent)::contains)
        && Kinds.present(seen.type()) != Type.Primitive.NEVER
        && seen.isSure()
        && (value.is(Kind.CALL) || value.is(Kind.MEMBER) || value.is(Kind.IDENTIFIER))
        && !isGuarded(value)) {
      choose(value, Choice.Conversion.orElse(value, substitute), draft);
    }
  }

  /** Whether a test around it asks for the same value, so that a {@code !} is true. */
  private static boolean isGuarded(Node value) {
    return !value
        .enclosing(
            it ->
                (it.is(Kind.IF) || it.is(Kind.CONDITIONAL))
                    && !it.child(Role.TEST).contains(value)
                    && it.child(Role.TEST).source().contains(value.source()))
        .is(Kind.PROGRAM);
  }

  private static boolean setsText(Node assignment, Draft draft) {
    Node target = assignment.child(Role.TARGET);
    if (!assignment.text().equals("=")
        || !assignment.parent().is(Kind.EXPRESSION_STATEMENT)
        || !target.is(Kind.MEMBER)
        || !isOfDom(target.child(Role.OBJECT), draft)) {
      return false;
    }
    Type owner = Kinds.present(draft.solution().typeAt(target.child(Role.OBJECT)));
    Property member = draft.facts().algebra().property(owner, target.text());
    return member == null
        ? Kinds.isGlobal(owner, "DOMStringMap")
        : Kinds.present(member.type()) == Type.Primitive.STRING;
  }

  private static boolean isOfDom(Node object, Draft draft) {
    return Types.alternatives(Kinds.present(draft.solution().typeAt(object))).stream()
        .allMatch(
            type ->
                DomTypes.isElement(type)
                    || Stream.of(
                            "Storage", "DOMStringMap", "CSSStyleDeclaration", "CSSStyleProperties")
                        .anyMatch(name -> Kinds.isGlobal(type, name)));
  }

  private static boolean isPresent(Node value, Draft draft) {
    return Stream.of(draft.view().seen(value).type(), draft.solution().typeAt(value))
        .allMatch(it -> Kinds.present(it).equals(it) && !Kinds.saysNothing(it));
  }

  private static void toText(Node value, Draft draft) {
    boolean isOther =
        Stream.of(draft.view().seen(value).type(), draft.solution().typeAt(value))
            .allMatch(it -> alternatives(it, draft).anyMatch(ExplicitConversions::isNoText));
    if (isOther) {
      choose(value, places(draft).by("String", value), draft);
    }
  }

  private static boolean isNoText(Type type) {
    return type != Type.Primitive.STRING
        && !Kinds.saysNothing(type)
        && !(type instanceof Type.Variable);
  }

  /** A value that may be a number already is more likely one that inference has taken too wide. */
  private static void toNumber(Node value, Draft draft) {
    boolean isOther =
        Stream.of(draft.view().seen(value).type(), draft.solution().typeAt(value))
            .map(it -> alternatives(it, draft).toList())
            .allMatch(
                all ->
                    !all.contains(Type.Primitive.NUMBER)
                        && !all.contains(Type.Primitive.BIGINT)
                        && all.stream()
                            .anyMatch(
                                it ->
                                    it == Type.Primitive.STRING
                                        || it == Type.Primitive.BOOLEAN
                                        || places(draft).hasNumericValue(it)));
    if (isOther || isTextWithDefault(value, draft)) {
      choose(value, places(draft).by("Number", value), draft);
    }
  }

  /** In {@code const { page = 1 } = req.query}, only the default is a number. */
  private static boolean isTextWithDefault(Node value, Draft draft) {
    Symbol symbol = draft.facts().symbolOf(value);
    Node holder = symbol == null || symbol.isReassigned() ? value : symbol.declaration().parent();
    return holder.is(Kind.DEFAULTED)
        && holder.child(Role.VALUE).is(Kind.NUMBER)
        && alternatives(draft.solution().typeAt(value), draft)
            .anyMatch(Type.Primitive.STRING::equals)
        && alternatives(draft.solution().typeAt(value), draft)
            .noneMatch(Type.Primitive.BIGINT::equals);
  }

  private static Stream<Type> alternatives(Type type, Draft draft) {
    return Types.alternatives(Kinds.present(type)).stream()
        .flatMap(
            it ->
                draft.facts().algebra().unfold(it) instanceof Type.Union union
                    ? union.members().stream()
                    : Stream.of(it))
        .filter(it -> it != Type.Primitive.NEVER && !Kinds.isNullish(it))
        .map(Kinds::widened);
  }

  private static void choose(Node value, @Nullable Choice conversion, Draft draft) {
    if (conversion != null && draft.chosen(Slot.cast(value)) == null && !draft.isRetyped(value)) {
      draft.markRetyped(value);
      draft.choose(conversion);
    }
  }
}
