package typeshift.internal.infer.effects;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typeshift.internal.infer.engine.Limits;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;
import typeshift.internal.solution.AccessPath;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Algebra;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** Finds the use of a parameter that fails on a value, among those that every call comes to. */
final class Misuses {

  /**
   * The use that fails.
   *
   * @param does what it does, in words
   * @param path the property of the argument that it is of
   * @param passed what it gets, in words
   */
  record Misuse(Op at, String does, String path, String passed) {}

  private final Traces traces;
  private final Algebra algebra;
  private final Map<String, List<Op>> laterWrites = new HashMap<>();

  Misuses(Traces traces) {
    this.traces = traces;
    this.algebra = traces.index.library.algebra();
  }

  @Nullable Misuse of(Op parameter, Op argument) {
    return misuse(parameter, made(argument), "", Limits.CALLS_TO_MISUSE);
  }

  /** The value seen through variables, and through calls that return one primitive. */
  private Op made(Op value) {
    Op op = traces.graph.origins.plain(value);
    List<Op> origins = op.is(Code.CALL) ? traces.graph.origins.of(op) : List.of();
    Op only = origins.size() == 1 ? origins.get(0) : op;
    return only.is(Code.OPERATE) || (only.is(Code.CONSTANT) && !Outcomes.isNullish(only.constant()))
        ? only
        : op;
  }

  private Misuse failing(Op at, String does, String path, Op value) {
    Type sort = Objects.requireNonNull(sortOf(value));
    String passed =
        sort == Type.Primitive.NULL
            ? "null"
            : value.is(Code.NEW_OBJECT) && at.is(Code.READ)
                ? "an object without it"
                : FaultTexts.described(traces.rough, sort);
    return new Misuse(at, does, path, passed);
  }

