package typeshift.internal.ir;

import java.util.List;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Bindings;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Targets;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** Lowers a file: its imports, then its code, then its exports as writes to its namespace. */
record ModuleLowering(Lowerer lowerer) {
  static boolean isModuleExports(Node node, Bindings bindings) {
    return (node.is(Kind.MEMBER) || node.is(Kind.INDEX))
        && !node.child(Role.KEY).is(Kind.IDENTIFIER)
        && node.child(Role.KEY).text().equals("exports")
        && bindings.isGlobal(node.child(Role.OBJECT), "module");
  }

  void lowerProgram(Node program) {
    program.children().forEach(this::imports);
    new StatementLowering(lowerer).lowerAll(program.children());
    program.children().forEach(this::exports);
  }

  private void imports(Node node) {
    if (node.is(Kind.EXPORT_DECLARATION)) {
      imports(node.child(Role.VALUE));
    } else if (node.is(Kind.IMPORT_EQUALS) && node.find(Role.SOURCE) != null) {
      lowerer.store(node.child(Role.NAME), imported(node, null));
    } else if (node.is(Kind.IMPORT) && !node.has(Flag.TYPE_ONLY)) {
      for (Node item : node.children(Role.ITEM)) {
        String name = item.is(Kind.IMPORT_DEFAULT) ? "default" : item.text();
        lowerer.store(
            item.child(Role.NAME), imported(node, item.is(Kind.IMPORT_NAMESPACE) ? null : name));
      }
    }
  }

  private Op imported(Node statement, @Nullable String name) {
    return lowerer.graph.emit(Code.IMPORT, statement.child(Role.SOURCE)).named(name);
  }

  private void exports(Node node) {
    switch (node.kind()) {
      case EXPORT_DECLARATION ->
          declaredNames(node.child(Role.VALUE)).forEach(it -> export(it, it.text(), variable(it)));
      case EXPORT_DEFAULT ->
          export(node, "default", lowerer.lowered.valueOf(node.child(Role.VALUE)));
      case EXPORT_LIST -> {
        for (Node item : node.children(Role.ITEM)) {
          Node local = item.child(Role.VALUE);
          boolean relayed = node.find(Role.SOURCE) != null;
          export(item, item.text(), relayed ? imported(node, local.text()) : variable(local));
        }
      }
      case EXPORT_ALL -> {
        Node name = node.find(Role.NAME);
        if (name != null) {
          export(node, name.text(), imported(node, null));
        } else {
          Op namespace = lowerer.graph.emit(Code.EXPORTS, node);
          lowerer.graph.emit(Code.COPY, node, namespace, imported(node, null));
        }
      }
      default -> {}
    }
  }

  private static List<Node> declaredNames(Node declaration) {
    if (declaration.is(Kind.VARIABLES)) {
      return declaration.children().stream()
          .flatMap(declarator -> Targets.leaves(declarator.child(Role.TARGET)).stream())
          .toList();
    }
    return declaration.children(Role.NAME);
  }

  private @Nullable Op variable(Node identifier) {
    Symbol symbol = lowerer.bindings.symbolOf(identifier);
    return symbol == null ? null : lowerer.graph.emit(Code.LOAD, identifier).with(symbol);
  }

  private void export(Node node, String name, @Nullable Op value) {
    if (value != null) {
      lowerer
          .write(node, lowerer.graph.emit(Code.EXPORTS, node), name, value)
          .marked(Op.Mark.INITIAL);
    }
  }
}
