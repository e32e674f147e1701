package typeshift.internal.models.mongoose;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Unit;
import typeshift.internal.library.CallSyntax;
import typeshift.internal.library.Implied;
import typeshift.internal.library.ImpliedShape;
import typeshift.internal.library.ProjectNames;
import typeshift.internal.solution.Requirement;
import typeshift.internal.solution.Solution;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Property;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** Supplies Mongoose's type arguments from a schema's fields, methods, statics and virtuals. */
final class MongooseSchemas {
  /** The first argument is what Mongoose takes as the type of the documents. */
  private record Schema(Type fields, Type first, Type model) {}

  /**
   * A function that the code hangs on a schema: under methods, statics or virtual, or as a hook.
   */
  private record Hung(String group, String name, Node function) {}

  /** Such a function as a member of a shape. */
  private record Attachment(ImpliedShape owner, String name, Node function, boolean isGetter) {
    void settle(Signature signature) {
      Signature plain =
          new Signature(
              signature.typeParameters(), null, signature.parameters(), signature.result());
      owner.put(
          new Property(
              name,
              isGetter ? signature.result() : Types.function(plain),
              false,
              false,
              !isGetter));
    }
  }

  private static final Set<String> DOCUMENT_HOOKS = Set.of("save", "validate", "init", "remove");

  private final ProjectNames names;
  private final ProjectNames.Dependency mongoose;
  private final Implied implied;
  private final List<Attachment> attachments = new ArrayList<>();
  private final List<Requirement> requirements = new ArrayList<>();
  private final Set<Node> plugged = new HashSet<>();
  private final Map<Node, Optional<Schema>> schemas = new HashMap<>();

  MongooseSchemas(ProjectNames names, ProjectNames.Dependency mongoose, Implied implied) {
    this.names = names;
    this.mongoose = mongoose;
    this.implied = implied;
  }

  /** Gives the members of the schemas their inferred signatures, and says what the calls need. */
  List<Requirement> complete(Solution solution) {
    attachments.forEach(it -> it.settle(solution.signatureOf(it.function())));
    return requirements;
  }

  void findAll() {
    for (Unit unit : names.program().units()) {
      for (Node node : unit.isMigrated() ? unit.syntax().nodes() : List.<Node>of()) {
        if (schemaAt(node) == null && isCallOf("model", node)) {
          model(node);
        }
      }
    }
  }

  private static boolean isCallOf(String name, Node node) {
    return (node.is(Kind.CALL) || node.is(Kind.NEW))
        && node.child(Role.CALLEE).text().equals(name)
        && node.find(Role.TYPE_ARGUMENTS) == null;
  }

  Type exported(String name, Type... arguments) {
    return mongoose.type(name, arguments);
  }

  @Nullable Type fieldsOf(Node expression) {
    Schema schema = schemaAt(expression);
    return schema == null ? null : schema.fields();
  }

  private @Nullable Schema schemaAt(Node node) {
    if (!isCallOf("Schema", node)) {
      return null;
    }
    // A schema that holds itself sees nothing there.
    if (schemas.putIfAbsent(node, Optional.empty()) == null) {
      schemas.put(node, Optional.ofNullable(read(node)));
    }
    return schemas.getOrDefault(node, Optional.empty()).orElse(null);
  }

  private @Nullable Schema read(Node creation) {
    List<Node> arguments =
        creation.children(Role.ARGUMENT).stream().map(names::firstValue).toList();

    if (arguments.isEmpty()
        || !arguments.get(0).is(Kind.OBJECT)
        || !mongoose.isNamedBy(creation.child(Role.CALLEE), "Schema")) {
      return null;
    }
    String name = nameOf(creation);
    ImpliedShape fields = ImpliedShape.extending(name + "Fields", creation);
    new MongooseFields(names, this).of(arguments.get(0)).forEach(fields::put);
    Node stamps = CallSyntax.option(arguments.size() > 1 ? arguments.get(1) : null, "timestamps");
    for (String stamp :
        stamps == null || stamps.text().equals("false")
            ? List.<String>of()
            : List.of("createdAt", "updatedAt")) {
      Node renamed = CallSyntax.option(stamps, stamp);
      if (renamed == null || !renamed.text().equals("false")) {
        fields.put(
            Property.of(
                renamed != null && renamed.is(Kind.STRING) ? renamed.text() : stamp,
                names.global("Date")));
      }
    }
    if (creation.is(Kind.CALL)) {
      requirements.add(new Requirement.MissingNew(creation));
    }
    return attach(creation, name, fields.type());
  }

