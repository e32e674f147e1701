package typeshift.internal.ir;

import java.util.ArrayList;
import java.util.List;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;

/** Lowers calls and constructions. */
record CallLowering(Lowerer lowerer) {
  private static final List<Idiom> IDIOMS =
      List.of(
          new Require(),
          new Assertion(),
          new Inherits(),
          new ObjectAssign(),
          new ObjectCreate(),
          new DefineProperty(),
          new ReflectAccess(),
          new ArrayConstructor(),
          new ArrayFromArguments(),
          new BorrowedArrayMethod());

  Op lower(Node node) {
    Node callee = node.child(Role.CALLEE).unparenthesized();
    Idiom.Call call =
        new Idiom.Call(
            node,
            callee,
            ConstantAliases.path(callee, lowerer.bindings),
            node.children(Role.ARGUMENT));
    if (call.arguments().stream().noneMatch(argument -> argument.is(Kind.SPREAD))) {
      if (call.arguments().size() == 1 && lowerer.lowered.passesThrough.test(node)) {
        return lowerer.value(call.arguments().get(0));
      }
      for (Idiom idiom : IDIOMS) {
        Op value = idiom.lower(call, lowerer);
        if (value != null) {
          return value;
        }
      }
    }
    return new ExpressionLowering(lowerer).endChain(node, plain(call));
  }

  private Op plain(Idiom.Call call) {
    Graph graph = lowerer.graph;
    ExpressionLowering expressions = new ExpressionLowering(lowerer);
    Node node = call.node();
    Node callee = call.callee();
    boolean isMethod =
        (callee.is(Kind.MEMBER) || callee.is(Kind.INDEX))
            && !node.is(Kind.NEW)
            && !ModuleLowering.isModuleExports(callee, lowerer.bindings);
    Op receiver = isMethod ? expressions.receiver(callee) : graph.unassigned(node);
    Op function =
        isMethod
            ? lowerer.note(callee, expressions.member(callee, receiver))
            : lowerer.value(node.child(Role.CALLEE));
    if (callee.is(Kind.SUPER) || (isMethod && callee.child(Role.OBJECT).is(Kind.SUPER))) {
      receiver = lowerer.self(node);
    }
    List<Op> operands = new ArrayList<>();
    operands.add(node.has(Flag.OPTIONAL) ? expressions.present(callee, function) : function);
    operands.add(receiver);
    if (node.is(Kind.TAGGED_TEMPLATE)) {
      operands.add(graph.emit(Code.GLOBAL, node.child(Role.VALUE)).named("template.strings"));
      operands.addAll(expressions.holes(node.child(Role.VALUE)));
    }
    operands.addAll(expressions.values(call.arguments()));
    boolean constructs = node.is(Kind.NEW) || callee.is(Kind.SUPER);
    return graph
        .emit(constructs ? Code.CONSTRUCT : Code.CALL, node, operands)
        .named(isMethod && callee.is(Kind.MEMBER) ? callee.text() : null);
  }

  /** {@code import(x)} is a promise of the module. */
  Op dynamicImport(Node node) {
    Graph graph = lowerer.graph;
    Node specifier = node.child(Role.ARGUMENT);
    new ExpressionLowering(lowerer).values(node.children(Role.ARGUMENT));
    Op module = graph.emit(specifier.is(Kind.STRING) ? Code.IMPORT : Code.UNKNOWN, specifier);
    Op promise = graph.emit(Code.GLOBAL, node).named("Promise");
    return graph.emit(Code.CALL, node, lowerer.read(node, promise, "resolve"), promise, module);
  }
}
