package typeshift.internal.infer.heuristics;

import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.constraints.Gap;
import typeshift.internal.infer.constraints.KnownAtoms;
import typeshift.internal.infer.engine.Atom;
import typeshift.internal.infer.engine.Callable;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Known;
import typeshift.internal.infer.engine.Limits;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.PropertySlot;
import typeshift.internal.infer.engine.Sort;
import typeshift.internal.infer.engine.Use;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** Finds the kind of value that fits what the code does with it, apart from testing it. */
final class DemandRules {

  private final Guess guess;
  private final Flow flow;
  private final List<ForwardSlice.Clue> clues;
  private final MemberUses members;
  private int allowed;

  DemandRules(Guess guess, List<ForwardSlice.Clue> clues) {
    this.guess = guess;
    this.flow = guess.flow;
    this.clues = clues;
    this.members = MemberUses.of(clues);
    this.allowed = guess.remaining;
    for (ForwardSlice.Clue clue : clues) {
      if (clue.use() instanceof Use.Expects expects
          && (!expects.weak() || KnownAtoms.isGlobal(expects.type(), "Function"))
          && clue.tier() <= 1
          && Sort.within(allowed, clue.mask())) {
        int admitted = allowed & flow.knowns.admitted(expects.type());
        allowed = admitted == 0 ? allowed : admitted;
      } else if (clue.use() instanceof Use.Paired pair
          && clue.tier() <= Limits.TIERS_TO_OWN_USE
          && String.valueOf(pair.op().name()).matches("[<>]=?")) {
        boolean isAmount =
            members.isEmpty()
                && Sort.meet(allowed, Sort.NUMBER)
                && Sort.within(allowed, clue.mask())
                && pair.op().operands().stream().anyMatch(it -> it.node().is(Kind.NUMBER));
        if (isAmount) {
          allowed &= Sort.NUMBER | Sort.BIGINT;
        } else if (clue.tier() == 0) {
          allowed &= ~(Sort.FUNCTION | Sort.ARRAY);
        }
      }
    }
  }

  /** False if nothing is demanded. */
  boolean explain() {
    Obj list = isSpreadOrAppended() ? guess.object(Obj.Form.ARRAY) : null;
    if (list != null) {
      flow.net.edge(flow.heap.entries(list).stored, guess.gap.cell(), Sort.PRESENT & ~Sort.ARRAY);
      // The elements stand for all that is no list.
      guess.remaining &= ~Sort.PRIMITIVE;
    }
    return isIgnoredResult()
        || byCalls()
        || byConcept()
        || byPeers(!members.isEmpty())
        || new Expectations(flow, guess, clues, members, allowed).explain()
        || byMembers()
        || byComparisons()
        || byEntries()
        || byRendering();
  }

  /**
   * {@code [].concat(x)} takes one value or a list of them, as {@code isArray(x) ? x : [x]} does.
   */
  private boolean isSpreadOrAppended() {
    return guess.gap.cell().holder != Cell.Holder.ELEMENT
        && (guess.evidence.clues.stream().anyMatch(DemandRules::wrapsAllButLists)
            || (Sort.meet(allowed, Sort.ARRAY)
                && clues.stream()
                    .anyMatch(it -> it.use() instanceof Use.Spliced && it.tier() == 0)));
  }

  private static boolean wrapsAllButLists(ForwardSlice.Clue clue) {
    return clue.tier() == 0
        && clue.use() instanceof Use.Tested test
        && test.sorts() == Sort.ARRAY
        && test.op().operand(0).users().stream()
            .filter(it -> it.is(Code.NARROW) && it.test().equals(test.op().test().negated()))
            .anyMatch(DemandRules::isWrapped);
  }

  private static boolean isWrapped(Op value) {
    return value.users().stream()
        .anyMatch(
            user ->
                user.is(Code.NEW_ARRAY)
                    ? user.operands().size() == 1
                    : (user.is(Code.NARROW) || user.is(Code.LOAD)) && isWrapped(user));
  }

