package typeshift.internal.serve;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import typeshift.internal.message.Message;
import typeshift.internal.message.RefusalException;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.Json;
import typeshift.internal.syntax.SyntaxException;
import typeshift.internal.verify.Debug;

/**
 * Serves one page and its actions on the loopback address, below a secret path. It reads no file
 * that a request names.
 */
public final class ReviewServer implements AutoCloseable {
  private static final int MOST_BYTES = 1 << 20;
  private static final String HOST = "127.0.0.1";

  private final ReviewSession session;
  private final HttpServer server;
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final String token = secret();
  private final String ticket = secret();
  private final AtomicBoolean isTicketUsed = new AtomicBoolean();
  private final CountDownLatch written = new CountDownLatch(1);

  /** Starts to listen. Port 0 is any free one. */
  public ReviewServer(ReviewSession session, int port) throws IOException {
    this.session = session;
    InetAddress loopback = InetAddress.getByAddress(new byte[] {127, 0, 0, 1});
    server = HttpServer.create(new InetSocketAddress(loopback, port), 0);
    server.setExecutor(threads);
    server.createContext("/", this::handle);
    server.start();
  }

  private static String secret() {
    byte[] bytes = new byte[16];
    new SecureRandom().nextBytes(bytes);
    return HexFormat.of().formatHex(bytes);
  }

  public String address() {
    return "http://" + HOST + ":" + server.getAddress().getPort() + "/" + token + "/";
  }

  /** An address that works once, for a command line, which other users of a machine can read. */
  public String addressForOneUse() {
    return address().replace(token, ticket);
  }

  /** Returns once the page has been told that the migration is written. */
  public void awaitWrite() throws InterruptedException {
    written.await();
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
  }

  private void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      try {
        route(exchange);
      } catch (RefusalException e) {
        Message reason = e.reason();
        boolean isOfRequest = Files.isDirectory(reason.place().path());
        String file = isOfRequest ? "" : FileNames.name(reason.place().path()) + ": ";
        reply(exchange, new ReviewSession.Reply(422, file + reason.text()));
      } catch (RuntimeException | StackOverflowError e) {
        Debug.trace(e);
        reply(exchange, new ReviewSession.Reply(500, "typeshift failed on this step: " + e));
      }
    } finally {
      if (session.isWritten()) {
        written.countDown();
      }
    }
  }

  private void route(HttpExchange exchange) throws IOException, RefusalException {
    Headers headers = exchange.getRequestHeaders();
    String host = String.valueOf(headers.getFirst("Host"));
    String origin = headers.getFirst("Origin");
    String port = ":" + server.getAddress().getPort();
    boolean isPost = exchange.getRequestMethod().equals("POST");
    // Another name for this address is how a foreign page would get to read the answers.
    boolean isOurs =
        (host.equals(HOST + port) || host.equals("localhost" + port))
            && (origin == null ? !isPost : origin.equals("http://" + host));
    String[] path = String.valueOf(exchange.getRequestURI().getRawPath()).split("/", 3);
    if (isOurs && path.length == 3 && isSame(path[1], ticket) && !isTicketUsed.getAndSet(true)) {
      exchange.getResponseHeaders().set("Location", "/" + token + "/");
      send(exchange, 303, "text/plain", "The page is at another address.");
    } else if (!isOurs || path.length < 3 || !isSame(path[1], token)) {
      reply(exchange, new ReviewSession.Reply(403, "Open the address that typeshift printed."));
    } else if (isPost) {
      reply(exchange, act(path[2], exchange.getRequestBody()));
    } else if (exchange.getRequestMethod().equals("GET") && path[2].isEmpty()) {
      send(exchange, 200, "text/html", session.page());
    } else {
      reply(exchange, new ReviewSession.Reply(404, "There is no such page."));
    }
  }

  private static boolean isSame(String given, String secret) {
    return MessageDigest.isEqual(
        given.getBytes(StandardCharsets.UTF_8), secret.getBytes(StandardCharsets.UTF_8));
  }

  private ReviewSession.Reply act(String action, InputStream body)
      throws IOException, RefusalException {
    byte[] bytes = body.readNBytes(MOST_BYTES + 1);
    if (bytes.length > MOST_BYTES) {
      return new ReviewSession.Reply(413, "The request is larger than the limit of 1 MB.");
    }
    try {
      return session.answer(
          action, Json.members(Json.parse(new String(bytes, StandardCharsets.UTF_8))));
    } catch (SyntaxException e) {
      return new ReviewSession.Reply(400, "The request is not JSON: " + e.getMessage());
    }
  }

  private static void reply(HttpExchange exchange, ReviewSession.Reply reply) throws IOException {
    if (exchange.getRequestMethod().equals("POST")) {
      Object json = Json.object("text", reply.text(), "canForce", reply.canForce());
      send(exchange, reply.status(), "application/json", Json.printCompactly(json));
    } else {
      send(exchange, reply.status(), "text/plain", reply.text() + "\n");
    }
  }

  private static void send(HttpExchange exchange, int status, String type, String text)
      throws IOException {
    Headers headers = exchange.getResponseHeaders();
    headers.set("Content-Type", type + "; charset=utf-8");
    headers.set("Cache-Control", "no-store");
    headers.set("Content-Security-Policy", "frame-ancestors 'none'");
    headers.set("Referrer-Policy", "same-origin");
    headers.set("X-Content-Type-Options", "nosniff");
    byte[] bytes =
        exchange.getRequestMethod().equals("HEAD")
            ? new byte[0]
            : text.getBytes(StandardCharsets.UTF_8);
    exchange.sendResponseHeaders(status, bytes.length == 0 ? -1 : bytes.length);
    exchange.getResponseBody().write(bytes);
  }
}
