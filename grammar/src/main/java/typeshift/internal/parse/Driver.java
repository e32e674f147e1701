package typeshift.internal.parse;

import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.TokenStream;
import typeshift.internal.syntax.Dialect;
import typeshift.internal.syntax.Flag;

/** The generated parser's base: what the grammar's actions call, and the tokens it is forgiven. */
abstract class Driver extends org.antlr.v4.runtime.Parser {
  final Tokens tokens;
  final StatementHints statementHints = new StatementHints(this);
  final ExpressionHints expressionHints = new ExpressionHints(this);
  final MemberHints memberHints = new MemberHints(this);
  final TypeHints typeHints = new TypeHints(this);
  final JsxHints jsxHints = new JsxHints(this);
  final FlowHints flowHints = new FlowHints(this);
  final Speculation speculation = new Speculation(this);

  boolean typeScript;
  boolean jsx;

  /** Flow is read as TypeScript with JSX is, but for its types. */
  boolean flow;

  boolean sawModuleSyntax;
  boolean sawTopLevelAwait;

  Driver(TokenStream input) {
    super(input);
    tokens = (Tokens) input;
    setErrorHandler(new Complaints());
  }

  /** Parses the whole text. */
  final Phrase parse(Dialect dialect, boolean topLevelAwait) {
    typeScript = dialect.isTypeScript();
    jsx = !typeScript || dialect == Dialect.TSX;
    Phrase outside = new Phrase(null, -1);
    outside.surroundings = topLevelAwait ? Surroundings.AWAIT : 0;
    setContext(outside);
    return rules().program();
  }

  final Phrase parseFlow() {
    flow = true;
    return parse(Dialect.TSX, true);
  }

  final ScriptParser rules() {
    return (ScriptParser) this;
  }

  /** The phrase that is being matched. */
  final Phrase phrase() {
    return (Phrase) _ctx;
  }

  final boolean within(int surroundings) {
    return (phrase().surroundings & surroundings) != 0;
  }

  final Lexeme token() {
    return tokens.current();
  }

  final boolean at(String spelling) {
    return token().is(spelling);
  }

  final Lexeme after(Lexeme token) {
    return tokens.after(token);
  }

  final void announce(int type) {
    tokens.announce(type);
  }

  /** Makes a contextual word the keyword that it spells. */
  final void promote(Lexeme word) {
    word.setType(Spellings.keywordTypeOf(word.spelling));
  }

  /** Promotes the current token if it spells the contextual keyword. */
  final void allow(int keyword) {
    if (at(Spellings.of(keyword))) {
      token().setType(keyword);
    }
  }

  final void atListItem() {
    switch (token().getType()) {
      case Token.EOF, ScriptLexer.CLOSE_BRACE, ScriptLexer.CLOSE_BRACKET -> {}
      case ScriptLexer.CASE, ScriptLexer.DEFAULT -> {
        if (!phrase().outer().is(ScriptParser.RULE_switchCase)) {
          announce(ScriptLexer.MORE_ITEMS);
        }
      }
      default -> announce(ScriptLexer.MORE_ITEMS);
    }
  }

  final void stopAtLineBreak() {
    if (token().afterLineBreak) {
      announce(ScriptLexer.END);
    }
  }

  final void forbidLineBreak() {
    if (token().afterLineBreak) {
      String place = at("=>") ? "before `=>`" : "after `" + tokens.previous().spelling + "`";
      throw new Refusal("a line break is not allowed " + place, token());
    }
  }

  final void enterFunction() {
    Phrase function = phrase();
    function.surroundings =
        (function.surroundings & Surroundings.UNTIL_BRACKET)
            | Surroundings.IN_FUNCTION
            | (function.has(Flag.ASYNC) ? Surroundings.AWAIT : 0)
            | (function.has(Flag.GENERATOR) ? Surroundings.YIELD : 0);
  }

  final void sawAwait() {
    sawTopLevelAwait |= !within(Surroundings.IN_FUNCTION);
  }

  final void enterConsequent() {
    phrase().surroundings |= Surroundings.CONSEQUENT;
  }

  final void resumeTemplate() {
    if (!at("}")) {
      throw Complaints.expected("`}`", this);
    }
    tokens.relex(ScriptLexer.IN_TEMPLATE);
  }

  final boolean canInsertSemicolon() {
    return token().afterLineBreak || at("}") || token().getType() == Token.EOF;
  }

  @Override
  public final Token match(int type) {
    if (tokens.takeAnnounced(type) || type == ScriptLexer.END) {
      return tokens.previous();
    }
    Lexeme token = token();
    if (token.getType() == type || (Spellings.isContextual(type) && token.is(Spellings.of(type)))) {
      return consume();
    }
    if (!isForgiven(type)) {
      throw Complaints.expectedToken(type, this);
    }
    return token;
  }

  private boolean isForgiven(int type) {
    if (type == ScriptLexer.SEMICOLON) {
      return canInsertSemicolon() && !phrase().is(ScriptParser.RULE_forStatement);
    }
    return type == ScriptLexer.COMMA && (at(")") || at("]") || at("}") || at(">"));
  }

  @Override
  public final Token consume() {
    tokens.consume();
    return tokens.previous();
  }

  @Override
  public final void enterRule(ParserRuleContext context, int state, int rule) {
    Phrase outer = phrase();
    Phrase phrase = (Phrase) context;
    Lexeme first = token();
    phrase.start = first;
    phrase.surroundings = Surroundings.inherit(rule, outer.surroundings);
    phrase.depth = outer.depth + (Nesting.counts(rule) ? 1 : 0);
    if (phrase.depth > Nesting.LIMIT) {
      throw new Nesting.TooDeep(first.start, first.end);
    }
    if (!typeScript && isTypeSyntax(rule)) {
      throw Complaints.typesInJavaScript(first);
    }
    _ctx = phrase;
    int mark = Marks.of(rule, first.spelling);
    if (mark == 0) {
      outer.append(phrase);
    } else {
      outer.flags |= mark;
    }
  }

  private static boolean isTypeSyntax(int rule) {
    return switch (rule) {
      case ScriptParser.RULE_annotation,
          ScriptParser.RULE_resultAnnotation,
          ScriptParser.RULE_typeParameters,
          ScriptParser.RULE_typeArguments,
          ScriptParser.RULE_thisParameter,
          ScriptParser.RULE_optional,
          ScriptParser.RULE_definite ->
          true;
      default -> false;
    };
  }

  @Override
  public final void enterOuterAlt(ParserRuleContext context, int alternative) {}

  @Override
  public final void exitRule() {
    _ctx.stop = tokens.previous();
    _ctx = phrase().outer();
  }
}
