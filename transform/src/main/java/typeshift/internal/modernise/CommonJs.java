package typeshift.internal.modernise;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Bindings;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Unit;
import typeshift.internal.edit.Statements;
import typeshift.internal.flow.Forms;
import typeshift.internal.flow.ValueFlow;
import typeshift.internal.project.ProjectFile;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** What a CommonJS file requires and exports, where an ES module can do the same. */
final class CommonJs {
  /** How the file exports once it is converted. */
  enum Form {
    NOTHING,
    /** Each {@code exports.a = …} becomes an export. */
    ASSIGNED_NAMES,
    /** {@code module.exports = { a, b }} becomes a list of exports. */
    LISTED_NAMES,
    /** Each property of {@code module.exports = { a: 1, b() {} }} becomes an export. */
    DECLARED_NAMES,
    DEFAULT
  }

  /** How other files use the exports, which decides whether an object is taken apart. */
  enum Demand {
    /** They could tell it from a namespace, as by listing or changing it. */
    SAME_OBJECT,
    OBJECT,
    NAMES,
    /** Every one destructures it, so no function gets it as {@code this}. */
    ONLY_PARTS
  }

  /**
   * A statement at the top that exports a value.
   *
   * @param variable the name that the statement also declares, as in {@code var a = exports.a = …}
   * @param names empty if the value is the whole of the exports
   */
  record Export(Node statement, @Nullable Node variable, List<String> names, Node value) {}

  final Unit unit;
  final List<Node> requires = new ArrayList<>();

  /** The calls of {@code require} that stay, each with the reason. */
  final Map<Node, String> late = new LinkedHashMap<>();

  final List<Export> exports = new ArrayList<>();

  /** The other expressions for the exports object, outside the targets of those statements. */
  final Set<Node> mentions = new LinkedHashSet<>();

  /** The statements that only give the exports a second name: {@code var utils = exports}. */
  final List<Node> aliases = new ArrayList<>();

  /** What stays as it is, and works as long as the file is compiled to CommonJS. */
  final List<Node> leftovers = new ArrayList<>();

  /** A {@code this} that is the object which the file's exports replace, and so any empty one. */
  @Nullable Node discarded;

  Form form = Form.NOTHING;

  private final Bindings bindings;
  private final Schedule schedule;
  private boolean rebindsExports;

  private CommonJs(Unit unit, ValueFlow flow) {
    this.schedule = new Schedule(unit.root(), flow);
    this.unit = unit;
    this.bindings = unit.bindings();
  }

  static boolean isUsedBy(Unit unit) {
    return !unit.syntax().dialect().isTypeScript()
        && unit.file().loader() != ProjectFile.Loader.NODE_MODULE
        && (Stream.of("require", "module", "exports")
                .anyMatch(unit.bindings().globals()::containsKey)
            || unit.syntax().nodes(Kind.THIS).stream().anyMatch(unit::isExportsAsThis));
  }

  static CommonJs read(Unit unit, ValueFlow flow, Demand demand) throws Obstacle {
    CommonJs file = new CommonJs(unit, flow);
    file.readGlobals();
    for (Node statement : unit.root().children()) {
      file.readStatement(statement);
    }
    if (file.exports.stream().anyMatch(export -> export.names.isEmpty())) {
      file.checkWhole(demand);
    } else {
      file.checkNames();
    }
    return file;
  }

  private List<Node> usesOf(String global) {
    return bindings.globals().getOrDefault(global, List.of());
  }

  private void readGlobals() throws Obstacle {
    for (Node use : usesOf("require")) {
      if (Forms.requiredName(use.parent(), bindings) != null) {
        requires.add(use.parent());
      } else if (Set.of("main", "resolve").contains(Forms.memberName(use.parent()))
          || Forms.isCalled(use)) {
        leftovers.add(use.parent());
      } else {
        throw new Obstacle(use, "`require` is used for more than loading a module");
      }
    }
    for (Node use : usesOf("module")) {
      if (Forms.isModuleExports(use.parent(), bindings)) {
        mentions.add(use.parent());
      } else if (!use.parent().is(Kind.BINARY)
          || use.parent().children().stream().noneMatch(leftovers::contains)) {
        throw new Obstacle(use, "an ES module has no `module`");
      }
    }
    mentions.addAll(usesOf("exports"));
    mentions.addAll(Forms.within(unit.root(), node -> node.is(Kind.THIS)));
    leftovers.addAll(usesOf("__dirname"));
    leftovers.addAll(usesOf("__filename"));
    for (Node use : usesOf("arguments")) {
      if (Unit.isTopLevelThis(use)) {
        throw new Obstacle(use, "an ES module has no `arguments`");
      }
    }
  }

  private void readStatement(Node statement) throws Obstacle {
    boolean isVariable = statement.is(Kind.VARIABLES) && statement.children().size() == 1;
    Node holder = isVariable ? statement.children().get(0) : statement;
    Node chain =
        isVariable || holder.is(Kind.EXPRESSION_STATEMENT) ? holder.find(Role.VALUE) : null;
    Node variable = isVariable ? holder.child(Role.TARGET) : null;
    Symbol symbol = variable == null ? null : bindings.symbolOf(variable);
    if (chain == null || (variable != null && (symbol == null || symbol.isReassigned()))) {
      return;
    }
    if (symbol != null && mentions.remove(chain)) {
      aliases.add(statement);
      mentions.addAll(symbol.references());
    } else if (Forms.isPlainAssignment(chain)) {
      readChain(statement, variable, chain);
    }
  }

