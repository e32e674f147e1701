package typeshift.internal.project;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A file of the project, read into memory.
 *
 * @param path absolute and normalized
 * @param target where the result goes; the same as the path unless the file is renamed
 * @param text without a byte order mark; empty if the file is skipped
 * @param reason why the file is not migrated; empty if it is
 */
public record ProjectFile(
    Path path,
    Path target,
    String text,
    Use use,
    Loader loader,
    String reason,
    Encoding encoding,
    Steering steering) {

  /** A file of which nobody has asked anything. */
  public ProjectFile(
      Path path,
      Path target,
      String text,
      Use use,
      Loader loader,
      String reason,
      Encoding encoding) {
    this(path, target, text, use, loader, reason, encoding, Steering.NONE);
  }

  /** A file in UTF-8. */
  public ProjectFile(Path path, Path target, String text, Use use, Loader loader, String reason) {
    this(path, target, text, use, loader, reason, Encoding.UTF_8);
  }

  public boolean isExcluded() {
    return reason.equals(Stays.EXCLUDED);
  }

  public ProjectFile withTarget(Path other) {
    return new ProjectFile(path, other, text, use, loader, reason, encoding, steering);
  }

  /** This file as one that was to be migrated, and stays. */
  public ProjectFile refused() {
    return new ProjectFile(path, path, text, Use.READ, loader, Stays.REFUSED, encoding, steering);
  }

  /** This file as one in which there is nothing to migrate. */
  public ProjectFile onlyRead() {
    return new ProjectFile(path, path, text, Use.READ, loader, reason, encoding);
  }

  public ProjectFile withText(String other) {
    return new ProjectFile(path, target, other, use, loader, reason, encoding, steering);
  }

  public ProjectFile deciding(List<Ruling> decisions) {
    return steered(
        new Steering(
            decisions, steering.reopened(), steering.isReworked(), steering.formerNames()));
  }

  /** This file as one that typeshift has been through, and whose types at the offsets are stale. */
  public ProjectFile reopening(Set<Integer> offsets, boolean isReworked) {
    return steered(new Steering(steering.decisions(), offsets, isReworked, steering.formerNames()));
  }

  /** This file, whose types are to keep these names if they are invented again. */
  public ProjectFile remembering(Map<Set<String>, String> names) {
    return steered(
        new Steering(steering.decisions(), steering.reopened(), steering.isReworked(), names));
  }

  private ProjectFile steered(Steering other) {
    return new ProjectFile(path, target, text, use, loader, reason, encoding, other);
  }

  ProjectFile withLoader(Loader other) {
    return new ProjectFile(path, target, text, use, other, reason, encoding, steering);
  }

  /** What a run does with a file. */
  public enum Use {
    /** Rewritten: JavaScript, or TypeScript that may be loosely typed. */
    MIGRATE,
    /** Read for its types, values and calls, and left as it is. */
    READ,
    /** A test or example that the user named as evidence: its calls count, and it stays. */
    EVIDENCE,
    /** Neither parsed nor changed, such as minified code. */
    SKIP
  }

  /** What loads the file, by its extension, its package.json and the pages that name it. */
  public enum Loader {
    NODE_COMMONJS,
    NODE_MODULE,
    BUNDLER,
    SCRIPT_TAG
  }
}
