package typeshift.internal.plan.view;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Targets;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Algebra;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;

/**
 * Follows one path of a union type through a function, as tsc narrows it. It does not follow every
 * way round a loop, so a type may come out narrower than tsc's, but a sure one is never wider. Null
 * stands for a place that cannot be reached.
 */
final class PathFlow {
  private static final int REPEATED_LOOPS = 3;

  private record Branches(@Nullable Seen whenTrue, @Nullable Seen whenFalse) {
    Branches swapped() {
      return new Branches(whenFalse, whenTrue);
    }
  }

  private final TscView view;
  private final Tests tests;
  private final @Nullable Seen declared;
  private final Set<Node> references;
  private final Set<Node> resets;
  private final int[] offsets;
  private final Map<Node, Seen> found = new HashMap<>();
  private final Deque<List<Seen>> breaks = new ArrayDeque<>();

  /** A variable that has no declared type takes that of each value. */
  PathFlow(
      TscView view,
      Tests tests,
      @Nullable Seen declared,
      List<Node> references,
      List<Node> resets) {
    this.view = view;
    this.tests = tests;
    this.declared = declared;
    this.references = new HashSet<>(references);
    this.resets = new HashSet<>(resets);
    offsets =
        Stream.concat(references.stream(), resets.stream())
            .mapToInt(Node::start)
            .sorted()
            .toArray();
  }

  void run(Node function) {
    Node body = function.is(Kind.PROGRAM) ? function : function.child(Role.BODY);
    after(body, declared != null ? declared : Seen.sure(Type.Primitive.UNDEFINED));
  }

  /** The type at a reference, if the run has come to it. */
  @Nullable Seen at(Node reference) {
    return found.get(reference);
  }

  private boolean mentions(Node node) {
    int index = Arrays.binarySearch(offsets, node.start());
    return index >= 0 || (-index - 1 < offsets.length && offsets[-index - 1] < node.end());
  }

  private static @Nullable Seen join(@Nullable Seen one, @Nullable Seen other) {
    return one == null
        ? other
        : other == null || one.equals(other) ? one : Seen.either(List.of(one, other));
  }

  private static Seen unsure(Seen state) {
    return Seen.guess(state.type());
  }

  private @Nullable Seen after(@Nullable Node node, @Nullable Seen state) {
    if (node == null || state == null || node.kind().isFunction() || node.is(Kind.CLASS_BODY)) {
      return state;
    }
    if (!mentions(node)) {
      return skip(node, state);
    }
    if (references.contains(node) || resets.contains(node)) {
      return atReference(node, state);
    }
    return switch (node.kind()) {
      case IF, CONDITIONAL -> {
        Branches test = branches(node.child(Role.TEST), state);
        yield join(
            after(node.child(Role.THEN), test.whenTrue()),
            after(node.find(Role.ELSE), test.whenFalse()));
      }
      case WHILE, FOR, DO_WHILE, FOR_IN, FOR_OF, SWITCH -> breakable(node, state);
      case TRY -> {
        Seen caught =
            after(node.find(Role.HANDLER), mentions(node.child(Role.BODY)) ? unsure(state) : state);
        Seen end = join(after(node.child(Role.BODY), state), caught);
        yield node.find(Role.FINALIZER) == null
            ? end
            : after(node.child(Role.FINALIZER), unsure(state));
      }
      case ASSIGNMENT, DECLARATOR -> assignment(node, state);
      case RETURN, THROW -> {
        inOrder(node, state);
        yield null;
      }
      default -> {
        Branches both = SyntaxQuestions.isLogical(node) ? branches(node, state) : null;
        yield both == null ? inOrder(node, state) : join(both.whenTrue(), both.whenFalse());
      }
    };
  }

  private @Nullable Seen skip(Node node, Seen state) {
    boolean matters =
        node.start() > offsets[0]
            && (node.start() < offsets[offsets.length - 1] || !breaks.isEmpty());
    if (matters && node.is(Kind.BREAK) && node.text().isEmpty() && !breaks.isEmpty()) {
      breaks.peek().add(state);
    }
    return matters && Exits.isAbrupt(node) ? null : state;
  }

  private @Nullable Seen inOrder(Node node, @Nullable Seen before) {
    Seen state = before;
    List<Node> children = node.children();
    for (int i = firstThatMatters(children); i < children.size(); i++) {
      if (breaks.isEmpty() && children.get(i).start() > offsets[offsets.length - 1]) {
        break;
      }
      state = after(children.get(i), state);
    }
    return state;
  }

