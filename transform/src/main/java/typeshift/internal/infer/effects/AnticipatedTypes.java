package typeshift.internal.infer.effects;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;
import typeshift.internal.solution.AccessPath;
import typeshift.internal.solution.Change;
import typeshift.internal.solution.Delta;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Type;

/** The types for code that comes before a change: a test of the property, or the write itself. */
record AnticipatedTypes(Traces traces, Tracking tracking, Deltas deltas, Trace trace) {
  /** The property as a test sees it that comes before it is added. */
  @Nullable Change anticipated(AccessPath path) {
    Set<Source> sources = trace.changesOf(path);
    sources.add(Source.ORIGINAL);
    return deltas.change(trace, path, sources);
  }

  /** The type through which the body writes: one that has all that it writes. */
  Delta writable(Delta current, AccessPath place, AccessPath written, Node access) {
    Delta delta = access.child(Role.OBJECT).is(Kind.INDEX) ? Delta.NONE : current;
    for (AccessPath path : tracking.splitPaths(trace)) {
      Set<Source> sources = new LinkedHashSet<>();
      for (Source source : trace.changesOf(path)) {
        Op site = source.site();
        boolean isOwn =
            site != null
                && (site == source.via() || path.last().equals(AccessPath.EACH))
                && site.is(Code.WRITE);
        if (isOwn && site != null && (site.node() == access || !isRewritten(path))) {
          sources.add(source);
        }
      }
      if (path.last().equals(AccessPath.EACH)) {
        sources.add(Source.ORIGINAL);
      }
      boolean isWanted =
          path.equals(written)
              || (path.size() == written.size()
                  && !tracking.fills(trace, path)
                  && !path.last().startsWith("["));
      Change change = path.isBelow(place) && isWanted ? deltas.change(trace, path, sources) : null;
      if (change != null) {
        delta = delta.with(path.after(place), change);
      }
    }
    return delta;
  }

  /** Whether the body writes values of different sorts to the property. */
  private boolean isRewritten(AccessPath path) {
    List<Type> types =
        trace.changesOf(path).stream()
            .map(Source::value)
            .filter(Objects::nonNull)
            .map(traces.rough::of)
            .toList();
    return tracking.replaces(trace.root, path)
        && types.stream().anyMatch(type -> traces.rough.differ(types.get(0), type));
  }
}
