package typeshift.internal.parse;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import typeshift.internal.syntax.Node;

/**
 * Checks a regular expression's flags and structure. It leaves alone the names of Unicode
 * properties and the set operations of the {@code v} flag, which change with the runtime.
 */
final class RegexRules {
  private static final Pattern BOUNDS = Pattern.compile("\\{([0-9]+)(?:,([0-9]*))?\\}");
  private static final Pattern GROUP =
      Pattern.compile("\\?(?:<?[=!]|[ims]*(?:-[ims]*)?:|<([^>]+)>)");
  private static final Pattern GROUP_NAME = Pattern.compile("<([^>]+)>");
  private static final Pattern DIGITS = Pattern.compile("[0-9]+");
  private static final Pattern BRACED = Pattern.compile("\\{[^}]*\\}");
  private static final Pattern LETTER = Pattern.compile("[a-zA-Z]");
  private static final Pattern HEX_BYTE = Pattern.compile("\\p{XDigit}{2}");
  private static final Pattern HEX_UNIT = Pattern.compile("\\p{XDigit}{4}");
  private static final Pattern HEX_POINT =
      Pattern.compile("\\{0*(10\\p{XDigit}{4}|\\p{XDigit}{1,5})\\}");
  private static final Pattern LOW_SURROGATE = Pattern.compile("\\\\u([dD][c-fC-F]\\p{XDigit}{2})");

  /** The value of an escape that stands for a set of characters. */
  private static final int SET = -1;

  /** The value of an escape that only the old, lenient syntax allows. */
  private static final int UNKNOWN = -2;

  private final Node regex;
  private final String body;
  private final boolean unicode;
  private final boolean nestedSets;
  private final Set<String> groupNames = new HashSet<>();
  private final List<String> namesUsed = new ArrayList<>();

  /** For each open group, whether a quantifier may follow it. */
  private final Deque<Boolean> openGroups = new ArrayDeque<>();

  private BigInteger highestReference = BigInteger.ZERO;
  private int groups;
  private int at;

  private RegexRules(Node regex, String body, String flags) {
    this.regex = regex;
    this.body = body;
    nestedSets = flags.contains("v");
    unicode = nestedSets || flags.contains("u");
  }

  static void check(Node regex) {
    int close = regex.text().lastIndexOf('/');
    String flags = regex.text().substring(close + 1);
    RegexRules rules = new RegexRules(regex, regex.text().substring(1, close), flags);
    for (int i = 0; i < flags.length(); i++) {
      char flag = flags.charAt(i);
      rules.require("dgimsuvy".indexOf(flag) >= 0, "an unknown flag");
      rules.require(flags.indexOf(flag) == i, "a repeated flag");
    }
    rules.require(!flags.contains("u") || !flags.contains("v"), "both the flags `u` and `v`");
    rules.checkBody();
  }

  private void checkBody() {
    boolean repeatable = false;
    while (at < body.length()) {
      if (quantifier()) {
        require(repeatable, "a quantifier with nothing to repeat");
        repeatable = false;
      } else {
        repeatable = term();
      }
    }
    require(openGroups.isEmpty(), "a group that is never closed");
    require(
        (!unicode || highestReference.compareTo(BigInteger.valueOf(groups)) <= 0)
            && ((!unicode && groupNames.isEmpty()) || groupNames.containsAll(namesUsed)),
        "a reference to a group that does not exist");
  }

  private boolean quantifier() {
    if (body.charAt(at) == '{') {
      Matcher bounds = take(BOUNDS);
      if (bounds == null) {
        return false;
      }
      String most = bounds.group(2);
      require(
          most == null
              || most.isEmpty()
              || new BigInteger(bounds.group(1)).compareTo(new BigInteger(most)) <= 0,
          "a quantifier whose bounds are out of order");
    } else if (!take('*') && !take('+') && !take('?')) {
      return false;
    }
    take('?');
    return true;
  }

  /** Reads one term, and says whether a quantifier may follow it. */
  private boolean term() {
    char c = body.charAt(at++);
    switch (c) {
      case '(' -> openGroup();
      case ')' -> {
        require(!openGroups.isEmpty(), "a `)` that closes no group");
        return openGroups.pop();
      }
      case '[' -> characterClass();
      case '{', '}', ']' -> require(!unicode, "a bracket that needs a backslash");
      case '\\' -> {
        if (take('b') || take('B')) {
          return false;
        }
        atomEscape();
      }
      default -> {}
    }
    return "(|^$".indexOf(c) < 0;
  }

