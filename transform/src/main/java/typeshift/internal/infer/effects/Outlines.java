package typeshift.internal.infer.effects;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import typeshift.internal.ir.Body;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;
import typeshift.internal.solution.AccessPath;
import typeshift.internal.solution.Value;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Role;

/** Works out which properties an object has when a body first gets it. */
final class Outlines {
  private final Traces traces;
  private final GivenOutlines given;
  private final Map<Op, Outline> made = new HashMap<>();

  Outlines(Traces traces) {
    this.traces = traces;
    this.given = new GivenOutlines(traces);
  }

  /** The outline of a value as it stands before an operation, or as it was made. */
  Outline of(Op value, @Nullable Op user) {
    TrackedObject root = traces.roots.holding(value);
    AccessPath place = root == null ? null : root.places.get(value);
    if (root == null || place == null) {
      return made(traces.identity.head(value));
    }
    Outline outline = inside(root, place);
    if (traces.isActive(root)) {
      return root.uses.stream().anyMatch(it -> it.isChange() || it.inner() != null)
          ? outline.open().shared()
          : outline;
    }
    Trace trace = traces.of(root);
    Shape shape = user == null ? trace.anyTime : trace.before(user);
    Map<String, Outline.Field> fields = new LinkedHashMap<>(outline.fields());
    for (AccessPath path : trace.paths) {
      if (shape != null && path.isBelow(place) && shape.isChanged(path)) {
        overlay(fields, path.after(place), shape.at(path));
      }
    }
    boolean isKept = trace.kept.stream().anyMatch(place::startsWith);
    return new Outline(
        fields,
        outline.isComplete() && !trace.isBlurred(place),
        outline.isFresh()
            && !isKept
            && place.isEmpty()
            && (user == null || root.body.equals(user.body())),
        outline.isPlain());
  }

  private static void overlay(
      Map<String, Outline.Field> fields, AccessPath path, Set<Source> sources) {
    String key = path.steps().get(0);
    Outline.Field old = fields.get(key);
    if (path.size() > 1) {
      fields.computeIfPresent(
          key, (unused, it) -> new Outline.Field(it.values(), it.isOptional(), true));
      return;
    }
    List<Value> values = new ArrayList<>();
    boolean isOptional = false;
    for (Source source : sources) {
      values.addAll(
          source.value() != null
              ? List.of(source.value())
              : old == null || source.isChange() ? List.of() : old.values());
      isOptional |=
          source.is(Source.Form.DELETED)
              || (source.is(Source.Form.ORIGINAL) && (old == null || old.isOptional()));
    }
    if (values.isEmpty()) {
      fields.remove(key);
    } else {
      fields.put(key, new Outline.Field(values, isOptional, false));
    }
  }

  /** The outline that the object at a path has when the root comes into being. */
  Outline inside(TrackedObject root, AccessPath place) {
    Outline outline =
        switch (root.form) {
          case LOCAL -> made(root.first());
          case THIS -> traces.roots.isConstructor(root.body) ? newborn(root.body) : Outline.UNKNOWN;
          default -> Outline.UNKNOWN;
        };
    for (String step : place.steps()) {
      outline = below(outline.fields().get(step), outline.isFresh());
    }
    return outline;
  }

  Outline below(Outline.@Nullable Field field, boolean isFresh) {
    Outline joined = null;
    for (Value value : field == null || field.isMurky() ? List.<Value>of() : field.values()) {
      Op op = value.op();
      if (!op.origin().is(Code.CONSTANT)) {
        Outline one = value.form() == Value.Form.ITSELF ? of(op, null) : Outline.UNKNOWN;
        // What a variable holds can be reached without going through this object.
        joined = (isFresh && op.equals(op.origin()) ? one : one.shared()).join(joined);
      }
    }
    return joined == null ? Outline.UNKNOWN : joined;
  }