  private <U extends Use> @Nullable U first(Class<U> kind) {
    return clues.stream()
        .map(ForwardSlice.Clue::use)
        .filter(kind::isInstance)
        .map(kind::cast)
        .findFirst()
        .orElse(null);
  }

  private boolean byCalls() {
    int nearest =
        clues.stream()
            .filter(ForwardSlice.Clue::isDemand)
            .mapToInt(ForwardSlice.Clue::tier)
            .min()
            .orElse(0);
    for (ForwardSlice.Clue clue : clues) {
      if (clue.use() instanceof Use.Called call
          && Sort.meet(allowed & clue.mask(), Sort.FUNCTION)
          && clue.tier() <= nearest + 1
          && isMine(clue)) {
        guess.because(Heuristic.CALLED, call.op().node());
        guess.function();
        if (Sort.within(clue.mask(), Sort.FUNCTION | Sort.NULLISH)) {
          // Only what is a function gets to this call, and a default shows what else there is.
          allowed &= ~Sort.FUNCTION;
          byPeers(false);
        }
        return true;
      }
    }
    return false;
  }

  /** All that comments call by one name is one shape, once any of it has turned out to be one. */
  private boolean byConcept() {
    Obj shape = guess.lookalikes.concepts.get(guess.evidence.concept);
    if (shape != null && Sort.meet(allowed, Sort.RECORD)) {
      guess.because(Heuristic.NAMED_IN_COMMENT, guess.gap.cell().at, guess.evidence.concept);
      guess.atom(shape.leader());
      return true;
    }
    return false;
  }

  /** Whether the use is not one that only the other values in its cell account for. */
  private boolean isMine(ForwardSlice.Clue clue) {
    return clue.tier() == 0 || Sort.within(clue.cell().sorts(), Sort.NULLISH | Sort.FUNCTION);
  }

  /** Takes the kind of the values that it meets, if need be in places that hold several kinds. */
  boolean byPeers(boolean ofAnyPlace) {
    boolean found = false;
    int tier = Integer.MAX_VALUE;
    // Beyond the first tier, a value is judged alike wherever it is met.
    Set<Atom> judged = new HashSet<>();
    for (ForwardSlice.Peer peer : guess.evidence.peers) {
      if (peer.tier() <= tier
          && !isOnlyChained(peer)
          && !isOwnKindOfFlag(peer)
          && !sharesOnlyHelper(peer)
          && (ofAnyPlace || peer.isTelling())
          && !peer.atom().isOpen()
          && Sort.meet(peer.atom().sort(), allowed)
          && (judged.add(peer.atom()) || peer.tier() <= 1)
          && (isReplaceable(peer)
                  || (peer.isArgument() || peer.tier() > 0)
                      && guess.takesAsData(peer.atom(), members)
              ? guess.contract()
              : adopt(peer.atom(), peer.tier() == 0 && !peer.isArgument()))) {
        guess.because(Heuristic.MEETS, peer.cell().at);
        found = true;
        tier = peer.tier();
      }
    }
    return found;
  }

  /** Takes the kind of another value. A fallback beside it only shows that it is some object. */
  private boolean adopt(Atom peer, boolean isFallback) {
    if (peer instanceof Obj obj && obj.is(Obj.Form.PLAIN) && obj.standIn == null) {
      if (obj.isGuessed() && !guess.evidence.concept.isEmpty() && !members.isEmpty()) {
        return false;
      } else if (obj.base != null
          && !obj.isGuessed()
          && members.allProvidedBy(flow, flow.knowns.of(obj.base))) {
        guess.type(obj.base);
      } else if (!obj.isGuessed()
          && (isFallback
              || (!members.isEmpty() && guess.isInternal(obj))
              || obj.slots.values().stream().noneMatch(PropertySlot::isDefined))) {
        guess.isObject = true;
        return false;
      } else if (obj.isGuessed() || members.isEmpty() || members.anyProvidedBy(flow, obj)) {
        guess.shape(obj.leader());
      } else {
        return false;
      }
      return true;
    }

    if (!members.allProvidedBy(flow, peer)
        && !(peer instanceof Obj obj
            && obj.is(Obj.Form.INSTANCE)
            && members.anyProvidedBy(flow, peer))) {
      return false;
    }
    if (peer instanceof Known known) {
      guess.atom(
          known.type() instanceof Type.Literal literal ? flow.knowns.of(literal.base()) : known);
    } else if (peer.is(Sort.FUNCTION) && ((Obj) peer).partner == null) {
      guess.function();
    } else if (peer instanceof Obj obj
        && obj.is(Obj.Form.ARRAY)
        && (obj.entries == null
            || obj.entries.seen.isVacant()
            || isFallback
            || isOwnListOfInstances(obj))) {
      guess.array();
    } else {
      guess.atom(peer);
    }
    return true;
  }

