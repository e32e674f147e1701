package typeshift.internal.infer.constraints;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import typeshift.internal.infer.engine.Callable;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Limits;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.Site;
import typeshift.internal.ir.Body;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;

/**
 * Gives a call of an inherited method that takes a callback, such as {@code tree.each(visit)}, a
 * copy of that method, so that the callback gets the subclass's objects and not its base's too.
 */
public final class Walkers {
  private final Consumer<Frame> runner;
  private final Frames frames;
  private final Map<Callable, List<Frame>> copies = new HashMap<>();

  Walkers(Consumer<Frame> runner, Frames frames) {
    this.runner = runner;
    this.frames = frames;
  }

  /** Null where the method itself serves the call. */
  @Nullable Callable callableFor(Callable method, Site site) {
    Cell receiver = site.receiver;
    Body body = method.body;
    Obj home = homeOf(method);
    if (home == null || receiver == null || body == null || site.constructs || site.depth > 0) {
      return null;
    }
    List<Obj> instances = receiver.objects(Obj.Form.INSTANCE);
    if (instances.isEmpty()
        || !instances.stream().allMatch(it -> it.ancestors().contains(home))
        || body.ops().size() > Limits.OPERATIONS_OF_HELPER
        || callsOfParameters(body).isEmpty()
        || copies.getOrDefault(method, List.of()).size() >= Limits.CLONES_PER_HELPER) {
      return null;
    }
    Frame copy = frames.create(body, frames.of(method).parent, 1);
    copy.callable.sites.add(site);
    copies.computeIfAbsent(method, unused -> new ArrayList<>()).add(copy);
    runner.accept(copy);
    return copy.callable;
  }

  /** Whether subclasses call the method, and its callbacks then get none of the base's objects. */
  public boolean passesOwnKind(Callable method) {
    Obj home = homeOf(method);
    return home != null
        && copies.containsKey(method)
        && copies.get(method).stream()
            .noneMatch(
                copy ->
                    callsOfParameters(copy.body).stream()
                        .flatMap(it -> it.arguments().stream())
                        .anyMatch(it -> frames.cell(copy, it).holds(home)));
  }

  /** Only a constructor function has its methods declared apart from their bodies. */
  private static @Nullable Obj homeOf(Callable method) {
    for (Obj home : method.homes) {
      if (home.is(Obj.Form.INSTANCE) && !home.children.isEmpty() && !home.at.kind().isClass()) {
        return home.partner != null && home.partner.callable != method ? home : null;
      }
    }
    return null;
  }

  private static List<Op> callsOfParameters(Body body) {
    return body.ops().stream()
        .filter(it -> it.is(Code.CALL))
        .filter(it -> it.operand("call".equals(it.name()) ? 1 : 0).origin().is(Code.PARAMETER))
        .toList();
  }
}
