package typeshift.internal.plan.view;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Targets;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Type;

/** The type that tsc gives a name or a path where it stands, after tests and assignments. */
final class Narrowings {
  private static final Pattern ASSERTS = Pattern.compile("(?i).*(assert|invariant|validate).*|ok");

  /** A path that is tested or assigned in more places than this is not followed. */
  private static final int MOST_REFERENCES = 400;

  /** A path of one function, with the type that it is declared with. */
  private record Subject(Node function, String path, @Nullable Seen declared) {}

  private final Facts facts;
  private final TscView view;
  private final Tests tests;
  private final Map<Node, Paths> paths = new HashMap<>();
  private final Questions.Table<Subject, PathFlow> flows;

  /** A flow that is under way already knows the references that it has passed. */
  private final Map<Subject, PathFlow> underWay = new HashMap<>();

  Narrowings(Facts facts, TscView view) {
    this.facts = facts;
    this.view = view;
    flows =
        view.questions()
        .new Table<>(
            Questions.Topic.FLOW,
            it -> referencesTo(it).get(0),
            this::follow,
            it -> Objects.requireNonNull(underWay.get(it)));
    this.tests = new Tests(facts.algebra());
  }

  /** Whether the call may be one of an assertion function. */
  static boolean mayAssert(Node call) {
    Node callee = call.find(Role.CALLEE);
    return call.parent().is(Kind.EXPRESSION_STATEMENT)
        && callee != null
        && ASSERTS.matcher(Objects.requireNonNullElse(Paths.of(callee), "")).matches();
  }

  /**
   * The narrowed type; null where that is not predicted.
   *
   * @param declared null for a variable whose type follows its assignments
   */
  @Nullable Seen at(Node reference, @Nullable Seen declared) {
    String path = Paths.of(reference);
    if (path == null) {
      return declared;
    }
    Node function = reference.enclosingFunction();
    List<Node> references = pathsOf(function).referencesTo(path);
    if (references.size() > MOST_REFERENCES
        || isNarrowedOutside(reference, path, function)
        || references.stream().anyMatch(Narrowings::isInNamedCondition)) {
      return null;
    }
    Seen seen =
        references.isEmpty()
            ? null
            : flows.get(new Subject(function, path, declared)).at(reference);
    return seen != null && seen.type() != Type.Primitive.NEVER ? seen : null;
  }

  private PathFlow follow(Subject subject) {
    List<Node> resets = pathsOf(subject.function()).resetsOf(subject.path());
    PathFlow flow = new PathFlow(view, tests, subject.declared(), referencesTo(subject), resets);
    underWay.put(subject, flow);
    flow.run(subject.function());
    underWay.remove(subject);
    return flow;
  }

  private List<Node> referencesTo(Subject subject) {
    return pathsOf(subject.function()).referencesTo(subject.path());
  }

  private Paths pathsOf(Node function) {
    return paths.computeIfAbsent(function, Paths::new);
  }

  /** tsc sees through {@code const isText = typeof x === "string"}. */
  private static boolean isInNamedCondition(Node reference) {
    Node at = reference;
    while (at.parent().is(Kind.UNARY)
        || at.parent().is(Kind.BINARY)
        || at.parent().is(Kind.PARENTHESIZED)) {
      at = at.parent();
    }
    return !at.equals(reference)
        && at.parent().is(Kind.DECLARATOR)
        && at.parent().parent().text().equals("const")
        && SyntaxQuestions.isTested(reference);
  }

  /** Only a name that keeps its value stays narrowed inside a closure. */
  private boolean isNarrowedOutside(Node reference, String path, Node innermost) {
    Symbol symbol = facts.symbolOf(reference);
    for (Node function = innermost; !function.is(Kind.PROGRAM); ) {
      boolean reaches =
          SyntaxQuestions.isImmediatelyCalled(function)
              || (symbol != null
                  && symbol.form() != Symbol.Form.VAR
                  && !symbol.isWrittenInClosure()
                  && !function.equals(symbol.owner())
                  && !function.is(Kind.FUNCTION_DECLARATION));
      if (!reaches) {
        return false;
      }
      function = function.enclosingFunction();
      if (pathsOf(function).referencesTo(path).stream().anyMatch(Narrowings::mayNarrow)) {
        return true;
      }
    }
    return false;
  }

  private static boolean mayNarrow(Node reference) {
    return Targets.isAssigned(reference)
        || (reference.role() == Role.TARGET && reference.parent().find(Role.VALUE) != null)
        || reference.role() == Role.ARGUMENT
        || SyntaxQuestions.isTested(
            reference.role() == Role.OBJECT ? reference.parent() : reference)
        || SyntaxQuestions.isTested(reference);
  }
}
