package typeshift.internal.setup;

import java.util.Map;
import java.util.TreeMap;

/** The tools that cannot load TypeScript at all. */
final class OtherBuilders implements Tool {
  private static final Map<String, String> STEPS =
      new TreeMap<>(
          Map.of(
              "browserify",
              "Browserify cannot load TypeScript: give it tsc's output",
              "karma",
              "Karma cannot load TypeScript: give it tsc's output",
              "gulp",
              "Gulp's tasks cannot load TypeScript: give them tsc's output",
              "grunt",
              "Grunt's tasks cannot load TypeScript: give them tsc's output",
              "jshint",
              "JSHint does not read TypeScript: use ESLint",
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
  }
}
