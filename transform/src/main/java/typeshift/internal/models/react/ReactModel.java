package typeshift.internal.models.react;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.constraints.Hooks;
import typeshift.internal.infer.constraints.LibraryModel;
import typeshift.internal.library.Implied;
import typeshift.internal.library.Library;
import typeshift.internal.library.ProjectNames;
import typeshift.internal.solution.Requirement;
import typeshift.internal.solution.Solution;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** What React does that its declarations do not say. */
public final class ReactModel implements LibraryModel {
  private final Map<Node, Type> refContents = new LinkedHashMap<>();

  /** {@code memo} and {@code forwardRef} hand the props on to their component. */
  @Override
  public boolean passesThrough(Node call) {
    Node callee = call.child(Role.CALLEE).unparenthesized();
    return (callee.text().equals("memo") || callee.text().equals("forwardRef"))
        && (callee.is(Kind.IDENTIFIER) || callee.source().startsWith("React."))
        && callee.file().text().contains("react");
  }

  @Override
  public void imply(ProjectNames names, Implied implied) {
    PropTypes.imply(names, implied);
    ReactRefs.imply(names, implied, refContents);
  }

  @Override
  public void attach(Flow flow, Hooks hooks) {
    hooks.calls.add((call, frame, result) -> ReducerHook.call(flow, call, frame, result));
    hooks.arrays.add(
        (array, frame, values) -> {
          boolean isWatched = listsDependencies(array.node());
          if (isWatched) {
            flow.emitter.emit(Types.array(Type.Primitive.UNKNOWN), values);
          }
          return isWatched;
        });
    hooks.tags.add(new RefAttributes(flow)::fill);
    hooks.functions.add(new ShownValues(flow)::note);
    hooks.jsxNamespaces.add("React.JSX");
    hooks.renderables.add("ReactNode");
  }

  /** The values that an effect depends on have nothing else in common. */
  private static boolean listsDependencies(Node array) {
    return array.role() == Role.ARGUMENT
        && !array.equals(array.parent().child(Role.ARGUMENT))
        && array.parent().is(Kind.CALL)
        && array
            .parent()
            .child(Role.CALLEE)
            .text()
            .matches("use(\\w*Effect|Memo|Callback|ImperativeHandle)");
  }

  @Override
  public List<Requirement> require(Library library, Solution solution) {
    List<Requirement> all =
        new ArrayList<>(new ReactRequirements(library.names(), solution).find());
    refContents.forEach(
        (call, element) -> all.add(new Requirement.TypeArguments(call, List.of(element))));
    return all;
  }
}
