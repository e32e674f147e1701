package typeshift.internal.parse;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import typeshift.internal.parse.FlowText.Patch;
import typeshift.internal.parse.Spelled.Binding;
import typeshift.internal.syntax.Flag;

/** Spells Flow's types in TypeScript, and keeps their layout and comments. */
final class FlowTypes {
  final FlowSignatures signatures;
  final FlowObjects objects;

  private final FlowMappings mappings;
  private final FlowScope scope;
  private final FlowText text;

  FlowTypes(FlowScope scope) {
    this.scope = scope;
    this.text = scope.text;
    this.signatures = new FlowSignatures(scope, this);
    this.mappings = new FlowMappings(scope, this);
    this.objects = new FlowObjects(scope, this);
  }

  Spelled of(Phrase type) {
    return switch (type.getRuleIndex()) {
      case ScriptParser.RULE_flowType ->
          type.head == type.tail ? of(type.firstPart()) : inPlace(type, Binding.ARROW);
      case ScriptParser.RULE_flowUnion -> union(type);
      case ScriptParser.RULE_flowOperand ->
          type.head == type.tail ? of(type.firstPart()) : signatures.shorthand(type);
      case ScriptParser.RULE_flowPrefixed -> indexed(type);
      case ScriptParser.RULE_flowMaybe -> of(type.firstPart()).or("null | undefined");
      case ScriptParser.RULE_flowOperation -> inPlace(type, Binding.OPERATOR);
      case ScriptParser.RULE_flowReference -> reference(type);
      case ScriptParser.RULE_literalType -> Spelled.whole(text.of(type));
      case ScriptParser.RULE_flowExistential -> Spelled.ANY;
      case ScriptParser.RULE_flowQuery ->
          new Spelled("typeof " + asWritten(type.firstPart()), Binding.OPERATOR);
      case ScriptParser.RULE_flowGroup -> group(type);
      case ScriptParser.RULE_flowTuple -> tuple(type);
      case ScriptParser.RULE_flowObject -> objects.type(type);
      case ScriptParser.RULE_flowInterface ->
          Spelled.intersection(type.parts().stream().map(this::of).toList());
      case ScriptParser.RULE_flowGuard -> guard(type);
      default -> of(type.firstPart());
    };
  }

  Patch patch(Phrase type) {
    return Patch.of(type, of(type).text());
  }

  /** The type of something that is optional already, and so need not say {@code undefined}. */
  Spelled ofOptional(Phrase type) {
    Phrase maybe = type.only(ScriptParser.RULE_flowMaybe);
    if (maybe != null) {
      return of(maybe.firstPart()).or("null");
    }
    Spelled whole = of(type);
    String shorter = whole.text().replaceFirst("^undefined \\| | \\| undefined$", "");
    return whole.binding() == Binding.UNION ? new Spelled(shorter, Binding.UNION) : whole;
  }

  /** Whether the type says, in its own words, that it takes {@code undefined}. */
  boolean takesVoid(Phrase type) {
    Phrase union = type.only(ScriptParser.RULE_flowUnion);
    return union != null
        && union.parts(ScriptParser.RULE_flowOperand).stream()
            .anyMatch(
                it -> it.only(ScriptParser.RULE_flowMaybe) != null || text.of(it).equals("void"));
  }

  String arguments(Phrase list) {
    return arguments(list, list.parts().stream().map(this::of).toList());
  }

  /** React's functions take other type arguments in TypeScript than in Flow. */
  String argumentsOfCall(Phrase list) {
    List<Phrase> written = list.parts();
    String function = FlowReact.functionBefore(list, scope);
    if (function.equals("forwardRef") && written.size() == 2) {
      return arguments(list, List.of(of(written.get(1)), of(written.get(0))));
    }
    // An element's `ref` refuses one that may hold `undefined`.
    boolean holdsNull =
        function.equals("useRef")
            && written.size() == 1
            && text.original.startsWith("(null)", list.to());
    return holdsNull ? arguments(list, List.of(ofOptional(written.get(0)))) : arguments(list);
  }

  private String arguments(Phrase list, List<Spelled> arguments) {
    List<Patch> patches = new ArrayList<>();
    for (Phrase argument : list.parts()) {
      patches.add(Patch.of(argument, arguments.get(patches.size()).text()));
    }
    if (list.tail != null && list.tail.precedesComma()) {
      patches.add(Patch.of(list.tail.lastToken().following(), ""));
    }
    return patches.isEmpty() ? "" : text.of(list, patches);
  }

  /** A generic type that is named without arguments has {@code any} for each that it needs. */
  String withOpenArguments(String name) {
    Phrase definition = scope.definition(name);
    Phrase list = definition == null ? null : definition.find(ScriptParser.RULE_typeParameters);
    long needed =
        list != null
            ? list.parts().stream()
                .filter(it -> !it.lastPart().is(ScriptParser.RULE_flowType))
                .count()
            : scope.declares(name) ? 0 : FlowBuiltIns.parametersOf(name);
    return needed == 0 ? name : name + "<any" + ", any".repeat((int) needed - 1) + ">";
  }

