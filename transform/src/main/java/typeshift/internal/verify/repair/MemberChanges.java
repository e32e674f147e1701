package typeshift.internal.verify.repair;

import java.util.HashMap;
import java.util.Map;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Targets;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** Finds where code may give a member of some name another value, by itself or through a call. */
final class MemberChanges {
  /** So many functions are looked into. A call that leads further is taken to change anything. */
  private static final int MOST_FUNCTIONS = 16;

  private final Scene scene;
  private final String name;
  private final Map<Node, Boolean> harmless = new HashMap<>();

  MemberChanges(Scene scene, Node member) {
    this.scene = scene;
    this.name = member.text();
  }

  /** The offset in the statement's block up to which the member keeps the value that it had. */
  int firstAfter(Node statement) {
    for (Node item : statement.parent().children()) {
      int offset = item.start() < statement.start() ? Integer.MAX_VALUE : firstIn(item);
      if (offset < Integer.MAX_VALUE) {
        return offset;
      }
    }
    return Integer.MAX_VALUE;
  }

  /** An operation takes effect after its operands, so the last of its characters stands for it. */
  private int firstIn(Node code) {
    int[] first = {Integer.MAX_VALUE};
    code.walk(
        node -> {
          if (node.start() < first[0] && mayChange(node)) {
            first[0] = Math.min(first[0], node.kind().isLoop() ? node.start() : node.end() - 1);
          }
          return !node.kind().isFunction();
        });
    return first[0];
  }

  private boolean mayChange(Node node) {
    return switch (node.kind()) {
      case MEMBER -> node.text().equals(name) && isWritten(node);
      case INDEX ->
          isWritten(node)
              && Kinds.widened(scene.solved(node.child(Role.KEY))) != Type.Primitive.NUMBER;
      case CALL, NEW -> !isHarmless(node);
      case AWAIT, YIELD, TAGGED_TEMPLATE, JSX_ELEMENT -> true;
      case FOR_OF ->
          !(scene.solved(node.child(Role.VALUE)) instanceof Type.ArrayOf)
              || node.has(Flag.DELEGATING);
      default -> false;
    };
  }

  private static boolean isWritten(Node access) {
    return Targets.isAssigned(access) || access.withParentheses().parent().text().equals("delete");
  }

  private boolean isHarmless(Node call) {
    Node callee = call.child(Role.CALLEE);
    if (!isBuiltIn(callee)) {
      return isKnownAndHarmless(callee);
    }
    return call.children(Role.ARGUMENT).stream()
        .allMatch(it -> isPlainData(scene.solved(it)) || isKnownAndHarmless(it));
  }

  /** Whether it is a method of a list or a string, or of {@code Math}. */
  private boolean isBuiltIn(Node callee) {
    if (!callee.is(Kind.MEMBER)) {
      return false;
    }
    Type receiver = Kinds.widened(scene.present(scene.solved(callee.child(Role.OBJECT))));
    return receiver instanceof Type.ArrayOf
        || receiver == Type.Primitive.STRING
        || Kinds.isGlobal(receiver, "Math");
  }

  private boolean isPlainData(Type type) {
    return Scene.isKnown(type)
        && Types.alternatives(scene.algebra().unfold(type)).stream()
            .allMatch(it -> scene.algebra().calls(it).isEmpty());
  }

  /** Only a name that always holds one function of the project says which code runs. */
  private boolean isKnownAndHarmless(Node callee) {
    Symbol symbol = callee.is(Kind.IDENTIFIER) ? scene.program().symbolOf(callee) : null;
    Node function =
        symbol == null || symbol.isReassigned() ? callee : symbol.declaration().parent();
    function = function.is(Kind.DECLARATOR) ? function.find(Role.VALUE) : function;
    if (function == null || !function.kind().isFunction() || harmless.size() > MOST_FUNCTIONS) {
      return false;
    }
    // A function that leads back to itself is taken to change the member.
    if (harmless.putIfAbsent(function, false) == null) {
      harmless.put(
          function, function.children().stream().allMatch(it -> firstIn(it) == Integer.MAX_VALUE));
    }
    return harmless.getOrDefault(function, false);
  }
}
