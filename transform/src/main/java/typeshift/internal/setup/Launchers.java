package typeshift.internal.setup;

import java.nio.file.Path;
import java.util.Objects;

/** The files beside package.json that tell a process manager or Mocha what to hand to Node. */
final class Launchers implements Tool {
  private static final String NAMES =
      "ecosystem\\..*|pm2\\..*|process\\.(json|ya?ml)|Procfile|\\.mocharc\\..*|mocha\\.opts|\\.taprc";

  @Override
  public String title(Application application) {
    return "what starts Node must name tsc's output";
  }

  @Override
  public boolean isUsedBy(Application application) {
    return application.outDir() != null;
  }

  @Override
  public void advise(Application application, Advice advice) {
    for (Path file : application.configurations(NAMES)) {
      advice.replace(
          file,
          mention ->
              Objects.requireNonNullElse(
                  NodeScripts.built(application, mention.text()), mention.text()));
    }
  }
}
