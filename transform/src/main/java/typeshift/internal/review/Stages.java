package typeshift.internal.review;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import typeshift.internal.bind.Program;
import typeshift.internal.library.Library;
import typeshift.internal.project.Project;
import typeshift.internal.solution.Solution;
import typeshift.internal.verify.Verdict;

/**
 * What the stages made of one project.
 *
 * @param project as it was loaded
 * @param texts each file of the verdict by its new path, as it is written
 */
public record Stages(
    Project project,
    Program program,
    Library library,
    Solution solution,
    Verdict verdict,
    Map<Path, String> texts) {

  /** These stages, where a later step has given some files other texts. */
  public Stages finishedAs(Map<Path, String> later) {
    Map<Path, String> all = new LinkedHashMap<>(texts);
    all.replaceAll(later::getOrDefault);
    return new Stages(project, program, library, solution, verdict, all);
  }
}
