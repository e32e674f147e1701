package typeshift.internal.project;

import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What the Vue that a component is compiled by can do with TypeScript. */
public enum VueVersion {
  /** It has no {@code defineComponent}. */
  BEFORE_2_7,
  /** Its templates can hold only JavaScript. */
  V2_7,
  V3;

  private static final Pattern EARLY = Pattern.compile("[\\^~=v ]*([12])(?:\\.(\\d))?\\b");

  /** That which is installed for the file, or else the lowest that its package asks for. */
  static VueVersion of(Path file, Packages packages) {
    PackageJson installed = packages.installed("vue", FileNames.folder(file));
    PackageJson owner = packages.around(FileNames.folder(file));
    Matcher early =
        EARLY.matcher(
            installed != null
                ? installed.text("version")
                : owner == null ? "" : String.valueOf(owner.dependencies().get("vue")));
    if (!early.lookingAt()) {
      return V3;
    }
    return early.group(2) == null || early.group(2).equals("7") ? V2_7 : BEFORE_2_7;
  }

  public static VueVersion of(Path file) {
    return of(file, new Packages());
  }
}
