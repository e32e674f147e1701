package typeshift.internal.plan.emit;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Targets;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Type;

/** What changes when classes, iteration and block scope are rewritten for ES5. */
final class Es5Output {
  private static final Pattern LISTS_KEYS = Pattern.compile("Object\\.(keys|values|entries)");

  private final Emitted file;

  private Es5Output(Emitted file) {
    this.file = file;
  }

  static void check(Emitted file) {
    Es5Output rules = new Es5Output(file);
    rules.checkClasses();
    rules.checkBindings();
    rules.checkFunctions();
    if (file.options().iteratesByIndex()) {
      rules.checkIteration();
    }
  }

  private void checkFunctions() {
    for (Node member : file.all(Kind.MEMBER)) {
      if ((member.text().equals("length") || member.text().equals("name"))
          && file.facts().solution().functionsAt(member.child(Role.OBJECT)).stream()
              .anyMatch(it -> changes(member.text(), it))) {
        file.warnOfTarget(
            member, "tsc rewrites this function, and with it its `" + member.text() + "`", 2015);
      }
    }
  }

  /** A default moves into the body, so its parameter counts; a method becomes a nameless value. */
  private static boolean changes(String property, Node function) {
    if (property.equals("length")) {
      return function.kind().isFunction()
          && function.parameters().stream().anyMatch(it -> it.find(Role.VALUE) != null);
    }
    return function.parent().is(Kind.DEFAULTED)
        ? function.find(Role.NAME) == null
        : function.is(Kind.METHOD) && function.parent().is(Kind.CLASS_BODY);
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
          file.warnOfTarget(
              use, "`" + symbol.name() + "` becomes a `var`, so this no longer throws", 2015);
        }
      }
    }
  }

  private void checkClasses() {
    for (Node body : file.all(Kind.CLASS_BODY)) {
      Node base = body.parent().find(Role.EXTENDS);
      if (base != null && mayBeNative(base)) {
        file.warnOfTarget(
            base,
            "a class becomes a function, which cannot extend a built-in or native class",
            2015);
      }
    }
    List<Node> listed = new ArrayList<>();
    file.all(Kind.FOR_IN).stream()
        .map(loop -> loop.child(Role.VALUE))
        .filter(value -> isInstance(value) || isClass(value))
        .forEach(listed::add);
    for (Node call : file.all(Kind.CALL)) {
      Node callee = call.child(Role.CALLEE);
      if (callee.is(Kind.MEMBER)
          && callee.child(Role.OBJECT).is(Kind.IDENTIFIER)
          && LISTS_KEYS.matcher(callee.source()).matches()) {
        call.children(Role.ARGUMENT).stream().filter(this::isClass).forEach(listed::add);
      }
    }
    // The keys of what a file exports are listed by every interop helper.
    for (Node assignment : file.all(Kind.ASSIGNMENT)) {
      Node target = assignment.child(Role.TARGET);
      if (target.is(Kind.MEMBER)
          && target.source().equals("module.exports")
          && isClass(assignment.child(Role.VALUE))) {
        listed.add(target);
      }
    }
    listed.forEach(
        value ->
            file.warnOfTarget(
                value,
                "a class's methods become enumerable, and so are among the keys of this",
                2015));
  }

  /** Whether it is a class with static methods, or the prototype of a class. */
  private boolean isClass(Node value) {
    boolean isPrototype = value.is(Kind.MEMBER) && value.text().equals("prototype");
    Node declared =
        AssignedFields.classNamedBy(isPrototype ? value.child(Role.OBJECT) : value, file.facts());
    return declared != null
        && declared.kind().isClass()
        && declared.child(Role.BODY).children().stream()
            .anyMatch(it -> it.is(Kind.METHOD) && it.has(Flag.STATIC) != isPrototype);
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
    if (file.all(Kind.SPREAD).stream().anyMatch(it -> it.parent().is(Kind.ARRAY_PATTERN))) {
      file.all(Kind.HOLE).stream()
          .filter(hole -> hole.parent().is(Kind.ARRAY))
          .findFirst()
          .ifPresent(
              hole ->
                  file.warnOfTarget(
                      hole.parent(), "a rest element keeps this array's holes", 2015));
    }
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
