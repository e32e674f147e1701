package typeshift.internal.flow;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Bindings;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Targets;
import typeshift.internal.bind.Unit;
import typeshift.internal.flow.Referent.Act;
import typeshift.internal.flow.Referent.Sort;
import typeshift.internal.project.ProjectFile;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** Turns the code of one file into the operations of the {@link FlowGraph}. */
final class FileFlow {
  private static final int MOST_LOCKING_SITES = 4;

  private final Unit unit;
  private final Bindings bindings;
  private final FlowGraph graph;
  private final ExportedObjects modules;
  private final Map<Node, PointsTo> values;
  private final Map<Symbol, PointsTo> variables = new HashMap<>();

  /** Of the function that is being read. An arrow has those of the function around it. */
  private PointsTo self;

  private PointsTo arguments;
  private PointsTo returned = new PointsTo();
  private PointsTo superclass;

  FileFlow(Unit unit, FlowGraph graph, ExportedObjects modules, Map<Node, PointsTo> values) {
    this.unit = unit;
    this.bindings = unit.bindings();
    this.graph = graph;
    this.modules = modules;
    this.values = values;
    this.self = graph.union(List.of(modules.firstExports(unit).alone));
    this.arguments = graph.outside.alone;
    this.superclass = graph.none;
  }

  void read() {
    unit.root().children().forEach(this::evaluate);
    List<Node> openings = new ArrayList<>(unit.syntax().nodes(Kind.WITH));
    openings.addAll(bindings.globals().getOrDefault("eval", List.of()));
    openings.removeIf(it -> it.is(Kind.IDENTIFIER) && !Forms.isCalled(it));
    boolean isScript = unit.file().loader() == ProjectFile.Loader.SCRIPT_TAG;
    for (Symbol symbol : bindings.symbols()) {
      if (isScript && symbol.scope().is(Kind.PROGRAM)) {
        graph.flow(variable(symbol), graph.global(symbol.name()));
      }
      // `eval` and `with` reach the variables around them, and a page those of its scripts.
      Stream.concat(
              openings.stream().filter(symbol.scope()::contains),
              Stream.of(symbol.declaration())
                  .filter(it -> isScript && symbol.scope().is(Kind.PROGRAM)))
          .findFirst()
          .ifPresent(at -> graph.escape(variable(symbol), graph.outside, at));
    }
  }

  private PointsTo variable(Symbol symbol) {
    return variables.computeIfAbsent(symbol, unused -> new PointsTo());
  }

  private PointsTo evaluate(@Nullable Node node) {
    if (node == null) {
      return graph.none;
    }
    PointsTo value = isStatement(node) ? graph.none : compute(node);
    values.put(node, value);
    return value;
  }

  private PointsTo evaluate(Node node, Role role) {
    return evaluate(node.find(role));
  }

  /** Reads the node if it is a statement. */
  private boolean isStatement(Node node) {
    switch (node.kind()) {
      case DECLARATOR -> assign(node.child(Role.TARGET), evaluate(node, Role.VALUE));
      case FOR_IN, FOR_OF -> loop(node);
      case RETURN -> graph.flow(evaluate(node, Role.VALUE), returned);
      case CATCH -> {
        node.children(Role.TARGET).forEach(target -> assign(target, graph.outside.alone));
        evaluate(node, Role.BODY);
      }
      case IMPORT -> node.children(Role.ITEM).forEach(item -> bindImport(node, item));
      case IMPORT_EQUALS ->
          node.children(Role.SOURCE)
              .forEach(source -> assign(node.child(Role.NAME), modules.required(source)));
      case EXPORT_DECLARATION, EXPORT_DEFAULT, EXPORT_LIST, EXPORT_ALL, EXPORT_ASSIGNMENT ->
          export(node);
      case BLOCK, EXPRESSION_STATEMENT, VARIABLES, IF, FOR, WHILE, DO_WHILE, SWITCH, CASE ->
          node.children().forEach(this::evaluate);
      case LABELLED, TRY -> node.children().forEach(this::evaluate);
      case INTERFACE, TYPE_ALIAS, ENUM, TYPE_ARGUMENT_LIST, NAME, HOLE -> {}
      default -> {
        return false;
      }
    }
    return true;
  }

