package typeshift.internal.plan.runtime;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Targets;
import typeshift.internal.edit.Edits;
import typeshift.internal.flow.Forms;
import typeshift.internal.flow.Referent.Act;
import typeshift.internal.flow.Referent.Usage;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/**
 * A sloppy function's {@code this} is always an object: the global one where the call gives no
 * receiver, and a wrapper where it gives a primitive. This spells that out where it can matter.
 */
final class SloppyThis {
  private static final String REASON = "in strict code, a plain call leaves `this` undefined";
  private static final String UNBOXED =
      "strict code does not turn a primitive `this` into an object";
  private static final Pattern WRAPPER_PROTOTYPE =
      Pattern.compile("(String|Number|Boolean|Symbol|BigInt|Object)\\.prototype");

  /** A function that is found under more names than this has been mixed up with others. */
  private static final int MOST_NAMES = 3;

  private SloppyThis() {}

  static void fix(Fixes fixes) {
    Map<Node, List<Node>> byFunction = new LinkedHashMap<>();
    for (Node use : fixes.all(Kind.THIS)) {
      Node function = Fixes.ownerOfThis(use);
      if (function.kind().isFunction() && fixes.isSloppy(function.child(Role.BODY))) {
        byFunction.computeIfAbsent(function, unused -> new ArrayList<>()).add(use);
      }
    }
    byFunction.forEach(
        (function, uses) -> {
          nameGlobalObject(fixes, function, uses);
          if (isOnWrapperPrototype(fixes, function)
              || (fixes.flow().mayGetPrimitive(function) && mayLeaveItsObject(fixes, function))) {
            if (uses.size() > 1) {
              uses.stream()
                  .filter(use -> use.role() == Role.OBJECT && Targets.isAssigned(use.parent()))
                  .limit(1)
                  .forEach(
                      use ->
                          fixes.reportSloppy(
                              use,
                              UNBOXED + ", so this write is lost",
                              "keep `Object(this)` in a variable"));
            }
            uses.stream()
                .filter(SloppyThis::showsWrapper)
                .forEach(
                    use ->
                        fixes.change(
                            Edits.wrap(use, fixes.builtIn("boxOpening", use), ")"), UNBOXED));
          }
        });
  }

  private static void nameGlobalObject(Fixes fixes, Node function, List<Node> uses) {
    // A constructor that guards against a missing `new` takes the same path either way.
    if (guardsAgainstPlainCall(uses.get(0))) {
      return;
    }
    List<Node> mentions = mentionsOf(fixes, function);
    long plain = mentions.stream().filter(SloppyThis::isCalledPlainly).count();
    if (plain > 0
        || (fixes.flow().mayGetNothing(function) && mayLeaveItsObject(fixes, function))
        || uses.stream().anyMatch(SloppyThis::isComparedWithGlobalObject)
        || isLeftToPage(fixes, function, mentions)) {
      boolean always = plain > 0 && plain == mentions.size();
      for (Node use : uses) {
        // tsc gives `a ?? b` the type of `a`, unless that may be missing.
        boolean needsCast =
            Types.alternatives(fixes.facts().solution().typeAt(use)).stream()
                .anyMatch(it -> Kinds.isNullish(it) || it == Type.Primitive.VOID);
        String text = always ? Fixes.text("globalObject") : Fixes.text("thisOrGlobal", needsCast);
        fixes.change(Edits.replace(use, text), REASON);
      }
    }
  }

  /**
   * The flow of values mixes up the members of all that a shared helper is given. So for a method,
   * types must agree that it is read from its object.
   */
  private static boolean mayLeaveItsObject(Fixes fixes, Node function) {
    List<Usage> reads = fixes.flow().function(function).usages(Act.DETACHED).toList();
    List<String> names = namesAsMethod(function);
    if (names.isEmpty() && reads.stream().map(Usage::name).distinct().count() <= MOST_NAMES) {
      return true;
    }
    return reads.stream()
        .anyMatch(
            read ->
                Forms.isAccess(read.at())
                    ? fixes.facts().solution().functionsAt(read.at()).contains(function)
                    : names.isEmpty() || names.stream().anyMatch(read::mayName));
  }

