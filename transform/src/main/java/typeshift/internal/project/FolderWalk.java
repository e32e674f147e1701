package typeshift.internal.project;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;

/** Lists the files of a project in a fixed order. It follows no symbolic link. */
final class FolderWalk {
  private static final Set<String> NEVER_ENTERED =
      Set.of(Packages.MODULES, ".git", ".hg", ".svn", ".yarn");

  final List<Path> files = new ArrayList<>();
  final List<Path> links = new ArrayList<>();
  final List<Root> innerRoots = new ArrayList<>();
  final List<Message> messages = new ArrayList<>();

  private final Root root;
  private final Selection selection;
  private final Packages packages;

  FolderWalk(Root root, Selection selection, Packages packages) {
    this.root = root;
    this.selection = selection;
    this.packages = packages;
    enter(root.folder(), root.ignored());
  }

  private void enter(Path folder, GitIgnore outer) {
    GitIgnore ignored = outer.enter(folder);
    try (Stream<Path> children = Files.list(folder)) {
      for (Path child : children.sorted().toList()) {
        visit(child, ignored);
      }
    } catch (IOException e) {
      if (selection.reaches(folder)) {
        messages.add(
            Message.error("unreadable", Place.of(folder), "cannot read it: " + Failures.cause(e)));
      }
    }
  }

  private void visit(Path path, GitIgnore ignored) {
    boolean isFolder = Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS);
    boolean isOutside =
        NEVER_ENTERED.contains(FileNames.name(path))
            || ignored.ignores(path, isFolder)
            || (!root.isMarked() && !selection.reaches(path));
    if (isOutside && !selection.leadsThrough(path)) {
      return;
    }
    if (!isFolder) {
      if (Files.isSymbolicLink(path)) {
        links.add(path);
      } else if (Files.isRegularFile(path)) {
        files.add(path);
      }
    } else if (Stays.folderReason(path, root.folder()) == null && root.yieldsTo(path, packages)) {
      innerRoots.add(new Root(path, true, ignored));
    } else {
      enter(path, ignored);
    }
  }
}
