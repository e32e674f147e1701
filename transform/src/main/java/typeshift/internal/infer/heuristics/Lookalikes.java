package typeshift.internal.infer.heuristics;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.constraints.Gap;
import typeshift.internal.infer.constraints.KnownAtoms;
import typeshift.internal.infer.engine.Callable;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Limits;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.PropertySlot;
import typeshift.internal.infer.engine.Sort;
import typeshift.internal.infer.engine.Use;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Names;
import typeshift.internal.ir.Op;
import typeshift.internal.library.CallSyntax;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Type;

/** Finds the existing type that has the members which a value is asked for. */
final class Lookalikes {
  private static final Pattern CAMEL_CASE = Pattern.compile(".*[a-z][A-Z].*");
  private static final Set<String> OF_FUNCTIONS = Set.of("call", "apply", "bind", "prototype");
  private static final Set<String> OF_ERRORS = Set.of("message", "stack", "name", "cause");

  /** The one shape for each name that comments use and nothing declares. */
  final Map<String, Obj> concepts = new HashMap<>();

  /** The one shape for the errors of which the code reads the same further members. */
  private final Map<Set<String>, Obj> errors = new HashMap<>();

  private final Flow flow;
  private @Nullable Map<String, List<Obj>> owners;

  Lookalikes(Flow flow) {
    this.flow = flow;
  }

  /** Takes the likeliest type, or else a new shape. */
  void choose(Guess guess, MemberUses members, List<ForwardSlice.Clue> clues, int allowed) {
    Obj receiver = chained(guess, members);
    Obj argument = receiver != null ? receiver : handedBack(guess, members);
    if (argument != null) {
      guess.atom(argument);
      return;
    }
    Obj own = Sort.meet(allowed, Sort.RECORD) ? inProject(guess, members) : null;
    boolean isText =
        Sort.meet(allowed, Sort.STRING)
            && members.allProvidedBy(flow, flow.net.primitive(Type.Primitive.STRING));
    boolean isList =
        Sort.meet(allowed, Sort.ARRAY)
            && members.allProvidedBy(flow, flow.knowns.of(KnownAtoms.ANY_ARRAY));
    boolean isCertain = !members.called().isEmpty() || members.names().equals(Set.of("length"));
    if (own != null && !(isCertain && (isText || isList)) && guess.takesAsData(own, members)) {
      guess.contract();
    } else if (own != null && (isNamedAfter(guess, own) || !(isCertain && (isText || isList)))) {
      guess.atom(own);
    } else if (isCertain && isText && isList && asksWhetherList(members)) {
      guess.type(Type.Primitive.STRING);
      guess.array();
    } else if (isCertain && isText && isList) {
      sequence(guess, members, clues, allowed);
    } else if (isCertain && isText) {
      guess.type(Type.Primitive.STRING);
    } else if (isCertain && isList) {
      sequence(guess, members, clues, allowed & ~Sort.STRING);

    } else if (members.names().stream().anyMatch(OF_FUNCTIONS::contains)
        && Sort.meet(allowed, Sort.FUNCTION)) {
      guess.object(Obj.Form.FUNCTION);
    } else if (!asError(guess, members)
        && !new Variants(guess, clues).explain()
        && !byConvention(guess, members)
        && !inLibraries(guess, members, allowed)) {
      Obj shape = guess.object(Obj.Form.PLAIN);
      String concept = guess.evidence.concept;
      if (shape != null && !concept.isEmpty() && concepts.putIfAbsent(concept, shape) == null) {
        shape.group.call(concept);
      }
    }
  }

  /** In {@code program.option(a).option(b)}, an unknown method gives its own receiver. */
  private @Nullable Obj chained(Guess guess, MemberUses members) {
    Cell result = guess.gap.cell();
    for (Cell.Edge edge :
        result.holder == Cell.Holder.RESULT ? result.edges() : List.<Cell.Edge>of()) {
      Node call = edge.to().at;
      if (members.called().contains(CallSyntax.method(call))) {
        Op receiver = flow.lowered(call).valueOf(call.child(Role.CALLEE).child(Role.OBJECT));
        List<Obj> objects =
            receiver == null ? List.of() : flow.frames.cell(receiver).objects(Obj.Form.PLAIN);
        if (objects.size() == 1 && objects.get(0).isGuessed()) {
          return objects.get(0);
        }
      }
    }
    return null;
  }

