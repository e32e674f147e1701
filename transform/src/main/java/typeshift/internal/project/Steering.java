package typeshift.internal.project;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a person's corrections ask of one file's migration.
 *
 * @param decisions those of the project's decisions that name the file
 * @param reopened the offsets of the nodes whose types are to be worked out again. Any other {@code
 *     any} in the file is meant. Null unless typeshift has been through the file before
 * @param isReworked whether a type has been corrected since, in this file or another
 * @param formerNames what an earlier run called the types that it invented, by their members
 */
public record Steering(
    List<Ruling> decisions,
    @Nullable Set<Integer> reopened,
    boolean isReworked,
    Map<Set<String>, String> formerNames) {
  static final Steering NONE = new Steering(List.of(), null, false, Map.of());
}
