package typeshift.internal.verify.repair;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.library.Library;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.plan.choice.Slot;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Algebra;
import typeshift.internal.types.Parameter;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/**
 * Lets a place hold what is asserted on the way into it, as {@code isDate(value as Date)} asks for
 * {@code isDate(value: unknown)}. That is true wherever the place's own uses still compile.
 */
final class WiderPlaces {
  private static final int WIDEST_UNION = 4;
  private static final int MOST_CALLEES = 4;

  /** How many calls deep a parameter that is only handed on is followed. */
  private static final int RELAYS = 3;

  private final Scene scene;
  private final Claims claims;
  private final FunctionUses uses;

  /** The changes of one trial, and the expressions that they bear on. */
  private static final class Change {
    final Map<Object, Choice> choices = new LinkedHashMap<>();
    final List<Node> places = new ArrayList<>();

    void add(List<Choice> more) {
      more.forEach(it -> choices.put(it.key(), it));
    }
  }

  private record Position(List<Node> functions, int index) {}

  WiderPlaces(Scene scene, Claims claims, FunctionUses uses) {
    this.scene = scene;
    this.claims = claims;
    this.uses = uses;
  }

  List<Trial> find() {
    Map<Object, List<Claim>> byPlace = new LinkedHashMap<>();
    List<Trial> trials = new ArrayList<>();
    for (Claim claim : claims.all()) {
      Object place = placeOf(claim);
      if (place != null) {
        byPlace.computeIfAbsent(place, unused -> new ArrayList<>()).add(claim);
      }
      Optional.ofNullable(conformed(claim)).ifPresent(trials::add);
    }
    byPlace.forEach(
        (place, group) -> {
          Change change = new Change();
          if (place instanceof Position position
              ? arguments(position, group, change)
              : values(group, change)) {
            Trial trial = Trial.replacing(group, change.choices.values(), change.places);
            // A parameter that is asserted in the body would only pretend to take more.
            trials.add(place instanceof Position ? trial : trial.trading());
          }
        });
    return trials;
  }

  /** The expression that hands the value to its place. */
  private static Node outlet(Claim claim) {
    Node node = claim.node().withParentheses();
    while ((node.parent().is(Kind.CONDITIONAL) && node.role() != Role.TEST)
        || (SyntaxQuestions.isLogical(node.parent()) && node.role() == Role.RIGHT)) {
      node = node.parent().withParentheses();
    }
    return node;
  }

  private @Nullable Object placeOf(Claim claim) {
    Node value = outlet(claim);
    if (value.role() != Role.ARGUMENT && value.role() != Role.VALUE && value.role() != Role.BODY) {
      return null;
    }
    Position position = positionOf(value);
    if (position != null) {
      return position;
    }
    Holder holder = value.parent().is(Kind.PARAMETER) ? null : Holder.receiving(value, scene);
    return holder == null ? null : holder.key();
  }

  private @Nullable Position positionOf(Node value) {
    Node callee = value.role() == Role.ARGUMENT ? value.parent().find(Role.CALLEE) : null;
    if (callee == null) {
      return null;
    }
    boolean takesThis = SyntaxQuestions.isMember(callee, "call");
    List<Node> functions = uses.functionsAt(takesThis ? callee.child(Role.OBJECT) : callee);
    int index = value.parent().children(Role.ARGUMENT).indexOf(value) - (takesThis ? 1 : 0);
    return functions.isEmpty() || functions.size() > MOST_CALLEES || index < 0
        ? null
        : new Position(functions, index);
  }

  private Type seen(List<Claim> group) {
    return Types.union(group.stream().map(it -> Kinds.widened(claims.seen(it))).toList());
  }

  /** What others read must stay as exact as inference knows it, so only a false type is widened. */
  private boolean values(List<Claim> group, Change change) {
    Node value = outlet(group.get(0));
    Holder holder = Objects.requireNonNull(Holder.receiving(value, scene));
    Node target = value.role() == Role.VALUE ? value.parent().find(Role.TARGET) : null;
    Symbol variable =
        target != null && target.is(Kind.IDENTIFIER) ? scene.program().symbolOf(target) : null;
    boolean isLocal =
        variable != null
            && variable.form() != Symbol.Form.PARAMETER
            && !variable.owner().is(Kind.PROGRAM);
    Type wider = wider(holder.type(), seen(group));
    if ((target != null && SyntaxQuestions.isMember(target, "constructor"))
        || (!isLocal && group.stream().noneMatch(claims::isDenied))
        || (variable != null && scene.written(Slot.value(variable.declaration().parent())) == null)
        || !Scene.isKnown(wider)
        || (wider.equals(holder.type()) && !isLeftToTsc(holder))) {
      return false;
    }
    List<Choice> retyped = holder.as(wider).repairs();
    for (Choice choice : retyped) {
      Node node = choice.node();
      if (node == null) {
        change.places.addAll(scene.membersNamed(((Choice.Member) choice).property().name()));
      } else if (isDocumented(node)) {
        return false;
      } else if (node.kind().isFunction()) {
        change.places.addAll(uses.callsOf(node));
        change.places.addAll(uses.mentionsOf(node));
        change.places.add(node);
      } else if (node.find(Role.TARGET) != null && node.child(Role.TARGET).is(Kind.IDENTIFIER)) {
        Optional.ofNullable(scene.program().symbolOf(node.child(Role.TARGET)))
            .ifPresent(it -> change.places.addAll(it.references()));
      }
    }
    change.add(retyped);
    return true;
  }