  /** The argument of an unknown function that has most of what its result is asked for. */
  private @Nullable Obj handedBack(Guess guess, MemberUses members) {
    for (Cell.Edge edge :
        guess.gap.cell().holder == Cell.Holder.RESULT
            ? guess.gap.cell().edges()
            : List.<Cell.Edge>of()) {
      Node call = edge.to().at;
      Node first = call.is(Kind.CALL) ? call.find(Role.ARGUMENT) : null;
      Op value = first == null ? null : flow.lowered(first).valueOf(first);
      for (Obj obj :
          value == null ? List.<Obj>of() : flow.frames.cell(value).objects(Obj.Form.PLAIN)) {
        if (!obj.isGuessed() && 2 * provided(obj, members) >= members.names().size()) {
          obj.isHandedBack = true;
          return obj;
        }
      }
    }
    return null;
  }

  /** Chooses between a string, bytes and an array. */
  void sequence(Guess guess, MemberUses members, List<ForwardSlice.Clue> clues, int allowed) {
    boolean isDecoded =
        clues.stream()
            .anyMatch(
                it -> it.use() instanceof Use.Member member && member.name().equals("toString"));
    Type bytes =
        flow.knowns.global(
            isDecoded && flow.library.globalType("Buffer") != null ? "Buffer" : "Uint8Array");
    boolean isWritten =
        clues.stream()
            .anyMatch(it -> it.use() instanceof Use.Keyed && it.use().op().is(Code.WRITE));
    if (Sort.meet(allowed, Sort.STRING)
        && !isWritten
        && (clues.stream().noneMatch(it -> it.use() instanceof Use.Iterated)
            || !members.isEmpty()
            || !Sort.meet(allowed, Sort.ARRAY)
            || Words.isText(guess.name()))
        && (!Sort.meet(allowed, Sort.ARRAY)
            || Hints.suggestsText(guess, clues)
            || isOnlyMeasured(guess, members, clues))) {
      guess.type(Type.Primitive.STRING);
    } else if (Words.suggestsBytes(guess.name())
        && Sort.meet(allowed, Sort.RECORD)
        && members.allProvidedBy(flow, flow.knowns.of(bytes))) {
      guess.type(bytes);
    } else {
      guess.array();
    }
  }

  /** Of the things that have a length, a string is the likeliest whose elements nobody looks at. */
  private static boolean isOnlyMeasured(
      Guess guess, MemberUses members, List<ForwardSlice.Clue> clues) {
    return members.names().equals(Set.of("length"))
        && !Words.suggestsList(guess.name())
        && !Words.suggestsBytes(guess.name())
        && clues.stream()
            .noneMatch(
                it ->
                    it.use() instanceof Use.Keyed
                        || it.use() instanceof Use.Iterated
                        || it.use().op().index() >= 0);
  }

  private boolean asError(Guess guess, MemberUses members) {
    Cell cell = guess.gap.cell();
    boolean isLikely =
        Words.suggestsError(guess.name())
            || cell.at.is(Kind.CATCH)
            || members.names().contains("stack") && members.names().contains("message");
    // A name alone does not make callers pass an error where none of its members is used.
    isLikely &=
        guess.gap.kind() != Gap.Kind.PARAMETER
            || members.names().stream()
                .anyMatch(it -> OF_ERRORS.contains(it) || it.matches("code|errno|status(Code)?"));
    Type error = flow.knowns.global("Error");
    if (isLikely && OF_ERRORS.containsAll(members.names())) {
      guess.type(error);
    } else if (isLikely) {
      Set<String> added = new HashSet<>(members.names());
      added.removeAll(OF_ERRORS);
      Obj obj = errors.get(added);
      if (obj != null) {
        guess.atom(obj);
        return true;
      }
      obj = guess.object(Obj.Form.PLAIN);
      if (obj != null) {
        obj.base = error;
        errors.put(added, obj);
      }
    }
    return isLikely;
  }

