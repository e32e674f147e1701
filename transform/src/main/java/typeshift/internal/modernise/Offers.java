package typeshift.internal.modernise;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Bindings;
import typeshift.internal.bind.Program;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Unit;
import typeshift.internal.flow.Forms;
import typeshift.internal.flow.ValueFlow;
import typeshift.internal.project.FileNames;
import typeshift.internal.project.RequiredCode;
import typeshift.internal.project.Resolution;
import typeshift.internal.project.Specifiers;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** How each required module shows its exports to an {@code import}. */
final class Offers {
  /** What an import finds. */
  enum Offer {
    /** The default import is what {@code require} gave. */
    WHOLE,
    /** So it is here, and the module's properties can be imported by name too. */
    WHOLE_AND_NAMES,
    /** An ES module of the project: its namespace stands for what {@code require} gave. */
    NAMESPACE,
    /** Compiled from an ES module, or perhaps only bundled with one: only its names are sure. */
    NAMES
  }

  private static final Pattern ES_MODULE_MARK =
      Pattern.compile("[\"']__esModule[\"']\\s*,|__esModule\\s*[=:][^=]|(?m:^export[ {])");
  private static final Pattern RELAY =
      Pattern.compile("module\\.exports\\s*=\\s*require\\([\"']([^\"']+)[\"']\\)\\s*(?![.(\\s])");

  private final Program program;
  private final ValueFlow flow;
  private final Map<Unit, CommonJs> converted;
  private final RequiredCode code = new RequiredCode();
  private final Map<Path, Boolean> marked = new HashMap<>();

  Offers(Program program, ValueFlow flow, Map<Unit, CommonJs> converted) {
    this.program = program;
    this.flow = flow;
    this.converted = converted;
  }

  Offer of(Node specifier) {
    Unit unit = program.imported(specifier);
    CommonJs file = unit == null ? null : converted.get(unit);
    if (file != null) {
      return file.form == CommonJs.Form.DEFAULT ? Offer.WHOLE : Offer.NAMESPACE;
    }
    Path path = unit == null ? loadedBy(specifier) : unit.path();
    if (unit != null ? unit.hasModuleSyntax() : path != null && isMarked(path)) {
      return Offer.NAMES;
    }
    if (unit != null) {
      return isMarked(unit.path()) ? Offer.NAMES : Offer.WHOLE;
    }
    return program.resolve(specifier) instanceof Resolution.Json
        ? Offer.WHOLE
        : Offer.WHOLE_AND_NAMES;
  }

  /** An imported name follows the module's member, where a variable kept its first value. */
  boolean keeps(Node require, String name) {
    Unit unit = program.imported(require.children().get(1));
    if (unit == null || !unit.hasModuleSyntax()) {
      return of(require.children().get(1)) == Offer.NAMESPACE
          || (flow.isSteady(require, name) && (unit != null || !changesItself(require, name)));
    }
    return unit.bindings().declaredIn(unit.root()).stream().noneMatch(Symbol::isWrittenInClosure);
  }

  /** Whether the text of a dependency shows that it sets the member again, or computes it. */
  private boolean changesItself(Node require, String name) {
    Path path = loadedBy(require.children().get(1));
    String text = path == null ? null : program.project().resolver().read(path);
    String member = Pattern.quote(name);
    return text != null
        && (Pattern.compile(
                    "\\bget %1$s\\(|\\.%1$s\\s*(\\+\\+|--|[-+*|&?]+=)|(\\+\\+|--)[\\w.]+\\.%1$s\\b|this\\.%1$s\\s*=[^=]"
                        .formatted(member))
                .matcher(text)
                .find()
            || Pattern.compile("exports\\.%s\\s*=(?!=|[\\w. =]*void 0)".formatted(member))
                    .matcher(text)
                    .results()
                    .count()
                > 1);
  }

  /** Checks that an import can give the code what this call of {@code require} gives it. */
  void check(Node require, Bindings bindings) throws Obstacle {
    Node specifier = require.children().get(1);
    if (require.parent().is(Kind.EXPRESSION_STATEMENT) || Specifiers.isBuiltIn(specifier.text())) {
      return;
    }
    if (program.resolve(specifier) instanceof Resolution.Asset) {
      throw new Obstacle(require, "a bundler may load this file differently for an import");
    }
    if (program.imported(specifier) == null && loadedBy(specifier) == null) {
      throw new Obstacle(require, "this module is not installed, so its exports cannot be seen");
    }
    if (of(specifier) == Offer.NAMES && !onlyReadsNames(require, bindings)) {
      throw new Obstacle(require, "this looks like an ES module, but is used as one object");
    }
  }

  private static boolean onlyReadsNames(Node require, Bindings bindings) {
    Node target = require.parent().is(Kind.DECLARATOR) ? require.parent().child(Role.TARGET) : null;
    Symbol symbol = target == null ? null : bindings.symbolOf(target);
    List<Node> uses = symbol == null ? List.of(require) : symbol.references();
    return (target != null && target.is(Kind.OBJECT_PATTERN))
        || uses.stream().allMatch(use -> Forms.isReceiver(use) && !Forms.isChanged(use.parent()));
  }

  private @Nullable Path loadedBy(Node specifier) {
    return Specifiers.isBuiltIn(specifier.text())
        ? null
        : code.find(specifier.text(), specifier.file().path());
  }

  /** Whether the file sets {@code __esModule}, which gives a default import another meaning. */
  private boolean isMarked(Path path) {
    Boolean known = marked.putIfAbsent(path, false);
    if (known != null) {
      return known;
    }
    String text = FileNames.isJavaScript(path) ? program.project().resolver().read(path) : null;
    boolean isMarked =
        text != null
            && (ES_MODULE_MARK.matcher(text).find()
                || RELAY
                    .matcher(text)
                    .results()
                    .map(relay -> code.find(relay.group(1), path))
                    .anyMatch(next -> next != null && isMarked(next)));
    marked.put(path, isMarked);
    return isMarked;
  }
}
