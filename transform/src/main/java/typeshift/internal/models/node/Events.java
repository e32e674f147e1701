package typeshift.internal.models.node;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.Site;
import typeshift.internal.infer.engine.Stage;
import typeshift.internal.ir.Op;
import typeshift.internal.syntax.Kind;

/** Lets the listeners of an event hear what the project's own emitters emit under that name. */
final class Events {
  private static final Set<String> LISTENING =
      Set.of("on", "once", "addListener", "prependListener", "prependOnceListener");

  private record Event(Obj emitter, String name) {}

  private final Flow flow;
  private final Map<Event, Cell> listeners = new HashMap<>();

  Events(Flow flow) {
    this.flow = flow;
  }

  /** Connects the call, if it emits or listens to an event with a literal name. */
  void connect(Site site) {
    String method = String.valueOf(site.op.name());
    List<Op> arguments = site.op.arguments();
    boolean listens = LISTENING.contains(method) && site.arguments.size() == 2;
    if (site.receiver == null
        || !(listens || method.equals("emit"))
        || arguments.isEmpty()
        || !arguments.get(0).node().is(Kind.STRING)) {
      return;
    }
    String name = arguments.get(0).node().text();
    flow.net.watch(
        site.receiver,
        Obj.Form.INSTANCE,
        emitter ->
            flow.net.later(
                Stage.OVERLOAD, site.op.node(), () -> connect(site, emitter, name, listens)));
  }

  private void connect(Site site, Obj emitter, String name, boolean listens) {
    if (emitter.libraryBase() == null) {
      return;
    }
    List<Obj> ancestors = emitter.ancestors();
    Event event =
        new Event(ancestors.isEmpty() ? emitter : ancestors.get(ancestors.size() - 1), name);
    Cell heard = listeners.computeIfAbsent(event, unused -> flow.net.cell(site.op.node()));
    if (listens) {
      flow.net.watch(
          site.arguments.get(1), Obj.Form.FUNCTION, listener -> flow.net.add(heard, listener));
      return;
    }
    List<Cell> payload = site.arguments.subList(1, site.arguments.size());
    Site emission =
        new Site(
            site.op, site.receiver, payload, site.spread, flow.net.cell(site.op.node()), false);
    emission.isImplied = true;
    flow.calls.call(heard, emission);
  }
}
