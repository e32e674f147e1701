package typeshift.internal.infer.constraints;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import typeshift.internal.infer.engine.Callable;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Limits;
import typeshift.internal.infer.engine.Network;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.Site;
import typeshift.internal.infer.engine.Sort;
import typeshift.internal.infer.engine.Stage;
import typeshift.internal.infer.engine.Use;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Lookups;
import typeshift.internal.ir.Op;
import typeshift.internal.library.Library;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Algebra;
import typeshift.internal.types.Members;
import typeshift.internal.types.Parameter;
import typeshift.internal.types.Parts;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** Calls of functions that have written signatures, and their calls back into the project. */
final class LibraryCalls {
  /** Methods that only look their argument up, so that its absence is not stored. */
  private static final Set<String> QUERIES =
      Set.of("indexOf", "lastIndexOf", "includes", "has", "get", "delete");

  private final Library library;
  private final Algebra algebra;
  private final Network net;
  private final Hooks hooks;
  private final Consumer<Gap> gaps;
  private final KnownAtoms knowns;
  private final Heap heap;
  private final Defaults defaults;
  private final Overloads overloads;
  private final Emitter emitter;
  private final Acceptor acceptor;
  private final Arguments argumentFlow;
  private final Construction construction;
  private final Supplier<Calls> calls;

  private final Map<Site, Obj> arrays = new HashMap<>();

  LibraryCalls(
      Library library,
      Algebra algebra,
      Network net,
      Hooks hooks,
      Consumer<Gap> gaps,
      KnownAtoms knowns,
      Heap heap,
      Defaults defaults,
      Overloads overloads,
      Emitter emitter,
      Acceptor acceptor,
      Arguments argumentFlow,
      Construction construction,
      Supplier<Calls> calls) {
    this.library = library;
    this.algebra = algebra;
    this.net = net;
    this.hooks = hooks;
    this.gaps = gaps;
    this.knowns = knowns;
    this.heap = heap;
    this.defaults = defaults;
    this.overloads = overloads;
    this.emitter = emitter;
    this.acceptor = acceptor;
    this.argumentFlow = argumentFlow;
    this.construction = construction;
    this.calls = calls;
  }

  void call(Type callee, Site site) {
    hooks.librarySites.forEach(listener -> listener.accept(site));
    List<Signature> signatures =
        site.constructs ? algebra.constructs(callee) : algebra.calls(callee);
    if (signatures.isEmpty() && "call".equals(site.op.name())) {
      // The old way to run a base's constructor.
      signatures = algebra.constructs(callee);
    }
    if (signatures.isEmpty() && algebra.unfold(callee) instanceof Type.Union union) {
      union.members().forEach(member -> call(member, site));
    } else if (signatures.isEmpty()) {
      emitter.unexplained(site.result);
    } else {
      call(signatures, site);
    }
  }

  void call(List<Signature> signatures, Site site) {
    List<Signature> candidates = Overloads.withArity(signatures, site);
    if (candidates.size() == 1) {
      apply(candidates.get(0), site);
    } else {
      net.later(Stage.OVERLOAD, site.op.node(), () -> choose(candidates, site));
    }
  }

  private void choose(List<Signature> candidates, Site site) {
    List<Signature> fitting = overloads.fitting(candidates, site, false);
    boolean waits = false;
    for (int i = 0; i < site.arguments.size() && fitting.size() > 1; i++) {
      Cell argument = site.arguments.get(i);
      if (argument.isEmpty()) {
        waits = true;
        argument.use(new Use.Expects(site.op, Overloads.anyAt(fitting, i), false));
      }
    }
    if (!waits) {
      apply(fitting.get(0), site);
      return;
    }
    Type result = fitting.get(0).result();
    if (fitting.stream()
        .allMatch(it -> it.typeParameters().isEmpty() && it.result().equals(result))) {
      emitter.emit(result, site.result);
    }
    net.later(
        Stage.FORCED_OVERLOAD,
        site.op.node(),
        () -> apply(overloads.fitting(fitting, site, true).get(0), site));
  }

