package typeshift.internal.modernise;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Bindings;
import typeshift.internal.bind.Symbol;
import typeshift.internal.flow.Forms;
import typeshift.internal.flow.Referent;
import typeshift.internal.flow.Referent.Act;
import typeshift.internal.flow.Referent.Usage;
import typeshift.internal.flow.ValueFlow;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** Reads the statements that build a constructor's prototype. */
final class Prototypes {
  private final Constructor constructor;
  private final Bindings bindings;
  private final ValueFlow flow;
  private final Schedule schedule;

  /** The expressions for the prototype, in source order. */
  private final List<Node> prototypes = new ArrayList<>();

  private Prototypes(Constructor constructor, ValueFlow flow, Schedule schedule) {
    this.constructor = constructor;
    this.bindings = constructor.unit.bindings();
    this.flow = flow;
    this.schedule = schedule;
  }

  /** Fills in the constructor's parent, links and methods. */
  static void read(Constructor constructor, ValueFlow flow, Schedule schedule) throws Obstacle {
    new Prototypes(constructor, flow, schedule).read();
  }

  private void read() throws Obstacle {
    List<Node> references = constructor.symbol.references();
    for (Node use : references) {
      if (Forms.memberName(use.parent()).equals("prototype")) {
        addPrototype(use.parent());
      } else if (Forms.isFirstArgument(use) && isListed(use.parent())) {
        readInherits(use.parent());
      }
    }
    prototypes.sort(Comparator.comparingInt(Node::start));
    for (Node prototype : prototypes) {
      readLink(prototype);
    }
    references.forEach(this::readStaticLink);
    readMethods(prototypes, false);
    for (Node link : constructor.links) {
      Obstacle.ifAny(
          flow.function(constructor.function)
              .usages(Act.CONSTRUCTED)
              .filter(usage -> link.start() > constructor.statement.start())
              .filter(usage -> schedule.runsBefore(usage.at(), link)),
          "an object is made before its prototype is complete");
    }
    // A static method is not enumerable, so it would be neither listed nor a module's export.
    Referent function = flow.function(constructor.function);
    if (ValueFlow.all(function.heirs(), Act.LISTED).findAny().isEmpty()
        && !flow.exportsOf(constructor.unit).contains(function)) {
      readMethods(references, true);
    }
    constructor.methods.sort(Comparator.comparingInt(method -> method.holder().start()));
  }

  private void addPrototype(Node prototype) {
    prototypes.add(prototype);
    Node holder = prototype.parent();
    if (holder.is(Kind.DECLARATOR) && holder.child(Role.TARGET).is(Kind.IDENTIFIER)) {
      Symbol alias = bindings.symbolOf(holder.child(Role.TARGET));
      if (alias != null && !alias.isReassigned()) {
        prototypes.addAll(alias.references());
      }
    }
  }

  /** Whether the expression is a whole statement beside the constructor. */
  private boolean isListed(Node expression) {
    Node statement = expression.parent();
    return statement.is(Kind.EXPRESSION_STATEMENT) && statement.parent().equals(constructor.list());
  }

  /** The value that a statement beside the constructor gives to the target. */
  private @Nullable Node valueGivenTo(Node target) {
    Node assignment = target.parent();
    return target.role() == Role.TARGET
            && Forms.isPlainAssignment(assignment)
            && isListed(assignment)
        ? assignment.child(Role.VALUE)
        : null;
  }

  private void readInherits(Node call) throws Obstacle {
    List<Node> arguments = call.children(Role.ARGUMENT);
    if (arguments.size() == 2 && isInherits(call, bindings)) {
      link(call, arguments.get(1));
    }
  }

  /** Whether the call is of Node's {@code inherits}, or of the package that stands in for it. */
  static boolean isInherits(Node call, Bindings bindings) {
    Node callee = call.find(Role.CALLEE);
    return callee != null && Origins.of(callee, bindings).matches("(util\\.)?inherits");
  }

  /** {@code extends} also makes the parent the prototype of the constructor itself. */
  private void readStaticLink(Node use) {
    Node call = use.parent();
    if (constructor.parent != null
        && Forms.isFirstArgument(use)
        && isListed(call)
        && Forms.calleeName(call).equals("Object.setPrototypeOf")
        && call.children()
            .get(call.children().size() - 1)
            .source()
            .equals(constructor.parent.source())) {
      constructor.links.add(call.parent());
      constructor.inheritsStatics = true;
    }
  }

  private void readLink(Node prototype) throws Obstacle {
    Node use = prototype.parent();
    Node replacement = prototype.is(Kind.IDENTIFIER) ? null : valueGivenTo(prototype);
    Node value = Forms.isReceiver(prototype) ? valueGivenTo(use) : null;
    if (replacement != null) {
      readReplacement(prototype, replacement);
    } else if (value != null && Forms.memberName(use).equals("__proto__")) {
      link(use.parent(), ownerOf(value));
    } else if (value != null && Forms.memberName(use).equals("constructor")) {
      if (constructor.isNamedBy(value)) {
        constructor.links.add(use.parent().parent());
        constructor.namesItself = true;
      }
    } else if (Forms.isFirstArgument(prototype)
        && isListed(use)
        && Forms.calleeName(use).equals("Object.setPrototypeOf")) {
      link(use, ownerOf(use.children().get(use.children().size() - 1)));
    }
  }

