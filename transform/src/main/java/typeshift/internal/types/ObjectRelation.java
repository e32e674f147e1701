package typeshift.internal.types;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Compares a type with an object type: by ancestry where that settles it, or else by members. */
final class ObjectRelation {
  private final Engine engine;
  private final Relation relation;

  ObjectRelation(Engine engine, Relation relation) {
    this.engine = engine;
    this.relation = relation;
  }

  boolean fits(Type source, Type target) {
    if (target instanceof Type.ArrayOf array) {
      Type.Named wanted = engine.global(array.readonly() ? "ReadonlyArray" : "Array");
      Type.Named given = wanted == null ? null : engine.asInstanceOf(source, wanted.declaration());
      return given != null && relation.fits(given.arguments().get(0), array.element());
    } else if (target instanceof Type.Tuple wanted) {
      return source instanceof Type.Tuple given
          ? (wanted.readonly() || !given.readonly()) && elementsFit(given.elements(), wanted)
          : source instanceof Type.ArrayOf array && arrayFits(array, wanted);
    } else if (target instanceof Type.Named named) {
      Boolean answer = byAncestry(source, named);
      if (answer != null) {
        return answer;
      }
    }
    return (relation.isLoose() || !isUnrelatedWeak(source, target)) && membersFit(source, target);
  }

  private @Nullable Boolean byAncestry(Type source, Type.Named target) {
    Declaration declaration = target.declaration();
    if (engine.isGlobal(declaration, "Object")
        || (engine.isGlobal(declaration, "Function") && isFunction(source))) {
      return true;
    }
    Type.Named instance = engine.asInstanceOf(source, declaration);
    if (instance == null) {
      boolean closed =
          declaration instanceof LazyDeclaration lazy
              ? lazy.isNominal()
              : declaration.form() == Declaration.Form.CLASS && engine.evaluator.isStuck(target);
      return closed ? Boolean.FALSE : null;
    }
    boolean covariant = true;
    boolean same = true;
    for (int i = 0; i < Math.min(instance.arguments().size(), target.arguments().size()); i++) {
      Type given = instance.arguments().get(i);
      Type wanted = target.arguments().get(i);
      // What an iterator is sent goes the other way.
      boolean sent = i == 2 && declaration.name().matches(".*(Itera|Generator).*");
      covariant &= relation.fits(given, wanted) || (sent && relation.fits(wanted, given));
      same = same && covariant && relation.fits(wanted, given);
    }
    // The standard library's generic types only have methods, which makes them covariant.
    if (same || declaration.home() instanceof Declaration.Home.Global) {
      return covariant;
    }
    return null;
  }

  private boolean isFunction(Type type) {
    return !engine.calls(type).isEmpty() || !engine.constructs(type).isEmpty();
  }

  private boolean arrayFits(Type.ArrayOf array, Type.Tuple wanted) {
    return Tuples.required(wanted.elements()) == 0
        && Tuples.hasRest(wanted.elements())
        && relation.fits(array.element(), Tuples.element(engine, wanted.elements()));
  }

  private boolean elementsFit(List<Parameter> given, Type.Tuple target) {
    List<Parameter> wanted = target.elements();
    if (Tuples.required(given) < Tuples.required(wanted)
        || (!Tuples.hasRest(wanted) && (Tuples.hasRest(given) || given.size() > wanted.size()))) {
      return false;
    }
    for (int i = 0; i < given.size(); i++) {
      Type from = Tuples.at(engine, given, i);
      Type to = Tuples.at(engine, wanted, i);
      if (from != null && to != null && !relation.fits(from, to)) {
        return false;
      }
    }
    return true;
  }

  /** Whether all of the target's members are optional, and the source has only others. */
  boolean isUnrelatedWeak(Type source, Type target) {
    Members wanted = engine.members(target);
    if (wanted.properties().isEmpty()
        || !wanted.indexes().isEmpty()
        || isFunction(target)
        || !wanted.properties().stream().allMatch(Property::optional)) {
      return false;
    }
    Set<String> given = new HashSet<>();
    engine.members(source).properties().forEach(it -> given.add(it.name()));
    return wanted.properties().stream().noneMatch(it -> given.contains(it.name()))
        && (!given.isEmpty() || isFunction(source));
  }

