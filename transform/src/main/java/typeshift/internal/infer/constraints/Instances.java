package typeshift.internal.infer.constraints;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Program;
import typeshift.internal.infer.engine.Callable;
import typeshift.internal.infer.engine.Network;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.ir.Body;
import typeshift.internal.ir.Code;
import typeshift.internal.syntax.Kind;
import typeshift.internal.types.Declaration;

/** Classes and constructor functions: their instances and their methods. */
public final class Instances {

  private final Program program;
  private final Network net;
  private final LoweredProgram code;
  private final Frames frames;

  Instances(Program program, Network net, LoweredProgram code, Frames frames) {
    this.program = program;
    this.net = net;
    this.code = code;
    this.frames = frames;
  }

  /** The one object for all instances of a function. */
  public Obj of(Obj function) {
    Obj instance = function.partner;
    if (instance == null) {
      instance = net.object(function.isGuessed() ? Obj.Form.PLAIN : Obj.Form.INSTANCE, function.at);
      instance.guessDepth = function.guessDepth;
      instance.partner = function;
      function.partner = instance;
      Callable callable = Objects.requireNonNull(function.callable);
      callable.homes.add(instance);
      net.add(callable.self, instance);
    }
    return instance;
  }

  /** The instances of a class of the project; null for any other declaration. */
  public @Nullable Obj of(Declaration declaration) {
    Obj function = declaration.form() == Declaration.Form.CLASS ? valueOf(declaration) : null;
    return function == null ? null : of(function);
  }

  /** The class or function of the project that a declaration names. */
  @Nullable Obj valueOf(Declaration declaration) {
    if (declaration.home() instanceof Declaration.Home.Code home
        && program.holds(home.node())
        && !home.node().is(Kind.PROGRAM)) {
      Body body = code.of(home.node()).bodyOf(home.node());
      return body == null ? null : frames.base(body).function;
    }
    return null;
  }

  private static boolean returnsValue(Body body) {
    return body.ops().stream()
        .anyMatch(op -> op.is(Code.RETURN) && !op.operand(0).is(Code.CONSTANT));
  }

  /** Makes the object the {@code this} of a function that is put on it. */
  void home(Obj function, Obj owner) {
    Callable callable = Objects.requireNonNull(function.callable);
    if (callable.body != null
        && !callable.body.isArrow()
        && function.partner == null
        && !callable.homes.contains(owner)) {
      callable.homes.add(owner);
      net.add(callable.self, owner);
    }
  }

  /** Whether a function makes its result some other way than through {@code this}. */
  static boolean isFactory(Obj function) {
    Body body = Objects.requireNonNull(function.callable).body;
    return function.partner == null
        && body != null
        && !body.node().kind().isClass()
        && !body.usesThis()
        && returnsValue(body);
  }
}
