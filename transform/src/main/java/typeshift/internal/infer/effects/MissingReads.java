package typeshift.internal.infer.effects;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import typeshift.internal.ir.Body;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Names;
import typeshift.internal.ir.Op;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.solution.AccessPath;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.types.Type;

/** Finds the reads of a property that a new object lacks, where its own body changes nothing. */
record MissingReads(Traces traces, Faults faults) {
  List<Message> check() {
    List<Message> found = new ArrayList<>();
    for (Body body : traces.index.bodies) {
      for (Op read : body.unit().isMigrated() ? body.ops() : List.<Op>of()) {
        Message message =
            read.is(Code.READ) && read.name() != null && !read.isSynthetic()
                ? check(read, read.name())
                : null;
        if (message != null
            && !ReadKinds.isGuarded(read, traces.index)
            && !faults.isMissing(read.node())) {
          found.add(message);
        }
      }
    }
    return found;
  }

  private @Nullable Message check(Op read, String name) {
    Op object = read.operand(0).origin();
    Op result = object.is(Code.AWAIT) ? object.operand(0) : object;
    Call call = result.is(Code.CALL) ? traces.graph.callAt(result) : null;
    boolean isNew = call != null || object.is(Code.NEW_OBJECT) || object.is(Code.CONSTRUCT);
    if (!isNew
        || object.body() != read.body()
        || read.operand(0).is(Code.NARROW)
        || traces.index.library.algebra().property(Type.Primitive.OBJECT, name) != null) {
      return null;
    }
    if (call != null
        && call.isDirect()
        && result == object
        && Index.isAsync(call.callee())
        && !call.callee().node().has(Flag.GENERATOR)) {
      return ofPromise(read, name, call);
    }
    Message deleted =
        call != null && call.isDirect() && !call.callee().node().has(Flag.GENERATOR)
            ? ofCopy(read, name, call)
            : null;
    return deleted != null ? deleted : beforePlugin(read, name, object);
  }

  private @Nullable Message ofPromise(Op read, String name, Call call) {
    return name.matches("then|catch|finally|\\[.*")
            || !(isAsMade(call.op(), name) || isOnlyAsked(call.op()))
        ? null
        : warning(
                "read-before-init",
                read,
                "is read from a promise: " + Names.code(call.op().node()) + " is not awaited")
            .withHelp("await the call first");
  }

  /** A promise's own methods add nothing to it. */
  private static boolean isOnlyAsked(Op promise) {
    return promise.users().stream()
        .allMatch(
            user ->
                user.is(Code.STORE) || user.is(Code.LOAD)
                    ? isOnlyAsked(user)
                    : user.is(Code.READ)
                        || (user.is(Code.CALL) && !user.arguments().contains(promise)));
  }

  /** The callee deletes the property from the object that it makes, on every path. */
  private @Nullable Message ofCopy(Op read, String name, Call call) {
    AccessPath path = AccessPath.EMPTY.then(name);
    Source deletion = null;
    for (Op exit : traces.index.returns(call.callee())) {
      TrackedObject copy = traces.roots.holding(exit.operand(0));
      if (copy == null
          || !copy.first().is(Code.NEW_OBJECT)
          || exit.operand(0).origin() != copy.first()) {
        return null;
      }
      Op taken = takenOut(copy.first(), name);
      if (taken != null && isAsMade(copy.first(), name)) {
        deletion = Source.deleted(taken);
        continue;
      }
      if (copy.uses.stream().noneMatch(it -> it.form() == ObjectUse.Form.DELETE)) {
        return null;
      }
      Trace trace = traces.of(copy);
      Shape shape = trace.before(exit);
      if (shape == null
          || !shape.isOnly(path, Source.Form.DELETED)
          || shape.isShared(path)
          || trace.isBlurred(path)
          || !traces.outlines.of(copy.first(), exit).isPlain()) {
        return null;
      }
      deletion = shape.at(path).iterator().next();
    }
    return deletion == null || !isAsMade(read.operand(0).origin(), name)
        ? null
        : FaultTexts.explained(
                warning("read-after-delete", read, "is read after it was deleted"),
                deletion.through(call.op(), null),
                "deletes it")
            .withHelp("read it from the original, or keep it in the copy");
  }

