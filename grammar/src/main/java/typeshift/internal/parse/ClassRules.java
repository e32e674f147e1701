package typeshift.internal.parse;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** JavaScript's rules for the members of classes, and for private names. */
final class ClassRules {
  private static final int ACCESSOR_PAIR = Flag.GETTER.bit() | Flag.SETTER.bit();
  private static final int SPECIAL_METHOD = ACCESSOR_PAIR | Flag.ASYNC.bit() | Flag.GENERATOR.bit();

  /** For each class around the walk, the flags of its private members by name. */
  private final Deque<Map<String, Integer>> privateMembers = new ArrayDeque<>();

  void enter(Node body) {
    Map<String, Integer> declared = new HashMap<>();
    boolean hasConstructor = false;
    for (Node member : body.children()) {
      Node key = member.find(Role.KEY);
      if (key == null) {
        continue;
      }
      if (member.is(Kind.CONSTRUCTOR)) {
        if (hasConstructor) {
          throw new Refusal("a class can have only one constructor", key);
        }
        hasConstructor = true;
      }
      checkKey(member, key);
      if (isPrivate(key)) {
        declarePrivate(member, key, declared);
      }
    }
    privateMembers.push(declared);
  }

  void leave() {
    privateMembers.pop();
  }

  private static void checkKey(Node member, Node key) {
    if (member.is(Kind.CONSTRUCTOR) && (member.flags() & SPECIAL_METHOD) != 0) {
      throw new Refusal("a constructor cannot be an accessor, a generator or async", key);
    }
    boolean forbidden =
        switch (key.text()) {
          case "constructor" -> member.is(Kind.FIELD);
          case "#constructor" -> isPrivate(key);
          case "prototype" -> member.has(Flag.STATIC);
          default -> false;
        };
    if (forbidden) {
      throw new Refusal("this member cannot be named `" + key.text() + "`", key);
    }
  }

  private static void declarePrivate(Node member, Node key, Map<String, Integer> declared) {
    Integer earlier = declared.get(key.text());
    // Only a getter and its setter, both static or neither, share a name.
    if (earlier != null
        && ((earlier ^ member.flags()) != ACCESSOR_PAIR || (member.flags() & ACCESSOR_PAIR) == 0)) {
      throw Scope.redeclared(key);
    }
    declared.put(key.text(), earlier == null ? member.flags() : earlier | member.flags());
  }

  void checkName(Node name) {
    if (!isPrivate(name)) {
      return;
    }
    if (privateMembers.stream().noneMatch(declared -> declared.containsKey(name.text()))) {
      throw new Refusal("no class around this declares " + Complaints.quote(name.text()), name);
    }
    Node user = name.parent().withParentheses().parent();
    if (name.parent().is(Kind.MEMBER) && user.is(Kind.UNARY) && user.text().equals("delete")) {
      throw new Refusal("a private member cannot be deleted", name);
    }
  }

  private static boolean isPrivate(Node key) {
    return key.is(Kind.NAME) && key.text().startsWith("#");
  }
}
