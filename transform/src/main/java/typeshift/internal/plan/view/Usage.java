package typeshift.internal.plan.view;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.edit.Statements;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Algebra;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** What the place of an expression asks of its value. */
final class Usage {
  private static final Set<String> ARITHMETIC =
      Set.of("-", "*", "/", "%", "**", "&", "|", "^", "<<", ">>", ">>>");

  private final Facts facts;
  private final TscView view;

  Usage(Facts facts, TscView view) {
    this.facts = facts;
    this.view = view;
  }

  /** Which alternatives tsc accepts there; null if it takes any, or that is not known. */
  @Nullable Predicate<Type> demandOf(Node value) {
    Node parent = value.parent();
    Predicate<Type> isPresent = type -> !Kinds.isNullish(type) && type != Type.Primitive.UNKNOWN;
    if (parent.has(Flag.OPTIONAL) && (value.role() == Role.OBJECT || value.role() == Role.CALLEE)) {
      return null;
    }
    return switch (parent.kind()) {
      case MEMBER ->
          parent.text().startsWith("#") ? isPresent : isPresent.and(it -> has(it, parent));
      case INDEX -> value.role() == Role.KEY ? this::isKey : isPresent;
      case CALL -> value.role() == Role.CALLEE ? this::isCallable : ofPlace(value);
      case NEW -> value.role() == Role.CALLEE ? isPresent : ofPlace(value);
      case BINARY -> ofOperand(value, isPresent);
      case UNARY -> parent.text().matches("[-+~]") ? isPresent : null;
      case DECLARATOR -> parent.child(Role.TARGET).is(Kind.IDENTIFIER) ? ofPlace(value) : isPresent;
      case FOR_OF -> isPresent;
      default -> ofPlace(value);
    };
  }

  /** An object that takes any key has a method only if its values can be called. */
  private boolean has(Type type, Node member) {
    Type entry = facts.algebra().indexed(type, Type.Primitive.STRING);
    return facts.algebra().property(type, member.text()) != null
        || (entry != null
            && (member.role() != Role.CALLEE
                || Kinds.saysNothing(entry)
                || Types.alternatives(entry).stream()
                    .anyMatch(it -> !facts.algebra().calls(it).isEmpty())));
  }

  private boolean isKey(Type type) {
    return Stream.of(Type.Primitive.STRING, Type.Primitive.NUMBER, Type.Primitive.SYMBOL)
        .anyMatch(key -> facts.algebra().isAssignable(type, key));
  }

  private boolean isCallable(Type type) {
    return Kinds.isGlobal(type, "Function")
        || (!(Kinds.widened(type) instanceof Type.Primitive)
            && !facts.algebra().calls(type).isEmpty());
  }

  private @Nullable Predicate<Type> ofOperand(Node value, Predicate<Type> isPresent) {
    Node operation = value.parent();
    boolean isOrder = operation.text().matches("[<>]=?");
    if (!isOrder && !ARITHMETIC.contains(operation.text()) && !operation.text().equals("+")) {
      return null;
    }
    Node other = operation.child(value.role() == Role.LEFT ? Role.RIGHT : Role.LEFT);
    boolean isBesideNumber = Kinds.widened(facts.solution().typeAt(other)) == Type.Primitive.NUMBER;
    if (operation.text().equals("+")) {
      boolean adds = isBesideNumber && facts.solution().typeAt(operation) == Type.Primitive.NUMBER;
      return adds ? type -> Kinds.widened(type) == Type.Primitive.NUMBER : null;
    }
    if (isOrder && !isBesideNumber) {
      return isPresent;
    }
    boolean takesBigInt = isOrder || !isBesideNumber;
    return type ->
        Kinds.widened(type) == Type.Primitive.NUMBER
            || (takesBigInt && Kinds.widened(type) == Type.Primitive.BIGINT);
  }