  /** Whether it is a field whose type tsc takes from its first value. */
  private boolean isLeftToTsc(Holder holder) {
    return holder.as(holder.type()).repairs().get(0) instanceof Choice.Annotate annotate
        && annotate.node().is(Kind.FIELD)
        && scene.written(annotate.slot()) == null;
  }

  /** Comments that nothing checks often leave out null and undefined. */
  private boolean isOnlyAbsence(Node parameter, Type old, Type wider) {
    return Kinds.present(wider).equals(Kinds.present(old)) && !scene.library().isChecked(parameter);
  }

  private boolean isDocumented(Node node) {
    Library library = scene.library();
    Type written = node.kind().isFunction() ? library.writtenResult(node) : library.written(node);
    return written != null && !Kinds.saysNothing(written) && written != Type.Primitive.OBJECT;
  }

  /** Anything can be thrown, whatever inference takes it for. */
  private boolean isCaught(Node value) {
    Symbol symbol = claims.view().facts().symbolOf(value);
    return symbol != null && symbol.form() == Symbol.Form.CATCH;
  }

  /** A rest parameter that is only spread into other calls takes anything, if those do. */
  private boolean rest(Node parameter, Symbol symbol, Change change) {
    if (scene.written(Slot.value(parameter)) == null
        || isDocumented(parameter)
        || scene.hasOverloads(symbol.owner())
        || !symbol.references().stream()
            .allMatch(it -> it.parent().is(Kind.SPREAD) && it.parent().role() == Role.ARGUMENT)) {
      return false;
    }
    change.add(
        List.of(new Choice.Annotate(Slot.value(parameter), Types.array(Type.Primitive.UNKNOWN))));
    change.places.addAll(symbol.references());
    change.places.add(symbol.owner());
    return true;
  }

  private boolean arguments(Position position, List<Claim> group, Change change) {
    Type more = seen(group);
    boolean isFalse = group.stream().anyMatch(it -> claims.isDenied(it) || isCaught(it.node()));
    Set<OwnMember> members = new LinkedHashSet<>();
    group.forEach(
        it -> members.addAll(membersAt(outlet(it).parent().child(Role.CALLEE), position)));
    if (!members.stream().allMatch(it -> declared(it, position.index(), more, isFalse, change))) {
      return false;
    }
    return position.functions().stream()
            .allMatch(it -> parameter(it, position.index(), more, isFalse, RELAYS, change))
        && !change.choices.isEmpty();
  }

  /** A method of a declared class or of an interface has its signature a second time. */
  private List<OwnMember> membersAt(Node callee, Position position) {
    OwnMember member =
        callee.is(Kind.MEMBER)
            ? OwnMember.find(scene.solved(callee.child(Role.OBJECT)), callee.text(), scene)
            : null;
    return member != null
        ? List.of(member)
        : position.functions().stream()
            .map(it -> OwnMember.holding(it, scene))
            .filter(Objects::nonNull)
            .toList();
  }

  private boolean declared(OwnMember member, int index, Type more, boolean isFalse, Change change) {
    List<Signature> calls = Kinds.onlyCalls(member.property().type());
    if (calls.size() != 1 || index >= calls.get(0).parameters().size()) {
      return true;
    }
    Signature own = calls.get(0);
    List<Parameter> parameters = new ArrayList<>(own.parameters());
    Parameter old = parameters.get(index);
    if (old.rest() && member.property().method()) {
      // The method's own header decides.
      return true;
    }
    Type wider = parameterType(old.type(), more, isFalse, own.result());
    if (wider == null || old.rest() || (!isFalse && !member.property().method())) {
      return false;
    }
    Type type = old.optional() ? Kinds.defined(wider) : wider;
    parameters.set(index, new Parameter(old.name(), type, old.optional(), false));
    Signature changed =
        new Signature(own.typeParameters(), own.thisType(), parameters, own.result());
    change.add(List.of(member.as(Writable.retyped(member.property(), Types.function(changed)))));
    change.places.addAll(scene.membersNamed(member.property().name()));
    return true;
  }

