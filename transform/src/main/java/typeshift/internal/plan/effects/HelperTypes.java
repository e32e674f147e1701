package typeshift.internal.plan.effects;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import typeshift.internal.plan.view.Facts;
import typeshift.internal.syntax.Node;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.InferredDeclaration;
import typeshift.internal.types.Parameter;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** The mapped types that the standard library lacks. The plan declares each once, if it is used. */
final class HelperTypes {
  private final Facts facts;
  private final Map<String, InferredDeclaration> made = new HashMap<>();

  HelperTypes(Facts facts) {
    this.facts = facts;
  }

  /** One of TypeScript's own types, such as {@code Omit}. */
  Type global(String name, Type... arguments) {
    Declaration declaration = facts.library().globalType(name);
    return declaration == null
        ? arguments.length > 0 ? arguments[0] : Type.Primitive.OBJECT
        : new Type.Named(declaration, List.of(arguments));
  }

  /** {@code Omit} for each member of a union, where it would keep only what all of them share. */
  Type omitEach(Type type, Type keys, Node at) {
    Type.Variable t = new Type.Variable("T");
    Type.Variable k = new Type.Variable("K");
    k.bound(global("PropertyKey"), null);
    Function<Declaration, Type> body =
        self -> when(t, Type.Primitive.UNKNOWN, global("Omit", t, k), Type.Primitive.NEVER);
    return new Type.Named(helper("OmitEach", List.of(t, k), body, at), List.of(type, keys));
  }

  Type deepPartial(Type type, Node at) {
    Type.Variable t = new Type.Variable("T");
    Type.Variable k = new Type.Variable("K");
    Function<Declaration, Type> body =
        self -> {
          Type inner = new Type.Named(self, List.of(new Type.Indexed(t, k)));
          Type mapped = mapped(k, new Type.KeyOf(t), null, inner, Type.Mapped.Mark.ADD);
          return when(t, atoms(), t, when(t, Type.Primitive.OBJECT, mapped, t));
        };
    return new Type.Named(helper("DeepPartial", List.of(t), body, at), List.of(type));
  }

  Type deepAssign(Type target, Type source, Node at) {
    Type.Variable t = new Type.Variable("T");
    Type.Variable u = new Type.Variable("U");
    Type.Variable k = new Type.Variable("K");
    Function<Declaration, Type> body =
        self -> {
          Type both = new Type.Named(self, List.of(new Type.Indexed(t, k), new Type.Indexed(u, k)));
          Type value = when(k, new Type.KeyOf(t), both, new Type.Indexed(u, k));
          Type merged =
              all(
                  global("Omit", t, new Type.KeyOf(u)),
                  mapped(k, new Type.KeyOf(u), null, value, Type.Mapped.Mark.KEEP));
          return when(
              u,
              atoms(),
              u,
              when(u, Type.Primitive.OBJECT, when(t, Type.Primitive.OBJECT, merged, u), u));
        };
    return new Type.Named(helper("DeepAssign", List.of(t, u), body, at), List.of(target, source));
  }

  /** The later property wins; an optional one may leave the earlier in place. */
  Type assign(Type earlier, Type later, Node at) {
    Type.Variable t = new Type.Variable("T");
    Type.Variable u = new Type.Variable("U");
    Type.Variable k = new Type.Variable("K");
    Function<Declaration, Type> body =
        self -> {
          Type optional = optionalKeys(u, at);
          Type given =
              global(
                  "Exclude",
                  new Type.Indexed(u, all(k, new Type.KeyOf(u))),
                  Type.Primitive.UNDEFINED);
          return all(
              global("Omit", t, new Type.KeyOf(u)),
              global("Omit", u, all(new Type.KeyOf(t), optional)),
              mapped(
                  k,
                  new Type.KeyOf(t),
                  all(k, optional),
                  Types.union(new Type.Indexed(t, k), given),
                  Type.Mapped.Mark.KEEP));
        };
    return new Type.Named(helper("Assign", List.of(t, u), body, at), List.of(earlier, later));
  }

  private Type optionalKeys(Type type, Node at) {
    Type.Variable t = new Type.Variable("T");
    Type.Variable k = new Type.Variable("K");
    Function<Declaration, Type> body =
        self -> {
          Type picked = global("Pick", t, k);
          Type key = when(global("Partial", picked), picked, k, Type.Primitive.NEVER);
          return new Type.Indexed(
              mapped(k, new Type.KeyOf(t), null, key, Type.Mapped.Mark.REMOVE), new Type.KeyOf(t));
        };
    return new Type.Named(helper("OptionalKeys", List.of(t), body, at), List.of(type));
  }

  /** What a loop over keys takes an object for. */
  Type entries() {
    return global("Record", Type.Primitive.STRING, Type.Primitive.UNKNOWN);
  }

  /** All the objects of a tuple, each assigned over those before it. */
  Type assignAll(Type list, Node at) {
    Type.Variable t = new Type.Variable("T");
    Type.Variable rest = new Type.Variable("Earlier");
    Type.Variable last = new Type.Variable("Last");
    Function<Declaration, Type> body =
        self -> {
          Type parts =
              new Type.Tuple(
                  List.of(new Parameter("", rest, false, true), Parameter.of("", last)), false);
          Type merged = assign(new Type.Named(self, List.of(rest)), last, at);
          return new Type.Conditional(t, parts, List.of(rest, last), merged, Type.Primitive.OBJECT);
        };
    return new Type.Named(helper("AssignAll", List.of(t), body, at), List.of(list));
  }

  /** The objects that a deep merge replaces whole. */
  private Type atoms() {
    return Types.union(
        global("CallableFunction"),
        global("NewableFunction"),
        global("Date"),
        new Type.ArrayOf(Type.Primitive.UNKNOWN, true));
  }

  private Declaration helper(
      String name, List<Type.Variable> variables, Function<Declaration, Type> body, Node at) {
    InferredDeclaration declaration = made.get(name);
    if (declaration == null) {
      declaration =
          new InferredDeclaration(name, Declaration.Form.ALIAS, new Declaration.Home.Invented(at));
      made.put(name, declaration);
      declaration.parameterize(variables);
      declaration.define(List.of(), body.apply(declaration));
    }
    return declaration;
  }

  private static Type when(Type check, Type against, Type then, Type otherwise) {
    return new Type.Conditional(check, against, List.of(), then, otherwise);
  }

  private static Type mapped(
      Type.Variable key, Type keys, @Nullable Type rename, Type value, Type.Mapped.Mark optional) {
    return new Type.Mapped(key, keys, rename, value, optional, Type.Mapped.Mark.KEEP);
  }

  /** The intersection as it is written, with nothing simplified. */
  static Type all(Type... members) {
    List<Type> flat = new ArrayList<>();
    for (Type member : members) {
      flat.addAll(member instanceof Type.Intersection inner ? inner.members() : List.of(member));
    }
    return flat.size() == 1 ? flat.get(0) : new Type.Intersection(List.copyOf(flat));
  }
}
