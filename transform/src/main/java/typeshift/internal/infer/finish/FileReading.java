package typeshift.internal.infer.finish;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Unit;
import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.engine.Atom;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.Sort;
import typeshift.internal.ir.Body;
import typeshift.internal.ir.Lowered;
import typeshift.internal.ir.Op;
import typeshift.internal.solution.Cause;
import typeshift.internal.solution.Certainty;
import typeshift.internal.solution.FileSolution;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Parameter;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** Reads the types of one file's variables and expressions. */
final class FileReading {
  /** What all the expressions of one cell share, before its scope is applied to each. */
  private record Shared(
      Type type, @Nullable Type expected, List<Node> functions, boolean isGuessed) {}

  private final Typer typer;
  private final Flow flow;
  private final Unit unit;
  private final Lowered lowered;
  private final Map<Node, FileSolution.OfFunction> functions;
  private final Map<Cell, Shared> byCell = new HashMap<>();
  private final Map<Cell, List<Cause>> causes = new HashMap<>();

  FileReading(Typer typer, Unit unit, Map<Node, FileSolution.OfFunction> functions) {
    this.typer = typer;
    this.flow = typer.flow;
    this.unit = unit;
    this.lowered = flow.lowered(unit.root());
    this.functions = functions;
  }

  FileSolution read(boolean explains) {
    Map<Symbol, Type> variables = new HashMap<>();
    for (Symbol symbol : unit.bindings().symbols()) {
      variables.put(
          symbol, typer.orElse(symbol.declaration(), () -> typeOf(symbol), Type.Primitive.ANY));
    }
    List<Node> nodes = unit.syntax().nodes();
    List<FileSolution.@Nullable OfExpression> expressions =
        new ArrayList<>(Collections.nCopies(nodes.size(), null));
    for (Node node : nodes) {
      Cell cell = cellAt(node);
      if (cell != null) {
        typer.attempt(node, () -> expressions.set(node.id(), typesAt(node, cell)));
      }
    }
    Type exports =
        typer.orElse(
            unit.root(),
            () -> typer.finished(typer.ofPlace(flow.modules.exportsOf(unit)), unit.root()),
            Type.Primitive.ANY);
    List<List<Cause>> why =
        explains && unit.isMigrated()
            ? nodes.stream()
                .map(node -> typer.orElse(node, () -> causesOf(node), List.<Cause>of()))
                .toList()
            : List.of();
    return new FileSolution(
        Collections.unmodifiableList(expressions),
        functions,
        Collections.unmodifiableMap(variables),
        exports,
        why);
  }

  private @Nullable Cell cellAt(Node node) {
    Op op = lowered.valueOf(node);
    if (op == null && node.is(Kind.PARENTHESIZED)) {
      return cellAt(node.child(Role.VALUE));
    }
    return flow.hooks.probes.getOrDefault(
        node, op == null || op.body().hasFailed() ? null : flow.frames.cell(op));
  }

  private FileSolution.OfExpression typesAt(Node node, Cell cell) {
    Shared shared =
        byCell.computeIfAbsent(
            cell,
            it -> new Shared(typer.ofValue(it), expectedOf(it), functionsIn(it), isGuessed(it)));
    Type expected = shared.expected();
    boolean isAssumed =
        cell.isAssumed
            && (cell.at == node.unparenthesized()
                || (cell.at.is(Kind.CATCH) && node.parent() == cell.at));
    return new FileSolution.OfExpression(
        typer.finished(shared.type(), node),
        expected == null ? null : typer.finished(expected, node),
        shared.functions(),
        isAssumed,
        shared.isGuessed());
  }

  private static boolean isGuessed(Cell cell) {
    return cell.weakestBasis().certainty.isWeakerThan(Certainty.FLOWED);
  }

  private static List<Node> functionsIn(Cell cell) {
    return !Sort.meet(cell.sorts(), Sort.FUNCTION)
        ? List.of()
        : cell.objects(Obj.Form.FUNCTION).stream()
            .filter(it -> it.callable != null && it.callable.body != null)
            .map(it -> it.at)
            .distinct()
            .toList();
  }

