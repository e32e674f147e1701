package typeshift.internal.pipeline;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.project.DependencyOrder;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.ForwardingResolver;
import typeshift.internal.project.LocalPackage;
import typeshift.internal.project.ModuleResolver;
import typeshift.internal.project.Project;
import typeshift.internal.project.Resolution;
import typeshift.internal.project.TsConfig;
import typeshift.internal.setup.Neighbours;
import typeshift.internal.setup.PackageOutput;
import typeshift.internal.verify.Overlay;

/**
 * Keeps the texts of the packages that are done, for those that depend on them. Safe for several
 * threads.
 */
final class Workspace {
  private record Done(LocalPackage layout, Overlay result, boolean movesEntries) {}

  private final DependencyOrder order;
  private final List<Path> roots;
  private final Map<Path, Done> done = new ConcurrentHashMap<>();
  private final Map<Path, PackageOutput> placed = new ConcurrentHashMap<>();
  private final Set<Path> waiting = ConcurrentHashMap.newKeySet();
  private final Set<Path> edited = ConcurrentHashMap.newKeySet();

  Workspace(List<Project> projects) {
    order = new DependencyOrder(projects);
    roots = projects.stream().map(Project::root).toList();
    waiting.addAll(roots);
  }

  DependencyOrder order() {
    return order;
  }

  void noteEdit(Project project) {
    edited.add(project.root());
  }

  /** Whether a person has corrected a package that this one uses. */
  boolean followsEdit(Project project) {
    return order.usedBy(project.root()).stream().anyMatch(edited::contains);
  }

  void add(Project project, Migration migration) {
    // A new package.json may name what is not built yet, so the old one leads to the sources.
    Overlay result =
        migration.overlay(it -> FileNames.isTypeScript(it) || TsConfig.isNamedLikeOne(it));
    LocalPackage layout = LocalPackage.of(project.root(), project.options());
    Path manifest = project.root().resolve("package.json");
    boolean isSetUp = migration.changes().stream().anyMatch(it -> it.target().equals(manifest));
    done.put(project.root(), new Done(layout, result, isSetUp && layout.isBuilt()));
  }

  void place(PackageOutput output) {
    waiting.remove(output.root());
    placed.put(output.root(), output);
  }

  Neighbours neighboursOf(Project project) {
    Path root = project.root();
    return new Neighbours(
        roots.stream()
            .filter(it -> it.startsWith(root) && !it.equals(root))
            .map(placed::get)
            .filter(Objects::nonNull)
            .toList(),
        order.usedBy(root).stream().map(placed::get).filter(Objects::nonNull).toList(),
        Stream.iterate(root.getParent(), Objects::nonNull, Path::getParent)
            .anyMatch(waiting::contains));
  }

  private List<Done> usedBy(Project project) {
    return order.usedBy(project.root()).stream().map(done::get).filter(Objects::nonNull).toList();
  }

  /** The results that the project can import, however indirectly. */
  Overlay overlayFor(Project project) {
    Map<Path, Path> renamed = new TreeMap<>();
    Map<Path, String> texts = new TreeMap<>();
    Set<Path> built = new TreeSet<>();
    for (Done earlier : usedBy(project)) {
      if (earlier.movesEntries()) {
        built.add(earlier.layout().folder());
      }
      renamed.putAll(earlier.result().renamed());
      texts.putAll(earlier.result().texts());
    }
    return new Overlay(renamed, texts, built);
  }

  /** The project, with its imports of earlier packages leading to their migrated files. */
  Project seenBy(Project project, Overlay earlier) {
    List<LocalPackage> layouts = usedBy(project).stream().map(Done::layout).toList();
    return earlier.texts().isEmpty()
        ? project
        : project.withResolver(new Resolver(project.resolver(), earlier, layouts));
  }

  /** A warning if the project is migrated before one that it imports. */
  List<Message> cyclesOf(Project project, Migration migration) {
    Path later = order.skippedBy(project.root());
    if (later == null || migration.changes().isEmpty()) {
      return List.of();
    }
    String text =
        "this package and `%s` import each other, so it is migrated without that one's types"
            .formatted(FileNames.relative(project.root(), later));
    return List.of(
        Message.warning("package-cycle", Place.of(project.root()), text)
            .withHelp("run typeshift again after the write"));
  }

  private static final class Resolver extends ForwardingResolver {
    private final Overlay earlier;
    private final List<LocalPackage> layouts;

    Resolver(ModuleResolver onDisk, Overlay earlier, List<LocalPackage> layouts) {
      super(onDisk);
      this.earlier = earlier;
      this.layouts = layouts;
    }

    @Override
    protected Resolution revise(Resolution found) {
      Path target = null;
      if (found instanceof Resolution.Untyped code) {
        target = earlier.renamed().get(code.path());
      } else if (found instanceof Resolution.Declarations types) {
        // What was built from the JavaScript is out of date.
        target =
            layouts.stream()
                .map(layout -> earlier.renamed().get(layout.sourceOf(types.path())))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
      }
      return target == null ? found : new Resolution.Declarations(target);
    }

    @Override
    public @Nullable String read(Path path) {
      String text = earlier.texts().get(path);
      return text != null ? text : super.read(path);
    }
  }
}
