package typeshift.internal.infer.finish;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import typeshift.internal.infer.constraints.Frame;
import typeshift.internal.infer.constraints.Inheritance;
import typeshift.internal.infer.engine.Callable;
import typeshift.internal.infer.engine.Cell;
import typeshift.internal.infer.engine.Obj;
import typeshift.internal.infer.engine.PropertySlot;
import typeshift.internal.infer.engine.Sort;
import typeshift.internal.ir.Body;
import typeshift.internal.ir.Code;
import typeshift.internal.ir.Op;
import typeshift.internal.syntax.Kind;
import typeshift.internal.types.InferredDeclaration;
import typeshift.internal.types.Members;
import typeshift.internal.types.Parameter;
import typeshift.internal.types.Property;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** Fills in the declarations of the project's classes and constructor functions. */
final class ClassTypes {
  private final Typer typer;

  ClassTypes(Typer typer) {
    this.typer = typer;
  }

  InferredDeclaration declarationOf(Obj instance) {
    return typer.flow.library.classOf(instance.at);
  }

  Type instanceType(Obj instance) {
    InferredDeclaration declaration = declarationOf(instance);
    return new Type.Named(
        declaration,
        declaration.typeParameters().stream()
            .map(it -> instance.original == null ? it : argumentOf(instance, it))
            .toList());
  }

  /** What one container gets where the methods of its class take the type parameter. */
  private Type argumentOf(Obj instance, Type.Variable parameter) {
    List<Cell> given = new ArrayList<>();
    typer
        .flow
        .containers
        .framesOf(instance)
        .forEach(
            (method, copy) -> {
              for (int i = 0; i < copy.body.parameters().size(); i++) {
                Cell declared = typer.flow.frames.of(method).parameter(i);
                Cell own = copy.parameter(i);
                if (declared != null
                    && own != null
                    && !own.isVacant()
                    && typer.generics.isIn(parameter, declared)) {
                  given.add(own);
                }
              }
            });
    return typer.ofContents(given);
  }

  /** Gives each class its type parameters and its base first, since members can depend on both. */
  void defineAll() {
    List<Obj> instances = new ArrayList<>();
    for (Frame frame : typer.flow.frames.bases()) {
      if (frame.function.partner != null) {
        instances.add(frame.function.partner);
      }
    }
    for (Obj instance : instances) {
      if (declarationOf(instance).typeParameters().isEmpty()) {
        declarationOf(instance).parameterize(typer.generics.parametersOf(instance));
      }
    }
    for (Obj instance : instances) {
      try {
        define(instance);
      } catch (RuntimeException failure) {
        typer.flow.net.fail(instance.at, failure);
      }
    }
  }

  private void define(Obj instance) {
    InferredDeclaration declaration = declarationOf(instance);
    List<Type.Variable> parameters = declaration.typeParameters();
    List<Type> bases = new ArrayList<>();
    instance.parents.forEach(
        parent -> bases.add(typer.of(List.of(parent), typer.flow.net.cell(instance.at), false)));
    if (instance.base != null) {
      bases.add(typer.resolved(instance.base));
    }
    bases.replaceAll(base -> typer.generics.closed(base, parameters));
    List<Property> properties = new ArrayList<>();
    for (PropertySlot slot : List.copyOf(instance.slots.values())) {
      if (isOwnMember(slot) || (Inheritance.isOwnField(slot) && differsFromBase(slot))) {
        properties.add(memberOf(slot));
      }
    }
    List<Members.Index> indexes =
        instance.entries != null && instance.entries.isDefined() && instance.keySorts == Sort.NUMBER
            ? List.of(
                new Members.Index(
                    Type.Primitive.NUMBER, typer.ofContents(List.of(instance.entries.seen))))
            : List.of();
    Type body = new Type.Structure(new Members(properties, List.of(), List.of(), indexes));
    declaration.define(bases, typer.generics.closed(body, parameters));
    Obj function = Objects.requireNonNull(instance.partner);
    declaration.defineValue(typer.generics.closed(staticSide(function, instance), parameters));
  }

  private boolean differsFromBase(PropertySlot slot) {
    return slot.owner.parents.stream()
        .map(it -> it.provider(slot.name))
        .anyMatch(it -> it != null && !memberOf(it).equals(memberOf(slot)));
  }

