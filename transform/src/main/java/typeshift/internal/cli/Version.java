package typeshift.internal.cli;

import java.lang.module.ModuleDescriptor;
import java.util.Optional;
import picocli.CommandLine;

/** The version that the build stamped on the jar, or on the module of a linked runtime. */
final class Version implements CommandLine.IVersionProvider {
  static String number() {
    return Optional.ofNullable(Version.class.getModule().getDescriptor())
        .flatMap(ModuleDescriptor::rawVersion)
        .or(() -> Optional.ofNullable(Version.class.getPackage().getImplementationVersion()))
        .orElse("0.0.0-development");
  }

  @Override
  public String[] getVersion() {
    return new String[] {"typeshift " + number()};
  }
}
