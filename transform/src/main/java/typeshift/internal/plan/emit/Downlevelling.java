package typeshift.internal.plan.emit;

import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Targets;
import typeshift.internal.project.EffectiveOptions;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Type;

/** Where what tsc writes for an older {@code target} only comes near to the newer syntax. */
final class Downlevelling {
  /** The first edition in which such a function stays one, by the name that code tests for. */
  private static final Map<String, Integer> FUNCTION_KINDS =
      Map.of("GeneratorFunction", 2015, "AsyncFunction", 2017, "AsyncGeneratorFunction", 2018);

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
    }
    if (rules.target < 2016) {
      rules.checkPowers();
    }
    if (rules.target == EffectiveOptions.ES5) {
      rules.checkClasses();
      rules.checkBindings();
      rules.checkArity();
    }
    if (file.options().iteratesByIndex()) {
      rules.checkIteration();
    }
  }

  private void warn(Node at, String what, int edition) {
    String name = target == EffectiveOptions.ES5 ? "es5" : "es" + target;
    file.warn(
        at,
        "under " + file.setting("target", name) + " " + what,
        "set `target` to `es" + edition + "` or later in tsconfig.json");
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
                    warn(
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
        warn(node, "tsc writes each " + kind.group(1) + " as a plain function", edition);
      }
    }
  }

  private void checkPowers() {
    for (Node power :
        Stream.concat(file.all(Kind.BINARY).stream(), file.all(Kind.ASSIGNMENT).stream())
            .toList()) {
      if (power.text().startsWith("**") && power.children().stream().anyMatch(this::isBigInt)) {
        warn(power, "tsc writes `Math.pow`, which throws for a bigint", 2016);
      }
    }
  }

  private boolean isBigInt(Node value) {
    Type type = file.facts().solution().typeAt(value);
    return (type instanceof Type.Literal literal ? literal.base() : type) == Type.Primitive.BIGINT;
  }

  /** A parameter with a default does not count for {@code length}, until tsc moves the default. */
  private void checkArity() {
    for (Node member : file.all(Kind.MEMBER)) {
      if (member.text().equals("length")
          && file.facts().solution().functionsAt(member.child(Role.OBJECT)).stream()
              .anyMatch(Downlevelling::changesArity)) {
        warn(member, "tsc rewrites this function's parameters, and so its `length`", 2015);
      }
    }
  }

  private static boolean changesArity(Node function) {
    return function.kind().isFunction()
        && function.parameters().stream().anyMatch(it -> it.find(Role.VALUE) != null);
  }

  /** {@code let} and {@code const} become {@code var}, which throws for nothing. */
  private void checkBindings() {
    for (Symbol symbol : file.unit().bindings().symbols()) {
      if (symbol.form() != Symbol.Form.LET && symbol.form() != Symbol.Form.CONST) {
        continue;
      }
      for (Node use : symbol.references()) {
        boolean isEarly =
            use.start() < symbol.declaration().start()
                && use.enclosing(it -> it.kind().isFunction() || it.is(Kind.FIELD))
                    .equals(symbol.owner())
                && !use.parent().is(Kind.EXPORT_NAMED);
        if (isEarly || (symbol.form() == Symbol.Form.CONST && Targets.isAssigned(use))) {
          warn(use, "`" + symbol.name() + "` becomes a `var`, so this no longer throws", 2015);
        }
      }
    }
  }

  private void checkClasses() {
    for (Node body : file.all(Kind.CLASS_BODY)) {
      Node base = body.parent().find(Role.EXTENDS);
      if (base != null && mayBeNative(base)) {
        warn(
            base,
            "a class becomes a function, which cannot extend a built-in or native class",
            2015);
      }
    }
    for (Node loop : file.all(Kind.FOR_IN)) {
      if (isInstance(loop.child(Role.VALUE))) {
        warn(
            loop.child(Role.VALUE),
            "a class's methods are enumerable, so this loop meets them",
            2015);
      }
    }
  }

  /** A base of the project is compiled alike, and Node's emitters and streams are functions. */
  private boolean mayBeNative(Node base) {
    return AssignedFields.classNamedBy(base, file.facts()) == null
        && !base.source()
            .matches(".*(EventEmitter|Stream|Readable|Writable|Duplex|Transform|Component)");
  }

  private boolean isInstance(Node value) {
    return value.is(Kind.THIS)
        ? value.enclosing(it -> it.kind().isClass()).kind().isClass()
        : file.facts().solution().typeAt(value) instanceof Type.Named named
            && named.declaration().form() == Declaration.Form.CLASS;
  }

  private void checkIteration() {
    for (Node loop : file.all(Kind.FOR_OF)) {
      if (!loop.has(Flag.DELEGATING)) {
        checkIterated(loop.child(Role.VALUE));
      }
    }
    for (Node spread : file.all(Kind.SPREAD)) {
      if (spread.role() == Role.ARGUMENT || spread.parent().is(Kind.ARRAY)) {
        checkIterated(spread.child(Role.VALUE));
      }
    }
    for (Node pattern : file.all(Kind.ARRAY_PATTERN)) {
      Node value = pattern.parent().find(Role.VALUE);
      if (pattern.role() == Role.TARGET && value != null && !pattern.parent().is(Kind.FOR_OF)) {
        checkIterated(value);
      }
    }
  }

  private void checkIterated(Node value) {
    if (!isArray(file.facts().solution().typeAt(value)) && !value.source().equals("arguments")) {
      file.warn(
          value,
          "under "
              + file.setting("target", "es5")
              + " tsc goes through this by index, which only an array is sure to allow",
          "switch on `downlevelIteration` in tsconfig.json, or raise `target`");
    }
  }

  private boolean isArray(Type type) {
    Type plain = file.facts().algebra().unfold(type);
    if (plain instanceof Type.Union union) {
      return union.members().stream().allMatch(this::isArray);
    }
    return plain instanceof Type.ArrayOf
        || plain instanceof Type.Tuple
        || plain == Type.Primitive.NULL
        || plain == Type.Primitive.UNDEFINED
        || (plain instanceof Type.Named named
            && named.declaration().name().matches("RegExp\\w+Array"));
  }
}