  private Outline made(Op op) {
    Outline outline = made.get(op);
    if (outline == null) {
      made.put(op, Outline.UNKNOWN);
      outline =
          switch (op.code()) {
            case NEW_OBJECT -> literal(op);
            case NEW_ARRAY -> array(elementsOf(op));
            case FUNCTION -> new Outline(Map.of(), true, true, false);
            case PHI ->
                joined(
                    op.operands(),
                    operand ->
                        operand == operand.origin() && isUsedOnce(operand)
                            ? made(operand)
                            : of(operand, null));
            case CALL -> called(op, false);
            case AWAIT -> called(op.operand(0).origin(), true);
            case CONSTRUCT -> instance(op);
            case ASSUME -> given.written(op, of(op.operand(0), op));
            case READ, ELEMENT -> isPartOfResult(op) ? part(op) : Outline.UNKNOWN;
            case SPREAD -> below(of(op.operand(0), op).fields().get(AccessPath.EACH), false);
            default -> Outline.UNKNOWN;
          };
      made.put(op, outline);
    }
    return outline;
  }

  /** Whether the value is taken out of a call's result that nothing else gets, as by a pattern. */
  static boolean isPartOfResult(Op read) {
    Op whole = read.operand(0);
    return (whole.is(Code.CALL) || whole.is(Code.AWAIT))
        && (read.index() >= 0 || read.name() != null)
        && whole.users().stream()
            .allMatch(it -> it.code() == read.code() && it.operand(0) == whole);
  }

  private Outline part(Op read) {
    Outline whole = of(read.operand(0), read);
    return below(
        whole.fields().get(read.index() >= 0 ? AccessPath.EACH : read.name()), whole.isFresh());
  }

  /** What a literal does to make itself is no use of it. */
  private static boolean isUsedOnce(Op value) {
    return value.users().stream()
            .filter(it -> it.mark() != Op.Mark.INITIAL || it.operand(0) != value)
            .count()
        == 1;
  }

  static Outline joined(List<Op> values, Function<Op, Outline> outline) {
    Outline joined = null;
    for (Op value : values) {
      Op origin = value.is(Code.RETURN) ? value.operand(0).origin() : value.origin();
      joined = origin.is(Code.CONSTANT) ? joined : outline.apply(value).join(joined);
    }
    return joined == null ? Outline.UNKNOWN : joined;
  }

  private Outline literal(Op object) {
    Map<String, Outline.Field> fields = new LinkedHashMap<>();
    boolean isComplete = true;
    boolean isPlain = true;
    for (Op user : object.users()) {
      if (user.operands().isEmpty() || user.operand(0) != object) {
        continue;
      }
      if (user.is(Code.WRITE) && user.mark() != Op.Mark.NONE) {
        isComplete &= user.name() != null;
        isPlain &= user.mark() == Op.Mark.INITIAL;
        fields.put(String.valueOf(user.name()), Outline.Field.of(user.operand(1)));
      } else if (user.is(Code.COPY) && user.mark() == Op.Mark.INITIAL) {
        Outline source = of(user.operand(1), user);
        source =
            source.fields().isEmpty()
                ? given.written(user.operand(1), given.passed(user.operand(1), source))
                : source;
        isComplete &= source.isComplete() && !user.node().parent().is(Kind.OBJECT_PATTERN);
        source
            .fields()
            .forEach(
                (key, field) ->
                    fields.merge(
                        key,
                        new Outline.Field(field.values(), field.isOptional(), true),
                        Outlines::later));
      } else if (user.is(Code.INHERIT)) {
        isComplete = false;
        isPlain = false;
      }
    }
    return new Outline(fields, isComplete, true, isPlain);
  }

  private static Outline.Field later(Outline.Field first, Outline.Field second) {
    return second.isOptional()
        ? new Outline.Field(first.join(second).values(), first.isOptional(), true)
        : second;
  }

