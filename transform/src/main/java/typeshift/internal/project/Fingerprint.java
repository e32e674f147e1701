package typeshift.internal.project;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/** A digest of what a project's types depend on, wherever the project lies. */
public final class Fingerprint {
  private Fingerprint() {}

  /**
   * Of these texts of the project, and the versions of the installed types and imported packages.
   */
  public static String of(Path root, SortedMap<Path, String> texts) {
    MessageDigest digest = sha256();
    Set<String> names = new TreeSet<>();
    texts.forEach(
        (path, text) -> {
          add(digest, FileNames.relative(root, path));
          add(digest, text);
          Specifiers.in(text).stream()
              .filter(specifier -> !Specifiers.isRelative(specifier))
              .forEach(specifier -> names.add(Packages.nameIn(specifier)));
        });
    for (Path modules : Packages.moduleFolders(root)) {
      String[] types = modules.resolve("@types").toFile().list();
      Stream.of(types == null ? new String[0] : types).forEach(name -> names.add("@types/" + name));
    }
    Packages packages = new Packages();
    for (String name : names) {
      PackageJson installed = packages.installed(name, root);
      add(digest, installed == null ? "" : name + "@" + installed.text("version"));
      Path home = installed == null ? null : PathPattern.of(installed.folder()).base();
      if (home != null && !Packages.isInstalled(home) && !root.startsWith(home)) {
        addSources(digest, home, packages);
      }
    }
    return HexFormat.of().formatHex(digest.digest());
  }

  /** A package of the workspace changes without a new version. */
  private static void addSources(MessageDigest digest, Path home, Packages packages) {
    for (Path file :
        new FolderWalk(new Root(home, true, null), Selection.of(home), packages).files) {
      if (Sources.isSource(file) && !Stays.isGenerated(file, home)) {
        add(digest, Objects.requireNonNullElse(SourceText.readOrNull(file), ""));
      }
    }
  }

  public static String of(byte[] bytes) {
    return HexFormat.of().formatHex(sha256().digest(bytes));
  }

  private static void add(MessageDigest digest, String text) {
    digest.update((text.length() + ":" + text).getBytes(StandardCharsets.UTF_8));
  }

  private static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JDK has SHA-256", e);
    }
  }
}
