package typeshift.internal.infer.constraints;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Unit;
import typeshift.internal.infer.engine.Callable;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.project.Resolution;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/**
 * Finds which of the project's objects and functions an expression of an example is. It changes
 * nothing.
 */
record ExampleValues(Flow flow, Unit example) {
  private static final int MAX_STEPS = 32;

  List<Obj> of(Node expression) {
    return of(expression, MAX_STEPS);
  }

  /** The expression, or what the variable that it names is first given. */
  Node literalBehind(Node expression) {
    Node it = expression.unparenthesized();
    Symbol symbol = it.is(Kind.IDENTIFIER) ? example.bindings().symbolOf(it) : null;
    Node holder = symbol == null ? it : symbol.declaration().parent();
    // A literal that the example goes on to fill is not yet the argument.
    if (symbol != null && symbol.references().stream().anyMatch(use -> use.role() == Role.OBJECT)) {
      return it;
    }
    return holder.is(Kind.FUNCTION_DECLARATION)
        ? holder
        : holder.is(Kind.DECLARATOR) ? Objects.requireNonNullElse(holder.find(Role.VALUE), it) : it;
  }

  private List<Obj> of(Node expression, int steps) {
    Node it = expression.unparenthesized();
    if (steps == 0) {
      return List.of();
    }
    return switch (it.kind()) {
      case IDENTIFIER -> {
        Symbol symbol = example.bindings().symbolOf(it);
        yield symbol == null ? List.of() : declaredAs(symbol.declaration(), steps - 1);
      }
      case MEMBER -> members(of(it.child(Role.OBJECT), steps - 1), it.text());
      case NEW ->
          of(it.child(Role.CALLEE), steps - 1).stream()
              .map(function -> function.partner)
              .filter(Objects::nonNull)
              .toList();
      case CALL -> {
        Node specifier = example.bindings().loaderArgument(it);
        yield specifier != null
            ? objectsIn(exportsOf(specifier))
            : objectsIn(
                callablesOf(of(it.child(Role.CALLEE), steps - 1)).map(callable -> callable.result));
      }
      default -> List.of();
    };
  }

  private List<Obj> declaredAs(Node name, int steps) {
    Node holder = name.parent();
    if (holder.parent().is(Kind.IMPORT)) {
      List<Obj> module = objectsIn(exportsOf(holder.parent().child(Role.SOURCE)));
      List<Obj> named = members(module, holder.is(Kind.IMPORT_NAMED) ? holder.text() : "default");
      return holder.is(Kind.IMPORT_NAMED) || (holder.is(Kind.IMPORT_DEFAULT) && !named.isEmpty())
          ? named
          : module;
    }
    if (holder.is(Kind.PROPERTY) && holder.parent().is(Kind.OBJECT_PATTERN)) {
      return members(declaredAs(holder.parent(), steps), holder.child(Role.KEY).text());
    }
    if (holder.is(Kind.PARAMETER)) {
      return passedTo(holder, steps);
    }
    Node value = holder.is(Kind.DECLARATOR) ? holder.find(Role.VALUE) : null;
    return value == null ? List.of() : of(value, steps);
  }

  private Stream<Cell> exportsOf(Node specifier) {
    Unit unit =
        flow.program.project().resolver().resolve(specifier.text(), example.path(), true)
                instanceof Resolution.Source source
            ? flow.program.unitAt(source.path())
            : null;
    return Stream.ofNullable(unit).map(flow.modules::exportsOf);
  }

  private static List<Obj> members(List<Obj> owners, String name) {
    return objectsIn(
        owners.stream()
            .map(it -> it.provider(name))
            .filter(Objects::nonNull)
            .map(slot -> slot.stored));
  }

  private static List<Obj> objectsIn(Stream<Cell> cells) {
    return cells
        .flatMap(cell -> cell.atoms().stream())
        .filter(Obj.class::isInstance)
        .map(Obj.class::cast)
        .distinct()
        .toList();
  }

  /** What the project passes to a parameter of a callback that the example hands to it. */
  private List<Obj> passedTo(Node parameter, int steps) {
    Node callback = parameter.parent().parent();
    if (callback.role() != Role.ARGUMENT || callback.parent().find(Role.CALLEE) == null) {
      return List.of();
    }
    int position = callback.parent().children(Role.ARGUMENT).indexOf(callback);
    int index = callback.parameters().indexOf(parameter);
    Stream<Cell> slots =
        callablesOf(of(callback.parent().child(Role.CALLEE), steps))
            .flatMap(
                it ->
                    it.body == null
                        ? Stream.empty()
                        : it.body.parameters().stream()
                            .skip(position)
                            .limit(1)
                            .map(op -> flow.frames.cell(flow.frames.of(it), op)));
    return objectsIn(
        callablesOf(objectsIn(slots)).flatMap(it -> it.passed.stream().skip(index).limit(1)));
  }

  private static Stream<Callable> callablesOf(List<Obj> functions) {
    return functions.stream().map(it -> it.callable).filter(Objects::nonNull);
  }
}