  private void readReplacement(Node prototype, Node value) throws Obstacle {
    if (!prototype.equals(prototypes.get(0))) {
      throw new Obstacle(prototype, "its prototype is replaced after it was used");
    }
    List<Node> arguments = value.children(Role.ARGUMENT);
    constructor.replacesPrototype = true;
    constructor.namesItself = arguments.size() == 2;
    if (value.is(Kind.OBJECT) && constructor.parent == null) {
      readLiteral(value);
      constructor.links.add(prototype.parent().parent());
    } else if (Forms.calleeName(value).equals("Object.create")
        && (arguments.size() == 1 || (arguments.size() == 2 && onlyNamesIt(arguments.get(1))))) {
      link(prototype.parent(), ownerOf(arguments.get(0)));
    } else {
      throw new Obstacle(prototype, "its prototype is replaced, which a class does not allow");
    }
  }

  private boolean onlyNamesIt(Node descriptors) {
    List<Node> items = descriptors.children();
    return descriptors.is(Kind.OBJECT)
        && items.size() == 1
        && Forms.keyName(items.get(0)).equals("constructor")
        && constructor.symbol.references().stream().anyMatch(descriptors::contains);
  }

  private void readLiteral(Node literal) throws Obstacle {
    for (Node item : literal.children()) {
      Node value = item.is(Kind.PROPERTY) ? item.child(Role.VALUE) : item;
      if (Forms.keyName(item).equals("constructor") && constructor.isNamedBy(value)) {
        constructor.namesItself = true;
        continue;
      }
      if (!canBeMethod(value, Forms.keyName(item))) {
        throw new Obstacle(item, "its prototype is an object with more than methods in it");
      }
      constructor.methods.add(new Constructor.Method(item, item.child(Role.KEY), value, false));
    }
  }

  private static Node ownerOf(Node prototype) throws Obstacle {
    if (!Forms.memberName(prototype).equals("prototype")) {
      throw new Obstacle(prototype, "it inherits from an object that has no constructor");
    }
    return prototype.child(Role.OBJECT);
  }

  private void link(Node expression, Node parent) throws Obstacle {
    if (constructor.parent != null && !constructor.parent.source().equals(parent.source())) {
      throw new Obstacle(parent, "it is given two parents");
    }
    constructor.parent = parent;
    constructor.links.add(expression.parent());
  }

  /** Takes each function that is the first and only value of its property. */
  private void readMethods(List<Node> receivers, boolean isStatic) {
    Map<String, List<Node>> byName = new LinkedHashMap<>();
    for (Node receiver : receivers) {
      Node access = receiver.parent();
      if (Forms.isReceiver(receiver) && (Forms.isChanged(access) || isBesideIt(access))) {
        String name = Forms.memberName(access);
        byName
            .computeIfAbsent(
                name.isEmpty() ? "[" + access.child(Role.KEY).source() : name,
                unused -> new ArrayList<>())
            .add(access);
      }
    }
    if (!isStatic) {
      constructor.methods.forEach(method -> byName.remove(Forms.keyName(method.holder())));
    }
    byName.forEach(
        (name, accesses) -> {
          Node first = accesses.get(0);
          Node value = valueGivenTo(first);
          if (value != null
              && accesses.stream().filter(Forms::isChanged).count() == 1
              && first.start() > constructor.statement.start()
              && isKnownKey(first.child(Role.KEY))
              && !(isStatic && Set.of("prototype", "name", "length").contains(name))
              && canBeMethod(value, name)
              && !isReadBefore(name, first.parent().parent(), isStatic)) {
            Node statement = first.parent().parent();
            constructor.methods.add(
                new Constructor.Method(statement, first.child(Role.KEY), value, isStatic));
          }
        });
  }

  private boolean isBesideIt(Node node) {
    return node.enclosingFunction().equals(constructor.statement.enclosingFunction());
  }

  /** Whether a key has, where the class stands, the value that it has further down. */
  private boolean isKnownKey(Node key) {
    if (key.is(Kind.MEMBER)) {
      return bindings.isGlobal(key.child(Role.OBJECT), "Symbol");
    }
    if (!key.is(Kind.IDENTIFIER)) {
      return key.is(Kind.NAME) || key.is(Kind.STRING);
    }
    Symbol symbol = bindings.symbolOf(key);
    return symbol != null
        && !symbol.isReassigned()
        && symbol.declaration().start() < constructor.statement.start();
  }

  /** A method cannot be called with {@code new}, and cannot call itself by a name of its own. */
  private boolean canBeMethod(Node function, String name) {
    if (!function.is(Kind.FUNCTION_EXPRESSION) && !function.is(Kind.METHOD)) {
      return false;
    }
    Node ownName = function.find(Role.NAME);
    Symbol self = ownName == null ? null : bindings.symbolOf(ownName);
    return (self == null || self.references().isEmpty())
        && !name.isEmpty()
        && !name.equals("constructor")
        && !name.equals("__proto__")
        && !(Character.isUpperCase(name.charAt(0)) && Forms.usesThis(function))
        && flow.function(function)
            .usages(Act.CONSTRUCTED, Act.PRINTED, Act.READ)
            .noneMatch(it -> needsFunction(it, function, name));
  }

  private static boolean needsFunction(Usage usage, Node function, String key) {
    boolean keepsName =
        function.is(Kind.METHOD)
            || function.parent().is(Kind.PROPERTY)
            || function.children(Role.NAME).stream().anyMatch(own -> own.text().equals(key));
    return switch (usage.act()) {
      case CONSTRUCTED -> true;
      case PRINTED -> !keepsName;
      case READ -> usage.name().equals("prototype") || (usage.name().equals("name") && !keepsName);
      default -> false;
    };
  }

  /** A class has all its methods from the start. */
  private boolean isReadBefore(String name, Node statement, boolean isStatic) {
    Node function = constructor.function;
    return ValueFlow.all(
            isStatic ? List.of(flow.function(function)) : flow.familyOf(function), Act.READ)
        .anyMatch(usage -> usage.mayName(name) && schedule.runsBefore(usage.at(), statement));
  }
}
