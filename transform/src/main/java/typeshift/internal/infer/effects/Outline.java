package typeshift.internal.infer.effects;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.ir.Op;
import typeshift.internal.solution.Value;

/**
 * What is known of an object's properties where it is made.
 *
 * @param isComplete whether it has no others
 * @param isFresh whether nothing else holds it
 * @param isPlain whether it is a literal's, so that a copy of its properties has the same type
 */
record Outline(Map<String, Field> fields, boolean isComplete, boolean isFresh, boolean isPlain) {
  static final Outline UNKNOWN = new Outline(Map.of(), false, false, false);

  /** A property. A murky one has changed inside since its values were made. */
  record Field(List<Value> values, boolean isOptional, boolean isMurky) {
    static Field of(Op value) {
      return new Field(List.of(Value.of(value)), false, false);
    }

    Field join(@Nullable Field other) {
      if (other == null) {
        return new Field(values, true, isMurky);
      }
      return new Field(
          Stream.concat(values.stream(), other.values.stream()).distinct().toList(),
          isOptional || other.isOptional,
          isMurky || other.isMurky);
    }
  }

  /** Whether an object has a property. */
  enum Has {
    YES,
    MAYBE,
    NO,
    UNKNOWN
  }

  Has has(String key) {
    Field field = fields.get(key);
    return field == null
        ? (isComplete ? Has.NO : Has.UNKNOWN)
        : field.isOptional ? Has.MAYBE : Has.YES;
  }

  /** The outline of an object that is one of the two. */
  Outline join(@Nullable Outline other) {
    if (other == null) {
      return this;
    }
    Map<String, Field> joined = new LinkedHashMap<>();
    other.fields.forEach((key, field) -> joined.put(key, field.join(fields.get(key))));
    fields.forEach((key, field) -> joined.putIfAbsent(key, field.join(null)));
    return new Outline(
        joined, isComplete && other.isComplete, isFresh && other.isFresh, isPlain && other.isPlain);
  }

  Outline shared() {
    return new Outline(fields, isComplete, false, isPlain);
  }

  Outline open() {
    return new Outline(fields, false, isFresh, isPlain);
  }
}
