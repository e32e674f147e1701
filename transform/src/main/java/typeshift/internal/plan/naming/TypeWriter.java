package typeshift.internal.plan.naming;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typeshift.internal.plan.view.Code;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.print.KeyText;
import typeshift.internal.print.MemberText;
import typeshift.internal.print.ParameterText;
import typeshift.internal.print.Printer;
import typeshift.internal.print.SignatureText;
import typeshift.internal.print.TypeParameterText;
import typeshift.internal.print.TypeText;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.types.Algebra;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Members;
import typeshift.internal.types.Parameter;
import typeshift.internal.types.Property;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** Turns types into what is printed at one place, with the names that work there. */
public final class TypeWriter {
  static final int LINE_WIDTH = 100;
  private static final int MEMBER_WIDTH = 56;
  private static final int HIDDEN_DEPTH = 2;

  /** Each level of an object type is printed again by every level around it. */
  private static final int MAX_NESTING = 24;

  private final Ledger ledger;
  private final Catalogue catalogue;
  private final Referents references;
  private final Node at;
  private final List<Type.Variable> bound = new ArrayList<>(0);

  /** The variables that stand for an {@code infer} in what is being written. */
  private final List<Type.Variable> inferring = new ArrayList<>();

  private final List<Declaration> expanding = new ArrayList<>(0);

  /** What {@code this} is printed as, and what it is inside an object type, where it is barred. */
  private @Nullable Type self;

  private int nesting;

  /** The function or member in whose signature the type stands. */
  private String owner;

  /** The function type of the member that is being written. */
  private @Nullable Type ofMember;

  private Set<String> hidden = Set.of();
  private Type selfInObjects = Type.Primitive.ANY;

  /** The lowest index in {@code bound} that was printed; -1 for what only the place gives. */
  private int outermostMention = Integer.MAX_VALUE;

  TypeWriter(Ledger ledger, Node use, Node scope) {
    this(ledger, use, new References(ledger, use, scope));
  }

  TypeWriter(Ledger ledger, Node use, Referents references) {
    this.ledger = ledger;
    this.catalogue = ledger.catalogue();
    this.references = references;
    this.at = use;
    this.owner = Code.nameOf(use.kind().isFunction() ? use : use.enclosingFunction());
  }

  /** Writes from now on as inside the declaration, where its parameters and {@code this} exist. */
  public TypeWriter inside(Declaration declaration) {
    bound.addAll(declaration.typeParameters());
    selfInObjects = Kinds.instanceOf(declaration);
    self = declaration.form() == Declaration.Form.ALIAS ? selfInObjects : new Type.This();
    return this;
  }

  /** Writes from now on as where the names mean something else, as inside a namespace. */
  public TypeWriter hiding(Set<String> names) {
    hidden = names;
    return this;
  }

  Algebra algebra() {
    return ledger.facts().algebra();
  }

  /** The text of a type. The hint is what the code calls the place, to name an alias after. */
  public String text(Type type, String hint) {
    return Printer.print(type(type, hint));
  }

  /** As {@link #text}, for a template. */
  public TypeText type(Type type, String hint) {
    if (type instanceof Type.Union && !Kinds.present(type).equals(type)) {
      return nullable(type, hint);
    }
    if (!(type instanceof Type.Union) && !(type instanceof Type.Structure)) {
      return spelled(type, hint);
    }
    Declaration alias = catalogue.aliasOf(type);
    if (alias != null) {
      return TypeText.of(references.type(alias));
    }
    int before = outermostMention;
    outermostMention = Integer.MAX_VALUE;
    TypeText text = spelled(type, hint);
    if (!catalogue.isSettled() && outermostMention >= bound.size()) {
      int width = Printer.print(text).length();
      catalogue.sight(
          type,
          type.equals(ofMember) ? Math.min(width, MEMBER_WIDTH) : width,
          new AliasNames.Hint(hint, owner),
          at);
    }
    outermostMention = Math.min(before, outermostMention);
    return text;
  }