  private void readChain(Node statement, @Nullable Node variable, Node chain) throws Obstacle {
    List<String> names = new ArrayList<>();
    List<Node> wholes = new ArrayList<>();
    List<Node> receivers = new ArrayList<>();
    for (Node link = chain; Forms.isPlainAssignment(link); link = link.child(Role.VALUE)) {
      Node target = link.child(Role.TARGET);
      if (Forms.isExports(target, bindings)) {
        wholes.add(target);
      } else if (target.is(Kind.MEMBER) && mentions.contains(target.child(Role.OBJECT))) {
        names.add(target.text());
        receivers.add(target.child(Role.OBJECT));
      } else {
        return;
      }
    }
    boolean followsWhole = !exports.isEmpty() && exports.get(0).names.isEmpty();
    if (wholes.isEmpty() && followsWhole) {
      return;
    }
    if (!wholes.isEmpty() && (!names.isEmpty() || wholes.stream().noneMatch(Forms::isAccess))) {
      throw new Obstacle(statement, "this assignment has no counterpart in an ES module");
    }
    rebindsExports |= wholes.size() > 1;
    wholes.forEach(mentions::remove);
    receivers.forEach(mentions::remove);
    exports.add(new Export(statement, variable, names, Forms.assignedValue(chain)));
  }

  private void checkWhole(Demand demand) throws Obstacle {
    if (exports.size() > 1 || !aliases.isEmpty()) {
      Node last = exports.get(exports.size() - 1).statement;
      throw new Obstacle(last, "the exports are replaced after they were used");
    }
    Export whole = exports.get(0);
    List<Node> selves = mentions.stream().filter(it -> it.is(Kind.THIS)).toList();
    if (selves.size() == 1
        && selves.get(0).enclosingFunction().is(Kind.PROGRAM)
        && selves.get(0).start() > Statements.holding(selves.get(0)).start()
        && mentions.size() == 1) {
      discarded = selves.get(0);
      mentions.clear();
    }
    for (Node mention : mentions) {
      if (Forms.isChanged(mention)) {
        throw new Obstacle(mention, "the exports are replaced while the code runs");
      }
      if ((mention.is(Kind.IDENTIFIER) && !rebindsExports)
          || mention.is(Kind.THIS)
          || schedule.runsBefore(mention, whole.statement)
          || (whole.statement.contains(mention) && mention.enclosingFunction().is(Kind.PROGRAM))) {
        throw new Obstacle(mention, "this is not the object that the file exports in the end");
      }
    }
    boolean hasNames =
        mentions.isEmpty()
            && demand != Demand.SAME_OBJECT
            && whole.variable == null
            && whole.value.is(Kind.OBJECT)
            && whole.value.children().stream().allMatch(property -> canBeNamed(property, demand))
            && whole.value.children().stream().map(Forms::keyName).distinct().count()
                == whole.value.children().size();
    if (hasNames && whole.value.children().stream().allMatch(this::canBeListed)) {
      form = Form.LISTED_NAMES;
    } else {
      form = hasNames && demand != Demand.OBJECT ? Form.DECLARED_NAMES : Form.DEFAULT;
    }
  }

  private boolean canBeNamed(Node property, Demand demand) {
    boolean isMethod =
        property.is(Kind.METHOD) && !property.has(Flag.GETTER) && !property.has(Flag.SETTER);
    return (isMethod || property.is(Kind.PROPERTY))
        && isExportName(Forms.keyName(property))
        && !(isMethod && !Forms.within(property, node -> node.is(Kind.SUPER)).isEmpty())
        && (demand == Demand.ONLY_PARTS
            || !needsReceiver(isMethod ? property : property.child(Role.VALUE)));
  }

  private boolean canBeListed(Node property) {
    Node value = property.find(Role.VALUE);
    return value != null && (requires.contains(value) || isConstant(value));
  }

  private static boolean isExportName(String name) {
    return FreshNames.isWord(name) && !Set.of("default", "__esModule", "__proto__").contains(name);
  }

  /** Whether the node names a variable of the file that has its one value by then. */
  boolean isConstant(Node value) {
    Symbol symbol = value.is(Kind.IDENTIFIER) ? bindings.symbolOf(value) : null;
    return symbol != null
        && !symbol.isReassigned()
        && (symbol.form() == Symbol.Form.FUNCTION || symbol.declaration().start() < value.start());
  }

  private boolean needsReceiver(Node value) {
    Node function = value.is(Kind.IDENTIFIER) ? Forms.fixedValue(bindings.symbolOf(value)) : value;
    boolean isConstructor =
        value.is(Kind.IDENTIFIER) && Character.isUpperCase(value.text().charAt(0));
    return function != null
        && function.kind().isFunction()
        && !isConstructor
        && Forms.usesThis(function);
  }

  private void checkNames() throws Obstacle {
    Map<String, Export> byName = new HashMap<>();
    for (Export export : exports) {
      for (String name : export.names) {
        if (!isExportName(name) || byName.put(name, export) != null) {
          throw new Obstacle(export.statement, "`" + name + "` cannot be exported in this way");
        }
      }
    }
    for (Node mention : mentions) {
      Node access = mention.parent();
      Export export = Forms.isReceiver(mention) ? byName.get(Forms.memberName(access)) : null;
      if (Forms.isChanged(mention) || (Forms.isReceiver(mention) && Forms.isChanged(access))) {
        throw new Obstacle(mention, "the exports are changed while the code runs");
      }
      if (export == null || (Forms.isCalled(access) && needsReceiver(export.value))) {
        throw new Obstacle(mention, "an ES module has no object that holds its exports");
      }
      if (schedule.runsBefore(mention, export.statement)
          || (export.statement.contains(mention) && mention.enclosingFunction().is(Kind.PROGRAM))) {
        throw new Obstacle(mention, "an export is read before it is set");
      }
    }
    form = exports.isEmpty() ? Form.NOTHING : Form.ASSIGNED_NAMES;
  }
}
