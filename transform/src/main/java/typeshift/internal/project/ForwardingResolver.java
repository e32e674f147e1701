package typeshift.internal.project;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A resolver that sees some of the files of another one differently. */
public abstract class ForwardingResolver implements ModuleResolver {
  private final ModuleResolver inner;

  protected ForwardingResolver(ModuleResolver inner) {
    this.inner = inner;
  }

  /** What stands in the place of the other resolver's answer. */
  protected abstract Resolution revise(Resolution found);

  @Override
  public Resolution resolve(String specifier, Path from, boolean byRequire) {
    return revise(inner.resolve(specifier, from, byRequire));
  }

  @Override
  public @Nullable Path typesPackage(String name, Path from) {
    return inner.typesPackage(name, from);
  }

  @Override
  public List<Path> globalTypes() {
    return inner.globalTypes();
  }

  @Override
  public @Nullable String read(Path path) {
    return inner.read(path);
  }
}
