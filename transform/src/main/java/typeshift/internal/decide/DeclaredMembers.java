package typeshift.internal.decide;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.MergedClasses;
import typeshift.internal.bind.Program;
import typeshift.internal.bind.Unit;
import typeshift.internal.library.Library;
import typeshift.internal.plan.view.Kinds;
import typeshift.internal.plan.view.SyntaxQuestions;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Kind;
import typeshift.internal.syntax.Node;
import typeshift.internal.syntax.Role;
import typeshift.internal.types.Type;

/**
 * Gives the code of a migrated constructor function the types that its declared class states, so
 * that a correction there reaches it.
 *
 * <pre>{@code
 * declare class Server { open(port: number): void }
 * Server.prototype.open = function (port) {};
 * }</pre>
 */
public final class DeclaredMembers {
  private final Library library;
  private final Node constructor;

  /** By the way in which the code gets at them: {@code Server.prototype.open}. */
  private final Map<String, List<Node>> members;

  private final String prototype;

  private DeclaredMembers(Node declared, Node constructor, Library library) {
    this.library = library;
    this.constructor = constructor;
    String name = declared.child(Role.NAME).text();
    prototype = name + ".prototype";
    members =
        declared.child(Role.BODY).children().stream()
            .filter(it -> it.find(Role.KEY) != null && it.find(Role.TYPE_PARAMETERS) == null)
            .collect(
                Collectors.groupingBy(
                    it ->
                        (it.has(Flag.STATIC) ? name : prototype)
                            + "."
                            + it.child(Role.KEY).text()));
  }

  /** It must come before the solver. */
  public static void state(Program program, Library library) {
    for (Unit unit : program.units()) {
      if (program.isReworked(unit.root())) {
        for (Node declared : unit.syntax().nodes(Kind.CLASS_DECLARATION)) {
          Node constructor = MergedClasses.constructorOf(declared);
          if (constructor != null) {
            new DeclaredMembers(declared, constructor, library).state();
          }
        }
      }
    }
  }

  private void state() {
    Node signature = memberAt(prototype + ".constructor");
    if (signature != null && signature.is(Kind.CONSTRUCTOR)) {
      stateParameters(signature, constructor);
    }
    stateFields(constructor);
    for (Node it : constructor.file().nodes(Kind.ASSIGNMENT)) {
      Node target = it.child(Role.TARGET);
      Node value = SlotNames.bare(it.child(Role.VALUE));
      if (target.source().equals(prototype) && value.is(Kind.OBJECT)) {
        value.children().stream()
            .filter(item -> item.find(Role.KEY) != null)
            .forEach(
                item ->
                    stateMember(
                        prototype + "." + item.child(Role.KEY).text(),
                        item,
                        item.is(Kind.METHOD) ? item : item.child(Role.VALUE)));
      } else if (target.is(Kind.MEMBER)) {
        stateMember(target.source(), it, value);
      }
    }
  }

  /** Null for one with overloads too. */
  private @Nullable Node memberAt(String path) {
    List<Node> found = members.getOrDefault(path, List.of());
    return found.size() == 1 ? found.get(0) : null;
  }

  private void stateMember(String path, Node write, Node value) {
    Node member = memberAt(path);
    boolean isFunction = value.kind().isFunction();
    if (member != null && member.is(Kind.FIELD) && !write.is(Kind.METHOD)) {
      stateValue(member, write);
    } else if (member != null && member.is(Kind.METHOD) && isFunction) {
      stateParameters(member, value);
      Type result = library.writtenResult(member);
      if (result != null && !Kinds.saysNothing(result) && value.find(Role.TYPE) == null) {
        state(value, result);
      }
    }
    if (isFunction && path.startsWith(prototype + ".")) {
      stateFields(value);
    }
  }

  private void stateFields(Node function) {
    function.walk(
        node -> {
          Node target = node.is(Kind.ASSIGNMENT) ? node.child(Role.TARGET) : node;
          if (node.is(Kind.ASSIGNMENT)
              && target.is(Kind.MEMBER)
              && target.child(Role.OBJECT).is(Kind.THIS)) {
            Node field = memberAt(prototype + "." + target.text());
            if (field != null && field.is(Kind.FIELD)) {
              stateValue(field, node);
            }
          }
          return node.equals(function) || node.is(Kind.ARROW) || !node.kind().isFunction();
        });
  }

  private void stateParameters(Node signature, Node function) {
    List<Node> stated = SyntaxQuestions.parametersOf(signature);
    List<Node> taken = SyntaxQuestions.parametersOf(function);
    for (int i = 0; i < Math.min(stated.size(), taken.size()); i++) {
      Node own = taken.get(i).find(Role.TYPE);
      if (!stated.get(i).has(Flag.REST)
          && !taken.get(i).has(Flag.REST)
          && (own == null || own.source().equals("any"))) {
        stateValue(stated.get(i), taken.get(i));
      }
    }
  }

  private void stateValue(Node from, Node to) {
    Type type = library.written(from);
    if (type != null && !Kinds.saysNothing(type)) {
      boolean hasDefault = to.is(Kind.PARAMETER) && to.find(Role.VALUE) != null;
      state(to, from.has(Flag.OPTIONAL) && !hasDefault ? Kinds.orUndefined(type) : type);
    }
  }

  private void state(Node holder, Type type) {
    library.decided().state(holder, type, "the declared class says so");
  }
}
