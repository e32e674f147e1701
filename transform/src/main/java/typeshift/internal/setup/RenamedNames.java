package typeshift.internal.setup;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Unit;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.print.page.ReportPage;
import typeshift.internal.project.CompilerOptions;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.Glob;
import typeshift.internal.project.PackageJson;
import typeshift.internal.project.Packages;
import typeshift.internal.project.Resolution;
import typeshift.internal.project.RunMode;
import typeshift.internal.project.Specifiers;
import typeshift.internal.project.Stays;
import typeshift.internal.syntax.Dialect;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Lines;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** Reports the strings, globs and tests for {@code .js} that name a file by its old name. */
final class RenamedNames {
  static final String CODE = "names-renamed-file";

  private static final Pattern NAMES_FILES =
      Pattern.compile(
          "(?i).*\\.(html?|ejs|hbs|handlebars|njk|pug|jade|php|erb|json[c5]?|ya?ml|toml|sh|bash|bat|cmd|ps1"
              + "|service|opts|vue|svelte|astro)|.*dockerfile.*|procfile|makefile|\\.\\w+rc");
  private static final Pattern ONLY_LISTS =
      Pattern.compile(
          "(package|pnpm)-lock\\..*|(npm-shrinkwrap|[tj]sconfig.*|typeshift\\.(decisions|own))\\.json");
  private static final Pattern LISTS_FOLDERS =
      Pattern.compile("readdir|opendir|[gG]lob|walk|require\\.context");
  private static final Pattern BARE_REQUIRE =
      Pattern.compile("\\brequire\\([\"'](\\.[^\"']*)[\"']\\)");
  private static final Pattern EXTENSION = Pattern.compile("\\.[cm]?jsx?");
  private static final Pattern EXTENSION_TEST =
      Pattern.compile("\\\\\\.\\(?(\\?:)?(\\[cm]\\?|m\\?)?js(?!on)");

  private final Application application;
  private final List<Message> messages = new ArrayList<>();
  private final Set<String> extensions;

  /** The files that the build writes again where their old names lead. */
  private final Predicate<Path> stillThere;

  private RenamedNames(Application application, Predicate<Path> stillThere) {
    this.stillThere = stillThere;
    this.application = application;
    this.extensions =
        application.renames().keySet().stream()
            .map(FileNames::extension)
            .collect(Collectors.toSet());
  }

  /** The messages, where the function gives the text of each file that is not migrated. */
  static List<Message> find(
      Application application, Function<Path, String> texts, Predicate<Path> stillThere) {
    RenamedNames names = new RenamedNames(application, stillThere);
    for (Unit unit : application.program().units()) {
      if (unit.isMigrated()) {
        names.inMigrated(unit);
      } else if (!names.isCompiled(unit) && unit.syntax().dialect() != Dialect.DECLARATIONS) {
        names.inOtherCode(unit, texts.apply(unit.path()));
      }
    }
    List<Path> others = new ArrayList<>(application.program().project().otherFiles());
    others.addAll(application.sharedFiles());
    for (Path file : others) {
      String name = FileNames.name(file);
      if (NAMES_FILES.matcher(name).matches()
          && !ONLY_LISTS.matcher(name).matches()
          && !Stays.isGenerated(file, application.root())) {
        names.inText(file, texts.apply(file));
      } else if (!name.contains(".") && !Stays.isGenerated(file, application.root())) {
        names.inScript(file, texts.apply(file));
      }
    }
    return names.messages;
  }

  /** Whether tsc takes the file along, and so finds what it imports under the old names. */
  private boolean isCompiled(Unit unit) {
    CompilerOptions options = application.program().project().options();
    // Node itself runs what the build leaves out. A test runner may well read TypeScript.
    boolean isLeftOut =
        application.emits()
            && FileNames.isJavaScript(unit.path())
            && !FileNames.isTest(unit.path(), application.root())
            && !(options.effective().allowJs() && options.scope().names(unit.path()));
    return !Stays.isLoadedByTool(unit.file()) && !isLeftOut && !FileNames.isComponent(unit.path());
  }

