package typeshift.internal.cli;

import java.util.Objects;
import picocli.CommandLine;

/** The version that the build stamped on the jar. */
final class Version implements CommandLine.IVersionProvider {
  static String number() {
    return Objects.requireNonNullElse(
        Version.class.getPackage().getImplementationVersion(), "0.0.0-development");
  }

  @Override
  public String[] getVersion() {
    return new String[] {"typeshift " + number()};
  }
}
