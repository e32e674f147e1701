package typeshift.internal.parse;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** The fixed words and punctuators, as the lexer grammar spells them. */
final class Spellings {
  private static final String[] BY_TYPE = new String[ScriptLexer.VOCABULARY.getMaxTokenType() + 1];
  private static final Map<String, Integer> RESERVED = new HashMap<>();
  private static final Map<String, Integer> CONTEXTUAL = new HashMap<>();

  static {
    Arrays.fill(BY_TYPE, "");
    for (int type = 1; type < BY_TYPE.length; type++) {
      String quoted = ScriptLexer.VOCABULARY.getLiteralName(type);
      if (quoted != null) {
        BY_TYPE[type] = quoted.substring(1, quoted.length() - 1).intern();
        if (type >= ScriptLexer.BREAK) {
          (isReserved(type) ? RESERVED : CONTEXTUAL).put(BY_TYPE[type], type);
        }
      }
    }
  }

  private Spellings() {}

  /** The spelling that all tokens of the type have; empty if they differ. */
  static String of(int type) {
    return type < 0 ? "" : BY_TYPE[type];
  }

  static boolean isReserved(int type) {
    return type >= ScriptLexer.BREAK && type <= ScriptLexer.WITH;
  }

  static boolean isReserved(String word) {
    return RESERVED.containsKey(word);
  }

  static boolean isContextual(int type) {
    return type > ScriptLexer.WITH;
  }

  /** The type that a word has when it is lexed. */
  static int typeOf(String word) {
    Integer type = RESERVED.get(word);
    return type == null ? ScriptLexer.IDENTIFIER : type;
  }

  /** The type that a word has where it is a keyword. */
  static int keywordTypeOf(String word) {
    Integer type = CONTEXTUAL.get(word);
    return type == null ? typeOf(word) : type;
  }
}