  private boolean isOwnMember(PropertySlot slot) {
    Obj instance = slot.owner;
    Type base = instance.libraryBase();
    boolean isInherited =
        instance.parents.stream().anyMatch(parent -> parent.provider(slot.name) != null)
            || (base != null && typer.flow.knowns.member(base, slot.name) != null);
    if (slot.isDefined()) {
      return !isInherited
          || slot.isShared
          || slot.writes.stream().anyMatch(it -> it.node().is(Kind.FIELD));
    }
    // What a base reads from `this`, and only its subclasses have, is abstract.
    return !isInherited
        && !slot.seen.isVacant()
        && slot.reads.stream()
            .anyMatch(read -> !read.operands().isEmpty() && read.operand(0).origin().is(Code.THIS))
        && instance.ancestors().stream()
            .map(it -> it.slots.get(slot.name))
            .noneMatch(it -> it != null && isOwnMember(it));
  }

  private Property memberOf(PropertySlot slot) {
    List<Obj> own = (slot.isDefined() ? slot.stored : slot.seen).objects(Obj.Form.FUNCTION);
    boolean isMethod =
        (slot.isShared || !slot.isDefined())
            && !own.isEmpty()
            && own.get(0).partner == null
            && slot.stored.sorts() <= Sort.FUNCTION
            && !Sort.meet(slot.stored.sorts(), Sort.PRIMITIVE | Sort.NULLISH)
            && slot.writes.stream().noneMatch(it -> it.mark() == Op.Mark.GETTER);
    if (!isMethod || (slot.model != null && typer.isForCallers())) {
      return typer.shapes.propertyOf(List.of(slot));
    }
    // Of a method that instances can replace, the one on the prototype says what it is.
    List<Obj> declared =
        own.size() == 1
            ? own
            : own.stream()
                .filter(
                    it ->
                        it.at.is(Kind.METHOD)
                            || it.at.parent().enclosingFunction().is(Kind.PROGRAM))
                .toList();
    Callable callable =
        Objects.requireNonNull((declared.isEmpty() ? own : declared).get(0).callable);
    Type type =
        declared.size() == 1 && callable.body != null
            ? typer.signatures.methodType(callable)
            : typer.callbacks.of(own, slot.seen);
    boolean walks = typer.flow.walkers.passesOwnKind(callable);
    return new Property(
        slot.name, walks ? passingThis(type, instanceType(slot.owner)) : type, false, false, true);
  }

  /** The method's type, with {@code this} where a callback takes an instance. */
  private static Type passingThis(Type method, Type instance) {
    return withParameters(
        method,
        callback -> withParameters(callback, it -> it.equals(instance) ? new Type.This() : it));
  }

  private static Type withParameters(Type function, UnaryOperator<Type> change) {
    if (!(function instanceof Type.Structure structure)
        || structure.members().calls().size() != 1) {
      return function;
    }
    Signature own = structure.members().calls().get(0);
    List<Parameter> parameters =
        own.parameters().stream()
            .map(it -> new Parameter(it.name(), change.apply(it.type()), it.optional(), it.rest()))
            .toList();
    return function.equals(Types.function(own))
        ? Types.function(
            new Signature(own.typeParameters(), own.thisType(), parameters, own.result()))
        : function;
  }

  private Type staticSide(Obj function, Obj instance) {
    Callable callable = Objects.requireNonNull(function.callable);
    Type made = instanceType(instance);
    List<Signature> constructs = new ArrayList<>();
    for (Signature signature : typer.signatures.publicOf(callable)) {
      constructs.add(new Signature(List.of(), null, signature.parameters(), made));
    }
    return new Type.Structure(
        new Members(
            typer.shapes.propertiesOf(function),
            worksWithoutNew(callable) ? constructs : List.of(),
            constructs,
            List.of()));
  }

  private static boolean worksWithoutNew(Callable callable) {
    Body body = Objects.requireNonNull(callable.body);
    return !body.node().kind().isClass()
        && body.ops().stream()
            .anyMatch(
                op ->
                    op.is(Code.RETURN)
                        && !op.operand(0).is(Code.CONSTANT)
                        && !op.operand(0).origin().is(Code.THIS));
  }
}
