package typeshift.internal.setup;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import typeshift.internal.project.Json;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;

/** webpack, which must resolve the new extensions and have a loader for them. */
final class Webpack implements Tool {
  private static final Pattern JAVASCRIPT =
      Pattern.compile(
          "(?<=\\\\\\.)(?:m\\?|\\[cm]\\?)?(?:jsx\\?|js|\\((?:\\?:)?[cmjsx|?]*js[cmjsx|?]*\\))(?=\\$?/)");

  @Override
  public String title(Application application) {
    return "webpack must find the renamed files, and compile them";
  }

  @Override
  public boolean isUsedBy(Application application) {
    return application.runs("webpack")
        || (application.dependsOn("webpack") && !application.configurationsOf("webpack").isEmpty());
  }

  @Override
  public void advise(Application application, Advice advice) {
    List<Path> files = application.configurationsOf("webpack");
    if (files.isEmpty()
        && application.manifest().commands().stream()
            .anyMatch(it -> it.runs("webpack") && it.option("--config", "-c") != null)) {
      advice.byHand("name its configuration `webpack.config.js`, and run --setup again");
      return;
    } else if (files.isEmpty()) {
      files =
          List.of(
              application
                  .root()
                  .resolve("webpack.config." + (application.manifest().isModule() ? "cjs" : "js")));
      advice.put(files.get(0), "module.exports = {\n};\n", "start a configuration");
    }
    boolean compiles = false;
    for (Path file : files) {
      compiles |= advice.rewrites().text(file).matches("(?s).*\\b(ts|esbuild|swc)-loader.*");
      compiles |= widenBabelRules(application, advice, file);
    }
    // The others merge it into theirs.
    List<Path> bases =
        files.stream().filter(it -> Configuration.in(it, advice).sets("entry")).toList();
    for (Path file : bases.isEmpty() ? files : bases) {
      Configuration settings = Configuration.in(file, advice);
      List<String> defaults =
          application.majorOf("webpack") == 4 ? List.of(".mjs", ".js", ".json") : List.of("...");
      application
          .newExtensions()
          .forEach(it -> settings.append(List.of("resolve", "extensions"), defaults, it));
      if (application.namesOldExtensions() && !settings.sets("extensionAlias")) {
        Map<String, Object> aliases = new TreeMap<>();
        application.extensionChanges().stream()
            .collect(
                Collectors.groupingBy(
                    it -> "." + it.getKey(),
                    Collectors.mapping(it -> "." + it.getValue(), Collectors.toList())))
            .forEach(
                (old, now) ->
                    aliases.put(old, Stream.concat(Stream.of(old), now.stream()).toList()));
        settings.set(List.of("resolve", "extensionAlias"), aliases);
      }
      if (!compiles) {
        advice.install("esbuild-loader", "^4.3.0");
        settings.append(
            List.of("module", "rules"),
            List.of(),
            Json.object("test", new CodeText.Code("/\\.[cm]?tsx?$/"), "loader", "esbuild-loader"));
      }
    }
  }

  /** False if no rule sends JavaScript through Babel. */
  private static boolean widenBabelRules(Application application, Advice advice, Path file) {
    CodeText code = advice.code(file);
    if (code == null) {
      return false;
    }
    boolean found = false;
    for (Node rule : code.file().nodes(Kind.OBJECT)) {
      Node test = CodeText.valueOf(rule, "test");
      if (test == null || !test.is(Kind.REGEX) || !rule.source().contains("babel-loader")) {
        continue;
      }
      found = true;
      if (test.source().matches(".*(ts|\\[[jt]{2}]s).*")) {
        continue;
      }
      code.edits()
          .replace(
              test.start(),
              test.end(),
              JAVASCRIPT.matcher(test.source()).replaceFirst("[cm]?[jt]sx?"));
      // A configuration file of Babel's gets the preset there.
      if (!Babel.isConfigured(application)) {
        addPreset(code, rule, Babel.preset(application, advice));
      }
    }
    advice.put(file, code.edits().result(), "send TypeScript through babel-loader too");
    return found;
  }

  private static void addPreset(CodeText code, Node rule, Object preset) {
    List<String> path = List.of("options", "presets");
    rule.forEach(
        node -> {
          if (!node.is(Kind.STRING) || !node.text().equals("babel-loader")) {
            return;
          }
          if (CodeText.keyAbove(node).equals("loader")) {
            code.append(node.enclosing(it -> it.is(Kind.OBJECT)), path, List.of(), List.of(preset));
          } else {
            Object use =
                Json.object("loader", node.text(), "options", Map.of("presets", List.of(preset)));
            code.edits().replace(node.start(), node.end(), code.print(use, null));
          }
        });
  }
}
