package typeshift.internal.models.jquery;

import java.util.Set;
import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.constraints.Hooks;
import typeshift.internal.infer.constraints.LibraryModel;
import typeshift.internal.infer.heuristics.ForwardSlice;

/**
 * Declares the methods of a plug-in once, on jQuery's own interfaces.
 *
 * <pre>$("#splash").transition({ opacity: 0 }, 500);</pre>
 */
public final class JqueryModel implements LibraryModel {
  private static final Set<String> INTERFACES = Set.of("JQuery", "JQueryStatic");

  @Override
  public void attach(Flow flow, Hooks hooks) {
    hooks.openGlobals.addAll(INTERFACES);
    // Code that asks for a plug-in also runs on pages without it.
    hooks.guarantees.add(
        (target, slot) ->
            INTERFACES.contains(target.name())
                && slot.reads.stream()
                    .allMatch(
                        it -> ForwardSlice.of(flow.frames.cell(it), 0).probes(flow).isEmpty()));
  }
}