  private void apply(Signature generic, Site site) {
    Signature signature =
        generic.typeParameters().isEmpty() ? generic : instantiated(generic, site);
    int mask = QUERIES.contains(String.valueOf(site.op.name())) ? Sort.PRESENT : Sort.ALL;
    for (int i = 0; i < site.arguments.size(); i++) {
      Type expected = signature.typeAt(i);
      if (expected != null) {
        boolean isOptional =
            i < signature.parameters().size() && signature.parameters().get(i).optional();
        acceptor.accept(site.arguments.get(i), expected, site.op, mask, isOptional);
      }
      if ("concat".equals(site.op.name()) && isEmptyLiteral(site.op.operand(1))) {
        site.arguments.get(i).use(new Use.Spliced(site.op));
      }
    }
    Type rest = signature.typeAt(site.arguments.size());
    if (rest != null && site.spread != null) {
      acceptor.accept(site.spread.elements(), rest, site.op);
      Callable forwarded = site.spread.forwarded();
      if (forwarded != null
          && forwarded.body != null
          && rest instanceof Type.Primitive
          && !Sort.meet(knowns.sortOf(rest), Sort.OBJECT)
          && signature.parameters().get(signature.parameters().size() - 1).rest()) {
        acceptor.accept(argumentFlow.rest(forwarded, 0), rest, site.op);
      }
    } else if (rest instanceof Type.Union union && site.arguments.isEmpty()) {
      // A promise's `resolve()` gives it the value undefined.
      union.members().stream()
          .map(knowns::cellOf)
          .filter(cell -> cell != null && isRequired(signature.parameters().get(0)))
          .forEach(cell -> net.add(cell, net.primitive(Type.Primitive.VOID)));
    }
    Type result = signature.result();
    give(
        Lookups.cannotMiss(site.op.node())
            ? Types.filter(result, it -> it != Type.Primitive.UNDEFINED)
            : result,
        site);
  }

  private static boolean isEmptyLiteral(Op op) {
    return op.is(Code.NEW_ARRAY) && op.operands().isEmpty();
  }

  private static boolean isRequired(Parameter parameter) {
    return !parameter.optional() && !parameter.rest();
  }

  private void give(Type result, Site site) {
    if (site.op.node().find(Role.CALLEE) != null
        && site.op.node().child(Role.CALLEE).is(Kind.SUPER)
        && site.receiver != null) {
      construction.constructedAs(site.receiver, result, site.op);
    } else if (site.receiver != null && returnsReceiver(result, site.receiver)) {
      net.edge(site.receiver, site.result, Sort.RECORD);
    } else if (result instanceof Type.Named && isNewError(result, site)) {
      // Errors often get further properties, which belong to this error and not to all.
      Obj error = net.object(Obj.Form.PLAIN, site.op.node());
      error.maker = site.op;
      error.base = result;
      net.add(site.result, error);
    } else if (KnownAtoms.isGlobal(result, "Function") && site.constructs) {
      // Code that is made from text is whatever its calls take it for.
      Obj made = net.object(Obj.Form.FUNCTION, site.op.node());
      made.guessDepth = 1;
      made.callable = net.callable(null, site.op.node(), "");
      gaps.accept(new Gap(made.callable.result, Gap.Kind.PART, 1, null));
      net.add(site.result, made);
    } else if (result instanceof Type.ArrayOf array && knowns.cellOf(array.element()) != null) {
      emitter.emit(array.element(), heap.entries(newArray(site)).seen);
    } else if (site.constructs
        && result instanceof Type.Named named
        && named.arguments().contains(Type.Primitive.ANY)) {
      emitter.withHoles(result, site.result);
    } else {
      emitter.emitResult(result, site.result);
    }
  }

  /** An array of the call's own, so that what is added to it does not get into its source. */
  private Obj newArray(Site site) {
    return arrays.computeIfAbsent(
        site,
        unused -> {
          Obj array = net.object(Obj.Form.ARRAY, site.op.node());
          array.maker = site.op;
          array.isList = true;
          heap.noteWrite(heap.entries(array), site.op);
          net.add(site.result, array);
          return array;
        });
  }

  private boolean isNewError(Type result, Site site) {
    return site.constructs
        && knowns.extendsGlobal(result, "Error")
        && !site.op.node().parent().is(Kind.THROW);
  }

  private static boolean returnsReceiver(Type result, Cell receiver) {
    return result instanceof Type.Named
        && receiver.objects(Obj.Form.INSTANCE).stream()
            .anyMatch(instance -> result.equals(instance.libraryBase()));
  }

  private Signature instantiated(Signature generic, Site site) {
    Map<Type.Variable, Type> arguments = new HashMap<>();
    List<Type.Variable> fresh = new ArrayList<>();
    Node written = site.isImplied ? null : site.op.node().find(Role.TYPE_ARGUMENTS);
    for (Type.Variable parameter : generic.typeParameters()) {
      int position = arguments.size();
      Type argument =
          written != null && position < written.children().size()
              ? library.written(written.children().get(position))
              : overloads.literalFor(parameter, generic, site);
      if (argument == null || argument == Type.Primitive.ANY) {
        argument = site.typeArguments.get(parameter.name());
      }
      if (argument == null && !site.constructs) {
        argument = defaults.of(parameter, generic, arguments, site);
      }
      if (argument == null
          && parameter.fallback() == Type.Primitive.NEVER
          && !isGiven(parameter, generic, site)) {
        argument = Type.Primitive.NEVER;
      }
      if (argument == null) {
        Cell cell = net.cell(site.op.node(), Cell.Holder.ELEMENT, "");
        argument = knowns.variableFor(cell);
        site.typeArguments.put(parameter.name(), argument);
        fresh.add(parameter);
      }
      arguments.put(parameter, argument);
    }
    fresh.forEach(parameter -> bound(parameter, generic, arguments, site));
    return algebra.substitute(
        new Signature(List.of(), generic.thisType(), generic.parameters(), generic.result()),
        arguments);
  }

