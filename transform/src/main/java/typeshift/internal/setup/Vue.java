package typeshift.internal.setup;

import java.util.List;
import java.util.Set;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.VueTsc;

/** What checks and compiles Vue components whose scripts are TypeScript. */
final class Vue implements Tool {
  private static final String CLI = "@vue/cli-service";
  private static final String CLI_JEST = "@vue/cli-plugin-unit-jest";

  @Override
  public String title(Application application) {
    return "Vue components need tools that read their TypeScript";
  }

  @Override
  public boolean isUsedBy(Application application) {
    return hasComponents(application);
  }

  static boolean hasComponents(Application application) {
    return application.program().units().stream()
        .anyMatch(unit -> unit.isMigrated() && FileNames.isVue(unit.path()));
  }

  /** The command that checks the project. */
  static String checker(Application application) {
    return hasComponents(application) ? VueTsc.PACKAGE : "tsc";
  }

  @Override
  public void advise(Application application, Advice advice) {
    // Version 3.1 dropped Vue 2.
    advice.install(VueTsc.PACKAGE, application.majorOf("vue") == 2 ? "^2.2.12" : "^3.1.0");
    if (application.majorOf("typescript") > 6) {
      advice.byHand("vue-tsc cannot load this TypeScript: install `typescript@6`");
    }
    advice.editCommands(
        (command, edits) -> {
          int index = command.indexOf(Set.of("tsc"));
          if (index >= 0) {
            edits.replace(command.words().get(index), VueTsc.PACKAGE);
          }
        });
    if (application.dependsOn(CLI)) {
      int major = application.majorOf(CLI);
      advice.install("@vue/cli-plugin-typescript", "^" + (major < 0 ? 5 : major) + ".0.0");
      if (application.namesOldExtensions()) {
        aliasExtension(application, advice);
      }
    } else if (application.dependsOn("vue-loader")) {
      advice.byHand(
          "have webpack's loader take the scripts of `.vue` files for TypeScript: with"
              + " `appendTsSuffixTo` in ts-loader, `loader: \"ts\"` in esbuild-loader, or"
              + " `allExtensions` in Babel's preset");
    }
    for (String name : List.of("@vue/vue2-jest", "@vue/vue3-jest")) {
      int major = application.majorOf(name);
      if (major > 0 && major < 29 && !application.has("ts-jest")) {
        // That ts-jest may refuse TypeScript 5 as its peer, so adding it could fail the install.
        advice.byHand(name + " " + major + " needs ts-jest: add it, or upgrade to Jest 29");
      }
    }
    if (application.dependsOn(CLI_JEST)) {
      extendJestPreset(Configuration.of(application, advice, "jest\\.config\\.\\w+", "jest"));
    }
  }

  /** Without this, webpack does not find a.ts under the name a.js. */
  private static void aliasExtension(Application application, Advice advice) {
    Configuration settings = Configuration.of(application, advice, "vue\\.config\\.\\w+", "vue");
    if (!settings.sets("extensionAlias")) {
      settings.set(
          List.of("configureWebpack", "resolve", "extensionAlias", ".js"), List.of(".js", ".ts"));
    }
  }

  /** Vue CLI's preset lists the extensions, and compiles only JavaScript. */
  private static void extendJestPreset(Configuration settings) {
    if (settings.stringsOf("preset").contains(CLI_JEST)) {
      settings.append("moduleFileExtensions", List.of("js", "jsx", "json", "vue"), "ts");
      if (!settings.text().contains("tsx?")) {
        settings.set(List.of("transform", "\\.tsx?$"), "babel-jest");
      }
    }
  }
}
