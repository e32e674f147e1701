package typeshift.internal.setup;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.Json;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** One tool's settings, whether in a key of package.json, in JSON, in code or in YAML. */
final class Configuration {
  private static final Pattern YAML_PART =
      Pattern.compile(
          "(?m)#.*|(?:--)?([\\w-]+):(?=\\s)|^--([\\w-]+)|([\\w.@*!](?:[\\w./@*?!-]|\\{[\\w,]+})*)");

  private final Advice advice;
  private final Path file;

  /** The keys that lead to the settings within the file. */
  private final List<String> at;

  private Configuration(Advice advice, Path file, List<String> at) {
    this.advice = advice;
    this.file = file;
    this.at = at;
  }

  static Configuration in(Path file, Advice advice) {
    return new Configuration(advice, file, List.of());
  }

  /** The file whose name matches, or else the key of package.json, which need not be there yet. */
  static Configuration of(Application application, Advice advice, String names, String key) {
    Path own = application.configuration(names);
    return own != null
        ? in(own, advice)
        : new Configuration(advice, application.manifestPath(), List.of(key));
  }

  Path file() {
    return file;
  }

  boolean exists() {
    return at.isEmpty() || advice.rewrites().valueAt(file, at) != null;
  }

  private boolean isJson() {
    return advice.rewrites().isJson(file);
  }

  private boolean isCode() {
    return FileNames.isJavaScript(file) || FileNames.isTypeScript(file);
  }

  /** The settings as text, without the lines that are comments. */
  String text() {
    return at.isEmpty()
        ? advice.rewrites().text(file).replaceAll("(?m)^\\s*(//|#).*", "")
        : Json.print(Objects.requireNonNullElse(advice.rewrites().valueAt(file, at), Map.of()));
  }

  boolean sets(String key) {
    return Pattern.compile("(?<![\\w/-])" + Pattern.quote(key) + "[\"']?\\s*:")
        .matcher(text())
        .find();
  }

  /** The strings that are given for a key, at any depth. */
  List<String> stringsOf(String key) {
    List<String> found = new ArrayList<>();
    mapStrings(
        (holder, value) -> {
          if (holder.equals(key)) {
            found.add(value);
          }
          return value;
        });
    return found;
  }

  void set(List<String> path, Object value) {
    if (isJson()) {
      advice.set(file, within(path), value);
    } else {
      change(path, value, "set `%s` to %s", (code, object) -> code.set(object, path, value));
    }
  }

  void append(String key, List<String> defaults, Object item) {
    append(List.of(key), defaults, item);
  }

  /** Adds to a list, which starts with the defaults if it is not there. */
  void append(List<String> path, List<String> defaults, Object item) {
    if (isJson()) {
      advice.append(file, within(path), defaults, item);
    } else if (!isCode() && path.size() == 1 && sets(path.get(0))) {
      appendInYaml(path.get(0), item);
    } else if (!(item instanceof String text
        && stringsOf(path.get(path.size() - 1)).contains(text))) {
      List<Object> whole = new ArrayList<>(defaults);
      whole.add(item);
      change(
          path,
          isCode() ? item : whole,
          "give `%s` also %s",
          (code, object) -> code.append(object, path, defaults, List.of(item)));
    }
  }

  /**
   * Adds to a list at the top, whether it is in brackets on one line or has a dash for each item.
   */
  private void appendInYaml(String key, Object item) {
    if (item instanceof String text && stringsOf(key).contains(text)) {
      return;
    }
    String text = advice.rewrites().text(file);
    String added = Advice.inLine(item);
    String step = "give `%s` also %s".formatted(key, added);
    Matcher list =
        Pattern.compile("(?m)^" + Pattern.quote(key) + ": *(?:\\[(.*)] *$|(\\r?\\n *- ))")
            .matcher(text);
    if (text.contains(added)) {
      return;
    } else if (!list.find()) {
      advice.byHand("in " + advice.nameOf(file) + ", " + step);
      return;
    }
    TextEdits edits = new TextEdits(text);
    if (list.group(1) != null) {
      edits.insert(list.end(1), (list.group(1).isBlank() ? "" : ", ") + added);
    } else {
      Matcher end = Pattern.compile("\\s*(\\n[\\w\"']|\\z)").matcher(text);
      edits.insert(end.find(list.end()) ? end.start() : text.length(), list.group(2) + added);
    }
    advice.put(file, edits.result(), step);
  }

