package typeshift.internal.plan.emit;

import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import typeshift.internal.bind.Symbol;
import typeshift.internal.project.EffectiveOptions;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Type;

/** Where what tsc writes for an older {@code target} only comes near to the newer syntax. */
final class Downlevelling {
  /** The first edition in which such a function stays one, by the name that code tests for. */
  private static final Map<String, Integer> FUNCTION_KINDS =
      Map.of("GeneratorFunction", 2015, "AsyncFunction", 2017, "AsyncGeneratorFunction", 2018);

  /** The first edition for which tsc does without each helper. */
  private static final Map<String, Integer> HELPERS =
      Map.of(
          "__assign",
          2015,
          "__extends",
          2015,
          "__generator",
          2015,
          "__spreadArray",
          2015,
          "__values",
          2015,
          "__read",
          2015,
          "__awaiter",
          2017,
          "__rest",
          2018,
          "__await",
          2018);

  private static final Pattern FUNCTION_KIND =
      Pattern.compile("(?:is|\\[object )?(\\w+Function)]?");

  private final Emitted file;
  private final int target;

  private Downlevelling(Emitted file) {
    this.file = file;
    this.target = file.options().target();
  }

  static void check(Emitted file) {
    Downlevelling rules = new Downlevelling(file);
    if (rules.target < 2018) {
      rules.checkObjectSpread();
      rules.checkFunctionKinds();
      rules.checkHelperNames();
    }
    if (rules.target < 2016) {
      rules.checkPowers();
    }
    if (rules.target == EffectiveOptions.ES5) {
      Es5Output.check(file);
    }
  }

  /** {@code { ...a, get b() {} }} becomes {@code Object.assign}, which reads the getter once. */
  private void checkObjectSpread() {
    for (Node object : file.all(Kind.OBJECT)) {
      if (object.children().stream().anyMatch(member -> member.is(Kind.SPREAD))) {
        object.children().stream()
            .filter(member -> member.has(Flag.GETTER) || member.has(Flag.SETTER))
            .findFirst()
            .ifPresent(
                accessor ->
                    file.warnOfTarget(
                        accessor.child(Role.KEY),
                        "tsc writes `Object.assign`, which does not keep an accessor",
                        2018));
      }
    }
  }

  /** {@code fn.constructor.name === "AsyncFunction"}, and {@code util.types.isAsyncFunction}. */
  private void checkFunctionKinds() {
    for (Node node :
        Stream.concat(file.all(Kind.STRING).stream(), file.all(Kind.NAME).stream()).toList()) {
      Matcher kind = FUNCTION_KIND.matcher(node.text());
      int edition = kind.matches() ? FUNCTION_KINDS.getOrDefault(kind.group(1), 0) : 0;
      if (target < edition) {
        file.warnOfTarget(
            node, "tsc writes each " + kind.group(1) + " as a plain function", edition);
      }
    }
  }

  private void checkPowers() {
    for (Node power :
        Stream.concat(file.all(Kind.BINARY).stream(), file.all(Kind.ASSIGNMENT).stream())
            .toList()) {
      if (power.text().startsWith("**") && power.children().stream().anyMatch(this::isBigInt)) {
        file.warnOfTarget(power, "tsc writes `Math.pow`, which throws for a bigint", 2016);
      }
    }
  }

  private boolean isBigInt(Node value) {
    Type type = file.facts().solution().typeAt(value);
    return (type instanceof Type.Literal literal ? literal.base() : type) == Type.Primitive.BIGINT;
  }

  /** tsc declares its helpers at the top of the file, where a name of the author's hides them. */
  private void checkHelperNames() {
    for (Symbol symbol : file.unit().bindings().symbols()) {
      int edition = HELPERS.getOrDefault(symbol.name(), 0);
      // What tsc compiled before has the very helper: `var __rest = (this && this.__rest) || …`.
      if (target < edition && !file.unit().syntax().text().contains("this." + symbol.name())) {
        file.warnOfTarget(
            symbol.declaration(), "tsc needs this name for a helper of its own", edition);
      }
    }
  }
}
