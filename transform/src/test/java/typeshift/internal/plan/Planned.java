package typeshift.internal.plan;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import typeshift.internal.Sandbox;
import typeshift.internal.bind.Unit;
import typeshift.internal.edit.Rewriter;
import typeshift.internal.edit.Rewritten;
import typeshift.internal.message.RefusalException;
import typeshift.internal.pipeline.Analysis;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.plan.choice.Choices;
import typeshift.internal.plan.view.Facts;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.plan.view.TscView;
import typeshift.internal.project.Project;
import typeshift.internal.project.ProjectLoader;
import typeshift.internal.project.Workers;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Property;
import typeshift.internal.types.Spelling;

/** A small project, solved and planned, with neither tsc nor the commands. */
public final class Planned {
  public final Facts facts;
  public final Planner planner;

  /** Plans the project that lies in the folder. */
  public Planned(Path folder) {
    try {
      Project project = ProjectLoader.load(folder);
      Analysis analysis = Workers.call(() -> Analysis.of(project, unused -> {}));
      facts = new Facts(analysis.program(), analysis.library(), analysis.solution());
    } catch (RefusalException e) {
      throw new AssertionError(e);
    }
    planner = Workers.call(() -> new Planner(new TscView(facts), false));
  }

  /** An ES module {@code main.js}. The other files come as names and texts in turn. */
  public static Planned of(Path folder, String source, String... others) throws IOException {
    Sandbox sandbox = Sandbox.in(folder).write("package.json", "{\"type\": \"module\"}");
    return new Planned(sandbox.write("main.js", source).write(others).root());
  }

  public Unit unit(String name) {
    return facts.program().units().stream()
        .filter(it -> it.path().endsWith(name))
        .findFirst()
        .orElseThrow();
  }

  /** The nodes of {@code main.js} that have the kind and start with the text. */
  public List<Node> nodes(Kind kind, String start) {
    return unit("main.js").syntax().nodes(kind).stream()
        .filter(it -> it.source().startsWith(start))
        .toList();
  }

  /** Each file as the plan leaves it. */
  public static Map<Unit, Rewritten> rewritten(Plan plan) {
    Map<Unit, Rewritten> files = new LinkedHashMap<>();
    plan.edits().forEach((unit, edits) -> files.put(unit, Rewriter.apply(unit.syntax(), edits)));
    return files;
  }

  /** The text of one file under the repairs. */
  public String text(String name, Choices repairs) {
    return rewritten(planner.plan(repairs)).get(unit(name)).text();
  }

  /** A choice as one line, such as {@code VALUE size: number}. */
  public static String describe(Choice choice) {
    if (choice instanceof Choice.Member member) {
      Property property = member.property();
      return "Member "
          + property.name()
          + (property.optional() ? "?: " : ": ")
          + Spelling.of(property.type());
    } else if (choice instanceof Choice.Augment augment) {
      return "Augment " + augment.property().name();
    }
    Node node = choice.node();
    Node name = node.is(Kind.DECLARATOR) ? node.child(Role.TARGET) : node;
    String place = node.kind().isFunction() ? SyntaxQuestions.nameOf(node) : name.source();
    if (choice instanceof Choice.Annotate it) {
      return it.slot().part()
          + " "
          + place
          + ": "
          + (it.type() == null ? "nothing" : Spelling.of(it.type()));
    } else if (choice instanceof Choice.Cast it) {
      return place
          + String.join("", it.chain().stream().map(type -> " as " + Spelling.of(type)).toList());
    }
    return choice.getClass().getSimpleName() + " " + place;
  }
}