  /** The platform's type that the name is usual for, if that has all the members. */
  private boolean byConvention(Guess guess, MemberUses members) {
    Cell cell = guess.gap.cell();
    String name = flow.hooks.conventions.get(Words.last(guess.name()));
    if (name == null || (members.names().size() < 2 && members.called().isEmpty())) {
      return false;
    }
    List<Type> types = new ArrayList<>(List.of(flow.knowns.global(name)));
    Set<String> given = new LinkedHashSet<>(members.names());
    given.removeAll(members.written());
    types.addAll(flow.library.typesWithMembers(given, flow.program.unitOf(cell.at)));
    for (Type type : types) {
      if (type instanceof Type.Named named
          && named.declaration().name().equals(name)
          && given.stream().allMatch(it -> flow.knowns.member(type, it) != null)) {
        if (members.written().stream().allMatch(it -> flow.knowns.member(type, it) != null)) {
          guess.type(type);
          return true;
        }
        // What the code adds to the object is no reason against its kind.
        Obj extended = given.size() > 1 ? guess.object(Obj.Form.PLAIN) : null;
        if (extended != null) {
          extended.base = type;
          return true;
        }
      }
    }
    return false;
  }

  private boolean inLibraries(Guess guess, MemberUses members, int allowed) {
    Cell cell = guess.gap.cell();
    long telling = members.needed().stream().filter(it -> CAMEL_CASE.matcher(it).matches()).count();
    if (Words.suggestsOptions(guess.name())
        || cell.at.is(Kind.STRING)
        || guess.isObject && members.called().isEmpty()
        || (members.called().isEmpty() && telling < 2)) {
      return false;
    }
    List<Type> candidates =
        new ArrayList<>(
            flow.library.typesWithMembers(members.names(), flow.program.unitOf(cell.at)));
    candidates.removeIf(
        type ->
            !Sort.meet(flow.knowns.sortOf(type), allowed)
                || type instanceof Type.ArrayOf
                || !members.called().stream()
                    .allMatch(
                        name -> isMethod(type, Objects.requireNonNull(members.all().get(name)))));
    if (candidates.isEmpty()) {
      return false;
    }
    Type named =
        candidates.stream()
            .filter(
                it ->
                    it instanceof Type.Named type
                        && Words.isNamedAfter(guess.name(), type.declaration().name()))
            .findFirst()
            .orElse(null);
    Type first = candidates.get(0);
    int enough = flow.knowns.extendsGlobal(first, "Node") ? 3 : 2;
    boolean isTelling =
        members.names().size() >= enough
            || telling > 0
            || (enough == 2 && candidates.size() <= Limits.TYPES_PER_TELLING_MEMBER)
            || first instanceof Type.Primitive
            || KnownAtoms.isGlobal(first, "Promise");
    if (named != null || isTelling) {
      guess.type(named != null ? named : first);
    }
    return named != null || isTelling;
  }

  /** Whether the type has such a method, and that takes the kinds of value that it is given. */
  private boolean isMethod(Type type, Use.Member use) {
    Type member = flow.knowns.member(type, use.name());
    return member != null
        && Sort.meet(flow.knowns.sortOf(member), Sort.FUNCTION)
        && use.value().uses().stream()
            .allMatch(
                it -> !(it instanceof Use.Called call) || flow.knowns.mayTake(member, call.site()));
  }

  private static boolean isNamedAfter(Guess guess, Obj obj) {
    return obj.is(Obj.Form.INSTANCE) && Words.isNamedAfter(guess.name(), Names.ofFunction(obj.at));
  }

  /** The class, or else the literal, of the project that the value most likely is. */
  private @Nullable Obj inProject(Guess guess, MemberUses members) {
    Set<Obj> candidates = new LinkedHashSet<>();
    members.names().forEach(name -> candidates.addAll(owners().getOrDefault(name, List.of())));
    candidates.removeIf(
        obj ->
            !hasTellingMethods(obj, members)
                && (!members.allProvidedBy(flow, obj)
                    || 2 * provided(obj, members) <= members.names().size()));
    candidates.removeIf(
        obj ->
            members.called().isEmpty()
                && members.needed().stream()
                    .anyMatch(
                        it ->
                            isTakenForData(
                                obj.provider(it), Objects.requireNonNull(members.all().get(it)))));
    candidates.removeIf(obj -> obj.ancestors().stream().anyMatch(candidates::contains));
    // Other packages have their own streams, which need nothing of a subclass that is made here.
    candidates.removeIf(
        obj ->
            obj.libraryBase() != null
                && members.names().stream()
                    .allMatch(
                        it ->
                            flow.knowns.member(Objects.requireNonNull(obj.libraryBase()), it)
                                != null)
                && guess.comesFromOtherPackages());
    List<Obj> classes = candidates.stream().filter(obj -> obj.is(Obj.Form.INSTANCE)).toList();
    Callable owner = guess.gap.owner();
    boolean isOptions =
        Words.suggestsOptions(guess.name()) || guess.isObject && members.called().isEmpty();
    for (Obj obj : classes) {
      if (isNamedAfter(guess, obj)) {
        return obj;
      }
    }
    if (isOptions || members.needed().isEmpty() || isCopiedByConstructor(guess, owner)) {
      return null;
    }
    for (Obj obj : classes) {
      if (owner != null && owner.homes.contains(obj)) {
        return obj;
      }
    }
    boolean isTelling =
        members.names().size() > 1
            || !members.called().isEmpty()
            || guess.gap.kind() == Gap.Kind.SELF;
    if (classes.size() == 1 && isTelling) {
      return classes.get(0);
    }
    List<Obj> literals = candidates.stream().filter(obj -> obj.is(Obj.Form.PLAIN)).toList();
    boolean isOneShape = literals.stream().map(obj -> obj.slots.keySet()).distinct().count() == 1;
    return classes.isEmpty()
            && isOneShape
            && members.needed().size() > 1
            && !isMadeBy(literals.get(0), owner)
            && !isMadeFrom(literals.get(0), members)
            && !guess.isInternal(literals.get(0))
        ? literals.get(0)
        : null;
  }

