package typeshift.internal.ir;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code new Array(length)} is an empty array that will be filled. */
final class ArrayConstructor implements Idiom {
  @Override
  public @Nullable Op lower(Call call, Lowerer lowerer) {
    if (!call.is("Array", 0)) {
      return null;
    }
    List<Op> values = new ExpressionLowering(lowerer).values(call.arguments());
    if (values.size() == 1) {
      lowerer.graph.emit(Code.OPERATE, call.node(), values).named("-");
    }
    return lowerer.graph.emit(Code.NEW_ARRAY, call.node(), values.size() == 1 ? List.of() : values);
  }
}
