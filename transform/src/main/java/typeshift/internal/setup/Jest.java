package typeshift.internal.setup;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import typeshift.internal.bind.Unit;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.Json;
import typeshift.internal.project.Specifiers;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;

/** Jest, which finds TypeScript files by itself but not under their old names. */
final class Jest implements Tool {
  private static final String OLD_NAMES = "^(\\.{1,2}/.*)\\.jsx?$";

  @Override
  public String title(Application application) {
    return "Jest must find the renamed files";
  }

  @Override
  public boolean isUsedBy(Application application) {
    return application.uses("jest") && !application.dependsOn("react-scripts");
  }

  static boolean usesBabel(Application application) {
    return application.uses("jest")
        && Stream.of("ts-jest", "@swc/jest", "esbuild-jest").noneMatch(application::dependsOn);
  }

  @Override
  public void advise(Application application, Advice advice) {
    Path own = application.configuration("jest\\.config\\.\\w+");
    Path file = own != null ? own : application.manifestPath();
    List<String> at = own != null ? List.of() : List.of("jest");
    boolean isJson = advice.rewrites().isJson(file);
    String text =
        own != null
            ? advice.rewrites().text(own)
            : Json.print(application.fields().getOrDefault("jest", ""));
    advice.rename(
        file,
        mention ->
            text.contains(mention.text()) && (own != null || isInJestField(advice, file, mention)));
    Map<String, Object> wanted = new LinkedHashMap<>();
    Path out = application.outDir();
    if (out != null) {
      wanted.put("modulePathIgnorePatterns", "<rootDir>/" + application.relative(out) + "/");
    }
    if (application.scripts().values().stream()
        .anyMatch(it -> it.contains("experimental-vm-modules"))) {
      wanted.put("extensionsToTreatAsEsm", ".ts");
    }
    if (text.contains("moduleFileExtensions") && !text.matches("(?s).*[\"']ts[\"'].*")) {
      wanted.put("moduleFileExtensions", "ts");
    }
    wanted.forEach(
        (key, item) -> {
          if (isJson) {
            advice.append(file, Babel.path(at, key), List.of(), item);
          } else if (!text.contains(item + "\"") && !text.contains(item + "'")) {
            setInCode(application, advice, file, key, List.of(item));
          }
        });
    if (namesExtensions(application)) {
      if (isJson) {
        advice.set(file, Babel.path(at, "moduleNameMapper", OLD_NAMES), "$1");
      } else if (!text.contains("{1,2}")) {
        setInCode(application, advice, file, "moduleNameMapper", Map.of(OLD_NAMES, "$1"));
      }
    }
    for (String key : List.of("transform", "testRegex")) {
      boolean isSet =
          Pattern.compile("(?m)^(?!\\s*//).*\\b" + key + "[\"']?\\s*:").matcher(text).find();
      if (isSet && !text.matches("(?s).*(ts[x|)$]|\\[jt]s|\\[tj]s).*")) {
        advice.byHand(
            "in %s, make `%s` match .ts and .tsx files too"
                .formatted(application.relative(file), key));
      }
    }
  }

  private static boolean isInJestField(Advice advice, Path file, Mentions.Mention mention) {
    String text = advice.rewrites().text(file);
    Matcher field = Pattern.compile("(?s)\"jest\"\\s*:\\s*\\{").matcher(text);
    if (!field.find() || mention.start() < field.end()) {
      return false;
    }
    int depth = 1;
    for (int i = field.end(); i < mention.start() && depth > 0; i++) {
      depth += text.charAt(i) == '{' ? 1 : text.charAt(i) == '}' ? -1 : 0;
    }
    return depth > 0;
  }

  /** Adds a key to a configuration that is one object literal, where nothing else sets that key. */
  private static void setInCode(
      Application application, Advice advice, Path file, String key, Object value) {
    String text = advice.rewrites().text(file);
    String json = Json.print(value).strip().replaceAll("\\n\\s*", " ");
    Matcher opening =
        Pattern.compile(
                "(?m)^(?:module\\.exports =|export default|const config =) \\{(\\R)+([ \\t]+)")
            .matcher(text);
    boolean isSet =
        Pattern.compile("(?m)^(?!\\s*//).*(\\b" + key + "\\b|\\.\\.\\.)").matcher(text).find();
    if (isSet || !opening.find()) {
      advice.byHand("in %s, add %s to `%s`".formatted(application.relative(file), json, key));
      return;
    }
    String line = key + ": " + json + ",";
    advice.insert(file, opening.end(), line, opening.group(1) + opening.group(2));
  }

  /** Whether a string in the code names a renamed file with its extension, as an import may. */
  private static boolean namesExtensions(Application application) {
    for (Unit unit : application.program().units()) {
      for (Node node : unit.syntax().nodes()) {
        if (node.is(Kind.STRING)
            && Specifiers.isRelative(node.text())
            && node.text().matches(".*\\.jsx?")
            && application.namedFrom(node.text(), FileNames.folder(unit.path())) != null) {
          return true;
        }
      }
    }
    return false;
  }
}