  private boolean membersFit(Type source, Type target) {
    Members wanted = engine.members(target);
    // Names first: most pairs fail here, before any type is compared.
    for (Property property : wanted.properties()) {
      if (!property.optional() && engine.property(source, property.name()) == null) {
        return false;
      }
    }
    return wanted.properties().stream().allMatch(it -> propertyFits(source, it))
        && wanted.indexes().stream().allMatch(it -> indexFits(source, it))
        && signaturesFit(engine.calls(source), wanted.calls(), false)
        && signaturesFit(engine.constructs(source), wanted.constructs(), true);
  }

  private boolean propertyFits(Type source, Property wanted) {
    Property given = engine.property(source, wanted.name());
    if (given == null) {
      return true;
    }
    if (given.optional() && !wanted.optional() && !relation.isLoose()) {
      return false;
    }
    if ((wanted.method() || given.method())
        && given.type() instanceof Type.Structure from
        && wanted.type() instanceof Type.Structure to
        && to.members().properties().isEmpty()
        && !to.members().calls().isEmpty()) {
      return from == to
          || signaturesFit(from.members().calls(), to.members().calls(), wanted.method());
    }
    return relation.fits(given.type(), Keys.readType(wanted));
  }

  private boolean indexFits(Type source, Members.Index wanted) {
    Type.Primitive key = wanted.key() instanceof Type.Primitive it ? it : Type.Primitive.STRING;
    if (wanted.value() == Type.Primitive.ANY && key == Type.Primitive.STRING) {
      return Relation.isObject(source);
    }
    Type given = engine.indexed(source, key);
    if (given != null) {
      return relation.fits(given, wanted.value());
    }
    // Only a type without a name has an implicit index signature.
    if (!Intersections.partsOf(source).stream()
        .allMatch(it -> it instanceof Type.Structure || it instanceof Type.ValueOf)) {
      return false;
    }
    for (Property property : engine.members(source).properties()) {
      boolean covered =
          key == Type.Primitive.NUMBER
              ? property.name().matches("\\d+")
              : Keys.isSymbol(property.name()) == (key == Type.Primitive.SYMBOL);
      if (covered && !relation.fits(property.type(), wanted.value())) {
        return false;
      }
    }
    return !isFunction(source);
  }

  private boolean signaturesFit(List<Signature> given, List<Signature> wanted, boolean bivariant) {
    for (Signature target : wanted) {
      Signature erased = erase(target);
      if (given.stream().noneMatch(it -> signatureFits(erase(it), erased, bivariant))) {
        return false;
      }
    }
    return true;
  }

  private Signature erase(Signature signature) {
    Map<Type.Variable, Type> erased = new HashMap<>();
    signature.typeParameters().forEach(variable -> erased.put(variable, Type.Primitive.ANY));
    return erased.isEmpty() ? signature : engine.substitute(signature, erased);
  }

  private boolean signatureFits(Signature source, Signature target, boolean bivariant) {
    List<Parameter> given = source.parameters();
    List<Parameter> wanted = target.parameters();
    if (!Tuples.hasRest(wanted) && Tuples.required(given) > wanted.size()) {
      return false;
    }
    if (source.thisType() != null
        && source.thisType() != Type.Primitive.VOID
        && target.thisType() != null
        && !parameterFits(source.thisType(), target.thisType(), true)) {
      return false;
    }
    for (int i = 0; i < Math.max(given.size(), wanted.size()); i++) {
      Type accepted = Tuples.at(engine, given, i);
      Type passed = Tuples.at(engine, wanted, i);
      if (accepted != null && passed != null && !parameterFits(accepted, passed, bivariant)) {
        return false;
      }
    }
    return engine.unfold(target.result()) == Type.Primitive.VOID
        || relation.fits(source.result(), target.result());
  }

  private boolean parameterFits(Type accepted, Type passed, boolean bivariant) {
    if (relation.fits(passed, accepted)) {
      return true;
    }
    // Callbacks are compared one way even in methods, which keeps Promise<T> covariant.
    return (relation.isLoose() || (bivariant && !isCallback(passed)))
        && relation.fits(accepted, passed);
  }

  private boolean isCallback(Type type) {
    return Types.alternatives(type).stream()
        .anyMatch(it -> it instanceof Type.Structure && engine.calls(it).size() == 1);
  }
}
