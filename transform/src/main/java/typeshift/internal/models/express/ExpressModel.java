package typeshift.internal.models.express;

import java.util.List;
import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.constraints.Hooks;
import typeshift.internal.infer.constraints.LibraryModel;
import typeshift.internal.types.Type;

/** The bodies and the parameters of Express's requests. */
public final class ExpressModel implements LibraryModel {
  @Override
  public void attach(Flow flow, Hooks hooks) {
    hooks.firstArguments.add(new RequestBodies(flow)::opened);
    // What is computed from the exact text of a path would give each handler a type of its own.
    hooks.spellings.add(
        type ->
            type.declaration().name().equals("RouteParameters")
                ? flow.algebra.unfold(
                    new Type.Named(type.declaration(), List.of(Type.Primitive.STRING)))
                : type);
  }
}
