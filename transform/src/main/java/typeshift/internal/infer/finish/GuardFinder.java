package typeshift.internal.infer.finish;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import typeshift.internal.infer.constraints.Check;
import typeshift.internal.infer.engine.Atom;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Sort;
import typeshift.internal.ir.Body;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;
import typeshift.internal.ir.Test;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** The result {@code value is T} of a function that is true for just the values of some kinds. */
record GuardFinder(Typer typer, Body body) {
  /** Null where false would not rule the kinds out. */
  @Nullable Type find() {
    List<Check> checks = typer.flow.predicates.alternativesOf(body);
    int sorts = checks.stream().mapToInt(Check::sorts).reduce(0, (a, b) -> a | b);
    if (!checks.stream().allMatch(Check::exact) || Sort.within(Sort.PRESENT, sorts) || sorts == 0) {
      return null;
    }
    Cell parameter = typer.flow.frames.cell(body.parameters().get(0));
    Type taken = typer.ofPlace(parameter);
    boolean takesAll =
        taken == Type.Primitive.UNKNOWN
            || taken == Type.Primitive.ANY
            || parameter.holds(typer.flow.net.primitive(Type.Primitive.UNKNOWN));
    if (parameter.name.isEmpty()) {
      return null;
    }
    List<Type> passing = new ArrayList<>();
    for (Check check : checks) {
      Type type =
          check.kind() == null && takesAll
              ? allOf(check.sorts())
              : among(parameter, check, takesAll);
      if (type == null) {
        return null;
      }
      passing.add(type);
    }
    return new Type.Guard(parameter.name, Types.union(passing), false);
  }

  /** {@code asserts value}, for a function that does nothing but throw if that is falsy. */
  @Nullable Type assertion() {
    if (!body.node().is(Kind.FUNCTION_DECLARATION)
        || body.node().has(Flag.ASYNC)
        || body.node().has(Flag.GENERATOR)
        || body.parameters().isEmpty()
        || body.node().child(Role.BODY).children().size() > 2
        || body.returns().stream().anyMatch(it -> it.operand(0).mark() != Op.Mark.IMPLICIT)) {
      return null;
    }
    Op value = body.parameters().get(0);
    List<Op> tests =
        body.ops().stream().filter(it -> it.is(Code.NARROW) && it.origin() == value).toList();
    boolean throwsIfFalsy =
        tests.size() == 2
            && body.blocks().get(0).successors().contains(tests.get(0).block())
            && tests.stream()
                .allMatch(
                    it ->
                        it.test().form() == Test.Form.TRUTHY
                            && it.test().holds() != it.block().isDoomed());
    boolean isOnlyTested =
        body.ops().stream()
            .allMatch(
                it ->
                    it.block().isDoomed()
                        || !(it.is(Code.CALL) || it.is(Code.WRITE) || it.is(Code.READ)));
    String name = typer.flow.frames.cell(value).name;
    return throwsIfFalsy && isOnlyTested && !name.isEmpty()
        ? new Type.Guard(name, null, true)
        : null;
  }

  private @Nullable Type among(Cell parameter, Check check, boolean takesAll) {
    Atom kind = check.kind();
    List<Atom> passing =
        kind != null
            ? List.of(kind)
            : parameter.atoms().stream().filter(it -> it.is(check.sorts())).toList();
    boolean isForeign = kind != null && !parameter.holds(kind) && !parameter.isOpen() && !takesAll;
    return passing.isEmpty() || isForeign ? null : typer.of(passing, parameter, false);
  }

  /** The type of just the values of these sorts; null if there is none. */
  private static @Nullable Type allOf(int sorts) {
    List<Type> types = new ArrayList<>(Sort.primitives(sorts));
    int objects = sorts & (Sort.OBJECT | Sort.FUNCTION);
    if (objects == Sort.ARRAY) {
      types.add(Types.array(Type.Primitive.UNKNOWN));
    } else if (objects == Sort.FUNCTION) {
      types.add(Types.function(Signature.ANY_FUNCTION));
    } else if (Sort.within(Sort.OBJECT, objects)) {
      types.add(Type.Primitive.OBJECT);
    } else if (objects != 0) {
      return null;
    }
    return Types.union(types);
  }
}
