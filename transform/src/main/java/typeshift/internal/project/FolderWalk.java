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

  /** The submodules and other repositories within, which the user did not name. */
  final List<Path> repositories = new ArrayList<>();

  final List<Root> innerRoots = new ArrayList<>();
  final List<Message> messages = new ArrayList<>();

  private final Root root;
  private final Selection selection;
  private final Packages packages;

  FolderWalk(Root root, Selection selection, Packages packages) {
    this.root = root;
    this.selection = selection;
    this.packages = packages;
    GitIgnore ignored = root.ignored();
    enter(root.folder(), ignored != null ? ignored : GitIgnore.within(root.folder()), false);
  }

  /** A package among other people's code is no project. */
  private void enter(Path folder, GitIgnore ignored, boolean isForeign) {
    try (Stream<Path> children = Files.list(folder)) {
      for (Path child : children.sorted().toList()) {
        visit(child, ignored, isForeign);
      }
    } catch (IOException e) {
      if (selection.reaches(folder)) {
        messages.add(
            Message.error("unreadable", Place.of(folder), "cannot read it: " + Failures.cause(e)));
      }
    }
  }

  private void visit(Path path, GitIgnore ignored, boolean isForeign) {
    boolean isFolder = Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS);
    boolean isOutside =
        isNeverEntered(path)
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
    } else {
      descend(path, ignored.enter(path), isForeign);
    }
  }

  static boolean isNeverEntered(Path path) {
    String name = FileNames.name(path);
    return NEVER_ENTERED.contains(name) || name.endsWith(".typeshift-new");
  }

  private void descend(Path folder, GitIgnore ignored, boolean isInForeign) {
    String reason = Stays.folderReason(folder, root.folder());
    boolean isNamed = selection.namesAtOrBelow(folder);
    // A plain folder that holds several checkouts stands for them all.
    boolean isRepository =
        !isNamed && Git.isTop(folder) && (root.isMarked() || Git.around(root.folder()) != null);
    if (isRepository) {
      repositories.add(folder);
    }
    boolean isForeign = !isNamed && (isInForeign || isRepository || Stays.VENDORED.equals(reason));
    if (!isNamed && !isForeign && Monorepo.isLeftOut(folder, root.folder(), packages)) {
      if (selection.reaches(folder)) {
        String text = "the workspace leaves this package out, so nothing would build it: it stays";
        messages.add(
            Message.info("not-in-workspace", Place.of(folder.resolve(PackageJson.FILE)), text)
                .withHelp("name its folder to migrate it"));
      }
    } else if (reason == null && !isForeign && root.yieldsTo(folder, packages)) {
      innerRoots.add(new Root(folder, true, ignored));
    } else {
      enter(folder, ignored, isForeign);
    }
  }
}
