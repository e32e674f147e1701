package typeshift.internal.models.dom;

import java.util.List;
import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.constraints.Hooks;
import typeshift.internal.infer.constraints.LibraryModel;
import typeshift.internal.library.DomTypes;

/** The kinds of element, where the DOM's types only say that a value is some element. */
public final class DomModel implements LibraryModel {
  @Override
  public void attach(Flow flow, Hooks hooks) {
    hooks.results.add(new ElementKinds(flow)::takeOver);
    hooks.families.add(DomTypes::isElement);
    List.of("el", "elem", "element").forEach(word -> hooks.conventions.put(word, "HTMLElement"));
  }
}