  private boolean byMembers() {
    if (members.isEmpty()) {
      return false;
    }
    Use.Member member = members.all().values().iterator().next();
    guess.because(Heuristic.MEMBER_USED, member.op().node(), member.name());
    guess.lookalikes.choose(guess, members, clues, allowed);
    return true;
  }

  private boolean byComparisons() {
    for (ForwardSlice.Clue clue : clues) {
      if (clue.use() instanceof Use.Paired pair
          && clue.tier() <= 2
          && Integer.bitCount(pair.other().sorts() & Sort.PRESENT) == 1) {
        boolean isSum = "+".equals(pair.op().name());
        boolean found = false;
        for (Atom other : List.copyOf(pair.other().atoms())) {
          if (Sort.meet(other.sort(), allowed & clue.mask())
              && (!isSum || other.is(Sort.NUMBER))
              && !isConstantTest(pair)) {
            found |= adopt(other, false);
          }
        }
        if (found) {
          guess.because(isSum ? Heuristic.ADDED : Heuristic.COMPARED, pair.op().node());
          return true;
        }
      }
    }
    return false;
  }

  /** A comparison with a constant is a test, and has been taken as one. */
  private static boolean isConstantTest(Use.Paired pair) {
    return String.valueOf(pair.op().name()).matches("[=!]==?")
        && pair.op().operands().stream()
            .anyMatch(
                it ->
                    it.origin().is(Code.CONSTANT)
                        || it.origin().is(Code.GLOBAL)
                        || "prototype".equals(it.origin().name()));
  }

  /** A callback whose result is only rendered may give anything that can be rendered. */
  private boolean byRendering() {
    for (ForwardSlice.Clue clue :
        guess.gap.cell().holder == Cell.Holder.RESULT ? clues : List.<ForwardSlice.Clue>of()) {
      if (clue.use() instanceof Use.Expects expects) {
        for (Type option : Types.alternatives(expects.type())) {
          if (option instanceof Type.Named named
              && flow.hooks.renderables.contains(named.declaration().name())) {
            guess.because(Heuristic.RENDERED, expects.op().node());
            guess.type(option);
            return true;
          }
        }
      }
    }
    return false;
  }

  private boolean byEntries() {
    Use.Keyed keyed = first(Use.Keyed.class);
    Use.Iterated iterated = first(Use.Iterated.class);
    Use.Enumerated enumerated = first(Use.Enumerated.class);
    boolean byNumber = keyed != null && (keyed.key().sorts() & Sort.PRESENT) == Sort.NUMBER;
    if ((iterated != null || byNumber) && Sort.meet(allowed, Sort.ARRAY | Sort.STRING)) {
      guess.because(
          Heuristic.ITERATED,
          Objects.requireNonNull(iterated != null ? iterated : keyed).op().node());
      guess.lookalikes.sequence(guess, members, clues, allowed);
      return true;
    }
    Use use = keyed != null && !keyed.key().isVacant() ? keyed : enumerated;
    if (use == null || !Sort.meet(allowed, Sort.RECORD)) {
      return false;
    }
    guess.because(Heuristic.KEYED, use.op().node());
    guess.object(Obj.Form.PLAIN);
    return true;
  }

