package typeshift.internal.plan.modules;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Unit;
import typeshift.internal.edit.Edit;
import typeshift.internal.edit.Edits;
import typeshift.internal.plan.runtime.ReservedWords;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/**
 * The form that the exports of one CommonJS file take. tsc moves {@code export =} to the end of the
 * file, so the author's assignment turns into it only where nothing can tell.
 */
final class CommonExports {
  private static final String REASON = "tsc knows what CommonJS exports only from `export =`";

  private final ModuleSystem system;
  private final Unit unit;
  private final ExportUses uses;
  private final ExportUses.@Nullable Whole sole;
  private final ImportableNames importable;
  private final boolean isMovable;

  CommonExports(ModuleSystem system, LoadOrder order, Unit unit) {
    this.system = system;
    this.unit = unit;
    this.uses = new ExportUses(unit);
    this.sole = uses.sole();
    this.importable = new ImportableNames(unit, system.options().effective());
    this.isMovable =
        sole != null && !importable.areHidden() && !uses.isUsedAgain() && canMove(sole, order);
  }

  Unit unit() {
    return unit;
  }

  ModuleSystem system() {
    return system;
  }

  ExportUses uses() {
    return uses;
  }

  ImportableNames importable() {
    return importable;
  }

  /**
   * Whether other files can reach this one's types through its exports. That takes an {@code export
   * =} of a name, or else a statement that makes Babel and esbuild take it for an ES module.
   */
  boolean carriesTypes() {
    return system.takesAssignments(unit)
        ? !importable.areAtRisk()
        : uses.isEmpty() && !uses.mayUseThis();
  }

  private boolean canMove(ExportUses.Whole whole, LoadOrder order) {
    Node statement = whole.chain().parent();
    if (!statement.is(Kind.EXPRESSION_STATEMENT)
        || !whole.assignment().equals(whole.chain())
        || !whole.assignment().child(Role.VALUE).equals(whole.value())
        || unit.topLevelReturn() != null) {
      return false;
    }
    boolean isLast =
        unit.root().children().stream()
            .filter(later -> later.start() > statement.start())
            .allMatch(later -> later.is(Kind.FUNCTION_DECLARATION) || later.is(Kind.EMPTY));
    return isLast
        || (uses.module.isEmpty() && isSteady(whole.value(), statement) && !order.isInCycle(unit));
  }

  /** Whether the expression has no effect, and the same value at the statement as at the end. */
  private boolean isSteady(Node value, Node statement) {
    return switch (value.kind()) {
      case FUNCTION_EXPRESSION, ARROW, STRING, NUMBER, BOOLEAN, NULL -> true;
      case METHOD -> !value.child(Role.KEY).is(Kind.COMPUTED_KEY);
      case PROPERTY ->
          !value.child(Role.KEY).is(Kind.COMPUTED_KEY)
              && isSteady(value.child(Role.VALUE), statement);
      case OBJECT, ARRAY -> value.children().stream().allMatch(it -> isSteady(it, statement));
      case IDENTIFIER -> {
        Symbol symbol = steadySymbol(value);
        yield symbol != null
            && (symbol.form() == Symbol.Form.FUNCTION
                || symbol.declaration().start() < statement.start());
      }
      default -> false;
    };
  }

  /** The top-level name that the node is, if it only ever has one value. */
  @Nullable Symbol steadySymbol(Node node) {
    Symbol symbol = system.facts().symbolOf(node);
    return symbol != null
            && symbol.scope().is(Kind.PROGRAM)
            && !symbol.isReassigned()
            // These lose their declaration or their name.
            && !WrapperNames.isOne(symbol.name())
            && !ReservedWords.isKeyword(symbol.name())
        ? symbol
        : null;
  }

  /** The top-level name whose value the file exports as a whole, if there is one. */
  @Nullable Symbol exportedName() {
    if (sole == null || importable.areAtRisk()) {
      return null;
    }
    Symbol value = steadySymbol(sole.value());
    if (value != null) {
      return isSteady(sole.value(), sole.chain()) ? value : null;
    }
    Node holder = sole.chain().parent();
    return holder.is(Kind.DECLARATOR) ? steadySymbol(holder.child(Role.TARGET)) : null;
  }

  /** The function or class declaration that the file exports as a whole, if it does. */
  @Nullable Node exportedDeclaration() {
    Symbol name = exportedName();
    Node holder = name == null ? null : name.declaration().parent();
    return holder != null
            && (holder.is(Kind.FUNCTION_DECLARATION) || holder.is(Kind.CLASS_DECLARATION))
        ? holder
        : null;
  }

  /** Whether the file needs {@code module} or {@code exports} declared with a type of their own. */
  boolean declaresType() {
    return !uses.isEmpty() && (sole == null || uses.isUsedAgain());
  }

  /** Whether {@code export =} names the author's value, and not what is declared for the file. */
  boolean exportsByName() {
    return exportedName() != null
        && (!declaresType() || uses.added.isEmpty() || exportedDeclaration() != null);
  }

