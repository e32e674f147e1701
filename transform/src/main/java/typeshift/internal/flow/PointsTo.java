package typeshift.internal.flow;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** A points-to set: what an expression, a variable or a property may hold. It only grows. */
final class PointsTo {
  final Set<Referent> members = new LinkedHashSet<>(2);
  final Set<PointsTo> targets = new HashSet<>(2);
  final List<Consumer<Referent>> watchers = new ArrayList<>(1);
}
