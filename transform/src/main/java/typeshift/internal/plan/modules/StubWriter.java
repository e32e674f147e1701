package typeshift.internal.plan.modules;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import typeshift.internal.plan.runtime.ReservedWords;
import typeshift.internal.plan.view.Facts;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.print.KeyText;
import typeshift.internal.print.MemberText;
import typeshift.internal.print.ParameterText;
import typeshift.internal.print.Printer;
import typeshift.internal.print.SignatureText;
import typeshift.internal.print.TypeText;
import typeshift.internal.syntax.Node;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Members;
import typeshift.internal.types.Parameter;
import typeshift.internal.types.Property;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** Writes types for a file that imports nothing, and so cannot name those of the project. */
final class StubWriter {
  private static final int DEPTH = 4;
  private static final int WIDTH = 60;
  private static final int LONGEST_PARAMETER = 160;
  private static final int MOST_KINDS = 2;

  /** Shapes that refer to each other multiply when they are written in place. */
  private static final int MOST_MEMBERS = 400;

  /** The budget for one declaration. Past it, what is no primitive is {@code any}. */
  private static final int MOST_PARTS = 2000;

  private final ModuleSystem system;
  private final Facts facts;
  private int written;
  private int parts;
  private final Deque<Declaration> expanding = new ArrayDeque<>();

  StubWriter(ModuleSystem system) {
    this.system = system;
    this.facts = system.facts();
  }

  /** A type that serves all the expressions, which stand for one value. */
  Type demandedAt(List<Node> expressions) {
    List<Type> types =
        expressions.stream()
            .map(it -> Kinds.present(facts.solution().typeAt(it)))
            .filter(type -> type != Type.Primitive.NEVER)
            .distinct()
            .toList();
    if (types.isEmpty() || types.stream().anyMatch(Kinds::saysNothing)) {
      return Type.Primitive.ANY;
    }
    if (types.size() == 1) {
      return types.get(0);
    }
    boolean areObjects =
        types.stream().allMatch(it -> it instanceof Type.Structure || it instanceof Type.Named);
    return areObjects ? new Type.Intersection(types) : Types.union(types);
  }

  String text(Type type) {
    parts = 0;
    return printed(type);
  }

  private String printed(Type type) {
    return Printer.print(type(type));
  }

  private TypeText type(Type type) {
    if (type instanceof Type.Primitive primitive) {
      return TypeText.of(primitive.name().toLowerCase(Locale.ROOT));
    } else if (type instanceof Type.Literal literal) {
      return type(literal.base());
    } else if (++parts > MOST_PARTS) {
      return any();
    } else if (type instanceof Type.Union union) {
      List<TypeText> members = all(union.members());
      return members.contains(any()) ? any() : new TypeText.Union(members, false);
    } else if (type instanceof Type.Intersection intersection) {
      return new TypeText.Intersection(all(intersection.members()));
    } else if (type instanceof Type.ArrayOf array) {
      return new TypeText.ArrayOf(type(array.element()));
    } else if (type instanceof Type.Tuple tuple) {
      return new TypeText.Tuple(
          tuple.elements().stream()
              .map(it -> new ParameterText("", type(it.type()), it.optional(), it.rest()))
              .toList());
    } else if (type instanceof Type.Structure structure) {
      return structure(structure.members());
    }
    return type instanceof Type.Named named ? named(named) : any();
  }

  private static TypeText any() {
    return TypeText.of("any");
  }

  private List<TypeText> all(List<Type> types) {
    return types.stream().map(this::type).distinct().toList();
  }

  /** A literal stays one, since it may have to be a key, as in {@code Pick<Options, "signal">}. */
  private TypeText argument(Type type) {
    List<TypeText> keys = new ArrayList<>();
    for (Type option : Types.alternatives(type)) {
      if (!(option instanceof Type.Literal key && key.base() == Type.Primitive.STRING)) {
        return type(type);
      }
      keys.add(new TypeText.Quoted(key.value()));
    }
    return keys.isEmpty() ? type(type) : new TypeText.Union(keys, false);
  }

