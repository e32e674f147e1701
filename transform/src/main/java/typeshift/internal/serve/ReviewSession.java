package typeshift.internal.serve;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.message.RefusalException;
import typeshift.internal.output.AtomicWrite;
import typeshift.internal.output.OwnFile;
import typeshift.internal.pipeline.Outcome;
import typeshift.internal.pipeline.Settings;
import typeshift.internal.print.page.ReportPage;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.Intent;
import typeshift.internal.project.Json;
import typeshift.internal.project.Ruling;
import typeshift.internal.project.Rulings;
import typeshift.internal.project.Selection;

/**
 * A review in progress. Each step is applied to the decisions as they are on the disk, and is saved
 * there before it is confirmed, so that neither another tab nor a kill loses one.
 */
public final class ReviewSession {
  /** What the page is told of a step. A refusal that can be overridden says so. */
  record Reply(int status, String text, boolean canForce) {
    Reply(int status, String text) {
      this(status, text, false);
    }
  }

  /** Decisions to drop and to add, each by the root of its project. */
  private record Step(Map<Path, List<Ruling>> dropped, Map<Path, List<Ruling>> added) {
    Rulings on(Path root, Rulings old) {
      return old.without(dropped.getOrDefault(root, List.of()))
          .with(added.getOrDefault(root, List.of()));
    }

    Stream<Ruling> all() {
      return Stream.of(dropped, added).flatMap(it -> it.values().stream()).flatMap(List::stream);
    }
  }

  private static final Reply OUTDATED =
      new Reply(409, "Another tab or an edit has changed the result. Look again, and repeat it.");

  /** A string, which is to stay as it is, or a name that is no member's or parameter's. */
  private static final Pattern TYPE_NAME =
      Pattern.compile("\"[^\"]*\"|'[^']*'|(?<![\\w$.])[\\w$]++(?!\\??:)");

  private final RecentStates states;
  private final Deque<Step> undoing = new ArrayDeque<>();

  /** What each revision changed. A tab tells the revision that it shows. */
  private final List<List<Ruling>> history = new ArrayList<>();

  private ReviewState state;
  private boolean isWritten;

  /** Migrates for the first time. */
  public ReviewSession(Selection selection, Intent intent, Settings settings)
      throws RefusalException {
    states = new RecentStates(new ReviewState.Source(selection, intent, settings));
    state = states.after((root, old) -> old);
  }

  public synchronized Outcome outcome() {
    return state.outcome();
  }

  synchronized boolean isWritten() {
    return isWritten;
  }

  synchronized String page() throws RefusalException {
    refresh();
    Path top = state.outcome().root();
    List<Object> decisions = new ArrayList<>();
    List<String> checked = new ArrayList<>();
    for (Path root : state.decisions().keySet()) {
      Rulings saved = Rulings.read(root);
      checked.addAll(saved.checked());
      for (Ruling it : saved.all()) {
        Map<String, Object> json = it.toJson();
        json.put("file", FileNames.relative(top, root.resolve(it.file())));
        decisions.add(json);
      }
    }
    Map<String, Object> page = state.review().page(state.outcome().ending());
    page.put("checked", checked);
    page.put(
        "session",
        Json.object(
            "revision", history.size(), "canUndo", !undoing.isEmpty(), "decisions", decisions));
    return ReportPage.render(Json.printCompactly(page), true);
  }

  /** Catches up with edits of the code, and of the decisions by hand. */
  private void refresh() throws RefusalException {
    if (!isWritten && !state.isResultOf((root, old) -> old)) {
      ReviewState before = state;
      state = states.after((root, old) -> old);
      history.add(
          state.decisions().entrySet().stream()
              .flatMap(
                  it -> {
                    List<Ruling> old =
                        before.decisions().getOrDefault(it.getKey(), Rulings.NONE).all();
                    return it.getValue().all().stream().filter(each -> !old.contains(each));
                  })
              .toList());
    }
  }

  synchronized Reply answer(String action, Map<String, Object> request) throws RefusalException {
    if (isWritten) {
      return new Reply(410, "The migration is written.");
    } else if (action.equals("tick")) {
      return tick(request);
    }
    refresh();
    if (!(request.get("revision") instanceof Integer shown)
        || shown < 0
        || shown > history.size()) {
      return OUTDATED;
    }
    return switch (action) {
      case "decide", "retract" -> {
        Map<Path, List<Ruling>> named = rulingsIn(request);
        Step step = action.equals("decide") ? new Step(Map.of(), named) : new Step(named, Map.of());
        boolean clashes =
            history.subList(shown, history.size()).stream()
                .flatMap(List::stream)
                .anyMatch(it -> step.all().anyMatch(it::isAbout));
        yield clashes ? OUTDATED : take(step, Boolean.TRUE.equals(request.get("force")));
      }
      case "undo" -> shown == history.size() && !undoing.isEmpty() ? undo() : OUTDATED;
      case "write" -> shown == history.size() ? write() : OUTDATED;
      default -> new Reply(404, "There is no such action.");
    };
  }

