package typeshift.internal.parse;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import typeshift.internal.syntax.Dialect;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** JavaScript's rules for imports and exports. */
final class ModuleRules {
  private final Dialect dialect;
  private final Set<String> exported = new HashSet<>();
  private final List<Node> exportedLocals = new ArrayList<>();

  ModuleRules(Dialect dialect) {
    this.dialect = dialect;
  }

  void check(Node node) {
    if (node.text().equals("new.target")) {
      return;
    }
    String what =
        node.is(Kind.META_PROPERTY) ? node.text() : node.is(Kind.IMPORT) ? "import" : "export";
    if (dialect == Dialect.SCRIPT) {
      throw new Refusal(
          "`" + what + "` is only allowed in an ES module, and this file is a script", node);
    }
    if (!node.is(Kind.META_PROPERTY) && !node.parent().is(Kind.PROGRAM)) {
      throw new Refusal("`" + what + "` is only allowed at the top level", node);
    }
    switch (node.kind()) {
      case EXPORT_DEFAULT -> export("default", node);
      case EXPORT_ALL -> node.children(Role.NAME).forEach(this::export);
      case EXPORT_LIST -> node.children(Role.ITEM).forEach(this::exportListed);
      case EXPORT_DECLARATION -> exportDeclared(node.child(Role.VALUE));
      default -> {}
    }
  }

  private void exportListed(Node specifier) {
    export(specifier);
    if (specifier.child(Role.VALUE).is(Kind.IDENTIFIER)) {
      exportedLocals.add(specifier.child(Role.VALUE));
    }
  }

  private void exportDeclared(Node declaration) {
    if (declaration.is(Kind.VARIABLES)) {
      for (Node declarator : declaration.children()) {
        AssignmentTargets.forEachLeaf(declarator.child(Role.TARGET), this::export);
      }
    } else if (declaration.is(Kind.IMPORT)) {
      throw new Refusal("an import cannot be exported; use `export ... from`", declaration);
    } else {
      declaration.children(Role.NAME).forEach(this::export);
    }
  }

  private void export(Node name) {
    export(name.text(), name);
  }

  private void export(String name, Node place) {
    if (!exported.add(name)) {
      throw new Refusal(Complaints.quote(name) + " is already exported", place);
    }
  }

  void checkExportsExist(Scope top) {
    for (Node local : exportedLocals) {
      if (!top.declares(local.text())) {
        throw new Refusal(Complaints.quote(local.text()) + " is exported but not declared", local);
      }
    }
  }
}