  private @Nullable Type expectedOf(Cell cell) {
    Type written = flow.acceptor.expectedOf(cell);
    if (written != null) {
      return typer.resolved(written);
    }
    Cell place = placeOf(cell, 2);
    return place == null ? null : typer.ofPlace(place);
  }

  private static @Nullable Cell placeOf(Cell value, int steps) {
    for (Cell.Edge edge : value.edges()) {
      Cell next = edge.to();
      Cell place =
          next.holder != Cell.Holder.VALUE ? next : steps > 1 ? placeOf(next, steps - 1) : null;
      if (place != null && edge.mask() == Sort.ALL) {
        return place;
      }
    }
    return null;
  }

  private Type typeOf(Symbol symbol) {
    Node parameter = symbol.declaration().parent();
    FileSolution.OfFunction function =
        parameter.is(Kind.PARAMETER) ? functions.get(parameter.parent().parent()) : null;
    Op op = function == null ? null : lowered.valueOf(parameter);
    if (function == null || op == null) {
      return ofVariable(symbol);
    }
    Parameter own = function.signature().parameters().get(op.index());
    return own.optional() && parameter.find(Role.VALUE) == null
        ? Types.union(own.type(), Type.Primitive.UNDEFINED)
        : own.type();
  }

  private Type ofVariable(Symbol symbol) {
    Node declaration = symbol.declaration();
    Cell cell = flow.frames.variable(symbol);
    Set<Atom> atoms = new LinkedHashSet<>(cell.atoms());
    List<Cell> reads =
        symbol.references().stream().map(this::cellAt).filter(Objects::nonNull).distinct().toList();
    if (!cell.isVacant()) {
      atoms.removeIf(DeclaredValues::isSoftAbsence);
    }
    for (Cell read : reads) {
      List<Atom> absences = read.atoms().stream().filter(DeclaredValues::isSoftAbsence).toList();
      if (!absences.isEmpty() && typer.places.keepsAbsence(read, absences.get(0))) {
        atoms.addAll(absences);
      }
    }
    if (!symbol.isReassigned() && !reads.isEmpty() && !cell.isVacant()) {
      Cell value = Objects.requireNonNullElse(cellAt(declaration), cell);
      atoms.removeIf(
          atom ->
              atom.is(Sort.NULLISH)
                  && !DeclaredValues.isSoftAbsence(atom)
                  && !typer.places.keepsAbsence(value, atom));
      typer.places.dropUnusable(atoms, value);
    }
    if (defaultsToItself(symbol)) {
      atoms.removeIf(atom -> atom.is(Sort.NULLISH));
    }
    Cell called =
        reads.stream().filter(it -> Sort.meet(it.sorts(), Sort.FUNCTION)).findFirst().orElse(cell);
    return atoms.stream().allMatch(DeclaredValues::isSoftAbsence)
        ? Type.Primitive.ANY
        : typer.finished(typer.of(atoms, symbol.isCaptured() ? cell : called, false), declaration);
  }

  /** Whether it starts as {@code var a = a || b}, the one read that may find nothing there. */
  private static boolean defaultsToItself(Symbol symbol) {
    Node value = symbol.declaration().parent().find(Role.VALUE);
    return value != null
        && symbol.writes().isEmpty()
        && value.is(Kind.BINARY)
        && value.text().equals("||")
        && value.child(Role.LEFT).text().equals(symbol.name());
  }

  private List<Cause> causesOf(Node node) {
    Symbol symbol = node.is(Kind.IDENTIFIER) ? flow.program.symbolOf(node) : null;
    Body body = node.kind().isFunction() ? lowered.bodyOf(node) : null;
    Cell cell = body != null ? flow.frames.base(body).callable.result : cellAt(node);
    if (symbol != null
        && symbol.declarations().contains(node)
        && !node.parent().is(Kind.PARAMETER)) {
      cell = flow.frames.variable(symbol);
    }
    return cell == null ? List.of() : causes.computeIfAbsent(cell, new Causes(typer)::of);
  }
}