  private List<Op> elementsOf(Op array) {
    List<Op> elements = new ArrayList<>(array.operands());
    TrackedObject root = traces.roots.holding(array);
    for (ObjectUse use : root == null ? List.<ObjectUse>of() : root.uses) {
      if (use.form() == ObjectUse.Form.RECEIVE
          && use.path().isEmpty()
          && "push".equals(use.op().name())) {
        elements.addAll(use.op().arguments());
      }
    }
    return elements;
  }

  private static Outline array(List<Op> elements) {
    Outline.Field each = new Outline.Field(elements.stream().map(Value::of).toList(), false, false);
    return new Outline(
        elements.isEmpty() ? Map.of() : Map.of(AccessPath.EACH, each), false, true, true);
  }

  private Outline called(Op op, boolean isAwaited) {
    Call call = traces.graph.callAt(op);
    if (call == null) {
      return op.is(Code.CALL) ? builtIn(op, isAwaited) : Outline.UNKNOWN;
    }
    Body callee = call.callee();
    List<Op> returns = traces.index.returns(callee);
    if (callee.node().has(Flag.GENERATOR)
        || (Index.isAsync(callee) && (!isAwaited || call.isEach()))) {
      return Outline.UNKNOWN;
    }
    if (call.isEach()) {
      return "map".equals(op.name())
          ? array(returns.stream().map(it -> it.operand(0)).toList())
          : Outline.UNKNOWN;
    }
    return joined(
        returns,
        exit -> {
          Op value = exit.operand(0);
          Outline outline =
              isAwaited && value.is(Code.CALL) ? called(value, true) : of(value, exit);
          return traces.identity.head(value).body().equals(callee) ? outline : outline.shared();
        });
  }

  private Outline builtIn(Op call, boolean isAwaited) {
    String name = traces.index.builtIn(call);
    if (name.equals("structuredClone") || (isAwaited && name.equals("Promise.resolve"))) {
      Outline source = call.arguments().isEmpty() ? Outline.UNKNOWN : of(call.operand(2), call);
      return name.equals("structuredClone")
          ? new Outline(source.fields(), source.isComplete(), true, source.isPlain())
          : source;
    }
    if (name.equals("JSON.parse") || (isAwaited && "json".equals(call.name()))) {
      return new Outline(Map.of(), false, true, true);
    }
    return "split".equals(call.name()) ? array(List.of(call.operand(1))) : Outline.UNKNOWN;
  }

  private Outline instance(Op construct) {
    Call call = traces.graph.callAt(construct);
    TrackedObject self = call == null ? null : traces.roots.selfOf(call.callee());
    if (call == null || self == null) {
      return call != null && call.callee().node().kind().isClass()
          ? newborn(call.callee())
          : Outline.UNKNOWN;
    }
    List<Op> exits = traces.index.returns(call.callee());
    Outline outline = null;
    for (Op exit : exits) {
      outline = of(self.first(), exit).join(outline);
    }
    return outline == null
        ? Outline.UNKNOWN
        : new Outline(outline.fields(), outline.isComplete(), true, false);
  }

  /** What a constructor starts with: nothing of its own, unless a base has run. */
  private Outline newborn(Body constructor) {
    boolean inherits =
        constructor.node().find(Role.EXTENDS) != null
            || traces.index.selves(constructor).stream()
                .flatMap(self -> self.users().stream())
                .anyMatch(
                    user ->
                        user.is(Code.CALL)
                            && user.name() != null
                            && user.name().matches("call|apply")
                            && traces.graph.callAt(user) == null);
    return new Outline(Map.of(), !inherits, true, false);
  }

  /** Whether the root is a literal whose methods can read it at any time. */
  boolean hasMethods(TrackedObject root) {
    if (root.form != TrackedObject.Form.LOCAL) {
      return false;
    }
    return made(root.first()).fields().values().stream()
        .flatMap(field -> field.values().stream())
        .anyMatch(value -> value.op().is(Code.FUNCTION) && value.op().function().usesThis());
  }
}
