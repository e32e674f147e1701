package typeshift.internal.modernise;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import typeshift.internal.bind.Program;
import typeshift.internal.bind.Targets;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** Checks that all of the project uses a constructor as it could use a class. */
final class Callers {
  /** These neither call what they are given nor list its prototype's methods. */
  private static final Set<String> HARMLESS =
      Set.of(
          "Error.captureStackTrace",
          "Object.create",
          "Object.defineProperties",
          "Object.defineProperty",
          "Object.freeze",
          "Object.setPrototypeOf");

  private final Program program;
  private final Uses uses;
  private final Constructor constructor;
  private final List<Node> instances = new ArrayList<>();
  private final List<Node> prototypes = new ArrayList<>();
  private final List<Node> callsOnThis = new ArrayList<>();
  private boolean isExtended;

  private Callers(Program program, Uses uses, Constructor constructor) {
    this.program = program;
    this.uses = uses;
    this.constructor = constructor;
  }

  /** Gives the calls such as {@code Parent.call(this)}, which must all become {@code super()}. */
  static List<Node> check(Program program, Uses uses, Constructor constructor, Uses.Trail trail)
      throws Obstacle {
    Callers callers = new Callers(program, uses, constructor);
    for (Node use : trail.ends()) {
      callers.checkUse(use);
    }
    callers.checkPrototypes();
    if (callers.instances.isEmpty() && !callers.isExtended) {
      throw new Obstacle(
          constructor.symbol.declaration(),
          "the project never calls it with `new`, so how it is used cannot be seen");
    }
    callers.checkInstances();
    return callers.callsOnThis;
  }

  private void checkUse(Node use) throws Obstacle {
    Node parent = use.parent();
    if (use.role() == Role.CALLEE && parent.is(Kind.NEW)) {
      instances.add(parent);
    } else if (Forms.isCalled(use)) {
      throw new Obstacle(use, "it is called without `new`");
    } else if (Forms.isReceiver(use)) {
      checkMember(parent);
    } else if (use.role() == Role.EXTENDS) {
      isExtended = true;
    } else if (Prototypes.isInherits(parent, program.unitOf(use).bindings())) {
      isExtended |= !Forms.isFirstArgument(use);
      for (Node read : uses.readsOf("super_")) {
        throw new Obstacle(read, "`super_` is read, which only `inherits` sets");
      }
    } else if (!isHarmless(use) && !Forms.isDestructured(use)) {
      throw new Obstacle(use, "it is handed to code that may call it without `new`");
    }
  }

  private static boolean isHarmless(Node use) {
    String callee = use.role() == Role.ARGUMENT ? Forms.calleeName(use.parent()) : "";
    return HARMLESS.contains(callee)
        || (callee.equals("Object.assign") && Forms.isFirstArgument(use));
  }

  private void checkMember(Node access) throws Obstacle {
    switch (Forms.memberName(access)) {
      case "call", "apply", "bind" -> callsOnThis.add(access.parent());
      case "prototype" -> {
        if (!Targets.isAssigned(access)) {
          prototypes.add(access);
        } else if (!constructor.links.contains(access.parent().parent())) {
          throw new Obstacle(access, "its prototype is replaced, which a class does not allow");
        }
      }
      default -> {}
    }
  }

  private void checkPrototypes() throws Obstacle {
    for (Node use : uses.follow(prototypes).ends()) {
      boolean isPlain = Forms.isReceiver(use) || isHarmless(use) || Forms.isDestructured(use);
      if (!isPlain && !constructor.methods.isEmpty()) {
        throw new Obstacle(use, "its prototype may be listed or copied, and a class hides methods");
      }
      String callee = Forms.calleeName(use.parent());
      isExtended |=
          callee.equals("Object.create")
              || (callee.equals("Object.setPrototypeOf") && !Forms.isFirstArgument(use));
    }
  }

  private void checkInstances() throws Obstacle {
    List<Node> starts = new ArrayList<>(instances);
    for (Node function : constructor.functions()) {
      starts.addAll(Forms.within(function, node -> node.is(Kind.THIS)));
    }
    for (Node use : uses.follow(starts).ends()) {
      Node parent = use.parent();
      if (parent.is(Kind.FOR_IN) && !constructor.methods.isEmpty() && !skipsInherited(parent)) {
        throw new Obstacle(use, "`for…in` lists its methods, which a class would hide");
      }
      Node caller = Forms.isReceiver(parent) ? parent.parent() : parent;
      boolean isDirect = caller.equals(parent) || caller.text().matches("call|apply");
      if (Forms.memberName(parent).equals("constructor") && isDirect && Forms.isCalled(caller)) {
        throw new Obstacle(parent, "it is called without `new`");
      }
    }
  }

  private static boolean skipsInherited(Node loop) {
    Node body = loop.child(Role.BODY);
    Node first = body.is(Kind.BLOCK) && !body.children().isEmpty() ? body.children().get(0) : body;
    return first.is(Kind.IF) && first.child(Role.TEST).source().contains("hasOwn");
  }
}