  private @Nullable Predicate<Type> ofPlace(Node value) {
    Type wanted = goesToPlace(value) ? view.contextOf(value) : null;
    return wanted == null || Kinds.mentionsVariable(wanted)
        ? null
        : type -> facts.algebra().isAssignable(type, wanted);
  }

  /** A context is not always a demand: a callback may return anything for {@code void}. */
  private boolean goesToPlace(Node value) {
    Node parent = value.parent();
    return switch (parent.kind()) {
      case CALL, NEW -> value.role() == Role.ARGUMENT;
      case ASSIGNMENT -> parent.text().equals("=") && value.role() == Role.VALUE;
      case DECLARATOR -> true;
      case PROPERTY ->
          parent.parent().is(Kind.OBJECT)
              && view.castOf(parent.parent()) == null
              && goesToPlace(parent.parent());
      case CONDITIONAL -> value.role() != Role.TEST && goesToPlace(parent);
      case RETURN -> {
        Node function = parent.enclosingFunction();
        yield function.kind().isFunction()
            && !function.has(Flag.ASYNC)
            && view.result(function).isDeclared();
      }
      default -> false;
    };
  }

  /** What is left of a value's type under a demand; null if tsc has no need of an assertion. */
  @Nullable Type narrowed(Node value, Seen seen, Predicate<Type> demand) {
    Algebra algebra = facts.algebra();
    Type type = seen.type();
    if (!seen.isSure()
        || !(algebra.unfold(type) instanceof Type.Union || type == Type.Primitive.UNKNOWN)) {
      return null;
    }
    Tests tests = new Tests(algebra);
    Type kept = tests.filter(type, demand);
    if (kept.equals(type)) {
      return null;
    }
    Type solved = tests.filter(facts.solution().typeAt(value), demand);
    boolean isBetter =
        !kept.equals(Kinds.present(type))
            && solved != Type.Primitive.NEVER
            && !Kinds.saysNothing(solved)
            && algebra.isAssignable(solved, type);
    Type target = isBetter ? solved : kept;
    return Kinds.present(target) == Type.Primitive.NEVER ? null : target;
  }

  /**
   * The type that all uses of a variable can do with, if one assertion at its start serves them.
   */
  @Nullable Type sharedBy(Symbol symbol, Node value, Seen seen) {
    if (!(facts.algebra().unfold(seen.type()) instanceof Type.Union)
        || symbol.references().stream().anyMatch(Usage::mayTellApart)) {
      return null;
    }
    List<Node> uses = symbol.references().stream().filter(it -> demandOf(it) != null).toList();
    if (uses.size() == 1 && isConditional(uses.get(0), Statements.holding(value).parent())) {
      // Where that one use is not reached, the value may well be another.
      return null;
    }
    List<Predicate<Type>> demands =
        uses.stream().map(this::demandOf).filter(Objects::nonNull).toList();
    return narrowed(value, seen, type -> demands.stream().allMatch(it -> it.test(type)));
  }

  private static boolean isConditional(Node use, Node block) {
    for (Node at = use; !at.equals(block) && !at.is(Kind.PROGRAM); at = at.parent()) {
      if (at.role() == Role.THEN || at.role() == Role.ELSE || at.is(Kind.CASE)) {
        return true;
      }
    }
    return false;
  }

  /** Whether the code tests the value, other than against a literal, or hands it to a test. */
  private static boolean mayTellApart(Node value) {
    Node parent = value.parent();
    boolean isComparedWithLiteral =
        parent.is(Kind.BINARY)
            && parent.text().matches("[!=]==?")
            && parent.children().stream().anyMatch(it -> it.is(Kind.STRING) || it.is(Kind.NUMBER));
    boolean isTag =
        value.role() == Role.OBJECT && parent.parent().text().matches("[!=]==?")
            || parent.parent().is(Kind.SWITCH);
    boolean isGuarded =
        value.role() == Role.ARGUMENT
            && parent.child(Role.CALLEE).text().matches("is[A-Z].*|assert.*");
    return isTag || isGuarded || (SyntaxQuestions.isTested(value) && !isComparedWithLiteral);
  }
}
