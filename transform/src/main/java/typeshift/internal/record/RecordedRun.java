package typeshift.internal.record;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Program;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.message.RefusalException;
import typeshift.internal.observed.Recording;
import typeshift.internal.observed.RecordingReader;
import typeshift.internal.observed.RecordingWriter;
import typeshift.internal.project.Failures;
import typeshift.internal.project.FileNames;
import typeshift.internal.verify.TemporaryFolder;

/**
 * Runs a user's command in the terminal that typeshift has, with the recorder in each of its Node
 * processes. Those write into the recording itself, so even a kill of typeshift leaves it usable.
 */
public record RecordedRun(
    List<String> command, Path folder, Map<String, String> environment, Path out) {
  private static final int SECONDS_TO_STOP = 10;

  /** Is told how the run went, even where a signal ends it. */
  public interface Listener {
    void report(Message message);

    void recorded(RunReach reach);
  }

  /** Gives the command's exit status; 1 if that was 0 and nothing was recorded. */
  public int run(List<Program> programs, Listener listener) throws RefusalException {
    try (TemporaryFolder temporary = TemporaryFolder.create()) {
      byte[] earlier = earlierRecording();
      RunPlan plan = RunPlan.write(programs, out, temporary.path());
      Files.createDirectories(FileNames.folder(out));
      Files.writeString(out, RecordingWriter.HEADER);
      Process process;
      try {
        process = start(plan.option());
      } catch (IOException e) {
        restore(earlier);
        String cause = String.valueOf(e.getMessage()).replaceFirst("(?s).*error[=:] ?\\d+,? ", "");
        throw new RefusalException(
            "missing-path", folder.resolve(command.get(0)), "cannot run this command: " + cause);
      }
      CountDownLatch finished = new CountDownLatch(1);
      Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(process, finished)));
      try {
        int status = process.onExit().join().exitValue();
        return finish(plan, earlier, listener) || status != 0 ? status : 1;
      } finally {
        finished.countDown();
      }
    } catch (IOException e) {
      throw new RefusalException("write-failed", out, "cannot record: " + Failures.cause(e));
    }
  }

  /** Null if there is none. No other file is replaced. */
  private byte @Nullable [] earlierRecording() throws IOException, RefusalException {
    if (!Files.exists(out)) {
      return null;
    }
    if (!Files.isRegularFile(out) || (Files.size(out) > 0 && !RecordingReader.isRecording(out))) {
      throw new RefusalException(
          Message.error("target-exists", Place.of(out), "it is there already, and is no recording")
              .withHelp("name another file with --out"));
    }
    return Files.readAllBytes(out);
  }

  private void restore(byte @Nullable [] earlier) throws IOException {
    if (earlier == null) {
      Files.deleteIfExists(out);
    } else {
      Files.write(out, earlier);
    }
  }

  private Process start(String option) throws IOException {
    List<String> words = new ArrayList<>(command);
    if (File.separatorChar == '\\') {
      // There, npm and its like are batch files.
      words.addAll(0, List.of("cmd.exe", "/d", "/c"));
    }
    ProcessBuilder builder = new ProcessBuilder(words).directory(folder.toFile()).inheritIO();
    Map<String, String> variables = builder.environment();
    variables.keySet().retainAll(environment.keySet());
    // A value that is set again would lose the bytes that Java cannot decode.
    environment.forEach(
        (name, value) -> {
          if (!value.equals(variables.get(name))) {
            variables.put(name, value);
          }
        });
    variables.merge("NODE_OPTIONS", option, (theirs, ours) -> ours + " " + theirs);
    return builder.start();
  }

  /** Ctrl-C has reached the command too. Any other signal is passed on. */
  private static void stop(Process process, CountDownLatch finished) {
    try {
      if (!process.waitFor(1, TimeUnit.SECONDS)) {
        List<ProcessHandle> below = process.descendants().toList();
        process.destroy();
        below.forEach(ProcessHandle::destroy);
      }
      boolean unused = finished.await(SECONDS_TO_STOP, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Puts the lines in their lasting form; false if there are none. */
  private boolean finish(RunPlan plan, byte @Nullable [] earlier, Listener listener)
      throws IOException, RefusalException {
    Recording recording = Recording.merged(List.of(RecordingReader.ofRun(out)));
    RunReach reach = RunReach.of(recording, plan);
    if (plan.hasSign("unwritten")) {
      listener.report(
          Message.warning(
              "recording-cut-off", Place.of(out), "a process of the run could not write to it"));
    }
    if (reach.isEmpty()) {
      restore(earlier);
      listener.report(RunReach.whyEmpty(plan, Place.of(folder)));
      return false;
    }
    Path real = out.toRealPath();
    Path draft = real.resolveSibling(FileNames.name(real) + "." + ProcessHandle.current().pid());
    try {
      Files.writeString(draft, RecordingWriter.print(recording));
      Files.move(draft, real, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
    listener.recorded(reach);
    return true;
  }
}