  /**
   * An accessor returns its value or else itself, as in {@code return value ? this : this.size}.
   */
  private boolean isOnlyChained(ForwardSlice.Peer peer) {
    Callable owner = guess.gap.owner();
    return peer.atom() instanceof Obj obj
        && ((obj.callable != null && obj.callable.result == guess.gap.cell())
            || (owner != null
                && peer.tier() > 0
                && peer.cell().at == owner.result.at
                && (obj.callable == owner || owner.homes.contains(obj))));
  }

  /**
   * {@code options.store || new MemoryStore()} asks for the methods that are called, and no class.
   */
  private boolean isReplaceable(ForwardSlice.Peer peer) {
    Atom fallback = peer.atom();
    Node choice = peer.cell().at;
    if (peer.tier() > 1
        || peer.isArgument()
        || (peer.tier() == 1
            && !choice.is(Kind.BINARY)
            && !choice.is(Kind.CONDITIONAL)
            && peer.cell().holder != Cell.Holder.PROPERTY)
        || (peer.tier() == 1 && guess.gap.kind() != Gap.Kind.PART)) {
      return false;
    }
    return guess.comesFromOutside()
        && Contracts.suffice(members, clues)
        && (fallback instanceof Obj obj
            ? obj.is(Obj.Form.INSTANCE)
            : Contracts.isSingleton(fallback, peer.cell(), flow));
  }

  /** A boolean that a test has let through is no example of what is used as a key or a text. */
  private boolean isOwnKindOfFlag(ForwardSlice.Peer peer) {
    return peer.atom().is(Sort.BOOLEAN)
        && clues.stream().anyMatch(it -> it.use() instanceof Use.AsKey);
  }

  /**
   * {@code return done(error)} only ends the function, and asks nothing of what {@code done} gives.
   */
  private boolean isIgnoredResult() {
    Cell result = guess.gap.cell();
    boolean isIgnored =
        result.holder == Cell.Holder.RESULT
            && guess.gap.kind() == Gap.Kind.PART
            && result.isVacant()
            && guess.evidence.isReturned
            && !guess.evidence.isAwaited
            && !guess.evidence.peers.isEmpty()
            && clues.isEmpty()
            && result.edges().stream().anyMatch(it -> passesOnControl(it.to().at));
    if (isIgnored) {
      guess.because(Heuristic.UNCONSTRAINED, result.at);
      guess.atom(flow.net.primitive(Type.Primitive.VOID));
    }
    return isIgnored;
  }

  /** Whether the call reports an error or its absence, or hands over a continuation. */
  private boolean passesOnControl(Node call) {
    List<Node> arguments = call.children(Role.ARGUMENT);
    if (arguments.isEmpty()) {
      return false;
    }
    Node first = arguments.get(0);
    String name = first.is(Kind.NEW) ? first.child(Role.CALLEE).text() : first.text();
    return first.is(Kind.NULL)
        || Words.suggestsError(name)
        || arguments.get(arguments.size() - 1).kind().isFunction();
  }

  /** Two objects with no member in common are not alike for going through one function. */
  private boolean sharesOnlyHelper(ForwardSlice.Peer peer) {
    return peer.tier() > 0
        && peer.atom() instanceof Obj obj
        && obj.is(Obj.Form.PLAIN)
        && obj.isGuessed()
        && peer.cell().holder != Cell.Holder.ELEMENT
        && peer.cell().holder != Cell.Holder.PROPERTY
        && !peer.cell().isStored()
        && !obj.group.names().isEmpty()
        && !members.isEmpty()
        && !members.anyProvidedBy(flow, obj);
  }

  /** Other packages have lists of their own, whose elements need only what is asked of them. */
  private boolean isOwnListOfInstances(Obj list) {
    return !list.isGuessed()
        && list.entries != null
        && !list.entries.seen.objects(Obj.Form.INSTANCE).isEmpty()
        && guess.comesFromOtherPackages();
  }
}