  private PointsTo compute(Node node) {
    return switch (node.kind()) {
      case IDENTIFIER -> named(node);
      case THIS, SUPER -> self;
      case NULL -> graph.nothing.alone;
      case REGEX -> graph.blank.alone;
      case BOOLEAN, NUMBER, BIGINT, STRING, TEMPLATE_CHUNK -> graph.primitive.alone;
      case PARENTHESIZED, AS, SATISFIES, NON_NULL, INSTANTIATION, COMPUTED_KEY ->
          evaluate(node, Role.VALUE);
      case FUNCTION_DECLARATION, FUNCTION_EXPRESSION, ARROW -> declare(node, function(node));
      case CLASS_DECLARATION, CLASS_EXPRESSION -> declare(node, classOf(node));
      case OBJECT -> {
        Referent object = graph.made(node, Sort.OBJECT, "");
        node.children().forEach(member -> define(object, member));
        yield object.alone;
      }
      case ARRAY -> graph.collection(node, graph.union(evaluateAll(node.children()))).alone;
      case SPREAD -> graph.iterate(evaluate(node, Role.VALUE), node);
      case MEMBER, INDEX -> take(evaluate(node, Role.OBJECT), node);
      case CALL, NEW, TAGGED_TEMPLATE -> call(node);
      case IMPORT_CALL -> {
        Node specifier = node.children().get(0);
        evaluateAll(node.children());
        boolean isKnown = specifier.is(Kind.STRING);
        yield graph.promise(node, isKnown ? modules.namespace(specifier) : graph.outside.alone)
            .alone;
      }
      case ASSIGNMENT, UPDATE, UNARY, BINARY, TEMPLATE -> operation(node);
      case CONDITIONAL -> graph.union(evaluateAll(node.children()).subList(1, 3));
      case SEQUENCE -> evaluateAll(node.children()).get(node.children().size() - 1);
      case AWAIT -> graph.awaited(evaluate(node, Role.OPERAND));
      case YIELD -> {
        PointsTo value = evaluate(node, Role.OPERAND);
        graph.flow(node.has(Flag.DELEGATING) ? graph.iterate(value, node) : value, returned);
        yield returned;
      }
      case META_PROPERTY ->
          node.text().equals("new.target")
              ? graph.read(self, "constructor", node)
              : graph.outside.alone;
      default -> {
        // Such as `throw`, JSX and decorators.
        node.children().forEach(child -> graph.escape(evaluate(child), graph.outside, child));
        yield graph.outside.alone;
      }
    };
  }

  private List<PointsTo> evaluateAll(List<Node> nodes) {
    return nodes.stream().map(this::evaluate).toList();
  }

  private PointsTo named(Node name) {
    Symbol symbol = bindings.symbolOf(name);
    if (symbol != null) {
      return variable(symbol);
    }
    return switch (name.text()) {
      case "undefined" -> graph.nothing.alone;
      case "NaN", "Infinity", "__dirname", "__filename" -> graph.primitive.alone;
      case "arguments" -> arguments;
      case "module" -> modules.moduleOf(unit).alone;
      case "exports" -> modules.exportsOf(unit);
      default -> graph.global(name.text());
    };
  }

  /** The name of a property, which is empty if it is computed. Well-known symbols start with @. */
  private String key(Node holder) {
    Node key = holder.child(Role.KEY);
    if (!holder.is(Kind.INDEX) && !key.is(Kind.COMPUTED_KEY)) {
      return key.is(Kind.NUMBER) ? "" : key.text();
    }
    Node computed = key.is(Kind.COMPUTED_KEY) ? key.child(Role.VALUE) : key;
    evaluate(computed);
    if (computed.is(Kind.MEMBER) && bindings.isGlobal(computed.child(Role.OBJECT), "Symbol")) {
      return computed.text().equals("asyncIterator") ? "@iterator" : "@" + computed.text();
    }
    return computed.is(Kind.STRING) && !computed.text().matches("\\d+") ? computed.text() : "";
  }

