package typeshift.internal.infer.finish;

import java.util.List;
import org.jspecify.annotations.Nullable;
import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.constraints.Frame;
import typeshift.internal.infer.constraints.RowKeys;
import typeshift.internal.infer.engine.Atom;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.Sort;
import typeshift.internal.infer.engine.Use;
import typeshift.internal.infer.heuristics.ForwardSlice;
import typeshift.internal.ir.Op;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/**
 * A function that reads one given key from each row takes rows of any type, and not dictionaries.
 *
 * <pre>
 * pluck&lt;T, K extends keyof T>(rows: T[], key: K): T[K][]
 * sumBy&lt;T extends Record&lt;K, number>, K extends string>(rows: T[], key: K): number
 * </pre>
 *
 * @param row the dictionary that was guessed for the rows
 * @param values what is read from them
 */
record KeyedRows(Cell key, Obj row, Cell values, Type.Variable rowType, Type.Variable keyType) {
  static final Type INDEX_KEY = Types.union(Type.Primitive.STRING, Type.Primitive.NUMBER);

  static @Nullable KeyedRows of(Frame function, Flow flow) {
    Op parameter = RowKeys.in(function.body);
    Cell key = parameter == null ? null : flow.frames.cell(parameter);
    if (parameter == null
        || key == null
        || key.sorts() != Sort.STRING
        || flow.written.of(parameter.node()) != null) {
      return null;
    }
    for (Op other : function.body.parameters()) {
      Obj list = soleGuess(flow.frames.cell(other), Obj.Form.ARRAY);
      Obj row =
          list == null || list.entries == null
              ? null
              : soleGuess(list.entries.seen, Obj.Form.PLAIN);
      if (row != null
          && row.entries != null
          && row.group.names().isEmpty()
          && row.group.stream().allMatch(it -> isOnlyReadBy(parameter, it))) {
        return new KeyedRows(
            key, row, row.entries.seen, new Type.Variable("T"), new Type.Variable("K"));
      }
    }
    return null;
  }

  private static boolean isOnlyReadBy(Op key, Obj row) {
    return row.isGuessed()
        && row.entries != null
        && row.entries.writes.isEmpty()
        && row.entries.reads.stream().allMatch(read -> read.key().origin() == key);
  }

  private static @Nullable Obj soleGuess(Cell cell, Obj.Form form) {
    List<Atom> atoms = cell.atoms().stream().map(Typer::representative).distinct().toList();
    return atoms.size() == 1 && atoms.get(0) instanceof Obj obj && obj.is(form) && obj.isGuessed()
        ? obj
        : null;
  }

  /** The type of what is read. */
  Type valueType() {
    return new Type.Indexed(rowType, keyType);
  }

  /** The dictionaries that the function files the rows in, by what it reads from them. */
  List<Obj> indexes() {
    return uses().stream()
        .filter(Use.AsKey.class::isInstance)
        .flatMap(use -> ((Use.AsKey) use).object().objects(Obj.Form.PLAIN).stream())
        .toList();
  }

  /** Asks of the rows what the function needs of their values. */
  void bound(Typer typer) {
    List<Use> uses = uses();
    if (uses.isEmpty() || values.isOpen()) {
      keyType.bound(new Type.KeyOf(rowType), null);
      return;
    }
    Type needed =
        uses.stream().allMatch(Use.AsKey.class::isInstance)
            ? INDEX_KEY
            : typer.ofContents(List.of(values));
    keyType.bound(Type.Primitive.STRING, null);
    rowType.bound(typer.flow.knowns.global("Record", keyType, needed), null);
  }

  private List<Use> uses() {
    return ForwardSlice.of(values, 1).clues().stream()
        .map(ForwardSlice.Clue::use)
        .filter(use -> !(use instanceof Use.Probed) && !isComparison(use))
        .toList();
  }

  private static boolean isComparison(Use use) {
    return String.valueOf(use.op().name()).matches("[<>]=?|[!=]==?");
  }
}
