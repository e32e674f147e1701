package typeshift.internal.verify.repair;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Bindings;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.PackageJson;
import typeshift.internal.project.Packages;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.syntax.SourceFile;
import typeshift.internal.types.Type;

/**
 * Writes {@code jest.mocked(load)} for {@code load as jest.Mock}, so that what the mock is told to
 * return is checked. The cast stays where a test gives only a part of that.
 */
final class MockedFunctions {
  private final Scene scene;
  private final Claims claims;
  private final Map<SourceFile, Optional<Node>> runners = new HashMap<>();

  MockedFunctions(Scene scene, Claims claims) {
    this.scene = scene;
    this.claims = claims;
  }

  List<Trial> find() {
    return claims.all().stream().map(this::trial).filter(Objects::nonNull).toList();
  }

  private @Nullable Trial trial(Claim claim) {
    Node node = claim.node();
    if (!claim.isCast()
        || !(claim.type() instanceof Type.Named mock && mock.declaration().name().equals("Mock"))
        || node.role() != Role.OBJECT) {
      return null;
    }
    Node runner = runners.computeIfAbsent(node.file(), this::runnerOf).orElse(null);
    Bindings bindings = scene.program().unitOf(node).bindings();
    if (runner == null
        || !Objects.equals(bindings.lookup(runner.text(), node), bindings.symbolOf(runner))) {
      return null;
    }
    Choice wrap = new Choice.Wrap(node, runner.text() + ".mocked");
    return Trial.replacing(List.of(claim), List.of(wrap), List.of());
  }

  /** A use of the runner's object, which shows that the file has it. */
  private Optional<Node> runnerOf(SourceFile file) {
    return file.nodes(Kind.IDENTIFIER).stream()
        .filter(it -> it.role() == Role.OBJECT && it.text().matches("vi|jest"))
        .findFirst()
        .filter(it -> it.text().equals("vi") || jestHasIt(file));
  }

  /** It came with Jest 27.4, and the types may be ahead of that. */
  private static boolean jestHasIt(SourceFile file) {
    PackageJson jest = new Packages().installed("jest", FileNames.folder(file.path()));
    return jest != null
        && (jest.majorVersion() > 27 || jest.text("version").matches("27\\.[45]\\..*"));
  }
}
