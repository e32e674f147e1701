package typeshift.internal.models.dom;

import java.util.List;
import java.util.Map;
import typeshift.internal.infer.constraints.EvidenceSource;
import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.constraints.Hooks;
import typeshift.internal.infer.constraints.KnownAtoms;
import typeshift.internal.infer.constraints.LibraryModel;
import typeshift.internal.library.DomTypes;
import typeshift.internal.library.Implied;
import typeshift.internal.library.Library;
import typeshift.internal.library.ProjectNames;
import typeshift.internal.solution.Cause;
import typeshift.internal.solution.Certainty;
import typeshift.internal.solution.Requirement;
import typeshift.internal.solution.Solution;
import typeshift.internal.syntax.Node;
import typeshift.internal.types.Type;

/** The kinds of element, where the DOM's types only say that a value is some element. */
public final class DomModel implements LibraryModel {
  private Map<Node, Type> elements = Map.of();
  private List<Requirement> requirements = List.of();

  @Override
  public void imply(ProjectNames names, Implied implied) {
    PageElements page = new PageElements(names);
    elements = page.elements();
    requirements = page.requirements();
    implied.types().putAll(elements);
  }

  @Override
  public List<Requirement> require(Library library, Solution solution) {
    return requirements;
  }

  @Override
  public void attach(Flow flow, Hooks hooks) {
    hooks.calls.add(
        (call, frame, result) -> {
          Type element = elements.get(call.node());
          if (element != null) {
            Cause cause = new Cause(call.node(), "the page has such an element");
            flow.evidence.state(
                result, EvidenceSource.Bound.LOWER, element, Certainty.WRITTEN, cause, call);
          }
          return element != null;
        });
    hooks.results.add(new ElementKinds(flow)::takeOver);
    hooks.texts.add(
        (owner, name) ->
            DomTypes.isElement(owner) && name.matches("textContent|innerText|innerHTML"));
    hooks.families.add(DomTypes::isElement);
    hooks.families.add(type -> KnownAtoms.isGlobal(type, "Event"));
    List.of("el", "elem", "element").forEach(word -> hooks.conventions.put(word, "HTMLElement"));
  }
}
