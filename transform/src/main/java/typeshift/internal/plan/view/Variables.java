package typeshift.internal.plan.view;

import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.HookVariables;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Targets;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Property;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** Decides which variables and fields need a type. */
final class Variables {
  private final Facts facts;
  private final TscView view;
  private final Questions.Table<Symbol, Decision> variables;
  private final Questions.Table<Node, Decision> fields;

  Variables(Facts facts, TscView view) {
    this.facts = facts;
    this.view = view;
    Questions questions = view.questions();
    variables =
        questions
        .new Table<>(Questions.Topic.VARIABLE, Symbol::declaration, this::decide, this::solved);
    fields =
        questions.about(
            Questions.Topic.FIELD,
            this::decideField,
            unused -> Decision.leave(Seen.guess(Type.Primitive.ANY)));
  }

  Decision of(Symbol symbol) {
    return variables.get(symbol);
  }

  Decision ofField(Node field) {
    return fields.get(field);
  }

  private Decision solved(Symbol symbol) {
    return Decision.leave(Seen.guess(facts.solution().typeOf(symbol)));
  }

  private Decision decide(Symbol symbol) {
    Node holder = symbol.declaration().parent();
    if (holder.is(Kind.PARAMETER)) {
      return ofParameter(holder);
    }
    if (holder.is(Kind.CATCH)) {
      Type written = view.annotationOf(holder);
      return Decision.leave(Seen.sure(written != null ? written : Type.Primitive.UNKNOWN));
    }
    if (!holder.is(Kind.DECLARATOR)
        || !symbol.declarations().stream().allMatch(Variables::isFree)) {
      return isAlsoInLoopHead(symbol)
          ? Decision.write(facts.solution().typeOf(symbol))
          : solved(symbol);
    }
    Type solved = facts.solution().typeOf(symbol);
    Type written = view.annotationOf(holder);
    if (written != null) {
      return view.improve(holder, written, solved);
    }
    Node value = holder.find(Role.VALUE);
    if (value != null && facts.isImported(value)) {
      return solved(symbol);
    }
    if (value != null && value.is(Kind.NULL) && view.castOf(value) != null) {
      return Decision.leave(view.seen(value));
    }
    if (value == null || SyntaxQuestions.isNothing(value) || SyntaxQuestions.isEmptyArray(value)) {
      return late(symbol, value, solved);
    }
    return initialized(symbol, value, solved);
  }

  /** Whether a declaration can take an annotation, which one in the head of a loop cannot. */
  private static boolean isFree(Node name) {
    return name.parent().is(Kind.DECLARATOR) && name.parent().parent().role() != Role.TARGET;
  }

  /** Whether a {@code var} is declared both plainly and by a loop, and is not just a key. */
  private boolean isAlsoInLoopHead(Symbol symbol) {
    List<Node> names = symbol.declarations();
    boolean isJustKey =
        facts.solution().typeOf(symbol) == Type.Primitive.STRING
            && names.stream().allMatch(it -> !isFree(it) || it.parent().find(Role.VALUE) != null);
    return names.stream().allMatch(it -> it.parent().is(Kind.DECLARATOR))
        && names.stream().anyMatch(Variables::isFree)
        && !SyntaxQuestions.isTypeScript(symbol.declaration())
        && !isJustKey;
  }

  private Decision ofParameter(Node parameter) {
    Decision own = view.parameter(parameter);
    boolean mayBeAbsent =
        parameter.find(Role.VALUE) == null
            && (own.isPlanned()
                ? facts.parameterOf(parameter).optional()
                : parameter.has(Flag.OPTIONAL));
    return mayBeAbsent
        ? new Decision(Kinds.orUndefined(own.type()), own.source(), own.isSure())
        : own;
  }

