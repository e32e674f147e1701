package typeshift.internal.setup;

import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typeshift.internal.project.JsonText;
import typeshift.internal.project.Project;

/** The last word on tsconfig.json, once every tool has had its say. */
final class ConfigFile {
  private ConfigFile() {}

  /**
   * Puts the file among the rewrites, unless it stays as it is or as it was first made.
   *
   * @param mended its text with the JSON that the code loads; null if it needs none
   */
  static void write(
      Application application, Rewrites rewrites, @Nullable String mended, boolean applies) {
    Project project = application.program().project();
    if (!application.hasCode()) {
      return;
    }
    Path config = project.config();
    String text =
        mended != null
            ? mended
            : project.newConfig() != null ? project.newConfig() : rewrites.text(config);
    Path out = application.outDir();
    if (out != null
        && !rewrites.unbuilt().isEmpty()
        && application.options().effective().allowJs()) {
      // tsc would follow their imports into its own output, and then refuse to overwrite that.
      Set<String> excluded = new LinkedHashSet<>(MissingFiles.listOrNone(text, "exclude"));
      excluded.add(application.relative(out));
      rewrites.unbuilt().forEach(path -> excluded.add(application.relative(path)));
      text = JsonText.with(text, List.of("exclude"), List.copyOf(excluded));
    }
    Path jsconfig = application.configuration("jsconfig\\.json");
    if (applies
        && jsconfig != null
        && project.createsConfig()
        && application.dependsOn("react-scripts")) {
      // It refuses to start beside both.
      rewrites.rename(jsconfig, config, text);
    } else if (!text.equals(
        project.createsConfig() ? project.newConfig() : rewrites.text(config))) {
      rewrites.put(config, text);
    }
  }
}
