package typeshift.internal.infer.heuristics;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.constraints.KnownAtoms;
import typeshift.internal.infer.constraints.Written;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Limits;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.Sort;
import typeshift.internal.infer.engine.Use;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Parts;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/**
 * Chooses among the written types that a value is handed to.
 *
 * @param allowed the sorts that its other uses leave
 */
record Expectations(
    Flow flow, Guess guess, List<ForwardSlice.Clue> clues, MemberUses members, int allowed) {

  /** False if it is handed to none that says anything. */
  boolean explain() {
    Use.Expects best = null;
    List<Type> options = List.of();
    int tier = Integer.MAX_VALUE;
    for (ForwardSlice.Clue clue : clues) {
      if (clue.use() instanceof Use.Expects expects && !expects.weak() && clue.tier() <= tier) {
        List<Type> fitting = optionsOf(expects.type(), allowed & clue.mask());
        if (!fitting.isEmpty()
            && fitting.size() <= Limits.ALTERNATIVES_OF_DEMAND
            && (best == null || isNarrower(fitting, options))) {
          best = expects;
          options = fitting;
          tier = clue.tier();
        }
      }
    }
    if (best == null) {
      return extendExpected();
    }
    guess.because(Heuristic.HANDED_ON, best.op().node());
    boolean isText = options.contains(Type.Primitive.STRING) && Hints.suggestsText(guess, clues);
    Type function = madeByDependency(options);
    if (function != null) {
      guess.type(function);
    } else if (options.size() > 1
        && !isText
        && best.type() instanceof Type.Named
        && members.isEmpty()
        && allowed == flow.knowns.admitted(best.type())) {
      guess.type(best.type());
    } else if (options.size() == 1 && isStatedShape(options.get(0), best.op().node())) {
      guess.type(options.get(0));
    } else {
      (isText ? List.<Type>of(Type.Primitive.STRING) : options).forEach(this::takeExpected);
    }
    return true;
  }

  /**
   * In {@code app.use(cors())}, the result is one handler, and not all that the call would take.
   */
  private @Nullable Type madeByDependency(List<Type> options) {
    Type first = options.get(0);
    return guess.gap.cell().holder == Cell.Holder.RESULT
            && guess.gap.owner() == null
            && first instanceof Type.Named
            && flow.knowns.sortOf(first) == Sort.FUNCTION
            && !flow.knowns.mentionsCell(first)
        ? first
        : null;
  }

  /** {@code (item: { id: number })}: a person's own shape is taken whole, unlike a library's. */
  private boolean isStatedShape(Type option, Node place) {
    return isAnonymousObject(option)
        && place.is(Kind.PARAMETER)
        && (place.find(Role.TYPE) != null || flow.library.decided().of(place) != null)
        && !flow.knowns.mentionsCell(option)
        && !Parts.hasVariables(option);
  }

  private boolean isNarrower(List<Type> these, List<Type> those) {
    return these.size() < those.size()
        || (these.size() == 1
            && !these.equals(those)
            && !flow.knowns.mentionsCell(these.get(0))
            && flow.algebra.isAssignable(these.get(0), those.get(0)));
  }

  private List<Type> optionsOf(Type expected, int sorts) {
    Type unfolded = flow.algebra.unfold(expected);
    boolean isOneSort =
        Integer.bitCount(flow.knowns.sortOf(expected)) == 1 && expected instanceof Type.Named;
    List<Type> options = new ArrayList<>();
    for (Type option :
        Types.alternatives(
            isOneSort ? expected : expected instanceof Type.Union ? expected : unfolded)) {
      if (option != expected && flow.algebra.unfold(option) instanceof Type.Union) {
        options.addAll(optionsOf(option, sorts));
      } else if (isObjectOnly(option)) {
        guess.isObject |=
            option != Type.Primitive.ANY && flow.knowns.sortOf(option) != Sort.PRESENT;
      } else if (Sort.meet(flow.knowns.admitted(option), sorts) && fits(option)) {
        options.add(option);
      }
    }
    if (options.stream().anyMatch(it -> !isAnonymousObject(it))) {
      options.removeIf(this::isAnonymousObject);
    }
    if (Types.alternatives(unfolded).contains(Type.Primitive.OBJECT)) {
      // `Command | object` takes any object, so it says nothing for `Command`.
      options.removeIf(it -> flow.knowns.sortOf(it) == Sort.RECORD);
    }
    if (options.size() > 1 && guess.isObject) {
      options.removeIf(KnownAtoms::isSequence);
    }
    return options.size() == 1 && guess.isObject && KnownAtoms.isSequence(options.get(0))
        ? List.of()
        : options;
  }

  /** Whether the type takes about any object, as that of {@code Object.keys} does. */
  private boolean isObjectOnly(Type option) {
    return flow.knowns.sortOf(option) == Sort.ALL
        || option == Type.Primitive.OBJECT
        || KnownAtoms.isGlobal(option, "Object")
        || (flow.algebra.unfold(option) instanceof Type.Structure it
            && it.members().properties().isEmpty()
            && it.members().calls().isEmpty()
            && it.members().constructs().isEmpty());
  }

  private boolean isAnonymousObject(Type option) {
    return option instanceof Type.Structure && flow.knowns.sortOf(option) == Sort.RECORD;
  }

  private boolean fits(Type option) {
    Type view = KnownAtoms.isSequence(option) ? KnownAtoms.ANY_ARRAY : option;
    return members.allProvidedBy(flow, flow.knowns.of(view));
  }

  private void takeExpected(Type option) {
    int sort = flow.knowns.sortOf(option);
    if (KnownAtoms.isSequence(option) || option instanceof Type.ArrayOf) {
      guess.array();
    } else if (sort == Sort.FUNCTION
        && (flow.knowns.mentionsCell(option)
            || !(option instanceof Type.Named)
            || Written.isVague(option))) {
      guess.function();
    } else if (isAnonymousObject(option)) {
      guess.object(Obj.Form.PLAIN);
    } else {
      guess.type(option);
    }
  }

  /** An object that goes to a library, and has more properties than that knows. */
  private boolean extendExpected() {
    for (ForwardSlice.Clue clue : clues) {
      if (clue.use() instanceof Use.Expects expects && !expects.weak() && !members.isEmpty()) {
        Type type = Types.filter(expects.type(), it -> flow.knowns.sortOf(it) == Sort.RECORD);
        if (type instanceof Type.Named named
            && !KnownAtoms.isSequence(type)
            && !isObjectOnly(type)
            && !flow.knowns.mentionsCell(type)
            && !(flow.algebra.unfold(type) instanceof Type.Union)) {
          Obj instance = flow.instances.of(named.declaration());
          Obj obj = instance == null ? guess.object(Obj.Form.PLAIN) : null;
          if (obj != null) {
            obj.base = type;
          } else if (instance != null) {
            guess.atom(instance);
          }
          guess.because(Heuristic.HANDED_ON, expects.op().node());
          return true;
        }
      }
    }
    return false;
  }
}
