package typeshift.internal.plan.draft;

/** One idea about what to write. It runs once for each file, whatever the repairs. */
@FunctionalInterface
public interface Rule {
  void apply(Draft draft);
}
