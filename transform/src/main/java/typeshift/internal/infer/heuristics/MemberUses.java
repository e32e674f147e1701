package typeshift.internal.infer.heuristics;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.constraints.KeyNames;
import typeshift.internal.infer.engine.Atom;
import typeshift.internal.infer.engine.Sort;
import typeshift.internal.infer.engine.Use;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;
import typeshift.internal.ir.Test;

/**
 * The names of the members that a value is asked for.
 *
 * @param needed those that are read with no test of whether they are there
 */
record MemberUses(
    Map<String, Use.Member> all, Set<String> needed, Set<String> called, Set<String> written) {
  private static final Set<String> UNIVERSAL =
      Set.of("toString", "valueOf", "hasOwnProperty", "constructor", "__proto__");

  /** Uses further off than the nearest count only while no other value can account for them. */
  static MemberUses of(List<ForwardSlice.Clue> clues) {
    MemberUses uses =
        new MemberUses(
            new LinkedHashMap<>(),
            new LinkedHashSet<>(),
            new LinkedHashSet<>(),
            new LinkedHashSet<>());
    for (ForwardSlice.Clue clue : clues) {
      if (clue.use() instanceof Use.Member member
          && !UNIVERSAL.contains(member.name())
          && (clue.tier() <= 1
              || Integer.bitCount(clue.cell().sorts() & Sort.PRESENT)
                  <= (clue.cell().atoms().size() > 4 ? 0 : 1))) {
        uses.add(member.op().index() >= 0 ? "length" : member.name(), member);
      } else if (clue.use() instanceof Use.Keyed keyed
          && keyed.op().is(Code.READ)
          && clue.tier() <= 2) {
        KeyNames.namesIn(keyed.key())
            .forEach(name -> uses.add(name, new Use.Member(keyed.op(), name, keyed.value())));
      }
    }
    return uses;
  }

  private void add(String name, Use.Member member) {
    all.putIfAbsent(name, member);
    List<Use> uses = member.value().uses();
    if (member.isWrite()) {
      written.add(name);
      return;
    }
    if (uses.stream()
        .anyMatch(
            it ->
                it instanceof Use.Called
                    || (it instanceof Use.Tested test && test.sorts() == Sort.FUNCTION))) {
      called.add(name);
    }
    if ((uses.stream().noneMatch(it -> it instanceof Use.Probed || it instanceof Use.Tested)
            && !isGuarded(member))
        || name.equals("length")) {
      needed.add(name);
    }
  }

  /** Whether the read comes after a test that the object has this member. */
  private static boolean isGuarded(Use.Member read) {
    Op object = read.op().is(Code.READ) ? read.op().operand(0) : read.op();
    for (; object != object.origin(); object = object.operand(0)) {
      if (object.is(Code.NARROW)
          && object.test().equals(new Test(Test.Form.HAS, true, read.name(), null))) {
        return true;
      }
    }
    return false;
  }

  Set<String> names() {
    return all.keySet();
  }

  boolean isEmpty() {
    return all.isEmpty();
  }

  boolean allProvidedBy(Flow flow, Atom atom) {
    return (needed.isEmpty() ? names() : needed)
        .stream().allMatch(name -> flow.heap.provides(atom, name) || isOfFunctions(atom, name));
  }

  private static boolean isOfFunctions(Atom atom, String name) {
    return atom.is(Sort.FUNCTION)
        && Set.of("call", "apply", "bind", "name", "length", "prototype").contains(name);
  }

  boolean anyProvidedBy(Flow flow, Atom atom) {
    return names().stream().anyMatch(name -> flow.heap.provides(atom, name));
  }
}
