package typeshift.internal.infer.effects;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import typeshift.internal.bind.Program;
import typeshift.internal.ir.Body;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Lowered;
import typeshift.internal.library.Library;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.syntax.SourceFile;

/**
 * How the program's objects change shape. This runs before the rest of inference, and rewrites the
 * lowered code so that an object in a new shape is a new object there.
 */
public final class Shapes {
  private final List<Effect> effects = new ArrayList<>();
  private final List<Merger> mergers = new ArrayList<>();
  private final List<Selector> selectors = new ArrayList<>();
  private final Set<Body> stateFactories = new HashSet<>();
  private final List<Patch> patches = new ArrayList<>();
  private final List<StateClass> stateClasses = new ArrayList<>();
  private final List<Reshaping> reshapings = new ArrayList<>();
  private final List<Message> findings = new ArrayList<>();
  private final Map<SourceFile, List<Mention>> mentions = new HashMap<>();
  private final Map<Node, Merger> mergerCalls = new LinkedHashMap<>();
  private final Set<Node> reshaped = new HashSet<>();
  private final Map<Node, TrackedObject> parameters = new HashMap<>();

  private Shapes() {}

  /** Analyses the lowered files, and changes them. */
  public static Shapes of(Program program, Library library, Collection<Lowered> files) {
    Shapes shapes = new Shapes();
    try {
      shapes.analyse(new Traces(new Index(program, library, files)));
      return shapes;
    } catch (RuntimeException failure) {
      Shapes none = new Shapes();
      none.findings.add(
          Message.warning(
                  "inference-failed",
                  Place.of(program.project().root()),
                  "changes of shape are not followed in this project")
              .withNote(
                  "typeshift failed on it: " + failure + " in " + failure.getStackTrace()[0],
                  null));
      return none;
    }
  }

  private void analyse(Traces traces) {
    List<Trace> changing = traces.changing();
    Tracking tracking = new Tracking(traces, changing);
    Faults faults = new Faults(traces, tracking);
    changing.forEach(faults::check);
    findings.addAll(faults.messages);
    ShapeAnalysis analysis =
        new ShapeAnalysis(traces, tracking, new Deltas(traces, tracking, changing), faults);
    IrEdits rewrites = new IrEdits(analysis);
    Conflicts conflicts = new Conflicts(traces, rewrites);
    conflicts.messages.stream()
        .filter(it -> faults.messages.stream().noneMatch(other -> isOnSameLine(it, other)))
        .forEach(findings::add);
    mergers.addAll(traces.mergers.all());
    selectors.addAll(new Selectors(traces, rewrites).all());
    selectors.forEach(
        it -> traces.graph.callersOf(it.body()).forEach(call -> reshaped.add(call.op().node())));
    patches.addAll(new Patches(traces).all());
    stateFactories.addAll(StateFactories.of(traces, patches, rewrites));
    stateClasses.addAll(new StateClasses(traces, rewrites).find(patches));
    Map<Trace, Effect> byTrace = new LinkedHashMap<>();
    for (Trace trace : changing) {
      Effect effect = Effects.of(analysis, trace);
      if (effect != null) {
        byTrace.put(trace, effect);
      }
      if (!tracking.splitPaths(trace).isEmpty()) {
        MentionFinder.of(analysis, trace).forEach(this::note);
        reshapings.addAll(Reshaping.of(analysis, trace));
      }
    }
    for (TrackedObject root : traces.roots.all) {
      Effect copy =
          root.form == TrackedObject.Form.PARAMETER ? Effects.ofCopy(analysis, root) : null;
      if (copy != null) {
        byTrace.put(traces.of(root), copy);
      }
    }
    effects.addAll(byTrace.values());
    effects.forEach(effect -> effect.calls().forEach(call -> reshaped.add(call.node())));
    for (Merger merger : mergers) {
      traces
          .graph
          .callersOf(merger.body())
          .forEach(call -> mergerCalls.put(call.op().node(), merger));
    }
    traces.roots.all.stream()
        .filter(root -> root.form == TrackedObject.Form.PARAMETER)
        .forEach(root -> parameters.put(root.first().node(), root));
    rewrite(analysis, changing, byTrace, rewrites);
  }

