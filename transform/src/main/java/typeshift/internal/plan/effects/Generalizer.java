package typeshift.internal.plan.effects;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import typeshift.internal.bind.Symbol;
import typeshift.internal.ir.Op;
import typeshift.internal.plan.view.Facts;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.solution.AccessPath;
import typeshift.internal.solution.Change;
import typeshift.internal.solution.Effect;
import typeshift.internal.solution.Need;
import typeshift.internal.solution.Value;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Parameter;
import typeshift.internal.types.Property;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/**
 * Makes a function generic in the argument that it changes, and in the keys and values it is given.
 */
record Generalizer(
    Facts facts,
    ShapeTypes types,
    Effect effect,
    TypeVariables variables,
    Map<Node, Type> parameters) {

  /** The parameter's type; it and the types of the other parameters that depend on it are noted. */
  Subject subject(Need need) {
    Need each = need.inside().get(AccessPath.EACH);
    Type constraint = typeOf(each == null ? need : each);
    Subject subject;
    if (each == null) {
      subject = new Subject(variables.make("TUV", constraint), constraint);
      if (effect.parameter() != null) {
        types.bind(effect.body().parameters().get(effect.position()), subject.written());
      }
      keys(subject.written());
    } else {
      subject = new Subject(Types.array(element(each, constraint)), Types.array(constraint));
    }
    Node parameter = effect.parameter();
    if (parameter != null) {
      parameters.put(parameter, subject.written());
    }
    return subject;
  }

  private Type element(Need each, Type constraint) {
    if (each.value() == null) {
      return variables.make("TUV", constraint);
    }
    Change change = effect.after().changes().get(AccessPath.EACH);
    Value generic = change == null ? null : change.generic();
    if (generic == null || generic.form() != Value.Form.RESULT) {
      return constraint;
    }
    Type before = variables.make("TUV", null);
    Type after = variables.make("UVW", null);
    List<Parameter> given = new ArrayList<>(List.of(Parameter.of("item", before)));
    List<Signature> calls = Kinds.onlyCalls(facts.parameterOf(generic.op().node()).type());
    if (calls.size() == 1 && calls.get(0).parameters().size() > 1) {
      given.add(Parameter.of("index", Type.Primitive.NUMBER));
    }
    parameters.put(
        generic.op().node(), Types.function(new Signature(List.of(), null, given, after)));
    types.bind(generic.op(), after);
    return before;
  }

  private void keys(Type object) {
    effect
        .keys()
        .forEach(
            (position, isOwn) -> {
              Op key = effect.body().parameters().get(position);
              Type own =
                  usesAsString(key)
                      ? HelperTypes.all(new Type.KeyOf(object), Type.Primitive.STRING)
                      : new Type.KeyOf(object);
              // A key that is moved from one object to another is a key of the first.
              if (!types.isBound(key)) {
                bind(key, variables.make("KLM", isOwn ? own : Type.Primitive.STRING));
              }
            });
    effect
        .after()
        .changes()
        .forEach(
            (step, change) -> {
              Value generic = change.generic();
              if (generic != null && generic.form() == Value.Form.ITSELF) {
                bind(generic.op(), variables.make("VWX", null));
              }
            });
  }

  private void bind(Op parameter, Type variable) {
    types.bind(parameter, variable);
    parameters.put(parameter.node(), variable);
  }

  private boolean usesAsString(Op key) {
    Symbol symbol = facts.symbolOf(key.node().child(Role.TARGET));
    return symbol == null
        || symbol.references().stream()
            .anyMatch(it -> it.role() != Role.KEY && !it.parent().is(Kind.RETURN));
  }

  private Type typeOf(Need need) {
    if (need.value() != null) {
      Type type = facts.solution().typeOf(need.value());
      return Kinds.saysNothing(type) || Kinds.present(type) == Type.Primitive.NEVER
          ? Type.Primitive.UNKNOWN
          : Kinds.widened(
              Kinds.defined(
                  facts.algebra().unfold(type) instanceof Type.Union union
                          && union.members().stream().allMatch(Type.Literal.class::isInstance)
                      ? union
                      : type));
    }
    Need each = need.inside().get(AccessPath.EACH);
    if (each != null) {
      return Types.array(typeOf(each));
    }
    List<Property> properties = new ArrayList<>();
    need.inside()
        .forEach(
            (key, inner) ->
                properties.add(new Property(key, typeOf(inner), inner.isOptional(), false, false)));
    if (properties.isEmpty()) {
      return Type.Primitive.OBJECT;
    }
    // tsc refuses an object that has none of the properties of a type where all are optional.
    return properties.stream().allMatch(Property::optional) && effect.hasStrangers()
        ? HelperTypes.all(Type.Primitive.OBJECT, Types.object(properties))
        : Types.object(properties);
  }
}
