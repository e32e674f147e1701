package typeshift.internal.infer.effects;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import typeshift.internal.ir.Op;
import typeshift.internal.solution.AccessPath;
import typeshift.internal.types.Type;

/**
 * What has happened to an object up to some point.
 *
 * @param cells for each property that changes anywhere, the sources that can reach here
 * @param kept the objects that other code may hold by now
 */
record Shape(Map<AccessPath, Set<Source>> cells, Set<AccessPath> kept) {
  static final Shape NONE = new Shape(Map.of(), Set.of());

  private static final Set<Source> UNTOUCHED = Set.of(Source.ORIGINAL);

  static Shape initial(Collection<AccessPath> paths) {
    Map<AccessPath, Set<Source>> cells = new LinkedHashMap<>();
    paths.forEach(path -> cells.put(path, UNTOUCHED));
    return new Shape(cells, Set.of());
  }

  Set<Source> at(AccessPath path) {
    return cells.getOrDefault(path, UNTOUCHED);
  }

  boolean isChanged(AccessPath path) {
    return at(path).stream().anyMatch(Source::isChange);
  }

  boolean isOnly(AccessPath path, Source.Form form) {
    return at(path).stream().allMatch(source -> source.is(form));
  }

  /** Whether the property is sure to be there, whatever it was at first. */
  boolean isSet(AccessPath path) {
    return at(path).stream()
        .allMatch(it -> it.is(Source.Form.WRITTEN) || it.is(Source.Form.PRESENT));
  }

  /** Whether other code may hold the object that has the property. */
  boolean isShared(AccessPath path) {
    return kept.stream().anyMatch(path::isBelow);
  }

  Shape with(AccessPath path, Set<Source> sources) {
    Map<AccessPath, Set<Source>> changed = new LinkedHashMap<>(cells);
    changed.put(path, sources);
    return new Shape(changed, kept);
  }

  /** The shape once a property has a new value, of whose inside nothing is recorded. */
  Shape replacing(AccessPath path, Set<Source> sources) {
    Shape changed = with(path, sources);
    changed.cells.replaceAll((other, old) -> other.isBelow(path) ? UNTOUCHED : old);
    return changed;
  }

  Shape keeping(AccessPath path) {
    if (kept.contains(path) || cells.keySet().stream().noneMatch(it -> it.isBelow(path))) {
      return this;
    }
    Set<AccessPath> more = new LinkedHashSet<>(kept);
    more.add(path);
    return new Shape(cells, more);
  }

  /** Maps each source, and drops those that map to null unless that leaves a property none. */
  Shape map(Function<Source, @Nullable Source> change) {
    Map<AccessPath, Set<Source>> changed = new LinkedHashMap<>();
    cells.forEach(
        (path, sources) -> {
          Set<Source> mapped = new LinkedHashSet<>();
          sources.stream().map(change).filter(Objects::nonNull).forEach(mapped::add);
          changed.put(path, mapped.isEmpty() ? sources : mapped);
        });
    return new Shape(changed, kept);
  }

  /** The shape on a path where a call gave one of the results that pass the test. */
  Shape knowing(Op call, Predicate<Type> results) {
    return map(
        source -> {
          Source.Condition condition = source.result();
          return condition == null || condition.call() != call || results.test(condition.type())
              ? source
              : null;
        });
  }

  Shape join(@Nullable Shape other) {
    if (other == null || other == this) {
      return this;
    }
    Map<AccessPath, Set<Source>> joined = new LinkedHashMap<>(cells);
    other.cells.forEach((path, sources) -> joined.put(path, union(at(path), sources)));
    return new Shape(joined, union(kept, other.kept));
  }

  private static <T> Set<T> union(Set<T> one, Set<T> other) {
    if (one.containsAll(other)) {
      return one;
    }
    Set<T> both = new LinkedHashSet<>(one);
    both.addAll(other);
    return both;
  }
}
