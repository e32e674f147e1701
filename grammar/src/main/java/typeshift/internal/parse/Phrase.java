package typeshift.internal.parse;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.antlr.v4.runtime.ParserRuleContext;
import org.jspecify.annotations.Nullable;
import typeshift.internal.syntax.Flag;

/**
 * A match of one grammar rule. It links only the rules within it, not the tokens, which makes it
 * far lighter than ANTLR's parse tree.
 */
class Phrase extends ParserRuleContext {
  @Nullable Phrase head;
  @Nullable Phrase tail;
  @Nullable Phrase sibling;

  /** The {@link Flag}s that its marks have set. */
  int flags;

  /** The bits of {@link Surroundings}, which the rules within it inherit. */
  int surroundings;

  int depth;

  Phrase(@Nullable ParserRuleContext parent, int invokingState) {
    super(parent, invokingState);
  }

  final void append(Phrase part) {
    if (tail == null) {
      head = part;
    } else {
      tail.sibling = part;
    }
    tail = part;
  }

  final boolean is(int rule) {
    return getRuleIndex() == rule;
  }

  final boolean has(Flag flag) {
    return (flags & flag.bit()) != 0;
  }

  final Phrase outer() {
    return (Phrase) parent;
  }

  final Phrase firstPart() {
    return Objects.requireNonNull(head);
  }

  final Phrase lastPart() {
    return Objects.requireNonNull(tail);
  }

  final Phrase following() {
    return Objects.requireNonNull(sibling);
  }

  final @Nullable Phrase find(int rule) {
    Phrase part = head;
    while (part != null && !part.is(rule)) {
      part = part.sibling;
    }
    return part;
  }

  /** The phrase of the rule that is all there is to this one, if any. */
  final @Nullable Phrase only(int rule) {
    Phrase inner = this;
    while (inner != null && inner.start == start && inner.stop == stop) {
      if (inner.is(rule)) {
        return inner;
      }
      inner = inner.head;
    }
    return null;
  }

  /** The part of the rule, where the grammar demands one. */
  final Phrase part(int rule) {
    return Objects.requireNonNull(find(rule));
  }

  final List<Phrase> parts() {
    List<Phrase> parts = new ArrayList<>();
    for (Phrase part = head; part != null; part = part.sibling) {
      parts.add(part);
    }
    return parts;
  }

  final List<Phrase> parts(int rule) {
    return parts().stream().filter(part -> part.is(rule)).toList();
  }

  final Lexeme firstToken() {
    return (Lexeme) start;
  }

  final Lexeme lastToken() {
    return (Lexeme) stop;
  }

  final int from() {
    return firstToken().start;
  }

  final int to() {
    return lastToken().end;
  }

  final boolean precedesComma() {
    Lexeme next = lastToken().next;
    return next != null && next.is(",");
  }
}
