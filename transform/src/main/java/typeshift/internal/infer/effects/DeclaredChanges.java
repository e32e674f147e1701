package typeshift.internal.infer.effects;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typeshift.internal.ir.Names;
import typeshift.internal.ir.Op;
import typeshift.internal.library.Library;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.solution.AccessPath;
import typeshift.internal.solution.Value;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Algebra;
import typeshift.internal.types.Parts;
import typeshift.internal.types.Property;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Spelling;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** The effect that the author declared on a parameter, as what it says about each property. */
final class DeclaredChanges {
  /** That the property has the type afterwards; {@code never} if it is gone. */
  record Clause(Type type, boolean isOptional) {}

  final Map<AccessPath, Clause> clauses = new LinkedHashMap<>();
  private final Traces traces;
  private final Algebra algebra;
  private final TrackedObject root;
  private final Library.DeclaredEffect declared;

  private DeclaredChanges(Traces traces, TrackedObject root, Library.DeclaredEffect declared) {
    this.traces = traces;
    this.algebra = traces.index.library.algebra();
    this.root = root;
    this.declared = declared;
    Type before = traces.index.library.written(root.first().node());
    read(AccessPath.EMPTY, before == null ? Type.Primitive.OBJECT : before, declared.after());
  }

  static @Nullable DeclaredChanges of(Traces traces, TrackedObject root) {
    Library.DeclaredEffect declared =
        root.form == TrackedObject.Form.PARAMETER && traces.graph.declaresEffects(root.body)
            ? declaredOn(root.first(), traces.index.library)
            : null;
    return declared == null ? null : new DeclaredChanges(traces, root, declared);
  }

  private void read(AccessPath at, Type before, Type after) {
    if (after.equals(before) || after instanceof Type.Variable) {
      return;
    }
    if (after instanceof Type.Intersection both) {
      both.members().forEach(member -> read(at, before, member));
    } else if (after instanceof Type.Named named
        && named.declaration().name().equals("Omit")
        && named.arguments().size() == 2) {
      read(at, before, named.arguments().get(0));
      for (Type key : Types.alternatives(named.arguments().get(1))) {
        if (key instanceof Type.Literal name) {
          clauses.put(at.then(name.value()), new Clause(Type.Primitive.NEVER, false));
        }
      }
    } else if (before instanceof Type.ArrayOf from && after instanceof Type.ArrayOf to) {
      if (Parts.any(to.element(), from.element()::equals)
          && !(to.element() instanceof Type.Union)) {
        read(at.then(AccessPath.EACH), from.element(), to.element());
      } else if (!isReshapedInPlace(at.then(AccessPath.EACH))) {
        clauses.put(at.then(AccessPath.EACH), new Clause(to.element(), false));
      } else {
        read(at.then(AccessPath.EACH), from.element(), to.element());
      }
    } else {
      algebra.members(after).properties().forEach(property -> read(at, before, property));
    }
  }

  /** Whether the body changes the properties of the elements, and does not replace them. */
  private boolean isReshapedInPlace(AccessPath each) {
    return root.uses.stream()
        .filter(use -> use.form() == ObjectUse.Form.EACH && each.parent().equals(use.path()))
        .flatMap(use -> Objects.requireNonNull(use.inner()).uses.stream())
        .anyMatch(use -> use.isChange() && !use.path().isEmpty());
  }

  private void read(AccessPath at, Type before, Property property) {
    Property old = algebra.property(before, property.name());
    // In TypeScript's own intersections, the two types of a property are merged.
    if (old != null
        && isLowered(root.first())
        && property.type() instanceof Type.Structure
        && !old.optional()) {
      read(at.then(property.name()), old.type(), property.type());
      return;
    }
    if (old == null
        || !old.type().equals(property.type())
        || old.optional() != property.optional()) {
      clauses.put(at.then(property.name()), new Clause(property.type(), property.optional()));
    }
  }

