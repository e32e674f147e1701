package typeshift.internal.modernise;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import typeshift.internal.flow.Forms;
import typeshift.internal.flow.Referent;
import typeshift.internal.flow.Referent.Act;
import typeshift.internal.flow.Referent.Usage;
import typeshift.internal.flow.ValueFlow;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** Checks that nothing which is done with a constructor or its objects can tell it from a class. */
final class Callers {
  private static final Set<String> OF_EVERY_FUNCTION =
      Set.of("prototype", "name", "length", "call", "apply", "bind");

  private final ValueFlow flow;
  private final Constructor constructor;
  private final Referent function;

  /** Its prototypes, its instances, and those of its subclasses. */
  private final List<Referent> family;

  Callers(ValueFlow flow, Constructor constructor) {
    this.flow = flow;
    this.constructor = constructor;
    this.function = flow.function(constructor.function);
    this.family = flow.familyOf(constructor.function);
  }

  /** Gives the calls such as {@code Parent.call(this)}, which must all become {@code super()}. */
  List<Node> check() throws Obstacle {
    checkFunction();
    if (constructor.hidesKeys()) {
      checkListing();
    }
    if (constructor.parent != null) {
      checkParent(constructor.parent);
    }
    if (constructor.losesItsConstructor()) {
      Obstacle.ifAny(
          ValueFlow.all(family, Act.READ, Act.PRINTED)
              .filter(it -> it.act() == Act.PRINTED || it.name().equals("constructor")),
          "its prototype does not name it as `constructor`, and a class's would");
    }
    Obstacle.ifAny(
        function.usages(Act.CALLED).filter(usage -> !isOnThis(usage.at())),
        "it is called without `new`");
    List<Node> calls = function.usages(Act.CALLED).map(Usage::at).toList();
    if (calls.isEmpty() && family.size() == flow.prototypesOf(constructor.function).size()) {
      throw new Obstacle(
          constructor.symbol.declaration(),
          "the project never calls it with `new`, so how it is used cannot be seen");
    }
    return calls;
  }

  private static boolean isOnThis(Node call) {
    Node first = call.find(Role.ARGUMENT);
    return first != null && first.is(Kind.THIS);
  }

  private void checkFunction() throws Obstacle {
    Obstacle.ifAny(
        function.usages(Act.ESCAPED), "it is handed to code that may call it without `new`");
    Obstacle.ifAny(
        function.usages(Act.PUBLISHED),
        "the package exports it, and others may call it without `new`");
    Obstacle.ifAny(
        function
            .usages(Act.CHANGED)
            .filter(it -> it.name().equals("prototype"))
            .filter(it -> !constructor.links.contains(it.at().parent().parent())),
        "its prototype is replaced, which a class does not allow");
    Obstacle.ifAny(
        function
            .usages(Act.PRINTED, Act.STRINGIFIED, Act.READ)
            .filter(it -> it.act() != Act.READ || it.name().equals("toString")),
        "it is turned into text, which would show a class");
  }

  private void checkListing() throws Obstacle {
    Obstacle.ifAny(
        ValueFlow.all(flow.prototypesOf(constructor.function), Act.LISTED),
        "its prototype may be listed or copied, and a class hides methods");
    Stream<Usage> ofUsers = isPublished() ? flow.fromUsers().usages(Act.ENUMERATED) : Stream.of();
    Obstacle.ifAny(
        Stream.concat(ValueFlow.all(family, Act.ENUMERATED), ofUsers),
        "`for…in` lists its methods, which a class would hide");
    Obstacle.ifAny(
        ValueFlow.all(family, Act.ESCAPED),
        "its objects go to code that may list their methods, which a class would hide");
  }

  /** Whether the package's users get objects whose keys a class would hide. */
  boolean isPublished() {
    return constructor.hidesKeys() && ValueFlow.all(family, Act.PUBLISHED).findAny().isPresent();
  }

  private void checkParent(Node parent) throws Obstacle {
    if (!constructor.inheritsStatics) {
      Set<String> own = new HashSet<>(OF_EVERY_FUNCTION);
      function.usages(Act.CHANGED).forEach(usage -> own.add(usage.name()));
      Obstacle.ifAny(
          ValueFlow.all(function.heirs(), Act.READ, Act.ENUMERATED)
              .filter(usage -> usage.name().isEmpty() || !own.contains(usage.name())),
          "a static member is read that it lacks, and a class would inherit");
    }
    Obstacle.ifAny(
        function.usages(Act.READ).filter(usage -> usage.name().equals("super_")),
        "`super_` is read, which only `inherits` sets");
    if (constructor.parentCall == null) {
      Obstacle.ifAny(
          ValueFlow.all(family, Act.LISTED, Act.PRINTED),
          "its objects are listed or printed, and `super()` would give them more fields");
    }
    // The class takes its parent where it stands, which may be above the statement that linked it.
    Stream<Usage> ofHolder =
        parent.children(Role.OBJECT).stream()
            .flatMap(holder -> ValueFlow.all(flow.of(holder), Act.CHANGED))
            .filter(usage -> usage.mayName(Forms.memberName(parent)));
    Obstacle.ifAny(
        Stream.concat(
                ofHolder,
                ValueFlow.all(flow.of(parent), Act.CHANGED)
                    .filter(it -> it.name().equals("prototype")))
            .filter(usage -> usage.at().file().equals(parent.file()))
            .filter(usage -> usage.at().start() > constructor.statement.start()),
        "its parent may not be ready where the class would stand");
    for (Referent base : flow.of(parent)) {
      if (base.site != null
          && !Forms.within(base.site, it -> it.text().equals("new.target")).isEmpty()
          && base.site.kind().isFunction()) {
        throw new Obstacle(parent, "its parent reads `new.target`, which `super()` would set");
      }
      if (base.site == null ? !base.path.contains(":") : flow.returnsOtherObject(base)) {
        throw new Obstacle(parent, "`super()` would let its parent make the object");
      }
    }
  }
}