  /** Gives the schema and its functions their types. */
  private Schema attach(Node creation, String name, Type fields) {
    List<Hung> functions = hungOn(creation);
    ImpliedShape methods = ImpliedShape.extending(name + "Methods", creation);
    boolean hasMethods = functions.stream().anyMatch(it -> it.group().matches("methods|virtual"));
    boolean hasStatics = functions.stream().anyMatch(it -> it.group().equals("statics"));
    Type none = Types.object(List.of());
    // Before version 6 there is no HydratedDocument, and a document's type extends Document.
    Type hydrated =
        hasMethods
            ? exported("HydratedDocument", fields, methods.type())
            : exported("HydratedDocument", fields);
    boolean isOld = hydrated == Type.Primitive.ANY;
    Type[] parents =
        hasMethods
            ? new Type[] {fields, methods.type(), exported("Document")}
            : new Type[] {fields, exported("Document")};
    Type document =
        (isOld
                ? ImpliedShape.extending(name + "Document", creation, parents)
                : ImpliedShape.alias(name + "Document", creation, hydrated))
            .type();
    Type first = isOld ? document : fields;
    boolean listsMethods = hasMethods && !isOld;
    Type plain =
        listsMethods ? exported("Model", first, none, methods.type()) : exported("Model", first);
    ImpliedShape statics = ImpliedShape.extending(name + "Model", creation, plain);
    Type model = listsMethods || hasStatics ? statics.type() : plain;
    for (Hung it : functions) {
      boolean isStatic = it.group().equals("statics");
      if (!it.function().is(Kind.ARROW)) {
        // A plugin's functions serve many schemas.
        boolean isOwn = it.function().file() == creation.file();
        implied
            .receivers()
            .put(
                it.function(),
                isStatic
                    ? (isOwn ? model : exported("Model", exported("Document")))
                    : isOwn ? document : exported("Document"));
      }
      if (!it.name().isEmpty()) {
        Attachment attachment =
            new Attachment(
                isStatic ? statics : methods,
                it.name(),
                it.function(),
                it.group().equals("virtual"));
        attachment.settle(names.signatureOf(it.function()));
        attachments.add(attachment);
      }
    }
    List<Type> arguments =
        listsMethods
            ? List.of(first, model, methods.type())
            : hasStatics ? List.of(first, model) : List.of(first);
    requirements.add(new Requirement.TypeArguments(creation, arguments));
    implied.types().put(creation, exported("Schema", arguments.toArray(Type[]::new)));
    return new Schema(fields, first, model);
  }

  private static String nameOf(Node creation) {
    Node holder = creation.parent();
    String name = holder.is(Kind.DECLARATOR) ? holder.child(Role.TARGET).text() : "";
    name = name.replaceFirst("(?i)_?schema$", "");
    name = name.isEmpty() ? ProjectNames.ofFile(creation.file().path()) : name;
    return Character.toUpperCase(name.charAt(0)) + name.substring(1);
  }

  private List<Hung> hungOn(Node creation) {
    Node holder = creation.parent();
    Node variable = holder.is(Kind.DECLARATOR) ? holder.child(Role.TARGET) : holder;
    List<Hung> found = new ArrayList<>();
    plugged.clear();
    collect(variable, found);
    return found;
  }

  private void collect(Node variable, List<Hung> found) {
    Symbol symbol = variable.is(Kind.IDENTIFIER) ? names.program().symbolOf(variable) : null;
    for (Node use : symbol == null ? List.<Node>of() : symbol.references()) {
      // The calls chain, as in `schema.virtual("a").get(f).set(g)`.
      String virtual = "";
      for (Node access = use.parent(); access.is(Kind.MEMBER); access = access.parent().parent()) {
        Node next = access.parent();
        if (!next.is(Kind.CALL) || access.role() != Role.CALLEE) {
          assigned(access, found);
          break;
        }
        List<Node> arguments = next.children(Role.ARGUMENT);
        String name =
            !arguments.isEmpty() && arguments.get(0).is(Kind.STRING) ? arguments.get(0).text() : "";
        virtual = access.text().equals("virtual") ? name : virtual;
        if (!arguments.isEmpty() && access.text().equals("plugin")) {
          plug(names.firstValue(arguments.get(0)), found);
        } else if (!arguments.isEmpty()) {
          called(access.text(), name, virtual, arguments.get(arguments.size() - 1), found);
        }
      }
    }
  }

  /** A plugin of the project gets the schema as its first parameter. */
  private void plug(Node plugin, List<Hung> found) {
    if (plugin.kind().isFunction() && !plugin.parameters().isEmpty() && plugged.add(plugin)) {
      Node parameter = plugin.parameters().get(0);
      implied.types().put(parameter, exported("Schema"));
      collect(parameter.child(Role.TARGET), found);
    }
  }

  /** {@code schema.methods.a = f} and {@code schema.statics = { a() {} }}. */
  private void assigned(Node access, List<Hung> found) {
    Node target = access.parent().is(Kind.MEMBER) ? access.parent() : access;
    if (access.text().matches("methods|statics")
        && target.role() == Role.TARGET
        && target.parent().is(Kind.ASSIGNMENT)) {
      hang(
          access.text(),
          target == access ? "" : target.text(),
          target.parent().child(Role.VALUE),
          found);
    }
  }

  private void called(String method, String name, String virtual, Node last, List<Hung> found) {
    if (method.equals("method") || method.equals("static")) {
      hang(method + "s", name, last, found);
    } else if (method.equals("get") && virtual.matches("\\w+")) {
      hang("virtual", virtual, last, found);
    } else if ((method.equals("set") && !virtual.isEmpty())
        || (method.matches("pre|post") && DOCUMENT_HOOKS.contains(name))) {
      hang("hook", "", last, found);
    }
  }

  private void hang(String group, String name, Node expression, List<Hung> found) {
    Node value = names.firstValue(expression);
    if (value.kind().isFunction()) {
      found.add(new Hung(group, name, value));
    }
    for (Node it : value.is(Kind.OBJECT) && name.isEmpty() ? value.children() : List.<Node>of()) {
      if (!it.is(Kind.SPREAD)) {
        hang(
            group,
            ProjectNames.ofMember(it),
            it.is(Kind.PROPERTY) ? it.child(Role.VALUE) : it,
            found);
      }
    }
  }

  private void model(Node call) {
    List<Node> arguments = call.children(Role.ARGUMENT);
    Schema schema = arguments.size() < 2 ? null : schemaAt(names.firstValue(arguments.get(1)));
    if (schema != null) {
      boolean isOwn =
          schema.model() instanceof Type.Named it && it.declaration() instanceof ImpliedShape;
      requirements.add(
          new Requirement.TypeArguments(
              call, isOwn ? List.of(schema.first(), schema.model()) : List.of(schema.first())));
      implied.types().put(call, schema.model());
    }
  }
}
