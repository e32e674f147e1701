package typeshift.internal.setup;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Unit;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.Project;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** Finds the paths that start at a file's own folder, and so move into tsc's output with it. */
final class MovedPaths {
  /** A place in the code, and the file or folder that it reaches in the sources. */
  record Moved(Node at, Path path) {}

  private MovedPaths() {}

  /** Those that reach something other than the code that tsc takes along. */
  static List<Moved> find(Application application) {
    List<Moved> found = new ArrayList<>();
    for (Unit unit : application.program().units()) {
      String text = unit.syntax().text();
      if (!unit.isMigrated()
          || application.outDir() == null
          || (!text.contains("__dirname") && !text.contains("import.meta"))) {
        continue;
      }
      for (Node node : unit.syntax().nodes()) {
        String rest = pathFrom(node);
        Path path =
            rest == null ? null : FileNames.resolve(FileNames.folder(unit.path()), "./" + rest);
        if (path != null && isLeftBehind(application, path)) {
          found.add(new Moved(node, path));
        }
      }
    }
    return found;
  }

  /** The part of the path that is written out, if the node starts one at the file's folder. */
  private static @Nullable String pathFrom(Node node) {
    Node parent = node.parent();
    if (node.is(Kind.MEMBER) && node.child(Role.OBJECT).text().equals("import.meta")) {
      if (node.text().equals("url") && parent.is(Kind.NEW)) {
        Node first = parent.child(Role.ARGUMENT);
        return first.is(Kind.STRING) ? first.text() : null;
      }
      return node.text().equals("dirname") ? appended(node) : null;
    }
    boolean isFolder = node.is(Kind.IDENTIFIER) && node.text().equals("__dirname");
    return isFolder && node.role() != Role.TARGET ? appended(node) : null;
  }

  private static String appended(Node folder) {
    Node parent = folder.parent();
    List<Node> later = parent.children().stream().filter(it -> it.start() >= folder.end()).toList();
    if (folder.role() == Role.ARGUMENT) {
      return later.stream()
          .takeWhile(it -> it.is(Kind.STRING))
          .map(Node::text)
          .collect(Collectors.joining("/"));
    }
    Node next = later.isEmpty() ? folder : later.get(0);
    if (!next.is(Kind.STRING) && !next.is(Kind.TEMPLATE_CHUNK)) {
      return "";
    }
    boolean goesOn = later.size() > 1 || parent.parent().text().equals("+");
    return goesOn ? next.text().substring(0, next.text().lastIndexOf('/') + 1) : next.text();
  }

  private static boolean isLeftBehind(Application application, Path path) {
    Project project = application.program().project();
    boolean isCode =
        application.renames().containsKey(FileNames.withExtension(path, ".js"))
            || project.files().stream().anyMatch(it -> it.path().startsWith(path));
    return !isCode || project.otherFiles().stream().anyMatch(it -> it.startsWith(path));
  }

  static Message report(Application application, Moved moved) {
    String from = application.relative(moved.path());
    String to = application.relative(application.built(moved.path()));
    String text =
        "this path leads to `%s`, but from tsc's output to `%s`"
            .formatted(from.isEmpty() ? "." : from, to.equals(from) ? "somewhere else" : to);
    return Message.warning(RenamedNames.CODE, Place.of(moved.at()), text)
        .withHelp("copy what it needs there in the build, or start the path at `process.cwd()`");
  }
}
