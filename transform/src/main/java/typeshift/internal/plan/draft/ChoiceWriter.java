package typeshift.internal.plan.draft;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Targets;
import typeshift.internal.edit.Edit;
import typeshift.internal.edit.Edits;
import typeshift.internal.plan.choice.Choice;
import typeshift.internal.plan.choice.Choices;
import typeshift.internal.plan.choice.Slot;
import typeshift.internal.plan.naming.TypeWriter;
import typeshift.internal.plan.view.DocModifiers;
import typeshift.internal.plan.view.Facts;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.print.DeclarationText;
import typeshift.internal.print.KeyText;
import typeshift.internal.print.MemberText;
import typeshift.internal.print.ParameterText;
import typeshift.internal.print.Printable;
import typeshift.internal.print.Printer;
import typeshift.internal.print.SignatureText;
import typeshift.internal.print.TemplateGroup;
import typeshift.internal.print.TypeText;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;

/** Turns the choices of one file into edits. */
final class ChoiceWriter {
  private static final TemplateGroup TEMPLATES = TemplateGroup.load(Printer.class, "plan.stg");

  private final Sheet sheet;
  private final Facts facts;
  private final DocModifiers tags;
  private final Choices choices;
  private final Set<Node> optional = new LinkedHashSet<>();

  ChoiceWriter(Sheet sheet, Facts facts, DocModifiers tags) {
    this.tags = tags;
    this.sheet = sheet;
    this.facts = facts;
    this.choices = sheet.choices();
  }

  void writeAll(List<Choice> all) {
    for (Choice choice : all) {
      if (choice instanceof Choice.OptionalParameter parameter) {
        markOptional(parameter.node());
      }
    }
    for (Choice choice : all) {
      boolean isOptional = !optional.isEmpty() && optional.contains(choice.node());
      sheet.piece(isOptional ? List.of(choice) : choice, () -> write(choice));
    }
    for (Node parameter : optional) {
      if (choices.typeOn(Slot.value(parameter)) == null && !parameter.has(Flag.OPTIONAL)) {
        sheet.piece(parameter, () -> annotateValue(parameter, inferredType(parameter)));
      }
    }
  }

  private void markOptional(Node first) {
    for (Node parameter : first.parent().children()) {
      if (parameter.start() >= first.start()
          && !parameter.has(Flag.REST)
          && parameter.find(Role.VALUE) == null
          && parameter.child(Role.TARGET).is(Kind.IDENTIFIER)) {
        optional.add(parameter);
      }
    }
  }

  private Type inferredType(Node holder) {
    Type written = SyntaxQuestions.isTypeScript(holder) ? facts.library().written(holder) : null;
    Node target = holder.find(Role.TARGET);
    Symbol symbol = target == null ? null : facts.symbolOf(target);
    return written != null
        ? written
        : symbol == null ? Type.Primitive.ANY : facts.solution().typeOf(symbol);
  }

  private void write(Choice choice) {
    if (choice instanceof Choice.Annotate annotate) {
      Type type = annotate.type();
      if (type != null) {
        annotate(annotate.slot(), type);
      }
    } else if (choice instanceof Choice.Cast cast) {
      cast.chain()
          .forEach(type -> sheet.add(Edits.cast(cast.node(), sheet.text(type, cast.node()))));
    } else if (choice instanceof Choice.Alias alias) {
      alias(alias);
    } else if (choice instanceof Choice.Wrap wrap) {
      sheet.add(
          Edits.wrap(wrap.node(), wrap.callee() + "(", ")")
              .atRunTime("`" + wrap.callee() + "` returns its argument, with another type"));
    } else if (choice instanceof Choice.Conversion it) {
      sheet.add(
          Edits.wrap(it.node(), it.opening(), it.closing()).atRunTime(Choice.Conversion.REASON));
    } else if (choice instanceof Choice.NonNull nonNull) {
      sheet.add(Edits.nonNull(nonNull.node()));
    } else if (choice instanceof Choice.TypeParameters generic && !generic.variables().isEmpty()) {
      Node holder = generic.node();
      sheet.add(
          Edits.typeParameters(
              holder, list(sheet.writerAt(holder).typeParameters(generic.variables()))));
    } else if (choice instanceof Choice.Overloads overloads && !overloads.signatures().isEmpty()) {
      overloads(overloads.node(), overloads.signatures());
    } else if (choice instanceof Choice.Definite definite
        && choices.typeOn(Slot.value(definite.node())) == null) {
      annotateValue(definite.node(), inferredType(definite.node()));
    }
  }

