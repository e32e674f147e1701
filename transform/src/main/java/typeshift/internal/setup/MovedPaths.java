package typeshift.internal.setup;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Unit;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.Project;
import typeshift.internal.project.ProjectFile;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** Finds the paths that start at a file's own folder, and so move into tsc's output with it. */
final class MovedPaths {
  /** A place in the code, and the file or folder that it reaches in the sources. */
  record Moved(Node at, Path path) {}

  private static final Pattern OWN_FILE =
      Pattern.compile(
          "__filename|import\\.meta\\.filename|[\\w.]*fileURLToPath\\(import\\.meta\\.url\\)");

  private MovedPaths() {}

  /** Those that reach something other than the code that tsc takes along. */
  static List<Moved> find(Application application) {
    List<Moved> found = new ArrayList<>();
    for (Unit unit : application.program().units()) {
      String text = unit.syntax().text();
      if (application.outDir() == null
          || !(unit.isMigrated() || application.contents().emits(unit.path()))
          || Stream.of("__dirname", "__filename", "import.meta").noneMatch(text::contains)) {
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
    Path root = application.program().project().root();
    List<Moved> parts =
        found.stream().anyMatch(it -> it.path().equals(root))
            ? below(root, application)
            : List.of();
    if (!parts.isEmpty()) {
      found.removeIf(it -> it.path().equals(root));
      found.addAll(parts);
    }
    return found;
  }

  /** Where the code keeps the project's folder, it goes on from there: {@code root + "/views"}. */
  private static List<Moved> below(Path root, Application application) {
    List<Moved> parts = new ArrayList<>();
    for (Unit unit : application.program().units()) {
      for (Node text : unit.isMigrated() ? unit.syntax().nodes(Kind.STRING) : List.<Node>of()) {
        Path path = continuesPath(text) ? FileNames.resolve(root, "./" + text.text()) : null;
        if (path != null
            && !root.startsWith(path)
            && application.program().project().otherFiles().stream()
                .anyMatch(it -> it.startsWith(path))) {
          parts.add(new Moved(text, path));
        }
      }
    }
    return parts;
  }

  private static boolean continuesPath(Node text) {
    Node holder = text.parent();
    Node first =
        holder.is(Kind.BINARY) && holder.text().equals("+")
            ? holder.child(Role.LEFT)
            : holder.is(Kind.CALL) && holder.child(Role.CALLEE).text().matches("join|resolve")
                ? holder.child(Role.ARGUMENT)
                : text;
    return (first.is(Kind.MEMBER) || first.is(Kind.IDENTIFIER)) && pathFrom(first) == null;
  }

  /** The part of the path that is written out, if the node starts one at the file's folder. */
  static @Nullable String pathFrom(Node node) {
    Node parent = node.parent();
    if (node.is(Kind.MEMBER) && node.child(Role.OBJECT).text().equals("import.meta")) {
      if (node.text().equals("url") && parent.is(Kind.NEW)) {
        Node first = parent.child(Role.ARGUMENT);
        return first.is(Kind.STRING) ? first.text() : null;
      }
      return node.text().equals("dirname") ? appended(node) : null;
    }
    if (node.is(Kind.CALL) && node.child(Role.CALLEE).text().equals("dirname")) {
      boolean isNamed =
          parent.is(Kind.DECLARATOR) && parent.child(Role.TARGET).text().equals("__dirname");
      Node file = node.find(Role.ARGUMENT);
      return !isNamed && file != null && OWN_FILE.matcher(file.source()).matches()
          ? appended(node)
          : null;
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
    BuildContents contents = application.contents();
    if (!path.startsWith(contents.top())
        && contents.staysInReach(path, Objects.requireNonNull(application.outDir()))) {
      return false;
    }
    Path script = FileNames.withExtension(path, ".js");
    boolean isCode =
        application.renames().containsKey(script)
            || contents.emits(script)
            || project.files().stream()
                .anyMatch(
                    it ->
                        it.path().startsWith(path)
                            && (it.use() == ProjectFile.Use.MIGRATE || contents.emits(it.path())));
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