  private boolean parameter(
      Node function, int index, Type more, boolean isFalse, int relays, Change change) {
    List<Node> parameters = SyntaxQuestions.parametersOf(function);
    if (index >= parameters.size() && parameters.stream().noneMatch(it -> it.has(Flag.REST))) {
      return true;
    }
    Node parameter = parameters.get(Math.min(index, parameters.size() - 1));
    Node name = parameter.child(Role.TARGET);
    Symbol symbol = name.is(Kind.IDENTIFIER) ? scene.program().symbolOf(name) : null;
    Type old = scene.written(Slot.value(parameter));
    if (symbol == null || !Holder.isFree(parameter, scene)) {
      return false;
    } else if (parameter.has(Flag.REST)) {
      return isFalse && rest(parameter, symbol, change);
    }
    change.places.addAll(symbol.references());
    if (old == null || scene.algebra().isAssignable(more, old)) {
      return true;
    }
    Type result = scene.solution().signatureOf(function).result();
    Type wider = parameterType(old, more, isFalse || !claims.view().isExported(function), result);
    if (wider != null
        && result instanceof Type.Guard
        && !Kinds.present(wider).equals(Kinds.present(old))
        && symbol.references().stream().noneMatch(it -> it.role() == Role.OBJECT)) {
      wider = Type.Primitive.UNKNOWN;
    }
    // A parameter that is asserted in the body would only pretend to take more.
    if (wider == null
        || (isDocumented(parameter) && !(isFalse && isOnlyAbsence(parameter, old, wider)))
        || scene.hasOverloads(function)
        || symbol.references().stream().anyMatch(it -> claims.at(it) != null)) {
      return false;
    }
    change.add(List.of(new Choice.Annotate(Slot.value(parameter), wider)));
    change.places.addAll(uses.callsOf(function));
    change.places.add(function);
    if (relays > 0 && symbol.references().stream().noneMatch(SyntaxQuestions::isTested)) {
      for (Node use : symbol.references()) {
        Position next = positionOf(use);
        for (Node callee : next == null ? List.<Node>of() : next.functions()) {
          parameter(callee, Objects.requireNonNull(next).index(), wider, true, relays - 1, change);
        }
      }
    }
    return true;
  }

  /** A kind that never arrives would mislead, unless the function is there to tell kinds apart. */
  private @Nullable Type parameterType(Type old, Type more, boolean isFalse, Type result) {
    Type wider = wider(old, more);
    boolean isTest = Kinds.widened(Kinds.returned(result)) == Type.Primitive.BOOLEAN;
    boolean addsKind = !Kinds.present(wider).equals(Kinds.present(old));
    return old instanceof Type.Variable
            || Kinds.mentions(wider, it -> Kinds.isGlobal(it, "Function"))
            || (addsKind && !isFalse && !isTest)
        ? null
        : wider;
  }

  /** The union of both; {@code unknown} where that would be a medley. */
  private Type wider(Type old, Type more) {
    Algebra algebra = scene.algebra();
    if (Kinds.saysNothing(more)) {
      return Type.Primitive.UNKNOWN;
    }
    Type added = Types.filter(more, it -> !algebra.isAssignable(it, old));
    Type all =
        Types.union(
            Types.filter(old, it -> Kinds.isNullish(it) || !algebra.isAssignable(it, added)),
            added);
    if (Kinds.present(added) == Type.Primitive.NEVER) {
      return Types.union(old, added);
    }
    List<Type> parts = Types.alternatives(Kinds.present(all));
    return parts.size() > WIDEST_UNION
            || parts.stream().map(this::kindOf).distinct().count() > 2
            || Writable.mentionsVariable(added)
            || Kinds.mentions(added, Type.Primitive.ANY::equals)
        ? Type.Primitive.UNKNOWN
        : all;
  }

  private Object kindOf(Type type) {
    Type plain = Kinds.widened(type);
    return plain instanceof Type.Primitive
        ? plain
        : plain instanceof Type.ArrayOf ? "array" : scene.algebra().calls(plain).isEmpty();
  }

  /** A function that is cast to suit its place takes what that place passes instead. */
  private @Nullable Trial conformed(Claim claim) {
    Node node = claim.node();
    List<Node> functions =
        SyntaxQuestions.isFunctionValue(node) ? List.of(node) : uses.functionsAt(node);
    if (!claim.isCast() || functions.size() != 1 || node.role() == Role.CALLEE) {
      return null;
    }
    Type wanted = scene.present(claim.type());
    if (wanted instanceof Type.Intersection both) {
      wanted = both.members().get(both.members().size() - 1);
    }
    List<Signature> calls = Scene.isKnown(wanted) ? scene.algebra().calls(wanted) : List.of();
    Change change = new Change();
    int count = calls.size() == 1 ? calls.get(0).parameters().size() : 0;
    for (int i = 0; i < count; i++) {
      Parameter passed = calls.get(0).parameters().get(i);
      Type more = passed.optional() ? Kinds.orUndefined(passed.type()) : passed.type();
      if (!passed.rest() && !parameter(functions.get(0), i, more, true, 0, change)) {
        return null;
      }
    }
    return change.choices.isEmpty()
        ? null
        : Trial.replacing(List.of(claim), change.choices.values(), change.places);
  }
}