  private void rewrite(
      ShapeAnalysis analysis, List<Trace> changing, Map<Trace, Effect> byTrace, IrEdits rewrites) {
    Traces traces = analysis.traces();
    // First, since all that follows builds on what a call's result then is.
    effects.stream()
        .filter(
            it ->
                it.isReturned()
                    && !it.isCopied()
                    && (it.need() != null || traces.graph.declaresEffects(it.body())))
        .forEach(it -> rewrites.bypass(it.body(), it.position()));
    mergers.stream()
        .filter(it -> it.returns() && !it.isFresh())
        .forEach(it -> rewrites.bypass(it.body(), it.target()));
    Splitter splitter = new Splitter(analysis, rewrites);
    changing.stream()
        .filter(trace -> !analysis.tracking().splitPaths(trace).isEmpty())
        .forEach(splitter::split);
    changing.stream().filter(trace -> trace.root.isOfMethod).forEach(splitter::markLate);
    CallEffects handovers = new CallEffects(analysis, rewrites);
    byTrace.forEach(
        (trace, effect) ->
            traces
                .graph
                .callersOf(effect.body())
                .forEach(call -> handovers.handOver(trace, effect, call)));
    MergerCalls calls = new MergerCalls(traces, rewrites);
    mergers.forEach(
        merger ->
            traces.graph.callersOf(merger.body()).forEach(call -> calls.rewrite(merger, call)));
    traces.index.bodies.stream()
        .flatMap(body -> body.ops().stream())
        .filter(op -> op.is(Code.NEW_OBJECT) && !op.isSynthetic())
        .forEach(calls::letLaterWin);
    selectors.forEach(new Selectors(traces, rewrites)::rewrite);
    rewrites.makeAll();
  }

  private static boolean isOnSameLine(Message one, Message other) {
    return one.place().path().equals(other.place().path())
        && one.place().line() == other.place().line();
  }

  private void note(Mention mention) {
    mentions.computeIfAbsent(mention.subject().file(), unused -> new ArrayList<>()).add(mention);
    for (Node node = mention.subject(); reshaped.add(node) && node.role() == Role.OBJECT; ) {
      node = node.parent();
    }
  }

  /** What functions do to the shapes of their arguments, in the order of the code. */
  public List<Effect> effects() {
    return Collections.unmodifiableList(effects);
  }

  public List<Merger> mergers() {
    return Collections.unmodifiableList(mergers);
  }

  /** The calls of mergers, those that they make of themselves too. */
  public Map<Node, Merger> mergerCalls() {
    return Collections.unmodifiableMap(mergerCalls);
  }

  public List<Selector> selectors() {
    return Collections.unmodifiableList(selectors);
  }

  /**
   * Whether the function keeps its argument as a state, which the functions that it makes patch.
   */
  public boolean isStateFactory(Body function) {
    return stateFactories.contains(function);
  }

  public List<Patch> patches() {
    return Collections.unmodifiableList(patches);
  }

  public List<StateClass> stateClasses() {
    return Collections.unmodifiableList(stateClasses);
  }

  public List<Reshaping> reshapings() {
    return Collections.unmodifiableList(reshapings);
  }

  /** In source order. */
  public List<Mention> mentions(SourceFile file) {
    return mentions.getOrDefault(file, List.of()).stream()
        .sorted(Comparator.comparingInt(mention -> mention.subject().id()))
        .toList();
  }

  /** Whether the expression's type follows from a change of shape, and not from a declaration. */
  public boolean isReshaped(Node expression) {
    return reshaped.contains(expression) || mergerCalls.containsKey(expression);
  }

  public boolean isNeverChanged(Node parameter) {
    TrackedObject root = parameters.get(parameter);
    return root != null && Mutations.isNeverChanged(root);
  }

  /** The faults in the program. */
  public List<Message> findings() {
    return Collections.unmodifiableList(findings);
  }

  /**
   * A finding for each function that changes the shape of an argument, for those who forbid that.
   */
  public List<Message> mutations() {
    return Mutations.findings(effects, mergers);
  }
}
