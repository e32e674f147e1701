package typeshift.internal.infer.constraints;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Network;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.PropertySlot;
import typeshift.internal.infer.engine.Sort;
import typeshift.internal.infer.engine.Stage;
import typeshift.internal.infer.engine.Use;
import typeshift.internal.ir.Body;
import typeshift.internal.ir.Op;
import typeshift.internal.library.Library;
import typeshift.internal.solution.Cause;
import typeshift.internal.solution.Certainty;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Algebra;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.InferredDeclaration;
import typeshift.internal.types.Members;
import typeshift.internal.types.Parameter;
import typeshift.internal.types.Parts;
import typeshift.internal.types.Property;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** Applies the types that the author wrote, in annotations and in JSDoc. */
public final class Written {

  private final Library library;
  private final Algebra algebra;
  private final Network net;
  private final LoweredProgram code;
  private final KnownAtoms knowns;
  private final Heap heap;
  private final Instances instances;
  private final Emitter emitter;
  private final Contradictions contradictions;
  private final EvidenceIntake evidence;

  /** The one object for each list of props, which inference completes. */
  private final Map<Declaration, Obj> outlined = new HashMap<>();

  private final Map<Node, Optional<Type>> parameters = new HashMap<>();
  private final Map<Cell, Type> imposed = new HashMap<>();
  private final Map<Obj, String> names = new HashMap<>();

  Written(
      Library library,
      Algebra algebra,
      Network net,
      LoweredProgram code,
      KnownAtoms knowns,
      Heap heap,
      Instances instances,
      Emitter emitter,
      Contradictions contradictions,
      EvidenceIntake evidence) {
    this.library = library;
    this.algebra = algebra;
    this.net = net;
    this.code = code;
    this.knowns = knowns;
    this.heap = heap;
    this.instances = instances;
    this.emitter = emitter;
    this.contradictions = contradictions;
    this.evidence = evidence;
  }

  /** The name that a written type gives the object, or one like it; null if none does. */
  public @Nullable String nameOf(Obj obj) {
    return obj.group.stream().map(names::get).filter(Objects::nonNull).findFirst().orElse(null);
  }

  public void name(Obj obj, String name) {
    names.putIfAbsent(obj, name);
  }

  /** The written type of a node, unless it says nothing. */
  public @Nullable Type of(Node node) {
    Type type = library.written(node);
    if (type == null || type == Type.Primitive.ANY) {
      return null;
    }
    boolean isCommented =
        node.is(Kind.PARAMETER) && node.find(Role.TYPE) == null && evidence.settledAt(node) == null;
    return isCommented
        ? parameters
            .computeIfAbsent(
                node, it -> isMisfit(it, type) ? Optional.empty() : Optional.of(asPassed(it, type)))
            .orElse(null)
        : type;
  }

  /** The type of the comment as callers may pass it. */
  private Type asPassed(Node parameter, Type type) {
    Predicate<Type> isComplete =
        it ->
            it instanceof Type.Named named
                && named.declaration().home() instanceof Declaration.Home.Doc
                && knowns.sortOf(it) == Sort.RECORD
                && !(algebra.unfold(it) instanceof Type.Union)
                && algebra.members(it).properties().stream().anyMatch(member -> !member.optional());
    if (Types.alternatives(type).stream().noneMatch(isComplete)
        || !OptionBags.mayBePartial(parameter, library.names().program())) {
      return type;
    }
    return Types.union(
        Types.alternatives(type).stream()
            .map(it -> isComplete.test(it) ? knowns.global("Partial", it) : it)
            .toList());
  }

  private boolean isMisfit(Node parameter, Type type) {
    Body body = code.of(parameter).bodyOf(parameter.parent().parent());
    for (Op op : body == null || parameter.has(Flag.REST) ? List.<Op>of() : body.parameters()) {
      Op read = op.node() == parameter ? Misfits.readAgainst(type, op, algebra, knowns) : null;
      if (read != null) {
        contradictions.noteMisfit(parameter, type, read);
        return true;
      }
    }
    return false;
  }

  @Nullable Type ofStore(Op store) {
    Node holder = store.node().parent();
    return holder.is(Kind.DECLARATOR) ? of(holder) : null;
  }

  @Nullable Type ofWrite(Op write) {
    Node node = write.node();
    if (node.is(Kind.FIELD) || node.is(Kind.PROPERTY)) {
      return of(node);
    }
    return node.role() == Role.TARGET && node.parent().is(Kind.ASSIGNMENT)
        ? of(node.parent())
        : null;
  }

