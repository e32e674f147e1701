package typeshift.internal.infer.constraints;

import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Program;
import typeshift.internal.bind.Unit;
import typeshift.internal.infer.engine.Known;
import typeshift.internal.infer.engine.Sort;
import typeshift.internal.ir.Body;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;
import typeshift.internal.library.Library;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Type;

/** The members that the program puts on the prototypes of the language's own classes. */
public final class BuiltInPrototypes {
  private final Program program;
  private final Library library;
  private final LoweredProgram code;
  private final KnownAtoms knowns;
  private @Nullable Set<String> written;

  BuiltInPrototypes(Program program, Library library, LoweredProgram code, KnownAtoms knowns) {
    this.program = program;
    this.library = library;
    this.code = code;
    this.knowns = knowns;
  }

  /** The interface that the write extends, as in {@code String.prototype.shout = …}; else null. */
  public @Nullable Declaration extendedBy(Op write) {
    Op prototype = write.is(Code.WRITE) && write.name() != null ? write.operand(0).origin() : write;
    if (!prototype.is(Code.READ) || !"prototype".equals(prototype.name())) {
      return null;
    }
    Op owner = prototype.operand(0).origin();
    String name = String.valueOf(owner.name());
    return owner.is(Code.GLOBAL)
            && !name.matches("Object|Function")
            && knowns.member(knowns.global(name), String.valueOf(write.name())) == null
        ? library.globalType(name)
        : null;
  }

  /** The interface on which values of the type find a member that the program adds; else null. */
  @Nullable Declaration providing(Known receiver, String member) {
    String name = "";
    if (receiver.is(Sort.STRING | Sort.NUMBER)) {
      name = receiver.is(Sort.STRING) ? "String" : "Number";
    } else if (receiver.type() instanceof Type.Named named && KnownAtoms.isBuiltIn(named)) {
      name = named.declaration().name();
    }
    return written().contains(name + "." + member) ? library.globalType(name) : null;
  }

  private Set<String> written() {
    if (written == null) {
      written = new HashSet<>();
      for (Unit unit : program.units()) {
        for (Body body : code.of(unit.root()).bodies()) {
          for (Op op : body.ops()) {
            Declaration extended = extendedBy(op);
            if (extended != null) {
              written.add(extended.name() + "." + op.name());
            }
          }
        }
      }
    }
    return written;
  }
}
