package typeshift.internal.models.vue;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Program;
import typeshift.internal.bind.Symbol;
import typeshift.internal.embedded.VueComponent;
import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.constraints.Frame;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/**
 * A call that may be Vue's business.
 *
 * @param name the export or macro that it calls, for Vuex after "vuex:"; for a method, a dot and
 *     its name; for a call in a template's scaffolding, a colon and the operation; else empty
 */
record VueCall(String name, Op op, List<Cell> arguments, Cell receiver, Cell result) {
  private static final Set<String> PACKAGES =
      Set.of("vue", "pinia", "@vue/test-utils", "@testing-library/vue");

  /** What Nuxt and unplugin-auto-import let code call with no import. */
  private static final Set<String> AUTOMATIC =
      Set.of(
          """
          ref shallowRef computed reactive toRefs unref toValue watch provide inject defineStore \
          storeToRefs defineComponent\
          """
              .split(" "));

  private static final List<String> OF_INSTANCE = List.of("data", "props", "methods", "computed");

  static @Nullable VueCall of(Flow flow, Op op, Frame frame, Cell result) {
    Node node = op.node();
    boolean isWritten = op.is(Code.CALL) ? node.is(Kind.CALL) : node.is(Kind.NEW);
    if (!isWritten || node.find(Role.TYPE_ARGUMENTS) != null) {
      return null;
    }
    List<Cell> arguments = op.arguments().stream().map(it -> flow.frames.cell(frame, it)).toList();
    return arguments.size() != node.children(Role.ARGUMENT).size()
        ? null
        : new VueCall(
            nameOf(node, flow.program),
            op,
            arguments,
            node.is(Kind.NEW) ? result : flow.frames.cell(frame, op.operand(1)),
            result);
  }

  static boolean isOfVue(Node statement) {
    return PACKAGES.contains(statement.child(Role.SOURCE).text());
  }

  static String nameOf(Node call, Program program) {
    Node callee = call.is(Kind.CALL) || call.is(Kind.NEW) ? call.child(Role.CALLEE) : null;
    if (callee == null || !callee.is(Kind.IDENTIFIER)) {
      return callee != null && callee.is(Kind.MEMBER) ? "." + callee.text() : "";
    }
    Symbol symbol = program.symbolOf(callee);
    if (symbol == null) {
      return AUTOMATIC.contains(callee.text()) ? callee.text() : "";
    }
    Node holder = symbol.declaration().parent();
    if (holder.is(Kind.IMPORT_NAMED)) {
      boolean isVuex = holder.parent().child(Role.SOURCE).text().equals("vuex");
      return isVuex ? "vuex:" + holder.text() : isOfVue(holder.parent()) ? holder.text() : "";
    } else if (callee.text().equals(VueComponent.HOOK)) {
      return ":" + call.child(Role.ARGUMENT).text();
    }
    return callee.text().startsWith("define") && call.file().isScaffolding(holder)
        ? callee.text()
        : "";
  }

  /** The literal with a component's options, if the call takes one. */
  static @Nullable Node optionsOf(Node call, Program program) {
    List<Node> arguments = call.children(Role.ARGUMENT);
    String name = nameOf(call, program);
    if (arguments.isEmpty()) {
      return null;
    }
    Node literal = arguments.get(name.equals("createApp") ? 0 : arguments.size() - 1);
    if (name.equals("defineComponent")
        || name.equals(":options")
        || (call.is(Kind.NEW) && call.child(Role.CALLEE).text().equals("Vue"))) {
      return literal.is(Kind.OBJECT) ? literal : null;
    }
    boolean takesOptions =
        name.equals("createApp")
            || name.equals(".component")
            || (name.equals(".extend") && call.source().startsWith("Vue."));
    return takesOptions && OF_INSTANCE.stream().anyMatch(key -> option(literal, key) != null)
        ? literal
        : null;
  }

  Node node() {
    return op.node();
  }

  Node nodeAt(int position) {
    return node().children(Role.ARGUMENT).get(position);
  }

  Cell at(int position) {
    return arguments.get(position);
  }

  /** The value or method that an object literal has under the key. */
  static @Nullable Node option(Node literal, String key) {
    return (literal.is(Kind.OBJECT) ? literal.children() : List.<Node>of())
        .stream()
            .filter(it -> !it.is(Kind.SPREAD) && it.child(Role.KEY).text().equals(key))
            .map(VueCall::valueOf)
            .findFirst()
            .orElse(null);
  }

  static Node valueOf(Node member) {
    return member.is(Kind.PROPERTY) ? member.child(Role.VALUE) : member;
  }

  /** The functions that are written in the literal. */
  static List<Node> functionsIn(@Nullable Node literal) {
    return literal == null || !literal.is(Kind.OBJECT)
        ? List.of()
        : literal.children().stream()
            .map(VueCall::valueOf)
            .filter(it -> it.kind().isFunction())
            .toList();
  }
}
