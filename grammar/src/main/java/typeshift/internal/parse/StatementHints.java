package typeshift.internal.parse;

import typeshift.internal.syntax.Flag;

/** Looks ahead at the start of statements, declarations, imports and exports. */
final class StatementHints {
  private final Driver driver;

  StatementHints(Driver driver) {
    this.driver = driver;
  }

  void atStatement() {
    Lexeme first = driver.token();
    if (first.is("{")) {
      driver.announce(ScriptLexer.BLOCK);
    } else if (startsDeclaration(first) && !isLetBeforeLineBreakInBody(first)) {
      driver.announce(ScriptLexer.DECLARATION);
    } else if (first.isIdentifier() && driver.after(first).is(":")) {
      driver.announce(ScriptLexer.LABEL);
    }
  }

  // In `if (a) let` + line break + `b`, where no declaration may stand, `let` is a variable.
  private boolean isLetBeforeLineBreakInBody(Lexeme first) {
    return first.is("let")
        && !driver.phrase().outer().is(ScriptParser.RULE_statements)
        && driver.after(first).afterLineBreak
        && !driver.after(first).is("[");
  }

  private boolean startsDeclaration(Lexeme first) {
    return switch (first.spelling) {
      case "var", "const", "function", "class", "enum", "export", "@" -> true;
      case "import" -> !driver.after(first).is("(") && !driver.after(first).is(".");
      case "let" -> startsTarget(driver.after(first));
      case "using" -> isNameOnLine(driver.after(first));
      case "await" ->
          driver.within(Surroundings.AWAIT)
              && follows(first, "using")
              && isNameOnLine(driver.after(driver.after(first)));
      case "async" -> follows(first, "function");
      case "interface", "type", "namespace" ->
          driver.typeScript && isNameOnLine(driver.after(first));
      case "module" ->
          driver.typeScript
              && (isNameOnLine(driver.after(first))
                  || (driver.after(first).isString() && !driver.after(first).afterLineBreak));
      case "global" -> driver.typeScript && driver.after(first).is("{");
      case "declare", "abstract" -> driver.typeScript && modifiesDeclaration(first);
      case "opaque" -> driver.flow && follows(first, "type");
      case "component", "hook" -> driver.flow && driver.flowHints.refuseIfDeclaration(first);
      default -> false;
    };
  }

  private boolean modifiesDeclaration(Lexeme modifier) {
    Lexeme next = driver.after(modifier);
    boolean isExports = driver.flow && next.is("module") && driver.after(next).is(".");
    return !next.afterLineBreak
        && !next.is(modifier.spelling)
        && (isExports || startsDeclaration(next));
  }

  private boolean follows(Lexeme token, String word) {
    Lexeme next = driver.after(token);
    return next.is(word) && !next.afterLineBreak;
  }

  private static boolean startsTarget(Lexeme token) {
    return token.isIdentifier() || token.is("[") || token.is("{");
  }

  private static boolean isNameOnLine(Lexeme token) {
    return token.isIdentifier() && !token.afterLineBreak;
  }

  void atDeclaration() {
    Lexeme token = driver.token();
    while (token.is("declare")
        || token.is("abstract")
        || (token.is("const") && driver.after(token).is("enum"))) {
      token.setType(ScriptLexer.MODIFIER);
      token = driver.after(token);
    }
    if (token.is("enum") && driver.flow) {
      driver.flowHints.refuseIfDeclaration(token);
    }
    if (token.is("enum") && !driver.typeScript) {
      throw new Refusal("`enum` is reserved: JavaScript has no enums", token);
    }
    promoteKeyword(token);
  }

  private void promoteKeyword(Lexeme token) {
    if (token.isIdentifier()) {
      driver.promote(token);
    }
    if (token.is("await")) {
      driver.sawAwait();
    }
  }

  void atElse() {
    if (driver.at("else") && driver.after(driver.token()).is("if")) {
      driver.announce(ScriptLexer.MORE_ITEMS);
    }
  }

