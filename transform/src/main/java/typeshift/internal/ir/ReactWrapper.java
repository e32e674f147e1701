package typeshift.internal.ir;

import org.jspecify.annotations.Nullable;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;

/** React's {@code memo} and {@code forwardRef}, which hand the props on to their component. */
final class ReactWrapper implements Idiom {
  @Override
  public @Nullable Op lower(Call call, Lowerer lowerer) {
    Node callee = call.callee();
    String name = callee.text();
    boolean isWrapper =
        (name.equals("memo") || name.equals("forwardRef"))
            && call.arguments().size() == 1
            && (callee.is(Kind.IDENTIFIER) || callee.source().startsWith("React."))
            && callee.file().text().contains("react");
    return isWrapper && !call.arguments().get(0).is(Kind.SPREAD)
        ? lowerer.value(call.arguments().get(0))
        : null;
  }
}
