package typeshift.internal.pipeline;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import typeshift.internal.project.DependencyOrder;
import typeshift.internal.project.Project;
import typeshift.internal.project.Workers;

/**
 * Runs the packages of a workspace side by side where neither can see the other. Each still comes
 * after all that it would have seen in a row, so the number of threads changes no result.
 */
final class PackageSchedule {
  /** Each has a compiler of its own, which takes a core too. */
  private static final int MOST_AT_ONCE = 4;

  /** A package of more characters runs alone, so that the largest one bounds the memory. */
  private static final int LARGEST_SHARED = 400_000;

  private record Turn(
      Project project, Set<Path> used, boolean runsAlone, CompletableFuture<Void> end) {

    boolean meets(Turn other) {
      return runsAlone || other.runsAlone || sees(other) || other.sees(this);
    }

    private boolean sees(Turn other) {
      Path root = other.project.root();
      return used.contains(root) || root.startsWith(project.root());
    }
  }

  private PackageSchedule() {}

  /** The result for each root. The projects come each after those that it uses. */
  static <R> Map<Path, R> run(
      List<Project> projects, DependencyOrder order, boolean inRow, Function<Project, R> work) {
    List<Turn> turns = new ArrayList<>();
    for (Project project : projects) {
      boolean runsAlone = inRow || runsAlone(project);
      turns.add(
          new Turn(project, order.usedBy(project.root()), runsAlone, new CompletableFuture<>()));
    }
    int threads = Math.min(MOST_AT_ONCE, Runtime.getRuntime().availableProcessors());
    List<R> results = Workers.map(turns, threads, turn -> take(turn, turns, work));
    Map<Path, R> byRoot = new LinkedHashMap<>();
    for (int i = 0; i < turns.size(); i++) {
      byRoot.put(projects.get(i).root(), Objects.requireNonNull(results.get(i)));
    }
    return byRoot;
  }

  /** What is built for a project's references is kept for the next, so their order counts. */
  private static boolean runsAlone(Project project) {
    return !project.options().scope().references().isEmpty()
        || project.characters() > LARGEST_SHARED;
  }

  private static <R> R take(Turn turn, List<Turn> turns, Function<Project, R> work) {
    try {
      for (int i = 0; turns.get(i).end != turn.end; i++) {
        Turn earlier = turns.get(i);
        // A failure ends the run, so nothing starts after one.
        if (earlier.end.isCompletedExceptionally() || earlier.meets(turn)) {
          earlier.end.join();
        }
      }
      R result = work.apply(turn.project);
      turn.end.complete(null);
      return result;
    } catch (RuntimeException | Error e) {
      turn.end.completeExceptionally(e);
      throw e;
    }
  }
}
