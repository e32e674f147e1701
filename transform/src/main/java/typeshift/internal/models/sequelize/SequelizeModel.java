package typeshift.internal.models.sequelize;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.infer.constraints.Flow;
import typeshift.internal.infer.constraints.Hooks;
import typeshift.internal.infer.constraints.LibraryModel;
import typeshift.internal.ir.Names;
import typeshift.internal.library.CallSyntax;
import typeshift.internal.library.Implied;
import typeshift.internal.library.ImpliedShape;
import typeshift.internal.library.Library;
import typeshift.internal.library.Nouns;
import typeshift.internal.library.ProjectNames;
import typeshift.internal.solution.Requirement;
import typeshift.internal.solution.Solution;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Property;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/**
 * Gives each Sequelize model a type for its rows, from its attributes and associations.
 *
 * <pre>const User = sequelize.define("User", { email: DataTypes.STRING });</pre>
 */
public final class SequelizeModel implements LibraryModel {
  /** A function that the code adds to the instances of a model. */
  private record Method(Definition model, String name, Node function) {
    void settle(Signature found) {
      Signature plain =
          new Signature(found.typeParameters(), null, found.parameters(), found.result());
      model.row().put(new Property(name, Types.function(plain), false, false, true));
    }
  }

  private final List<Definition> models = new ArrayList<>();
  private final List<Method> methods = new ArrayList<>();

  /** Each {@code new} of the whole module. */
  private final Set<Node> connections = new HashSet<>();

  private final List<Requirement> requirements = new ArrayList<>();
  private ProjectNames.@Nullable Dependency sequelize;

  @Override
  public void imply(ProjectNames names, Implied implied) {
    ProjectNames.Dependency library = names.imported("sequelize");
    sequelize = library;
    if (library == null) {
      return;
    }
    names.inJavaScript(Kind.CALL).forEach(call -> read(call, names, library));
    new Associations(names, library, models, model -> rowOf(model, names)).addAll();
    for (Definition model : models) {
      state(model, library, implied);
      addMethods(model, names, implied);
    }
    for (Node creation : names.inJavaScript(Kind.NEW)) {
      Node callee = creation.child(Role.CALLEE);
      if (isWholeModule(callee, names)) {
        connections.add(creation);
        requirements.add(
            new Requirement.Respelled(
                callee,
                callee.end(),
                callee.end(),
                ".Sequelize",
                "the module is its own `Sequelize`, and its types know only that one"));
      }
    }
  }

  private static boolean isWholeModule(Node name, ProjectNames names) {
    Symbol symbol =
        names.sourceOf(name).equals("sequelize") ? names.program().symbolOf(name) : null;
    Node holder = symbol == null ? name : symbol.declaration().parent();
    return holder.is(Kind.DECLARATOR) || holder.is(Kind.IMPORT_DEFAULT);
  }

  private void read(Node call, ProjectNames names, ProjectNames.Dependency library) {
    boolean isInit = CallSyntax.method(call).equals("init");
    Node given =
        isInit || CallSyntax.method(call).equals("define")
            ? CallSyntax.argument(call, isInit ? 0 : 1)
            : null;
    Node attributes = given == null ? call : names.firstValue(given);
    if (!attributes.is(Kind.OBJECT)) {
      return;
    }
    Node options = CallSyntax.argument(call, isInit ? 1 : 2);
    Node declared = isInit ? classOf(call.child(Role.CALLEE).child(Role.OBJECT), names) : null;
    String name =
        CallSyntax.string(
            isInit ? CallSyntax.option(options, "modelName") : call.child(Role.ARGUMENT));
    name = name.isEmpty() && declared != null ? ProjectNames.ofClass(declared) : name;
    if (name.isEmpty() || (isInit && declared == null)) {
      return;
    }
    Node factory = Objects.requireNonNullElse(declared, call).enclosingFunction();
    ImpliedShape row =
        ImpliedShape.extending(
            Nouns.capitalized(Nouns.singular(name)) + "Row", call, library.type("Model"));
    new SequelizeColumns(names).of(attributes, options).forEach(row::put);
    models.add(
        new Definition(name, call, declared, factory.kind().isFunction() ? factory : null, row));
  }