  private @Nullable Misuse misuse(Op used, Op value, String path, int depth) {
    if (depth == 0 || sortOf(value) == null || isExamined(used)) {
      return null;
    }
    for (Op user : used.users()) {
      Misuse found =
          user.is(Code.STORE) && !user.symbol().isReassigned()
              ? misuse(user, value, path, depth)
              : user.body().equals(used.body()) && isAlwaysReached(user)
                  ? misuseBy(user, used, value, path, depth)
                  : null;
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  /** Whether the code asks what the value is, and so means to take several sorts. */
  private static boolean isExamined(Op value) {
    return value.users().stream()
        .anyMatch(
            user ->
                user.is(Code.NARROW) || (user.is(Code.OPERATE) && "typeof".equals(user.name())));
  }

  private @Nullable Misuse misuseBy(Op user, Op used, Op value, String path, int depth) {
    String name = user.name();
    if (user.is(Code.OPERATE)
        && name != null
        && RoughDemands.ARITHMETIC.matcher(name).matches()
        && !user.node().is(Kind.UPDATE)) {
      return isNoNumber(value) ? failing(user, "does arithmetic with", path, value) : null;
    }
    if (user.is(Code.CALL) && traces.index.builtIn(user).startsWith("Math.")) {
      return isNoNumber(value) ? failing(user, "does arithmetic with", path, value) : null;
    }
    if (user.is(Code.ELEMENT) || user.is(Code.SPREAD)) {
      return isNoIterable(value) ? failing(user, "iterates over", path, value) : null;
    }
    if (user.is(Code.CALL) && user.operand(0) == used && !user.node().is(Kind.TAGGED_TEMPLATE)) {
      return failing(user, "calls", path, value);
    }
    if (user.is(Code.READ) && name != null && user.operand(0) == used && user.index() < 0) {
      return misuseOfMember(user, name, value, path, depth);
    }
    Call call = traces.graph.callAt(user);
    int position =
        call == null || !call.isDirect() ? -1 : user.operands().lastIndexOf(used) - call.first();
    if (call != null
        && position >= 0
        && position < call.callee().parameters().size()
        && !call.callee().usesArguments()) {
      Op parameter = call.callee().parameters().get(position);
      return parameter.node().has(Flag.REST) ? null : misuse(parameter, value, path, depth - 1);
    }
    return null;
  }

  private List<Op> laterWrites(String name) {
    return laterWrites.computeIfAbsent(
        name,
        key ->
            traces.index.writes(key).stream().filter(it -> it.mark() != Op.Mark.INITIAL).toList());
  }

  private @Nullable Misuse misuseOfMember(Op read, String name, Op value, String path, int depth) {
    Type sort = Objects.requireNonNull(sortOf(value));
    Op called =
        read.users().stream()
            .filter(it -> it.is(Code.CALL) && it.operand(0) == read)
            .findFirst()
            .orElse(null);
    if (sort == Type.Primitive.NULL) {
      return failing(read, (called != null ? "calls `" : "reads `") + name + "` on", path, value);
    }
    if (value.is(Code.NEW_OBJECT)) {
      Outline outline = isOnlyPassed(value) ? traces.outlines.of(value, null) : Outline.UNKNOWN;
      Outline.Field field = outline.fields().get(name);
      if (field != null && field.values().size() == 1 && laterWrites(name).isEmpty()) {
        return misuse(read, made(field.values().get(0).op()), path + "." + name, depth - 1);
      }
      if (outline.has(name) != Outline.Has.NO) {
        return null;
      }
    }
    boolean isFollowed =
        called != null
            || read.users().stream().anyMatch(it -> it.is(Code.READ) && it.operand(0) == read);
    boolean isAddedSomewhere =
        laterWrites(name).stream()
            .anyMatch(
                it ->
                    value.is(Code.NEW_OBJECT) || "prototype".equals(it.operand(0).origin().name()));
    return isFollowed
            && !isAddedSomewhere
            && !isExamined(read)
            && algebra.property(sort, name) == null
        ? failing(read, (called != null ? "calls `" : "needs `") + name + "` on", path, value)
        : null;
  }

  /** Whether nothing can have changed a literal between its making and the call. */
  private boolean isOnlyPassed(Op literal) {
    TrackedObject root = traces.roots.holding(literal);
    return root == null
        || (traces.of(root).kept.stream().noneMatch(AccessPath::isEmpty)
            && traces.of(root).blurred.isEmpty());
  }

  /** The type of a value whose sort is certain; null for any other. */
  private @Nullable Type sortOf(Op value) {
    return switch (value.code()) {
      case CONSTANT ->
          value.node().is(Kind.NULL) || !Outcomes.isNullish(value.constant())
              ? value.constant()
              : null;
      case CALL -> isOfBuiltIn(value) ? primitive(value) : null;
      case NEW_OBJECT -> value.node().is(Kind.OBJECT) ? Type.Primitive.OBJECT : null;
      case NEW_ARRAY -> Types.array(Type.Primitive.UNKNOWN);
      case OPERATE -> primitive(value);
      default -> null;
    };
  }

  private @Nullable Type primitive(Op value) {
    Type type = traces.rough.of(value);
    return type == Type.Primitive.STRING
            || type == Type.Primitive.NUMBER
            || type == Type.Primitive.BOOLEAN
        ? type
        : null;
  }

  /** Whether the callee is a global function, or a method of a value whose sort is certain. */
  private boolean isOfBuiltIn(Op call) {
    Op callee = call.operand(0).origin();
    Op holder = callee.is(Code.READ) ? made(callee.operand(0)) : callee;
    return holder.is(Code.GLOBAL)
        || (holder != callee && !holder.is(Code.NEW_OBJECT) && sortOf(holder) != null);
  }

  /** A string of digits works in arithmetic, as do a date and an array of one number. */
  private boolean isNoNumber(Op value) {
    return switch (value.code()) {
      case CONSTANT ->
          value.constant() instanceof Type.Literal literal
              && literal.base() == Type.Primitive.STRING
              && !literal.value().matches("\\s*([-+]?(\\d|\\.\\d|Infinity).*)?");
      case NEW_ARRAY -> value.node().is(Kind.ARRAY) && value.operands().size() > 1;
      case NEW_OBJECT -> isData(value);
      default -> false;
    };
  }

  private boolean isNoIterable(Op value) {
    Set<String> sorts = traces.rough.sorts(Objects.requireNonNull(sortOf(value)));
    return value.is(Code.NEW_OBJECT)
        ? isData(value)
        : !sorts.contains("string") && !sorts.contains("array");
  }

  /** Whether a literal has no method that converts it or iterates over it. */
  private boolean isData(Op literal) {
    Outline outline = isOnlyPassed(literal) ? traces.outlines.of(literal, null) : Outline.UNKNOWN;
    return outline.isComplete()
        && outline.fields().keySet().stream()
            .noneMatch(key -> key.matches("valueOf|toString|\\[.*"));
  }

  /** Whether no branch and no earlier return stands between the function's start and the use. */
  private boolean isAlwaysReached(Op use) {
    for (Node node = use.node();
        node != use.body().node() && !node.is(Kind.PROGRAM);
        node = node.parent()) {
      Node parent = node.parent();
      boolean isBranch =
          switch (parent.kind()) {
            case IF, CONDITIONAL, WHILE -> node.role() != Role.TEST;
            case BINARY -> node.role() == Role.RIGHT && parent.text().matches("&&|\\|\\||\\?\\?");
            case FOR, FOR_IN, FOR_OF, CASE, TRY, PARAMETER, DEFAULTED ->
                node.role() != Role.VALUE || !parent.kind().name().startsWith("FOR");
            default -> false;
          };
      if (isBranch) {
        return false;
      }
    }
    return traces.index.returns(use.body()).stream()
        .noneMatch(exit -> exit.node().is(Kind.RETURN) && exit.node().end() <= use.node().start());
  }
}