  /** What ends before the first mention changes nothing, and a long function has many such. */
  private int firstThatMatters(List<Node> children) {
    int low = 0;
    int high = children.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (children.get(middle).end() < offsets[0]) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private Seen atReference(Node node, Seen state) {
    if (Targets.isAssigned(node) && !node.parent().is(Kind.UPDATE)) {
      return resets.contains(node) && declared != null ? declared : unsure(state);
    }
    found.put(node, state);
    boolean mayBeAsserted = node.role() == Role.ARGUMENT && Narrowings.mayAssert(node.parent());
    return mayBeAsserted ? unsure(state) : state;
  }

  private @Nullable Seen assignment(Node node, Seen before) {
    Node target = node.child(Role.TARGET);
    Node value = node.find(Role.VALUE);
    Seen state = after(value, before);
    if (!references.contains(target)) {
      return after(target, state);
    }
    if (value == null || state == null) {
      return node.parent().role() == Role.TARGET ? unsure(before) : state;
    }
    if (node.is(Kind.ASSIGNMENT) && !node.text().equals("=")) {
      found.put(target, before);
      return unsure(state);
    }
    Seen given = view.widened(value);
    if (declared == null) {
      return given;
    }
    Type left = tests.byAssignment(declared.type(), given.type());
    return left == Type.Primitive.NEVER
        ? unsure(declared)
        : new Seen(left, declared.isSure() && (given.isSure() || value.is(Kind.NEW)));
  }

  private @Nullable Seen breakable(Node node, Seen before) {
    breaks.push(new ArrayList<>());
    Seen end = node.is(Kind.SWITCH) ? cases(node, before) : loop(node, before);
    for (Seen left : breaks.pop()) {
      end = join(end, left);
    }
    return end;
  }

  private @Nullable Seen loop(Node node, Seen before) {
    Seen state =
        after(
            node.find(Role.TARGET),
            after(node.find(Role.VALUE), after(node.find(Role.INIT), before)));
    Branches first = pass(node, state);
    Seen head = join(state, first.whenTrue());
    // What the body assigns reaches its start too. Only the outer loops are gone through twice,
    // since the work doubles with each.
    return Objects.equals(head, state) || breaks.size() > REPEATED_LOOPS
        ? first.whenFalse()
        : pass(node, head).whenFalse();
  }

  /** One pass through a loop: true is what goes round again, and false what leaves. */
  private Branches pass(Node loop, @Nullable Seen state) {
    Node test = loop.find(Role.TEST);
    if (loop.is(Kind.DO_WHILE)) {
      return branches(loop.child(Role.TEST), after(loop.child(Role.BODY), state));
    }
    Branches head =
        test == null
            ? new Branches(state, loop.is(Kind.FOR) ? null : state)
            : branches(test, state);
    Seen again = after(loop.find(Role.UPDATE), after(loop.child(Role.BODY), head.whenTrue()));
    return new Branches(
        again, test == null && !loop.is(Kind.FOR) ? join(state, again) : head.whenFalse());
  }

  private @Nullable Seen cases(Node node, Seen before) {
    Node value = node.child(Role.VALUE);
    Seen read = after(value, before);
    Seen start = read != null && mentions(value) ? unsure(read) : read;
    Seen state = null;
    boolean hasDefault = false;
    for (Node item : node.children(Role.ITEM)) {
      hasDefault |= item.find(Role.TEST) == null;
      state = inOrder(item, join(state, start));
    }
    return hasDefault ? state : join(state, start);
  }

  private Branches branches(Node condition, @Nullable Seen before) {
    Node node = condition.unparenthesized();
    if (before == null || !mentions(node)) {
      boolean isTrue = node.is(Kind.BOOLEAN) && node.text().equals("true");
      return new Branches(before, isTrue ? null : before);
    }
    if (node.is(Kind.UNARY) && node.text().equals("!")) {
      return branches(node.child(Role.OPERAND), before).swapped();
    }
    if (SyntaxQuestions.isLogical(node)) {
      boolean isAnd = node.text().equals("&&");
      Branches left = branches(node.child(Role.LEFT), before);
      Branches right = branches(node.child(Role.RIGHT), isAnd ? left.whenTrue() : left.whenFalse());
      return isAnd
          ? new Branches(right.whenTrue(), join(left.whenFalse(), right.whenFalse()))
          : new Branches(join(left.whenTrue(), right.whenTrue()), right.whenFalse());
    }
    Seen state = after(node, before);
    return state == null ? new Branches(null, null) : outcome(node, state);
  }

  private boolean isSubject(Node operand) {
    Node node = operand.unparenthesized();
    return references.contains(node.is(Kind.ASSIGNMENT) ? node.child(Role.TARGET) : node);
  }

  private static Branches split(Seen state, Function<Boolean, Type> narrow) {
    return new Branches(state.giving(narrow.apply(true)), state.giving(narrow.apply(false)));
  }

  private Branches outcome(Node test, Seen state) {
    Type type = state.type();
    if (Kinds.saysNothing(type) || Kinds.present(type) instanceof Type.Variable) {
      return new Branches(unsure(state), unsure(state));
    }
    if (isSubject(test)) {
      return split(state, isTrue -> tests.byTruth(type, isTrue));
    }
    if (test.is(Kind.BINARY) && test.text().matches("[!=]==?")) {
      Branches equal = equality(test.child(Role.LEFT), test.child(Role.RIGHT), test, state);
      equal =
          equal != null
              ? equal
              : equality(test.child(Role.RIGHT), test.child(Role.LEFT), test, state);
      if (equal != null) {
        return test.text().startsWith("!") ? equal.swapped() : equal;
      }
    }
    Branches called = test.is(Kind.CALL) && !test.isInOptionalChain() ? call(test, state) : null;
    return called != null
        ? called
        : mayNarrow(test, type)
            ? new Branches(unsure(state), unsure(state))
            : new Branches(state, state);
  }

  /** A call narrows only if its function is a guard. Null where the outcome is not predicted. */
  private @Nullable Branches call(Node test, Seen state) {
    Algebra algebra = view.facts().algebra();
    List<Signature> signatures =
        algebra.calls(Kinds.present(view.seen(test.child(Role.CALLEE)).type()));
    if (!signatures.isEmpty()
        && signatures.stream().noneMatch(it -> it.result() instanceof Type.Guard)) {
      return new Branches(state, state);
    }
    Node argument = test.find(Role.ARGUMENT);
    if (signatures.size() != 1
        || argument == null
        || !isSubject(argument)
        || signatures.get(0).parameters().size() != 1
        || !(signatures.get(0).result() instanceof Type.Guard guard)) {
      return null;
    }
    Type tested = guard.type();
    return tested == null
            || Kinds.mentionsVariable(tested)
            || tests.byGuard(state.type(), tested, true) == Type.Primitive.NEVER
        ? null
        : split(state, isTrue -> tests.byGuard(state.type(), tested, isTrue));
  }

  private @Nullable Branches equality(Node subject, Node other, Node test, Seen state) {
    Node asked = subject.unparenthesized();
    Type type = state.type();
    if (isSubject(asked) && SyntaxQuestions.isNothing(other)) {
      boolean isStrict = test.text().length() > 2;
      return split(state, isEqual -> tests.byNothing(type, other.is(Kind.NULL), isStrict, isEqual));
    }
    boolean isTypeof =
        asked.is(Kind.UNARY)
            && asked.text().equals("typeof")
            && isSubject(asked.child(Role.OPERAND));
    return isTypeof && other.is(Kind.STRING)
        ? split(state, isEqual -> tests.byTypeof(type, other.text(), isEqual))
        : null;
  }

  /** Whether a test that is not followed may narrow: a guard, a comparison, a tag or a chain. */
  private boolean mayNarrow(Node test, Type type) {
    boolean hasAlternatives =
        tests.filter(type, it -> !Kinds.isNullish(it)) instanceof Type.Union
            || Kinds.present(type) instanceof Type.Named named
                && named.declaration().form() == Declaration.Form.ALIAS;
    boolean isOrder = test.is(Kind.BINARY) && test.text().matches("[<>]=?");
    boolean[] may = {false};
    test.walk(
        node -> {
          boolean isMember = node.role() == Role.OBJECT && !node.parent().has(Flag.OPTIONAL);
          may[0] |= references.contains(node) && !isOrder && (!isMember || hasAlternatives);
          return mentions(node);
        });
    return may[0];
  }
}
