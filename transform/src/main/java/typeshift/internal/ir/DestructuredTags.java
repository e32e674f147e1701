package typeshift.internal.ir;

import typeshift.internal.bind.Symbol;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Type;

/**
 * A test of a tag that was taken out of an object tells about the names that were taken with it.
 *
 * <pre>const { type, payload } = action; switch (type) { case "added": payload.id … }</pre>
 */
record DestructuredTags(Lowerer lowerer) {
  /** Reads the others anew, from the objects that have the tag. */
  void narrowSiblings(Node name, Op tag, Test equals) {
    Symbol symbol = name.is(Kind.IDENTIFIER) ? lowerer.bindings.symbolOf(name) : null;
    Op read = tag.origin();
    String key = read.name();
    if (symbol == null
        || !isPlain(symbol)
        || !read.is(Code.READ)
        || key == null
        || !(equals.operand().origin().constant() instanceof Type.Literal)) {
      return;
    }
    Node pattern = symbol.declaration().parent().parent();
    Op object =
        lowerer.narrowed(
            name, read.operand(0), new Test(Test.Form.TAGGED, true, key, equals.operand()));
    for (Node item : pattern.children()) {
      Node target = item.is(Kind.PROPERTY) ? item.child(Role.VALUE) : item;
      Symbol sibling = target.is(Kind.IDENTIFIER) ? lowerer.bindings.symbolOf(target) : null;
      Op held = sibling == null ? null : lowerer.graph.known(Reference.to(sibling));
      if (sibling != null
          && sibling != symbol
          && isPlain(sibling)
          && held != null
          && !held.is(Code.NARROW)) {
        lowerer.graph.narrow(
            Reference.to(sibling), lowerer.read(item, object, item.child(Role.KEY).text()));
      }
    }
  }

  /** Whether it keeps the value of a property, as tsc demands for such narrowing. */
  private static boolean isPlain(Symbol symbol) {
    Node item = symbol.declaration().parent();
    return item.is(Kind.PROPERTY)
        && item.child(Role.KEY).is(Kind.NAME)
        && !symbol.isReassigned()
        && (symbol.form() == Symbol.Form.CONST || symbol.form() == Symbol.Form.PARAMETER);
  }
}
