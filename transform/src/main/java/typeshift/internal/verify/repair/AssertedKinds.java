package typeshift.internal.verify.repair;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Targets;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.plan.choice.Slot;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.plan.view.TscView;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Algebra;
import typeshift.internal.types.Parts;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/**
 * Gives a variable, member or result the one type that most of its uses are cast to, where the code
 * never asks which kind it holds. What goes in is then cast instead, if that takes fewer casts.
 */
final class AssertedKinds {
  /** Something that holds a value, the expressions that read it, and those that fill it. */
  private record Place(Holder holder, List<Node> reads, List<Node> writes) {}

  private final Scene scene;
  private final Claims claims;
  private final FunctionUses uses;
  private final TscView view;

  AssertedKinds(Scene scene, Claims claims, FunctionUses uses, TscView view) {
    this.scene = scene;
    this.claims = claims;
    this.uses = uses;
    this.view = view;
  }

  List<Trial> find() {
    Map<Object, List<Claim>> byPlace = new LinkedHashMap<>();
    for (Claim claim : claims.all()) {
      Holder holder = saysKind(claim, scene) ? holderOf(claim.node()) : null;
      if (holder != null) {
        byPlace.computeIfAbsent(holder.key(), unused -> new ArrayList<>()).add(claim);
      }
    }
    return byPlace.values().stream()
        .filter(it -> it.size() > 1 || isFunctionCast(it.get(0)))
        .map(this::trial)
        .filter(Objects::nonNull)
        .toList();
  }

  private boolean isFunctionCast(Claim claim) {
    return !Kinds.onlyCalls(scene.present(claim.type())).isEmpty();
  }

  /** A key or an operand that JavaScript converts need not be what it is cast to. */
  static boolean saysKind(Claim claim, Scene scene) {
    return claim.chain().size() == 1
        && claim.node().withParentheses().role() != Role.KEY
        && (!(scene.present(claim.type()) instanceof Type.Intersection)
            || UniformRecords.isRecord(claim.type()))
        && !Writable.mentionsVariable(claim.type())
        && !Parts.any(claim.type(), Type.Opaque.class::isInstance);
  }

  private @Nullable Holder holderOf(Node read) {
    Node function = calleeOf(read);
    if (function == null) {
      return read.is(Kind.INDEX) ? null : Holder.of(read, scene);
    }
    Holder written = Holder.ofResult(function, scene);
    boolean isBare = function.find(Role.TYPE) == null && !function.has(Flag.GENERATOR);
    return written != null || !isBare
        ? written
        : new Holder(
            scene.solution().signatureOf(function).result(),
            type -> List.of(new Choice.Annotate(Slot.result(function), type)));
  }

  private @Nullable Node calleeOf(Node call) {
    List<Node> functions =
        call.is(Kind.CALL) ? uses.functionsAt(call.child(Role.CALLEE)) : List.of();
    return functions.size() == 1
            && scene.isEditable(functions.get(0))
            && !functions.get(0).has(Flag.ASYNC)
            && !scene.hasOverloads(functions.get(0))
        ? functions.get(0)
        : null;
  }

  /** Null for a parameter that other files fill, which may pass more than the body needs. */
  private @Nullable Place placeOf(Node read) {
    Holder holder = Objects.requireNonNull(holderOf(read));
    Node function = calleeOf(read);
    if (function != null) {
      List<Node> calls =
          uses.callsOf(function).stream()
              .filter(it -> !it.parent().is(Kind.EXPRESSION_STATEMENT))
              .toList();
      List<Node> returns = new ArrayList<>(SyntaxQuestions.returnedBy(function));
      returns.add(function);
      return new Place(holder, calls, returns);
    }
    Node bare = read.unparenthesized();
    Symbol variable = bare.is(Kind.IDENTIFIER) ? scene.program().symbolOf(bare) : null;
    List<Node> all =
        variable != null
            ? variable.references()
            : scene.membersNamed(bare.text()).stream().filter(it -> isOf(holder, it)).toList();
    List<Node> writes = new ArrayList<>(all.stream().filter(Targets::isAssigned).toList());
    writes.addAll(variable != null ? variable.declarations() : scene.valuesNamed(bare.text()));
    if (variable != null && variable.form() == Symbol.Form.PARAMETER) {
      Node parameter = variable.declaration().parent();
      // A callback is called as it is, whoever passes it.
      boolean isCallback = !Kinds.onlyCalls(scene.present(holder.type())).isEmpty();
      boolean isPrivate =
          !view.isExported(variable.owner()) && uses.isOnlyCalled(variable.owner(), view.facts());
      if (scene.written(Slot.value(parameter)) == null || !(isCallback || isPrivate)) {
        return null;
      }
      writes.add(variable.owner());
      int index = SyntaxQuestions.parametersOf(variable.owner()).indexOf(parameter);
      uses.callsOf(variable.owner())
          .forEach(
              it -> it.children(Role.ARGUMENT).stream().skip(index).limit(1).forEach(writes::add));
    }
    return new Place(holder, all.stream().filter(it -> !Targets.isAssigned(it)).toList(), writes);
  }

  private boolean isOf(Holder holder, Node access) {
    Holder own = Holder.of(access, scene);
    return own != null && own.key().equals(holder.key());
  }

  private @Nullable Trial trial(List<Claim> group) {
    Place place = placeOf(group.get(0).node());
    Map<Type, Integer> votes = new LinkedHashMap<>();
    group.forEach(it -> votes.merge(scene.present(it.type()), 1, Integer::sum));
    Type kind = Collections.max(votes.entrySet(), Map.Entry.comparingByValue()).getKey();
    if (place == null || !Scene.isKnown(kind) || !isOneKind(place, kind, group)) {
      return null;
    }
    Type absent = Types.filter(place.holder().type(), Kinds::isNullish);
    if (absent == Type.Primitive.NEVER
        && place.reads().stream().anyMatch(Expressions::isTestedForPresence)) {
      // The code has a way for an absence that the type would deny.
      return null;
    }
    List<Choice> changes = new ArrayList<>(place.holder().as(Types.union(kind, absent)).repairs());
    List<Node> places = Stream.concat(place.reads().stream(), place.writes().stream()).toList();
    return Trial.replacing(group, changes, places);
  }

  private boolean isOneKind(Place place, Type kind, List<Claim> group) {
    Type held = scene.present(place.holder().type());
    Algebra algebra = scene.algebra();
    long used = place.reads().stream().filter(it -> !Expressions.isTested(it)).count();
    return !held.equals(kind)
        && algebra.isAssignable(kind, held)
        && (group.size() * 2L >= used || kind instanceof Type.Intersection)
        && group.stream().allMatch(it -> algebra.isAssignable(kind, it.type()))
        && place.reads().stream()
            .noneMatch(Scene.isKnown(held) ? Expressions::isAskedItsKind : Expressions::isTested);
  }
}
