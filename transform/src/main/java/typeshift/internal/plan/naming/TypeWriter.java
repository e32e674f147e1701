package typeshift.internal.plan.naming;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.print.MemberText;
import typeshift.internal.print.ParameterText;
import typeshift.internal.print.Printer;
import typeshift.internal.print.SignatureText;
import typeshift.internal.print.TypeParameterText;
import typeshift.internal.print.TypeText;
import typeshift.internal.syntax.Node;
import typeshift.internal.types.Algebra;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Members;
import typeshift.internal.types.Parameter;
import typeshift.internal.types.Parts;
import typeshift.internal.types.Property;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** Turns types into what is printed at one place, with the names that work there. */
public final class TypeWriter {
  static final int LINE_WIDTH = 100;

  /** Each level of an object type is printed again by every level around it. */
  private static final int MAX_NESTING = 24;

  /** The budget for one type: its levels of any form, and its parts. */
  private static final int MAX_DEPTH = 80;

  private static final int MAX_PARTS = 20_000;

  private static final int WORDS_OF_OWNER = "ExecuteQuery".length();

  private static final int NULLISH_WIDTH = " | undefined".length();

  /** Stands, in the survey, for a name that is not chosen yet. Only its width matters. */
  private static final TypeText FUTURE_ALIAS = TypeText.of("AliasOfAverageWidth");

  private final Ledger ledger;
  private final Catalogue catalogue;
  private final Referents references;
  private final Node at;
  private final NameWriter names;
  private final MemberWriter members;
  private final List<Type.Variable> bound = new ArrayList<>(0);

  /** The variables that stand for an {@code infer} in what is being written. */
  private final List<Type.Variable> inferring = new ArrayList<>();

  /** What {@code this} is printed as, and what it is inside an object type, where it is barred. */
  private @Nullable Type self;

  private int nesting;
  private int depth;
  private int parts;

  /** The function or member in whose signature the type stands. */
  private String owner;

  private Type selfInObjects = Type.Primitive.ANY;

  /** Whether what is being written has a meaning only here, and so can get no alias. */
  private boolean isTied;

  TypeWriter(Ledger ledger, Node use, Node scope) {
    this(ledger, use, new References(ledger, use, scope));
  }

  TypeWriter(Ledger ledger, Node use, Referents references) {
    this.ledger = ledger;
    this.catalogue = ledger.catalogue();
    this.references = references;
    this.at = use;
    this.names = new NameWriter(this, ledger, references);
    this.members = new MemberWriter(this, references);
    this.owner = SyntaxQuestions.nameOf(use.kind().isFunction() ? use : use.enclosingFunction());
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
    this.names.hide(names);
    return this;
  }

  public Algebra algebra() {
    return ledger.facts().algebra();
  }

  /** The text of a type. The hint is what the code calls the place, to name an alias after. */
  public String text(Type type, String hint) {
    return Printer.print(type(type, hint));
  }

  /** As {@link #text}, for a template. */
  public TypeText type(Type written, String hint) {
    Type type = catalogue.current(written);
    if (type instanceof Type.Union && Kinds.present(type) != type) {
      return nullable(type, hint);
    }
    TypeText function = type instanceof Type.Structure ? names.libraryFunction(type) : null;
    if (function != null) {
      return function;
    }
    return TypeAliases.mayName(type) ? aliased(type, hint, 0) : spelled(type, hint);
  }

  /** The alias that the type has or will have, or else the type. So many columns follow it. */
  private TypeText aliased(Type type, String hint, int trailing) {
    Declaration alias = ledger.ask(it -> it.catalogue().aliases().of(type));
    if (alias != null) {
      return names.reference(Kinds.instanceOf(alias), hint);
    }
    TypeAliases aliases = catalogue.aliases();
    AliasNames.Hint called = new AliasNames.Hint(hint, owner);
    boolean surveys = !catalogue.isSettled();
    if (surveys && aliases.willName(type)) {
      aliases.sight(type, 0, called, at);
      return FUTURE_ALIAS;
    }
    boolean wasTied = isTied;
    isTied = false;
    TypeText text = spelled(type, hint);
    if (surveys && !isTied) {
      int width = Printer.print(text).length() + trailing + growthOfNames(type);
      aliases.sight(type, members.weigh(type, width), called, at);
    }
    isTied |= wasTied;
    return aliases.willName(type) ? FUTURE_ALIAS : text;
  }

  /** A vague name, such as {@code value}, will gain words once names are given. */
  private static int growthOfNames(Type type) {
    int[] vague = {0};
    Parts.any(
        type,
        part -> {
          if (part instanceof Type.Named named
              && named.declaration().home() instanceof Declaration.Home.Invented
              && AliasNames.isVague(named.declaration().name())) {
            vague[0]++;
          }
          return false;
        });
    return vague[0] * WORDS_OF_OWNER;
  }

