package typeshift.internal.record;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Unit;
import typeshift.internal.observed.Probe;
import typeshift.internal.observed.Probes;
import typeshift.internal.syntax.Comment;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.syntax.SourceFile;

/**
 * The insertions that make a file report to the recorder. None has a line break, and each does
 * nothing where there is no recorder, as in a function that is sent to a browser as text.
 */
final class Instrumented {
  /** Replaces a span. Of those at one offset, the lower rank goes first. */
  record Replacement(int start, int end, String text, int rank) {}

  private static final String WATCH = "__typeshiftWatch";
  private static final String CALL = "__typeshiftCall";
  private static final String RESULT = "__typeshiftResult";
  private static final String HAS_WATCH = "typeof " + WATCH + "==\"object\"";

  private final Unit unit;
  private final List<Replacement> replacements = new ArrayList<>();
  private final List<Probe> probes = new ArrayList<>();
  private final Set<Node> watched = new HashSet<>();
  private final Set<Node> usingThis = new HashSet<>();

  /** The number tells the recorder which file it is. */
  Instrumented(Unit unit, int number) {
    this.unit = unit;
    for (Node self : unit.syntax().nodes(Kind.THIS)) {
      if (self.role() != Role.TARGET) {
        usingThis.add(
            self.enclosing(
                it -> it.kind().isClass() || (it.kind().isFunction() && !it.is(Kind.ARROW))));
      }
    }
    for (Probe probe : Probes.in(unit)) {
      if (probe.isFunction() ? function(probe.node()) : expression(probe.node())) {
        probes.add(probe);
      }
    }
    unit.syntax().nodes(Kind.RETURN).stream()
        .filter(statement -> watched.contains(statement.enclosingFunction()))
        .forEach(this::returning);
    if (!probes.isEmpty()) {
      Node first = Objects.requireNonNull(firstStatementOf(unit.root()));
      String watch = "typeof __typeshift==\"function\"?__typeshift(" + number + "):void 0";
      insert(first.start(), ";var " + WATCH + "=" + watch + ";", -1);
      if (unit.syntax().dialect().isTypeScript()) {
        uncheck();
      }
    }
  }

  /** The probes that it has, by their numbers. */
  List<Probe> probes() {
    return probes;
  }

  /** In order. */
  List<Replacement> replacements() {
    return replacements.stream()
        .sorted(Comparator.comparingInt(Replacement::start).thenComparingInt(Replacement::rank))
        .toList();
  }

  private boolean function(Node function) {
    Node body = function.child(Role.BODY);
    if (body.is(Kind.BLOCK) && declaresFunctionTwice(body)) {
      return false;
    }
    String values =
        Probes.parametersOf(function).stream()
            .map(parameter -> valueOf(parameter.child(Role.TARGET)))
            .collect(Collectors.joining(",", "[", "]"));
    // A derived class's constructor has no `this` yet.
    boolean hasThis = usingThis.contains(function) && !function.is(Kind.CONSTRUCTOR);
    String entry =
        "var %s=%s&&%s.due(%d)&&%s.enter(%d,%s%s),%s=%s;try{"
            .formatted(
                CALL,
                HAS_WATCH,
                WATCH,
                probes.size(),
                WATCH,
                probes.size(),
                values,
                hasThis ? ",[this]" : "",
                RESULT,
                CALL);
    // No `catch`: Node would show the place of the second throw in that of the first.
    String exit = "}finally{" + CALL + "&&" + CALL + ".leave(" + RESULT + ")}";
    if (body.is(Kind.BLOCK)) {
      Node first = firstStatementOf(body);
      int start = first == null ? body.end() - 1 : first.start();
      insert(start, ";" + entry, opening(body));
      insert(body.end() - 1, ";" + RESULT + "=void 0" + exit, opening(body) + 1);
      watched.add(function);
    } else {
      insert(body.start(), "{" + entry + "return " + RESULT + "=(0,", opening(body) - 1);
      insert(body.end(), ")" + exit + "}", closing(body) + 1);
    }
    return true;
  }

  /** A pattern's object has no name, so what was taken from it stands for it. */
  private static String valueOf(Node target) {
    if (target.is(Kind.IDENTIFIER)) {
      return target.source();
    }
    List<String> taken = new ArrayList<>();
    for (Node item : target.is(Kind.OBJECT_PATTERN) ? target.children() : List.<Node>of()) {
      Node value = item.child(Role.VALUE);
      Node name = value.is(Kind.DEFAULTED) ? value.child(Role.TARGET) : value;
      if (item.is(Kind.PROPERTY)
          && item.child(Role.KEY).is(Kind.NAME)
          && !name.is(Kind.ARRAY_PATTERN)) {
        taken.add("[\"" + item.child(Role.KEY).text() + "\"]:" + valueOf(name));
      }
    }
    return "{" + String.join(",", taken) + "}";
  }

