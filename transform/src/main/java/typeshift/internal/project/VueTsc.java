package typeshift.internal.project;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The checker of Vue components: tsc, wrapped so that it reads {@code .vue} files. */
public final class VueTsc {
  public static final String PACKAGE = "vue-tsc";

  private VueTsc() {}

  /** Its command, if the project has it and a TypeScript that it can wrap; else null. */
  public static @Nullable Path scriptFor(Path root) {
    Packages packages = new Packages();
    PackageJson wrapper = packages.installed(PACKAGE, root);
    PackageJson compiler = packages.installed("typescript", root);
    return wrapper == null
            || compiler == null
            || compiler.majorVersion() < 5
            || compiler.majorVersion() > 6
        ? null
        : wrapper.folder().resolve("bin/vue-tsc.js");
  }
}
