package typeshift.internal.models.express;

import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.constraints.Frame;
import typeshift.internal.infer.constraints.Hooks;
import typeshift.internal.infer.constraints.LibraryModel;
import typeshift.internal.infer.engine.PropertySlot;
import typeshift.internal.infer.heuristics.ForwardSlice;
import typeshift.internal.ir.Names;
import typeshift.internal.ir.Op;
import typeshift.internal.library.Library;
import typeshift.internal.library.ProjectNames;
import typeshift.internal.solution.Requirement;
import typeshift.internal.solution.Solution;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Type;

/** What Express's requests carry: bodies, parameters, and what middleware puts on them. */
public final class ExpressModel implements LibraryModel {
  private @Nullable Wrappers wrappers;

  @Override
  public void attach(Flow flow, Hooks hooks) {
    ProjectNames.Dependency express = flow.library.names().imported("express");
    if (express != null) {
      wrappers = new Wrappers(flow, express);
      hooks.parameters.add(wrappers::receive);
      hooks.functions.add(frame -> giveNext(frame, express.type("NextFunction"), flow));
      hooks.extensionPoints.add(type -> globalBase(type, flow));
      hooks.guarantees.add(
          (target, slot) -> isSetByMiddleware(target, slot) && !isTested(slot, flow));
    }
    hooks.firstArguments.add(new RequestStrings(flow, wrappers)::narrowed);
    hooks.firstArguments.add(new RequestBodies(flow, wrappers)::opened);
    if (wrappers != null) {
      hooks.firstArguments.add(wrappers::noteRequest);
    }
    // What is computed from the exact text of a path would give each handler a type of its own.
    hooks.spellings.add(
        type ->
            type.declaration().name().equals("RouteParameters")
                ? flow.algebra.unfold(
                    new Type.Named(type.declaration(), List.of(Type.Primitive.STRING)))
                : type);
  }

  @Override
  public List<Requirement> require(Library library, Solution solution) {
    return wrappers == null ? List.of() : wrappers.requirements(solution);
  }

  /** A handler that only returns what `next` does would otherwise pass for a generic helper. */
  private static void giveNext(Frame frame, Type next, Flow flow) {
    List<Op> parameters = frame.body.parameters();
    String names =
        parameters.stream()
            .map(it -> Names.ofParameter(it.node()))
            .collect(Collectors.joining(" "));
    if (names.matches("(\\w+ )?_?req(uest)? _?res(ponse)? next")) {
      flow.emitter.emit(next, flow.frames.position(frame.callable, parameters.size() - 1));
    }
  }

  /** All kinds of request extend the global {@code Express.Request}, and likewise responses. */
  private static Type.Named globalBase(Type.Named type, Flow flow) {
    String name = type.declaration().name();
    Declaration base =
        name.matches("Request|Response") ? flow.library.globalType("Express." + name) : null;
    Type.Named found = base == null ? null : flow.algebra.asInstanceOf(type, base);
    return found == null ? type : found;
  }

  private static boolean isSetByMiddleware(Declaration target, PropertySlot slot) {
    return target.name().matches("Request|Response|Locals")
        && slot.writes.stream().anyMatch(write -> isInMiddleware(write.node()));
  }

  private static boolean isInMiddleware(Node node) {
    return !node.enclosing(it -> it.kind().isFunction() && it.parameters().size() >= 3)
        .is(Kind.PROGRAM);
  }

  /** Code that asks whether the property is there also serves routes without that middleware. */
  private static boolean isTested(PropertySlot slot, Flow flow) {
    return slot.reads.stream()
        .anyMatch(read -> !ForwardSlice.of(flow.frames.cell(read), 0).probes(flow).isEmpty());
  }
}
