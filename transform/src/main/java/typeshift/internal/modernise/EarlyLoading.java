package typeshift.internal.modernise;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import typeshift.internal.bind.Bindings;
import typeshift.internal.flow.Forms;
import typeshift.internal.flow.ValueFlow;
import typeshift.internal.project.Specifiers;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** Checks that a file's modules may be loaded before any of its code runs, as imports are. */
final class EarlyLoading {
  private static final Set<Kind> ALWAYS_EVALUATE =
      EnumSet.of(
          Kind.ARRAY,
          Kind.ASSIGNMENT,
          Kind.CALL,
          Kind.CLASS_DECLARATION,
          Kind.CLASS_EXPRESSION,
          Kind.DECLARATOR,
          Kind.EXPRESSION_STATEMENT,
          Kind.INDEX,
          Kind.MEMBER,
          Kind.NEW,
          Kind.OBJECT,
          Kind.PARENTHESIZED,
          Kind.PROPERTY,
          Kind.SPREAD,
          Kind.VARIABLES);
  private static final Pattern PURE_CALLS =
      Pattern.compile("Symbol(\\.for)?|Object\\.(create|freeze)|(Weak)?(Map|Set)|RegExp|\\w+Array");
  private static final Set<String> SHARED_STATE =
      Set.of("global", "globalThis", "process", "window");

  private EarlyLoading() {}

  static void check(CommonJs file, ValueFlow flow) throws Obstacle {
    Node last = null;
    for (Node require : file.requires) {
      if (!isAlwaysEvaluated(require)) {
        throw new Obstacle(require, "this module is loaded only when the code gets here");
      }
      last = Specifiers.isBuiltIn(require.children().get(1).text()) ? last : require;
    }
    int limit = last == null ? 0 : last.start();
    List<Node> effects = new ArrayList<>();
    file.unit
        .root()
        .walk(
            node -> {
              if (node.end() <= limit
                  && (isEffect(node, file.unit.bindings()) || readsState(node, flow))) {
                effects.add(node);
              }
              return node.start() < limit && !node.kind().isFunction();
            });
    if (!effects.isEmpty()) {
      throw new Obstacle(effects.get(0), "this runs before a `require`, but imports run first");
    }
  }

  private static boolean isAlwaysEvaluated(Node require) {
    for (Node outer = require.parent(); !outer.is(Kind.PROGRAM); outer = outer.parent()) {
      boolean isLogical = outer.is(Kind.ASSIGNMENT) && !Forms.isPlainAssignment(outer);
      if (!ALWAYS_EVALUATE.contains(outer.kind()) || isLogical || outer.has(Flag.OPTIONAL)) {
        return false;
      }
    }
    return true;
  }

  private static boolean isEffect(Node node, Bindings bindings) {
    return switch (node.kind()) {
      case CALL, NEW ->
          Forms.requiredName(node, bindings) == null
              && !(PURE_CALLS.matcher(Forms.calleeName(node)).matches()
                  && bindings.symbolOf(Forms.rootOf(node.child(Role.CALLEE))) == null);
      case TAGGED_TEMPLATE, IMPORT_CALL, THROW, DECORATOR, WHILE, DO_WHILE -> true;
      case IDENTIFIER -> SHARED_STATE.contains(node.text()) && bindings.symbolOf(node) == null;
      case MEMBER, INDEX -> Forms.isChanged(node) && !isOwn(Forms.rootOf(node), bindings);
      default -> false;
    };
  }

  /** Whether the node runs a getter, or reads what a module that is loaded later may change. */
  private static boolean readsState(Node node, ValueFlow flow) {
    if (node.is(Kind.DECLARATOR) && node.child(Role.TARGET).is(Kind.OBJECT_PATTERN)) {
      Node value = node.find(Role.VALUE);
      return value != null
          && node.child(Role.TARGET).children().stream()
              .anyMatch(part -> !flow.isSteady(value, Forms.keyName(part)));
    }
    return Forms.isAccess(node)
        && !Forms.isChanged(node)
        && !flow.isSteady(node.child(Role.OBJECT), Forms.memberName(node));
  }

  /** Whether no other module can have seen the object yet. */
  private static boolean isOwn(Node root, Bindings bindings) {
    Node value = root.is(Kind.IDENTIFIER) ? Forms.fixedValue(bindings.symbolOf(root)) : null;
    return bindings.isGlobal(root, "module")
        || bindings.isGlobal(root, "exports")
        || (value != null
            && (Forms.isExports(value, bindings)
                || value.is(Kind.OBJECT)
                || value.kind().isFunction()
                || value.kind().isClass()));
  }
}
