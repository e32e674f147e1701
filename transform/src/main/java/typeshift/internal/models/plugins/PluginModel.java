package typeshift.internal.models.plugins;

import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.constraints.Hooks;
import typeshift.internal.infer.constraints.LibraryModel;

/** The methods that a project registers with a library, and then calls on the library's objects. */
public final class PluginModel implements LibraryModel {
  @Override
  public void attach(Flow flow, Hooks hooks) {
    Registrations registrations = new Registrations(flow);
    hooks.librarySites.add(registrations::note);
    hooks.unwritten.add(registrations::fill);
  }
}
