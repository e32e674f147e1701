package typeshift.internal.project;

import java.io.File;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What the name of a file says about it. */
public final class FileNames {
  private static final Map<String, String> RENAMED =
      Map.of(".js", ".ts", ".jsx", ".tsx", ".mjs", ".mts", ".cjs", ".cts");

  private static final Pattern TEST =
      Pattern.compile("(?:^|/)(?:tests?|specs?|__tests__|__mocks__)/|[._-](?:test|spec)\\.\\w+\\z");

  private FileNames() {}

  public static String name(Path path) {
    Path name = path.getFileName();
    return name == null ? "" : name.toString();
  }

  /** The folder of an absolute path; the root of the file system is its own. */
  public static Path folder(Path path) {
    Path parent = path.getParent();
    return parent == null ? path : parent;
  }

  /** The last extension with its dot, or nothing. */
  public static String extension(Path path) {
    String name = name(path);
    int dot = name.lastIndexOf('.');
    return dot < 0 ? "" : name.substring(dot);
  }

  public static Path withExtension(Path path, String extension) {
    String name = name(path);
    return path.resolveSibling(
        name.substring(0, name.length() - extension(path).length()) + extension);
  }

  public static boolean isJavaScript(Path path) {
    return RENAMED.containsKey(extension(path));
  }

  /** Whether it is TypeScript source or declarations. */
  public static boolean isTypeScript(Path path) {
    return RENAMED.containsValue(extension(path));
  }

  public static boolean isDeclarations(Path path) {
    String name = name(path);
    return name.endsWith(".d.ts") || name.endsWith(".d.mts") || name.endsWith(".d.cts");
  }

  /** Whether tsc would emit nothing for the file once renamed, as for `a.d.ts` and `a.d.css.ts`. */
  static boolean becomesDeclarations(Path path) {
    Path renamed = renamed(path);
    return isJavaScript(path)
        && (isDeclarations(renamed)
            || (extension(renamed).equals(".ts") && name(renamed).contains(".d.")));
  }

  public static boolean isVue(Path path) {
    return extension(path).equals(".vue");
  }

  public static boolean isPage(Path path) {
    return extension(path).equals(".html") || extension(path).equals(".htm");
  }

  /** Whether it is a single-file component. */
  public static boolean isComponent(Path path) {
    String extension = extension(path);
    return extension.equals(".vue") || extension.equals(".svelte") || extension.equals(".astro");
  }

  /** The name that a file takes as TypeScript, unless it turns out to hold JSX. */
  public static Path renamed(Path path) {
    String extension = extension(path);
    return withExtension(path, RENAMED.getOrDefault(extension, extension));
  }

  /** The declaration file that describes a JavaScript file. */
  public static Path declarationsOf(Path path) {
    return withExtension(path, ".d" + extension(renamed(path)).replace("x", ""));
  }

  /** The way from a folder to a path, with slashes on every system. */
  public static String relative(Path folder, Path path) {
    return folder.relativize(path).toString().replace(File.separatorChar, '/');
  }

  /** The deepest folder that holds all the folders, of which there is at least one. */
  public static Path commonFolder(List<Path> folders) {
    Path common = folders.get(0);
    for (Path folder : folders) {
      while (!folder.startsWith(common) && common.getParent() != null) {
        common = folder(common);
      }
    }
    return common;
  }

  /** The path that text from a user's file names, or null if no file can have that name. */
  public static @Nullable Path resolve(Path folder, String text) {
    try {
      return folder.resolve(text).normalize();
    } catch (InvalidPathException e) {
      return null;
    }
  }

  /** Whether the file is a test, or one of a test's helpers, by its name or its folder. */
  public static boolean isTest(Path path, Path root) {
    return TEST.matcher(relative(root, path)).find();
  }

  public static boolean isReadme(Path path) {
    return name(path).matches("(?i)readme(\\.md|\\.markdown)?");
  }
}