  /** A reference to a value, or to a class that is extended, whose name must stay. */
  String asWritten(Phrase reference) {
    Phrase list = reference.find(ScriptParser.RULE_typeArguments);
    return text.of(reference.firstPart()) + (list == null ? "" : arguments(list));
  }

  private Spelled inPlace(Phrase type, Binding binding) {
    Binding least = binding == Binding.ARROW ? Binding.UNION : binding;
    List<Patch> patches =
        type.parts().stream().map(part -> Patch.of(part, of(part).within(least))).toList();
    return new Spelled(text.of(type, patches), binding);
  }

  private Spelled union(Phrase type) {
    if (type.head == type.tail) {
      return of(type.firstPart());
    }
    List<Patch> patches = new ArrayList<>();
    Binding binding = Binding.INTERSECTION;
    Phrase before = null;
    for (Phrase part : type.parts()) {
      if (part.is(ScriptParser.RULE_flowOperand)) {
        boolean isFactor = joins(before, "&") || joins(part.sibling, "&");
        patches.add(
            Patch.of(part, of(part).within(isFactor ? Binding.INTERSECTION : Binding.UNION)));
      } else if (joins(part, "|")) {
        binding = Binding.UNION;
      }
      before = part;
    }
    return new Spelled(text.of(type, patches), binding);
  }

  private static boolean joins(@Nullable Phrase joiner, String sign) {
    return joiner != null && joiner.firstToken().is(sign);
  }

  private Spelled indexed(Phrase type) {
    Spelled result = of(type.firstPart());
    boolean isOptional = false;
    for (Phrase index : type.parts(ScriptParser.RULE_flowIndex)) {
      isOptional |= index.has(Flag.OPTIONAL);
      Spelled object = isOptional ? Spelled.generic("NonNullable", result) : result;
      result = object.at(index.head == null ? Spelled.whole("") : of(index.head));
    }
    return isOptional ? result.or("undefined") : result;
  }

  private Spelled reference(Phrase type) {
    String name = text.of(type.firstPart());
    if (name.equals("void")) {
      return Spelled.whole(isResult(type) ? "void" : "undefined");
    }
    Phrase list = type.find(ScriptParser.RULE_typeArguments);
    List<Phrase> written = list == null ? List.of() : list.parts();
    Spelled mapped = mappings.of(name, written);
    if (mapped != null) {
      return mapped;
    }
    List<Spelled> arguments = written.stream().map(this::of).toList();
    Spelled known = FlowReact.of(name, arguments, scope);
    if (known == null && !scope.declares(name)) {
      known = FlowBuiltIns.of(name, arguments, said -> scope.notice(type, said));
    }
    if (known != null) {
      return known;
    }
    String spelled = list == null ? withOpenArguments(name) : name + arguments(list, arguments);
    return scope.valueTypes.contains(name)
        ? new Spelled("typeof " + spelled, Binding.OPERATOR)
        : Spelled.whole(spelled);
  }

  /** TypeScript's {@code void} is for results, also those that a type argument stands for. */
  private static boolean isResult(Phrase keyword) {
    Phrase type = keyword;
    while (!type.is(ScriptParser.RULE_flowType) && type.outer().stop != null) {
      type = type.outer();
    }
    Phrase place = type.outer();
    boolean isAlone = type.only(ScriptParser.RULE_flowReference) == keyword;
    if (place.is(ScriptParser.RULE_flowResult)) {
      // A function without `return` fits `T | void`, but what a body returns must be testable.
      return isAlone || !place.outer().is(ScriptParser.RULE_resultAnnotation);
    }
    return isAlone
        && (place.is(ScriptParser.RULE_flowTypeParameter)
            || (place.is(ScriptParser.RULE_typeArguments)
                && !place.outer().firstToken().spelling.contains("Array")));
  }

  private Spelled group(Phrase type) {
    if (type.lastPart().is(ScriptParser.RULE_flowResult)) {
      return new Spelled(signatures.of(type), Binding.ARROW);
    }
    if (!FlowHints.isParenthesizedType(type)) {
      throw new Refusal("expected `=>` after these parameters", type);
    }
    Phrase inner = type.firstPart().firstPart().firstPart();
    Spelled spelled = of(inner);
    boolean isTight = inner.from() == type.from() + 1 && inner.to() == type.to() - 1;
    return isTight
        ? spelled
        : Spelled.whole(text.of(type, List.of(Patch.of(inner, spelled.text()))));
  }

  private Spelled tuple(Phrase type) {
    return Spelled.whole(
        text.of(type, type.parts().stream().map(item -> patch(item.lastPart())).toList()));
  }

  private Spelled guard(Phrase guard) {
    List<Patch> patches = new ArrayList<>();
    if (guard.has(Flag.ASSERTS) && guard.firstToken().is("implies")) {
      scope.notice(
          guard, "TypeScript's guards also narrow where they fail, and `implies` does not");
      patches.add(text.removal(guard.firstToken()));
    }
    guard.parts(ScriptParser.RULE_flowType).forEach(type -> patches.add(patch(type)));
    return new Spelled(text.of(guard, patches), Binding.ARROW);
  }
}
