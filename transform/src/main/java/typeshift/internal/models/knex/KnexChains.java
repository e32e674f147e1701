package typeshift.internal.models.knex;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.ir.Names;
import typeshift.internal.library.CallSyntax;
import typeshift.internal.library.ProjectNames;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** Finds the chains of calls that build a query, and what each would give if it were awaited. */
final class KnexChains {
  /** What a query resolves to. */
  enum Outcome {
    ROWS,
    FIRST_ROW,
    COUNT,
    /** It depends on the driver, or on SQL in a string. */
    UNTOLD
  }

  /**
   * A query so far.
   *
   * @param selections the calls that choose its columns
   */
  record Query(String table, Outcome outcome, List<Node> selections) {}

  private static final Pattern STARTING =
      Pattern.compile("select|from|table|into|insert|update|first|where|distinct|count|with");
  private static final Pattern ENDING =
      Pattern.compile(
          "then|catch|finally|stream|pipe|asCallback|toString|toSQL|toQuery|columnInfo");

  private final ProjectNames names;
  private final Map<Node, Optional<Query>> queries = new HashMap<>();

  KnexChains(ProjectNames names) {
    this.names = names;
  }

  /**
   * Whether the parameter is where Knex puts itself or a transaction, by the names in its manual.
   */
  static boolean takesConnection(Node parameter) {
    return parameter.is(Kind.PARAMETER) && Names.ofParameter(parameter).matches("knex|trx");
  }

  private boolean isConnection(Node expression) {
    Symbol symbol = expression.is(Kind.IDENTIFIER) ? names.program().symbolOf(expression) : null;
    if (symbol != null && takesConnection(symbol.declaration().parent())) {
      return true;
    }
    Node made = names.firstValue(expression);
    Node maker = made.is(Kind.CALL) ? made.child(Role.CALLEE) : made;
    String source =
        maker.is(Kind.CALL) ? CallSyntax.string(maker.find(Role.ARGUMENT)) : names.sourceOf(maker);
    return maker != made && source.equals("knex");
  }

  /** Null if the expression is no query. */
  @Nullable Query at(Node expression) {
    Node node = expression.unparenthesized();
    // A variable that is made from itself is no query.
    if (queries.putIfAbsent(node, Optional.empty()) == null) {
      queries.put(node, Optional.ofNullable(read(node)));
    }
    return queries.getOrDefault(node, Optional.empty()).orElse(null);
  }

  private @Nullable Query read(Node node) {
    if (node.is(Kind.IDENTIFIER)) {
      return inVariable(node);
    } else if (!node.is(Kind.CALL) || node.find(Role.TYPE_ARGUMENTS) != null) {
      return null;
    }
    Node callee = node.child(Role.CALLEE);
    if (isConnection(callee)) {
      return new Query(tableIn(node), Outcome.ROWS, List.of());
    }
    Node receiver =
        callee.is(Kind.MEMBER) || callee.is(Kind.INDEX) ? callee.child(Role.OBJECT) : null;
    String method = CallSyntax.method(node);
    if (receiver == null || ENDING.matcher(method).matches()) {
      return null;
    }
    boolean starts = STARTING.matcher(method).matches() && isConnection(receiver);
    Query before = starts ? new Query("", Outcome.ROWS, List.of()) : at(receiver);
    return before == null ? null : after(before, method, node);
  }

  /** A builder changes in place, so the statements that only call it count too. */
  private @Nullable Query inVariable(Node name) {
    Symbol symbol = names.program().symbolOf(name);
    Node holder = symbol == null ? name : symbol.declaration().parent();
    Node value = holder.is(Kind.DECLARATOR) ? holder.find(Role.VALUE) : null;
    Query query = value == null ? null : at(value);
    for (Node use : symbol == null || query == null ? List.<Node>of() : symbol.references()) {
      Node call = use;
      while (query != null
          && use.start() < name.start()
          && call.role() == Role.OBJECT
          && call.parent().role() == Role.CALLEE) {
        call = call.parent().parent();
        query = after(query, CallSyntax.method(call), call);
      }
    }
    return query;
  }

  /** Whether a call of the method changes the rows' columns, or gives something else than rows. */
  static boolean changesResult(String method) {
    return method.matches(
        "select|columns?|distinct|update|del(ete)?|insert|pluck|count\\w*|sum|avg|min|max");
  }

  private Query after(Query query, String method, Node call) {
    List<Node> selected = Stream.concat(query.selections().stream(), Stream.of(call)).toList();
    return switch (method) {
      case "from", "table", "into" -> new Query(tableIn(call), query.outcome(), query.selections());
      case "select", "column", "columns", "distinct" ->
          new Query(query.table(), query.outcome(), selected);
      case "first" ->
          new Query(
              query.table(),
              query.outcome() == Outcome.ROWS ? Outcome.FIRST_ROW : Outcome.UNTOLD,
              selected);
      case "update", "del", "delete", "increment", "decrement" ->
          new Query(
              query.table(),
              call.children(Role.ARGUMENT).size() < 2 && query.selections().isEmpty()
                  ? Outcome.COUNT
                  : Outcome.UNTOLD,
              List.of());
      case "returning" -> new Query(query.table(), Outcome.ROWS, List.of(call));
      case "insert",
          "upsert",
          "pluck",
          "count",
          "countDistinct",
          "sum",
          "avg",
          "min",
          "max",
          "truncate" ->
          new Query(query.table(), Outcome.UNTOLD, List.of());
      default -> query;
    };
  }

  private String tableIn(Node call) {
    Node name = call.find(Role.ARGUMENT);
    return name == null
        ? ""
        : CallSyntax.string(names.firstValue(name)).replaceFirst("(?i)\\s+as\\s.*", "");
  }
}