  /** Whether the type says only that the value is some object or some function. */
  public static boolean isVague(Type type) {
    return type == Type.Primitive.OBJECT
        || KnownAtoms.isGlobal(type, "Function")
        || KnownAtoms.isGlobal(type, "Object");
  }

  /**
   * Gives the place the written type instead of the values. Where the type is vague, or a comment
   * rules a value out, the value goes on too.
   */
  void declare(Type written, Cell values, Cell place, Op op) {
    Cause decision = evidence.settledAt(op.node().role() == Role.TARGET ? op.node() : place.at);
    boolean isComment = decision == null && !place.at.file().dialect().isTypeScript();
    Cause cause =
        decision != null
            ? decision
            : new Cause(place.at, isComment ? "its comment says so" : "it is declared so");
    place.reason = cause;
    VagueParts parts = new VagueParts(knowns, emitter, place.at, op);
    Type type =
        isComment
            ? Types.union(
                Types.alternatives(written).stream()
                    .map(it -> VagueParts.saysOnlyKind(it) ? it : parts.opened(it))
                    .toList())
            : emitter.opened(written, place.at);
    int vague = 0;
    for (Type option : Types.alternatives(type)) {
      if (isComment && isVague(option)) {
        vague |= KnownAtoms.isGlobal(option, "Function") ? Sort.FUNCTION : Sort.OBJECT;
        place.use(new Use.Expects(op, option, true));
        if (place.holder == Cell.Holder.PARAMETER && Types.alternatives(type).size() > 1) {
          keepVague(option, place);
        }
      } else if (isComment && VagueParts.saysOnlyKind(option)) {
        int sort = knowns.sortOf(option);
        boolean isGuessed =
            place.holder == Cell.Holder.PARAMETER
                && sort != Sort.PROMISE
                && Sort.within(knowns.sortOf(type), sort | Sort.NULLISH);
        vague |= sort;
        place.use(new Use.Expects(op, option, false));
        net.later(
            Stage.UNWRITTEN,
            place.at,
            () -> {
              if (!isGuessed && !Sort.meet(place.sorts(), sort)) {
                evidence.state(
                    place,
                    EvidenceSource.Bound.LOWER,
                    parts.opened(option),
                    Certainty.WRITTEN,
                    cause,
                    op);
              }
            });
      } else if (isComment && option instanceof Type.Structure it && isRecord(it.members())) {
        vague |= Sort.RECORD;
        net.add(place, described(it.members(), place.at, op));
      } else if (decision == null && isOutline(option)) {
        vague |= Sort.RECORD;
        net.add(place, outlined(((Type.Named) option).declaration(), op));
      } else {
        evidence.state(place, EvidenceSource.Bound.LOWER, option, Certainty.WRITTEN, cause, op);
      }
    }
    if (!isVague(type)
        && (decision != null || !isOutline(type))
        && !(isComment && VagueParts.saysOnlyKind(type))) {
      evidence.state(values, EvidenceSource.Bound.UPPER, type, Certainty.WRITTEN, cause, op);
    }
    if (isComment) {
      net.edge(values, place, vague);
      // Whether a value may be absent is for the code behind the comment to say.
      net.leadsTo(values, place, Sort.NULLISH);
      contradictions.watch(written, values, place, knowns.admitted(type) | vague);
    }
  }

  /** The {@code Object} of {@code Boolean|Object} stays, though the code shows nothing of it. */
  private void keepVague(Type vague, Cell place) {
    int sorts = KnownAtoms.isGlobal(vague, "Function") ? Sort.FUNCTION : Sort.OBJECT;
    net.later(
        Stage.AGREEMENT,
        place.at,
        () -> {
          if (!place.isVacant() && !place.isOpen() && !Sort.meet(place.sorts(), sorts)) {
            if (sorts == Sort.FUNCTION) {
              emitter.emitWritten(Types.function(Signature.ANY_FUNCTION), place);
            } else {
              Obj any = net.object(Obj.Form.PLAIN, place.at);
              any.guessDepth = 1;
              net.add(place, any);
            }
          }
        });
  }

