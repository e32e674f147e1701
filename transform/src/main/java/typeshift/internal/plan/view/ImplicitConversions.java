package typeshift.internal.plan.view;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Property;
import typeshift.internal.types.Type;

/** The places where JavaScript converts a value by itself, so that writing it out runs the same. */
public record ImplicitConversions(Facts facts) {
  private static final Pattern ARITHMETIC = Pattern.compile("[-*/%&|^]|\\*\\*|<<|>>>?");
  private static final Pattern ORDERING = Pattern.compile("[<>]=?");
  private static final Pattern PARSING = Pattern.compile("(Number\\.)?parse(Int|Float)");
  private static final Pattern NUMERIC = Pattern.compile("isNaN|isFinite|Math\\.\\w+");

  /** The methods of lists and strings that take NaN and undefined alike as their first argument. */
  private static final Pattern BY_POSITION = Pattern.compile("splice|slice|substring|charAt|at");

  /** Neither undefined nor zero is greater than a literal, which has no sign. */
  private static final Pattern AS_FOR_ZERO = Pattern.compile("> .*|>= [1-9].*|(\\||>>>?) 0");

  /** Whether {@code Number(value)} runs as the value does there, unless that is a bigint. */
  public boolean isTakenAsNumber(Node value) {
    Node user = value.parent();
    if (user.is(Kind.BINARY)) {
      Node other = user.child(value.role() == Role.LEFT ? Role.RIGHT : Role.LEFT);
      return isArithmetic(user)
          || (user.text().equals("+") && isCountable(value) && isCountable(other))
          || (isOrdering(user) && isNumber(other));
    }
    int position = positionOf(value);
    return (position >= 0 && NUMERIC.matcher(globalCalledBy(user)).matches())
        || (position == 0
            && BY_POSITION.matcher(user.child(Role.CALLEE).text()).matches()
            && (receiverOf(user) instanceof Type.ArrayOf
                || receiverOf(user) == Type.Primitive.STRING));
  }

  /** Whether it is an object that is compared by the number which its {@code valueOf} gives. */
  public boolean isComparedByValue(Node value) {
    return isOrdering(value.parent()) && hasNumericValue(facts.solution().typeAt(value));
  }

  /** Whether it is a class whose {@code valueOf} gives a number, as a date's does. */
  public boolean hasNumericValue(Type type) {
    Property method = type instanceof Type.Named ? facts.algebra().property(type, "valueOf") : null;
    return method != null
        && facts.algebra().calls(method.type()).stream()
            .anyMatch(it -> it.result() == Type.Primitive.NUMBER);
  }

  public static boolean isOrdering(Node operation) {
    return operation.is(Kind.BINARY) && ORDERING.matcher(operation.text()).matches();
  }

  public static boolean isArithmetic(Node operation) {
    return operation.is(Kind.BINARY) && ARITHMETIC.matcher(operation.text()).matches();
  }

  /** Whether its form shows it to be a boolean or a number, so that {@code +} adds it. */
  private static boolean isCountable(Node value) {
    Node bare = value.unparenthesized();
    return switch (bare.kind()) {
      case NUMBER, BOOLEAN -> true;
      case UNARY -> bare.text().equals("!");
      case BINARY ->
          bare.text().equals("+")
              ? bare.children().stream().allMatch(ImplicitConversions::isCountable)
              : bare.text().matches("[!=]==?|[<>]=?|in|instanceof");
      default -> false;
    };
  }

  /** A guess will not do: two strings compare otherwise than their numbers. */
  private boolean isNumber(Node value) {
    if (!value.is(Kind.MEMBER) && !value.is(Kind.CALL)) {
      return value.is(Kind.NUMBER);
    }
    return value.source().matches("Date\\.now\\(\\)|.*\\.(length|size|getTime\\(\\))")
        && facts.solution().typeAt(value) == Type.Primitive.NUMBER
        && !facts.solution().isAssumed(value);
  }

  /** Whether {@code value ?? 0} runs as the value does there. */
  public static boolean takesZeroForNothing(Node value) {
    Node user = value.parent();
    if (user.is(Kind.UNARY)) {
      return user.text().equals("~") && user.parent().text().equals("~");
    }
    return user.is(Kind.BINARY)
        && value.role() == Role.LEFT
        && user.child(Role.RIGHT).is(Kind.NUMBER)
        && AS_FOR_ZERO.matcher(user.text() + " " + user.child(Role.RIGHT).source()).matches();
  }

  /** Whether it is the text that {@code parseInt} or {@code parseFloat} reads. */
  public boolean isParsedAsNumber(Node value) {
    return positionOf(value) == 0 && PARSING.matcher(globalCalledBy(value.parent())).matches();
  }

  /** Whether it is the text that a regular expression is tried on. */
  public boolean isMatched(Node value) {
    return positionOf(value) == 0
        && value.parent().child(Role.CALLEE).text().matches("test|exec")
        && Kinds.isGlobal(receiverOf(value.parent()), "RegExp");
  }

  /** A call of a global around the value; null where the code has its own of that name. */
  public @Nullable Choice by(String function, Node value) {
    String global = function.replaceFirst("\\..*", "");
    return facts.program().unitOf(value).bindings().lookup(global, value) == null
        ? Choice.Conversion.by(function, value)
        : null;
  }

  /** The callee, such as {@code Math.max}, if it is a global or a member of one; else empty. */
  public String globalCalledBy(Node call) {
    Node callee = call.child(Role.CALLEE);
    Node head = callee.is(Kind.MEMBER) ? callee.child(Role.OBJECT) : callee;
    return !facts.isGlobal(head, head.text())
        ? ""
        : head == callee ? head.text() : head.text() + "." + callee.text();
  }

  /** The type of the object whose method is called, where that is there. */
  public Type receiverOf(Node call) {
    Node callee = call.child(Role.CALLEE);
    return callee.is(Kind.MEMBER)
        ? Kinds.widened(Kinds.present(facts.solution().typeAt(callee.child(Role.OBJECT))))
        : Type.Primitive.ANY;
  }

  /** Negative for what is no single argument of a call. */
  public static int positionOf(Node value) {
    return value.parent().is(Kind.CALL) && value.role() == Role.ARGUMENT && !value.is(Kind.SPREAD)
        ? value.parent().children(Role.ARGUMENT).indexOf(value)
        : -1;
  }
}
