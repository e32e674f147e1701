package typeshift.internal.print;

import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.stringtemplate.v4.AutoIndentWriter;
import org.stringtemplate.v4.InstanceScope;
import org.stringtemplate.v4.Interpreter;
import org.stringtemplate.v4.ST;
import org.stringtemplate.v4.STErrorListener;
import org.stringtemplate.v4.STGroup;
import org.stringtemplate.v4.STGroupString;
import org.stringtemplate.v4.STWriter;
import org.stringtemplate.v4.misc.STMessage;

/**
 * A {@code .stg} resource, compiled on first use. Its templates may be given records and anything
 * {@link Printable}. They write the house style, which the rewriter adapts to each file.
 */
public final class TemplateGroup {
  private final Class<?> owner;
  private final String resource;
  private @Nullable STGroup compiled;

  private TemplateGroup(Class<?> owner, String resource) {
    this.owner = owner;
    this.resource = resource;
  }

  /** The group in the resource of that name, in the package of the class. */
  public static TemplateGroup load(Class<?> owner, String resource) {
    return new TemplateGroup(owner, resource);
  }

  /** Fills a template's parameters in order. */
  public String render(String template, @Nullable Object... arguments) {
    STGroup group = group();
    ST instance = Objects.requireNonNull(group.getInstanceOf(template), template);
    if (arguments.length > 0) {
      int index = 0;
      for (String name : instance.impl.formalArguments.keySet()) {
        instance.add(name, arguments[index++]);
      }
    }
    StringWriter out = new StringWriter();
    new Run(group).exec(new AutoIndentWriter(out, "\n"), new InstanceScope(null, instance));
    return out.toString();
  }

  private synchronized STGroup group() {
    if (compiled == null) {
      try (InputStream in = Objects.requireNonNull(owner.getResourceAsStream(resource), resource)) {
        String text = new String(in.readAllBytes(), StandardCharsets.UTF_8);
        STGroup group = new STGroupString(resource, text);
        group.setListener(new Failing());
        group.registerModelAdaptor(Record.class, new RecordAdaptor());
        group.load();
        compiled = group;
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return compiled;
  }

  /** One rendering, which leaves TypeScript to the printer. */
  private static final class Run extends Interpreter {
    Run(STGroup group) {
      super(group, false);
    }

    @Override
    protected int writePOJO(STWriter out, InstanceScope scope, Object value, String[] options)
        throws IOException {
      return value instanceof Printable printable
          ? out.write(Printer.print(printable))
          : super.writePOJO(out, scope, value, options);
    }
  }

  /** StringTemplate would otherwise print its errors and go on. */
  private static final class Failing implements STErrorListener {
    @Override
    public void compileTimeError(STMessage message) {
      internalError(message);
    }

    @Override
    public void runTimeError(STMessage message) {
      internalError(message);
    }

    @Override
    public void IOError(STMessage message) {
      internalError(message);
    }

    @Override
    public void internalError(STMessage message) {
      throw new IllegalStateException(message.toString(), message.cause);
    }
  }
}