  /** In a block, which {@code try} makes of the body, a function may not share its name. */
  private boolean declaresFunctionTwice(Node body) {
    for (Node statement : body.children()) {
      Symbol symbol =
          statement.is(Kind.FUNCTION_DECLARATION)
              ? unit.bindings().symbolOf(statement.child(Role.NAME))
              : null;
      if (symbol != null
          && symbol.declarations().stream()
                  .filter(
                      it -> !it.parent().kind().isFunction() || it.parent().find(Role.BODY) != null)
                  .count()
              > 1) {
        return true;
      }
    }
    return false;
  }

  /** The comma keeps a nameless function from taking the variable's name. */
  private void returning(Node statement) {
    Node value = statement.find(Role.VALUE);
    String end = statement.source().endsWith(";") ? "" : ";";
    if (value == null) {
      insert(
          statement.start() + "return".length(),
          " " + RESULT + "=void 0" + end,
          closing(statement));
    } else {
      insert(value.start(), " " + RESULT + "=(0,", opening(value) - 1);
      insert(value.end(), ")" + end, closing(value) + 1);
    }
  }

  private boolean expression(Node node) {
    if (!isMereValue(node)) {
      return false;
    }
    Node whole = node;
    while (whole.parent().start() == node.start()
        && !whole.is(Kind.EXPRESSION_STATEMENT)
        && !whole.is(Kind.PROGRAM)) {
      whole = whole.parent();
    }
    if (whole.role() == Role.CALLEE || whole.parent().is(Kind.DECORATOR)) {
      // A call in the place of what `new` constructs would take its arguments.
      return false;
    }
    // A statement that starts with a bracket would continue a line before it that has no semicolon.
    String guard = whole.is(Kind.EXPRESSION_STATEMENT) ? "0," : "";
    insert(
        node.start(), guard + "(" + HAS_WATCH + "?" + WATCH + ":{see:v=>v}).see((", opening(node));
    insert(node.end(), ")," + probes.size() + ")", closing(node));
    return true;
  }

  /** Whether a call can stand in its place: nothing assigns to it, or takes a `this` from it. */
  private static boolean isMereValue(Node node) {
    Node outer = Probes.outermost(node);
    Node user = outer.parent();
    boolean isReference =
        outer.role() == Role.CALLEE
            || outer.role() == Role.TARGET
            || user.is(Kind.UPDATE)
            || user.is(Kind.UNARY)
            || user.is(Kind.ARRAY_PATTERN)
            || user.parent().is(Kind.OBJECT_PATTERN)
            || user.parent().is(Kind.ARRAY_PATTERN);
    boolean isInChain = node.isInOptionalChain() && outer.role() == Role.OBJECT;
    return !isReference && !isInChain && !node.kind().isClass() && !user.is(Kind.ENUM_MEMBER);
  }

  /** The first that is no directive; null if there is none. */
  private static @Nullable Node firstStatementOf(Node block) {
    return block.children().stream()
        .filter(it -> !it.is(Kind.EXPRESSION_STATEMENT) || !it.child(Role.VALUE).is(Kind.STRING))
        .findFirst()
        .orElse(null);
  }

  /**
   * ts-jest and ts-node would check the probes' types. The comment against that needs a line, so
   * the first line of the file moves to the start of the second.
   */
  private void uncheck() {
    SourceFile file = unit.syntax();
    int end = file.lines().end(1);
    if (file.text().startsWith("//") || end == 0) {
      insert(0, "// @ts-nocheck ", Integer.MIN_VALUE);
      return;
    }
    Node around = file.nodeAt(end);
    Node last = file.nodeAt(end - 1);
    boolean endsInComment =
        file.comments().stream()
            .anyMatch(
                it ->
                    it.end() == end
                        && it.style() != Comment.Style.BLOCK
                        && it.style() != Comment.Style.DOC);
    if (end == file.text().length()
        || endsInComment
        || around.is(Kind.TEMPLATE_CHUNK)
        || around.is(Kind.STRING)) {
      return;
    }
    boolean endsStatement = (around.is(Kind.PROGRAM) || around.is(Kind.BLOCK)) && last != around;
    insert(0, "// @ts-nocheck\n", Integer.MIN_VALUE);
    int next = file.text().startsWith("\r\n", end) ? end + 2 : end + 1;
    replacements.add(new Replacement(end, next, endsStatement ? ";" : " ", Integer.MAX_VALUE));
  }

  private void insert(int offset, String text, int rank) {
    replacements.add(new Replacement(offset, offset, text, rank));
  }

  /** Outer nodes open first. */
  private static int opening(Node node) {
    return 2 * node.id();
  }

  /** Inner nodes close first, and all before any other opens. */
  private static int closing(Node node) {
    return -2 * node.id() - 4;
  }
}
