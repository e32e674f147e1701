package typeshift.internal.infer.constraints;

import java.util.Map;
import java.util.Objects;
import typeshift.internal.bind.Program;
import typeshift.internal.bind.Unit;
import typeshift.internal.ir.Lowered;
import typeshift.internal.syntax.Node;

/** The lowered code of every file. */
record LoweredProgram(Program program, Map<Unit, Lowered> files) {
  Lowered of(Node node) {
    return Objects.requireNonNull(files.get(program.unitOf(node)));
  }
}
