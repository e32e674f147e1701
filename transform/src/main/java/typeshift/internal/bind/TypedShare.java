package typeshift.internal.bind;

import java.util.HashSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import typeshift.internal.project.Project;
import typeshift.internal.project.ProjectFile;
import typeshift.internal.project.StubFile;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/**
 * Tells loose TypeScript, whose {@code any} only fills a gap, from mostly typed code, where it was
 * left on purpose: by the author, or by an earlier run that saw too many kinds of value meet there.
 * Inference would not see those again, since the written types and casts now stand in their way.
 */
final class TypedShare {
  /** A handful of annotations says nothing about how the rest were chosen. */
  private static final int LEAD = 40;

  /** People leave an {@code any} on purpose in at most one of so many places. */
  private static final int RARE = 15;

  private TypedShare() {}

  /**
   * Whether clearly more parameters, variables and fields have a type than have {@code any}, and
   * the latter are rare or in a project that typeshift has been through.
   */
  static boolean isMostlyTyped(Project project, List<Unit> units) {
    // Flow has `*` and `$FlowFixMe` for a gap, and its `any` is a written type like any other.
    if (units.stream().anyMatch(unit -> unit.isMigrated() && unit.isFlow())) {
      return true;
    }
    Set<String> anys = new HashSet<>(Set.of("any"));
    for (Unit unit : units) {
      unit.syntax().nodes(Kind.TYPE_ALIAS).stream()
          .filter(alias -> alias.child(Role.TYPE).source().equals("any"))
          .forEach(alias -> anys.add(alias.child(Role.NAME).text()));
    }
    IntSummaryStatistics weights =
        units.stream()
            .filter(unit -> unit.isMigrated() && unit.syntax().dialect().isTypeScript())
            .flatMap(
                unit ->
                    Stream.of(Kind.PARAMETER, Kind.DECLARATOR, Kind.FIELD)
                        .flatMap(kind -> unit.syntax().nodes(kind).stream()))
            .mapToInt(holder -> weight(holder, anys))
            .filter(weight -> weight != 0)
            .summaryStatistics();
    long loose = (weights.getCount() - weights.getSum()) / 2;
    return weights.getSum() >= LEAD
        && (loose * RARE <= weights.getCount()
            || project.files().stream().anyMatch(TypedShare::showsEarlierRun));
  }

  private static boolean showsEarlierRun(ProjectFile file) {
    return file.text()
        .contains(StubFile.is(file.path()) ? "typeshift" : "@ts-expect-error typeshift(");
  }

  private static int weight(Node holder, Set<String> anys) {
    Node type = holder.find(Role.TYPE);
    if (type == null) {
      return holder.is(Kind.PARAMETER)
              && holder.parent().parent().is(Kind.FUNCTION_DECLARATION)
              && holder.children().size() == 1
          ? -1
          : 0;
    }
    return anys.contains(type.source().replace("[]", "")) ? -1 : 1;
  }
}
