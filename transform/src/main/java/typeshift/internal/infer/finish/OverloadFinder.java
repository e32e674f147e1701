package typeshift.internal.infer.finish;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import typeshift.internal.infer.engine.Callable;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Sort;
import typeshift.internal.ir.Block;
import typeshift.internal.ir.Body;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;
import typeshift.internal.syntax.Flag;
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
    List<Signature> shifted =
        new ShiftedForms(typer, body, own.parameters())
            .find().stream().map(it -> with(it, own.result())).toList();
    if (!shifted.isEmpty()) {
      return typer.isForCallers() || shifted.stream().allMatch(this::isImplemented)
          ? shifted
          : List.of();
    }
    List<Signature> both =
        body.usesArguments() && body.parameters().size() == 1 ? accessor(body) : List.of();
    return both.isEmpty() && typer.isForCallers() ? byPresence(body) : both;
  }

  /** Whether tsc takes the function's own header as the implementation of the overload. */
  private boolean isImplemented(Signature overload) {
    for (int i = 0; i < own.parameters().size(); i++) {
      Parameter taken = own.parameters().get(i);
      boolean fits =
          i < overload.parameters().size()
              ? Sort.meet(
                  typer.flow.knowns.admitted(taken.type()),
                  typer.flow.knowns.sortOf(overload.parameters().get(i).type()) & Sort.PRESENT)
              : taken.optional() || taken.rest();
      if (!fits) {
        return false;
      }
    }
    return true;
  }

  /**
   * A function that gives one thing without its last argument and another with it, as a promise
   * where there is no callback.
   */
  private List<Signature> byPresence(Body body) {
    int last = own.parameters().size() - 1;
    if (last < 0
        || last != body.parameters().size() - 1
        || !own.parameters().get(last).optional()
        || body.node().has(Flag.ASYNC)
        || body.node().has(Flag.GENERATOR)
        || typer.flow.library.writtenResult(body.node()) instanceof Type.Guard) {
      return List.of();
    }
    List<Cell> without = new ArrayList<>();
    List<Cell> with = new ArrayList<>();
    for (Op op : body.ops()) {
      if (op.is(Code.RETURN)) {
        int sorts = sortsAt(op, body.parameters().get(last));
        Cell value = typer.flow.frames.cell(op.operand(0));
        if (Sort.meet(sorts, Sort.UNDEFINED)) {
          without.add(value);
        }
        if (sorts != Sort.UNDEFINED) {
          with.add(value);
        }
      }
    }
    if (without.isEmpty() || with.isEmpty() || !Collections.disjoint(without, with)) {
      return List.of();
    }
    Type first = typer.ofPlaces(without);
    Type second = typer.ofPlaces(with);
    Parameter given = own.parameters().get(last);
    List<Parameter> brief = own.parameters().subList(0, last);
    if (Sort.meet(typer.flow.knowns.sortOf(first), typer.flow.knowns.sortOf(second))
        || brief.stream().anyMatch(Parameter::optional)) {
      return List.of();
    }
    Type present = Types.filter(given.type(), it -> it != Type.Primitive.NULL);
    // The last is for a caller that passes on what it may not have.
    return List.of(
        with(brief, first),
        with(
            Stream.concat(brief.stream(), Stream.of(Parameter.of(given.name(), present))).toList(),
            second),
        own);
  }

  /**
   * Undefined where the tests on the way to the operation leave the parameter absent, the present
   * sorts where they leave it present, and else all.
   */
  private int sortsAt(Op exit, Op parameter) {
    for (Block at = exit.block(); ; at = at.predecessors().get(0)) {
      for (Op op : at.ops()) {
        Boolean ifAbsent = Arity.holds(op, parameter.index());
        Node branch = op.node().parent();
        if (ifAbsent != null
            && at != exit.block()
            && branch.is(Kind.IF)
            && !ifAbsent.equals(Arity.holds(op, parameter.index() + 1))) {
          return ifAbsent == branch.child(Role.THEN).contains(exit.node())
              ? Sort.UNDEFINED
              : Sort.PRESENT;
        }
        if (op.is(Code.NARROW) && op.origin() == parameter) {
          int sorts = typer.flow.frames.cell(op).sorts();
          if (sorts != 0
              && (Sort.within(sorts, Sort.NULLISH) || !Sort.meet(sorts, Sort.UNDEFINED))) {
            return Sort.meet(sorts, Sort.UNDEFINED) ? Sort.UNDEFINED : Sort.PRESENT;
          }
        }
      }
      if (at.predecessors().size() != 1 || at.predecessors().get(0).id() >= at.id()) {
        return Sort.ALL;
      }
    }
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
