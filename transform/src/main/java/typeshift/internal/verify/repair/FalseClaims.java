package typeshift.internal.verify.repair;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.edit.Edits;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.plan.choice.Slot;
import typeshift.internal.plan.view.ImplicitConversions;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Parameter;
import typeshift.internal.types.Property;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** Puts a true form in the place of each assertion that denies a value which can get there. */
record FalseClaims(Scene scene, Claims claims, FunctionUses uses) {
  /** In the units of {@link Scene#size}: a true form must still be read at a glance. */
  private static final int LONGEST = 8;

  List<Trial> find() {
    List<Trial> trials = new ArrayList<>();
    for (Claim claim : claims.all()) {
      List<Choice> instead = insteadOf(claim);
      if (!instead.isEmpty()) {
        trials.add(Trial.replacing(List.of(claim), instead, placesOf(claim, instead)));
      }
    }
    return trials;
  }

  private List<Node> placesOf(Claim claim, List<Choice> instead) {
    List<Node> places = new ArrayList<>();
    for (Choice choice : instead) {
      Node node = Objects.requireNonNullElse(choice.node(), claim.node());
      if (node.is(Kind.DECLARATOR)) {
        Optional.ofNullable(scene.program().symbolOf(node.child(Role.TARGET)))
            .ifPresent(it -> places.addAll(it.references()));
      } else if (node.kind().isFunction()) {
        places.add(node);
        places.addAll(uses.callsOf(node));
      } else if (!node.equals(claim.node())) {
        places.addAll(List.of(node, claim.node().parent()));
      }
    }
    return places;
  }

  private List<Choice> insteadOf(Claim claim) {
    Node value = claim.node();
    // `a && b` is written for the case that `a` is missing, so that is what it can be.
    boolean isFalse = claims.isDenied(claim) || claim.chain().size() > 1 || isConjunction(value);
    Choice single = isFalse ? new Coercions(scene, uses, claims.view()).insteadOf(claim) : null;
    if (single == null && claim.chain().size() > 1) {
      return Stream.ofNullable(overloadFor(value)).toList();
    } else if (single == null && isFalse && claim.isCast()) {
      single = tableFor(value);
    }
    single = single != null ? single : registeredAsNull(value);
    if (single != null) {
      return List.of(single);
    }
    List<Choice> several = claim.isCast() ? onReceiver(claim) : intoResult(claim);
    several = several.isEmpty() && claim.isCast() ? intoTestedVariable(claim) : several;
    if (!several.isEmpty()) {
      return several;
    }
    Type type = claim.isCast() ? probed(claim) : null;
    type = type != null ? type : withAbsence(claim);
    return type == null
            || scene.size(type) > LONGEST + (claim.isCast() ? scene.size(claim.type()) : 0)
        ? List.of()
        : List.of(new Choice.Cast(value, List.of(type)));
  }

  /**
   * A method of a union takes only what all its alternatives do. Where one of them takes the
   * argument as it is, it is the receiver of which the code knows more than tsc.
   *
   * <pre>(chunk as Buffer).toString(encoding);   // for `encoding as number`</pre>
   */
  private List<Choice> onReceiver(Claim claim) {
    Node call = claim.node().parent();
    Type given = scene.present(scene.solved(claim.node()));
    if (claim.node().role() != Role.ARGUMENT
        || !call.is(Kind.CALL)
        || !call.child(Role.CALLEE).is(Kind.MEMBER)
        || !Scene.isKnown(given)
        || scene.algebra().isAssignable(given, claim.type())) {
      return List.of();
    }
    Node receiver = call.child(Role.CALLEE).child(Role.OBJECT);
    Type all = scene.present(scene.solved(receiver));
    List<Type> kinds = new ArrayList<>(Types.alternatives(scene.algebra().unfold(all)));
    if (kinds.stream().anyMatch(it -> Kinds.isGlobal(it, "Uint8Array"))) {
      // A union leaves out the subclass.
      kinds.add(scene.global("Buffer"));
    }
    int position = call.children(Role.ARGUMENT).indexOf(claim.node());
    for (Type kind : kinds.size() > 1 && Edits.canCast(receiver) ? kinds : List.<Type>of()) {
      if (takes(kind, call, position, given)) {
        boolean suits = takes(kind, call, position, claims.seen(claim));
        return List.of(
            new Choice.Cast(receiver, List.of(kind)),
            new Choice.Unasserted(receiver),
            suits ? new Choice.Unasserted(claim.node()) : new Choice.NonNull(claim.node()));
      }
    }
    return List.of();
  }

  /** {@code return user && user.name} gives what is missing, whatever a comment says. */
  private List<Choice> intoResult(Claim claim) {
    Node value = claim.node().withParentheses();
    Holder result =
        isConjunction(value) && (value.parent().is(Kind.RETURN) || value.parent().is(Kind.ARROW))
            ? Holder.receiving(value, scene)
            : null;
    Type absent = Types.filter(claims.seen(claim), Kinds::isNullish);
    return result == null || absent == Type.Primitive.NEVER
        ? List.of()
        : result.as(Types.union(result.type(), absent)).repairs();
  }