  /** An executable such as bin/www, which may also leave the extension off what it requires. */
  private void inScript(Path file, String text) {
    if (!text.startsWith("#!")) {
      return;
    }
    inText(file, text);
    Lines lines = new Lines(text);
    for (Matcher required = BARE_REQUIRE.matcher(text); required.find(); ) {
      String name = required.group(1);
      Mentions.Mention mention =
          Stream.of(".js", "/index.js")
              .map(ending -> FileNames.resolve(FileNames.folder(file), name + ending))
              .filter(path -> path != null && application.renames().containsKey(path))
              .map(path -> new Mentions.Mention(name, required.start(1), required.end(1), path))
              .findFirst()
              .orElse(null);
      if (mention != null) {
        report(Place.of(file, lines, mention.start(), mention.end()), mention);
      }
    }
  }

  private void inText(Path file, String text) {
    // A report or a baseline of typeshift names the old files on purpose.
    if (text.contains(ReportPage.MARK) || text.contains("\"suppressions\":")) {
      return;
    }
    List<Mentions.Mention> mentions = new ArrayList<>(Mentions.in(application, file, text));
    // A key of `exports` is a name that users write, and no path.
    mentions.removeIf(it -> file.endsWith("package.json") && text.startsWith("\":", it.end()));
    if (!file.startsWith(application.root())) {
      // From outside, a bare `src/main.js` could be any package's.
      mentions.removeIf(
          it ->
              !it.text().contains(FileNames.name(application.root()) + "/")
                  && Glob.firstWildcard(it.text()) < 0);
    }
    Lines lines = new Lines(mentions.isEmpty() ? "" : text);
    mentions.forEach(
        mention -> report(Place.of(file, lines, mention.start(), mention.end()), mention));
  }

  private void inOtherCode(Unit unit, String text) {
    if (!text.equals(unit.syntax().text())) {
      inText(unit.path(), text);
      return;
    }
    for (Node node : unit.syntax().nodes()) {
      if (!isSpecifier(node)) {
        inString(node);
        continue;
      }
      Unit target = application.program().imported(node);
      if (target != null && application.renames().containsKey(target.path())) {
        report(
            Place.of(node),
            new Mentions.Mention(node.text(), node.start(), node.end(), target.path()));
      }
    }
  }

  private void inMigrated(Unit unit) {
    List<Node> nodes = unit.syntax().nodes();
    boolean listsFolders =
        nodes.stream().anyMatch(this::isExtensionTest)
            && LISTS_FOLDERS.matcher(unit.syntax().text()).find();
    for (Node node : nodes) {
      Path lost = lostByRequire(application, node);
      if (isExtensionTest(node)
          && (listsFolders || isInComputedImport(node))
          && !application.rewrites(node)) {
        String text = "this looks for JavaScript files by their extension, and they are renamed";
        messages.add(
            Message.warning(CODE, Place.of(node), text)
                .withHelp(
                    "it holds for what tsc emits; to run the sources, accept `.ts` too, but not"
                        + " `.d.ts`"));
      } else if (!isSpecifier(node)) {
        inString(node);
      } else if (lost != null && !application.rewrites(node)) {
        report(Place.of(node), new Mentions.Mention(node.text(), node.start(), node.end(), lost));
      } else if (leadsToSourceOfPackage(node)) {
        messages.add(
            Message.warning(
                    CODE,
                    Place.of(node),
                    "this leads into the package's sources, which are TypeScript now")
                .withHelp(
                    "import the file from tsc's output, or map it in the package's `exports`"));
      }
    }
  }

