package typeshift.internal.infer.constraints;

import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import typeshift.internal.bind.Program;
import typeshift.internal.bind.Unit;
import typeshift.internal.infer.engine.Network;
import typeshift.internal.ir.Lowered;
import typeshift.internal.library.Library;
import typeshift.internal.syntax.Node;
import typeshift.internal.types.Algebra;

/** The network of a whole program, and the parts that build it. */
public final class Flow {
  public final Program program;
  public final Library library;
  public final Algebra algebra;
  public final Network net;
  public final KnownAtoms knowns = new KnownAtoms(this);
  public final Frames frames = new Frames(this);
  public final Heap heap = new Heap(this);
  public final Instances instances = new Instances(this);
  public final Emitter emitter = new Emitter(this);
  public final ModuleFlow modules = new ModuleFlow(this);
  public final Helpers helpers = new Helpers(this);
  public final Reads reads = new Reads(this);
  public final Predicates predicates = new Predicates(this);
  public final AddedMembers extras = new AddedMembers(this);
  public final Arguments arguments = new Arguments(this);
  public final Acceptor acceptor = new Acceptor(this);
  public final Written written = new Written(this);
  public final BuiltInPrototypes builtIns = new BuiltInPrototypes(this);
  public final Hooks hooks = new Hooks();
  public final EvidenceIntake evidence = new EvidenceIntake(this);
  public final Containers containers = new Containers(this);
  final WrittenFields fields = new WrittenFields(this);
  final Copies copies = new Copies(this);

  final Entries entries = new Entries(this);
  final IterationFlow iteration = new IterationFlow(this);
  final KeyLists keyLists = new KeyLists(this);
  public final Inheritance inheritance = new Inheritance(this);
  public final Calls calls = new Calls(this);
  final LibraryCalls libraryCalls = new LibraryCalls(this);
  private final Map<Unit, Lowered> lowered;
  private Consumer<Gap> onGap = gap -> {};

  /** A flow that is still empty. */
  public Flow(Program program, Library library, Map<Unit, Lowered> lowered, Network net) {
    this.program = program;
    this.library = library;
    this.algebra = library.algebra();
    this.lowered = lowered;
    this.net = net;
  }

  /** Adds all the code to the network, and hands each gap to the one who fills it. */
  public void build(Consumer<Gap> gapFiller) {
    onGap = gapFiller;
    for (Lowered file : lowered.values()) {
      file.bodies().forEach(body -> frames.run(frames.base(body)));
    }
  }

  public void gap(Gap gap) {
    onGap.accept(gap);
  }

  public Lowered lowered(Node node) {
    return Objects.requireNonNull(lowered.get(program.unitOf(node)));
  }
}