  /** The page names files from the top of the review. Only those of its projects are accepted. */
  private Map<Path, List<Ruling>> rulingsIn(Map<String, Object> request) throws RefusalException {
    Path top = state.outcome().root();
    if (!(request.get("decisions") instanceof List<?> items) || items.isEmpty()) {
      throw new RefusalException("decisions", top, "the request names no decision");
    }
    Map<Path, List<Ruling>> byRoot = new TreeMap<>();
    for (Object item : items) {
      for (Ruling it : Ruling.of(item, Place.of(top))) {
        Path file = top.resolve(it.file());
        Path root =
            state.decisions().keySet().stream()
                .filter(each -> file.startsWith(each) && !file.equals(each))
                .max(Comparator.comparingInt(Path::getNameCount))
                .orElseThrow(
                    () -> new RefusalException("decisions", top, "there is no file " + it.file()));
        byRoot
            .computeIfAbsent(root, unused -> new ArrayList<>())
            .add(new Ruling(FileNames.relative(root, file), it.symbol(), it.action(), it.value()));
      }
    }
    return byRoot;
  }

  private Reply take(Step asked, boolean isForced) throws RefusalException {
    Step step = withFirstNames(asked);
    ReviewState tried = states.after(step::on);
    for (Message message : tried.outcome().messages()) {
      if (step.all().anyMatch(it -> it.isPassedOverBy(message))) {
        return new Reply(422, message.text());
      }
    }
    boolean isOnTypes =
        step.added().values().stream()
            .flatMap(List::stream)
            .anyMatch(it -> it.action() != Ruling.Action.LEAVE);
    String objection = isForced || !isOnTypes ? null : tried.objectionSince(state);
    if (objection != null) {
      return new Reply(422, objection, true);
    }
    Step back = inverse(step);
    Reply reply = save(step, tried);
    undoing.push(back);
    return reply;
  }

  /** Decisions go by the name that typeshift gave a type, which outlives a second rename. */
  private Step withFirstNames(Step step) {
    Map<Path, List<Ruling>> added = new TreeMap<>();
    step.added()
        .forEach(
            (root, all) ->
                added.put(root, all.stream().map(it -> underFirstName(it, root)).toList()));
    return new Step(step.dropped(), added);
  }

  private Ruling underFirstName(Ruling ruling, Path root) {
    String[] parts = ruling.symbol().split("(?=\\.)", 2);
    String member = parts.length == 1 ? "" : parts[1];
    List<Ruling> renames =
        state.decisions().getOrDefault(root, Rulings.NONE).all().stream()
            .filter(it -> it.action() == Ruling.Action.RENAME)
            .toList();
    Map<String, String> firstNames = new HashMap<>();
    renames.forEach(it -> firstNames.put(it.value(), it.symbol()));
    String value =
        ruling.action() == Ruling.Action.TYPE || ruling.action() == Ruling.Action.MERGE
            ? TYPE_NAME
                .matcher(ruling.value())
                .replaceAll(
                    it -> Matcher.quoteReplacement(firstNames.getOrDefault(it.group(), it.group())))
            : ruling.value();
    return renames.stream()
        .filter(it -> it.value().equals(parts[0]))
        .findFirst()
        .map(it -> new Ruling(it.file(), it.symbol() + member, ruling.action(), value))
        .orElse(new Ruling(ruling.file(), ruling.symbol(), ruling.action(), value));
  }

  private Step inverse(Step step) {
    Map<Path, List<Ruling>> replaced = new TreeMap<>();
    state
        .decisions()
        .forEach(
            (root, old) -> {
              List<Ruling> kept = step.on(root, old).all();
              List<Ruling> again = step.added().getOrDefault(root, List.of());
              replaced.put(
                  root,
                  old.all().stream()
                      .filter(it -> !kept.contains(it) || again.contains(it))
                      .toList());
            });
    return new Step(step.added(), replaced);
  }

  private Reply undo() throws RefusalException {
    Step step = undoing.element();
    Reply reply = save(step, states.after(step::on));
    undoing.pop();
    return reply;
  }

  private Reply save(Step step, ReviewState next) throws RefusalException {
    for (Path root : next.decisions().keySet()) {
      change(root, old -> step.on(root, old));
    }
    String text = next.since(state);
    state = next;
    history.add(step.all().toList());
    return new Reply(200, text);
  }

  private static void change(Path root, UnaryOperator<Rulings> edit) throws RefusalException {
    Rulings old = Rulings.read(root);
    Rulings now = edit.apply(old);
    if (!now.equals(old)) {
      OwnFile.replace(root.resolve(Rulings.FILE), now.text());
    }
  }

  private Reply tick(Map<String, Object> request) throws RefusalException {
    if (!(request.get("id") instanceof String id) || !id.matches("[0-9a-f]{12}")) {
      return new Reply(422, "There is no such item.");
    }
    boolean isChecked = Boolean.TRUE.equals(request.get("checked"));
    String file = String.valueOf(request.get("file"));
    Path top = state.outcome().root();
    List<Path> roots = List.copyOf(state.decisions().keySet());
    Path home =
        roots.stream()
            .filter(root -> file.startsWith(FileNames.relative(top, root) + "/"))
            .max(Comparator.comparingInt(Path::getNameCount))
            .orElse(roots.get(0));
    for (Path root : roots) {
      change(root, old -> old.ticking(id, isChecked && root.equals(home)));
    }
    return new Reply(200, "");
  }

  private Reply write() throws RefusalException {
    Outcome outcome = state.outcome();
    AtomicWrite.apply(outcome.root(), outcome.toWrite());
    isWritten = true;
    int count = outcome.changes().size();
    return new Reply(200, "Written: " + count + (count == 1 ? " file." : " files."));
  }
}
