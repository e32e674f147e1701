package typeshift.internal.ir;

import java.util.List;
import org.jspecify.annotations.Nullable;
import typeshift.internal.syntax.Kind;

/** {@code Object.assign(target, …sources)}, and the calls that only give back their argument. */
final class ObjectAssign implements Idiom {
  @Override
  public @Nullable Op lower(Call call, Lowerer lowerer) {
    if (!call.is("Object.assign", 1)
        && !call.is("Object.freeze", 1)
        && !call.is("Object.seal", 1)) {
      return null;
    }
    List<Op> values = new ExpressionLowering(lowerer).values(call.arguments());
    Op target = values.get(0);
    boolean isFresh = call.arguments().get(0).is(Kind.OBJECT);
    for (int i = 1; i < values.size(); i++) {
      lowerer
          .graph
          .emit(Code.COPY, call.arguments().get(i), target, values.get(i))
          .marked(isFresh ? Op.Mark.INITIAL : Op.Mark.NONE);
    }
    if (isFresh && call.is("Object.freeze", 1)) {
      target.users.stream()
          .filter(it -> it.is(Code.WRITE) && it.mark == Op.Mark.INITIAL)
          .forEach(it -> it.with(new Op.Descriptor(false, true)));
    }
    return target;
  }
}
