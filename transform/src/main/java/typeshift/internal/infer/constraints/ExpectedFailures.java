package typeshift.internal.infer.constraints;

import java.util.regex.Pattern;
import typeshift.internal.ir.Op;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** Recognizes the calls that a test makes in order to see them fail. */
final class ExpectedFailures {
  private static final Pattern EXPECTS_FAILURE =
      Pattern.compile("throws?|Throws?|throwsAsync|rejects|rejected(With)?|toThrow\\w*");

  private ExpectedFailures() {}

  /** Whether the call is wrapped in such a check, or is followed by a failure in a {@code try}. */
  static boolean covers(Op call) {
    return !call.body().unit().isMigrated() && covers(call.node());
  }

  static boolean covers(Node call) {
    for (Node node = call; !node.is(Kind.PROGRAM); node = node.parent()) {
      if (node.role() == Role.ARGUMENT ? isCheck(node.parent()) : isFollowedByFailure(node)) {
        return true;
      }
    }
    return false;
  }

  /** As in {@code assert.throws(…)} and {@code expect(…).to.throw()}. */
  private static boolean isCheck(Node call) {
    Node callee = call.find(Role.CALLEE);
    boolean found = callee != null && EXPECTS_FAILURE.matcher(callee.text()).matches();
    for (Node link = call; link.role() == Role.OBJECT; link = link.parent()) {
      if (link.parent().text().equals("not")) {
        return false;
      }
      found |= EXPECTS_FAILURE.matcher(link.parent().text()).matches();
    }
    return found;
  }

  private static boolean isFollowedByFailure(Node statement) {
    Node block = statement.parent();
    if (!block.is(Kind.BLOCK) || block.role() != Role.BODY || !block.parent().is(Kind.TRY)) {
      return false;
    }
    Node last = block.children().get(block.children().size() - 1);
    Node value = last.is(Kind.EXPRESSION_STATEMENT) ? last.child(Role.VALUE) : last;
    return last != statement
        && (last.is(Kind.THROW)
            || (value.is(Kind.CALL) && value.child(Role.CALLEE).text().equals("fail")));
  }
}