  /** Checks each return. Where the body does what cannot be followed, the author is believed. */
  @Nullable Message check(Trace trace) {
    Message broken = null;
    for (int i = 0; i < trace.exits.size(); i++) {
      Trace.Exit exit = trace.exits.get(i);
      boolean owes = declared.when() == null || Outcomes.overlaps(exit.result(), declared.when());
      Shape shape = exit.shape();
      for (Map.Entry<AccessPath, Clause> entry : clauses.entrySet()) {
        AccessPath path = entry.getKey();
        boolean isOpaque = trace.isBlurred(path) || trace.kept.stream().anyMatch(path::isBelow);
        String fault =
            owes
                ? unmet(shape, path, entry.getValue())
                : shape.isChanged(path) ? "changes `" + path + "` with another result" : null;
        if (isLowered(root.first())) {
          Set<Source> sources =
              new LinkedHashSet<>(
                  entry.getValue().isOptional() || !owes ? List.of(Source.ORIGINAL) : List.of());
          sources.addAll(owes ? List.of(believed(entry.getValue())) : List.of());
          shape = shape.with(path, sources);
        } else if (fault != null && owes && isOpaque && trace.changesOf(path).isEmpty()) {
          shape = shape.with(path, Set.of(believed(entry.getValue())));
        } else if (fault != null && broken == null) {
          broken = report(fault, exit);
        }
      }
      trace.exits.set(i, new Trace.Exit(exit.result(), shape, exit.at()));
      trace.anyTime = shape.join(trace.anyTime);
    }
    return broken;
  }

  private Source believed(Clause clause) {
    Op parameter = root.first();
    return clause.type() == Type.Primitive.NEVER
        ? Source.deleted(parameter)
        : Source.written(parameter, Value.of(parameter));
  }

  private @Nullable String unmet(Shape shape, AccessPath path, Clause clause) {
    String name = path.last().equals(AccessPath.EACH) ? "every element" : "`" + path + "`";
    if (clause.type() == Type.Primitive.NEVER) {
      return shape.isOnly(path, Source.Form.DELETED) ? null : "can return without deleting " + name;
    }
    for (Source source : shape.at(path)) {
      Value value = source.value();
      if (value != null && !delivers(value, clause)) {
        return "sets "
            + name
            + " to "
            + FaultTexts.described(traces.rough, traces.rough.of(value))
            + ", not `"
            + Spelling.of(clause.type())
            + "`";
      }
    }
    boolean changesInside =
        shape.cells().keySet().stream().anyMatch(it -> it.isBelow(path) && shape.isChanged(it));
    return shape.isSet(path) || clause.isOptional() || changesInside
        ? null
        : "can return without setting " + name;
  }

  /** Whether a written value may have the declared type. */
  boolean delivers(Value value, Clause clause) {
    return value.op() == root.first()
        || !traces.rough.differ(traces.rough.of(value), clause.type());
  }

  private Message report(String fault, Trace.Exit exit) {
    Node parameter = root.first().node();
    Message message =
        Message.warning(
            "broken-effect",
            Place.of(parameter.child(Role.TARGET)),
            Names.quoted(root.body.node())
                + " does not deliver its declared effect on "
                + Names.code(parameter.child(Role.TARGET))
                + ": it "
                + fault);
    return (exit.at().is(Kind.RETURN)
            ? message.withNote("it returns", Place.of(exit.at()))
            : message)
        .withHelp("mend the body or the declaration; callers get only what the body delivers");
  }

  /** The effect that is declared, or that a signature in standard TypeScript asserts. */
  static Library.@Nullable DeclaredEffect declaredOn(Op parameter, Library library) {
    Node node = parameter.node();
    Node function = node.parent().parent();
    if (!isLowered(parameter)) {
      return library.writtenEffect(node);
    }
    Type own = library.written(node);
    Node variable = function.parent();
    Type ofVariable = variable.is(Kind.DECLARATOR) ? library.written(variable) : null;
    List<Signature> calls = ofVariable == null ? List.of() : library.algebra().calls(ofVariable);
    Type result = calls.size() == 1 ? calls.get(0).result() : library.writtenResult(function);
    if (result instanceof Type.Guard guard
        && guard.parameter().equals(node.child(Role.TARGET).text())) {
      Type asserted = guard.type();
      Type after = asserted instanceof Type.ArrayOf array ? array.element() : asserted;
      if (asserted != null
          && after instanceof Type.Intersection
          && (own == null || Parts.any(asserted, own::equals) || own instanceof Type.ArrayOf)) {
        return new Library.DeclaredEffect(
            asserted, guard.asserts() ? null : new Type.Literal(Type.Primitive.BOOLEAN, "true"));
      }
    }
    return null;
  }

  /** Whether the parameter is in standard TypeScript, with whatever effect it has spelled out. */
  static boolean isLowered(Op parameter) {
    return parameter.node().file().dialect().isTypeScript()
        && parameter.node().find(Role.EFFECT) == null;
  }
}