  /** Reads a member, or a property of a pattern. */
  private PointsTo take(PointsTo objects, Node at) {
    String name = key(at);
    PointsTo found = graph.read(objects, name, at);
    if (name.isEmpty() ? isCalledLater(at) : leavesItsObject(at)) {
      graph.detach(found, at, name);
    }
    return found;
  }

  /** Not in a test, in {@code a.b = a.c}, or in {@code Parent.prototype.run.call(this)}. */
  private boolean leavesItsObject(Node read) {
    Node holder = read.parent();
    if (read.role() == Role.OBJECT) {
      Node receiver = holder.parent().find(Role.ARGUMENT);
      return Forms.memberName(holder).matches("call|apply|bind")
          && (receiver == null || !receiver.is(Kind.THIS));
    }
    return read.role() != Role.TEST
        && !holder.is(Kind.UNARY)
        && !(holder.is(Kind.ASSIGNMENT)
            && Forms.isAccess(holder.child(Role.TARGET))
            && !Forms.isExports(holder.child(Role.TARGET), bindings));
  }

  /** Most computed reads only copy a member to another object. */
  private boolean isCalledLater(Node read) {
    Node holder = read.parent();
    Symbol variable =
        holder.is(Kind.DECLARATOR) ? bindings.symbolOf(holder.child(Role.TARGET)) : null;
    return variable != null && variable.references().stream().anyMatch(Forms::isCalled);
  }

  private PointsTo operation(Node node) {
    String operator = node.is(Kind.TEMPLATE) ? "+" : node.text();
    if (node.is(Kind.ASSIGNMENT) && operator.equals("=")) {
      PointsTo value = evaluate(node, Role.VALUE);
      assign(node.child(Role.TARGET), value);
      return value;
    }
    List<PointsTo> operands = evaluateAll(node.children());
    boolean chooses = operator.matches("(\\|\\||&&|\\?\\?)=?");
    // `a && b` gives its left side only where that is no object.
    PointsTo result = operator.equals("void") ? graph.nothing.alone : graph.primitive.alone;
    if (chooses) {
      result =
          operator.equals("&&")
              ? operands.get(1)
              : graph.union(List.of(graph.present(operands.get(0)), operands.get(1)));
    }
    Node first = node.children().get(0).unparenthesized();
    if (node.is(Kind.ASSIGNMENT) || node.is(Kind.UPDATE) || operator.equals("delete")) {
      assign(first, result);
    } else if (operator.equals("+")) {
      operands.stream()
          .filter(operand -> operand != graph.primitive.alone)
          .forEach(operand -> graph.note(operand, Act.STRINGIFIED, node, ""));
    } else if (operator.equals("in")) {
      graph.note(operands.get(1), Act.READ, node, first.is(Kind.STRING) ? first.text() : "");
    }
    return result;
  }

  private void assign(Node target, PointsTo value) {
    switch (target.kind()) {
      case IDENTIFIER -> {
        if (bindings.symbolOf(target) != null || target.text().equals("exports")) {
          graph.flow(value, named(target));
          values.put(target, named(target));
        } else {
          graph.define(graph.foreign("globalThis"), target.text(), value, target);
        }
      }
      case MEMBER, INDEX -> {
        // The operand of `+=` has been read already, and is not read twice.
        Node object = target.child(Role.OBJECT);
        PointsTo known = values.get(object);
        graph.write(known == null ? evaluate(object) : known, key(target), value, target);
      }
      case PARENTHESIZED, AS, NON_NULL, SATISFIES -> assign(target.child(Role.VALUE), value);
      case VARIABLES -> target.children().forEach(it -> assign(it.child(Role.TARGET), value));
      case DEFAULTED, PARAMETER -> {
        Node fallback = target.find(Role.VALUE);
        assign(
            target.child(Role.TARGET),
            fallback == null
                ? value
                : graph.union(List.of(graph.present(value), evaluate(fallback))));
      }
      case ARRAY_PATTERN -> {
        PointsTo elements = graph.iterate(value, target);
        target.children().forEach(item -> assign(item, elements));
      }
      case SPREAD -> assign(target.child(Role.VALUE), graph.collection(target, value).alone);
      case OBJECT_PATTERN -> {
        for (Node item : target.children()) {
          if (item.is(Kind.SPREAD)) {
            Referent rest = graph.made(item, Sort.OBJECT, "");
            graph.copy(rest, value, item);
            assign(item.child(Role.VALUE), rest.alone);
          } else {
            assign(item.child(Role.VALUE), take(value, item));
          }
        }
      }
      default -> {}
    }
  }