  void atForParenthesis() {
    if (driver.phrase().has(Flag.DELEGATING)) {
      driver.sawAwait();
    }
    if (!driver.at(";")) {
      driver.announce(ScriptLexer.MORE_ITEMS);
    }
  }

  void atForHead() {
    driver.phrase().surroundings |= Surroundings.NO_IN;
    Lexeme first = driver.token();
    boolean declares =
        switch (first.spelling) {
          case "var", "const", "let", "await" -> startsDeclaration(first);
          case "using" ->
              startsDeclaration(first)
                  && (!follows(first, "of") || follows(driver.after(first), "="));
          default -> false;
        };
    if (declares) {
      promoteKeyword(first);
      driver.announce(ScriptLexer.DECLARATION);
    }
  }

  void atImplementation() {
    if (driver.at("{")) {
      return;
    }
    if (!driver.typeScript) {
      throw Complaints.expected("`{`", driver);
    }
    if (!driver.at(";") && driver.canInsertSemicolon()) {
      driver.announce(ScriptLexer.SEMICOLON);
    }
  }

  void atImport() {
    noteModuleSyntax();
    Lexeme first = driver.token();
    Lexeme next = driver.after(first);
    if (first.is("defer") ? next.is("*") : isTypeModifier(first) && isTypeOnlyClause(next)) {
      first.setType(ScriptLexer.MODIFIER);
    }
  }

  private boolean isTypeModifier(Lexeme word) {
    return word.is("type") || (driver.flow && word.is("typeof"));
  }

  private boolean isTypeOnlyClause(Lexeme first) {
    if (first.is("from")) {
      return driver.typeScript && !driver.after(first).isString();
    }
    return driver.typeScript && (first.is("{") || first.is("*") || first.isIdentifier());
  }

  // An import within a namespace or `declare module` does not make the file a module.
  private void noteModuleSyntax() {
    Phrase statement = driver.phrase().outer().outer();
    if (statement.outer().outer().is(ScriptParser.RULE_program)) {
      driver.sawModuleSyntax = true;
    }
  }

  void atImportClause() {
    if (driver.typeScript
        && driver.token().isIdentifier()
        && driver.after(driver.token()).is("=")) {
      driver.announce(ScriptLexer.IMPORT_EQUALS);
    }
  }

  void atRequire() {
    if (driver.after(driver.token()).is("(")) {
      driver.allow(ScriptLexer.REQUIRE);
    }
  }

  void atAttributes() {
    if (!driver.token().afterLineBreak) {
      driver.allow(ScriptLexer.ASSERT);
    }
  }

  // `type as as` renames `type`; `type as` and `type as as as` are type-only. So count the words.
  void atSpecifier() {
    Lexeme first = driver.token();
    if (driver.typeScript && isTypeModifier(first)) {
      int words = 0;
      for (Lexeme token = first; token.isWord || token.isString(); token = driver.after(token)) {
        words++;
      }
      if (words % 2 == 0) {
        first.setType(ScriptLexer.MODIFIER);
      }
    }
  }

  void atExport() {
    noteModuleSyntax();
    Lexeme first = driver.token();
    Lexeme next = driver.after(first);
    if (driver.typeScript && first.is("type") && (next.is("{") || next.is("*"))) {
      first.setType(ScriptLexer.MODIFIER);
    } else if (startsDeclaration(first) && !first.is("export")) {
      driver.announce(ScriptLexer.DECLARATION);
    } else if (driver.typeScript) {
      driver.allow(ScriptLexer.AS);
    } else if (first.is("=")) {
      throw Complaints.expected("a declaration", driver);
    }
  }

  void atExportDefault() {
    Lexeme first = driver.token();
    switch (first.spelling) {
      case "function", "async", "class", "abstract", "interface", "@" -> {
        if (startsDeclaration(first)) {
          driver.announce(ScriptLexer.DECLARATION);
        }
      }
      default -> driver.flowHints.atDefaultExport();
    }
  }
}