  private List<String> within(List<String> path) {
    return Stream.concat(at.stream(), path.stream()).toList();
  }

  private void change(
      List<String> path, Object value, String step, BiFunction<CodeText, Node, Boolean> edit) {
    String said = step.formatted(String.join(".", path), Advice.inLine(value));
    CodeText code = isCode() ? advice.code(file) : null;
    List<Node> objects = code == null ? List.of() : code.configurations();
    if (code != null
        && !objects.isEmpty()
        && objects.stream().allMatch(it -> edit.apply(code, it))) {
      advice.put(file, code.edits().result(), said);
    } else if (!isCode() && path.size() == 1 && !sets(path.get(0))) {
      // JSON is YAML too.
      advice.addLine(file, path.get(0) + ": " + Advice.inLine(value));
    } else {
      advice.byHand("in " + advice.nameOf(file) + ", " + said);
    }
  }

  /** Replaces each string value by what the function makes of its key and its text. */
  void mapStrings(BiFunction<String, String, String> change) {
    if (isJson()) {
      Object value = advice.rewrites().valueAt(file, at);
      Json.members(value).forEach((key, member) -> mapJson(List.of(key), member, change));
      return;
    }
    String text = advice.rewrites().text(file);
    CodeText code = isCode() ? advice.code(file) : null;
    TextEdits edits = new TextEdits(text);
    if (code != null) {
      for (Node string : code.file().nodes(Kind.STRING)) {
        if (string.role() != Role.KEY && !RenamedNames.isSpecifier(string)) {
          String changed =
              noted(string.text(), change.apply(CodeText.keyAbove(string), string.text()));
          if (!changed.equals(string.text())) {
            edits.replace(string.start(), string.end(), code.string(changed));
          }
        }
      }
    } else if (!isCode()) {
      String key = "";
      for (Matcher part = YAML_PART.matcher(text); part.find(); ) {
        key =
            Objects.requireNonNullElse(
                part.group(1), Objects.requireNonNullElse(part.group(2), key));
        if (part.group(3) != null) {
          edits.replace(
              part.start(), part.end(), noted(part.group(), change.apply(key, part.group())));
        }
      }
    }
    if (!edits.result().equals(text)) {
      advice.rewrites().put(file, edits.result());
    }
  }

  private String noted(String old, String changed) {
    if (!changed.equals(old)) {
      advice.noteChange(file, old, changed);
    }
    return changed;
  }

  private void mapJson(List<String> path, Object value, BiFunction<String, String, String> change) {
    if (value instanceof Map<?, ?>) {
      Json.members(value)
          .forEach(
              (key, member) ->
                  mapJson(Stream.concat(path.stream(), Stream.of(key)).toList(), member, change));
    } else {
      advice.set(file, within(path), mapped(path.get(path.size() - 1), value, change));
    }
  }

  /** A JSON value with each string replaced. */
  static Object mapped(String key, Object value, BiFunction<String, String, String> change) {
    if (value instanceof Map<?, ?>) {
      Map<String, Object> members = new LinkedHashMap<>(Json.members(value));
      members.replaceAll((inner, member) -> mapped(inner, member, change));
      return members;
    } else if (value instanceof List<?> items) {
      return items.stream().map(item -> mapped(key, item, change)).toList();
    }
    return value instanceof String text ? change.apply(key, text) : value;
  }
}