  private void loop(Node loop) {
    Node source = loop.child(Role.VALUE);
    PointsTo items = evaluate(source);
    if (loop.is(Kind.FOR_IN)) {
      graph.note(items, Act.LISTED, source, "");
      graph.note(Forms.skipsInherited(loop) ? graph.none : items, Act.ENUMERATED, source, "");
      assign(loop.child(Role.TARGET), graph.primitive.alone);
    } else {
      PointsTo each = graph.iterate(items, source);
      assign(loop.child(Role.TARGET), loop.has(Flag.DELEGATING) ? graph.awaited(each) : each);
    }
    evaluate(loop, Role.BODY);
  }

  private PointsTo call(Node node) {
    Node specifier = Forms.requiredName(node, bindings);
    if (specifier != null) {
      return modules.required(specifier);
    }
    Node callee = node.child(Role.CALLEE).unparenthesized();
    boolean isMethod = Forms.isAccess(callee) && !node.is(Kind.NEW);
    PointsTo objects = isMethod ? evaluate(callee, Role.OBJECT) : graph.none;
    List<PointsTo> given = new ArrayList<>();
    List<PointsTo> more = new ArrayList<>();
    if (node.is(Kind.TAGGED_TEMPLATE)) {
      given.add(
          graph.locking.lockWhole(
              graph.collection(node, graph.primitive.alone).alone, Act.FROZEN, node));
      more.addAll(evaluateAll(node.child(Role.VALUE).children()));
    }
    for (Node argument : node.children(Role.ARGUMENT)) {
      (more.isEmpty() && !argument.is(Kind.SPREAD) ? given : more).add(evaluate(argument));
    }
    PointsTo rest = more.isEmpty() ? graph.none : graph.union(more);
    PointsTo result = new PointsTo();
    // As in `module.require("./a")`.
    Node loaded = callee.text().equals("resolve") ? null : bindings.loaderArgument(node);
    if (loaded != null) {
      graph.flow(modules.required(loaded), result);
    }
    if (isMethod) {
      String name = key(callee);
      graph.note(objects, Act.READ, callee, name);
      // Each method is called once, on all the objects that have it.
      Map<Referent, PointsTo> receivers = new HashMap<>();
      graph.watch(
          objects,
          object ->
              graph.watch(
                  graph.lookup(object, name),
                  method -> {
                    PointsTo owners = receivers.get(method);
                    if (owners == null) {
                      owners = new PointsTo();
                      receivers.put(method, owners);
                      graph.invoke(
                          method.alone,
                          new Invocation(node, false, owners, given, rest, result, 0));
                    }
                    graph.add(owners, object);
                  }));
    } else if (callee.is(Kind.SUPER)) {
      graph.invoke(superclass, new Invocation(node, true, self, given, rest, result, 0));
    } else {
      graph.invoke(
          evaluate(callee),
          new Invocation(node, node.is(Kind.NEW), graph.none, given, rest, result, 0));
    }
    return result;
  }

  private PointsTo declare(Node declaration, Referent value) {
    declaration.children(Role.NAME).forEach(name -> assign(name, value.alone));
    return value.alone;
  }

  private Referent function(Node node) {
    Referent function = graph.made(node, Sort.FUNCTION, "");
    if (node.is(Kind.FUNCTION_DECLARATION) || node.is(Kind.FUNCTION_EXPRESSION)) {
      prototypeOf(function, node);
    }
    function.code = constructing(function, node, body(function, node));
    return function;
  }

  private Referent prototypeOf(Referent function, Node node) {
    Referent prototype = graph.made(node, Sort.OBJECT, "prototype");
    graph.add(graph.property(function, "prototype"), prototype);
    graph.add(graph.property(prototype, "constructor"), function);
    return prototype;
  }