  private void openGroup() {
    boolean special = body.startsWith("?", at);
    Matcher group = special ? take(GROUP) : null;
    require(!special || group != null, "an unknown kind of group");
    String name = group == null ? null : group.group(1);
    if (name != null) {
      groupNames.add(name);
    }
    groups += !special || name != null ? 1 : 0;
    boolean asserts = group != null && name == null && !group.group().endsWith(":");
    openGroups.push(!asserts || (!unicode && group != null && group.group().length() == 2));
  }

  private void atomEscape() {
    if (take('k')) {
      Matcher name = take(GROUP_NAME);
      namesUsed.add(name == null ? "" : name.group(1));
      return;
    }
    Matcher number = body.startsWith("0", at) ? null : take(DIGITS);
    if (number == null) {
      escape(false);
    } else {
      highestReference = highestReference.max(new BigInteger(number.group()));
    }
  }

  private void characterClass() {
    if (nestedSets) {
      for (int depth = 1; depth > 0; ) {
        require(at < body.length(), "a class that is never closed");
        char c = body.charAt(at);
        depth += c == '[' ? 1 : c == ']' ? -1 : 0;
        at += c == '\\' ? 2 : 1;
      }
      return;
    }
    take('^');
    while (!take(']')) {
      int low = classAtom();
      if (body.startsWith("-", at) && !body.startsWith("-]", at)) {
        at++;
        int high = classAtom();
        require(!unicode || (low != SET && high != SET), "a range that ends in a class");
        require(low < 0 || high < 0 || low <= high, "a range that is out of order");
      }
    }
  }

  private int classAtom() {
    require(at < body.length(), "a class that is never closed");
    if (take('\\')) {
      return escape(true);
    }
    int c = unicode ? body.codePointAt(at) : body.charAt(at);
    at += Character.charCount(c);
    return c;
  }

  /** Reads what follows a backslash, and returns the character that it stands for. */
  private int escape(boolean inClass) {
    require(at < body.length(), "a backslash at its end");
    char c = body.charAt(at++);
    int control = "bfnrtv".indexOf(c);
    if (control >= 0) {
      return "\b\f\n\r\t\013".charAt(control);
    }
    int value =
        switch (c) {
          case 'd', 'D', 's', 'S', 'w', 'W' -> SET;
          case 'p', 'P' -> unicode && take(BRACED) != null ? SET : UNKNOWN;
          case 'c' -> take(LETTER) != null ? body.charAt(at - 1) % 32 : UNKNOWN;
          case 'x' -> hex(take(HEX_BYTE), 0);
          case 'u' -> unicodeEscape();
          case '0' -> take(DIGITS) == null ? 0 : UNKNOWN;
          default -> "^$\\.*+?()[]{}|/".indexOf(c) >= 0 || (inClass && c == '-') ? c : UNKNOWN;
        };
    require(value != UNKNOWN || !unicode, "an escape that the `u` and `v` flags do not allow");
    return value;
  }

  private int unicodeEscape() {
    if (unicode && body.startsWith("{", at)) {
      return hex(take(HEX_POINT), 1);
    }
    int unit = hex(take(HEX_UNIT), 0);
    int low =
        unicode && Character.isHighSurrogate((char) unit) ? hex(take(LOW_SURROGATE), 1) : UNKNOWN;
    return low == UNKNOWN ? unit : Character.toCodePoint((char) unit, (char) low);
  }

  private static int hex(@Nullable Matcher digits, int group) {
    return digits == null ? UNKNOWN : Integer.parseInt(digits.group(group), 16);
  }

  private boolean take(char c) {
    boolean found = at < body.length() && body.charAt(at) == c;
    at += found ? 1 : 0;
    return found;
  }

  private @Nullable Matcher take(Pattern pattern) {
    Matcher matcher = pattern.matcher(body).region(at, body.length());
    if (!matcher.lookingAt()) {
      return null;
    }
    at = matcher.end();
    return matcher;
  }

  private void require(boolean valid, String fault) {
    if (!valid) {
      throw new Refusal("this regular expression has " + fault, regex);
    }
  }
}
