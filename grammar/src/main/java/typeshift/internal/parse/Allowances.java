package typeshift.internal.parse;

import org.jspecify.annotations.Nullable;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** What JavaScript allows at a place in the tree. */
record Allowances(int bits, @Nullable Label labels) {
  /** A label around the place, with those further out. */
  record Label(String name, boolean onLoop, @Nullable Label outer) {}

  private static final int STRICT = 1;
  private static final int MODULE = 1 << 1;
  private static final int RETURN = 1 << 2;
  private static final int NEW_TARGET = 1 << 3;
  private static final int SUPER_MEMBER = 1 << 4;
  private static final int SUPER_CALL = 1 << 5;
  private static final int BREAK = 1 << 6;
  private static final int CONTINUE = 1 << 7;
  private static final int RESERVES_AWAIT = 1 << 8;
  private static final int RESERVES_YIELD = 1 << 9;
  private static final int RESERVES_ARGUMENTS = 1 << 10;
  private static final int PARAMETERS = 1 << 11;
  private static final int AWAIT = 1 << 12;

  private static final int KEPT_BY_FUNCTIONS = STRICT | MODULE;
  private static final int KEPT_BY_ARROWS =
      KEPT_BY_FUNCTIONS | NEW_TARGET | SUPER_MEMBER | SUPER_CALL | RESERVES_ARGUMENTS;
  private static final int IN_CLASS_INITIALIZER = NEW_TARGET | SUPER_MEMBER | RESERVES_ARGUMENTS;

  /** A script may be a CommonJS module, which runs as the body of a function. */
  static Allowances top(boolean strict, boolean module) {
    return new Allowances(
        (strict ? STRICT : 0) | (module ? MODULE | AWAIT : RETURN | NEW_TARGET), null);
  }

  boolean strict() {
    return has(STRICT);
  }

  boolean reservesAwait() {
    return has(RESERVES_AWAIT | MODULE);
  }

  boolean reservesYield() {
    return has(RESERVES_YIELD);
  }

  boolean reservesArguments() {
    return has(RESERVES_ARGUMENTS);
  }

  private boolean has(int wanted) {
    return (bits & wanted) != 0;
  }

  private Allowances with(int added) {
    return new Allowances(bits | added, labels);
  }

  /** The place of a node whose parent is here. */
  Allowances of(Node node) {
    Node parent = node.parent();
    return switch (parent.kind()) {
      case FUNCTION_DECLARATION, FUNCTION_EXPRESSION, ARROW, METHOD, CONSTRUCTOR ->
          inFunction(parent, node.role());
      case CLASS_DECLARATION, CLASS_EXPRESSION -> with(STRICT);
      case FIELD ->
          node.role() == Role.VALUE
              ? new Allowances((bits & KEPT_BY_FUNCTIONS) | IN_CLASS_INITIALIZER, null)
              : this;
      case STATIC_BLOCK ->
          new Allowances((bits & KEPT_BY_FUNCTIONS) | IN_CLASS_INITIALIZER | RESERVES_AWAIT, null);
      case FOR, FOR_IN, FOR_OF, WHILE, DO_WHILE -> with(BREAK | CONTINUE);
      case SWITCH -> with(BREAK);
      case LABELLED -> new Allowances(bits, new Label(parent.text(), labelsLoop(parent), labels));
      default -> this;
    };
  }

  private Allowances inFunction(Node function, Role role) {
    int strict = function.has(Flag.STRICT) ? STRICT : 0;
    if (role == Role.KEY || role == Role.DECORATOR) {
      return this;
    }
    if (role == Role.NAME && function.is(Kind.FUNCTION_DECLARATION)) {
      return with(strict);
    }
    int inherited =
        switch (function.kind()) {
          case ARROW ->
              bits & (KEPT_BY_ARROWS | (role == Role.BODY ? 0 : RESERVES_AWAIT | RESERVES_YIELD));
          case METHOD -> (bits & KEPT_BY_FUNCTIONS) | NEW_TARGET | SUPER_MEMBER;
          case CONSTRUCTOR ->
              (bits & KEPT_BY_FUNCTIONS)
                  | NEW_TARGET
                  | SUPER_MEMBER
                  | (function.parent().parent().find(Role.EXTENDS) != null ? SUPER_CALL : 0);
          default -> (bits & KEPT_BY_FUNCTIONS) | NEW_TARGET;
        };
    return new Allowances(
        inherited
            | strict
            | RETURN
            | (role == Role.PARAMETERS ? PARAMETERS : 0)
            | (function.has(Flag.ASYNC) ? AWAIT | RESERVES_AWAIT : 0)
            | (function.has(Flag.GENERATOR) ? RESERVES_YIELD : 0),
        null);
  }

  private static boolean labelsLoop(Node labelled) {
    Node body = labelled;
    while (body.is(Kind.LABELLED)) {
      body = body.child(Role.BODY);
    }
    return switch (body.kind()) {
      case FOR, FOR_IN, FOR_OF, WHILE, DO_WHILE -> true;
      default -> false;
    };
  }

  /** Refuses a node that needs something around it that this place lacks. */
  void checkAllows(Node node) {
    switch (node.kind()) {
      case RETURN -> require(has(RETURN), "`return` is only allowed in a function", node);
      case AWAIT -> require(!has(PARAMETERS), "`await` is not allowed in parameters", node);
      case YIELD -> require(!has(PARAMETERS), "`yield` is not allowed in parameters", node);
      case FOR_OF ->
          require(
              has(AWAIT) || !node.has(Flag.DELEGATING),
              "`for await` is only allowed in an async function or at the top of a module",
              node);
      case META_PROPERTY ->
          require(
              has(NEW_TARGET) || !node.text().equals("new.target"),
              "`new.target` is only allowed in a function",
              node);
      case SUPER -> checkSuper(node);
      case BREAK, CONTINUE -> checkJump(node);
      case LABELLED -> {
        NameRules.checkWord(node, this);
        if (label(node.text()) != null) {
          throw new Refusal(
              "the label " + Complaints.quote(node.text()) + " is already in use", node);
        }
      }
      default -> {}
    }
  }

  private void checkSuper(Node node) {
    if (node.role() == Role.CALLEE) {
      require(has(SUPER_CALL), "`super()` is only allowed in the constructor of a subclass", node);
    } else {
      require(has(SUPER_MEMBER), "`super` is only allowed in a method", node);
    }
  }

  private void checkJump(Node jump) {
    if (!jump.text().isEmpty()) {
      Label label = label(jump.text());
      if (label == null || !(label.onLoop() || jump.is(Kind.BREAK))) {
        String what = jump.is(Kind.BREAK) ? "statement" : "loop";
        throw new Refusal(
            "no " + what + " around this has the label " + Complaints.quote(jump.text()), jump);
      }
    } else if (jump.is(Kind.BREAK)) {
      require(has(BREAK), "`break` is only allowed in a loop or a `switch`", jump);
    } else {
      require(has(CONTINUE), "`continue` is only allowed in a loop", jump);
    }
  }

  private @Nullable Label label(String name) {
    Label label = labels;
    while (label != null && !label.name().equals(name)) {
      label = label.outer();
    }
    return label;
  }

  private static void require(boolean allowed, String reason, Node node) {
    if (!allowed) {
      throw new Refusal(reason, node);
    }
  }
}
