package typeshift.internal.ir;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** The key of a property: a name where the code fixes one, or else a computed value. */
record Key(@Nullable String name, @Nullable Op value) {
  private static final Pattern WHOLE_NUMBER = Pattern.compile("0|[1-9][0-9]{0,8}");

  /** Lowers the key of a member, an index, a property or a class member. */
  static Key of(Lowerer lowerer, Node holder) {
    Node key = holder.child(Role.KEY);
    if (key.is(Kind.COMPUTED_KEY)) {
      return computed(lowerer, key.child(Role.VALUE));
    }
    return holder.is(Kind.INDEX) ? computed(lowerer, key) : new Key(key.text(), null);
  }

  static Key computed(Lowerer lowerer, Node key) {
    Op value = lowerer.value(key);
    if (key.is(Kind.STRING) || key.is(Kind.NUMBER)) {
      return new Key(key.text(), null);
    }
    if (key.is(Kind.MEMBER) && lowerer.bindings.isGlobal(key.child(Role.OBJECT), "Symbol")) {
      return new Key("[Symbol." + key.text() + "]", null);
    }
    if (lowerer.lowered.labels.containsKey(key)) {
      return new Key(lowerer.lowered.labels.get(key), null);
    }
    Symbol symbol = key.is(Kind.IDENTIFIER) ? lowerer.bindings.symbolOf(key) : null;
    Node constant = symbol == null ? null : ConstantAliases.initializer(symbol);
    if (symbol != null && symbol.form() == Symbol.Form.CONST && constant != null) {
      if (constant.is(Kind.STRING)) {
        return new Key(constant.text(), null);
      }
      String maker =
          constant.is(Kind.CALL)
              ? ConstantAliases.path(constant.child(Role.CALLEE), lowerer.bindings)
              : "";
      if (maker.equals("Symbol") || maker.equals("Symbol.for")) {
        return new Key("[" + key.text() + "]", null);
      }
    }
    return new Key(null, value);
  }

  /** Emits a read, write or delete of this key. */
  Op access(Graph graph, Code code, Node node, Op... operands) {
    List<Op> all = new ArrayList<>(List.of(operands));
    if (value != null) {
      all.add(value);
    }
    Op op = graph.emit(code, node, all).named(name);
    boolean numeric =
        name != null
            && !name.isEmpty()
            && Character.isDigit(name.charAt(0))
            && WHOLE_NUMBER.matcher(name).matches();
    return numeric ? op.at(Integer.parseInt(name)) : op;
  }
}
