package typeshift.internal.models.knex;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.PropertySlot;
import typeshift.internal.library.CallSyntax;
import typeshift.internal.library.Nouns;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Property;
import typeshift.internal.types.Type;

/**
 * Makes the objects that stand for rows: one for each table, and one for each choice of columns.
 */
final class KnexRows {
  private record Selection(String table, List<String> columns) {}

  private static final List<String> ALL = List.of("*");

  private final Flow flow;
  private final KnexTables tables;
  private final Map<Selection, Cell> rows = new HashMap<>();

  KnexRows(Flow flow) {
    this.flow = flow;
    this.tables = new KnexTables(flow.library.names());
  }

  /** What the code reads beyond the known columns, as of a joined table, is added by its uses. */
  Type of(KnexChains.Query query, Node at) {
    List<String> columns = new ArrayList<>();
    query
        .selections()
        .forEach(call -> call.children(Role.ARGUMENT).forEach(it -> collect(it, columns, 0)));
    columns.replaceAll(it -> it.replaceFirst("^" + Pattern.quote(query.table() + "."), ""));
    Selection selection = new Selection(query.table(), columns.isEmpty() ? ALL : columns);
    return flow.knowns.variableFor(
        rows.computeIfAbsent(selection, unused -> newRow(selection, at)));
  }

  Map<String, Property> columnsOf(KnexChains.Query query) {
    return tables.columnsOf(query.table());
  }

  private void collect(Node argument, List<String> columns, int depth) {
    Node value =
        flow.library
            .names()
            .firstValue(argument.is(Kind.SPREAD) ? argument.child(Role.VALUE) : argument);
    if (value.is(Kind.ARRAY) && depth < 3) {
      value.children().forEach(it -> collect(it, columns, depth + 1));
    } else {
      columns.add(CallSyntax.string(value));
    }
  }

  private Cell newRow(Selection selection, Node at) {
    Obj row = flow.net.object(Obj.Form.PLAIN, at);
    row.guessDepth = 1;
    String kind = selection.columns().equals(ALL) ? " row" : " selection";
    flow.written.name(row, Nouns.capitalized(Nouns.singular(selection.table()) + kind));
    for (String column : selection.columns()) {
      String[] aliased = column.split("(?i)\\s+as\\s+", -1);
      int dot = aliased[0].lastIndexOf('.');
      String name = aliased[0].substring(dot + 1);
      Map<String, Property> known =
          tables.columnsOf(dot < 0 ? selection.table() : aliased[0].substring(0, dot));
      Property found = known.get(name);
      if (name.equals("*")) {
        known.values().forEach(it -> put(row, it.name(), it.type()));
      } else if (!name.isEmpty()) {
        put(
            row,
            aliased.length > 1 ? aliased[1] : name,
            found == null ? Type.Primitive.ANY : found.type());
      }
    }
    return flow.net.cellOf(at, row);
  }

  private void put(Obj row, String name, Type type) {
    PropertySlot slot = flow.heap.slot(row, name, row.at);
    slot.optional = false;
    if (type != Type.Primitive.ANY) {
      flow.emitter.emitWritten(type, slot.stored);
    }
    flow.heap.demand(slot);
  }
}
