package typeshift.internal.setup;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import typeshift.internal.parse.Parser;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.Project;
import typeshift.internal.project.ProjectFile;
import typeshift.internal.project.Resolution;
import typeshift.internal.project.Specifiers;
import typeshift.internal.project.StubFile;
import typeshift.internal.syntax.Dialect;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.syntax.SyntaxException;

/** Takes the declarations out of the stub file that installed types have since replaced. */
public final class StaleStubs {
  private static final List<String> TEST_TYPES = List.of("jest", "mocha", "jasmine");

  private static final Pattern USES_NODE =
      Pattern.compile(
          "require\\(|module\\.exports|process\\.|__dirname|['\"]node:|from"
              + " ['\"](fs|path|http)\\b");
  private static final Pattern USES_TESTS = Pattern.compile("(?m)^describe\\(");

  private final Project project;
  private final ProjectFile file;

  /** The packages of global types that replace a stub, and that the configuration does not list. */
  private final Set<String> unlisted = new TreeSet<>();

  private StaleStubs(Project project, ProjectFile file) {
    this.project = project;
    this.file = file;
  }

  /** The project as inference should see it. */
  public static Project without(Project project) {
    if (project.files().stream().noneMatch(file -> StubFile.is(file.path()))) {
      return withUnlistedTypes(project);
    }
    List<ProjectFile> files =
        project.files().stream()
            .map(file -> StubFile.is(file.path()) ? new StaleStubs(project, file).pruned() : file)
            .toList();
    // The new types are evidence that whoever wrote `any` did not have.
    return files.equals(project.files()) ? project : project.withFiles(files).replacingEveryAny();
  }

  private ProjectFile pruned() {
    String text = file.text();
    StringBuilder kept = new StringBuilder();
    int done = 0;
    try {
      for (Node statement :
          Parser.parse(file.path(), text, Dialect.DECLARATIONS).root().children()) {
        if (isReplaced(statement)) {
          kept.append(text, done, statement.start());
          done = statement.end();
          while (done < text.length() && Character.isWhitespace(text.charAt(done))) {
            done++;
          }
        }
      }
    } catch (SyntaxException e) {
      return file;
    }
    if (done == 0) {
      return file;
    }
    String ending = text.contains("\r\n") ? "\r\n" : "\n";
    String result = references(ending) + (kept + text.substring(done)).stripTrailing() + ending;
    return new ProjectFile(
        file.path(),
        file.target(),
        result,
        file.use(),
        file.loader(),
        file.reason(),
        file.encoding());
  }

  private boolean isReplaced(Node statement) {
    if (statement.is(Kind.VARIABLES)) {
      String name = statement.children().get(0).child(Role.TARGET).text();
      boolean isTest =
          StubFile.TEST_CASES.contains(name)
              || StubFile.TEST_HOOKS.contains(name)
              || StubFile.TEST_TOOLS.contains(name);
      return StubFile.NODE_GLOBALS.contains(name) ? brings("node") : isTest && bringsTestTypes();
    }
    Node name = statement.is(Kind.NAMESPACE) ? statement.find(Role.NAME) : null;
    if (name == null || !name.is(Kind.STRING)) {
      return name != null
          && name.text().equals("JSX")
          && StubFile.hasJsxTypes(project, file.path());
    }
    return Specifiers.isBuiltIn(name.text())
        ? brings("node")
        : Stream.of(true, false)
            .map(byRequire -> project.resolver().resolve(name.text(), file.path(), byRequire))
            .anyMatch(Resolution.Declarations.class::isInstance);
  }

  private boolean brings(String types) {
    Path entry = project.resolver().typesPackage(types, file.path());
    // The name also finds Jest's own declarations, which have none of its globals.
    if (entry == null || (types.equals("jest") && !entry.toString().contains("@types"))) {
      return false;
    }
    if (!project.resolver().globalTypes().contains(entry)) {
      unlisted.add(types);
    }
    return true;
  }

  private String references(String ending) {
    return unlisted.stream()
        .map(name -> "/// <reference types=\"" + name + "\" />" + ending)
        .collect(Collectors.joining());
  }

  /** Types that are installed need no stubs, though the configuration may not list them. */
  private static Project withUnlistedTypes(Project project) {
    Path path = StubFile.pathIn(project);
    ProjectFile empty =
        new ProjectFile(path, path, "", ProjectFile.Use.READ, ProjectFile.Loader.NODE_COMMONJS, "");
    StaleStubs stubs = new StaleStubs(project, empty);
    if (mentions(project, USES_NODE)) {
      stubs.brings("node");
    }
    if (mentions(project, USES_TESTS)) {
      stubs.bringsTestTypes();
    }
    if (stubs.unlisted.isEmpty() || Files.exists(path)) {
      return project;
    }
    return project.withFiles(
        Stream.concat(project.files().stream(), Stream.of(empty.withText(stubs.references("\n"))))
            .toList());
  }

  private static boolean mentions(Project project, Pattern pattern) {
    return !project.createsConfig()
        && project.files().stream()
            .filter(
                file ->
                    file.use() == ProjectFile.Use.MIGRATE && FileNames.isJavaScript(file.path()))
            .filter(file -> file.loader() != ProjectFile.Loader.SCRIPT_TAG)
            .anyMatch(file -> pattern.matcher(file.text()).find());
  }

  private boolean bringsTestTypes() {
    return TEST_TYPES.stream().anyMatch(this::brings);
  }
}