  private static @Nullable Node classOf(Node receiver, ProjectNames names) {
    boolean isOwn = receiver.is(Kind.THIS) || receiver.is(Kind.SUPER);
    Node found = isOwn ? receiver.enclosing(it -> it.kind().isClass()) : names.firstValue(receiver);
    Node base = found.kind().isClass() ? found.find(Role.EXTENDS) : null;
    return base != null && base.text().equals("Model") ? found : null;
  }

  private static Type rowOf(Definition model, ProjectNames names) {
    Node declared = model.declared();
    return declared != null && model.isOwnType()
        ? names.instancesOf(declared.child(Role.NAME))
        : model.row().type();
  }

  private void state(Definition model, ProjectNames.Dependency library, Implied implied) {
    Node declared = model.declared();
    Node factory = model.factory();
    if (declared == null) {
      requirements.add(new Requirement.TypeArguments(model.call(), List.of(model.row().type())));
      implied.types().put(model.call(), library.type("ModelStatic", model.row().type()));
    } else {
      requirements.add(new Requirement.LeftToTsc(declared));
    }
    List<Node> parameters = factory == null ? List.of() : factory.parameters();
    List<Type> passed = List.of(library.type("Sequelize"), library.value("DataTypes"));
    for (int i = 0; i < Math.min(parameters.size(), passed.size()); i++) {
      if (Names.ofParameter(parameters.get(i)).matches("(?i)sequelize|datatypes?|types?")) {
        implied.types().put(parameters.get(i), passed.get(i));
      }
    }
  }

  /** The methods of a class that no other file can name, and those put on a prototype. */
  private void addMethods(Definition model, ProjectNames names, Implied implied) {
    Node declared = model.declared();
    List<Method> found = new ArrayList<>();
    for (Node it :
        declared == null || model.isOwnType()
            ? List.<Node>of()
            : declared.child(Role.BODY).children()) {
      if (Names.isPlainMethod(it)
          && !it.has(Flag.STATIC)
          && names.algebra().property(model.row().type(), ProjectNames.ofMember(it)) == null) {
        found.add(new Method(model, ProjectNames.ofMember(it), it));
      }
    }
    for (Node it :
        declared == null ? model.call().file().nodes(Kind.ASSIGNMENT) : List.<Node>of()) {
      Node target = it.child(Role.TARGET);
      Node owner = target.is(Kind.MEMBER) ? target.child(Role.OBJECT) : target;
      if (owner.is(Kind.MEMBER)
          && owner.text().equals("prototype")
          && names.firstValue(owner.child(Role.OBJECT)) == model.call()
          && it.child(Role.VALUE).is(Kind.FUNCTION_EXPRESSION)) {
        found.add(new Method(model, target.text(), it.child(Role.VALUE)));
        implied.receivers().put(it.child(Role.VALUE), model.row().type());
      }
    }
    found.forEach(it -> it.settle(names.signatureOf(it.function())));
    methods.addAll(found);
  }

  @Override
  public void attach(Flow flow, Hooks hooks) {
    if (sequelize != null) {
      ModelFlow moves = new ModelFlow(flow, sequelize, models, requirements);
      hooks.functions.add(moves::enter);
      hooks.calls.add(
          (op, frame, result) ->
              connections.contains(op.node()) && moves.connect(op, frame, result));
      flow.program.units().forEach(unit -> moves.findRegistry(flow.lowered(unit.root()).top()));
      hooks.librarySites.add(moves::bindReceiver);
    }
  }

  @Override
  public List<Requirement> require(Library library, Solution solution) {
    methods.forEach(it -> it.settle(solution.signatureOf(it.function())));
    return requirements;
  }
}
