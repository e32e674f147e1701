package typeshift.internal.parse;

import java.util.BitSet;
import java.util.function.BooleanSupplier;

/**
 * Tries rules and goes back. Each answer is remembered, or nested attempts would be exponential.
 */
final class Speculation {
  /** What is being asked about a place. */
  enum Question {
    ARROW,
    ARROW_RESULT,
    TYPE_ARGUMENTS,
    FUNCTION_TYPE,
    INFER_CONSTRAINT
  }

  private static final int QUESTIONS = Question.values().length;

  private final Driver driver;
  private final BitSet answered = new BitSet();
  private final BitSet affirmed = new BitSet();

  Speculation(Driver driver) {
    this.driver = driver;
  }

  /** Whether the attempt, run at the current token, meets no syntax error and says true. */
  boolean holds(Question question, BooleanSupplier attempt) {
    int key = key(driver.token(), question);
    if (!answered.get(key)) {
      affirmed.set(key, run(attempt));
      answered.set(key);
    }
    return affirmed.get(key);
  }

  private boolean run(BooleanSupplier attempt) {
    Phrase real = driver.phrase();
    Lexeme before = driver.tokens.previous();
    Phrase scratch = new Phrase(real, -1);
    scratch.surroundings = real.surroundings;
    scratch.depth = real.depth;
    driver.setContext(scratch);
    try {
      return attempt.getAsBoolean();
    } catch (Refusal refusal) {
      denyOpenTypeArguments(scratch);
      return false;
    } finally {
      driver.setContext(real);
      driver.tokens.rewindTo(before);
    }
  }

  // In `a < b < c < …` every list fails at the same place; trying each again would be quadratic.
  private void denyOpenTypeArguments(Phrase scratch) {
    for (Phrase open = scratch.tail; open != null; open = open.tail) {
      if (open.is(ScriptParser.RULE_typeArguments) && !isClosed(open)) {
        answered.set(key(open.firstToken(), Question.TYPE_ARGUMENTS));
      }
    }
  }

  private static boolean isClosed(Phrase list) {
    return list.lastToken().is(">") && list.tail != null && list.tail.stop != list.stop;
  }

  private static int key(Lexeme token, Question question) {
    return token.start * QUESTIONS + question.ordinal();
  }
}