  /** Whether nothing that the body does with a value can give it the property. */
  private boolean isAsMade(Op value, String name) {
    TrackedObject root = traces.roots.holding(value);
    return root == null
        || (root.blurred.isEmpty()
            && root.uses.stream()
                .allMatch(
                    use ->
                        switch (use.form()) {
                          case READ, NAME, INSPECT, COPY, RETURN -> true;
                          case WRITE, DELETE -> !use.path().last().equals(name);
                          default ->
                              !use.path().isEmpty()
                                  || use.op().is(Code.AWAIT)
                                  || use.op().is(Code.WRITE)
                                      && use.op().operand(0).is(Code.EXPORTS);
                        }));
  }

  /**
   * Only functions add the property, to their arguments, and none of them can have had the object.
   */
  private @Nullable Message beforePlugin(Op read, String name, Op object) {
    List<Op> writes = traces.index.writes(name);
    boolean isDereferenced =
        read.users().stream()
            .anyMatch(
                it ->
                    (it.is(Code.READ) || it.is(Code.CALL))
                        && it.operand(0) == read
                        && !it.node().isInOptionalChain());
    if (!isDereferenced
        || writes.isEmpty()
        || writes.stream()
            .anyMatch(
                it -> it.mark() != Op.Mark.NONE || !it.operand(0).origin().is(Code.PARAMETER))) {
      return null;
    }
    TrackedObject root = traces.roots.holding(object);
    if (root == null
        || traces.outlines.inside(root, AccessPath.EMPTY).has(name) != Outline.Has.NO
        || traces.of(root).paths.contains(AccessPath.EMPTY.then(name))
        || !root.uses.stream().allMatch(use -> isFollowedBefore(use, read))) {
      return null;
    }
    boolean isUntouched =
        root.uses.stream()
            .noneMatch(
                use ->
                    use.isWhole()
                        && use.path().isEmpty()
                        && use.form() != ObjectUse.Form.NAME
                        && !comesAfter(use.op(), read));
    if (!isUntouched
        && !writes.stream()
            .allMatch(
                write ->
                    traces.graph.mentionsOf(write.operand(0).origin().body()).stream()
                        .allMatch(it -> comesAfter(it, read)))) {
      return null;
    }
    Op add = writes.get(0);
    return warning("read-before-init", read, "is read before `" + name + "` is set")
        .withNote(
            Names.quoted(add.body().node()).replace("this function", "a callback") + " sets it",
            Place.of(add.node()))
        .withHelp("move this below the code that sets it");
  }

  /** Whether the use comes later, or hands the object to no code but the project's own. */
  private boolean isFollowedBefore(ObjectUse use, Op read) {
    return comesAfter(use.op(), read)
        || !use.path().isEmpty()
        || switch (use.form()) {
          case NAME, INSPECT, COPY -> true;
          case PASS, RECEIVE ->
              traces.graph.callAt(use.op()) != null
                  && use.op().arguments().stream()
                      .allMatch(
                          it ->
                              it == use.object()
                                  || it.is(Code.CONSTANT)
                                  || traces.graph.origins.function(it) != null)
                  && !reachesOutside(
                      Objects.requireNonNull(traces.graph.callAt(use.op())).callee());
          default -> false;
        };
  }

  private static boolean comesAfter(Op op, Op read) {
    return op.body() == read.body()
        && op.position() > read.position()
        && read.node().enclosing(it -> it.kind().isLoop() || it == read.body().node())
            == read.body().node();
  }

  private static Message warning(String code, Op read, String text) {
    Node node = read.node();
    return Message.warning(
        code,
        Place.of(node),
        (node.is(Kind.PROPERTY) ? "`" + read.name() + "`" : Names.code(node)) + " " + text);
  }

  /** Whether the function may apply plug-ins of its own, from a library or under computed keys. */
  private static boolean reachesOutside(Body function) {
    return function.ops().stream()
        .anyMatch(
            op ->
                op.is(Code.COPY)
                    || (op.is(Code.WRITE) && op.name() == null)
                    || (op.is(Code.CALL)
                        && op.name() == null
                        && !op.operand(0).origin().is(Code.PARAMETER)));
  }

  /** The part of a pattern that takes the property before the copy gets the rest. */
  private static @Nullable Op takenOut(Op copy, String name) {
    Node pattern = copy.node().parent();
    return !pattern.is(Kind.OBJECT_PATTERN)
        ? null
        : copy.body().ops().stream()
            .filter(
                it -> it.is(Code.READ) && it.node().parent() == pattern && name.equals(it.name()))
            .findFirst()
            .orElse(null);
  }
}
