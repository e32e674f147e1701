package typeshift.internal.setup;

import java.util.List;

/** react-scripts, which loads TypeScript once the package is there, with a Babel of its own. */
final class ReactScripts implements Tool {
  private static final String NAME = "react-scripts";

  @Override
  public String title(Application application) {
    return NAME + " compiles TypeScript with settings of its own";
  }

  @Override
  public boolean isUsedBy(Application application) {
    return application.dependsOn(NAME);
  }

  @Override
  public void advise(Application application, Advice advice) {
    if (application.rangeOf(NAME).matches("\\D*[0-3]\\..*")) {
      advice.byHand(
          "this version of " + NAME + " cannot load the result: upgrade to 5, or move to Vite");
    }
    if (!application.dependsOn("typescript")) {
      // It asks for TypeScript 4, and works with 5.
      advice.set(application.manifestPath(), List.of("overrides", "typescript"), "$typescript");
    }
    List<String> files =
        application.filesWithDeclaredFields().stream().map(application::relative).toList();
    if (!files.isEmpty()) {
      advice.byHand(
          "its Babel lacks `allowDeclareFields`, and refuses the `declare` fields in "
              + String.join(", ", files));
    }
  }
}
