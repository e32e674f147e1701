package typeshift.internal.infer.constraints;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import typeshift.internal.infer.engine.Atom;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Known;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.PropertySlot;
import typeshift.internal.infer.engine.Site;
import typeshift.internal.infer.engine.Sort;
import typeshift.internal.ir.Body;
import typeshift.internal.ir.Code;
import typeshift.internal.types.Algebra;
import typeshift.internal.types.Algebras;
import typeshift.internal.types.Property;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** Tells which of a function's signatures the arguments of a call fit. */
final class Overloads {
  private final Algebra algebra;
  private final KnownAtoms knowns;

  Overloads(Algebra algebra, KnownAtoms knowns) {
    this.algebra = algebra;
    this.knowns = knowns;
  }

  private static final int MISFIT = 4;

  /** The signatures that take so many arguments, or else all. */
  static List<Signature> withArity(List<Signature> signatures, Site site) {
    if (signatures.size() == 1) {
      return signatures;
    }
    int count = site.arguments.size();
    List<Signature> fitting = new ArrayList<>();
    for (Signature signature : signatures) {
      long least =
          signature.parameters().stream().filter(it -> !it.optional() && !it.rest()).count();
      if ((least <= count || site.spread != null)
          && (count == 0 || signature.typeAt(count - 1) != null)) {
        fitting.add(signature);
      }
    }
    return fitting.isEmpty() ? signatures : fitting;
  }

  /** What any of the signatures takes at a position, with their own type parameters left open. */
  static Type anyAt(List<Signature> signatures, int position) {
    List<Type> types = new ArrayList<>();
    for (Signature signature : signatures) {
      Type type = signature.typeAt(position);
      if (type != null) {
        types.add(erased(type, signature));
      }
    }
    return Types.union(types);
  }

  private static Type erased(Type type, Signature signature) {
    Map<Type.Variable, Type> open = new HashMap<>();
    signature.typeParameters().forEach(it -> open.put(it, Type.Primitive.ANY));
    Type bound =
        type instanceof Type.Variable it && it.constraint() != null ? it.constraint() : type;
    return open.isEmpty() ? type : Algebras.replace(bound, open);
  }

  /** The signatures that the arguments fit best, in their order. */
  List<Signature> fitting(List<Signature> signatures, Site site, boolean isForced) {
    List<Signature> best = new ArrayList<>();
    int least = Integer.MAX_VALUE;
    for (Signature signature : signatures) {
      int cost = 0;
      for (int i = 0; i < site.arguments.size(); i++) {
        Type type = signature.typeAt(i);
        cost += type == null ? MISFIT : cost(site.arguments.get(i), erased(type, signature), 0);
        // Whether a callback is a guard is not known yet; the plain overload serves either way.
        cost += type != null && wantsGuard(type) ? 1 : 0;
        // A value that nothing is known about is more likely data than a callback.
        cost +=
            type != null
                    && isForced
                    && site.arguments.get(i).isEmpty()
                    && (knowns.admitted(erased(type, signature)) & Sort.PRESENT) == Sort.FUNCTION
                ? 1
                : 0;
      }
      if (cost < least) {
        best.clear();
        least = cost;
      }
      if (cost == least) {
        best.add(signature);
      }
    }
    // As in tsc, a signature for one name, such as an event's, goes before the general one.
    boolean hasName = site.arguments.isEmpty() || !site.arguments.get(0).isEmpty();
    best.sort(Comparator.comparing(it -> it.typeAt(0) instanceof Type.Literal != hasName));
    if (best.size() > 1
        && site.arguments.size() == 1
        && !site.op.arguments().isEmpty()
        && !site.op.arguments().get(0).is(Code.NEW_ARRAY)) {
      // As with Promise.all: only a literal needs the form that keeps each place apart.
      best.sort(
          Comparator.comparing(
              it -> !(it.typeAt(0) instanceof Type.Named named && KnownAtoms.isSequence(named))));
    }
    if (best.size() > 1 && ("reduce".equals(site.op.name()) || "concat".equals(site.op.name()))) {
      // The last form of these covers the others.
      return List.of(best.get(best.size() - 1));
    }
    return best;
  }

