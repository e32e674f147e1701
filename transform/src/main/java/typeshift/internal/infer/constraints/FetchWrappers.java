package typeshift.internal.infer.constraints;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Bindings;
import typeshift.internal.bind.Symbol;
import typeshift.internal.ir.Body;
import typeshift.internal.library.CallSyntax;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/**
 * Finds the functions that fetch whatever address they are given, and hand back its JSON. What they
 * give depends on the call.
 *
 * <pre>async function get(path) { return (await fetch(BASE + path)).json(); }</pre>
 */
public final class FetchWrappers {
  private final Bindings bindings;
  private final Set<Node> seen = new HashSet<>();

  private FetchWrappers(Bindings bindings) {
    this.bindings = bindings;
  }

  public static boolean isOne(Body body) {
    return body.node().kind().isFunction()
        && !body.parameters().isEmpty()
        && body.unit().bindings().globals().containsKey("fetch")
        && new FetchWrappers(body.unit().bindings()).addressOf(body.node()) >= 0;
  }

  /** The position of the parameter that is the address; else -1. */
  private int addressOf(Node function) {
    List<Node> calls = new ArrayList<>();
    if (seen.add(function)) {
      function.forEach(
          it -> {
            if (it.is(Kind.CALL)) {
              calls.add(it);
            }
          });
    }
    for (Node call : calls) {
      Node callee = call.child(Role.CALLEE);
      Node inner = isReturned(call) ? functionOf(callee) : null;
      int position =
          inner != null
              ? addressOf(inner)
              : bindings.isGlobal(callee, "fetch") && calls.stream().anyMatch(this::givesJson)
                  ? 0
                  : -1;
      List<Node> arguments = call.children(Role.ARGUMENT);
      Node parameter =
          position >= 0 && position < arguments.size() ? endOf(arguments.get(position)) : null;
      if (parameter != null && function.parameters().contains(parameter)) {
        return function.parameters().indexOf(parameter);
      }
    }
    return -1;
  }

  private boolean givesJson(Node call) {
    return CallSyntax.method(call).equals("json") && isReturned(call);
  }

  private boolean isReturned(Node value) {
    Node user = value.parent();
    Symbol name = user.is(Kind.DECLARATOR) ? symbolOf(user.child(Role.TARGET)) : null;
    if (name != null) {
      return name.references().stream().anyMatch(it -> it.parent().is(Kind.RETURN));
    }
    return switch (user.kind()) {
      case RETURN, ARROW -> true;
      case AWAIT, PARENTHESIZED, CONDITIONAL -> isReturned(user);
      default -> false;
    };
  }

  /**
   * The parameter with which an address ends. After a slash or an equals sign, it is only an id.
   */
  private @Nullable Node endOf(Node address) {
    List<Node> parts =
        address.is(Kind.TEMPLATE) || (address.is(Kind.BINARY) && address.text().equals("+"))
            ? address.children().stream()
                .filter(it -> !it.is(Kind.TEMPLATE_CHUNK) || !it.text().isEmpty())
                .toList()
            : List.of(address);
    if (parts.isEmpty()
        || (parts.size() > 1
            && parts.get(parts.size() - 2).source().matches("(?s).*[/=]['\"`]?"))) {
      return null;
    }
    Symbol symbol = symbolOf(parts.get(parts.size() - 1));
    Node holder = symbol == null ? address : symbol.declaration().parent();
    Node value = holder.is(Kind.DECLARATOR) && seen.add(holder) ? holder.find(Role.VALUE) : null;
    return value != null ? endOf(value) : holder.is(Kind.PARAMETER) ? holder : null;
  }

  private @Nullable Node functionOf(Node callee) {
    Symbol symbol = symbolOf(callee);
    Node holder = symbol == null ? null : symbol.declaration().parent();
    Node value = holder != null && holder.is(Kind.DECLARATOR) ? holder.find(Role.VALUE) : holder;
    return value != null && value.kind().isFunction() ? value : null;
  }

  private @Nullable Symbol symbolOf(Node name) {
    return name.is(Kind.IDENTIFIER) ? bindings.symbolOf(name) : null;
  }
}
