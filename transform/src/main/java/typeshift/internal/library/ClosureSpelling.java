package typeshift.internal.library;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Respells a JSDoc type in TypeScript: Closure's forms, and those that people use loosely. */
final class ClosureSpelling {
  private static final Pattern TOKEN =
      Pattern.compile(
          "\"[^\"]*+\"|'[^']*+'|`[^`]*+`|//[^\\n]*+|\\n|(?:module|external):[\\w$/@.~#-]++"
              + "|[\\w$]++(?:[.~#][\\w$]++)*+|\\.\\.\\.|\\.<|=>|\\|\\||\\S");
  private static final Set<String> ENDS = Set.of("", ",", ")", ">", "]", "}", ";", "=", "|", "\n");
  private static final Set<String> OPERATORS =
      Set.of("keyof", "typeof", "readonly", "extends", "infer", "is", "in", "as", "new", "asserts");
  private static final Map<String, String> CLOSERS = Map.of("(", ")", "[", "]", "{", "}", "<", ">");

  /**
   * A type with more levels of brackets is passed over, since each level is copied by all around
   * it.
   */
  private static final int MAX_DEPTH = 64;

  private final List<String> tokens = new ArrayList<>();
  private int at;

  private ClosureSpelling(String text) {
    for (Matcher token = TOKEN.matcher(text); token.find(); ) {
      if (!token.group().startsWith("//")) {
        tokens.add(token.group().equals(".<") ? "<" : token.group());
      }
    }
  }

  /** What is already TypeScript comes back with the same meaning. */
  static String toTypeScript(String text) {
    ClosureSpelling spelling = new ClosureSpelling(text);
    return spelling.isTooDeep() ? "any" : spelling.until(Set.of(), "");
  }

  private boolean isTooDeep() {
    int depth = 0;
    for (String token : tokens) {
      depth += CLOSERS.containsKey(token) ? 1 : CLOSERS.containsValue(token) ? -1 : 0;
      if (depth > MAX_DEPTH) {
        return true;
      }
    }
    return false;
  }

  private String peek() {
    return at < tokens.size() ? tokens.get(at) : "";
  }

  private boolean take(String token) {
    boolean found = peek().equals(token);
    at += found ? 1 : 0;
    return found;
  }

  /** Respells up to one of the stops, inside the given kind of bracket. */
  private String until(Set<String> stops, String bracket) {
    StringBuilder out = new StringBuilder();
    boolean wantsOperand = true;
    while (at < tokens.size() && !stops.contains(peek())) {
      String token = tokens.get(at++);
      String spelled = wantsOperand ? operand(token) : afterOperand(token, bracket, out);
      out.append(spelled).append(' ');
      if (!spelled.isBlank()) {
        char last = spelled.charAt(spelled.length() - 1);
        wantsOperand =
            OPERATORS.contains(spelled) || spelled.equals("=>") || "|&,:;?.=".indexOf(last) >= 0;
      }
    }
    return out.toString().strip();
  }

  private String operand(String token) {
    return switch (token) {
      case "*" -> "any";
      case "?" -> ENDS.contains(peek()) ? "any" : peek().equals(":") ? token : "null |";
      case "!" -> "";
      case "function", "Function" ->
          take("(") ? function() : peek().equals(":") ? token : "Function";
      case "object" -> peek().equals("<") ? "Object" : token;
      case "Array", "array" -> looseArray(token);
      default -> CLOSERS.containsKey(token) ? bracketed(token) : name(token);
    };
  }

  private String afterOperand(String token, String bracket, StringBuilder before) {
    return switch (token) {
      case "?" ->
          ENDS.contains(peek()) && !peek().equals("\n") && !bracket.equals("[") ? "| null" : token;
      case "!" -> "";
      case "=" -> ENDS.contains(peek()) ? "| undefined" : token;
      case "||", "/", "or" -> "|";
      case "," -> bracket.isEmpty() ? "|" : token;
      case "<" -> take(">") ? "" : bracketed(token);
      case "[" -> {
        before.setLength(before.toString().stripTrailing().length());
        yield bracketed(token);
      }
      default -> CLOSERS.containsKey(token) ? bracketed(token) : operand(token);
    };
  }

  private String bracketed(String open) {
    String close = CLOSERS.getOrDefault(open, "");
    String inner = until(Set.of(close), open);
    take(close);
    return open + inner + close;
  }

  /** {@code Array[String]} and {@code Array(String)}. */
  private String looseArray(String word) {
    String close = peek().equals("[") ? "]" : ")";
    if (!take("[") && !take("(")) {
      return word;
    }
    String element = until(Set.of(close), "");
    take(close);
    return "Array<" + (element.isEmpty() ? "any[]" : element) + ">";
  }

  /** A name path loses its module, which is found by the name, and has dots throughout. */
  private static String name(String token) {
    if ("\"'`".indexOf(token.charAt(0)) >= 0) {
      return token;
    }
    String path =
        token.indexOf(':') > 0 ? token.replaceFirst("^(module|external):(.*[/~])?", "") : token;
    return path.replace('~', '.').replace('#', '.');
  }

  /** {@code function(this: A, b=, ...c): R}, after its parenthesis. */
  private String function() {
    List<String> parameters = new ArrayList<>();
    String made = "";
    while (at < tokens.size() && !take(")")) {
      if (take("\n") || take(",")) {
        continue;
      }
      boolean rest = take("...");
      String name = "arg" + parameters.size();
      if (at + 1 < tokens.size() && tokens.get(at + 1).equals(":")) {
        name = peek();
        at += 2;
      }
      String type = until(Set.of(",", ")", "="), "(");
      type = type.isEmpty() ? "any" : type;
      boolean optional = take("=");
      if (name.equals("new")) {
        made = type;
      } else if (rest) {
        parameters.add("...args: (" + type + ")[]");
      } else {
        parameters.add(name + (optional ? "?: " : ": ") + type);
      }
    }
    String result = take(":") ? until(Set.of(",", ")", ">", "]", "}", ";", "="), "(") : "any";
    String head = (made.isEmpty() ? "(" : "new (") + String.join(", ", parameters) + ") => ";
    return "(" + head + (made.isEmpty() ? result : made) + ")";
  }
}
