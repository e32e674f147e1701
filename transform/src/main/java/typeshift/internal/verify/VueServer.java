package typeshift.internal.verify;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** vue-tsc has no server, and takes seconds to start. A script of ours keeps it loaded. */
final class VueServer {
  private static final String SCRIPT = "vue-server.cjs";

  private VueServer() {}

  /** What {@link TscServer} starts in the place of vue-tsc. The script is put beside the file. */
  static Tsc of(Tsc vueTsc, Path scratch) throws IOException {
    Path script = scratch.resolveSibling(SCRIPT);
    try (InputStream text = Objects.requireNonNull(VueServer.class.getResourceAsStream(SCRIPT))) {
      Files.copy(text, script);
    }
    List<String> command = new ArrayList<>(vueTsc.command());
    command.add(1, script.toString());
    return new Tsc(command, vueTsc.version(), vueTsc.limit());
  }
}
