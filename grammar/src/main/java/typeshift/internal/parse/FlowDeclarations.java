package typeshift.internal.parse;

import java.util.ArrayList;
import java.util.List;
import typeshift.internal.parse.FlowText.Patch;
import typeshift.internal.syntax.Flag;

/** Translates {@code declare} and {@code opaque} statements. */
final class FlowDeclarations {
  private final FlowScope scope;
  private final FlowText text;
  private final FlowTypes types;

  FlowDeclarations(FlowScope scope, FlowTypes types) {
    this.scope = scope;
    this.text = scope.text;
    this.types = types;
  }

  /** What changes at the start of a statement: where {@code declare} stands, if anywhere. */
  List<Patch> around(Phrase statement) {
    Phrase declaration = statement.firstPart();
    if (!declaration.has(Flag.DECLARE)) {
      return List.of();
    }
    Patch withoutDeclare = text.removal(declaration.firstToken());
    Phrase core = coreOf(statement);
    String declare = isInModule(statement) ? "" : "declare ";
    if (core.is(ScriptParser.RULE_namespace) && !core.firstPart().firstToken().isString()) {
      Phrase name = core.firstPart().firstPart();
      return List.of(Patch.of(name, "'" + text.of(name) + "'"));
    }
    if (core.is(ScriptParser.RULE_flowModuleExports) || core.is(ScriptParser.RULE_flowType)) {
      boolean isWhole = core.is(ScriptParser.RULE_flowModuleExports);
      Phrase type = isWhole ? core.lastPart() : core;
      String ending = isWhole ? "export = exported" : "export default exported";
      return List.of(
          new Patch(statement.from(), type.from(), declare + "const exported: "),
          Patch.at(type.to(), ";" + text.lineBreakBefore(statement) + ending));
    }
    if (core.is(ScriptParser.RULE_flowClass) && extendsItself(core)) {
      scope.notice(
          core.firstPart(), "this only amends one of Flow's own classes, so it is left out");
      return List.of(text.removal(statement.from(), statement.to()));
    }
    Phrase next = statement.sibling;
    Phrase export = declaration.find(ScriptParser.RULE_exportDeclaration);
    if (export != null
        && export.find(ScriptParser.RULE_exportDefault) != null
        && !declare.isEmpty()) {
      return declaredDefault(statement, core);
    }
    if (core.is(ScriptParser.RULE_flowClass) && next != null && isConstructorOf(core, next)) {
      scope.notice(
          core.firstPart(),
          "a class cannot describe a function, so this is the interface of its objects");
      Phrase body = core.lastPart();
      List<Patch> patches = new ArrayList<>();
      String keyword = next.firstToken().is("export") ? "export " : "";
      patches.add(new Patch(statement.from(), core.firstPart().from(), keyword + "interface "));
      patches.add(Patch.of(body, types.objects.instances(body)));
      return patches;
    }
    boolean isType =
        core.is(ScriptParser.RULE_typeAlias)
            || core.is(ScriptParser.RULE_interfaceDeclaration)
            || core.is(ScriptParser.RULE_flowOpaque);
    if (isType || declare.isEmpty()) {
      return List.of(withoutDeclare);
    }
    if (!declaration.firstPart().is(ScriptParser.RULE_exportDeclaration)) {
      return List.of();
    }
    Phrase exported = declaration.firstPart().firstPart();
    return exported.is(ScriptParser.RULE_declaration)
        ? List.of(withoutDeclare, Patch.at(exported.from(), declare))
        : List.of(withoutDeclare);
  }

  /** Outside a declaration file, a default export without a body needs two statements. */
  private List<Patch> declaredDefault(Phrase statement, Phrase core) {
    Phrase name = core.find(ScriptParser.RULE_identifier);
    List<Patch> patches = new ArrayList<>();
    patches.add(new Patch(statement.from(), core.from(), "declare "));
    if (name == null) {
      patches.add(new Patch(core.firstToken().end, core.firstPart().from(), " exported"));
    }
    String exported = name == null ? "exported" : text.of(name);
    patches.add(
        Patch.at(
            statement.to(), text.lineBreakBefore(statement) + "export default " + exported + ";"));
    return patches;
  }

