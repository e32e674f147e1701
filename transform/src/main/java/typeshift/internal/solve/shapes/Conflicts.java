package typeshift.internal.solve.shapes;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import typeshift.internal.lower.Body;
import typeshift.internal.lower.Code;
import typeshift.internal.lower.Op;
import typeshift.internal.lower.Rewiring;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Algebra;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/**
 * Finds the calls that pass what the callee cannot use. Both sides must be certain: the sort of the
 * argument, and a use that every call of the function comes to.
 */
final class Conflicts {
  private static final Pattern ARITHMETIC = Pattern.compile("[-*/%]|\\*\\*");
  private static final int MAX_DEPTH = 3;

  /** The use that fails, what it does in words, and the property of the argument that it is of. */
  private record Misuse(Op at, String does, String path) {}

  final List<Message> messages = new ArrayList<>();
  private final Traces traces;
  private final Algebra algebra;
  private final Rewrites rewrites;

  Conflicts(Traces traces, Rewrites rewrites) {
    this.rewrites = rewrites;
    this.traces = traces;
    this.algebra = traces.index.library.algebra();
    for (Body callee : traces.index.bodies) {
      if (callee.unit().isMigrated() && !callee.usesArguments()) {
        traces.graph.callersOf(callee).forEach(this::check);
      }
    }
  }

  private void check(Call call) {
    Op op = call.op();
    if (!call.isDirect() || !op.body().unit().isMigrated() || isMeantToFail(op)) {
      return;
    }
    for (Op parameter : call.callee().parameters()) {
      Op argument = call.argument(parameter.index());
      Type written = traces.index.library.written(parameter.node());
      if (argument == null
          || parameter.node().has(Flag.REST)
          || (written != null && written != Type.Primitive.ANY)) {
        continue;
      }
      Op value = traces.graph.origins.plain(argument);
      Misuse misuse = misuse(parameter, value, "", MAX_DEPTH);
      if (misuse != null) {
        report(call, parameter, value, misuse);
        int operand = call.operandOf(parameter.index());
        rewrites.last(
            () -> Rewiring.replace(op, operand, Rewiring.before(op, op.node()).add(Code.PHI)));
      }
    }
  }

  /** Tests pass bad arguments on purpose, in a {@code try} or in a function for {@code throws}. */
  private static boolean isMeantToFail(Op call) {
    Node holder = call.body().node().parent();
    return call.block().handler() != null
        || (holder.is(Kind.CALL)
            && holder.child(Role.CALLEE).text().matches("(?i).*(throw|reject|expect).*"));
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
        && ARITHMETIC.matcher(name).matches()
        && !user.node().is(Kind.UPDATE)) {
      return isNoNumber(value) ? new Misuse(user, "does arithmetic with", path) : null;
    }
    if (user.is(Code.CALL) && user.operand(0) == used && !user.node().is(Kind.TAGGED_TEMPLATE)) {
      return new Misuse(user, "calls", path);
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

  private @Nullable Misuse misuseOfMember(Op read, String name, Op value, String path, int depth) {
    Type sort = Objects.requireNonNull(sortOf(value));
    Op called =
        read.users().stream()
            .filter(it -> it.is(Code.CALL) && it.operand(0) == read)
            .findFirst()
            .orElse(null);
    if (value.is(Code.NEW_OBJECT)) {
      Outline outline = isOnlyPassed(value) ? traces.outlines.of(value, null) : Outline.UNKNOWN;
      Outline.Field field = outline.fields().get(name);
      if (field != null
          && field.values().size() == 1
          && traces.index.writes(name).stream().allMatch(it -> it.mark() == Op.Mark.INITIAL)) {
        return misuse(
            read,
            traces.graph.origins.plain(field.values().get(0).op()),
            path + "." + name,
            depth - 1);
      }
      if (outline.has(name) != Outline.Has.NO) {
        return null;
      }
    }
    boolean isFollowed =
        called != null
            || read.users().stream().anyMatch(it -> it.is(Code.READ) && it.operand(0) == read);
    boolean isAddedSomewhere =
        traces.index.writes(name).stream()
            .anyMatch(
                it ->
                    it.mark() != Op.Mark.INITIAL
                        && (value.is(Code.NEW_OBJECT)
                            || "prototype".equals(it.operand(0).origin().name())));
    return isFollowed
            && !isAddedSomewhere
            && !isExamined(read)
            && algebra.property(sort, name) == null
        ? new Misuse(read, (called != null ? "calls `" : "needs `") + name + "` on", path)
        : null;
  }

  /** Whether nothing can have changed a literal between its making and the call. */
  private boolean isOnlyPassed(Op literal) {
    Root root = traces.roots.holding(literal);
    return root == null
        || (traces.of(root).kept.stream().noneMatch(AccessPath::isEmpty)
            && traces.of(root).blurred.isEmpty());
  }

  /** The type of a value whose sort is certain; null for any other. */
  private @Nullable Type sortOf(Op value) {
    return switch (value.code()) {
      case CONSTANT -> Outcomes.isNullish(value.constant()) ? null : value.constant();
      case NEW_OBJECT -> value.node().is(Kind.OBJECT) ? Type.Primitive.OBJECT : null;
      case NEW_ARRAY -> Types.array(Type.Primitive.UNKNOWN);
      case OPERATE ->
          traces.guess.of(value) instanceof Type.Primitive type && type != Type.Primitive.UNKNOWN
              ? type
              : null;
      default -> null;
    };
  }

  /** A string of digits works in arithmetic, and so may an object, through {@code valueOf}. */
  private static boolean isNoNumber(Op value) {
    return value.is(Code.CONSTANT)
        && value.constant() instanceof Type.Literal literal
        && literal.base() == Type.Primitive.STRING
        && !literal.value().matches("\\s*([-+]?(\\d|\\.\\d|Infinity).*)?");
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

  private void report(Call call, Op parameter, Op value, Misuse misuse) {
    List<Node> arguments = call.op().node().children(Role.ARGUMENT);
    int position = call.operandOf(parameter.index()) - 2;
    Node at = position < arguments.size() ? arguments.get(position) : call.op().node();
    Node name = parameter.node().child(Role.TARGET);
    String subject =
        name.is(Kind.IDENTIFIER) ? "`" + name.text() + misuse.path() + "`" : "its argument";
    String passed =
        !misuse.path().isEmpty()
            ? "another sort of value there"
            : value.is(Code.NEW_OBJECT)
                ? "an object without it"
                : FaultTexts.described(traces.guess, Objects.requireNonNull(sortOf(value)));
    messages.add(
        Message.warning(
                "conflict",
                Place.of(at),
                Names.quoted(call.callee().node())
                    + " "
                    + misuse.does()
                    + " "
                    + subject
                    + ", but this passes "
                    + passed)
            .withNote("it is used", Place.of(misuse.at().node()))
            .withHelp("pass what the function can use, or make it test what it is given"));
  }
}
