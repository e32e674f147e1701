package typeshift.internal.infer.effects;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;
import typeshift.internal.syntax.Node;

/** Tells what an async call that is not awaited cannot have done yet. */
final class Awaits {
  private Awaits() {}

  /** The call that all writes of a property wait in while the reader runs; null if none does. */
  static @Nullable Op stillRunning(Traces traces, Set<Source> sources, Op reader) {
    Op found = null;
    for (Source source : sources) {
      if (source.is(Source.Form.ORIGINAL)) {
        continue;
      }
      Op site = source.site();
      Call call = source.via() == null ? null : traces.graph.callAt(source.via());
      if (call == null
          || site == null
          || site.body() != call.callee()
          || !followsAwait(site)
          || !runsRightAfter(call.op(), reader)) {
        return null;
      }
      found = call.op();
    }
    return found;
  }

  private static boolean followsAwait(Op write) {
    return write.body().ops().stream()
        .anyMatch(
            op ->
                op.is(Code.AWAIT)
                    && op.position() < write.position()
                    && (op.block() == write.block() || op.block().id() == 0));
  }

  /** Whether the body gives no other code a turn between the two, nor on a way round a loop. */
  private static boolean runsRightAfter(Op call, Op reader) {
    Node loop = reader.node().enclosing(it -> it.kind().isLoop() || it == reader.body().node());
    return call.body() == reader.body()
        && call.position() < reader.position()
        && call.body().ops().stream()
            .filter(op -> op.is(Code.AWAIT) || op.is(Code.YIELD))
            .noneMatch(
                op ->
                    loop != reader.body().node()
                        || (op.position() > call.position() && op.position() < reader.position()));
  }
}
