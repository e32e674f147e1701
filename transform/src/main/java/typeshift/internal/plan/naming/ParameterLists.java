package typeshift.internal.plan.naming;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.types.Parameter;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** Makes inferred parameters into a list that TypeScript accepts. */
final class ParameterLists {
  private static final Pattern IDENTIFIER = Pattern.compile("[\\p{L}_$][\\p{L}\\p{Nd}_$]*");
  private static final Set<String> RESERVED =
      Set.of(
          ("arguments await break case catch class const continue debugger default delete do else"
                  + " enum eval export extends false finally for function if implements import in"
                  + " instanceof interface let new null package private protected public return"
                  + " static super switch this throw true try typeof var void while with yield")
              .split(" ", -1));

  private ParameterLists() {}

  /** Whether a variable or parameter can have the name in strict code. */
  static boolean isName(String name) {
    return IDENTIFIER.matcher(name).matches() && !RESERVED.contains(name);
  }

  /** One that the code gave no name is called after its type. */
  private static String nameFor(Parameter parameter, boolean renames) {
    Type type = Kinds.present(parameter.type());
    if (renames && !parameter.rest() && parameter.name().matches("value|arg\\d*|")) {
      TypeName noun =
          TypeName.of(
              type instanceof Type.Named named
                  ? TypeName.of(named.declaration().name()).noun()
                  : "");
      String word =
          Kinds.onlyCalls(type).isEmpty() ? noun.toString().toLowerCase(Locale.ROOT) : "callback";
      if (parameter.name().equals("arg0") && parameter.type() == Type.Primitive.NULL) {
        return "error";
      }
      if (isName(word) && !word.matches(".{0,2}|record|partial|like")) {
        return word;
      }
    }
    return isName(parameter.name()) ? parameter.name() : parameter.rest() ? "args" : "arg";
  }

  /** With distinct names, and no optional parameter before a required one. */
  static List<Parameter> printable(List<Parameter> parameters, boolean renames) {
    int required = parameters.size();
    while (required > 0
        && (parameters.get(required - 1).optional() || parameters.get(required - 1).rest())) {
      required--;
    }
    List<Parameter> fixed = new ArrayList<>();
    Set<String> taken = new HashSet<>();
    for (Parameter parameter : parameters) {
      String wanted = nameFor(parameter, renames);
      String name = wanted;
      for (int number = 2; !taken.add(name); number++) {
        name = wanted + number;
      }
      boolean optional = parameter.optional() && !parameter.rest() && fixed.size() >= required;
      Type type = parameter.type();
      if (parameter.rest()) {
        type = Kinds.saysNothing(type) ? Types.array(type) : Kinds.asRest(type);
      } else if (parameter.optional()) {
        type = optional ? Kinds.defined(type) : Kinds.orUndefined(type);
      }
      fixed.add(new Parameter(name, type, optional, parameter.rest()));
    }
    return fixed;
  }
}
