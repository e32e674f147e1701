package typeshift.internal.infer.constraints;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import typeshift.internal.bind.Program;
import typeshift.internal.bind.Unit;
import typeshift.internal.ir.Body;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Lowered;
import typeshift.internal.syntax.Node;

/** The lowered code of every file. */
record LoweredProgram(Program program, Map<Unit, Lowered> files) {
  Lowered of(Node node) {
    return Objects.requireNonNull(files.get(program.unitOf(node)));
  }

  /** The files whose values flow: all but excluded ones and examples, unless another loads them. */
  List<Lowered> running() {
    List<Unit> loaded =
        new ArrayList<>(
            files.keySet().stream()
                .filter(it -> !it.file().isExcluded() && !program.isExample(it))
                .toList());
    Set<Unit> kept = new HashSet<>(loaded);
    for (int i = 0; i < loaded.size() && kept.size() < files.size(); i++) {
      for (Body body : of(loaded.get(i).root()).bodies()) {
        body.ops().stream()
            .filter(op -> op.is(Code.IMPORT))
            .map(op -> program.imported(op.node()))
            .filter(it -> it != null && kept.add(it))
            .forEach(loaded::add);
      }
    }
    return files.values().stream().filter(it -> kept.contains(it.top().unit())).toList();
  }
}
