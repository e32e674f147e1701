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
 * @param name the export or macro that it calls; for a method, a dot and its name; for a call in a
 *     template's scaffolding, a colon and the operation; else empty
 */
record VueCall(String name, Op op, List<Cell> arguments, Cell receiver, Cell result) {
  private static final Set<String> PACKAGES =
      Set.of("vue", "pinia", "@vue/test-utils", "@testing-library/vue");

  static @Nullable VueCall of(Flow flow, Op op, Frame frame, Cell result) {
    Node node = op.node();
    if (!node.is(Kind.CALL) || !op.is(Code.CALL) || node.find(Role.TYPE_ARGUMENTS) != null) {
      return null;
    }
    List<Cell> arguments = op.arguments().stream().map(it -> flow.frames.cell(frame, it)).toList();
    return arguments.size() != node.children(Role.ARGUMENT).size()
        ? null
        : new VueCall(
            nameOf(node, flow.program),
            op,
            arguments,
            flow.frames.cell(frame, op.operand(1)),
            result);
  }

  static boolean isOfVue(Node statement) {
    return PACKAGES.contains(statement.child(Role.SOURCE).text());
  }

  static String nameOf(Node call, Program program) {
    Node callee = call.is(Kind.CALL) ? call.child(Role.CALLEE) : call;
    if (callee.is(Kind.MEMBER)) {
      return "." + callee.text();
    }
    Symbol symbol =
        call.is(Kind.CALL) && callee.is(Kind.IDENTIFIER) ? program.symbolOf(callee) : null;
    if (symbol == null) {
      return "";
    }
    Node holder = symbol.declaration().parent();
    if (holder.is(Kind.IMPORT_NAMED)) {
      return isOfVue(holder.parent()) ? holder.text() : "";
    } else if (callee.text().equals(VueComponent.HOOK)) {
      return ":" + call.child(Role.ARGUMENT).text();
    }
    return callee.text().startsWith("define") && call.file().isScaffolding(holder)
        ? callee.text()
        : "";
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
