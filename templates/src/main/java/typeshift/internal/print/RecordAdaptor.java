package typeshift.internal.print;

import java.lang.reflect.Method;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.stringtemplate.v4.Interpreter;
import org.stringtemplate.v4.ModelAdaptor;
import org.stringtemplate.v4.ST;

/** Lets templates read records, which StringTemplate would print as empty text. */
final class RecordAdaptor implements ModelAdaptor<Record> {
  private final Map<Class<?>, Map<String, Method>> accessors = new ConcurrentHashMap<>();

  @Override
  public @Nullable Object getProperty(
      Interpreter interpreter, ST template, Record model, Object property, String name) {
    Method accessor =
        accessors
            .computeIfAbsent(model.getClass(), unused -> new ConcurrentHashMap<>())
            .computeIfAbsent(name, unused -> accessor(model.getClass(), name));
    try {
      Object value = accessor.invoke(model);
      // So that `<if(x.name)>` is false for an empty name.
      return "".equals(value) ? null : value;
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("cannot read " + name + " of " + model.getClass(), e);
    }
  }

  private static Method accessor(Class<?> type, String name) {
    try {
      Method method = type.getDeclaredMethod(name);
      method.setAccessible(true);
      return method;
    } catch (NoSuchMethodException e) {
      throw new IllegalArgumentException(type.getSimpleName() + " has no " + name, e);
    }
  }
}
