package typeshift.internal.setup;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import typeshift.internal.project.Json;
import typeshift.internal.project.ScriptCommand;
import typeshift.internal.project.SourceText;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** ESLint, which needs a parser for TypeScript, and has rules that misread its syntax. */
final class Eslint implements Tool {
  static final String PREFIX = "@typescript-eslint";
  private static final String PARSER = PREFIX + "/parser";
  private static final String PLUGIN = PREFIX + "/eslint-plugin";
  private static final String FLAT = "eslint\\.config\\.\\w+";
  private static final String OLDER = "\\.eslintrc(\\.\\w+)?";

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
        && !application.dependsOn("eslint-config-next")
        && !text.matches(
            "(?s).*(typescript-eslint|@vue/(eslint-config-)?typescript|react-app|@antfu/).*");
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
    PageScripts.besideSources(application).forEach(it -> ignored.add(application.relative(it)));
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
              "rules", new EslintRules(application, advice, settings.file()).forTypeScript()));
    }
    if (addsParser && Vue.hasComponents(application)) {
      // Vue's parser stays, and hands the scripts on.
      settings.append(
          "overrides",
          List.of(),
          Json.object(
              "files", List.of("*.vue"),
              "parserOptions", Map.of("parser", PARSER),
              "plugins", List.of(PREFIX),
              "rules", new EslintRules(application, advice, settings.file()).forTypeScript()));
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
              "rules", new EslintRules(application, advice, file).forTypeScript()));
    }
    if (addsParser && Vue.hasComponents(application)) {
      Object options = Map.of("parser", new CodeText.Code("tsParser"));
      blocks.add(
          Json.object(
              "files", List.of("**/*.vue"),
              "languageOptions", Map.of("parserOptions", options),
              "plugins", Map.of(PREFIX, new CodeText.Code("tsPlugin")),
              "rules", new EslintRules(application, advice, file).forTypeScript()));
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
}
