package typeshift.internal.infer.constraints;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Program;
import typeshift.internal.infer.engine.Atom;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Known;
import typeshift.internal.infer.engine.Limits;
import typeshift.internal.infer.engine.Network;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.Sort;
import typeshift.internal.infer.engine.Stage;
import typeshift.internal.ir.Names;
import typeshift.internal.ir.Op;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.project.FileNames;
import typeshift.internal.solution.Certainty;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Algebra;
import typeshift.internal.types.Spelling;
import typeshift.internal.types.Type;

/** Lets the code overrule a comment where it plainly says otherwise, and reports that. */
public final class Contradictions {
  private static final String CODE = "stale-comment";
  private static final String HELP = "the type follows the code; correct the comment, or the code";

  /** A place that a comment gives a type, and the sorts that this lets in. */
  private record Claim(Type written, Cell values, Cell place, int fitting) {}

  private final Algebra algebra;
  private final Program program;
  private final Network net;
  private final KnownAtoms knowns;
  private final Map<Cell, Set<Atom>> overruling = new HashMap<>();
  private final Map<Node, Message> misfits = new LinkedHashMap<>();
  private final Map<Cell, Claim> byPlace = new LinkedHashMap<>();

  Contradictions(Algebra algebra, Program program, Network net, KnownAtoms knowns) {
    this.algebra = algebra;
    this.program = program;
    this.net = net;
    this.knowns = knowns;
  }

  void watch(Type written, Cell values, Cell place, int admitted) {
    // Whether an object fits is the compiler's to say.
    int objects = Sort.meet(admitted, Sort.RECORD) ? Sort.OBJECT | Sort.FUNCTION : 0;
    Claim claim = new Claim(written, values, place, admitted | objects);
    byPlace.put(place, claim);
    net.watch(
        values,
        atom -> {
          if (!Sort.meet(atom.sort(), claim.fitting) && !extendsLibrary(atom)) {
            // Only once the values have all arrived is it known whether some of them fit.
            net.later(Stage.TOP_UP, place.at, () -> decide(claim, atom));
          }
        });
  }

  private static boolean extendsLibrary(Atom atom) {
    return atom instanceof Obj obj && obj.libraryBase() != null;
  }

  /** Whether inference made the value up, which is less than what a comment says. */
  private boolean isGuess(Atom atom, Cell from) {
    if (!from.holds(atom) || from.basisOf(atom).certainty.isWeakerThan(Certainty.FLOWED)) {
      return true;
    }
    // One comment against another shows no fault of this one.
    Cell first = from.trailOf(atom).stream().reduce(from, (later, earlier) -> earlier);
    Claim claim = byPlace.get(first);
    return claim == null ? first.reason != null : !Sort.meet(atom.sort(), claim.fitting);
  }

  private void decide(Claim claim, Atom atom) {
    if (atom.is(Sort.NULLISH)
        ? isAbsent(claim, atom)
        : sourceOf(claim, atom) != null && !isGuess(atom, claim.values)) {
      net.add(claim.place, atom, claim.values);
      overruling.computeIfAbsent(claim.place, unused -> new HashSet<>()).add(atom);
      if (!atom.is(Sort.NULLISH)
          && !Sort.meet(claim.values.sorts() & Sort.PRESENT, claim.fitting)) {
        // No value bears the comment out, so it has no say about the less certain ones either.
        net.edge(claim.values, claim.place, Sort.PRESENT);
      }
    }
  }

  /** Comments often leave out null and undefined, so less is asked of those. */
  private boolean isAbsent(Claim claim, Atom atom) {
    if (atom instanceof Known known && known.isSoft()) {
      return claim.place.holder == Cell.Holder.RESULT;
    }
    Cell origin = claim.values.originOf(atom);
    return origin == null || !Sort.meet(origin.sorts(), Sort.PRESENT & ~claim.fitting);
  }

  /**
   * The expression or place nearby that holds the value and none that fits. One that holds both
   * kinds is taken to hold the right kind whenever it is handed over.
   */
  private static @Nullable Cell sourceOf(Claim claim, Atom atom) {
    Cell found = null;
    Cell cell = claim.values;
    for (int i = 0; cell != null && i < Limits.STEPS_TO_CONTRADICTION; i++) {
      int present = cell.sorts() & Sort.PRESENT;
      if (!Sort.meet(present, claim.fitting)
          && Integer.bitCount(present) == 1
          && !cell.isAssumed
          && (found == null || found.at == claim.place.at)) {
        found = cell;
      }
      cell = cell.holder == Cell.Holder.VALUE ? cell.originOf(atom) : null;
    }
    return found;
  }

