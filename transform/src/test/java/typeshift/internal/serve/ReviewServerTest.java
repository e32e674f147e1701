package typeshift.internal.serve;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import typeshift.internal.pipeline.Settings;
import typeshift.internal.project.Intent;
import typeshift.internal.project.Ruling;
import typeshift.internal.project.Rulings;
import typeshift.internal.project.Selection;

/** What the server refuses. Requests are written out, since an HTTP client guards some headers. */
class ReviewServerTest {
  private static final String DECISION =
      "{\"revision\": 0, \"decisions\": [{\"file\": \"%s\", \"symbol\": \"twice(n)\", \"type\": \"1"
          + " | 2\"}]}";

  private Path project;
  private ReviewServer server;
  private URI address;

  @BeforeEach
  void start(@TempDir Path temporary) throws Exception {
    project = Files.createDirectory(temporary.toRealPath().resolve("project"));
    Files.writeString(project.resolve("package.json"), "{\"type\": \"module\"}");
    Files.writeString(project.resolve("a.js"), "export const twice = (n) => n * 2;\n");
    server =
        new ReviewServer(
            new ReviewSession(Selection.of(project), Intent.NONE, new Settings(false, null)), 0);
    address = URI.create(server.address());
  }

  @AfterEach
  void stop() {
    server.close();
  }

  private int status(String method, String path, String headers, String body) throws IOException {
    try (Socket socket = new Socket(address.getHost(), address.getPort())) {
      String request =
          "%s %s HTTP/1.1\r\n%s\r\nConnection: close\r\nContent-Length: %d\r\n\r\n%s"
              .formatted(method, path, headers, body.length(), body);
      socket.getOutputStream().write(request.getBytes(StandardCharsets.UTF_8));
      return Integer.parseInt(
          new String(socket.getInputStream().readNBytes(12), StandardCharsets.UTF_8).substring(9));
    }
  }

  private int get(String path) throws IOException {
    return status("GET", path, "Host: " + address.getAuthority(), "");
  }

  private int post(String origin, String body) throws IOException {
    String headers =
        "Host: " + address.getAuthority() + (origin.isEmpty() ? "" : "\r\nOrigin: " + origin);
    return status("POST", address.getPath() + "decide", headers, body);
  }

  private int post(String body) throws IOException {
    return post("http://" + address.getAuthority(), body);
  }

  @Test
  void onlyItsOwnAddressGetsThePage() throws IOException {
    assertEquals("127.0.0.1", address.getHost());
    assertEquals(200, get(address.getPath()));
    assertEquals(403, get("/"));
    assertEquals(403, get("/" + "0".repeat(32) + "/"));
    assertEquals(404, get(address.getPath() + "a.js"));
    assertEquals(
        403, status("GET", address.getPath(), "Host: other.invalid:" + address.getPort(), ""));
    String once = URI.create(server.addressForOneUse()).getPath();
    assertEquals(List.of(303, 403), List.of(get(once), get(once)));
  }

  @Test
  void onlyItsOwnPageDecidesAndOnlyWithinTheProject() throws Exception {
    assertEquals(403, post("", DECISION.formatted("a.js")));
    assertEquals(403, post("http://other.invalid", DECISION.formatted("a.js")));
    assertEquals(422, post(DECISION.formatted("../a.js")));
    assertEquals(422, post(DECISION.formatted("b.js")));
    assertEquals(400, post("{"));
    assertEquals(413, post(" ".repeat((1 << 20) + 1)));
    assertEquals(Rulings.NONE, Rulings.read(project));
    assertEquals(200, post(DECISION.formatted("a.js")));
    assertEquals(
        List.of(new Ruling("a.js", "twice(n)", Ruling.Action.TYPE, "1 | 2")),
        Rulings.read(project).all());
  }
}
