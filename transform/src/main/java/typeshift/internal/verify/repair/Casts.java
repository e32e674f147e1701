package typeshift.internal.verify.repair;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.edit.Edits;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.plan.choice.Slot;
import typeshift.internal.plan.rules.ErrorHelpers;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Algebra;
import typeshift.internal.types.Parts;
import typeshift.internal.types.Property;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** Chooses the way to assert that an expression has a type. */
final class Casts {
  private static final int LONGEST = 40;

  private Casts() {}

  /** Adds the casts from what tsc sees to the wanted type, from the plain one to the hatch. */
  static void add(Node expression, Type seen, @Nullable Type wanted, Scene scene, List<Fix> fixes) {
    if (!Scene.isKnown(wanted) || !isPossible(expression, wanted, scene)) {
      return;
    }
    if (isReturnedPromise(expression, scene) && Kinds.promised(wanted) == null) {
      // tsc speaks of the value that the async function awaits.
      add(expression, scene.global("Promise", seen), scene.global("Promise", wanted), scene, fixes);
      return;
    }
    Type from = scene.history().uncast(expression, seen);
    if (from == Type.Primitive.NEVER || scene.algebra().isComparable(from, wanted)) {
      Fix plain = Fix.cast(expression, ErrorHelpers.asThrown(expression, wanted, scene.program()));
      fixes.add(plain);
      if (!scene.history().wasTried(plain)) {
        // The detours take long to work out, and would not be chosen.
        return;
      }
    }
    bridge(expression, from, wanted, scene, fixes);
  }

  /** Adds the casts between two types that tsc holds to have too little in common. */
  static void bridge(Node expression, Type from, Type wanted, Scene scene, List<Fix> fixes) {
    Type source = scene.present(from);
    Type target = scene.present(wanted);
    Type brief = Places.briefly(expression, source, scene);
    if (!brief.equals(source) && scene.isObject(target)) {
      fixes.add(Fix.cast(expression, both(brief, target)));
    }
    if (expression.is(Kind.OBJECT) && Parts.any(source, Type.Primitive.NEVER::equals)) {
      // Nothing could be put into the empty lists of an intersection.
      fixes.add(Fix.cast(expression, scene.global("Partial", target), wanted));
    } else if (canBeBoth(source, target, scene) && scene.size(both(source, target)) <= LONGEST) {
      fixes.add(Fix.cast(expression, both(source, target)));
    }
    Type shared = shared(source, target, scene);
    if (shared != null && scene.size(shared) <= LONGEST) {
      fixes.add(Fix.cast(expression, shared, wanted));
    }
    // tsc has narrowed the value to less than it can be.
    Holder holder = Holder.of(expression, scene);
    for (Type wide : List.of(scene.solved(expression), holder == null ? from : holder.type())) {
      if (scene.algebra().unfold(wide) instanceof Type.Union
          && scene.size(wide) <= LONGEST
          && scene.algebra().isAssignable(from, wide)
          && scene.algebra().isComparable(wide, wanted)) {
        fixes.add(Fix.cast(expression, wide, wanted));
      }
    }
    if (source == Type.Primitive.VOID || source == Type.Primitive.NEVER) {
      admit(expression, from, wanted, scene, fixes);
    } else if (holder != null && !scene.isObject(source) && !isCoerced(expression)) {
      holder.widen(target, fixes);
    }
    // Through `unknown`, a literal's methods would lose the type of their `this`.
    boolean hasMethods =
        expression.is(Kind.OBJECT)
            && expression.children().stream()
                .anyMatch(
                    it ->
                        Objects.requireNonNullElse(it.find(Role.VALUE), it)
                                .is(Kind.FUNCTION_EXPRESSION)
                            || it.is(Kind.METHOD));
    if (hasMethods && scene.global("ThisType") instanceof Type.Named marker) {
      List<Type> chain = List.of(new Type.Named(marker.declaration(), List.of(wanted)), wanted);
      fixes.add(new Fix(Fix.Cost.HATCH, List.of(new Choice.Cast(expression, chain))));
    }
    fixes.add(Fix.cast(expression, Type.Primitive.UNKNOWN, wanted));
  }

  /** A result that is used is not always {@code void}, and the call that gives it must say so. */
  static void admit(Node expression, Type from, Type wanted, Scene scene, List<Fix> fixes) {
    Node origin = expression.unparenthesized();
    Symbol symbol = origin.is(Kind.IDENTIFIER) ? scene.program().symbolOf(origin) : null;
    if (symbol == null || !Holder.isFree(symbol.declaration().parent(), scene)) {
      return;
    } else if (symbol.isReassigned()) {
      Holder holder = from == Type.Primitive.VOID ? Holder.ofSymbol(symbol, scene) : null;
      Optional.ofNullable(holder).ifPresent(it -> fixes.add(it.as(Type.Primitive.UNKNOWN)));
      return;
    }
    Node declarator = symbol.declaration().parent();
    Node value = declarator.find(Role.VALUE);
    if (value != null && declarator.is(Kind.DECLARATOR) && isPossible(value, wanted, scene)) {
      Type either = Types.union(wanted, from, Type.Primitive.UNDEFINED);
      fixes.add(
          Fix.slot(
              new Choice.Cast(value, List.of(either)),
              new Choice.Annotate(Slot.value(declarator), null)));
    }
  }