  /** With {@code new}, the code runs on an instance, unless {@code super} passes one on. */
  private Consumer<Invocation> constructing(
      Referent function, Node node, Consumer<Invocation> code) {
    List<Node> lockingSites = new ArrayList<>();
    return call -> {
      if (!call.isNew() || call.receiver() != graph.none) {
        code.accept(call);
        return;
      }
      // One frozen constant does not make every object of its class frozen.
      if (lockingSites.size() < MOST_LOCKING_SITES
          && !lockingSites.contains(call.at())
          && graph.locking.isUsedIn(call.at().file())) {
        lockingSites.add(call.at());
      }
      Referent instance =
          graph.made(node, Sort.OBJECT, "instance " + lockingSites.indexOf(call.at()));
      if (instance.note(Act.CONSTRUCTED, call.at(), "")) {
        graph.inherit(instance, graph.property(function, "prototype"), node);
      }
      graph.add(call.result(), instance);
      code.accept(
          new Invocation(
              call.at(),
              true,
              instance.alone,
              call.arguments(),
              call.more(),
              call.result(),
              call.depth()));
    };
  }

  /** Reads a function, and gives what a call of it does. */
  private Consumer<Invocation> body(Referent function, Node node) {
    List<PointsTo> outer = List.of(self, arguments, returned);
    PointsTo receiver = graph.receiverOf(function);
    Referent all = graph.made(node, Sort.COLLECTION, "arguments");
    // An overload or a declared function has no body.
    Node code = node.find(Role.BODY);
    boolean isSloppy = code != null && Forms.isSloppy(code, unit);
    boolean usesThis = Forms.usesThis(node);
    boolean isMethod =
        node.is(Kind.METHOD)
            || node.parent().is(Kind.PROPERTY)
            || node.parent().is(Kind.ASSIGNMENT);
    function.isWatched |= isSloppy && usesThis && !isMethod;
    if (!node.is(Kind.ARROW)) {
      self = isSloppy ? graph.present(receiver) : receiver;
      arguments = all.alone;
    }
    returned = new PointsTo();
    List<PointsTo> parameters = new ArrayList<>();
    PointsTo rest = new PointsTo();
    for (Node parameter : node.parameters()) {
      if (parameter.has(Flag.REST)) {
        assign(parameter, graph.collection(parameter, rest).alone);
      } else if (!parameter.child(Role.TARGET).is(Kind.THIS)) {
        parameters.add(new PointsTo());
        PointsTo given = parameters.get(parameters.size() - 1);
        // As in `context = context || this`.
        Symbol symbol = bindings.symbolOf(parameter.child(Role.TARGET));
        assign(parameter, symbol != null && symbol.isReassigned() ? graph.present(given) : given);
      }
      if (Stream.of(Flag.PUBLIC, Flag.PROTECTED, Flag.PRIVATE, Flag.READONLY)
          .anyMatch(parameter::has)) {
        graph.write(
            self,
            parameter.child(Role.TARGET).text(),
            named(parameter.child(Role.TARGET)),
            parameter);
      }
    }
    graph.flow(evaluate(node, Role.BODY), returned);
    PointsTo result =
        node.has(Flag.GENERATOR)
            ? graph.collection(node, returned).alone
            : node.has(Flag.ASYNC) ? graph.promise(node, returned).alone : returned;
    boolean hasRest = node.parameters().stream().anyMatch(it -> it.has(Flag.REST));
    boolean readsAll =
        !node.is(Kind.ARROW)
            && !Forms.within(node, it -> bindings.isGlobal(it, "arguments")).isEmpty();
    boolean readsThis =
        node.is(Kind.CONSTRUCTOR) || usesThis || (!node.is(Kind.ARROW) && !self.watchers.isEmpty());
    self = outer.get(0);
    arguments = outer.get(1);
    returned = outer.get(2);
    return call -> {
      if (readsThis) {
        graph.flow(orNothing(call.receiver()), receiver);
      }
      for (int i = 0; i < parameters.size(); i++) {
        graph.flow(orNothing(call.argument(i)), parameters.get(i));
      }
      if (hasRest) {
        call.allFrom(parameters.size()).forEach(argument -> graph.flow(argument, rest));
      }
      if (readsAll) {
        call.allFrom(0).forEach(argument -> graph.flow(argument, graph.property(all, "")));
      }
      graph.flow(result, call.result());
    };
  }

