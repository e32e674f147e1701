package typeshift.internal.infer.finish;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.infer.constraints.Shifts;
import typeshift.internal.infer.engine.Callable;
import typeshift.internal.infer.engine.Sort;
import typeshift.internal.infer.heuristics.ForwardSlice;
import typeshift.internal.ir.Body;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Parameter;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** The overloads of a function that shifts its arguments, or that both gets and sets. */
record OverloadFinder(Typer typer, Callable callable, Signature own) {
  /** None where the function's own signature serves its callers. */
  List<Signature> find() {
    Body body = Objects.requireNonNull(callable.body);
    Node function = body.function();
    List<Signature> written =
        function == null ? List.of() : typer.flow.library.writtenOverloads(function);
    if (!written.isEmpty() || function == null) {
      return written;
    }
    for (Op parameter : body.parameters()) {
      Op moved = shiftedTo(parameter);
      if (moved != null) {
        return shifted(moved, parameter);
      }
    }
    return body.usesArguments() && body.parameters().size() == 1 ? accessor(body) : List.of();
  }

  static boolean isShiftedTo(Op parameter) {
    return shiftedTo(parameter) != null;
  }

  /** The tested value of an earlier parameter that the body moves into this one. */
  private static @Nullable Op shiftedTo(Op parameter) {
    Node target = parameter.node().child(Role.TARGET);
    Symbol symbol =
        target.is(Kind.IDENTIFIER) ? parameter.body().unit().bindings().symbolOf(target) : null;
    if (symbol == null || symbol.writes().isEmpty()) {
      return null;
    }
    for (Op op : parameter.body().ops()) {
      if (op.is(Code.STORE)
          && op.symbol() == symbol
          && (Shifts.movesTested(op) || fillsAbsence(op, parameter))) {
        return op.operand(0);
      }
    }
    return null;
  }

  private static boolean fillsAbsence(Op store, Op parameter) {
    return Shifts.movesArgument(store)
        && store.block().predecessors().stream()
            .flatMap(it -> it.ops().stream())
            .anyMatch(it -> it.is(Code.NARROW) && it.origin() == parameter);
  }

  private List<Signature> shifted(Op moved, Op destination) {
    int from = moved.origin().index();
    int to = destination.index();
    int sorts =
        typer.flow.frames.cell(moved.is(Code.NARROW) ? moved : destination).sorts() & Sort.PRESENT;
    List<Parameter> all = own.parameters();
    Parameter skipped = all.get(from);
    Type others =
        Types.filter(skipped.type(), it -> !Sort.within(typer.flow.knowns.sortOf(it), sorts));
    boolean isShiftedTwice =
        IntStream.range(to + 1, destination.body().parameters().size())
            .anyMatch(i -> isShiftedTo(destination.body().parameters().get(i)));
    if (others == Type.Primitive.NEVER
        || others.equals(skipped.type())
        || isShiftedTwice
        || countShifts(destination) > 1) {
      return List.of();
    }
    Parameter last = all.get(to);
    boolean optional =
        typer.flow.frames.cell(destination).atoms().stream().anyMatch(it -> it.is(Sort.UNDEFINED))
            && moved.is(Code.NARROW)
            && probesOf(destination) > (isTestedFirst(moved, destination) ? 1 : 0);
    List<Parameter> brief = new ArrayList<>(all.subList(0, from));
    brief.add(new Parameter(last.name(), last.type(), optional && skipped.optional(), false));
    brief.addAll(all.subList(to + 1, all.size()));
    List<Parameter> full = new ArrayList<>(all);
    boolean mayBeAbsent = Sort.meet(typer.flow.frames.cell(moved.origin()).sorts(), Sort.UNDEFINED);
    full.set(
        from,
        new Parameter(
            skipped.name(),
            mayBeAbsent ? Types.union(others, Type.Primitive.UNDEFINED) : others,
            false,
            false));
    full.set(to, new Parameter(last.name(), last.type(), optional, false));
    return List.of(
        with(required(brief, from), own.result()), with(required(full, to), own.result()));
  }

  private static long countShifts(Op destination) {
    Symbol symbol =
        destination.body().unit().bindings().symbolOf(destination.node().child(Role.TARGET));
    return destination.body().ops().stream()
        .filter(
            op ->
                op.is(Code.STORE)
                    && op.symbol() == symbol
                    && op.operand(0).origin().is(Code.PARAMETER)
                    && op.operand(0).origin() != destination)
        .count();
  }

  /** No optional parameter may come before a required one. */
  private static List<Parameter> required(List<Parameter> parameters, int position) {
    for (int i = 0; i < position && !parameters.get(position).optional(); i++) {
      Parameter it = parameters.get(i);
      parameters.set(
          i,
          it.optional()
              ? Parameter.of(it.name(), Types.union(it.type(), Type.Primitive.UNDEFINED))
              : it);
    }
    return parameters;
  }

  private int probesOf(Op parameter) {
    return ForwardSlice.of(typer.flow.frames.cell(parameter), 1).probes(typer.flow).size();
  }

  /** Whether it is the absence of the parameter that makes the body move the value into it. */
  private static boolean isTestedFirst(Op moved, Op parameter) {
    return moved.users().stream().anyMatch(it -> it.is(Code.STORE) && fillsAbsence(it, parameter));
  }

  /** {@code arguments.length ? (x = value, self) : x}, or the same with an early return. */
  private List<Signature> accessor(Body body) {
    List<Node> returned =
        body.ops().stream()
            .filter(op -> op.is(Code.RETURN))
            .map(op -> op.node().find(Role.VALUE))
            .filter(Objects::nonNull)
            .toList();
    if (returned.size() == 1 && returned.get(0).is(Kind.CONDITIONAL)) {
      Node choice = returned.get(0);
      return accessor(choice.child(Role.TEST), choice.child(Role.THEN), choice.child(Role.ELSE));
    }
    if (returned.size() != 2) {
      return List.of();
    }
    Node first = returned.get(0).parent();
    Node test = (first.parent().is(Kind.BLOCK) ? first.parent() : first).parent();
    return test.is(Kind.IF)
        ? accessor(test.child(Role.TEST), returned.get(0), returned.get(1))
        : List.of();
  }

  private List<Signature> accessor(Node test, Node then, Node otherwise) {
    String text = test.source().replaceAll("\\s", "");
    boolean asksForNone = text.matches("!arguments\\.length|arguments\\.length===?0");
    if (!asksForNone && !text.matches("arguments\\.length(>0)?")) {
      return List.of();
    }
    Parameter value = own.parameters().get(0);
    return List.of(
        with(List.of(), typeOf(asksForNone ? then : otherwise)),
        with(
            List.of(Parameter.of(value.name(), value.type())),
            typeOf(asksForNone ? otherwise : then)));
  }

  private Type typeOf(Node expression) {
    Op value = typer.flow.lowered(expression).valueOf(expression);
    return value == null ? own.result() : typer.ofPlace(typer.flow.frames.cell(value));
  }

  private Signature with(List<Parameter> parameters, Type result) {
    return new Signature(own.typeParameters(), own.thisType(), parameters, result);
  }
}
