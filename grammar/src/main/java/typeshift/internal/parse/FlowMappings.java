package typeshift.internal.parse;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Makes a mapped type of {@code $ObjMap} and its kin. TypeScript cannot call a function's type, so
 * its result is written out with each value in the place of its parameter.
 */
final class FlowMappings {
  private static final Set<String> NAMES = Set.of("$ObjMap", "$ObjMapi", "$TupleMap");

  private final FlowScope scope;
  private final FlowTypes types;
  private final Set<Phrase> open = new HashSet<>();

  /** What the type parameters in reach stand for, as text and as they were written. */
  private Map<String, Spelled> values = Map.of();

  private Map<String, Phrase> written = Map.of();

  FlowMappings(FlowScope scope, FlowTypes types) {
    this.scope = scope;
    this.types = types;
  }

  /** Null if the reference is neither a mapping nor a parameter of one. */
  @Nullable Spelled of(String name, List<Phrase> arguments) {
    if (arguments.isEmpty()) {
      return values.get(name);
    }
    if (NAMES.contains(name)) {
      return arguments.size() == 2 ? mapped(name, arguments.get(0), arguments.get(1)) : null;
    }
    Phrase alias = scope.definition(name);
    boolean passesFunction =
        alias != null
            && alias.is(ScriptParser.RULE_typeAlias)
            && arguments.stream().anyMatch(it -> functionOf(it) != null)
            && NAMES.stream().anyMatch(scope.text.of(alias)::contains);
    return alias != null && passesFunction ? expanded(alias, arguments) : null;
  }

  private @Nullable Phrase functionOf(Phrase type) {
    Phrase given =
        type.start == type.stop ? written.getOrDefault(type.firstToken().spelling, type) : type;
    Phrase function = scope.resolved(given).only(ScriptParser.RULE_flowGroup);
    return function != null && function.lastPart().is(ScriptParser.RULE_flowResult)
        ? function
        : null;
  }

  private @Nullable Spelled expanded(Phrase alias, List<Phrase> arguments) {
    List<String> names = parametersOf(alias);
    if (names.size() != arguments.size() || !open.isEmpty()) {
      return null;
    }
    Map<String, Spelled> given = new HashMap<>();
    Map<String, Phrase> phrases = new HashMap<>();
    for (int i = 0; i < names.size(); i++) {
      given.put(names.get(i), types.of(arguments.get(i)));
      phrases.put(names.get(i), arguments.get(i));
    }
    written = phrases;
    Spelled result = with(given, alias.lastPart());
    written = Map.of();
    return result;
  }

  private @Nullable Spelled mapped(String name, Phrase object, Phrase argument) {
    Phrase function = functionOf(argument);
    if (function == null || open.contains(function.lastPart())) {
      return null;
    }
    Spelled source = types.of(object);
    Spelled key = Spelled.whole(scope.declares("K") ? "Key" : "K");
    List<Spelled> passed =
        name.equals("$ObjMapi") ? List.of(key, source.at(key)) : List.of(source.at(key));
    List<Phrase> parameters = function.part(ScriptParser.RULE_flowParameters).parts();
    Map<String, Spelled> given = new HashMap<>();
    for (int i = 0; i < Math.min(parameters.size(), passed.size()); i++) {
      given.put(scope.text.of(parameters.get(i).lastPart()), passed.get(i));
    }
    given.keySet().retainAll(parametersOf(function));
    if (given.size() < parametersOf(function).size()) {
      return null;
    }
    String value = with(given, function.lastPart()).text();
    return Spelled.whole("{ [" + key.text() + " in " + source.keys().text() + "]: " + value + " }");
  }

  private Spelled with(Map<String, Spelled> given, Phrase type) {
    Map<String, Spelled> outer = values;
    values = given;
    open.add(type);
    Spelled result = types.of(type);
    open.remove(type);
    values = outer;
    return result;
  }

  private List<String> parametersOf(Phrase generic) {
    return generic.parts(ScriptParser.RULE_typeParameters).stream()
        .flatMap(list -> list.parts().stream())
        .map(it -> scope.text.of(it.part(ScriptParser.RULE_word)))
        .toList();
  }
}
