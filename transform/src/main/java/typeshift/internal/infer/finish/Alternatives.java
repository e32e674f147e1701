package typeshift.internal.infer.finish;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typeshift.internal.infer.constraints.Emitter;
import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.constraints.KnownAtoms;
import typeshift.internal.infer.engine.Atom;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Known;
import typeshift.internal.infer.engine.Limits;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.Sort;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Parameter;
import typeshift.internal.types.Parts;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** Builds one union from atoms, with as few alternatives as say the same. */
final class Alternatives {

  private static final Set<Type> KEYS =
      Set.of(Type.Primitive.STRING, Type.Primitive.NUMBER, Type.Primitive.SYMBOL);

  private final Typer typer;
  private final Flow flow;
  private final Set<Atom> atoms;
  private final @Nullable Cell caller;
  private final boolean keepsLiterals;
  private final List<Type> types = new ArrayList<>();

  Alternatives(Typer typer, Set<Atom> atoms, @Nullable Cell caller, boolean keepsLiterals) {
    this.typer = typer;
    this.flow = typer.flow;
    this.atoms = new LinkedHashSet<>(atoms);
    this.caller = caller;
    this.keepsLiterals = keepsLiterals;
  }

  Type build() {
    if (atoms.size() > 1) {
      restoreAliases();
      atoms.removeIf(this::isGuessAtVariants);
      atoms.removeIf(this::meetsContract);
      List<Known> written =
          atoms.stream().filter(Known.class::isInstance).map(Known.class::cast).toList();
      atoms.removeIf(atom -> isCoveredByWritten(atom, written));
      if (atoms.stream().anyMatch(atom -> atom.is(Sort.RECORD) && !isBlank(atom))) {
        atoms.removeIf(Alternatives::isBlank);
      }
    }
    List<Atom> arrays = new ArrayList<>();
    List<Obj> functions = new ArrayList<>();
    List<Obj> instances = new ArrayList<>();
    for (Atom atom : atoms) {
      if (atom instanceof Known known && !(known.type() instanceof Type.ArrayOf)) {
        types.add(ofKnown(known));
      } else if (atom.is(Sort.ARRAY)) {
        arrays.add(atom);
      } else if (atom instanceof Obj obj) {
        switch (obj.form) {
          case FUNCTION -> functions.add(obj);
          case INSTANCE -> instances.add(obj);
          default -> types.add(typer.shapes.of(obj));
        }
      }
    }
    commonBases(instances).forEach(instance -> types.add(typer.classes.instanceType(instance)));
    if (!arrays.isEmpty()) {
      types.add(new Sequences(typer).of(arrays));
    }
    if (!functions.isEmpty()) {
      types.add(typer.callbacks.of(functions, caller));
    }
    mergeArguments();
    dropGenerators();
    return Set.copyOf(types).equals(KEYS) ? flow.knowns.global("PropertyKey") : Types.union(types);
  }

  private Type ofKnown(Known known) {
    Type tree = typer.trees.of(known);
    if (tree != null) {
      return tree;
    }
    if (known.type() instanceof Type.Literal literal) {
      boolean isFalsy =
          literal.value().isEmpty()
              || literal.value().equals("0")
              || literal.value().equals("false");
      // Beside an object, false means "none", and a test of it must leave the object.
      boolean meansNone =
          literal.equals(new Type.Literal(Type.Primitive.BOOLEAN, "false"))
              && atoms.stream().anyMatch(it -> !it.is(Sort.BOOLEAN));
      boolean widens =
          !meansNone && (known.isSoft() ? !keepsLiterals : isFalsy && atoms.size() == 1);
      return widens ? literal.base() : literal;
    }
    if (known.type() instanceof Type.Intersection both
        && both.members().size() == 2
        && isBrand(both.members().get(1))) {
      return typer.resolved(both.members().get(0));
    }
    if (takesAnything(known.type())) {
      Signature first = ((Type.Structure) known.type()).members().calls().get(0);
      Parameter all =
          first.parameters().stream().anyMatch(Parameter::rest)
              ? new Parameter("data", Types.array(Type.Primitive.UNKNOWN), false, true)
              : new Parameter(
                  first.parameters().get(0).name(), Type.Primitive.UNKNOWN, true, false);
      return Types.function(new Signature(List.of(), null, List.of(all), Type.Primitive.VOID));
    }
    return known.type() instanceof Type.Variable variable
        ? typer.generics.typeOf(known, variable)
        : typer.resolved(known.type());
  }

