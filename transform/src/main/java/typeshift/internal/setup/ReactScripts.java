package typeshift.internal.setup;

import java.util.List;
import typeshift.internal.project.PackageManager;

/** react-scripts, which loads TypeScript once the package is there, with a Babel of its own. */
final class ReactScripts implements Tool {
  private static final String NAME = "react-scripts";

  @Override
  public String title(Application application) {
    return NAME + " compiles TypeScript with settings of its own";
  }

  @Override
  public boolean isUsedBy(Application application) {
    return application.dependsOn(NAME) && application.hasCode();
  }

  @Override
  public void advise(Application application, Advice advice) {
    int major = application.majorOf(NAME);
    if (major >= 0 && major < 4) {
      advice.byHand(
          "this version of " + NAME + " cannot load the result: upgrade to 5, or move to Vite");
    }
    if (!application.dependsOn("typescript") && application.manager() == PackageManager.NPM) {
      // It asks for TypeScript 4, and works with 5. Only npm takes that for an error.
      advice.override("typescript");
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