  Type current(Type type) {
    return catalogue.current(type);
  }

  /** The members of a union, with a name for as many of them as have one together. */
  List<Type> grouped(Type.Union union) {
    Type.Union part = ledger.ask(it -> it.catalogue().aliases().partOf(union));
    if (part == null) {
      return union.members().contains(Type.Primitive.STRING)
          ? union.members().stream().filter(it -> !namesStrings(it)).toList()
          : union.members();
    }
    return Stream.concat(
            Stream.<Type>of(part),
            union.members().stream().filter(it -> !part.members().contains(it)))
        .toList();
  }

  /** Beside {@code string}, a library's name for some strings adds nothing. */
  private boolean namesStrings(Type type) {
    return type instanceof Type.Named named
        && (named.declaration().home() instanceof Declaration.Home.Global
            || named.declaration().home() instanceof Declaration.Home.Dependency)
        && algebra().unfold(type) instanceof Type.Union all
        && all.members().stream()
            .allMatch(
                it ->
                    it instanceof Type.Literal literal && literal.base() == Type.Primitive.STRING);
  }

  private TypeText nullable(Type type, String hint) {
    List<TypeText> members = new ArrayList<>();
    Type present = Kinds.present(type);
    if (present != Type.Primitive.NEVER) {
      TypeText text =
          TypeAliases.mayName(present)
              ? aliased(present, hint, depth == 0 ? NULLISH_WIDTH : 0)
              : spelled(present, hint);
      members.addAll(text instanceof TypeText.Union union ? union.members() : List.of(text));
    }
    for (Type member : Types.alternatives(type)) {
      if (Kinds.isNullish(member)) {
        members.add(spelled(member, hint));
      }
    }
    return union(members);
  }

  /** The type itself, even if it has an alias. What is too large to write is {@code unknown}. */
  TypeText spelled(Type type, String hint) {
    parts = depth == 0 ? 0 : parts + 1;
    if (depth == MAX_DEPTH || (parts > MAX_PARTS && !(type instanceof Type.Primitive))) {
      ledger.noteCutOff(at);
      return TypeText.of("unknown");
    }
    depth++;
    TypeText text = byForm(type, hint);
    depth--;
    return text;
  }

  private TypeText byForm(Type type, String hint) {
    if (type instanceof Type.Primitive primitive) {
      if (primitive == Type.Primitive.ANY) {
        ledger.countAny();
      }
      return TypeText.of(primitive.name().toLowerCase(Locale.ROOT));
    } else if (type instanceof Type.Named named) {
      return names.named(named, hint);
    } else if (type instanceof Type.Literal literal) {
      return literal(literal);
    } else if (type instanceof Type.Union union) {
      return isPropertyKey(union) ? TypeText.of("PropertyKey") : union(all(grouped(union), hint));
    } else if (type instanceof Type.Structure structure) {
      String global = catalogue.globals().pathTo(structure, at);
      return global != null
          ? new TypeText.Operator("typeof", TypeText.of(global))
          : structure(structure.members(), hint);
    } else if (type instanceof Type.ArrayOf array) {
      return readonly(
          new TypeText.ArrayOf(type(array.element(), singular(hint))), array.readonly());
    } else if (type instanceof Type.Tuple tuple) {
      return readonly(tuple(tuple), tuple.readonly());
    } else if (type instanceof Type.Intersection intersection) {
      return intersection(intersection.members(), hint);
    } else if (type instanceof Type.Variable variable) {
      return variable(variable);
    } else if (type instanceof Type.ValueOf value) {
      return names.valueOf(value.declaration(), hint);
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
      // tsc refuses the branch that is not taken, once its variables have values.
      return Parts.hasVariables(choice)
          ? conditional(choice)
          : type(algebra().unfold(choice), hint);
    }
    if (type instanceof Type.Template template) {
      return template(template);
    }
    isTied = true;
    if (type instanceof Type.Opaque opaque) {
      return new TypeText.Verbatim(opaque.text().replace("\r", ""));
    }
    Type meant = self != null ? self : references.self();
    return meant instanceof Type.This ? TypeText.of("this") : type(meant, hint);
  }