  /**
   * Whether it only marks one value of a type, as {@code { fd: 2 }} does {@code process.stderr}.
   */
  private static boolean isBrand(Type type) {
    return type instanceof Type.Structure it
        && it.members().properties().size() == 1
        && it.members().properties().get(0).type() instanceof Type.Literal literal
        && literal.base() == Type.Primitive.NUMBER;
  }

  /** Whether it is like {@code reject} or {@code console.log}, whose {@code any} is not copied. */
  private static boolean takesAnything(Type type) {
    return type instanceof Type.Structure it
        && it.members().properties().isEmpty()
        && !it.members().calls().isEmpty()
        && it.members().calls().stream().allMatch(Alternatives::takesAnything);
  }

  private static boolean takesAnything(Signature call) {
    List<Parameter> all = call.parameters();
    return call.result() == Type.Primitive.VOID
        && !all.isEmpty()
        && (all.size() == 1 || all.get(all.size() - 1).rest())
        && all.stream()
            .allMatch(
                it ->
                    it.name().matches("reason|message|data|optionalParams")
                        && (it.rest()
                            ? it.type().equals(KnownAtoms.ANY_ARRAY)
                            : it.optional() && it.type() == Type.Primitive.ANY));
  }

  /** An empty object that stands in for one of the others says nothing of its own. */
  private static boolean isBlank(Atom atom) {
    return atom instanceof Obj obj
        && obj.is(Obj.Form.PLAIN)
        && obj.group.names().isEmpty()
        && obj.group.base() == null
        && obj.group.sortsOfEntries() == 0
        && obj.parents.isEmpty();
  }

  private void restoreAliases() {
    for (Emitter.Alias alias : flow.emitter.aliases()) {
      if (atoms.size() >= alias.parts().size()
          && atoms.containsAll(alias.parts())
          && alias.parts().stream()
              .anyMatch(it -> !(((Known) it).type() instanceof Type.Primitive))) {
        alias.parts().forEach(atoms::remove);
        types.add(alias.name());
      }
    }
  }

  /** Whether a written type beside the atom already describes it. */
  private boolean isCoveredByWritten(Atom atom, List<Known> written) {
    if (atom.is(Sort.PRIMITIVE)) {
      return atom instanceof Known known
          && known.type() instanceof Type.Literal literal
          && atoms.stream()
              .anyMatch(
                  it ->
                      it instanceof Known other
                          && other.type() instanceof Type.Named
                          && other.sort() == atom.sort()
                          && flow.algebra.isAssignable(literal, other.type()));
    }
    for (Known other : written) {
      if (other != atom
          && Sort.within(atom.sort(), other.sort())
          && !other.isOpen()
          && atoms.contains(other)
          && covers(other, atom)) {
        return true;
      }
    }
    return false;
  }

  private boolean covers(Known written, Atom atom) {
    Type type = written.type();
    if (atom instanceof Known known) {
      return !flow.knowns.mentionsCell(type)
          && !flow.knowns.mentionsCell(known.type())
          && !(type instanceof Type.Variable)
          && flow.algebra.isAssignable(known.type(), type)
          && (type instanceof Type.Named || written.id() < atom.id());
    }
    Obj obj = (Obj) atom;
    return switch (obj.form) {
      case FUNCTION ->
          obj.partner == null
              && flow.algebra.members(type).properties().stream()
                  .allMatch(it -> it.optional() || obj.provider(it.name()) != null);
      case ARRAY ->
          !(type instanceof Type.ArrayOf)
              && (type instanceof Type.Tuple
                  || obj.entries == null
                  || obj.entries.writes.isEmpty()
                  || !KnownAtoms.isGlobal(type, "RegExpMatchArray"));
      case INSTANCE -> flow.predicates.isOfKind(obj, written);
      default -> typer.shapes.fits(obj, type);
    };
  }

