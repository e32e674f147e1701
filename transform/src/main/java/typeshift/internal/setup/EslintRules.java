package typeshift.internal.setup;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Unit;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.Json;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;

/** The rules of one configuration that cannot hold for TypeScript as they are set. */
final class EslintRules {
  private static final String OFF = "eslint.off";
  private static final String SWAPPED = "eslint.swapped";
  static final String UNUSED = "no-unused-vars";
  private static final String SHADOW = "no-shadow";

  /** tsc does their work. The sets that ESLint and its plug-ins recommend have them. */
  private static final String CHECKED_BY_TSC =
      "no-undef no-redeclare no-dupe-class-members import/no-unresolved import/named"
          + " n/no-missing-import n/no-missing-require n/no-unsupported-features/es-syntax"
          + " node/no-missing-import node/no-missing-require node/no-unsupported-features/es-syntax"
          + " react/prop-types";

  /** They take types for mistakes, where the configuration or a style guide has them. */
  private static final String MISREAD_TYPES =
      "no-use-before-define import/extensions import/prefer-default-export"
          + " react/require-default-props react/no-unused-prop-types react/jsx-filename-extension";

  /** The same for `import x = require()`, `require() as …` and `export =`. */
  private static final String MISREAD_COMMONJS =
      "global-require no-multi-assign import/first import/newline-after-import"
          + " import/no-import-module-exports";

  /** Where declarations are put. These and the next become warnings, which `--fix` mostly mends. */
  private static final String PLACES = "import/order lines-between-class-members camelcase";

  /** Prettier's configuration switches these off. */
  private static final String LAYOUT =
      "max-len indent object-curly-newline operator-linebreak function-paren-newline"
          + " comma-dangle func-call-spacing no-spaced-func";

  /** Of the above, those that the Standard style has. Airbnb's has all. */
  private static final String IN_STANDARD =
      "quotes|no-use-before-define|import/first|lines-between-class-members|camelcase|indent|operator-linebreak|func-call-spacing";

  /** In code without semicolons, a statement that starts with a cast gets one before it. */
  private static final Pattern GUARDED_CAST = Pattern.compile("(?m)^[ \\t]*;\\(");

  private final Application application;
  private final Advice advice;
  private final Path file;
  private final String text;

  EslintRules(Application application, Advice advice, Path file) {
    this.application = application;
    this.advice = advice;
    this.file = file;
    this.text =
        file.equals(application.manifestPath())
            ? Json.print(application.fields().getOrDefault("eslintConfig", ""))
            : advice.rewrites().text(file);
  }

  /** The rules that this run has switched off for the new files. */
  static List<String> off(Advice advice) {
    return advice.remembered(OFF, List::of);
  }

  /** Those that it has replaced by typescript-eslint's of the same name. */
  static List<String> swapped(Advice advice) {
    return advice.remembered(SWAPPED, List::of);
  }

  Map<String, Object> forTypeScript() {
    Map<String, Object> rules = new LinkedHashMap<>();
    named(CHECKED_BY_TSC).forEach(it -> rules.put(it, "off"));
    named(MISREAD_TYPES + (application.hasCommonJs() ? " " + MISREAD_COMMONJS : ""))
        .filter(this::isOn)
        .forEach(it -> rules.put(it, "off"));
    boolean refusesWarnings =
        application.scripts().values().stream().anyMatch(it -> it.contains("--max-warnings"));
    named(PLACES + (text.contains("prettier") ? "" : " " + LAYOUT))
        .filter(this::isOn)
        .forEach(it -> rules.put(it, refusesWarnings ? "off" : "warn"));
    if (application.program().units().stream()
        .map(application::resultOf)
        .anyMatch(it -> it != null && GUARDED_CAST.matcher(it).find())) {
      rules.put("no-extra-semi", "off");
    }
    if (isOn("quotes") && application.program().units().stream().anyMatch(this::gainsFirstString)) {
      rules.put("quotes", refusesWarnings ? "off" : "warn");
    }
    advice.remembered(
        OFF, () -> rules.keySet().stream().filter(it -> "off".equals(rules.get(it))).toList());
    // ESLint's own take the parameters in a function's type for variables.
    Map<String, Object> swapped =
        Json.object(
            UNUSED, unusedSetting(), SHADOW, isOn(SHADOW) ? settingOf(SHADOW, "error") : null);
    swapped.forEach(
        (rule, setting) -> {
          rules.put(rule, "off");
          rules.put(Eslint.PREFIX + "/" + rule, setting);
        });
    advice.remembered(SWAPPED, () -> List.copyOf(swapped.keySet()));
    return rules;
  }

  /** A file without strings does not show which quotes its imports of types should have. */
  private boolean gainsFirstString(Unit unit) {
    String result = application.resultOf(unit);
    return result != null
        && result.contains(" from \"")
        && unit.syntax().nodes(Kind.STRING).isEmpty();
  }

  /** Of the rules, those of ESLint itself and of the plug-ins that the project has. */
  private Stream<String> named(String rules) {
    return Stream.of(rules.split(" "))
        .filter(
            it ->
                !it.contains("/")
                    || application.dependsOn("eslint-plugin-" + it.replaceFirst("/.*", "")));
  }

  private boolean isOn(String rule) {
    String key = "(?<![\\w/-])" + Pattern.quote(rule) + "[\"']?\\s*:";
    if (Pattern.compile(key).matcher(text).find()) {
      return !Pattern.compile(key + "[\\s\\[\"'-]*(off|0)").matcher(text).find();
    }
    return text.contains("airbnb") || (text.contains("standard") && rule.matches(IN_STANDARD));
  }

  private @Nullable Object settingOf(String rule, @Nullable Object otherwise) {
    List<String> path =
        file.equals(application.manifestPath())
            ? List.of("eslintConfig", "rules", rule)
            : List.of("rules", rule);
    Object written = advice.rewrites().valueAt(file, path);
    CodeText code = FileNames.isJavaScript(file) ? advice.code(file) : null;
    for (Node object : code == null ? List.<Node>of() : code.file().nodes(Kind.OBJECT)) {
      Node value = written == null ? CodeText.valueOf(object, rule) : null;
      written = value == null ? written : new CodeText.Code(value.source());
    }
    return written == null ? otherwise : written;
  }

  private @Nullable Object unusedSetting() {
    if (!text.matches("(?s).*(recommended|extends|standard).*")) {
      return settingOf(UNUSED, null);
    }
    Map<String, Object> options =
        Json.object(
            "args",
            text.contains("standard") ? "none" : null,
            "caughtErrors",
            "none",
            "ignoreRestSiblings",
            true);
    // Before version 9, ESLint let an unused error pass.
    int major = application.majorOf("eslint");
    return settingOf(UNUSED, major < 0 || major > 8 ? "error" : List.of("error", options));
  }
}
