package typeshift.internal.infer.effects;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import typeshift.internal.bind.Program;
import typeshift.internal.ir.Body;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Lowered;
import typeshift.internal.ir.Op;
import typeshift.internal.library.Library;
import typeshift.internal.message.Message;
import typeshift.internal.message.Place;
import typeshift.internal.solution.AccessPath;
import typeshift.internal.solution.Effect;
import typeshift.internal.solution.LaterName;
import typeshift.internal.solution.Mention;
import typeshift.internal.solution.Merger;
import typeshift.internal.solution.Patch;
import typeshift.internal.solution.Reshaping;
import typeshift.internal.solution.Selector;
import typeshift.internal.solution.ShapeChanges;
import typeshift.internal.solution.StateClass;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.syntax.SourceFile;

/**
 * How the program's objects change shape. This runs before the rest of inference, and rewrites the
 * lowered code so that an object in a new shape is a new object there.
 */
public final class ShapeFinder {
  private final List<Effect> effects = new ArrayList<>();
  private final List<Merger> mergers = new ArrayList<>();
  private final List<Selector> selectors = new ArrayList<>();
  private final Set<Body> stateFactories = new HashSet<>();
  private final List<Patch> patches = new ArrayList<>();
  private final List<StateClass> stateClasses = new ArrayList<>();
  private final List<LaterName> laterNames = new ArrayList<>();
  private final List<Reshaping> reshapings = new ArrayList<>();
  private final Map<SourceFile, List<Mention>> mentions = new LinkedHashMap<>();
  private final Map<Node, Merger> mergerCalls = new LinkedHashMap<>();
  private final List<Message> findings = new ArrayList<>();
  private final Set<Node> reshaped = new HashSet<>();
  private final Set<Node> neverChanged = new HashSet<>();

  private ShapeFinder() {}

  /** Analyses the lowered files, and changes them. */
  public static ShapeFinder of(Program program, Library library, Collection<Lowered> files) {
    ShapeFinder shapes = new ShapeFinder();
    try {
      Expansions.applyTo(new Index(program, library, files));
      shapes.analyse(new Traces(new Index(program, library, files)));
      return shapes;
    } catch (RuntimeException failure) {
      ShapeFinder none = new ShapeFinder();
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
    new MissingReads(traces, faults).check().forEach(findings::add);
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
        noteSteps(analysis, trace);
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
    Mutations mutations = new Mutations();
    traces.roots.all.stream()
        .filter(root -> root.form == TrackedObject.Form.PARAMETER && mutations.isNeverChanged(root))
        .forEach(root -> neverChanged.add(root.first().node()));
    mentions.replaceAll(
        (file, all) ->
            all.stream().sorted(Comparator.comparingInt(it -> it.subject().id())).toList());
    laterNames.addAll(new LaterNames(traces, rewrites, Set.copyOf(reshaped)).find());
    laterNames.forEach(name -> reshaped.addAll(name.uses()));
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
    CallEffects callEffects = new CallEffects(analysis, rewrites);
    byTrace.forEach(
        (trace, effect) ->
            traces
                .graph
                .callersOf(effect.body())
                .forEach(call -> callEffects.handOver(trace, effect, call)));
    MergerCalls calls = new MergerCalls(traces, rewrites);
    mergers.forEach(
        merger ->
            traces.graph.callersOf(merger.body()).forEach(call -> calls.rewrite(merger, call)));
    traces.index.bodies.stream()
        .flatMap(body -> body.ops().stream())
        .filter(op -> op.is(Code.NEW_OBJECT) && !op.isSynthetic())
        .forEach(calls::letLaterWin);
    selectors.forEach(new Selectors(traces, rewrites)::rewrite);
    traces.index.bodies.forEach(new SharedMethods(traces, rewrites)::separate);
    rewrites.makeAll();
  }

  private static boolean isOnSameLine(Message one, Message other) {
    return one.place().path().equals(other.place().path())
        && one.place().line() == other.place().line();
  }

  /** Notes the changes that the object's own body makes or calls for. */
  private void noteSteps(ShapeAnalysis analysis, Trace trace) {
    Op variable = trace.root.variable();
    for (Op op : trace.meetings.stream().map(meeting -> meeting.use().op()).distinct().toList()) {
      Call call = analysis.traces().graph.callAt(op);
      Op last = call == null || call.awaitedAt() == null ? op : call.awaitedAt();
      Shape before = trace.before(op);
      Shape after = trace.after(Objects.requireNonNull(last));
      if (before != null && after != null) {
        Reshaping step =
            new Reshaping(
                op.node(),
                variable == null ? "the object" : variable.symbol().name(),
                trace.root.first(),
                analysis.deltas().of(trace, before, AccessPath.EMPTY),
                analysis.deltas().of(trace, after, AccessPath.EMPTY));
        if (!step.before().equals(step.after())) {
          reshapings.add(step);
        }
      }
    }
  }

  private void note(Mention mention) {
    mentions.computeIfAbsent(mention.subject().file(), unused -> new ArrayList<>()).add(mention);
    for (Node node = mention.subject(); reshaped.add(node) && node.role() == Role.OBJECT; ) {
      node = node.parent();
    }
  }

  /**
   * Whether the function keeps its argument as a state, which the functions that it makes patch.
   */
  public boolean isStateFactory(Body function) {
    return stateFactories.contains(function);
  }

  /** The faults in the program. */
  public List<Message> findings() {
    return Collections.unmodifiableList(findings);
  }

  public ShapeChanges changes() {
    return new ShapeChanges(
        List.copyOf(effects),
        List.copyOf(mergers),
        Collections.unmodifiableMap(mergerCalls),
        List.copyOf(selectors),
        List.copyOf(patches),
        List.copyOf(stateClasses),
        List.copyOf(reshapings),
        List.copyOf(laterNames),
        Collections.unmodifiableMap(mentions),
        Collections.unmodifiableSet(reshaped),
        Collections.unmodifiableSet(neverChanged),
        Mutations.findings(effects, mergers));
  }
}
