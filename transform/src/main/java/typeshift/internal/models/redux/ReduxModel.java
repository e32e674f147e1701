package typeshift.internal.models.redux;

import java.util.List;
import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.constraints.Hooks;
import typeshift.internal.infer.constraints.LibraryModel;
import typeshift.internal.library.Library;
import typeshift.internal.solution.Requirement;
import typeshift.internal.solution.Solution;

/** The state and the actions of a store, which Redux's own types leave to the user to say. */
public final class ReduxModel implements LibraryModel {
  @Override
  public void attach(Flow flow, Hooks hooks) {
    ReduxStore store = new ReduxStore(flow);
    hooks.functions.add(store::recognizeThunk);
    hooks.calls.add(store::call);
  }

  @Override
  public List<Requirement> require(Library library, Solution solution) {
    return new ReduxTypeArguments(library, solution).find();
  }
}