  private static boolean isConjunction(Node value) {
    return value.unparenthesized().is(Kind.BINARY) && value.unparenthesized().text().equals("&&");
  }

  private boolean takes(Type owner, Node call, int position, Type argument) {
    Property method = scene.algebra().property(owner, call.child(Role.CALLEE).text());
    return method != null
        && scene.algebra().calls(method.type()).stream()
            .map(it -> passable(it, position))
            .anyMatch(it -> it != null && scene.algebra().isAssignable(argument, it));
  }

  private static @Nullable Type passable(Signature signature, int position) {
    Type type = Kinds.parameterAt(signature, position);
    List<Parameter> all = signature.parameters();
    return type != null && position < all.size() && all.get(position).optional()
        ? Kinds.orUndefined(type)
        : type;
  }

  /**
   * {@code while ((link = next(link) as Link) !== undefined)} says itself that there may be none.
   */
  private List<Choice> intoTestedVariable(Claim claim) {
    Node assignment = claim.node().parent();
    Node test = assignment.withParentheses().parent();
    if (!assignment.is(Kind.ASSIGNMENT)
        || claim.node().role() != Role.VALUE
        || !assignment.child(Role.TARGET).is(Kind.IDENTIFIER)
        || !Expressions.isTestedForPresence(assignment)
        || !Kinds.present(claim.type()).equals(claim.type())) {
      return List.of();
    }
    Type absent =
        test.children().stream().anyMatch(it -> it.is(Kind.NULL))
            ? Type.Primitive.NULL
            : Type.Primitive.UNDEFINED;
    Holder variable = Holder.receiving(claim.node(), scene);
    if (variable == null || !scene.algebra().isAssignable(absent, claims.seen(claim))) {
      return List.of();
    }
    List<Choice> changes = new ArrayList<>();
    changes.add(new Choice.Cast(claim.node(), List.of(Types.union(claim.type(), absent))));
    if (!scene.algebra().isAssignable(absent, variable.type())) {
      changes.addAll(variable.as(Types.union(variable.type(), absent)).repairs());
    }
    return changes;
  }

  /** {@code app.decorate("user", null)} shows that the member which the project adds starts so. */
  private @Nullable Choice registeredAsNull(Node value) {
    if (!value.is(Kind.NULL) || ImplicitConversions.positionOf(value) != 1) {
      return null;
    }
    Node key = value.parent().children(Role.ARGUMENT).get(0);
    String name = key.is(Kind.STRING) ? key.text() : "[" + key.source() + "]";
    for (Choice choice : scene.choices().shared()) {
      if (choice instanceof Choice.Augment it && it.property().name().equals(name)) {
        Type type = Types.union(it.property().type(), Type.Primitive.NULL);
        return new Choice.Augment(
            it.target(), Writable.retyped(it.property(), type), it.firstUse());
      }
    }
    return null;
  }

  /** What a table holds is our own word, where the table is cast for this one assignment. */
  private @Nullable Choice tableFor(Node value) {
    Node target = value.parent().is(Kind.ASSIGNMENT) ? value.parent().child(Role.TARGET) : value;
    Node table = target != value && target.is(Kind.INDEX) ? target.child(Role.OBJECT) : null;
    return table != null
            && scene.written(Slot.cast(table)) instanceof Type.Named record
            && Kinds.isGlobal(record, "Record")
        ? new Choice.Cast(
            table,
            List.of(scene.global("Record", record.arguments().get(0), Type.Primitive.UNKNOWN)))
        : null;
  }

  /**
   * By itself, {@code call} takes a function's last overload. Type arguments choose another.
   *
   * <pre>replace.call&lt;string, [RegExp, string], string&gt;(text, spaces, "+");</pre>
   */
  private @Nullable Choice overloadFor(Node argument) {
    Node call = argument.parent();
    if (argument.role() != Role.ARGUMENT
        || !call.is(Kind.CALL)
        || !SyntaxQuestions.isMember(call.child(Role.CALLEE), "call")
        || scene.algebra().calls(scene.solved(call.child(Role.CALLEE).child(Role.OBJECT))).size()
            < 2) {
      return null;
    }
    List<Type> passed =
        call.children(Role.ARGUMENT).stream()
            .map(
                it ->
                    scene.declared(it) == Type.Primitive.UNKNOWN
                        ? Type.Primitive.UNKNOWN
                        : Kinds.widened(claims.view().seen(it).type()))
            .toList();
    Type all =
        Kinds.tuple(
            List.of(
                passed.get(0),
                Kinds.tuple(passed.subList(1, passed.size())),
                Kinds.widened(scene.solved(call))));
    return Kinds.mentions(all, Type.Primitive.ANY::equals) || scene.size(all) > 2 * LONGEST
        ? null
        : new Choice.Annotate(Slot.typeArguments(call), all);
  }