  private static boolean isGiven(Type.Variable parameter, Signature generic, Site site) {
    return generic.parameters().stream()
        .limit(site.arguments.size())
        .anyMatch(it -> Parts.any(it.type(), part -> part == parameter));
  }

  private void bound(
      Type.Variable parameter, Signature generic, Map<Type.Variable, Type> arguments, Site site) {
    Cell cell =
        Objects.requireNonNull(knowns.cellOf(Objects.requireNonNull(arguments.get(parameter))));
    Type constraint = parameter.constraint();
    if (constraint != null) {
      acceptor.accept(cell, algebra.substitute(constraint, arguments), site.op);
    }
    boolean isGiven = isGiven(parameter, generic, site);
    Type fallback = parameter.fallback() != null ? parameter.fallback() : constraint;
    if (!isGiven && fallback != null && !site.constructs) {
      emitter.emitResult(algebra.substitute(fallback, arguments), cell);
    } else if (!isGiven
        || (site.op.arguments().size() == 1 && site.op.arguments().get(0).node().is(Kind.NULL))) {
      gaps.accept(Gap.of(cell, Gap.Kind.CONTENTS));
    }
  }

  /** Calls a function of the project as a library does that takes it as the type. */
  void callBack(Obj function, Type type, Op op) {
    boolean constructs = algebra.calls(type).isEmpty();
    List<Signature> signatures = constructs ? algebra.constructs(type) : algebra.calls(type);
    Callable callable = Objects.requireNonNull(function.callable);
    if (signatures.isEmpty()) {
      return;
    }
    // The last is the general one, unless it is only for one word, as `next("route")` is.
    Signature signature =
        signatures.stream()
            .reduce((one, later) -> later.typeAt(0) instanceof Type.Literal ? one : later)
            .orElseThrow();
    int declared = callable.body == null ? 0 : Arguments.declaredCount(callable.body);
    int fixed = (int) signature.parameters().stream().filter(it -> !it.rest()).count();

    int count =
        callable.body == null
            ? beforeIndex(signature)
            : callable.taken.isEmpty() ? declared : fixed;
    List<Cell> arguments = new ArrayList<>();
    for (int i = 0; i < Math.max(count, declared); i++) {
      Type given = signature.typeAt(i);
      if (given == null) {
        break;
      }
      given = argumentOf(given, op);
      for (Hooks.ArgumentRule rule :
          i == 0 ? hooks.firstArguments : List.<Hooks.ArgumentRule>of()) {
        given = rule.apply(given, function, op.node());
      }
      Cell argument = net.cell(op.node());
      emitter.emit(given, argument);
      if (i < fixed && signature.parameters().get(i).optional()) {
        net.add(argument, net.primitive(Type.Primitive.UNDEFINED));
      }
      arguments.add(argument);
    }
    Cell receiver = null;
    if (signature.thisType() != null && callable.body != null && callable.body.usesThis()) {
      receiver = net.cell(op.node());
      emitter.emit(signature.thisType(), receiver);
    }
    Site site = new Site(op, receiver, arguments, null, net.cell(op.node()), constructs);
    site.isImplied = true;
    site.names = signature.parameters().stream().map(Parameter::name).toList();
    site.depth = Limits.LEVELS_OF_CLONES - 1;
    calls.get().enter(function, site);
    if (signature.result() instanceof Type.Guard || signature.result() == Type.Primitive.UNKNOWN) {
      site.result.use(new Use.Expects(op, Type.Primitive.BOOLEAN, true));
    } else if (signature.result() != Type.Primitive.VOID) {
      acceptor.accept(site.result, signature.result(), op);
    }
  }

  /** What a library passes, where it can be told better than its declaration does. */
  private Type argumentOf(Type declared, Op call) {
    if (declared == Type.Primitive.ANY && String.valueOf(call.name()).startsWith("replace")) {
      return Type.Primitive.STRING;
    }
    boolean isBlank =
        !knowns.mentionsCell(declared)
            && algebra.unfold(declared) instanceof Type.Structure it
            && it.members().equals(Members.NONE);
    return isBlank || declared == Type.Primitive.OBJECT ? Type.Primitive.ANY : declared;
  }

  /** How many arguments a caller's function is said to get. People leave out a list's index. */
  private static int beforeIndex(Signature callback) {
    List<Parameter> all = callback.parameters();
    return (int)
        IntStream.range(0, all.size())
            .takeWhile(
                i ->
                    !all.get(i).rest()
                        && (i == 0 || !all.get(i).name().matches("(current)?[iI]ndex")))
            .count();
  }
}
