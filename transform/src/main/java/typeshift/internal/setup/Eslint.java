package typeshift.internal.setup;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.Json;
import typeshift.internal.project.ScriptCommand;
import typeshift.internal.project.SourceText;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** ESLint, which needs a parser for TypeScript, and has rules that misread its syntax. */
final class Eslint implements Tool {
  static final String UNUSED = "no-unused-vars";
  static final String PREFIX = "@typescript-eslint";
  private static final String PARSER = PREFIX + "/parser";
  private static final String PLUGIN = PREFIX + "/eslint-plugin";
  private static final String RULES_OFF = "eslint.off";
  private static final String FLAT = "eslint\\.config\\.\\w+";
  private static final String OLDER = "\\.eslintrc(\\.\\w+)?";

  /** The rules whose work tsc does, and that take types for mistakes, by their plug-ins. */
  private static final Map<String, String> REPLACED_BY_TSC =
      Map.of(
          "eslint",
          "no-undef no-redeclare no-dupe-class-members no-use-before-define",
          "eslint-plugin-import",
          "import/no-unresolved import/extensions import/named import/first"
              + " import/no-import-module-exports",
          "eslint-plugin-n",
          "n/no-missing-import n/no-missing-require n/no-unsupported-features/es-syntax",
          "eslint-plugin-node",
          "node/no-missing-import node/no-missing-require node/no-unsupported-features/es-syntax",
          "eslint-plugin-react",
          "react/prop-types react/require-default-props react/jsx-filename-extension");

  @Override
  public String title(Application application) {
    return "ESLint must read the renamed files";
  }

  @Override
  public boolean isUsedBy(Application application) {
    return application.uses("eslint");
  }

  /** Whether the project has a configuration, and nothing in it reads TypeScript yet. */
  static boolean needsParser(Application application) {
    boolean isConfigured =
        application.configuration(FLAT + "|" + OLDER) != null
            || application.fields().containsKey("eslintConfig");
    Path file = application.configuration(FLAT + "|" + OLDER);
    String text =
        file == null
            ? Json.print(application.fields().getOrDefault("eslintConfig", ""))
            : SourceText.readOrNull(file);
    return application.uses("eslint")
        && isConfigured
        && text != null
        && !text.matches(
            "(?s).*(typescript-eslint|react-app|eslint-config-next|[\"']next\\b|@antfu/).*");
  }

  @Override
  public void advise(Application application, Advice advice) {
    ToolPaths paths = new ToolPaths(application);
    advice.editCommands((command, edits) -> widenExtensions(application, command, edits));
    Path flat = application.configuration(FLAT);
    Configuration settings =
        flat != null
            ? Configuration.in(flat, advice)
            : Configuration.of(application, advice, OLDER, "eslintConfig");
    if (!settings.exists()) {
      return;
    }
    settings.mapStrings(
        (key, text) ->
            key.equals("files") && text.contains("*")
                ? paths.widened(text)
                : application.asSource(text));
    List<String> ignored = new ArrayList<>();
    application.outputFolders().forEach(out -> ignored.add(application.relative(out) + "/"));
    if (application.writesStubs()) {
      ignored.add("**/untyped.d.ts");
    }
    ignored.removeIf(
        it ->
            settings.text().contains(it)
                || settings.stringsOf("ignorePatterns").contains(it.replace("/", "")));
    boolean addsParser = needsParser(application);
    if (addsParser) {
      int major = application.majorOf("eslint");
      String range =
          major < 0 || major > 8 || application.isAtLeast("eslint", 8, 57)
              ? "^8.45.0"
              : major < 7 ? "^5.62.0" : "^6.21.0";
      advice.install(PARSER, range);
      advice.install(PLUGIN, range);
    }
    if (flat != null) {
      extendFlat(application, advice, flat, ignored, addsParser);
      return;
    }
    ignored.forEach(it -> settings.append("ignorePatterns", List.of(), it));
    if (addsParser) {
      settings.append(
          "overrides",
          List.of(),
          Json.object(
              "files", application.newExtensions().stream().map(it -> "*" + it).toList(),
              "parser", PARSER,
              "plugins", List.of(PREFIX),
              "rules", rules(application, advice, settings.file())));
    }
  }

