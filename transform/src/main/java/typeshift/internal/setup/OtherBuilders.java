package typeshift.internal.setup;

import java.util.Map;
import java.util.TreeMap;

/** The tools whose configuration is code, or that cannot load TypeScript at all. */
final class OtherBuilders implements Tool {
  private static final Map<String, String> STEPS =
      new TreeMap<>(
          Map.of(
              "webpack",
              "in webpack's configuration, add \".ts\" and \".tsx\" to `resolve.extensions`, set"
                  + " `resolve.extensionAlias` to { \".js\": [\".ts\", \".tsx\", \".js\"] }, and"
                  + " send /\\.tsx?$/ through babel-loader or esbuild-loader",
              "rollup",
              "add @rollup/plugin-typescript to Rollup's plugins, or give Rollup tsc's output",
              "browserify",
              "Browserify cannot load TypeScript: give it tsc's output",
              "karma",
              "Karma cannot load TypeScript: give it tsc's output",
              "gulp",
              "Gulp's tasks cannot load TypeScript: give them tsc's output",
              "grunt",
              "Grunt's tasks cannot load TypeScript: give them tsc's output",
              "standard",
              "`standard` does not read TypeScript: use ts-standard or neostandard"));

  @Override
  public String title(Application application) {
    return "some tools need more than typeshift can safely change";
  }

  @Override
  public boolean isUsedBy(Application application) {
    return application.hasManifest();
  }

  @Override
  public void advise(Application application, Advice advice) {
    STEPS.forEach(
        (tool, step) -> {
          if (application.runs(tool)
              || (application.dependsOn(tool)
                  && application.configuration("(?i)" + tool + ".*") != null)) {
            advice.byHand(step);
          }
        });
    if (application.runs("eslint")
        && !application.dependsOn("typescript-eslint")
        && !application.dependsOn("@typescript-eslint/parser")
        && !application.dependsOn("next")
        && !application.dependsOn("react-scripts")) {
      advice.byHand("ESLint reads TypeScript only with typescript-eslint");
    }
  }
}
