package typeshift.internal.ir;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import typeshift.internal.syntax.Node;

/** {@code Array.prototype.slice.call(list, 1)} is {@code [...list].slice(1)}. */
final class BorrowedArrayMethod implements Idiom {
  private static final Pattern PATH = Pattern.compile("Array\\.prototype\\.(\\w+)\\.(call|apply)");

  @Override
  public @Nullable Op lower(Call call, Lowerer lowerer) {
    Matcher path = call.path().startsWith("Array.") ? PATH.matcher(call.path()) : null;
    if (path == null || !path.matches() || call.arguments().isEmpty()) {
      return null;
    }
    Graph graph = lowerer.graph;
    Node node = call.node();
    String method = path.group(1);
    List<Op> operands = new ExpressionLowering(lowerer).values(call.arguments());
    Op list = operands.get(0);
    boolean mutates = method.equals("push") || method.equals("unshift") || method.equals("splice");
    if (!mutates) {
      Op elements = graph.emit(Code.SPREAD, node, list).at(skipped(method, call.arguments()));
      operands.set(0, graph.emit(Code.NEW_ARRAY, call.callee(), elements));
    }
    if (path.group(2).equals("apply") && operands.size() > 1) {
      operands.set(1, graph.emit(Code.SPREAD, node, operands.get(1)));
    }
    operands.add(0, lowerer.read(node, operands.get(0), method));
    return graph.emit(Code.CALL, node, operands).named(method);
  }

  /** How many elements a slice leaves out, which matters for {@code arguments}. */
  private static int skipped(String method, List<Node> arguments) {
    boolean known =
        method.equals("slice") && arguments.size() > 1 && arguments.get(1).text().matches("[0-9]");
    return known ? Integer.parseInt(arguments.get(1).text()) : -1;
  }
}
