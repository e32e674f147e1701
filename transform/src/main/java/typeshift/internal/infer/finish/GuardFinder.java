package typeshift.internal.infer.finish;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import typeshift.internal.infer.constraints.Check;
import typeshift.internal.infer.engine.Atom;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Sort;
import typeshift.internal.ir.Body;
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