  /** Gives a new object the type arguments of the place where it is made, as tsc does. */
  void impose(Type made, Type expected) {
    if (!(made instanceof Type.Named given
        && algebra.unfold(expected) instanceof Type.Named wanted
        && given.declaration() == wanted.declaration())) {
      return;
    }
    for (int i = 0; i < Math.min(given.arguments().size(), wanted.arguments().size()); i++) {
      Cell cell = knowns.cellOf(given.arguments().get(i));
      Type argument = wanted.arguments().get(i);
      boolean isSettled =
          argument != Type.Primitive.ANY
              && argument != Type.Primitive.UNKNOWN
              && !Parts.any(argument, Type.Variable.class::isInstance);
      if (cell != null
          && cell.at.is(Kind.NEW)
          && isSettled
          && isInPlace(cell.at)
          && imposed.putIfAbsent(cell, argument) == null) {
        emitter.emitWritten(argument, cell);
      }
    }
  }

  private boolean isInPlace(Node creation) {
    return !creation.parent().is(Kind.DECLARATOR) || of(creation.parent()) != null;
  }

  /** The type argument that its place gave a new object; null if none did. */
  public @Nullable Type imposedOn(Cell argument) {
    return imposed.get(argument);
  }

  /** Whether the type only outlines a shape, as {@code propTypes} do. */
  private static boolean isOutline(Type type) {
    return type instanceof Type.Named named
        && named.declaration() instanceof InferredDeclaration it
        && it.home() instanceof Declaration.Home.Invented;
  }

  private Obj outlined(Declaration outline, Op op) {
    Obj obj = outlined.get(outline);
    if (obj == null) {
      Node at = ((Declaration.Home.Invented) outline.home()).firstUse();
      obj = described(((Type.Structure) outline.body()).members(), at, op);
      outlined.put(outline, obj);
      names.put(obj, outline.name());
    }
    return obj;
  }

  /** The library's type that a class is written to extend, if that says more than the code. */
  @Nullable Type baseOf(Body body) {
    if (!(library.writtenBase(body.node()) instanceof Type.Named base)
        || base.arguments().isEmpty()
        || instances.of(base.declaration()) != null) {
      return null;
    }
    if (!(base.arguments().get(0) instanceof Type.Named props && isOutline(props))
        || body.ops().isEmpty()) {
      return base.arguments().contains(Type.Primitive.ANY) ? null : base;
    }
    List<Type> arguments = new ArrayList<>(base.arguments());
    Obj obj = outlined(props.declaration(), body.ops().get(0));
    arguments.set(0, knowns.variableFor(net.cellOf(body.node(), obj)));
    return emitter.opened(new Type.Named(base.declaration(), arguments), body.node());
  }

  static boolean isRecord(Members members) {
    return !members.properties().isEmpty()
        && members.calls().isEmpty()
        && members.constructs().isEmpty()
        && members.indexes().isEmpty();
  }

  /** An object with the members of a comment, which the code may add to. */
  private Obj described(Members members, Node at, Op op) {
    Obj obj = net.object(Obj.Form.PLAIN, at);
    obj.guessDepth = 1;
    for (Property property : members.properties()) {
      PropertySlot slot = heap.slot(obj, property.name(), at);
      slot.optional = property.optional();
      for (Type option : Types.alternatives(property.type())) {
        if (isVague(option)) {
          slot.stored.use(new Use.Expects(op, option, option == Type.Primitive.OBJECT));
          keepVague(option, slot.stored);
        } else if (option instanceof Type.Structure it && isRecord(it.members())) {
          net.add(slot.stored, described(it.members(), at, op));
        } else if (option != Type.Primitive.ANY) {
          emitter.emitWritten(emitter.opened(option, at), slot.stored);
        }
      }
      heap.demand(slot);
    }
    return obj;
  }

  /** The signature of a generic function as its author wrote it, or its overloads; else none. */
  List<Signature> signaturesOf(Body body) {
    Node function = body.function();
    if (function == null || body.node().kind().isClass()) {
      return List.of();
    }
    List<Signature> overloads = library.writtenOverloads(function);
    List<Type.Variable> variables = library.writtenTypeParameters(function);
    Type result = library.writtenResult(function);
    if (!overloads.isEmpty() || variables.isEmpty() || result == null) {
      return overloads;
    }
    List<Parameter> taken = new ArrayList<>();
    for (Op parameter : body.parameters()) {
      Type type = of(parameter.node());
      boolean rest = parameter.node().has(Flag.REST);
      taken.add(new Parameter("", type == null ? Type.Primitive.ANY : type, false, rest));
    }
    return List.of(new Signature(variables, null, taken, result));
  }
}
