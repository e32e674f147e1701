package typeshift.internal.install;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import typeshift.internal.message.RefusalException;
import typeshift.internal.project.Json;
import typeshift.internal.project.MissingTypes;
import typeshift.internal.project.PackageJson;
import typeshift.internal.project.Packages;
import typeshift.internal.project.Project;
import typeshift.internal.project.Workers;
import typeshift.internal.syntax.SyntaxException;

/** Asks the registry which {@code @types} packages there are, and picks the fitting versions. */
final class TypesPackages {
  private static final Pattern VERSION =
      Pattern.compile("v?(\\d{1,9})\\.(\\d{1,9})\\.(\\d{1,9})\\s*");
  private static final int AT_ONCE = 4;

  /** For a copy that a page loads. The types of version 3 still have what 4 has removed. */
  private static final String PAGES_JQUERY = "3.7.1";

  private record Version(int major, int minor, int patch, boolean isStub) {
    static final Comparator<Version> ORDER =
        Comparator.comparingInt(Version::major)
            .thenComparingInt(Version::minor)
            .thenComparingInt(Version::patch);

    static @Nullable Version of(String text, boolean isStub) {
      Matcher parts = VERSION.matcher(text);
      return parts.matches()
          ? new Version(
              Integer.parseInt(parts.group(1)),
              Integer.parseInt(parts.group(2)),
              Integer.parseInt(parts.group(3)),
              isStub)
          : null;
    }
  }

  /** The range to ask for, which is empty if there are no types; or why nobody knows. */
  private record Answer(String range, @Nullable RefusalException failure) {}

  private final Client client;
  private final Map<String, Answer> answers = new ConcurrentHashMap<>();

  TypesPackages(Client client) {
    this.client = client;
  }

  /** The range for each package of types that the project lacks, and that exists. */
  Map<String, String> wantedBy(Project project) throws RefusalException {
    List<String> names = List.copyOf(MissingTypes.untypedIn(project));
    List<Answer> found = Workers.map(names, AT_ONCE, name -> answerFor(name, project.root()));
    Map<String, String> ranges = new TreeMap<>();
    for (int i = 0; i < names.size(); i++) {
      RefusalException failure = found.get(i).failure();
      if (failure != null) {
        throw failure;
      } else if (!found.get(i).range().isEmpty()) {
        ranges.put(Packages.typesName(names.get(i)), found.get(i).range());
      }
    }
    return ranges;
  }

  /**
   * The types that are too old to describe the code, by the keys that lead to their range. Before
   * 18.2.8, React's let a component return nothing but an element or null.
   */
  static Map<List<String>, String> outdatedIn(Project project) {
    String name = "@types/react";
    Packages packages = new Packages();
    PackageJson owner = packages.in(project.root());
    PackageJson installed = packages.installed(name, project.root());
    Version version = installed == null ? null : Version.of(installed.text("version"), false);
    if (owner == null
        || !owner.dependsOn(name)
        || version == null
        || version.major() != 18
        || Version.ORDER.compare(version, new Version(18, 2, 8, false)) >= 0) {
      return Map.of();
    }
    boolean isDependency = Json.members(owner.fields().get("dependencies")).containsKey(name);
    return Map.of(List.of(isDependency ? "dependencies" : "devDependencies", name), "^18.3.0");
  }

  private Answer answerFor(String name, Path root) {
    try {
      PackageJson installed = new Packages().installed(name, root);
      String used =
          name.equals("node")
              ? client.run(root, List.of("node", "--version"), Map.of()).out()
              : installed != null
                  ? installed.text("version")
                  : name.equals("jquery") ? PAGES_JQUERY : "";
      String key = name + "@" + used;
      if (!answers.containsKey(key)) {
        List<Version> all = published(Packages.typesName(name), root);
        answers.put(
            key, new Answer(rangeFor(all, Version.of(used.replaceFirst("-.*", ""), false)), null));
      }
      return Objects.requireNonNull(answers.get(key));
    } catch (RefusalException e) {
      return new Answer("", e);
    }
  }

  /** Up to the newest that is not ahead of the package, or else the oldest. */
  private static String rangeFor(List<Version> published, @Nullable Version used) {
    // A stub only says that later versions of the package bring their own types.
    List<Version> all = published.stream().filter(it -> !it.isStub()).toList();
    Version chosen =
        all.stream()
            .filter(it -> used == null || it.major() <= used.major())
            .max(Version.ORDER)
            .or(() -> all.stream().min(Version.ORDER))
            .orElse(null);
    if (chosen == null) {
      return "";
    }
    String start = chosen.major() + "." + chosen.minor() + ".";
    boolean reachesStub =
        published.stream().anyMatch(it -> it.isStub() && it.major() == chosen.major());
    // A caret before 0.0.x allows that one version.
    int least = start.equals("0.0.") ? chosen.patch() : 0;
    return reachesStub ? start + chosen.patch() : "^" + start + least;
  }

  private List<Version> published(String types, Path root) throws RefusalException {
    Client.Ending ending =
        client.run(
            root,
            List.of(
                "npm",
                "view",
                types + "@0 - 9999",
                "name",
                "version",
                "deprecated",
                "description",
                "--json",
                "--workspaces=false",
                "--prefer-offline"),
            Map.of());
    if (!ending.isSuccess()) {
      if ((ending.out() + ending.err()).contains("E404")) {
        return List.of();
      }
      throw ending.refusal(root);
    }
    try {
      Object value = Json.parse(ending.out());
      return (value instanceof List<?> items ? items : List.of(value))
          .stream()
              .map(Json::members)
              .map(
                  it ->
                      Version.of(
                          String.valueOf(it.get("version")),
                          (it.get("deprecated") + " " + it.get("description"))
                              .matches("(?is).*\\bstub types.*")))
              .filter(Objects::nonNull)
              .toList();
    } catch (SyntaxException e) {
      throw ending.refusal(root);
    }
  }
}