  private PointsTo orNothing(PointsTo given) {
    return given == graph.none ? graph.nothing.alone : given;
  }

  private Referent classOf(Node node) {
    Referent made = graph.made(node, Sort.FUNCTION, "");
    Referent prototype = prototypeOf(made, node);
    PointsTo parents = evaluate(node, Role.EXTENDS);
    graph.inherit(made, parents, node);
    graph.inherit(prototype, graph.read(parents, "prototype", node), node);
    List<PointsTo> outer = List.of(self, superclass);
    superclass = parents;
    Set<Invocation> passedOn = new HashSet<>();
    Consumer<Invocation> code =
        call -> graph.invoke(passedOn.add(call) ? parents : graph.none, call);
    for (Node member : node.child(Role.BODY).children()) {
      Referent owner = member.has(Flag.STATIC) || member.is(Kind.STATIC_BLOCK) ? made : prototype;
      self = owner.heirs;
      switch (member.kind()) {
        case CONSTRUCTOR -> code = body(made, member);
        case STATIC_BLOCK -> evaluate(member, Role.BODY);
        case METHOD, FIELD -> define(owner, member);
        default -> {}
      }
    }
    self = outer.get(0);
    superclass = outer.get(1);
    made.code = constructing(made, node, code);
    node.children(Role.DECORATOR).forEach(it -> graph.escape(made.alone, graph.outside, it));
    return made;
  }

  private void define(Referent object, Node member) {
    if (member.is(Kind.SPREAD)) {
      graph.copy(object, evaluate(member, Role.VALUE), member);
    } else if (!member.is(Kind.METHOD)) {
      graph.define(object, key(member), evaluate(member, Role.VALUE), member);
    } else {
      PointsTo method = function(member).alone;
      values.put(member, method);
      if (!member.has(Flag.GETTER) && !member.has(Flag.SETTER)) {
        graph.define(object, key(member), method, member);
        return;
      }
      graph.defineAccessor(object, key(member), method, member);
      graph.locking.accessor(object, member);
    }
  }

  private void bindImport(Node statement, Node item) {
    Node source = statement.child(Role.SOURCE);
    String name = item.is(Kind.IMPORT_DEFAULT) ? "default" : item.text();
    assign(
        item.child(Role.NAME),
        item.is(Kind.IMPORT_NAMESPACE)
            ? modules.namespace(source)
            : modules.imported(source, name, item));
  }

  private void export(Node node) {
    Referent exports = node.parent().is(Kind.PROGRAM) ? modules.firstExports(unit) : graph.outside;
    Node source = node.find(Role.SOURCE);
    PointsTo value = evaluate(node, Role.VALUE);
    switch (node.kind()) {
      case EXPORT_ASSIGNMENT -> graph.flow(value, modules.exportsOf(unit));
      case EXPORT_DEFAULT -> graph.define(exports, "default", value, node);
      case EXPORT_ALL -> {
        PointsTo all = modules.namespace(node.child(Role.SOURCE));
        Node name = node.find(Role.NAME);
        if (name == null) {
          graph.copy(exports, all, node);
        } else {
          graph.define(exports, name.text(), all, node);
        }
      }
      case EXPORT_LIST -> {
        for (Node item : node.children(Role.ITEM)) {
          Node local = item.child(Role.VALUE);
          PointsTo each =
              source == null ? evaluate(local) : modules.imported(source, local.text(), item);
          graph.define(exports, item.text(), each, item);
        }
      }
      default -> {
        Node declaration = node.child(Role.VALUE);
        List<Node> names = new ArrayList<>(declaration.children(Role.NAME));
        if (declaration.is(Kind.VARIABLES)) {
          declaration.children().forEach(it -> names.addAll(Targets.leaves(it.child(Role.TARGET))));
        }
        names.forEach(name -> graph.define(exports, name.text(), named(name), name));
      }
    }
  }
}
