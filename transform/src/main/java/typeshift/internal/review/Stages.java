package typeshift.internal.review;

import typeshift.internal.bind.Program;
import typeshift.internal.library.Library;
import typeshift.internal.project.Project;
import typeshift.internal.solve.Solution;
import typeshift.internal.verify.Verdict;

/**
 * What the stages made of one project.
 *
 * @param project as it was loaded
 */
public record Stages(
    Project project, Program program, Library library, Solution solution, Verdict verdict) {}