  private static boolean wantsGuard(Type type) {
    return type instanceof Type.Structure structure
        && structure.members().calls().stream().anyMatch(it -> it.result() instanceof Type.Guard);
  }

  private int cost(Cell argument, Type type, int depth) {
    int fits = 0;
    int misfits = 0;
    for (Atom atom : argument.atoms()) {
      if (!atom.is(Sort.NULLISH) || argument.isVacant()) {
        boolean fit = fits(atom, type, depth);
        fits += fit ? 1 : 0;
        misfits += fit ? 0 : 1;
      }
    }
    return misfits == 0 ? 0 : fits == 0 ? MISFIT : MISFIT / 2;
  }

  boolean fits(Atom atom, Type type) {
    return fits(atom, type, 0);
  }

  private boolean fits(Atom atom, Type type, int depth) {
    for (Type option : Types.alternatives(algebra.unfold(type))) {
      if (Sort.meet(atom.sort(), knowns.admitted(option)) && fitsOne(atom, option, depth)) {
        return true;
      }
    }
    return atom.is(Sort.UNDEFINED);
  }

  private boolean fitsOne(Atom atom, Type option, int depth) {
    if (option instanceof Type.Primitive || option instanceof Type.Variable || atom.isOpen()) {
      return true;
    }
    if (atom instanceof Known known) {
      Map<Type.Variable, Type> open = new HashMap<>();
      knowns.variablesIn(known.type()).forEach(it -> open.put(it, Type.Primitive.ANY));
      knowns.variablesIn(option).forEach(it -> open.put(it, Type.Primitive.ANY));
      return algebra.isAssignable(
          Algebras.replace(known.type(), open), Algebras.replace(option, open));
    }
    Obj obj = (Obj) atom;
    if (obj.is(Obj.Form.ARRAY)) {
      return !(option instanceof Type.Tuple tuple && tuple.elements().isEmpty());
    }
    if (obj.is(Obj.Form.FUNCTION)) {
      return !wantsMore(obj, option) && !lacksMark(obj, option);
    }
    if (depth > 0 || obj.libraryBase() != null) {
      return true;
    }
    for (Property property : algebra.members(option).properties()) {
      PropertySlot slot = obj.provider(property.name());
      if (slot == null ? !property.optional() : cost(slot.stored, property.type(), 1) == MISFIT) {
        return false;
      }
    }
    return true;
  }

  /** Whether the type is any function with a certain member, which this one does not have. */
  private boolean lacksMark(Obj function, Type type) {
    return type instanceof Type.Named named
        && named.declaration().bases().stream().anyMatch(it -> KnownAtoms.isGlobal(it, "Function"))
        && named.declaration().body() instanceof Type.Structure own
        && own.members().properties().stream()
            .anyMatch(it -> !it.optional() && function.provider(it.name()) == null);
  }

  /** The strings that an argument gives a type parameter which picks a key, as an event's name. */
  @Nullable Type literalFor(Type.Variable parameter, Signature signature, Site site) {
    Type constraint = parameter.constraint();
    if (constraint == null || !Sort.within(knowns.admitted(constraint), Sort.PRIMITIVE)) {
      return null;
    }
    for (int i = 0; i < site.arguments.size(); i++) {
      List<Atom> atoms = site.arguments.get(i).atoms();
      if (signature.typeAt(i) == parameter
          && !atoms.isEmpty()
          && atoms.stream()
              .allMatch(it -> it instanceof Known k && k.type() instanceof Type.Literal)) {
        return Types.union(atoms.stream().map(atom -> ((Known) atom).type()).toList());
      }
    }
    return null;
  }

  /** Whether the function declares more parameters than a callback of the type is given. */
  boolean wantsMore(Obj function, Type type) {
    Body body = Objects.requireNonNull(function.callable).body;
    int count = body == null ? 0 : Arguments.declaredCount(body);
    List<Signature> calls = count == 0 ? List.of() : algebra.calls(type);
    return !calls.isEmpty() && calls.stream().allMatch(it -> it.typeAt(count - 1) == null);
  }
}
