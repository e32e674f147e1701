package typeshift.internal.modernise;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import typeshift.internal.bind.Bindings;
import typeshift.internal.bind.Program;
import typeshift.internal.bind.Unit;
import typeshift.internal.flow.Forms;
import typeshift.internal.flow.ValueFlow;
import typeshift.internal.project.Resolution;
import typeshift.internal.project.Specifiers;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** Finds which of a file's modules may be loaded before any of its code runs, as imports are. */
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

  private static final Set<Kind> CHOICES =
      EnumSet.of(Kind.TRY, Kind.IF, Kind.SWITCH, Kind.CONDITIONAL);

  private final Program program;
  private final ValueFlow flow;
  private final Map<Unit, Boolean> inert = new HashMap<>();

  EarlyLoading(Program program, ValueFlow flow) {
    this.program = program;
    this.flow = flow;
  }

  /** The calls that cannot become imports, each with the reason. */
  Map<Node, String> lateIn(CommonJs file) {
    Map<Node, String> late = new LinkedHashMap<>();
    int firstEffect = endOfFirstEffect(file.unit);
    Set<String> loaded = new HashSet<>();
    for (Node require : file.requires) {
      if (!isAlwaysEvaluated(require)) {
        continue;
      }
      if (require.start() < firstEffect) {
        loaded.add(nameIn(require));
      } else if (!loaded.contains(nameIn(require)) && !isInert(require)) {
        late.put(require, "other code runs before it, but imports run first");
      }
    }
    for (Node require : file.requires) {
      if (!isAlwaysEvaluated(require)
          && !loaded.contains(nameIn(require))
          && (isChosen(require) || !isInert(require))) {
        late.put(require, "the module is loaded only when the code gets here");
      }
    }
    return late;
  }

  private static String nameIn(Node require) {
    return require.children().get(1).text();
  }

  /** A module that is loaded under a condition may be missing where the code runs. */
  private static boolean isChosen(Node require) {
    return !require
        .enclosing(
            it ->
                CHOICES.contains(it.kind())
                    || (it.is(Kind.BINARY) && it.text().matches("&&|\\|\\||\\?\\?")))
        .is(Kind.PROGRAM);
  }

  private int endOfFirstEffect(Unit unit) {
    int[] first = {Integer.MAX_VALUE};
    unit.root()
        .walk(
            node -> {
              boolean isChosenLoad =
                  Forms.requiredName(node, unit.bindings()) != null && !isAlwaysEvaluated(node);
              if (isChosenLoad || isEffect(node, unit.bindings()) || readsState(node, flow)) {
                first[0] = Math.min(first[0], node.end());
              }
              return node.start() < first[0] && !node.kind().isFunction();
            });
    return first[0];
  }

  /** Whether nothing can tell when the module is loaded, since it only declares things. */
  private boolean isInert(Node require) {
    Node specifier = require.children().get(1);
    Unit unit = program.imported(specifier);
    if (unit == null) {
      return Specifiers.isBuiltIn(specifier.text())
          || (program.resolve(specifier) instanceof Resolution.Json json
              && json.path().endsWith("package.json"));
    }
    Boolean known = inert.putIfAbsent(unit, false);
    if (known != null) {
      return known;
    }
    boolean isInert =
        !unit.hasModuleSyntax()
            && endOfFirstEffect(unit) == Integer.MAX_VALUE
            && unit.syntax().nodes(Kind.CALL).stream()
                .filter(
                    it -> Forms.requiredName(it, unit.bindings()) != null && isAlwaysEvaluated(it))
                .allMatch(this::isInert);
    inert.put(unit, isInert);
    return isInert;
  }

  static boolean isAlwaysEvaluated(Node require) {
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
    return root.is(Kind.THIS)
        || bindings.isGlobal(root, "module")
        || bindings.isGlobal(root, "exports")
        || (value != null
            && (Forms.isExports(value, bindings)
                || value.is(Kind.OBJECT)
                || value.kind().isFunction()
                || value.kind().isClass()));
  }
}