  private static void widenExtensions(
      Application application, ScriptCommand command, TextEdits edits) {
    int index = command.indexOf(Set.of("eslint"));
    ScriptCommand.Word listed = index < 0 ? null : command.option("--ext");
    if (listed != null) {
      String all =
          Stream.concat(
                  Stream.of(listed.text().split(",", -1)),
                  application.newExtensions().stream()
                      .map(it -> listed.text().startsWith(".") ? it : it.substring(1)))
              .distinct()
              .collect(Collectors.joining(","));
      edits.replace(listed, all);
    }
  }

  private static void extendFlat(
      Application application, Advice advice, Path file, List<String> ignored, boolean addsParser) {
    List<Object> blocks = new ArrayList<>();
    if (!ignored.isEmpty()) {
      blocks.add(Map.of("ignores", ignored));
    }
    if (addsParser) {
      blocks.add(
          Json.object(
              "files", application.newExtensions().stream().map(it -> "**/*" + it).toList(),
              "languageOptions", Map.of("parser", new CodeText.Code("tsParser")),
              "plugins", Map.of(PREFIX, new CodeText.Code("tsPlugin")),
              "rules", rules(application, advice, file)));
    }
    CodeText code = advice.code(file);
    Node exported = code == null ? null : code.exported();
    if (blocks.isEmpty()) {
      return;
    } else if (code == null || exported == null) {
      advice.byHand("in " + application.relative(file) + ", add " + Advice.inLine(blocks));
      return;
    }
    List<Node> arguments = exported.is(Kind.CALL) ? exported.children(Role.ARGUMENT) : List.of();
    if (arguments.size() == 1 && arguments.get(0).is(Kind.ARRAY)) {
      code.append(arguments.get(0), blocks);
    } else if (!arguments.isEmpty()
        && exported.child(Role.CALLEE).source().matches(".*([cC]onfig|antfu)")) {
      code.addArguments(exported, blocks);
    } else {
      code.append(exported, blocks);
    }
    if (addsParser) {
      code.addImport("tsPlugin", PLUGIN);
      code.addImport("tsParser", PARSER);
    }
    advice.put(file, code.edits().result(), "add " + Advice.inLine(blocks));
  }

  /** The rules that this run has switched off for the new files. */
  static List<String> rulesOff(Advice advice) {
    return advice.remembered(RULES_OFF, List::of);
  }

  private static Map<String, Object> rules(Application application, Advice advice, Path file) {
    Map<String, Object> rules = new LinkedHashMap<>();
    String text = advice.rewrites().text(file);
    boolean isShared = text.matches("(?s).*(airbnb|standard).*");
    new TreeMap<>(REPLACED_BY_TSC)
        .forEach(
            (plugin, names) -> {
              if (plugin.equals("eslint") || application.dependsOn(plugin)) {
                Stream.of(names.split(" "))
                    .filter(
                        it ->
                            isShared
                                || text.contains(it)
                                || it.matches(
                                    "no-(undef|redeclare|dupe.*)|.*(unresolved|missing|unsupported|named|prop-types).*"))
                    .forEach(it -> rules.put(it, "off"));
              }
            });
    advice.remembered(RULES_OFF, () -> List.copyOf(rules.keySet()));
    Object unused = unusedSetting(application, advice, file);
    if (unused != null) {
      rules.put(UNUSED, "off");
      rules.put(PREFIX + "/" + UNUSED, unused);
    }
    return rules;
  }

  /** ESLint's own rule takes the parameters in a function's type for variables. */
  private static @Nullable Object unusedSetting(Application application, Advice advice, Path file) {
    List<String> path =
        file.equals(application.manifestPath())
            ? List.of("eslintConfig", "rules", UNUSED)
            : List.of("rules", UNUSED);
    Object written = advice.rewrites().valueAt(file, path);
    CodeText code = FileNames.isJavaScript(file) ? advice.code(file) : null;
    for (Node object : code == null ? List.<Node>of() : code.file().nodes(Kind.OBJECT)) {
      Node value = written == null ? CodeText.valueOf(object, UNUSED) : null;
      written = value == null ? written : new CodeText.Code(value.source());
    }
    if (written != null
        || !advice.rewrites().text(file).matches("(?s).*(recommended|extends|standard).*")) {
      return written;
    }
    // Before version 9, ESLint let an unused error pass.
    int major = application.majorOf("eslint");
    return major < 0 || major > 8
        ? "error"
        : List.of("error", Json.object("caughtErrors", "none", "ignoreRestSiblings", true));
  }
}
