package typeshift.internal.infer.finish;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import typeshift.internal.infer.constraints.Arguments;
import typeshift.internal.infer.engine.Callable;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.PropertySlot;
import typeshift.internal.ir.Body;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;
import typeshift.internal.types.Members;
import typeshift.internal.types.Parameter;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;

/**
 * The types of functions that only hand their arguments on, told by the function that gets them.
 */
record RelayTypes(Typer typer) {
  /** The type of {@code f.bind(self, first)}; null unless it binds one known function. */
  @Nullable Type ofBound(Obj function) {
    Op bind = function.maker;
    return bind != null && isBind(bind)
        ? relayed(typer.flow.frames.cell(bind.operand(1)), List.of(), bind.arguments().size() - 1)
        : null;
  }

  /** The type of a method that a loop makes from its namesake; null if it is no such thing. */
  @Nullable Type ofGenerated(PropertySlot slot) {
    PropertySlot model = slot.model;
    if (model == null || slot.writes.size() != 1) {
      return null;
    }
    Op value = slot.writes.get(0).operand(1).origin();
    if (isBind(value) && isPicked(value.operand(1))) {
      return relayed(model.stored, List.of(), Math.max(0, value.arguments().size() - 1));
    }
    Op call = value.is(Code.FUNCTION) ? returnedCall(value.function()) : null;
    if (call == null) {
      return null;
    }
    boolean passesAll =
        call.arguments().stream()
            .anyMatch(it -> (it.is(Code.SPREAD) ? it.operand(0) : it).origin().is(Code.ARGUMENTS));
    List<Parameter> own =
        typer.signatures.of(typer.flow.frames.base(value.function()).callable).parameters();
    return relayed(
        model.stored, own.subList(0, passesAll ? 0 : Arguments.declaredCount(value.function())), 0);
  }

  private static boolean isBind(Op op) {
    return op.is(Code.CALL) && "bind".equals(op.name());
  }

  private static boolean isPicked(Op function) {
    return function.origin().is(Code.READ) && function.origin().name() == null;
  }

  /** The call in {@code return other[key].apply(…)} or {@code return other[key](...rest)}. */
  private static @Nullable Op returnedCall(Body wrapper) {
    return wrapper.ops().stream()
        .filter(op -> op.is(Code.RETURN))
        .map(op -> op.operand(0).origin())
        .filter(op -> op.is(Code.CALL))
        .filter(
            call ->
                "apply".equals(call.name())
                    ? isPicked(call.operand(1))
                    : isPicked(call.operand(0))
                        && call.arguments().size() == 1
                        && call.arguments().get(0).is(Code.SPREAD))
        .findFirst()
        .orElse(null);
  }

  private @Nullable Type relayed(Cell target, List<Parameter> first, int dropped) {
    List<Obj> functions = target.objects(Obj.Form.FUNCTION);
    Callable callable =
        functions.stream().map(it -> it.at).distinct().count() == 1
            ? functions.get(0).callable
            : null;
    if (callable == null || callable.body == null) {
      return null;
    }
    List<Signature> calls = new ArrayList<>();
    for (Signature signature : typer.signatures.publicOf(callable)) {
      List<Parameter> parameters = new ArrayList<>();
      first.forEach(it -> parameters.add(Parameter.of(it.name(), it.type())));
      List<Parameter> all = signature.parameters();
      for (int i = 0; i < all.size(); i++) {
        if (i >= dropped || all.get(i).rest()) {
          parameters.add(all.get(i));
        }
      }
      boolean namesContext =
          signature.result() instanceof Type.This || signature.result() instanceof Type.Guard;
      Type result = namesContext ? typer.ofPlace(callable.result) : signature.result();
      calls.add(new Signature(signature.typeParameters(), null, parameters, result));
    }
    return new Type.Structure(new Members(List.of(), calls, List.of(), List.of()));
  }
}
