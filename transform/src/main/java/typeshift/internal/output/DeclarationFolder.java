package typeshift.internal.output;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.message.RefusalException;
import typeshift.internal.project.Failures;
import typeshift.internal.project.FileNames;

/** A folder of generated declaration files, compared with what it should hold. */
public final class DeclarationFolder {
  private final Path folder;
  private final Predicate<String> isGenerated;

  /** The test tells a declaration file that typeshift wrote from one that somebody else did. */
  public DeclarationFolder(Path folder, Predicate<String> isGenerated) {
    this.folder = folder;
    this.isGenerated = isGenerated;
  }

  /** The changes that give the files their texts. It refuses to replace what people wrote. */
  public List<FileChange> changesFor(Map<Path, String> texts) throws RefusalException {
    List<FileChange> changes = new ArrayList<>();
    for (Map.Entry<Path, String> file : texts.entrySet()) {
      Path path = file.getKey();
      FileChange created = FileChange.creating(path, file.getValue());
      if (!Files.exists(path)) {
        changes.add(created);
        continue;
      }
      byte[] before = read(path);
      String text = new String(before, StandardCharsets.UTF_8);
      if (FileNames.isDeclarations(path) && !isGenerated.test(text)) {
        throw new RefusalException(
            Message.error(
                    "target-exists",
                    Place.of(path),
                    "typeshift did not write this file, and will not replace it")
                .withHelp("remove it, or give --out another folder"));
      }
      // A checkout may have changed the line endings.
      if (!text.replace("\r\n", "\n").equals(file.getValue())) {
        changes.add(new FileChange(path, path, before, created.after()));
      }
    }
    return changes;
  }

  /** The generated files whose source is gone, going by their maps. */
  public List<Path> orphans(Set<Path> wanted, UnaryOperator<Path> besideSource)
      throws RefusalException {
    List<Path> found = new ArrayList<>();
    if (Files.isDirectory(folder)) {
      collect(folder, found);
    }
    List<Path> orphans = new ArrayList<>();
    for (Path path : found) {
      if (!wanted.contains(path)
          && !hasSource(besideSource.apply(path))
          && isGenerated.test(new String(read(path), StandardCharsets.UTF_8))) {
        orphans.add(path);
      }
    }
    return orphans;
  }

  private static boolean hasSource(Path declarations) {
    String stem = FileNames.name(declarations).replaceFirst("\\.d\\.([cm]?)ts$", ".$1js");
    return Files.exists(declarations.resolveSibling(stem))
        || Files.exists(declarations.resolveSibling(stem + "x"));
  }

  private static void collect(Path from, List<Path> found) throws RefusalException {
    List<Path> entries;
    try (Stream<Path> listing = Files.list(from)) {
      entries = listing.sorted().toList();
    } catch (IOException e) {
      throw new RefusalException("unreadable", from, Failures.cause(e));
    }
    for (Path entry : entries) {
      if (Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)) {
        if (!FileNames.name(entry).matches("node_modules|\\..*")) {
          collect(entry, found);
        }
      } else if (FileNames.isDeclarations(entry) && Files.isRegularFile(entry)) {
        found.add(entry);
      }
    }
  }

  private static byte[] read(Path path) throws RefusalException {
    try {
      return Files.readAllBytes(path);
    } catch (IOException e) {
      throw new RefusalException("unreadable", path, Failures.cause(e));
    }
  }

  /** Makes all of the changes, or none. */
  public void write(List<FileChange> changes) throws RefusalException {
    try {
      for (FileChange change : changes) {
        Files.createDirectories(FileNames.folder(change.target()));
      }
      if (!changes.isEmpty()) {
        AtomicWrite.apply(folder.toRealPath(), changes);
      }
    } catch (IOException e) {
      throw new RefusalException("write-failed", folder, "cannot write: " + Failures.cause(e));
    }
  }
}
