package typeshift.internal.types;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Template literal types. */
final class Templates {
  private static final int MAX_STRINGS = 1000;

  private Templates() {}

  /** The strings that it stands for; null if a hole is not a finite set of literals. */
  static @Nullable Type evaluate(Engine engine, Type.Template template) {
    List<String> strings = List.of(template.texts().get(0));
    for (int i = 0; i < template.holes().size(); i++) {
      List<String> longer = new ArrayList<>();
      for (Type it : Conditionals.cases(engine.evaluator.reduce(template.holes().get(i)))) {
        if (!(it instanceof Type.Literal literal)) {
          return null;
        }
        for (String start : strings) {
          longer.add(start + literal.value() + template.texts().get(i + 1));
        }
      }
      if (longer.size() > MAX_STRINGS) {
        return Type.Primitive.STRING;
      }
      strings = longer;
    }
    return Types.union(
        strings.stream().map(text -> new Type.Literal(Type.Primitive.STRING, text)).toList());
  }

  /** The shortest text that each hole can take from the string; null if it does not fit. */
  static @Nullable List<String> split(Type.Template template, String string) {
    List<String> texts = template.texts();
    String first = texts.get(0);
    String last = texts.get(texts.size() - 1);
    int end = string.length() - last.length();
    if (!string.startsWith(first) || !string.endsWith(last) || end < first.length()) {
      return null;
    }
    List<String> pieces = new ArrayList<>();
    int at = first.length();
    for (String text : texts.subList(1, Math.max(1, texts.size() - 1))) {
      int next = text.isEmpty() ? at + 1 : string.indexOf(text, at);
      if (next < 0 || next + text.length() > end) {
        return null;
      }
      pieces.add(string.substring(at, next));
      at = next + text.length();
    }
    pieces.add(string.substring(at, end));
    return pieces;
  }

  static boolean accepts(Type.Template template, String string) {
    List<String> pieces = split(template, string);
    for (int i = 0; pieces != null && i < template.holes().size(); i++) {
      if (template.holes().get(i) == Type.Primitive.NUMBER
          && !pieces.get(i).matches("-?(\\d+\\.?\\d*|\\.\\d+)(e[+-]?\\d+)?")) {
        return false;
      }
    }
    return pieces != null;
  }
}