  private TypeText named(Type.Named named) {
    Declaration declaration = named.declaration();
    List<TypeText> arguments =
        repeatsDefaults(named)
            ? List.of()
            : Kinds.shownArguments(named).stream().map(this::argument).toList();
    if (declaration.home() instanceof Declaration.Home.Global global) {
      return new TypeText.Reference(global.qualifiedName(), arguments);
    }
    if (declaration.home() instanceof Declaration.Home.Dependency declared
        && !declared.isOnlyValue()) {
      Declaration.Home.Dependency home = Fronts.of(declared, system);

      return home.qualifiedName().isEmpty() && !arguments.isEmpty()
          ? any()
          : new TypeText.Imported(
              Texts.quoted(home.specifier()),
              home.qualifiedName().isEmpty()
                  ? null
                  : new TypeText.Reference(home.qualifiedName(), arguments));
    }
    boolean isShape = declaration.home() instanceof Declaration.Home.Invented;
    if (!isShape || expanding.size() >= DEPTH || expanding.contains(declaration)) {
      return any();
    }
    written =
        (expanding.isEmpty() ? 0 : written) + facts.algebra().members(named).properties().size();
    if (written > MOST_MEMBERS) {
      return any();
    }
    expanding.push(declaration);
    TypeText text =
        declaration.form() == Declaration.Form.ALIAS
            ? type(facts.algebra().unfold(named))
            : structure(facts.algebra().members(named));
    expanding.pop();
    return text;
  }

  private TypeText structure(Members members) {
    List<MemberText> texts = new ArrayList<>();
    members
        .constructs()
        .forEach(
            it ->
                texts.add(
                    new MemberText.Call(
                        "new ",
                        signature(
                            it.result() == Type.Primitive.VOID
                                ? new Signature(
                                    List.of(), null, it.parameters(), Type.Primitive.OBJECT)
                                : it))));
    members.calls().forEach(it -> texts.add(new MemberText.Call("", signature(it))));
    for (Property property : members.properties()) {
      KeyText key = new KeyText(property.name());
      List<Signature> calls = Kinds.onlyCalls(property.type());
      if (calls.isEmpty() || property.name().equals("new")) {
        texts.add(new MemberText.Field(List.of(), key, property.optional(), type(property.type())));
      } else {
        calls.forEach(
            it ->
                texts.add(
                    new MemberText.Method(List.of(), key, property.optional(), signature(it))));
      }
    }
    if (members.properties().isEmpty()) {
      members
          .indexes()
          .forEach(
              it -> texts.add(new MemberText.Index(List.of(), type(it.key()), type(it.value()))));
    } else if (!members.indexes().isEmpty()) {
      texts.add(new MemberText.Index(List.of(), TypeText.of("string"), any()));
    }
    if (texts.size() == 1 && texts.get(0) instanceof MemberText.Call call) {
      return new TypeText.FunctionType(call.signature(), !call.keyword().isEmpty());
    }
    TypeText flat = new TypeText.ObjectType(texts, false);
    return texts.isEmpty()
        ? TypeText.of("object")
        : Printer.print(flat).length() > WIDTH ? new TypeText.ObjectType(texts, true) : flat;
  }

  private SignatureText signature(Signature signature) {
    List<ParameterText> parameters = new ArrayList<>();
    boolean isOptional = false;
    for (Parameter parameter : signature.parameters()) {
      isOptional |= parameter.optional();
      boolean isUsable =
          Texts.isIdentifier(parameter.name())
              && !ReservedWords.isKeyword(parameter.name())
              && parameters.stream().noneMatch(it -> it.name().equals(parameter.name()));
      parameters.add(
          new ParameterText(
              isUsable ? parameter.name() : "value" + (parameters.size() + 1),
              taken(parameter),
              isOptional && !parameter.rest(),
              parameter.rest()));
    }
    return new SignatureText(List.of(), parameters, type(signature.result()), false);
  }

  /**
   * One argument that fills a page, or that is of many kinds, says more about this project than
   * about the dependency.
   */
  private TypeText taken(Parameter parameter) {
    TypeText text = type(parameter.type());
    if (Printer.print(text).length() <= LONGEST_PARAMETER && !isMedley(parameter.type())) {
      return text;
    }
    TypeText unknown = TypeText.of("unknown");
    boolean isCallback = !Kinds.onlyCalls(Kinds.present(parameter.type())).isEmpty();
    return isCallback ? any() : parameter.rest() ? new TypeText.ArrayOf(unknown) : unknown;
  }

  private boolean isMedley(Type type) {
    Type present = Kinds.present(facts.algebra().unfold(type));
    return Types.alternatives(Kinds.widened(present)).stream()
            .map(it -> it instanceof Type.Primitive ? it : it instanceof Type.ArrayOf)
            .distinct()
            .count()
        > MOST_KINDS;
  }

  /** Whether each argument is its default, or only has `unknown` where that has `any`. */
  private boolean repeatsDefaults(Type.Named named) {
    List<Type.Variable> variables = named.declaration().typeParameters();
    for (int i = 0; i < named.arguments().size() && i < variables.size(); i++) {
      Type fallback = variables.get(i).fallback();
      if (fallback == null
          || !printed(named.arguments().get(i))
              .replace("unknown", "any")
              .equals(printed(fallback))) {
        return false;
      }
    }
    return true;
  }
}
