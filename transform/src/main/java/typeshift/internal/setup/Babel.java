package typeshift.internal.setup;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import typeshift.internal.project.ScriptCommand;

/** Babel, where the project configures it, and as what Jest compiles with. */
final class Babel implements Tool {
  static final String PRESET = "@babel/preset-typescript";
  static final String REGISTER_FILE = "./babel-register.cjs";
  private static final String PLUGIN = "@babel/plugin-transform-typescript";
  private static final Pattern CLASS_PLUGIN =
      Pattern.compile("(transform|proposal)-(class-properties|classes|private-methods|decorators)");
  private static final String REGISTER = "@babel/register";
  private static final String COMMONJS = "@babel/plugin-transform-modules-commonjs";
  static final String CONFIGURATION = "\\.babelrc(\\.\\w+)?|babel\\.config\\.\\w+";

  @Override
  public String title(Application application) {
    return isConfigured(application)
        ? "Babel needs its preset for TypeScript"
        : "Jest loads TypeScript through Babel";
  }

  @Override
  public boolean isUsedBy(Application application) {
    boolean bringsPreset =
        Stream.of("react-scripts", "next", "expo", "react-native").anyMatch(application::dependsOn);
    return !bringsPreset && (isConfigured(application) || Jest.usesBabel(application));
  }

  static boolean isConfigured(Application application) {
    return application.fields().containsKey("babel")
        || application.configuration(CONFIGURATION) != null;
  }

  /** Whether what another package brought is too old. Under pnpm only Jest's age shows that. */
  private static boolean isOlder(Application application, String name) {
    return application.installed(name) != null
        ? !application.isAtLeast(name, 7, 27)
        : application.installed("jest") != null && application.majorOf("jest") < 30;
  }

  private static boolean isEight(Application application) {
    return application.majorOf("@babel/core") >= 8;
  }

  /** Version 8 always allows `declare` fields, and refuses the option. */
  static Object preset(Application application, Advice advice) {
    install(PRESET, application, advice);
    return isEight(application) ? PRESET : List.of(PRESET, Map.of("allowDeclareFields", true));
  }

  private static void install(String name, Application application, Advice advice) {
    advice.install(name, isEight(application) ? "^8.0.0" : "^7.27.0");
  }

  @Override
  public void advise(Application application, Advice advice) {
    if (application.dependsOn("babel-core") && !application.dependsOn("@babel/core")) {
      advice.byHand("Babel 6 cannot read TypeScript: upgrade it to 7");
      return;
    }
    Configuration settings =
        isConfigured(application)
            ? Configuration.of(application, advice, CONFIGURATION, "babel")
            : Configuration.in(application.root().resolve("babel.config.json"), advice);
    String text = settings.text();
    if (application.hasCommonJs()) {
      // Earlier versions turn `import type x = require("x")` into a call.
      Stream.of("@babel/core", PRESET)
          .filter(
              it ->
                  application.dependsOn(it)
                      ? !application.isAtLeast(it, 7, 27)
                      : !it.equals(PRESET) && isOlder(application, it))
          .forEach(it -> advice.raise(it, "^7.27.0"));
    }
    if (!text.contains("preset-typescript")) {
      settings.append("presets", List.of(), preset(application, advice));
      // Only this plugin knows `import x = require()` and `export =`; preset-env includes it.
      if (application.hasCommonJs()
          && !text.contains("env")
          && !text.contains("modules-commonjs")) {
        install(COMMONJS, application, advice);
        settings.append("plugins", List.of(), COMMONJS);
      }
    } else if (!text.contains("allowDeclareFields")
        && !isEight(application)
        && !application.filesWithDeclaredFields().isEmpty()) {
      allowDeclaredFields(settings.file(), advice);
    }
    if (CLASS_PLUGIN.matcher(text).find()
        && !text.contains("transform-typescript")
        && !application.filesWithDeclaredFields().isEmpty()) {
      stripTypesFirst(settings.file(), application, advice);
    }
    String extensions = new ToolPaths(application).withTypeScript(".js,.jsx,.mjs,.cjs");
    advice.editCommands(
        (command, edits) -> {
          int index = command.indexOf(Set.of("babel", "babel-node"));
          ScriptCommand.Word listed = index < 0 ? null : command.option("--extensions");
          if (listed != null) {
            edits.replace(listed, new ToolPaths(application).withTypeScript(listed.text()));
          } else if (index >= 0) {
            addExtensions(command, index, extensions, edits);
          }
        });
  }