  private TypeText nullable(Type type, String hint) {
    List<TypeText> members = new ArrayList<>();
    Type present = Kinds.present(type);
    if (present != Type.Primitive.NEVER) {
      TypeText text = type(present, hint);
      members.addAll(text instanceof TypeText.Union union ? union.members() : List.of(text));
    }
    for (Type member : Types.alternatives(type)) {
      if (Kinds.isNullish(member)) {
        members.add(spelled(member, hint));
      }
    }
    return union(members);
  }

  /** The type itself, even if it has an alias. */
  TypeText spelled(Type type, String hint) {
    if (type instanceof Type.Primitive primitive) {
      if (primitive == Type.Primitive.ANY) {
        ledger.countAny();
      }
      return TypeText.of(primitive.name().toLowerCase(Locale.ROOT));
    } else if (type instanceof Type.Named named) {
      return named(named, hint);
    } else if (type instanceof Type.Literal literal) {
      return literal(literal);
    } else if (type instanceof Type.Union union) {
      return union(all(union.members(), hint));
    } else if (type instanceof Type.Structure structure) {
      return structure(structure.members(), hint);
    } else if (type instanceof Type.ArrayOf array) {
      return readonly(
          new TypeText.ArrayOf(type(array.element(), singular(hint))), array.readonly());
    } else if (type instanceof Type.Tuple tuple) {
      return readonly(tuple(tuple), tuple.readonly());
    } else if (type instanceof Type.Intersection intersection) {
      return new TypeText.Intersection(all(intersection.members(), hint));
    } else if (type instanceof Type.Variable variable) {
      return variable(variable);
    } else if (type instanceof Type.ValueOf value) {
      return valueOf(value.declaration(), hint);
    } else if (type instanceof Type.Guard guard) {
      Type narrowed = guard.type();
      return new TypeText.Guard(
          guard.parameter(),
          narrowed == null ? null : type(narrowed, guard.parameter()),
          guard.asserts());
    } else if (type instanceof Type.KeyOf keys) {
      return new TypeText.Operator("keyof", type(keys.operand(), hint));
    } else if (type instanceof Type.Indexed indexed) {
      return new TypeText.Indexed(type(indexed.object(), hint), type(indexed.key(), ""));
    }
    if (type instanceof Type.Mapped mapped) {
      return mapped(mapped);
    }
    if (type instanceof Type.Conditional choice) {
      return conditional(choice);
    }
    outermostMention = -1;
    if (type instanceof Type.Opaque opaque) {
      return new TypeText.Verbatim(opaque.text().replace("\r", ""));
    }
    Type meant = self != null ? self : references.self();
    return meant instanceof Type.This ? TypeText.of("this") : type(meant, hint);
  }

  private TypeText mapped(Type.Mapped mapped) {
    bound.add(mapped.key());
    Type rename = mapped.rename();
    TypeText text =
        new TypeText.Mapped(
            mapped.key().name(),
            type(mapped.keys(), ""),
            rename == null ? null : type(rename, ""),
            mapped.optional() == Type.Mapped.Mark.ADD,
            mapped.optional() == Type.Mapped.Mark.REMOVE,
            spelled(mapped.value(), ""));
    bound.remove(bound.size() - 1);
    return text;
  }

  private TypeText conditional(Type.Conditional choice) {
    TypeText check = spelled(choice.check(), "");
    bound.addAll(choice.inferred());
    inferring.addAll(choice.inferred());
    TypeText against = spelled(choice.against(), "");
    inferring.removeAll(choice.inferred());
    TypeText then = spelled(choice.then(), "");
    bound.subList(bound.size() - choice.inferred().size(), bound.size()).clear();
    List<TypeText> parts = List.of(check, against, then, spelled(choice.otherwise(), ""));
    boolean isLong = parts.stream().mapToInt(Printer::width).sum() > LINE_WIDTH - 30;
    return new TypeText.Conditional(parts.get(0), parts.get(1), parts.get(2), parts.get(3), isLong);
  }