  /** Whether JavaScript converts the value there, so that it need not be what tsc asks for. */
  private static boolean isCoerced(Node expression) {
    Node node = expression.withParentheses();
    return Expressions.isArithmetic(node.parent())
        || node.parent().is(Kind.IMPORT_CALL)
        || (node.role() == Role.ARGUMENT
            && node.parent()
                .child(Role.CALLEE)
                .text()
                .matches("isNaN|isFinite|parseInt|parseFloat|test|exec"));
  }

  /** What two object types have in common, if that is most of the target. */
  private static @Nullable Type shared(Type source, Type target, Scene scene) {
    Algebra algebra = scene.algebra();
    if (!scene.isObject(source) || !scene.isObject(target)) {
      return null;
    } else if (target instanceof Type.Intersection all) {
      return all.members().stream()
          .filter(part -> algebra.isAssignable(source, part))
          .findFirst()
          .orElse(null);
    }
    List<Property> all = algebra.members(target).properties();
    List<Type> differing = new ArrayList<>();
    for (Property wanted : all) {
      Property own = algebra.property(source, wanted.name());
      if (own == null ? !wanted.optional() : !algebra.isAssignable(own.type(), wanted.type())) {
        differing.add(new Type.Literal(Type.Primitive.STRING, wanted.name()));
      }
    }
    return !differing.isEmpty() && differing.size() <= 3 && differing.size() * 2 < all.size()
        ? scene.global("Omit", target, Types.union(differing))
        : null;
  }

  /** Whether one object can plausibly have both types. */
  private static boolean canBeBoth(Type source, Type target, Scene scene) {
    Algebra algebra = scene.algebra();
    return scene.isObject(source)
        && scene.isObject(target)
        && !(target instanceof Type.Opaque)
        && (algebra.unfold(source) instanceof Type.ArrayOf)
            == (algebra.unfold(target) instanceof Type.ArrayOf)
        && (source instanceof Type.Variable || !clash(source, target, scene));
  }

  /** Adds a cast to the expression's own type with something more, which tsc always allows. */
  static void extend(Node expression, Type seen, Type more, Scene scene, List<Fix> fixes) {
    Type own = scene.present(scene.history().uncast(expression, seen));
    if (Parts.any(own, Type.This.class::isInstance)) {
      // Nothing can be written to a member of `this & T`.
      own = scene.present(scene.solved(expression));
    }
    if (own == Type.Primitive.NEVER && Kinds.isNullish(seen)) {
      admit(expression, seen, more, scene, fixes);
    }
    boolean saysNothing =
        !Scene.isKnown(own) || own == Type.Primitive.OBJECT || own.equals(Types.object(List.of()));
    Type wanted = saysNothing ? more : both(Places.briefly(expression, own, scene), more);
    if (isPossible(expression, wanted, scene)) {
      fixes.add(Fix.cast(expression, wanted));
    }
    if (isPossible(expression, more, scene)) {
      add(expression, seen, more, scene, fixes);
    }
  }

  /** Whether the type is an object type with nothing but properties. */
  static boolean listsProperties(Type type) {
    return type instanceof Type.Structure plain
        && type.equals(Types.object(plain.members().properties()));
  }

  static Type both(Type first, Type second) {
    Set<Type> parts = new LinkedHashSet<>();
    for (Type type : List.of(first, second)) {
      parts.addAll(type instanceof Type.Intersection many ? many.members() : List.of(type));
    }
    Map<String, Property> listed = new LinkedHashMap<>();
    for (Type part : List.copyOf(parts)) {
      if (part instanceof Type.Structure plain && listsProperties(part)) {
        plain.members().properties().forEach(property -> listed.put(property.name(), property));
        parts.remove(part);
      }
    }
    if (!listed.isEmpty() || parts.isEmpty()) {
      parts.add(Types.object(List.copyOf(listed.values())));
    }
    return parts.size() == 1 ? parts.iterator().next() : new Type.Intersection(List.copyOf(parts));
  }

  /** Whether a property has unrelated types in the two, so that no value could be both. */
  private static boolean clash(Type source, Type target, Scene scene) {
    Algebra algebra = scene.algebra();
    for (Property own : algebra.members(source).properties()) {
      Property other = algebra.property(target, own.name());
      if (other != null
          && !scene.isObject(own.type())
          && !algebra.isComparable(own.type(), other.type())) {
        return true;
      }
    }
    return false;
  }

  private static boolean isReturnedPromise(Node expression, Scene scene) {
    return (expression.parent().is(Kind.RETURN) || expression.parent().is(Kind.ARROW))
        && expression.enclosingFunction().has(Flag.ASYNC)
        && Kinds.promised(scene.solved(expression)) != null;
  }

  private static boolean isPossible(Node expression, Type wanted, Scene scene) {
    return Expressions.is(expression) && Edits.canCast(expression) && scene.size(wanted) <= LONGEST;
  }

  /** Adds casts to the alternatives that pass the test: inference's first, then tsc's own. */
  static boolean narrow(
      Node expression, Type seen, Predicate<Type> test, Scene scene, List<Fix> fixes) {
    int before = fixes.size();
    Type solved = scene.narrow(scene.solved(expression), test);
    Type own = scene.narrow(seen, test);
    // Where both agree, tsc's spelling is the one that is sure to be accepted.
    boolean ownFirst = Scene.isKnown(own) && scene.algebra().isAssignable(own, solved);
    boolean related = scene.algebra().isComparable(seen, solved);
    for (Type type : ownFirst || !related ? List.of(own, solved) : List.of(solved, own)) {
      if (!type.equals(seen)) {
        add(expression, seen, type, scene, fixes);
      }
    }
    return fixes.size() > before;
  }
}
