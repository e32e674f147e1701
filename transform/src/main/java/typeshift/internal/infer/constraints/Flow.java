package typeshift.internal.infer.constraints;

import java.util.Map;
import java.util.function.Consumer;
import typeshift.internal.bind.Program;
import typeshift.internal.bind.Unit;
import typeshift.internal.infer.engine.Network;
import typeshift.internal.ir.Lowered;
import typeshift.internal.library.Library;
import typeshift.internal.message.Progress;
import typeshift.internal.syntax.Node;
import typeshift.internal.types.Algebra;

/**
 * The network of a whole program, and the parts that build it. Each part is given those that it
 * needs. One that needs a later part, as a callback needs calls, gets it through a supplier.
 */
public final class Flow {
  public final Program program;
  public final Library library;
  public final Algebra algebra;
  public final Network net;
  public final Hooks hooks = new Hooks();
  public final KnownAtoms knowns;
  public final Frames frames;
  public final Heap heap;
  public final Instances instances;
  public final Emitter emitter;
  public final Predicates predicates;
  public final BuiltInPrototypes builtIns;
  public final Contradictions contradictions;
  public final MapTrees mapTrees;
  final IterationFlow iteration;
  public final Acceptor acceptor;
  public final EvidenceIntake evidence;
  public final Written written;
  public final Arguments arguments;
  public final Helpers helpers;
  public final Walkers walkers;
  public final Inheritance inheritance;
  final Construction construction;
  final LibraryCalls libraryCalls;
  final Writes writes;
  public final Containers containers;
  final KeyLists keyLists;
  public final Calls calls;
  public final AddedMembers extras;
  public final Reads reads;
  public final ModuleFlow modules;
  final Entries entries;
  public final Copies copies;
  private final LoweredProgram code;
  private Consumer<Gap> onGap = gap -> {};

  /** A flow that is still empty. */
  public Flow(Program program, Library library, Map<Unit, Lowered> lowered, Network net) {
    this.program = program;
    this.library = library;
    this.net = net;
    algebra = library.algebra();
    code = new LoweredProgram(program, lowered);
    Consumer<Gap> gaps = this::gap;
    Consumer<Frame> runner = frame -> Transfer.run(this, frame);
    knowns = new KnownAtoms(library, algebra, net, gaps);
    frames = new Frames(library, net, code);
    heap = new Heap(net, hooks, gaps, knowns);
    instances = new Instances(program, net, code, frames);
    Defaults defaults = new Defaults(algebra, hooks);
    Overloads overloads = new Overloads(algebra, knowns);
    emitter = new Emitter(library, algebra, net, hooks, gaps, knowns, heap, instances, defaults);
    predicates = new Predicates(library, algebra, code, knowns, frames, instances, emitter);
    builtIns = new BuiltInPrototypes(program, library, code, knowns);
    contradictions = new Contradictions(algebra, program, net, knowns);
    mapTrees = new MapTrees(program, net, code, knowns, frames);
    iteration = new IterationFlow(algebra, net, gaps, knowns, heap, emitter, mapTrees);
    acceptor =
        new Acceptor(
            algebra,
            net,
            knowns,
            heap,
            instances,
            overloads,
            emitter,
            this::written,
            this::libraryCalls,
            this::extras);
    evidence = new EvidenceIntake(net, emitter, acceptor);
    written =
        new Written(
            library,
            algebra,
            net,
            code,
            knowns,
            heap,
            instances,
            emitter,
            contradictions,
            evidence);
    WrittenFields fields = new WrittenFields(library, algebra, net, code, written);
    arguments = new Arguments(library, net, gaps, frames, heap, iteration, written);
    helpers = new Helpers(net, runner, frames, written, arguments);
    walkers = new Walkers(runner, frames);
    inheritance =
        new Inheritance(
            library,
            net,
            knowns,
            frames,
            heap,
            instances,
            acceptor,
            written,
            this::writes,
            this::copies);
    construction =
        new Construction(
            library,
            net,
            code,
            knowns,
            frames,
            instances,
            emitter,
            written,
            inheritance,
            this::calls);
    libraryCalls =
        new LibraryCalls(
            library,
            algebra,
            net,
            hooks,
            gaps,
            knowns,
            heap,
            defaults,
            overloads,
            emitter,
            acceptor,
            arguments,
            construction,
            this::calls);
    writes =
        new Writes(
            net,
            gaps,
            knowns,
            frames,
            heap,
            instances,
            acceptor,
            fields,
            inheritance,
            this::containers,
            this::extras,
            this::entries);
    containers = new Containers(library, net, runner, frames, heap, instances, written, writes);
    keyLists = new KeyLists(net, heap, writes);
    calls =
        new Calls(
            library,
            net,
            hooks,
            knowns,
            frames,
            heap,
            iteration,
            written,
            arguments,
            helpers,
            walkers,
            construction,
            libraryCalls,
            containers,
            keyLists);
    extras =
        new AddedMembers(
            algebra,
            net,
            hooks,
            knowns,
            heap,
            emitter,
            builtIns,
            acceptor,
            writes,
            mapTrees,
            this::modules);
    reads = new Reads(net, gaps, knowns, heap, instances, emitter, extras, this::copies);
    modules =
        new ModuleFlow(
            program, library, algebra, net, code, knowns, frames, heap, emitter, writes, reads);
    entries = new Entries(algebra, net, knowns, heap, emitter, acceptor, writes, keyLists, reads);
    copies =
        new Copies(
            algebra, net, heap, instances, emitter, inheritance, writes, extras, reads, entries);
    heap.onNewSlot(inheritance::relateToKin);
  }

  /** Adds all the code to the network, and hands each gap to the one who fills it. */
  public void build(Consumer<Gap> gapFiller) {
    onGap = gapFiller;
    Progress.Count count =
        Progress.counting(Progress.Step.INFERENCE, code.running().size(), "files");
    for (Lowered file : code.running()) {
      file.bodies().forEach(body -> Transfer.run(this, frames.base(body)));
      count.done();
    }
  }

  public void gap(Gap gap) {
    for (Consumer<Gap> listener : hooks.gaps) {
      listener.accept(gap);
    }
    onGap.accept(gap);
  }

  public Lowered lowered(Node node) {
    return code.of(node);
  }

  private Written written() {
    return written;
  }

  private LibraryCalls libraryCalls() {
    return libraryCalls;
  }

  private AddedMembers extras() {
    return extras;
  }

  private Writes writes() {
    return writes;
  }

  private Copies copies() {
    return copies;
  }

  private Calls calls() {
    return calls;
  }

  private Containers containers() {
    return containers;
  }

  private Entries entries() {
    return entries;
  }

  private ModuleFlow modules() {
    return modules;
  }
}