  private List<TypeText> all(List<Type> types, String hint) {
    return types.stream().map(type -> type(type, hint)).toList();
  }

  private static TypeText union(List<TypeText> members) {
    List<TypeText> distinct = members.stream().distinct().toList();
    if (distinct.contains(TypeText.of("any"))) {
      return TypeText.of("any");
    }
    return distinct.size() == 1 ? distinct.get(0) : new TypeText.Union(distinct, false);
  }

  private static TypeText readonly(TypeText type, boolean readonly) {
    return readonly ? new TypeText.Operator("readonly", type) : type;
  }

  private static String singular(String hint) {
    return hint.length() > 3 && hint.endsWith("s") && !hint.endsWith("ss") && !hint.endsWith("us")
        ? hint.endsWith("ies")
            ? hint.substring(0, hint.length() - 3) + "y"
            : hint.substring(0, hint.length() - 1)
        : hint.isEmpty() ? "" : hint + "Item";
  }

  private static TypeText literal(Type.Literal literal) {
    return switch (literal.base()) {
      case STRING -> new TypeText.Quoted(literal.value());
      case BIGINT -> TypeText.of(literal.value() + "n");
      case NUMBER ->
          TypeText.of(literal.value().matches("NaN|-?Infinity") ? "number" : literal.value());
      default -> TypeText.of(literal.value());
    };
  }

  private TypeText tuple(Type.Tuple tuple) {
    boolean labelled = tuple.elements().stream().noneMatch(element -> element.name().isEmpty());
    return new TypeText.Tuple(
        tuple.elements().stream()
            .map(
                it ->
                    new ParameterText(
                        labelled ? it.name() : "",
                        type(it.type(), it.name()),
                        it.optional(),
                        it.rest()))
            .toList());
  }

  private TypeText variable(Type.Variable variable) {
    if (inferring.contains(variable)) {
      return new TypeText.Operator("infer", TypeText.of(variable.name()));
    }
    int index = bound.lastIndexOf(variable);
    outermostMention = Math.min(outermostMention, index);
    if (index >= 0 || references.isInScope(variable)) {
      return TypeText.of(variable.name());
    }
    Type limit = variable.constraint();
    boolean isUsable = limit != null && !Kinds.mentions(limit, it -> it instanceof Type.Variable);
    return type(limit != null && isUsable ? limit : Type.Primitive.ANY, "");
  }

  private TypeText named(Type.Named named, String hint) {
    Declaration declaration = named.declaration();
    if (declaration.home() instanceof Declaration.Home.Hidden) {
      return unfolded(named, hint);
    }
    if (catalogue.isInline(declaration) && !expanding.contains(declaration)) {
      expanding.add(declaration);
      Type outerSelf = selfInObjects;
      selfInObjects = named;
      TypeText text = structure(Bodies.instanceSide(declaration, ledger.choices()), hint);
      selfInObjects = outerSelf;
      expanding.remove(declaration);
      return text;
    }
    return reference(named, hint);
  }

  /** A type that its package does not export is written as what it stands for. */
  private TypeText unfolded(Type.Named named, String hint) {
    Declaration declaration = named.declaration();
    if (expanding.contains(declaration) || expanding.size() > HIDDEN_DEPTH) {
      return type(Type.Primitive.ANY, hint);
    }
    Type meant = algebra().unfold(named);
    expanding.add(declaration);
    TypeText text =
        type(
            meant.equals(named) ? new Type.Structure(algebra().members(named)) : meant,
            declaration.name());
    expanding.remove(declaration);
    return text;
  }

  /** The type by its name, as a list of bases needs it. */
  public TypeText reference(Type.Named named, String hint) {
    List<Type> arguments = new ArrayList<>(Kinds.shownArguments(named));
    List<Type.Variable> variables = named.declaration().typeParameters();
    for (int i = 0; i < Math.min(arguments.size(), variables.size()); i++) {
      arguments.set(i, withinBounds(arguments.get(i), variables.get(i)));
    }
    arguments =
        new ArrayList<>(Kinds.shownArguments(new Type.Named(named.declaration(), arguments)));
    while (arguments.size() < variables.size()
        && variables.get(arguments.size()).fallback() == null) {
      arguments.add(Type.Primitive.ANY);
    }
    return new TypeText.Reference(references.type(named.declaration()), all(arguments, hint));
  }

