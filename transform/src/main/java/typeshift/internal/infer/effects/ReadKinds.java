package typeshift.internal.infer.effects;

import java.util.regex.Pattern;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;
import typeshift.internal.ir.Test;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Type;

/** Tells the reads that expect a property from those that only test or default it. */
final class ReadKinds {
  private static final Pattern TESTS = Pattern.compile("[=!]==?|instanceof");

  private ReadKinds() {}

  /**
   * Whether the code allows for the property to be missing: by this read, or by an earlier test.
   */
  static boolean isGuarded(Op read, Index index) {
    Op value = index.valueOf(read.node());
    if (value != null
        && value.is(Code.NARROW)
        && !Outcomes.mayPass(Type.Primitive.UNDEFINED, value.test())) {
      return true;
    }
    for (Op object = read.operand(0); object.is(Code.NARROW); object = object.operand(0)) {
      Test test = object.test();
      if (test.form() == Test.Form.HAS && test.holds() && test.name().equals(read.name())) {
        return true;
      }
    }
    return isTest(read.node()) || isTestedByName(read);
  }

  /**
   * Whether the value of an expression, or of a pattern's property, is only tested or defaulted.
   */
  static boolean isTest(Node node) {
    Node parent = node.parent();
    if (node.is(Kind.PROPERTY)) {
      return node.child(Role.VALUE).is(Kind.DEFAULTED);
    }
    if (node.role() == Role.TEST) {
      return true;
    }
    String operator = parent.text();
    return switch (parent.kind()) {
      case PARENTHESIZED -> isTest(parent);
      case UNARY -> operator.equals("!") || operator.equals("typeof");
      case BINARY ->
          operator.matches("\\|\\||&&|\\?\\?")
              ? node.role() == Role.LEFT || isTest(parent)
              : TESTS.matcher(operator).matches();
      case ASSIGNMENT -> node.role() == Role.TARGET && operator.matches("(\\|\\||&&|\\?\\?)=");
      case MEMBER, INDEX -> node.role() == Role.OBJECT && parent.has(Flag.OPTIONAL);
      case CALL ->
          node.role() == Role.CALLEE
              ? parent.has(Flag.OPTIONAL)
              : parent.child(Role.CALLEE).text().matches("Boolean|is[A-Z]\\w*")
                  || isAssertion(parent);
      default -> false;
    };
  }

  /** Whether a variable gets the value, and is tested before anything else is done with it. */
  private static boolean isTestedByName(Op read) {
    return read.users().stream()
        .filter(user -> user.is(Code.STORE))
        .flatMap(
            store ->
                store.symbol().references().stream()
                    .filter(it -> it.start() > store.node().start())
                    .limit(1))
        .anyMatch(ReadKinds::isTest);
  }

  /** As {@code assert.equal(x, undefined)} or {@code expect(x)}, which may well expect nothing. */
  private static boolean isAssertion(Node call) {
    return call.child(Role.CALLEE).firstLeaf().text().matches("assert|expect|should|t")
        || (call.child(Role.CALLEE).text().matches("(?i).*(equal|same|is|be)s?")
            && call.children(Role.ARGUMENT).stream()
                .anyMatch(it -> it.source().equals("undefined")));
  }
}
