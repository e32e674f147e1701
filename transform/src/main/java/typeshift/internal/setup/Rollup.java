package typeshift.internal.setup;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import typeshift.internal.project.Json;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** Rollup, which needs a plug-in that resolves and compiles TypeScript. */
final class Rollup implements Tool {
  private static final String PLUGIN = "@rollup/plugin-typescript";

  @Override
  public String title(Application application) {
    return "Rollup needs its plug-in for TypeScript";
  }

  @Override
  public boolean isUsedBy(Application application) {
    return needsPlugin(application) || application.dependsOn(PLUGIN);
  }

  static boolean needsPlugin(Application application) {
    return application.dependsOn("rollup")
        && (application.runs("rollup") || !application.configurationsOf("rollup").isEmpty())
        && application.manifest().dependencies().keySet().stream()
            .noneMatch(
                name ->
                    name.matches(
                        "(@rollup/|rollup-)plugin-(typescript2?|ts|esbuild|swc3?|sucrase)"));
  }

  @Override
  public void advise(Application application, Advice advice) {
    advice.install(PLUGIN, "^12.1.0");
    advice.install("tslib", "^2.8.0");
    advice.editCommands(
        (command, edits) -> {
          int index = command.indexOf(Set.of("rollup"));
          boolean isConfigured =
              command.words().stream()
                  .anyMatch(it -> it.text().matches("-\\w*c\\w*|--config.*|typescript"));
          if (index >= 0 && !isConfigured) {
            edits.insertAfter(command.words().get(index), "--plugin typescript");
          }
        });
    for (Path file : application.configurationsOf("rollup")) {
      CodeText code = advice.code(file);
      List<Node> builds = code == null ? List.of() : code.configurations();
      if (code == null || builds.isEmpty()) {
        advice.byHand("in " + application.relative(file) + ", add " + PLUGIN + " to `plugins`");
        continue;
      } else if (code.file().text().contains(PLUGIN)) {
        continue;
      }
      CodeText.Code plugin = new CodeText.Code("typescript(" + options(application, code) + ")");
      Set<Node> lists = new HashSet<>();
      for (Node build : builds) {
        Node plugins = CodeText.valueOf(build, "plugins");
        List<Node> found = plugins == null ? List.of() : code.literals(plugins);
        if (found.size() != 1
            || !found.get(0).is(Kind.ARRAY)
            || found.get(0).children().isEmpty()) {
          code.append(build, List.of("plugins"), List.of(), List.of(plugin));
        } else if (lists.add(found.get(0))) {
          // The others read JavaScript.
          code.prepend(found.get(0), plugin);
        }
      }
      widenBabel(application, code);
      code.addImport("typescript", PLUGIN);
      advice.put(file, code.edits().result(), "add " + PLUGIN + " to `plugins`");
    }
  }

  /** The plug-in reads tsconfig.json, and refuses to write anything but the bundle's modules. */
  private static String options(Application application, CodeText code) {
    Map<String, Object> options = new LinkedHashMap<>();
    if (application.options().hasDeclarations()) {
      options.put("declaration", false);
    }
    if (application.emits()) {
      options.putAll(
          Json.object(
              "module",
              "esnext",
              "moduleResolution",
              "bundler",
              "outDir",
              new CodeText.Code("undefined")));
    }
    if (application.options().effective().allowJs()) {
      options.put("allowJs", false);
    }
    return options.isEmpty() ? "" : code.print(Map.of("compilerOptions", options), null);
  }

  /** Babel's plug-in would pass over the renamed files, and leave their syntax as new as it is. */
  private static void widenBabel(Application application, CodeText code) {
    List<String> all =
        List.of(new ToolPaths(application).withTypeScript(".js,.jsx,.mjs").split(",", -1));
    for (Node call : code.file().nodes(Kind.CALL)) {
      Node options =
          call.child(Role.CALLEE).source().equals("babel") ? call.find(Role.ARGUMENT) : null;
      if (options != null && options.is(Kind.OBJECT)) {
        code.set(options, List.of("extensions"), all);
      }
    }
  }
}