  /** An argument that its parameter would refuse gives way to the default or the constraint. */
  private Type withinBounds(Type argument, Type.Variable variable) {
    Type limit = variable.constraint();
    Type fallback = variable.fallback();
    if (limit == null || Kinds.mentions(limit, Type.Variable.class::isInstance)) {
      return argument;
    }
    boolean fits =
        !(Kinds.saysNothing(argument) && fallback != null)
            && ledger.facts().algebra().isAssignable(argument, limit);
    return fits ? argument : fallback != null ? fallback : limit;
  }

  private TypeText valueOf(Declaration declaration, String hint) {
    String name = references.value(declaration);
    if (name != null && !hidden.contains(name)) {
      if (declaration.home() instanceof Declaration.Home.Code code
          && code.node().is(Kind.IDENTIFIER)) {
        outermostMention = -1;
      }
      return new TypeText.Operator("typeof", TypeText.of(name));
    }
    if (declaration.form() == Declaration.Form.CLASS
        && !(declaration.home() instanceof Declaration.Home.Hidden)) {
      return TypeText.of(references.type(catalogue.constructorOf(declaration)));
    }
    if (expanding.contains(declaration)) {
      return type(Type.Primitive.ANY, hint);
    }
    expanding.add(declaration);
    TypeText text = type(declaration.valueType(), declaration.name());
    expanding.remove(declaration);
    return text;
  }

  /** What a {@code declare class} extends, which must be a value; null if there is none. */
  public @Nullable TypeText baseClass(Type.Named base) {
    Declaration declaration = base.declaration();
    String name =
        declaration.form() == Declaration.Form.ALIAS ? null : references.value(declaration);
    boolean isValue =
        declaration.form() == Declaration.Form.CLASS
            || !ledger.facts().algebra().constructs(declaration.valueType()).isEmpty();
    return name == null || name.contains("(") || !isValue
        ? null
        : new TypeText.Reference(name, all(Kinds.shownArguments(base), ""));
  }

  TypeText structure(Members members, String hint) {
    int signatures = members.calls().size() + members.constructs().size();
    if (members.properties().isEmpty() && signatures + members.indexes().size() <= 1) {
      if (signatures == 1) {
        boolean constructs = members.calls().isEmpty();
        Signature only = (constructs ? members.constructs() : members.calls()).get(0);
        return new TypeText.FunctionType(signature(only, hint), constructs);
      }
      if (members.indexes().isEmpty()) {
        return TypeText.of("object");
      }
      Members.Index index = members.indexes().get(0);
      return new TypeText.Reference(
          "Record", List.of(type(index.key(), ""), type(index.value(), singular(hint))));
    }
    if (nesting == MAX_NESTING) {
      return TypeText.of("object");
    }
    Type outerSelf = self;
    self = selfInObjects;
    nesting++;
    List<MemberText> texts = members(members, List.of());
    nesting--;
    self = outerSelf;
    TypeText flat = new TypeText.ObjectType(texts, false);
    return Printer.print(flat).length() > LINE_WIDTH ? new TypeText.ObjectType(texts, true) : flat;
  }

  /** The members of an interface or class, each after the modifiers. */
  public List<MemberText> members(Members members, List<String> modifiers) {
    List<MemberText> texts = new ArrayList<>();
    members.constructs().forEach(it -> texts.add(new MemberText.Call("new ", header(it, ""))));
    members.calls().forEach(it -> texts.add(new MemberText.Call("", header(it, ""))));
    members.properties().stream()
        .filter(property -> canName(property.name()))
        .forEach(property -> texts.addAll(property(property, modifiers)));
    for (Members.Index index : members.indexes()) {
      texts.add(
          new MemberText.Index(
              modifiers, type(index.key(), ""), type(Bodies.indexed(index, members), "")));
    }
    return texts;
  }

