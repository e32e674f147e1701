package typeshift.internal.ir;

import org.jspecify.annotations.Nullable;
import typeshift.internal.syntax.Kind;

/** {@code require("x")}. */
final class Require implements Idiom {
  @Override
  public @Nullable Op lower(Call call, Lowerer lowerer) {
    boolean matches =
        call.callee().is(Kind.IDENTIFIER)
            && call.callee().text().equals("require")
            && call.arguments().size() == 1
            && call.arguments().get(0).is(Kind.STRING);
    return matches ? lowerer.graph.emit(Code.IMPORT, call.arguments().get(0)) : null;
  }
}
