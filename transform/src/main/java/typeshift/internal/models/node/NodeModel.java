package typeshift.internal.models.node;

import java.util.Map;
import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.constraints.Hooks;
import typeshift.internal.infer.constraints.KnownAtoms;
import typeshift.internal.infer.constraints.LibraryModel;

/** Node's events, buffers and requests. */
public final class NodeModel implements LibraryModel {
  @Override
  public void attach(Flow flow, Hooks hooks) {
    hooks.sites.add(new Events(flow)::connect);
    flow.modules.mirror("readable-stream", "stream");
    hooks.spellings.add(
        type -> KnownAtoms.isGlobal(type, "NonSharedBuffer") ? flow.knowns.global("Buffer") : type);
    hooks.conventions.putAll(Map.of("req", "IncomingMessage", "res", "ServerResponse"));
  }
}