  private void alias(Choice.Alias alias) {
    Node first = alias.node();
    List<TypeText> casts =
        alias.chain().stream().map(it -> sheet.writerAt(first).type(it, first.text())).toList();
    String text =
        TEMPLATES.render(
            "asserted",
            alias.name(),
            first.source(),
            casts,
            alias.asserts(),
            alias.uses().stream().anyMatch(Targets::isAssigned));
    // At the top of a file, a declaration of several lines stands apart.
    boolean standsApart =
        alias.statement().parent().is(Kind.PROGRAM) && alias.statement().source().contains("\n");
    sheet.add(
        Edits.above(alias.statement(), standsApart ? text + "\n" : text)
            .ownedBy(first)
            .atRunTime(Choice.Alias.REASON));
    for (Node use : alias.uses()) {
      sheet.add(Edits.replace(use, alias.name()).atRunTime(Choice.Alias.REASON));
    }
  }

  private static String list(List<? extends Printable> items) {
    return Printer.print(new TypeText.Listed(List.copyOf(items)));
  }

  private void annotate(Slot slot, Type type) {
    Node node = slot.node();
    switch (slot.part()) {
      case VALUE -> annotateValue(node, type);
      case RESULT -> {
        String name = SyntaxQuestions.nameOf(node);
        sheet.add(
            Edits.result(
                node,
                sheet
                    .writerAt(node)
                    .text(result(node, type), name.isEmpty() ? "" : name + "Result")));
      }
      case THIS -> annotateThis(node, type);
      case TYPE_ARGUMENTS -> typeArguments(node, type);
      case CAST -> write(new Choice.Cast(node, List.of(type)));
    }
  }

  private Type result(Node function, Type type) {
    if (type instanceof Type.Guard guard && choices.has(new Choice.Plain(function))) {
      return guard.asserts() ? Type.Primitive.VOID : Type.Primitive.BOOLEAN;
    }
    return type;
  }

  private void annotateValue(Node holder, Type type) {
    if (isSaidByCast(holder, type)) {
      return;
    }
    boolean isOptional = optional.contains(holder);
    String hint = holder.child(holder.is(Kind.FIELD) ? Role.KEY : Role.TARGET).text();
    String text = sheet.writerAt(holder).text(isOptional ? Kinds.defined(type) : type, hint);
    boolean isDefinite =
        holder.find(Role.VALUE) == null
            && !isInLoopHead(holder)
            && choices.has(new Choice.Definite(holder));
    sheet.add(
        isDefinite
            ? Edits.annotateDefinite(holder, text)
            : Edits.annotate(holder, isOptional, text));
  }

  /** In {@code let url = {} as URL}, an annotation would only repeat the cast. */
  private boolean isSaidByCast(Node holder, Type type) {
    Node value = holder.find(Role.VALUE);
    boolean takesTypeOfValue =
        holder.is(Kind.DECLARATOR)
            || (holder.is(Kind.PARAMETER)
                && !SyntaxQuestions.isFunctionValue(holder.enclosingFunction()));
    return value != null
        && takesTypeOfValue
        && holder.find(Role.TYPE) == null
        && holder.child(Role.TARGET).is(Kind.IDENTIFIER)
        && type.equals(choices.typeOn(Slot.cast(value)));
  }