  /** A member under a symbol can be declared only where the symbol's name is known. */
  public boolean canName(String key) {
    return !key.matches("\\[[\\w$]+]") || references.seesValue(key.substring(1, key.length() - 1));
  }

  private List<MemberText> property(Property property, List<String> modifiers) {
    List<Signature> calls = Kinds.onlyCalls(property.type());
    if (!property.method()
        || calls.isEmpty()
        || property.name().equals("new")
        || property.name().equals("constructor")) {
      return List.of(field(property, modifiers));
    }
    KeyText key = new KeyText(property.name());
    return calls.stream()
        .<MemberText>map(
            it ->
                new MemberText.Method(
                    modifiers, key, property.optional(), header(it, property.name())))
        .toList();
  }

  /** A member as a property, even if it is a method. */
  public MemberText field(Property property, List<String> modifiers) {
    List<String> all = new ArrayList<>(modifiers);
    if (property.readonly()) {
      all.add("readonly");
    }
    return new MemberText.Field(
        all, new KeyText(property.name()), property.optional(), memberType(property));
  }

  /** A member's name says what its function is for, so that needs an alias only if it recurs. */
  private TypeText memberType(Property property) {
    Type outer = ofMember;
    ofMember = Kinds.onlyCalls(property.type()).size() == 1 ? property.type() : null;
    TypeText text = type(property.type(), property.name());
    ofMember = outer;
    return text instanceof TypeText.FunctionType ? Definitions.broken(text, property.name()) : text;
  }

  /** A signature that opens a line, broken if it is too long. */
  public SignatureText header(Signature signature, String name) {
    SignatureText flat = signature(signature, name);
    boolean isLong =
        Printer.width(flat) + name.length() > LINE_WIDTH && flat.parameters().size() > 1;
    return isLong
        ? new SignatureText(flat.typeParameters(), flat.parameters(), flat.result(), true)
        : flat;
  }

  private SignatureText signature(Signature signature, String name) {
    int outer = bound.size();
    String outerOwner = owner;
    owner = AliasNames.isVague(name) ? owner : name;
    bound.addAll(signature.typeParameters());
    List<TypeParameterText> typeParameters = typeParameters(signature.typeParameters());
    List<ParameterText> parameters = new ArrayList<>();
    Type thisType = signature.thisType();
    if (thisType != null && !Kinds.saysNothing(thisType)) {
      parameters.add(new ParameterText("this", type(thisType, ""), false, false));
    }
    for (Parameter parameter : ParameterLists.printable(signature.parameters())) {
      parameters.add(
          new ParameterText(
              parameter.name(),
              type(parameter.type(), parameter.name()),
              parameter.optional(),
              parameter.rest()));
    }
    Type result =
        signature.result() == Type.Primitive.UNDEFINED ? Type.Primitive.VOID : signature.result();
    if (result instanceof Type.Guard guard) {
      result =
          Kinds.withOwnParameter(
              guard, signature.parameters().stream().map(Parameter::name).toList());
    }
    TypeText resultText = type(result, name.isEmpty() ? "" : name + "Result");
    bound.subList(outer, bound.size()).clear();
    owner = outerOwner;
    return new SignatureText(typeParameters, parameters, resultText, false);
  }

  /** Type parameters where they are declared. */
  public List<TypeParameterText> typeParameters(List<Type.Variable> variables) {
    List<TypeParameterText> texts = new ArrayList<>();
    for (Type.Variable variable : variables) {
      Type limit = variable.constraint();
      Type fallback = variable.fallback();
      texts.add(
          new TypeParameterText(
              variable.name(),
              limit == null || Kinds.saysNothing(limit) ? null : type(limit, ""),
              fallback == null ? null : type(fallback, "")));
    }
    return texts;
  }
}
