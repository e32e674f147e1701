package typeshift.internal.models.redux;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.constraints.Hooks;
import typeshift.internal.infer.constraints.LibraryModel;
import typeshift.internal.library.Library;
import typeshift.internal.solution.Requirement;
import typeshift.internal.solution.Solution;

/** The state and the actions of a store, which Redux's own types leave to the user to say. */
public final class ReduxModel implements LibraryModel {
  private @Nullable QueryApis apis;

  @Override
  public void attach(Flow flow, Hooks hooks) {
    ReduxStore store = new ReduxStore(flow);
    hooks.functions.add(store::recognizeThunk);
    apis = QueryApis.of(flow, store);
    if (apis != null) {
      hooks.calls.add(apis::call);
    }
    hooks.calls.add(store::call);
  }

  @Override
  public List<Requirement> require(Library library, Solution solution) {
    List<Requirement> all = new ArrayList<>(new ReduxTypeArguments(library, solution).find());
    all.addAll(apis == null ? List.of() : apis.requirements(solution));
    return all;
  }
}