  /** A variable that starts empty, which tsc follows only inside its own function. */
  private Decision late(Symbol symbol, @Nullable Node value, Type solved) {
    Node holder = symbol.declaration().parent();
    boolean isArray = value != null && SyntaxQuestions.isEmptyArray(value);
    if (!isArray && symbol.form() == Symbol.Form.CONST) {
      return solved(symbol);
    }
    boolean flows =
        !symbol.isCaptured()
            && !holder.parent().parent().is(Kind.EXPORT_DECLARATION)
            && !(isArray && isReadWhileEmpty(symbol));
    List<Node> values = assignedValues(symbol);
    boolean needsContext =
        values.stream().anyMatch(it -> needsContext(it, facts.solution().typeAt(it)));
    Type present = Kinds.present(solved);
    boolean isOneThing = !(present instanceof Type.Union) && Kinds.looseness(present) == 0;
    boolean isOnlyEmpty = present == Type.Primitive.NEVER;
    boolean isRedeclared = symbol.declarations().size() > 1;
    if (flows
        && !isRedeclared
        && (isOnlyEmpty
            || SyntaxQuestions.isTypeScript(holder)
            || (!needsContext && !isOneThing))) {
      return new Decision(solved, Decision.Source.FLOW, false);
    }
    if (isArray && !(Kinds.present(solved) instanceof Type.Tuple)) {
      return Decision.write(Kinds.saysNothing(solved) ? Types.array(Type.Primitive.ANY) : solved);
    }
    if (isOnlyEmpty && !values.isEmpty() && values.stream().allMatch(SyntaxQuestions::isNothing)) {
      return Decision.write(Types.union(Type.Primitive.NULL, Type.Primitive.UNDEFINED));
    }
    if (value == null || HookVariables.hasPlaceholder(holder, symbol)) {
      return Decision.write(
          isOnlyEmpty ? Type.Primitive.ANY : withoutIdleUndefined(symbol, solved));
    }
    return Decision.write(Types.union(solved, view.seen(value).type()));
  }

  private static boolean isReadWhileEmpty(Symbol symbol) {
    return symbol.references().stream()
        .findFirst()
        .filter(
            it -> SyntaxQuestions.isMember(it.parent(), "push") || Targets.isAssigned(it.parent()))
        .isEmpty();
  }

  /** A variable that nothing tests is taken to be set before it is read. */
  private Type withoutIdleUndefined(Symbol symbol, Type solved) {
    boolean isNeeded =
        symbol.references().stream()
                .anyMatch(
                    it ->
                        SyntaxQuestions.isTested(it)
                            && (Targets.isAssigned(it) || mayBeUndefined(it)))
            || assignedValues(symbol).stream().anyMatch(this::mayBeUndefined);
    return isNeeded ? Kinds.orUndefined(solved) : Kinds.defined(solved);
  }

  private boolean mayBeUndefined(Node expression) {
    return Types.alternatives(facts.solution().typeAt(expression))
        .contains(Type.Primitive.UNDEFINED);
  }

  private static List<Node> assignedValues(Symbol symbol) {
    return Stream.concat(symbol.declarations().stream().skip(1), symbol.writes().stream())
        .map(Node::parent)
        .filter(it -> it.is(Kind.ASSIGNMENT) || it.is(Kind.DECLARATOR))
        .map(it -> it.find(Role.VALUE))
        .filter(Objects::nonNull)
        .toList();
  }

  private boolean needsContext(Node value, Type solved) {
    Type seen = view.widened(value).type();
    return SyntaxQuestions.isFresh(value)
        ? view.lacks(seen, solved)
        : view.fit().isLooser(seen, solved);
  }

  private Decision initialized(Symbol symbol, Node value, Type solved) {
    Node holder = symbol.declaration().parent();
    Seen seen = symbol.form() == Symbol.Form.CONST ? view.seen(value) : view.widened(value);
    Node function = Expandos.functionOf(symbol, facts);
    if (function != null && Expandos.undeclared(symbol, function, facts, view).isEmpty()) {
      boolean isDocumented = facts.library().written(holder) != null;
      return isDocumented ? Decision.write(solved) : Decision.leave(Seen.guess(solved));
    }
    Type type = seen.type();
    boolean needsType;
    if (SyntaxQuestions.isTypeScript(holder) && !facts.program().reopens(holder)) {
      needsType = startsEmpty(symbol, value) && needsContext(value, solved);
    } else if (symbol.isReassigned()) {
      if (solved == Type.Primitive.ANY) {
        return reassignedAnything(symbol, seen);
      }
      needsType =
          view.fit().lacks(type, solved, SyntaxQuestions.isFresh(value) || value.is(Kind.STRING))
              || isRedeclaredOtherwise(symbol, type);
    } else {
      needsType =
          needsContext(value, solved)
              || (facts.library().written(holder) != null && !Kinds.widened(type).equals(solved));
    }
    needsType |=
        (variables.isCircular(symbol) || view.gainsOptional(value))
            && !SyntaxQuestions.isTypeScript(holder);
    return needsType && solved != Type.Primitive.NEVER && solved != Type.Primitive.ANY
        ? Decision.write(solved)
        : bare(symbol, value, seen);
  }

