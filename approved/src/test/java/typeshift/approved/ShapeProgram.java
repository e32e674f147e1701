package typeshift.approved;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/**
 * A random program whose scenarios each make an object, change its shape in a few steps, and return
 * it. Each condition has a flag of its own, so running all flags takes every path.
 */
final class ShapeProgram {
  static final int FLAGS = 3;
  private static final List<String> VALUES = List.of("1", "\"text\"", "true");

  private final Random random;
  private final StringBuilder helpers = new StringBuilder();
  private final StringBuilder library = new StringBuilder("export const loaded = true;\n");
  private final StringBuilder scenarios = new StringBuilder();

  /** The properties that the scenario is sure to have by now, each with its index in VALUES. */
  private final Map<String, Integer> certain = new LinkedHashMap<>();

  private int names;
  private int flags;
  private String place = "";

  ShapeProgram(long seed, int count) {
    random = new Random(seed);
    for (int i = 0; i < count; i++) {
      scenario(i);
    }
  }

  String main() {
    return "import * as library from \"./library.js\";\n" + helpers + scenarios;
  }

  String library() {
    return library.toString();
  }

  private void scenario(int number) {
    certain.clear();
    flags = 0;
    List<String> fields = new ArrayList<>();
    for (int i = random.nextInt(3); i < 3; i++) {
      String key = fresh("p");
      certain.put(key, random.nextInt(VALUES.size()));
      fields.add(key + ": " + VALUES.get(certain.get(key)));
    }
    String literal = "{ " + String.join(", ", fields) + " }";
    place = random.nextInt(4) == 0 ? ".inner" : "";
    literal = place.isEmpty() ? literal : "{ id: 0, inner: " + literal + " }";
    if (random.nextBoolean()) {
      String factory = fresh("make");
      helpers.append("function " + factory + "() {\n  return " + literal + ";\n}\n");
      literal = factory + "()";
    }
    scenarios.append("export async function scenario" + number + "(f0, f1, f2) {\n");
    scenarios.append("  const item = " + literal + ";\n  const seen = [f0, f1, f2].map(String);\n");
    for (int i = random.nextInt(4); i < 4; i++) {
      scenarios.append("  " + step() + "\n");
      if (!certain.isEmpty() && random.nextBoolean()) {
        scenarios.append("  seen.push(" + use(pick()) + ");\n");
      }
    }
    scenarios.append("  return { item, seen };\n}\n");
  }

  /** A read that compiles only if the property is there with its present type. */
  private String use(String key) {
    String read = "item" + place + "." + key;
    return switch (certain.get(key)) {
      case 0 -> read + ".toFixed(1)";
      case 1 -> read + ".toUpperCase()";
      default -> "String(" + read + ".valueOf())";
    };
  }

  private String step() {
    if (flags == FLAGS || random.nextInt(3) > 0) {
      return call(change(true));
    }
    String flag = "f" + flags++;
    String change = change(false);
    String name = fresh("attempt");
    return switch (random.nextInt(5)) {
      case 0 -> "if (" + flag + ") " + call(change);
      case 1 -> "for (let i = 0; i < Number(" + flag + "); i++) { " + call(change) + " }";
      case 2 -> {
        declare(name, "o, go", "if (!go) return false; " + change + " return true;");
        yield "if (" + name + "(item, " + flag + ")) seen.push(\"done\");";
      }
      case 3 -> {
        declare(name, "o, go", "if (!go) throw new Error(\"no\"); " + change);
        yield "try { " + name + "(item, " + flag + "); } catch { seen.push(\"failed\"); }";
      }
      default -> {
        declare(name, "o, go", "if (go) { " + change + " }");
        yield name + "(item, " + flag + ");";
      }
    };
  }

  /** Statements that change the object {@code o}. */
  private String change(boolean isCertain) {
    String object = "o" + place + ".";
    int kind = certain.isEmpty() ? 0 : random.nextInt(4);
    if (kind == 0) {
      String key = fresh("added");
      int value = random.nextInt(VALUES.size());
      if (isCertain) {
        certain.put(key, value);
      }
      return object + key + " = " + VALUES.get(value) + ";";
    }
    String key = pick();
    int old = certain.remove(key);
    if (kind == 1) {
      return "delete " + object + key + ";";
    }
    String next = kind == 2 ? key : fresh("moved");
    if (isCertain) {
      certain.put(next, kind == 3 ? old : old == 1 ? 0 : 1);
    }
    return kind == 3
        ? object + next + " = " + object + key + "; delete " + object + key + ";"
        : object + key + " = " + object + key + (old == 1 ? ".length;" : ".toString();");
  }

  /** Makes the change in one of the ways that effects must travel. */
  private String call(String change) {
    String name = fresh("change");
    switch (random.nextInt(7)) {
      case 0 -> {
        return "{ " + change.replaceAll("\\bo\\.", "item.") + " }";
      }
      case 1 -> helpers.append("const " + name + " = (o) => { " + change + " };\n");
      case 2 -> {
        helpers.append("const " + name + " = { run(o) { " + change + " } };\n");
        return name + ".run(item);";
      }
      case 3 -> {
        library.append("export function " + name + "(o) { " + change + " }\n");
        return "library." + name + "(item);";
      }
      case 4 -> {
        helpers.append("async function " + name + "(o) { await null; " + change + " }\n");
        return "await " + name + "(item);";
      }
      case 5 -> {
        declare(name + "Inner", "o", change);
        declare(name, "o", name + "Inner(o);");
      }
      default -> declare(name, "o", change);
    }
    return name + "(item);";
  }

  private void declare(String name, String parameters, String body) {
    helpers.append("function " + name + "(" + parameters + ") { " + body + " }\n");
  }

  private String pick() {
    return List.copyOf(certain.keySet()).get(random.nextInt(certain.size()));
  }

  private String fresh(String stem) {
    return stem + names++;
  }
}