  /** Notes a comment that is dropped. One that names a family of objects is vague, not wrong. */
  void noteMisfit(Node parameter, Type written, Op read) {
    // A parameter that is handed to another one stands in for an argument that was left out.
    boolean isOwnRead = read.node().firstLeaf().text().equals(Names.ofParameter(parameter));
    if (isOwnRead
        && !Sort.meet(knowns.sortOf(written), Sort.RECORD)
        && program.unitOf(parameter).isMigrated()) {
      String text =
          "the comment says that `"
              + Names.ofParameter(parameter)
              + "` is `"
              + Spelling.of(written)
              + "`, which has no `"
              + read.name()
              + "`";
      misfits.put(
          parameter,
          Message.warning(CODE, Place.of(parameter), text)
              .withNote("it is read here", Place.of(read.node()))
              .withHelp(HELP));
    }
  }

  /** One finding for each comment whose place got a kind of value that it rules out. */
  public List<Message> findings() {
    Map<Node, Message> findings = new LinkedHashMap<>(misfits);
    for (Claim claim : byPlace.values()) {
      Node at = claim.place.at;
      // Many authors write `Object` for any value at all.
      if (claim.written == Type.Primitive.OBJECT) {
        continue;
      }
      for (Atom atom : claim.place.atoms()) {
        if (!Sort.meet(atom.sort(), claim.fitting | Sort.NULLISH)
            && program.unitOf(at).isMigrated()) {
          Cell source =
              overruling.getOrDefault(claim.place, Set.of()).contains(atom)
                  ? sourceOf(claim, atom)
                  : null;
          if (source != null && !source.at.contains(at) && isProof(claim, atom, source)) {
            findings.computeIfAbsent(at, unused -> finding(claim, atom, source));
          }
        }
      }
    }
    return List.copyOf(findings.values());
  }

  private static Message finding(Claim claim, Atom atom, Cell source) {
    Cell place = claim.place;
    String subject =
        place.holder == Cell.Holder.RESULT
            ? "the result"
            : place.name.isEmpty() ? "this" : "`" + place.name + "`";
    Message message =
        Message.warning(
                CODE,
                Place.of(place.at),
                "the comment says that "
                    + subject
                    + " is `"
                    + Spelling.of(claim.written)
                    + "`, but it can be "
                    + kindOf(atom))
            .withHelp(HELP);

    return message.withNote("that comes from here", Place.of(source.at));
  }

  private static String kindOf(Atom atom) {
    if (atom.is(Sort.PRIMITIVE)) {
      return "a " + Spelling.of(Sort.primitives(atom.sort()).get(0));
    }
    return atom.is(Sort.FUNCTION)
        ? "a function"
        : atom.is(Sort.ARRAY) ? "an array" : atom.is(Sort.PROMISE) ? "a promise" : "an object";
  }

  /**
   * Whether the value is sure to get to the place: the project's own code makes it right there. One
   * that comes from further away may have met others on the way, which inference cannot tell apart.
   */
  private boolean isProof(Claim claim, Atom atom, Cell source) {
    Node value = source.at.withParentheses();
    boolean isFalsy = value.role() == Role.LEFT && value.parent().text().equals("&&");
    // Arithmetic is taken to give a number, unless a literal shows otherwise.
    boolean mayBeBig = atom.is(Sort.NUMBER) && Sort.meet(claim.fitting, Sort.BIGINT);
    boolean mayBeArray =
        atom.is(Sort.RECORD)
            && Sort.meet(claim.fitting, Sort.ARRAY)
            && value.is(Kind.NEW)
            && program.symbolOf(value.child(Role.CALLEE).firstLeaf()) != null;
    boolean fits =
        atom instanceof Known known
            && atom.is(Sort.PRIMITIVE)
            && algebra.isAssignable(known.type(), claim.written);
    return source.holder == Cell.Holder.VALUE
        && source.originOf(atom) == null
        && program.unitOf(source.at).isMigrated()
        && !FileNames.isTest(program.unitOf(source.at).path(), program.project().root())
        && claim.values.trailOf(atom).stream()
            .skip(1)
            .noneMatch(it -> Sort.meet(it.sorts() & Sort.PRESENT, claim.fitting))
        && !isKeptInVariable(value)
        && !isFalsy
        && !mayBeBig
        && !mayBeArray
        && !fits;
  }

  /** A variable that is assigned again has other values too, which tests may tell apart. */
  private static boolean isKeptInVariable(Node value) {
    Node holder =
        value.enclosing(
            it -> !it.is(Kind.PARENTHESIZED) && !it.is(Kind.CONDITIONAL) && !it.is(Kind.BINARY));
    return holder.is(Kind.ASSIGNMENT) && holder.child(Role.TARGET).is(Kind.IDENTIFIER);
  }
}