  /** The keys that a function is stored under, if it goes nowhere else from where it stands. */
  private static List<String> namesAsMethod(Node function) {
    Node holder = function.is(Kind.METHOD) ? function : function.parent();
    List<String> names = new ArrayList<>();
    if (holder.is(Kind.METHOD) || holder.is(Kind.PROPERTY)) {
      names.add(Forms.keyName(holder));
    }
    for (; Forms.isPlainAssignment(holder); holder = holder.parent()) {
      Node next = holder.parent();
      boolean isKept = next.is(Kind.EXPRESSION_STATEMENT) || Forms.isPlainAssignment(next);
      names.add(isKept ? Forms.memberName(holder.child(Role.TARGET)) : "");
    }
    return names.contains("") || names.contains("exports") ? List.of() : names;
  }

  /** Whether only a page can call the function, as in {@code onclick="start()"}. */
  private static boolean isLeftToPage(Fixes fixes, Node function, List<Node> mentions) {
    Node name = function.find(Role.NAME);
    return name != null
        && mentions.equals(List.of(name))
        && Character.isLowerCase(name.text().charAt(0))
        && !fixes.globals().isUsedAsGlobal(name.text());
  }

  private static boolean isComparedWithGlobalObject(Node use) {
    Node test = use.parent();
    return test.is(Kind.BINARY)
        && test.text().matches("[!=]==?")
        && test.children().stream()
            .anyMatch(it -> it.is(Kind.IDENTIFIER) && it.text().matches("window|global(This)?"));
  }

  /** Whether the function is assigned to, or defined on, the prototype of a primitive. */
  private static boolean isOnWrapperPrototype(Fixes fixes, Node function) {
    Node holder = function.enclosing(it -> !it.is(Kind.PROPERTY) && !it.is(Kind.OBJECT));
    Node object =
        holder.is(Kind.ASSIGNMENT)
            ? holder.child(Role.TARGET).find(Role.OBJECT)
            : holder.find(Role.ARGUMENT);
    return object != null
        && object.is(Kind.MEMBER)
        && WRAPPER_PROTOTYPE.matcher(object.source()).matches()
        && fixes.bindings().symbolOf(object.child(Role.OBJECT)) == null;
  }

  /** False where a wrapper and its primitive give the same result. */
  private static boolean showsWrapper(Node use) {
    Node holder = use.withParentheses().parent();
    return switch (holder.kind()) {
      case UNARY -> holder.text().equals("typeof") || holder.text().equals("!");
      case BINARY -> holder.text().matches("[!=]==?|instanceof|in|&&|\\|\\||\\?\\?");
      case MEMBER, INDEX -> use.role() == Role.OBJECT && Targets.isAssigned(holder);
      case TEMPLATE, SPREAD, FOR_OF, FOR_IN -> false;
      case CALL ->
          !holder.child(Role.CALLEE).source().matches("String|Number|parse(Int|Float)|Math\\.\\w+");
      default -> true;
    };
  }

  /** The expressions whose value is the function, as far as names show. */
  private static List<Node> mentionsOf(Fixes fixes, Node function) {
    List<Node> mentions = new ArrayList<>();
    Node holder = function.parent();
    Node variable = holder.is(Kind.DECLARATOR) ? holder.child(Role.TARGET) : null;
    if (function.is(Kind.FUNCTION_EXPRESSION) && variable == null) {
      mentions.add(function);
    }
    for (Node name : Arrays.asList(function.find(Role.NAME), variable)) {
      Symbol symbol = name == null ? null : fixes.bindings().symbolOf(name);
      if (symbol != null) {
        mentions.addAll(symbol.references());
        if (symbol.scope().is(Kind.PROGRAM) && fixes.globals().isScript(fixes.unit())) {
          // Other scripts can call it in any way.
          mentions.add(symbol.declaration());
        }
      }
    }
    return mentions;
  }

  private static boolean isCalledPlainly(Node mention) {
    Node callee = mention.withParentheses();
    Node parent = callee.parent();
    if (parent.is(Kind.MEMBER) && List.of("call", "apply").contains(parent.text())) {
      Node receiver = parent.parent().find(Role.ARGUMENT);
      return isCallee(parent)
          && (receiver == null
              || receiver.is(Kind.NULL)
              || (receiver.is(Kind.IDENTIFIER) && receiver.text().equals("undefined")));
    }
    return isCallee(callee);
  }

  private static boolean isCallee(Node node) {
    return node.role() == Role.CALLEE && node.parent().is(Kind.CALL);
  }

  private static boolean guardsAgainstPlainCall(Node use) {
    Node test = use.parent();
    return test.is(Kind.BINARY)
        && test.text().equals("instanceof")
        && !test.child(Role.RIGHT).text().matches("Object|Window");
  }
}