  /** Plugins run before presets, and those for classes refuse a field that is only a type. */
  private static void stripTypesFirst(Path file, Application application, Advice advice) {
    String text = advice.rewrites().text(file);
    Matcher list = Pattern.compile("\\bplugins[\"']?\\s*:\\s*\\[(\\s*)(]?)").matcher(text);
    Map<String, Object> options = new LinkedHashMap<>();
    if (!isEight(application)) {
      options.put("allowDeclareFields", true);
    }
    if (application.newExtensions().stream().anyMatch(it -> it.endsWith("tsx"))) {
      options.put("isTSX", true);
    }
    String item = Advice.inLine(List.of(PLUGIN, options));
    String step = "put " + item + " before Babel's other plugins";
    if (file.equals(application.manifestPath()) || !list.find()) {
      advice.byHand(step);
      return;
    }
    String gap = list.group(1).isEmpty() ? " " : list.group(1);
    String added = list.group(2).isEmpty() ? item + "," + gap : item;
    install(PLUGIN, application, advice);
    advice.put(file, text.substring(0, list.end(1)) + added + text.substring(list.end(1)), step);
  }

  /** After nodemon's `--exec` stands one word, which must then hold the option too. */
  private static void addExtensions(
      ScriptCommand command, int index, String extensions, TextEdits edits) {
    ScriptCommand.Word word = command.words().get(index);
    String more = word.text() + " --extensions " + extensions;
    boolean isValue = word.equals(command.option("--exec", "-x")) && !word.isQuoted();
    edits.replace(word, isValue && !command.isQuoted() ? '"' + more + '"' : more);
  }

  private static void allowDeclaredFields(Path file, Advice advice) {
    String text = advice.rewrites().text(file);
    Matcher bare =
        Pattern.compile(
                "((['\"])" + PRESET + "\\2)(?!\\s*(:|,\\s*\\{))(?<!resolve\\(." + PRESET + ".)")
            .matcher(text);
    String step = "give " + PRESET + " the option `allowDeclareFields: true`";
    if (bare.find()) {
      advice.put(file, bare.replaceFirst("[$1, { $2allowDeclareFields$2: true }]"), step);
    } else {
      advice.byHand(step);
    }
  }

  /** If the command preloads Babel's hook, has it take TypeScript too. */
  static boolean registersIn(
      ScriptCommand command, Application application, Advice advice, TextEdits edits) {
    List<ScriptCommand.Word> words =
        command.words().stream().filter(word -> word.text().endsWith(REGISTER)).toList();
    words.forEach(
        word -> edits.replace(word, word.text().replace(REGISTER, hook(application, advice))));
    return !words.isEmpty();
  }

  static boolean registersIn(Configuration settings, Application application, Advice advice) {
    settings.mapStrings((key, text) -> text.equals(REGISTER) ? hook(application, advice) : text);
    return settings.text().contains(REGISTER_FILE);
  }

  /** The hook takes its extensions only as an argument, so a file must call it. */
  private static String hook(Application application, Advice advice) {
    String extensions = new ToolPaths(application).withTypeScript(".js,.jsx,.mjs,.cjs");
    advice.put(
        application.root().resolve(REGISTER_FILE).normalize(),
        "require(\"%s\")%s({\n  extensions: %s,\n});\n"
            .formatted(
                REGISTER,
                isEight(application) ? ".default" : "",
                Advice.inLine(List.of(extensions.split(",", -1)))),
        "have " + REGISTER + " take TypeScript");
    return REGISTER_FILE;
  }
}