  /** A constructor that reads the names of its own fields from an argument takes plain data. */
  private static boolean isCopiedByConstructor(Guess guess, @Nullable Callable owner) {
    return guess.gap.kind() == Gap.Kind.PARAMETER
        && owner != null
        && owner.homes.stream()
            .anyMatch(home -> home.partner != null && home.partner.callable == owner);
  }

  /** {@code { id: raw.id }} has its types from {@code raw}, and so has none to give it. */
  private static boolean isMadeFrom(Obj literal, MemberUses members) {
    return members.all().values().stream().anyMatch(it -> literal.at.contains(it.op().node()));
  }

  private static boolean isMadeBy(Obj literal, @Nullable Callable function) {
    return function != null && function.result.at.contains(literal.at);
  }

  /** Methods with names of a class's own tell it, even where other code adds the fields. */
  private boolean hasTellingMethods(Obj obj, MemberUses members) {
    return obj.is(Obj.Form.INSTANCE)
        && members.called().stream()
            .anyMatch(
                name ->
                    CAMEL_CASE.matcher(name).matches()
                        && obj.provider(name) != null
                        && !isOfTextOrList(name))
        && members.called().stream().allMatch(name -> flow.heap.provides(obj, name));
  }

  private boolean isOfTextOrList(String name) {
    return flow.knowns.member(Type.Primitive.STRING, name) != null
        || flow.knowns.member(KnownAtoms.ANY_ARRAY, name) != null;
  }

  private long provided(Obj obj, MemberUses members) {
    return members.names().stream().filter(name -> flow.heap.provides(obj, name)).count();
  }

  private Map<String, List<Obj>> owners() {
    if (owners == null) {
      owners = new HashMap<>();
      for (Obj obj : List.copyOf(flow.net.objects())) {
        if ((obj.is(Obj.Form.INSTANCE) && obj.original == null)
            || (obj.is(Obj.Form.PLAIN)
                && obj.maker != null
                && obj.standIn == null
                && !isExported(obj))) {
          for (PropertySlot slot : obj.slots.values()) {
            if (!slot.writes.isEmpty()) {
              owners.computeIfAbsent(slot.name, unused -> new ArrayList<>()).add(obj);
            }
          }
        }
      }
    }
    return owners;
  }

  private boolean isExported(Obj obj) {
    return flow.modules.exportsOf(flow.program.unitOf(obj.at)).holds(obj);
  }

  /** {@code if (names.join) names = names.join(",")} is there for callers that pass a string. */
  private boolean asksWhetherList(MemberUses members) {
    return members.called().stream()
        .anyMatch(
            name ->
                flow.knowns.member(Type.Primitive.STRING, name) == null
                    && flow.knowns.member(KnownAtoms.ANY_ARRAY, name) != null);
  }

  /** {@code "@charset " + node.charset} reads no method of that name. */
  private static boolean isTakenForData(@Nullable PropertySlot member, Use.Member read) {
    return member != null
        && member.isShared
        && member.stored.sorts() == Sort.FUNCTION
        && read.value().uses().stream()
            .anyMatch(
                it ->
                    it instanceof Use.Paired
                        || it instanceof Use.Iterated
                        || (it instanceof Use.Expects expects
                            && expects.type() instanceof Type.Primitive));
  }
}
