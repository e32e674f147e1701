package typeshift.internal.review;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import typeshift.internal.decide.Decider;
import typeshift.internal.plan.Plan;
import typeshift.internal.plan.naming.Bodies;
import typeshift.internal.plan.view.Facts;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.Property;
import typeshift.internal.types.Spelling;
import typeshift.internal.types.Type;

/**
 * A type that the migration invents, as a reviewer can change it.
 *
 * @param file where it was found, in the original
 * @param meaning what it stands for, if it has no members
 */
public record TypeReview(
    String name, Path file, boolean canMerge, List<Row> members, @Nullable String meaning) {
  /** One member. The type of an optional one has {@code undefined}. */
  public record Row(String name, String type, boolean isOptional) {}

  /** Those of one project, by name. */
  public static List<TypeReview> allIn(Stages stages) {
    Facts facts = new Facts(stages.program(), stages.library(), stages.solution());
    Plan plan = stages.verdict().plan();
    Spelling spelling = PrintedNames.spelling(plan.names());
    List<TypeReview> all = new ArrayList<>();
    new TreeMap<>(plan.names())
        .forEach(
            (name, type) -> {
              if (type.home() instanceof Declaration.Home.Invented home
                  && facts.program().holds(home.firstUse())) {
                List<Row> rows =
                    Bodies.instanceSide(type, plan.choices(), facts.algebra()).properties().stream()
                        .map(it -> row(it, spelling))
                        .toList();
                boolean isOwn = facts.program().unitOf(home.firstUse()).isMigrated();
                Path file =
                    isOwn
                        ? home.firstUse().file().path()
                        : plan.edits().keySet().iterator().next().path();
                String meaning = rows.isEmpty() ? spelling.spell(type.body()) : null;
                all.add(new TypeReview(name, file, Decider.isPlainShape(type), rows, meaning));
              }
            });
    return all;
  }

  private static Row row(Property it, Spelling spelling) {
    Type type = it.optional() ? Kinds.orUndefined(it.type()) : it.type();
    return new Row(it.name(), spelling.spell(type), it.optional());
  }
}