  /** The key under which the exports hold the top-level name; null if they do not. */
  @Nullable String keyOf(Symbol symbol) {
    Map<String, List<Node>> members = new LinkedHashMap<>();
    Node literal = exportedLiteral();
    for (Node property : literal == null ? List.<Node>of() : literal.children()) {
      if (property.is(Kind.PROPERTY) && !property.child(Role.KEY).is(Kind.COMPUTED_KEY)) {
        members.put(property.child(Role.KEY).text(), List.of(property.child(Role.VALUE)));
      }
    }
    members.putAll(uses.added);
    return members.entrySet().stream()
        .filter(member -> member.getValue().size() == 1 && Texts.isIdentifier(member.getKey()))
        .filter(member -> symbol.equals(steadySymbol(member.getValue().get(0))))
        .map(Map.Entry::getKey)
        .findFirst()
        .orElse(null);
  }

  /** The key of a class that is written in the exported literal itself; null for any other node. */
  @Nullable String keyOfInline(Node type) {
    Node property = type.parent();
    boolean isMember =
        type.is(Kind.CLASS_EXPRESSION)
            && property.is(Kind.PROPERTY)
            && property.parent().equals(exportedLiteral())
            && property.child(Role.KEY).is(Kind.NAME);
    return isMember ? property.child(Role.KEY).text() : null;
  }

  private @Nullable Node exportedLiteral() {
    Node value = sole == null || declaresType() ? null : sole.value();
    Symbol name = value == null ? null : steadySymbol(value);
    if (name != null && name.declaration().parent().is(Kind.DECLARATOR)) {
      value = name.declaration().parent().find(Role.VALUE);
    }
    return value != null && value.is(Kind.OBJECT) ? value : null;
  }

  /**
   * The edits that export the value.
   *
   * @param types the names of the types that other files import from this one
   * @param needsName whether {@code export =} must name a variable even if there are none
   */
  List<Edit> edits(Collection<String> types, boolean needsName, String freshName) {
    boolean needsAnchor = carriesTypes() && (needsName || !types.isEmpty());
    Symbol name = exportsByName() ? exportedName() : null;
    if (name != null && needsAnchor && isRequired(name)) {
      name = null;
    }
    List<Edit> edits = new ArrayList<>();
    List<String> lines = new ArrayList<>();
    if (sole != null && isMovable && (name != null || !needsAnchor)) {
      Node target = sole.assignment().child(Role.TARGET);
      edits.add(change(Edits.replace(target, Texts.of("exportKeyword"))));
      if (name != null && !types.isEmpty()) {
        edits.add(typeOnly(Edits.above(target, Texts.of("exportTypesOn", name.name(), types))));
      }
      return edits;
    }
    String value = name != null ? name.name() : unnamedValue();
    Node source = sole == null ? null : Imports.required(sole.value(), unit.bindings());
    boolean passesOn = source != null && importable.isJust(source) && system.isTyped(source);
    if (source != null && passesOn) {
      // Node finds the names for `import { a }` in the last assignment, so that must be this one.
      String type =
          declaresType()
              ? Texts.of("typeOf", Texts.of("moduleExports"))
              : system.moduleType(source);
      value =
          Texts.of(
              "typedRequire", Texts.quoted(new EsImports(system).rewritten(unit, source)), type);
    } else if (name == null && sole != null && !declaresType() && canName(sole)) {

      edits.add(change(Edits.before(sole.chain().parent(), Texts.of("constant", freshName))));
      value = freshName;
    } else if (needsAnchor && !Texts.isIdentifier(value)) {
      lines.add(Texts.of("constantStatement", freshName, value));
      value = freshName;
    }
    if (!types.isEmpty()) {
      lines.add(Texts.of("exportTypesOn", value, types));
    }
    lines.add(
        importable.areAtRisk() && !passesOn
            ? importable.exportOf(value, new EsImports(system))
            : Texts.of("exportAssignment", value));
    edits.add(change(Edits.bottom(unit.syntax(), "\n" + String.join("\n", lines))));
    return edits;
  }

  /** An imported name cannot merge with a namespace. */
  boolean isRequired(Symbol name) {
    Node value = name.declaration().parent().find(Role.VALUE);
    return value != null && Imports.required(value, unit.bindings()) != null;
  }

  private static boolean canName(ExportUses.Whole whole) {
    return whole.chain().parent().is(Kind.EXPRESSION_STATEMENT);
  }

  private String unnamedValue() {
    if (uses.isEmpty()) {
      return uses.mayUseThis() ? Texts.of("moduleExports") : Texts.of("emptyObject");
    }
    return uses.endsInStep() && !uses.exports.isEmpty() ? "exports" : Texts.of("moduleExports");
  }

  static Edit change(Edit edit) {
    return edit.as(Edit.Purpose.MODULE_FORM).atRunTime(REASON);
  }

  static Edit typeOnly(Edit edit) {
    return edit.as(Edit.Purpose.MODULE_FORM);
  }
}