  private static List<Obj> commonBases(List<Obj> instances) {
    Set<Obj> all = new LinkedHashSet<>(instances);
    for (Obj instance : instances) {
      for (Obj ancestor : instance.ancestors()) {
        long below = all.stream().filter(it -> it.descendsFrom(ancestor)).count();
        if (all.contains(ancestor) || below >= Limits.SUBCLASSES_AS_BASE) {
          all.removeIf(it -> it.descendsFrom(ancestor));
          all.add(ancestor);
        }
      }
    }
    return List.copyOf(all);
  }

  /** {@code Promise<A> | Promise<B>} is written as {@code Promise<A | B>}. */
  private void mergeArguments() {
    IdentityHashMap<Declaration, Integer> firsts = new IdentityHashMap<>();
    for (int i = 0; i < types.size(); i++) {
      if (types.get(i) instanceof Type.Named named) {
        firsts.putIfAbsent(named.declaration(), i);
      }
    }
    Deque<Type> kept = new ArrayDeque<>();
    for (int j = types.size() - 1; j >= 0; j--) {
      int i =
          types.get(j) instanceof Type.Named named
              ? firsts.getOrDefault(named.declaration(), j)
              : j;
      if (i < j
          && types.get(i) instanceof Type.Named first
          && types.get(j) instanceof Type.Named second) {
        List<Type> arguments = new ArrayList<>();
        for (int k = 0; k < first.arguments().size(); k++) {
          arguments.add(either(first.arguments().get(k), second.arguments().get(k)));
        }
        types.set(i, new Type.Named(first.declaration(), arguments));
      } else {
        kept.addFirst(types.get(j));
      }
    }
    types.clear();
    types.addAll(kept);
  }

  /** Beside {@code AsyncIterable<T>}, a generator of the same values adds nothing. */
  private void dropGenerators() {
    for (Type wider : types.size() > 1 ? List.copyOf(types) : List.<Type>of()) {
      if (KnownAtoms.isGlobal(wider, "AsyncIterable")) {
        types.removeIf(
            it ->
                KnownAtoms.isGlobal(it, "AsyncGenerator")
                    && flow.algebra.isAssignable(Parts.of(it).get(0), Parts.of(wider).get(0)));
      }
    }
  }

  /** An empty container's {@code unknown} gives way to the other's contents. */
  private static Type either(Type first, Type second) {
    if (first == Type.Primitive.UNKNOWN || first == Type.Primitive.ANY) {
      return second;
    }
    return second == Type.Primitive.UNKNOWN || second == Type.Primitive.ANY
        ? first
        : Types.union(first, second);
  }

  private boolean isGuessAtVariants(Atom atom) {
    return atom instanceof Obj guess
        && guess.is(Obj.Form.PLAIN)
        && guess.group.isGuessed()
        && !guess.group.names().isEmpty()
        && atoms.stream()
            .anyMatch(
                it ->
                    it instanceof Obj other
                        && other != guess
                        && ShapeMerger.describesVariant(guess, other));
  }

  private boolean meetsContract(Atom atom) {
    return atom.is(Sort.RECORD)
        && !(atom instanceof Obj own && own.is(Obj.Form.PLAIN))
        && atoms.stream()
            .anyMatch(
                it ->
                    it instanceof Obj contract
                        && contract.group.stream().anyMatch(member -> member.isContract)
                        && contract.group.names().stream()
                            .allMatch(name -> flow.heap.provides(atom, name)));
  }
}