  private boolean extendsItself(Phrase declared) {
    Phrase heritage = declared.find(ScriptParser.RULE_flowHeritage);
    return heritage != null && text.of(heritage.firstPart()).equals(text.of(declared.firstPart()));
  }

  /** Babel refuses a declared class beside the function of its name. */
  private boolean isConstructorOf(Phrase declared, Phrase statement) {
    Phrase name = coreOf(statement).find(ScriptParser.RULE_identifier);
    return coreOf(statement).is(ScriptParser.RULE_function)
        && name != null
        && text.of(name).equals(text.of(declared.firstPart()));
  }

  /** What a statement declares, within any {@code export}. */
  static Phrase coreOf(Phrase statement) {
    Phrase core = statement.firstPart();
    while (core.is(ScriptParser.RULE_declaration)
        || core.is(ScriptParser.RULE_exportDeclaration)
        || core.is(ScriptParser.RULE_exportDefault)
        || core.is(ScriptParser.RULE_flowDeclaration)) {
      core = core.lastPart();
    }
    return core;
  }

  private static boolean isInModule(Phrase statement) {
    for (Phrase outer = statement; !outer.is(ScriptParser.RULE_program); outer = outer.outer()) {
      if (outer.is(ScriptParser.RULE_namespace)) {
        return true;
      }
    }
    return false;
  }

  List<Patch> of(Phrase declaration) {
    return switch (declaration.getRuleIndex()) {
      case ScriptParser.RULE_flowFunction -> function(declaration);
      case ScriptParser.RULE_flowClass -> declaredClass(declaration);
      case ScriptParser.RULE_flowOpaque -> opaque(declaration);
      default -> List.of(types.patch(declaration.lastPart()));
    };
  }

  private List<Patch> function(Phrase function) {
    Phrase method = function.part(ScriptParser.RULE_flowMethod);
    List<Patch> patches = types.signatures.withoutResult(method);
    patches.add(
        new Patch(
            method.lastPart().from(),
            function.lastPart().to(),
            types.signatures.declaredResult(function)));
    return patches;
  }

  private List<Patch> declaredClass(Phrase declared) {
    List<Patch> patches = new ArrayList<>();
    declared
        .parts(ScriptParser.RULE_typeParameters)
        .forEach(it -> patches.add(types.signatures.typeParameters(it)));
    for (Phrase heritage : declared.parts(ScriptParser.RULE_flowHeritage)) {
      if (heritage.firstToken().is("mixins")) {
        scope.notice(heritage, "TypeScript has no `mixins`, so the class lacks their members");
        patches.add(text.removal(heritage.from(), heritage.to()));
      } else {
        heritage.parts().forEach(base -> patches.add(Patch.of(base, types.asWritten(base))));
      }
    }
    patches.add(Patch.of(declared.lastPart(), types.objects.body(declared.lastPart(), true)));
    return patches;
  }

  private List<Patch> opaque(Phrase alias) {
    Phrase name = alias.part(ScriptParser.RULE_identifier);
    scope.notice(
        name, "TypeScript has no opaque types, so other files see what this one stands for");
    List<Patch> patches = new ArrayList<>(List.of(text.removal(alias.firstToken())));
    Phrase parameters = alias.find(ScriptParser.RULE_typeParameters);
    if (parameters != null) {
      patches.add(types.signatures.typeParameters(parameters));
    }
    Phrase last = alias.lastPart();
    boolean hasType = last.is(ScriptParser.RULE_flowType) || last.is(ScriptParser.RULE_flowBound);
    int start = (parameters == null ? name : parameters).to();
    patches.add(new Patch(start, last.to(), " = " + (hasType ? types.of(last).text() : "unknown")));
    return patches;
  }
}