  /** Linters refuse {@code Function}, which a cast to optional members does not even need. */
  private TypeText intersection(List<Type> parts, String hint) {
    if (parts.size() > 2
        && parts.stream()
            .anyMatch(it -> !algebra().calls(it).isEmpty() && !Kinds.isGlobal(it, "Function"))) {
      return new TypeText.Intersection(
          all(parts.stream().filter(it -> !Kinds.isGlobal(it, "Function")).toList(), hint));
    }
    if (parts.size() != 2
        || !Kinds.isGlobal(parts.get(0), "Function")
        || !(parts.get(1) instanceof Type.Structure extras)) {
      return new TypeText.Intersection(all(parts, hint));
    }
    String kind =
        SyntaxQuestions.isMember(at, "constructor") ? "NewableFunction" : "CallableFunction";
    return extras.members().properties().stream().allMatch(Property::optional)
        ? type(extras, hint)
        : new TypeText.Intersection(List.of(TypeText.of(kind), type(extras, hint)));
  }

  private TypeText template(Type.Template template) {
    List<TypeText.Template.Span> spans = new ArrayList<>();
    for (Type hole : template.holes()) {
      spans.add(new TypeText.Template.Span(type(hole, ""), template.texts().get(spans.size() + 1)));
    }
    return new TypeText.Template(template.texts().get(0), spans);
  }

  private TypeText mapped(Type.Mapped mapped) {
    bound.add(mapped.key());
    Type rename = mapped.rename();
    TypeText text =
        new TypeText.Mapped(
            mapped.key().name(),
            type(mapped.keys(), ""),
            rename == null ? null : type(rename, ""),
            mapped.readonly() == Type.Mapped.Mark.ADD,
            mapped.readonly() == Type.Mapped.Mark.REMOVE,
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

  List<TypeText> all(List<Type> types, String hint) {
    return types.stream().map(type -> type(type, hint)).toList();
  }

  private static TypeText union(List<TypeText> members) {
    Set<Object> seen = new HashSet<>();
    List<TypeText> distinct = members.stream().filter(it -> seen.add(withoutNames(it))).toList();
    if (distinct.contains(TypeText.of("any"))) {
      return TypeText.of("any");
    }
    return distinct.size() == 1 ? distinct.get(0) : new TypeText.Union(distinct, false);
  }

  /** Functions that differ only in the names of their parameters are one alternative. */
  private static Object withoutNames(TypeText type) {
    if (!(type instanceof TypeText.FunctionType function)) {
      return type;
    }
    SignatureText signature = function.signature();
    List<ParameterText> parameters =
        signature.parameters().stream()
            .map(
                it ->
                    new ParameterText(
                        it.name().equals("this") ? "this" : "",
                        it.type(),
                        it.optional(),
                        it.rest()))
            .toList();
    return new TypeText.FunctionType(
        new SignatureText(signature.typeParameters(), parameters, signature.result(), false),
        function.construct());
  }

  private static boolean isPropertyKey(Type.Union union) {
    return union.equals(
        Types.union(Type.Primitive.STRING, Type.Primitive.NUMBER, Type.Primitive.SYMBOL));
  }

  private static TypeText readonly(TypeText type, boolean readonly) {
    return readonly ? new TypeText.Operator("readonly", type) : type;
  }

  static String singular(String hint) {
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
    if (bound.contains(variable) || references.isInScope(variable)) {
      return TypeText.of(variable.name());
    }
    isTied = true;
    Type limit = variable.constraint();
    boolean isUsable = limit != null && !Kinds.mentionsVariable(limit);
    return type(limit != null && isUsable ? limit : Type.Primitive.ANY, "");
  }

  /** The type by its name, as a list of bases needs it. */
  public TypeText reference(Type.Named named, String hint) {
    return names.reference(named, hint);
  }

  /** What a {@code declare class} extends, which must be a value; null if there is none. */
  public @Nullable TypeText baseClass(Type.Named base) {
    return names.baseClass(base);
  }

  /** The members of an interface or class, each after the modifiers. */
  public List<MemberText> members(Members all, List<String> modifiers) {
    return members.members(all, modifiers);
  }

  /** A member as a property, even if it is a method. */
  public MemberText field(Property property, List<String> modifiers) {
    return members.field(property, modifiers);
  }

  /** A member under a symbol can be declared only where the symbol's name is known. */
  public boolean canName(String key) {
    return members.canName(key);
  }

  /** Notes that what is being written has a meaning only here, and so can get no alias. */
  void tieToPlace() {
    isTied = true;
  }

  /** A shape that is written in place of its name. */
  TypeText inline(Type.Named shape, Members body, String hint) {
    Type outerSelf = selfInObjects;
    selfInObjects = shape;
    TypeText text = structure(body, hint);
    selfInObjects = outerSelf;
    return text;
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
    // A guard refers to its parameter by name, and a header keeps the author's.
    boolean renames = depth > 0 && !(signature.result() instanceof Type.Guard);
    for (Parameter parameter : ParameterLists.printable(signature.parameters(), renames)) {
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