  /** Whether it is a path within another package of the workspace, which Node will not find. */
  private boolean leadsToSourceOfPackage(Node specifier) {
    String text = specifier.text();
    String name = Packages.nameIn(text);
    if (!application.emits()
        || Specifiers.isRelative(text)
        || name.equals(text)
        || !(application.program().resolve(specifier) instanceof Resolution.Declarations found)
        || FileNames.isDeclarations(found.path())) {
      return false;
    }
    PackageJson owner = new Packages().around(FileNames.folder(found.path()));
    return owner != null
        && owner.text("name").equals(name)
        && !owner.fields().containsKey("exports")
        && FileNames.relative(owner.folder(), found.path())
            .startsWith(text.substring(name.length() + 1).replaceFirst("\\.\\w+$", ""));
  }

  /**
   * The renamed file that a `require` names, where Node runs the sources and tries no other name.
   */
  static @Nullable Path lostByRequire(Application application, Node string) {
    return application.mode() == RunMode.NODE
            && isSpecifier(string)
            && string.parent().is(Kind.CALL)
            && Specifiers.isRelative(string.text())
        ? application.namedFrom(string.text(), FileNames.folder(string.file().path()))
        : null;
  }

  static boolean isSpecifier(Node node) {
    Node holder = node.parent();
    return node.is(Kind.STRING) && (node.role() == Role.SOURCE || loads(holder));
  }

  private static boolean loads(Node node) {
    return node.is(Kind.IMPORT_CALL)
        || (node.is(Kind.CALL) && node.child(Role.CALLEE).text().equals("require"));
  }

  private static boolean isInComputedImport(Node node) {
    return loads(node.enclosing(outer -> loads(outer) || outer.kind().isFunction()));
  }

  private boolean isExtensionTest(Node node) {
    return switch (node.kind()) {
      case STRING, TEMPLATE_CHUNK ->
          extensions.contains(node.text()) && EXTENSION.matcher(node.text()).matches();
      case REGEX -> EXTENSION_TEST.matcher(node.text()).find() && !node.text().contains("ts");
      default -> false;
    };
  }

  /** Only a string that is a path as a whole, or a command: prose may mention any file. */
  private void inString(Node node) {
    boolean isText = node.is(Kind.STRING) || node.is(Kind.TEMPLATE_CHUNK);
    if (!isText
        || !node.text().contains("js")
        || (node.text().contains(" ") && !node.text().startsWith("node "))) {
      return;
    }
    Path file = node.file().path();
    Lines lines = node.file().lines();
    List<Mentions.Mention> found =
        Mentions.within(application, file, node.file().text(), node.start(), node.end());
    if (!found.isEmpty() && application.rewrites(node)) {
      return;
    }
    found.forEach(it -> report(Place.of(file, lines, it.start(), it.end()), it));
    Path joined =
        found.isEmpty() && !application.rewrites(node) ? joinedPath(application, node) : null;
    if (joined != null) {
      report(Place.of(node), new Mentions.Mention(node.text(), node.start(), node.end(), joined));
    }
  }

  /** The file that the last of several strings names, as in {@code join(here, "jobs", "a.js")}. */
  static @Nullable Path joinedPath(Application application, Node last) {
    if (last.role() != Role.ARGUMENT || !last.text().matches(".*\\.[cm]?jsx?")) {
      return null;
    }
    String path =
        last.parent().children(Role.ARGUMENT).stream()
            .filter(it -> it.is(Kind.STRING) && it.start() <= last.start())
            .map(Node::text)
            .collect(Collectors.joining("/"));
    return application.named(path, FileNames.folder(last.file().path()));
  }

  private void report(Place place, Mentions.Mention mention) {
    Path file = mention.file();
    if (stillThere.test(file)) {
      return;
    }
    Path from = FileNames.commonFolder(List.of(application.root(), FileNames.folder(place.path())));
    String text =
        "this names `%s`, which becomes `%s`"
            .formatted(
                FileNames.relative(from, file),
                FileNames.name(application.renames().getOrDefault(file, file)));
    String help =
        !application.emits()
            ? "name the new file"
            : application.outDir() == null
                ? "run tsc first, which writes the file again beside its source"
                : "name the new file, or what tsc makes of it: "
                    + FileNames.relative(from, application.built(file));
    messages.add(Message.warning(CODE, place, text).withHelp(help));
  }
}
