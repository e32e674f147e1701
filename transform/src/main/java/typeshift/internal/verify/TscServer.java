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
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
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
  private final List<Path> configs;
  private final UnaryOperator<Path> locate;
  private final ProcessTree tree;
  private final InputStream answers;
  private int requests;
  private @Nullable Object snapshot;
  private final Map<String, Object> projects = new TreeMap<>();

  /**
   * Starts the server. The function maps the paths in its errors.
   *
   * @param configs copies of one configuration. The server checks each project on one thread, so
   *     they share the files out
   */
  TscServer(Tsc tsc, List<Path> configs, UnaryOperator<Path> locate) throws IOException {
    this.tsc = tsc;
    this.configs = configs;
    this.locate = locate;
    List<String> words = new ArrayList<>(tsc.command());
    words.addAll(List.of("--api", "--async", "--cwd", String.valueOf(configs.get(0).getParent())));
    tree = ProcessTree.start(Tsc.builder(words).redirectError(ProcessBuilder.Redirect.DISCARD));
    answers = new BufferedInputStream(tree.process().getInputStream());
  }

  /** Reads the project as it now is on the disk: the edited files, or with null all of it. */
  void load(@Nullable List<Path> edited) throws IOException, TscFailure {
    Map<String, Object> loaded;
    if (snapshot == null) {
      call("initialize", Json.Null.VALUE);
      Object open = Json.object("openProjects", configs.stream().map(Path::toString).toList());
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
    items(loaded.get("projects"))
        .forEach(
            each ->
                projects.put(
                    String.valueOf(each.get("id")), each.getOrDefault("handle", Json.Null.VALUE)));
    if (projects.isEmpty()) {
      throw new IOException("tsc opened no project");
    }
  }

  /**
   * The errors in the project's options and syntax; if there are none, the type errors in the
   * files. That is the order of the command line too.
   */
  List<TscError> check(Collection<Path> files, boolean emitsDeclarations)
      throws IOException, TscFailure {
    List<List<String>> shares = sharesOf(files);
    Set<TscError> errors = new LinkedHashSet<>(errorsOf("getConfigFileParsingDiagnostics"));
    errors.addAll(errorsOf("getSyntacticDiagnostics"));
    if (errors.isEmpty()) {
      // One that lies in code, as for a missing reference, hides nothing.
      errors.addAll(errorsOf("getProgramDiagnostics"));
      errors.removeIf(error -> !error.isInOptions());
    }
    if (errors.isEmpty()) {
      errors.addAll(errorsIn(shares, "getSemanticDiagnostics"));
    }
    if (errors.isEmpty() && emitsDeclarations) {
      errors.addAll(errorsIn(shares, "getDeclarationDiagnostics"));
    }
    return errors.stream().sorted(TscError.BY_PLACE).toList();
  }

  /** A run of files for each project, all about as long. Neighbours need the same types. */
  private List<List<String>> sharesOf(Collection<Path> files) {
    List<List<String>> shares = new ArrayList<>();
    projects.keySet().forEach(unused -> shares.add(new ArrayList<>()));
    long total = files.stream().mapToLong(file -> file.toFile().length()).sum();
    long before = 0;
    for (Path file : files) {
      shares.get((int) (before * shares.size() / (total + 1))).add(file.toString());
      before += file.toFile().length();
    }
    return shares;
  }

  private List<TscError> errorsOf(String method) throws IOException, TscFailure {
    Object project = projects.values().iterator().next();
    return errorsAmong(call(method, Json.object("snapshot", snapshot, "project", project)));
  }

  private List<TscError> errorsIn(List<List<String>> shares, String method)
      throws IOException, TscFailure {
    List<Object> parameters = new ArrayList<>();
    Iterator<Object> project = projects.values().iterator();
    for (List<String> files : shares) {
      if (!files.isEmpty()) {
        parameters.add(
            Json.object("snapshot", snapshot, "project", project.next(), "files", files));
      }
    }
    return callAll(method, parameters).stream().flatMap(it -> errorsAmong(it).stream()).toList();
  }

  private List<TscError> errorsAmong(Object diagnostics) {
    return items(diagnostics).stream()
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

  private Object call(String method, Object parameters) throws IOException, TscFailure {
    return callAll(method, List.of(parameters)).get(0);
  }

  /** Makes the calls at once. Their results come in the same order. */
  private List<Object> callAll(String method, List<Object> calls) throws IOException, TscFailure {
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
      int first = requests + 1;
      for (Object parameters : calls) {
        send(
            Json.object(
                "jsonrpc", "2.0", "id", ++requests, "method", method, "params", parameters));
      }
      Map<Integer, Object> results = new TreeMap<>();
      while (results.size() < calls.size()) {
        Map<String, Object> answer = receive();
        if (answer.containsKey("error")) {
          throw new IOException(method + " failed: " + answer.get("error"));
        } else if (number(answer, "id") < first) {
          throw new IOException("tsc answered another request");
        }
        results.put(number(answer, "id"), answer.getOrDefault("result", Json.Null.VALUE));
      }
      return List.copyOf(results.values());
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
      return Json.members(Json.parse(body));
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