  /** tsc reads no {@code !} there. */
  private static boolean isInLoopHead(Node declarator) {
    Node list = declarator.parent();
    return list.parent().is(Kind.FOR) && list.role() != Role.BODY;
  }

  private void annotateThis(Node function, Type type) {
    TypeText text = sheet.writerAt(function).type(type, "");
    if (SyntaxQuestions.declaresThis(function)) {
      sheet.add(
          Edits.annotate(function.parameters().get(0), false, Printer.print(text))
              .ownedBy(function));
    } else {
      sheet.add(
          Edits.parameters(
              function, Printer.print(new ParameterText("this", text, false, false)), ""));
    }
  }

  private void typeArguments(Node node, Type type) {
    TypeWriter writer = sheet.writerAt(node);
    List<Type> types = type instanceof Type.Tuple ? Kinds.parts(type) : List.of(type);
    if (types.isEmpty()) {
      return;
    }
    List<TypeText> texts =
        types.stream().map(it -> writer.type(it, SyntaxQuestions.nameOf(node))).toList();
    Node written = node.find(Role.TYPE_ARGUMENTS);
    String bracketed = Printer.print(new TypeText.Reference("", texts));
    if (written != null) {
      sheet.add(Edits.replace(written, bracketed).as(Edit.Purpose.ANNOTATION).ownedBy(node));
    } else if (node.kind().isClass()) {
      sheet.add(Edits.after(node.child(Role.EXTENDS), bracketed).ownedBy(node));
    } else {
      sheet.add(Edits.typeArguments(node, list(texts)));
    }
  }

  /** Puts the signatures below the function's comments, so that those document them. */
  private void overloads(Node function, List<Signature> signatures) {
    if (SyntaxQuestions.isFunctionValue(function)) {
      if (choices.find(Slot.cast(function)) == null) {
        write(new Choice.Cast(function, List.of(Kinds.overloaded(signatures))));
      }
      return;
    }
    if (function.parent().is(Kind.OBJECT)) {
      return;
    }
    Node statement = SyntaxQuestions.withExport(function);
    StringBuilder lines = new StringBuilder();
    for (Signature signature : signatures) {
      SignatureText header =
          sheet.writerAt(function).header(signature, SyntaxQuestions.nameOf(function));
      lines.append(Printer.print(overload(function, header))).append('\n');
    }
    sheet.add(
        Edits.before(statement, lines.toString()).as(Edit.Purpose.DECLARATION).ownedBy(function));
  }

  private DeclarationText overload(Node function, SignatureText header) {
    if (function.is(Kind.CONSTRUCTOR)) {
      return new DeclarationText.ClassMember(
          new MemberText.Call("constructor", header.withoutResult()));
    }
    if (function.is(Kind.METHOD)) {
      List<String> modifiers =
          Stream.concat(
                  tags.access(function).stream(),
                  Stream.of(Flag.PUBLIC, Flag.PROTECTED, Flag.PRIVATE, Flag.STATIC)
                      .filter(function::has)
                      .map(flag -> flag.name().toLowerCase(Locale.ROOT)))
              .toList();
      KeyText key =
          new KeyText(
              Objects.requireNonNullElse(
                  SyntaxQuestions.keyOf(function), function.child(Role.KEY).source()));
      return new DeclarationText.ClassMember(new MemberText.Method(modifiers, key, false, header));
    }
    boolean losesExport = facts.solution().classOf(function) != null;
    List<String> modifiers =
        switch (losesExport ? Kind.PROGRAM : function.parent().kind()) {
          case EXPORT_DECLARATION -> List.of("export");
          case EXPORT_DEFAULT -> List.of("export", "default");
          default -> List.of();
        };
    return new DeclarationText.DeclaredFunction(
        modifiers, SyntaxQuestions.nameOf(function), header);
  }
}