  /**
   * Code that asks whether a member is there does not know yet that the value is one that has it.
   *
   * <pre>if (typeof (layer as typeof layer &amp; Partial&lt;Strategy&gt;).run === "function")</pre>
   */
  private @Nullable Type probed(Claim claim) {
    Node value = claim.node();
    Node access = value.parent();
    Type solved = scene.present(scene.solved(value));
    if (!access.is(Kind.MEMBER)
        || !isProbe(access)
        || !Scene.isKnown(solved)
        || claim.type() instanceof Type.Intersection
        || !scene.has(claim.type(), access.text())
        || !Kinds.present(claim.type()).equals(claim.type())) {
      return null;
    }
    Type others = scene.narrow(solved, it -> isOfOtherKind(it, claim.type()));
    if (!Scene.isKnown(others)) {
      return null;
    }
    Type partial =
        claim.type() instanceof Type.Named
            ? scene.global("Partial", claim.type())
            : new Demands(scene).member(access);
    if (scene.isObject(others)) {
      // A plain object of optional members says no more as it is.
      boolean isWeak =
          scene.algebra().calls(claim.type()).isEmpty()
              && scene.algebra().members(claim.type()).properties().stream()
                  .allMatch(Property::optional);
      return isWeak ? null : partial;
    }
    return decidesBranch(access) && Expressions.isPath(value) && scene.solved(value).equals(solved)
        ? Casts.both(Places.typeOf(value), partial)
        : null;
  }

  /** A comparison with a tag or a size counts on the member, and asks only for its value. */
  private static boolean isProbe(Node access) {
    Node user = access.withParentheses().parent();
    return SyntaxQuestions.isTested(access)
        && !user.is(Kind.SWITCH)
        && !user.is(Kind.ASSIGNMENT)
        && (!user.is(Kind.BINARY)
            || user.children().stream().noneMatch(it -> it.is(Kind.STRING) || it.is(Kind.NUMBER)));
  }

  private static boolean decidesBranch(Node probe) {
    Node node = probe;
    while (node.role() != Role.TEST && Expressions.is(node.parent())) {
      node = node.parent();
    }
    return node.role() == Role.TEST;
  }

  private boolean isOfOtherKind(Type alternative, Type said) {
    return Types.alternatives(scene.algebra().unfold(said)).stream()
        .noneMatch(it -> kindOf(it).equals(kindOf(alternative)));
  }

  private Object kindOf(Type type) {
    Type plain = Kinds.widened(scene.algebra().unfold(type));
    return !scene.isObject(plain)
        ? plain
        : plain instanceof Type.ArrayOf ? "array" : scene.algebra().calls(plain).isEmpty();
  }

  /** Where the value goes to a place that does without it, nothing need say that it is there. */
  private @Nullable Type withAbsence(Claim claim) {
    Node value = claim.node();
    Type place = placeOf(value.withParentheses());
    Type seen = claims.seen(claim);
    if (!claim.isCast()) {
      // The `!` takes away `void`, which tsc holds to be something else than undefined.
      boolean isVoid = Types.alternatives(seen).contains(Type.Primitive.VOID);
      return isVoid && Scene.isKnown(place) && Edits.canCast(value) && value.role() == Role.ARGUMENT
          ? Kinds.orUndefined(place)
          : null;
    }
    boolean goesOn =
        value.role() == Role.ARGUMENT
            || value.parent().is(Kind.ARRAY)
            || (value.role() == Role.VALUE && !value.parent().is(Kind.DECLARATOR));
    Type solved = scene.solved(value);
    // Where tsc knows nothing of the value, inference's word on it is a guess at best.
    Type source =
        seen == Type.Primitive.UNKNOWN && place != null
            ? place
            : Scene.isKnown(solved) ? solved : seen;
    Type absent =
        Types.filter(
            source,
            it ->
                (it == Type.Primitive.NULL || it == Type.Primitive.UNDEFINED)
                    && scene.algebra().isAssignable(it, seen)
                    && !scene.algebra().isAssignable(it, claim.type()));
    return goesOn && absent != Type.Primitive.NEVER ? Types.union(claim.type(), absent) : null;
  }

  private @Nullable Type placeOf(Node value) {
    Type expected = scene.solution().expectedAt(value);
    Node call = value.parent();
    if (expected == null || value.role() != Role.ARGUMENT || !call.is(Kind.CALL)) {
      return expected;
    }
    int position = call.children(Role.ARGUMENT).indexOf(value);
    boolean isOptional =
        Callees.signatures(call, scene).stream()
            .map(Signature::parameters)
            .anyMatch(it -> position < it.size() && it.get(position).optional());
    return isOptional ? Kinds.orUndefined(expected) : expected;
  }
}
