package typeshift.internal.verify;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import typeshift.internal.project.Json;
import typeshift.internal.syntax.SyntaxException;

/**
 * One {@code tsc --api} process for all rounds. It keeps the libraries parsed, which are nine
 * tenths of a run on a small project. An {@link IOException} means that it cannot be used.
 */
final class TscServer implements AutoCloseable {
  private static final int ERROR = 1;
  private static final String LENGTH = "Content-Length: ";

  private final Tsc tsc;
  private final Path config;
  private final UnaryOperator<Path> locate;
  private final ProcessTree tree;
  private final InputStream answers;
  private int requests;
  private @Nullable Object snapshot;
  private @Nullable Object project;

  /** Starts the server for a configuration file. The function maps the paths in its errors. */
  TscServer(Tsc tsc, Path config, UnaryOperator<Path> locate) throws IOException {
    this.tsc = tsc;
    this.config = config;
    this.locate = locate;
    List<String> words = new ArrayList<>(tsc.command());
    words.addAll(List.of("--api", "--async", "--cwd", String.valueOf(config.getParent())));
    tree = ProcessTree.start(Tsc.builder(words).redirectError(ProcessBuilder.Redirect.DISCARD));
    answers = new BufferedInputStream(tree.process().getInputStream());
  }

  /** Reads the project as it now is on the disk: the edited files, or with null all of it. */
  void load(@Nullable List<Path> edited) throws IOException, TscFailure {
    Map<String, Object> loaded;
    if (snapshot == null) {
      call("initialize", Json.Null.VALUE);
      Object open = Json.object("openProjects", List.of(config.toString()));
      loaded = Json.members(call("createSnapshot", open));
    } else {
      Object files =
          edited == null
              ? Json.object("invalidateAll", true)
              : Json.object("changed", edited.stream().map(Path::toString).toList());
      Object changes = Json.object("fileNotifications", files, "ensurePrograms", true);
      loaded =
          Json.members(
              call("updateSnapshot", Json.object("snapshot", snapshot, "changes", changes)));
      call("release", Json.object("snapshot", snapshot));
    }
    snapshot = loaded.get("snapshot");
    items(loaded.get("projects")).forEach(each -> project = each.get("handle"));
  }

  /**
   * The errors in the project's options and syntax; if there are none, the type errors in the
   * files. That is the order of the command line too.
   */
  List<TscError> check(Collection<Path> files, boolean emitsDeclarations)
      throws IOException, TscFailure {
    List<String> names = files.stream().map(Path::toString).toList();
    Set<TscError> errors = new LinkedHashSet<>(errorsOf("getConfigFileParsingDiagnostics", null));
    errors.addAll(errorsOf("getSyntacticDiagnostics", null));
    if (errors.isEmpty()) {
      // One that lies in code, as for a missing reference, hides nothing.
      errors.addAll(errorsOf("getProgramDiagnostics", null));
      errors.removeIf(error -> !error.isInOptions());
    }
    if (errors.isEmpty()) {
      errors.addAll(errorsOf("getSemanticDiagnostics", names));
    }
    if (errors.isEmpty() && emitsDeclarations) {
      errors.addAll(errorsOf("getDeclarationDiagnostics", names));
    }
    return errors.stream().sorted(TscError.BY_PLACE).toList();
  }

  private List<TscError> errorsOf(String method, @Nullable List<String> files)
      throws IOException, TscFailure {
    Object parameters = Json.object("snapshot", snapshot, "project", project, "files", files);
    return items(call(method, parameters)).stream()
        .filter(item -> number(item, "category") == ERROR)
        .map(this::diagnostic)
        .toList();
  }

  private TscError diagnostic(Map<String, Object> item) {
    List<String> lines = new ArrayList<>();
    addLines(item, lines);
    List<TscError.Span> related =
        items(item.get("relatedInformation")).stream()
            .map(this::span)
            .filter(Objects::nonNull)
            .toList();
    return new TscError(span(item), number(item, "code"), lines, related);
  }

  private static void addLines(Map<String, Object> item, List<String> lines) {
    lines.add(String.valueOf(item.get("text")));
    items(item.get("messageChain")).forEach(inner -> addLines(inner, lines));
  }

  private TscError.@Nullable Span span(Map<String, Object> item) {
    if (!(item.get("fileName") instanceof String name)) {
      return null;
    }
    Map<String, Object> start = Json.members(item.get("startPosition"));
    Map<String, Object> end = Json.members(item.get("endPosition"));
    return new TscError.Span(
        locate.apply(Path.of(name)),
        number(start, "line") + 1,
        number(start, "character") + 1,
        number(end, "line") + 1,
        number(end, "character") + 1);
  }

  private static int number(Map<String, Object> item, String name) {
    return item.get(name) instanceof Number value ? value.intValue() : 0;
  }

  private static List<Map<String, Object>> items(@Nullable Object list) {
    return list instanceof List<?> all ? all.stream().map(Json::members).toList() : List.of();
  }

  private @Nullable Object call(String method, Object parameters) throws IOException, TscFailure {
    CompletableFuture<Void> watch = new CompletableFuture<>();
    // Ending the process is what ends a read that waits for it.
    CompletableFuture<Void> unused =
        watch
            .orTimeout(tsc.limit().toMillis(), TimeUnit.MILLISECONDS)
            .whenComplete(
                (nothing, late) -> {
                  if (late instanceof TimeoutException) {
                    close();
                  }
                });
    try {
      send(Json.object("jsonrpc", "2.0", "id", ++requests, "method", method, "params", parameters));
      Map<String, Object> answer = receive();
      if (answer.containsKey("error")) {
        throw new IOException(method + " failed: " + answer.get("error"));
      }
      return answer.get("result");
    } catch (IOException e) {
      if (watch.isCompletedExceptionally()) {
        throw tsc.tookTooLong();
      }
      throw e;
    } finally {
      watch.complete(null);
    }
  }

  private void send(Object request) throws IOException {
    byte[] body = Json.print(request).getBytes(StandardCharsets.UTF_8);
    OutputStream out = tree.process().getOutputStream();
    out.write((LENGTH + body.length + "\r\n\r\n").getBytes(StandardCharsets.US_ASCII));
    out.write(body);
    out.flush();
  }

  private Map<String, Object> receive() throws IOException {
    try {
      int length = 0;
      for (String header = line(); !header.isEmpty(); header = line()) {
        if (header.startsWith(LENGTH)) {
          length = Integer.parseUnsignedInt(header.substring(LENGTH.length()));
        }
      }
      String body = new String(answers.readNBytes(length), StandardCharsets.UTF_8);
      Map<String, Object> answer = Json.members(Json.parse(body));
      if (number(answer, "id") != requests) {
        throw new IOException("tsc answered another request");
      }
      return answer;
    } catch (SyntaxException | IllegalArgumentException e) {
      throw new IOException("tsc's answer cannot be read", e);
    }
  }

  private String line() throws IOException {
    StringBuilder text = new StringBuilder();
    for (int next = answers.read(); next != '\n'; next = answers.read()) {
      if (next < 0) {
        throw new EOFException("tsc ended");
      }
      text.append((char) next);
    }
    return text.toString().strip();
  }

  @Override
  public void close() {
    tree.close();
  }
}