  /** One assertion where a variable starts may serve all its uses. */
  private Decision bare(Symbol symbol, Node value, Seen seen) {
    boolean isFixed =
        !symbol.isReassigned()
            && !SyntaxQuestions.isTypeScript(value)
            && !value.isInOptionalChain();
    Type shared =
        isFixed && view.castOf(value) == null ? view.usage().sharedBy(symbol, value, seen) : null;
    return shared == null
        ? Decision.leave(seen)
        : new Decision(shared, Decision.Source.ASSERTION, true);
  }

  /** Inference gave up, so tsc's type stands if all the values have it or are {@code any}. */
  private Decision reassignedAnything(Symbol symbol, Seen first) {
    boolean fits =
        assignedValues(symbol).stream()
            .allMatch(it -> facts.algebra().isAssignable(view.seen(it).type(), first.type()));
    return fits && !isRedeclaredOtherwise(symbol, first.type())
        ? Decision.leave(first)
        : Decision.write(Type.Primitive.ANY);
  }

  /** tsc wants all declarations of a {@code var} to have the very same type. */
  private boolean isRedeclaredOtherwise(Symbol symbol, Type first) {
    return symbol.declarations().stream()
        .skip(1)
        .map(name -> name.parent().find(Role.VALUE))
        .anyMatch(value -> value == null || !view.widened(value).type().equals(first));
  }

  private Decision decideField(Node field) {
    Type solved = solvedField(field);
    Type written = view.annotationOf(field);
    Node value = field.find(Role.VALUE);
    if (written != null) {
      return view.improve(field, written, solved);
    }
    if (value == null) {
      return Decision.write(solved);
    }
    Seen seen = view.widened(value);
    boolean isEmpty = SyntaxQuestions.isNothing(value) || SyntaxQuestions.isEmptyArray(value);
    boolean needsType =
        isEmpty
            || (!SyntaxQuestions.isTypeScript(field)
                && view.fit()
                    .lacks(
                        seen.type(),
                        solved,
                        SyntaxQuestions.isFresh(value) || value.is(Kind.STRING)));
    return needsType ? Decision.write(solved) : Decision.leave(seen);
  }

  private Type solvedField(Node field) {
    Declaration owner = facts.solution().classOf(field.parent().parent());
    if (owner != null) {
      Type side = field.has(Flag.STATIC) ? owner.valueType() : owner.body();
      for (Property property : Kinds.membersOf(side).properties()) {
        if (property.name().equals(SyntaxQuestions.keyOf(field))) {
          return property.optional() ? Kinds.orUndefined(property.type()) : property.type();
        }
      }
      String key = SyntaxQuestions.keyOf(field);
      Property inherited =
          key == null ? null : facts.algebra().property(Kinds.instanceOf(owner), key);
      if (inherited != null) {
        return inherited.type();
      }
    }
    Node value = field.find(Role.VALUE);
    return value == null ? Type.Primitive.ANY : Kinds.widened(facts.solution().typeAt(value));
  }

  /** Whether the code uses a member that the literal lacks, or gives no more than null or []. */
  static boolean startsEmpty(Symbol symbol, Node value) {
    if (!value.is(Kind.OBJECT)
        || value.children().stream().anyMatch(it -> SyntaxQuestions.keyOf(it) == null)) {
      return false;
    }
    Set<String> complete = new HashSet<>();
    for (Node item : value.children()) {
      Node start = item.find(Role.VALUE);
      if (start == null
          || !(SyntaxQuestions.isNothing(start) || SyntaxQuestions.isEmptyLiteral(start))) {
        complete.add(Objects.requireNonNull(SyntaxQuestions.keyOf(item)));
      }
    }
    return symbol.references().stream()
        .filter(it -> it.role() == Role.OBJECT)
        .map(Node::parent)
        .anyMatch(
            it ->
                (Targets.isAssigned(it) || SyntaxQuestions.isMember(it.parent(), "push"))
                    && (it.is(Kind.MEMBER)
                        ? !complete.contains(it.text())
                        : value.children().isEmpty()));
  }
}
