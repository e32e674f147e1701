package typeshift.internal.pipeline;

import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import typeshift.internal.bind.Program;
import typeshift.internal.bind.Symbol;
import typeshift.internal.bind.Unit;
import typeshift.internal.library.Libraries;
import typeshift.internal.library.Library;
import typeshift.internal.message.Message;
import typeshift.internal.solve.Augmentation;
import typeshift.internal.solve.Cause;
import typeshift.internal.solve.Solution;
import typeshift.internal.syntax.Flag;
import typeshift.internal.syntax.Node;
import typeshift.internal.types.Algebra;
import typeshift.internal.types.Declaration;
import typeshift.internal.types.InferredDeclaration;
import typeshift.internal.types.Members;
import typeshift.internal.types.Parameter;
import typeshift.internal.types.Property;
import typeshift.internal.types.Signature;
import typeshift.internal.types.Type;
import typeshift.internal.types.Types;

/** A solution that knows nothing, which stands in until the solver exists. */
final class BlankSolution implements Solution {
  /** The program's library, or one that knows nothing while that is not built. */
  static Library library(Program program) {
    try {
      return Libraries.load(program);
    } catch (UnsupportedOperationException e) {
      return blank(Library.class);
    }
  }

  private static <T> T blank(Class<T> type) {
    Class<?>[] types = {type};
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(), types, (self, method, arguments) -> nothing(method, arguments)));
  }

  private static @Nullable Object nothing(Method method, Object[] arguments) {
    Class<?> result = method.getReturnType();
    if (result == Algebra.class) {
      return blank(Algebra.class);
    } else if (result == InferredDeclaration.class) {
      Declaration.Home home = new Declaration.Home.Code((Node) arguments[0]);
      return new InferredDeclaration("", Declaration.Form.CLASS, home);
    } else if (method.getName().matches("unfold|substitute")) {
      return arguments[0];
    }
    return Map.of(List.class, List.of(), boolean.class, false, Members.class, Members.NONE)
        .get(result);
  }

  @Override
  public Type typeOf(Symbol symbol) {
    return Type.Primitive.ANY;
  }

  @Override
  public Type typeAt(Node expression) {
    return Type.Primitive.ANY;
  }

  @Override
  public @Nullable Type expectedAt(Node expression) {
    return null;
  }

  @Override
  public Signature signatureOf(Node function) {
    List<Parameter> parameters = new ArrayList<>();
    for (Node parameter : function.parameters()) {
      boolean rest = parameter.has(Flag.REST);
      Type type = rest ? Types.array(Type.Primitive.ANY) : Type.Primitive.ANY;
      parameters.add(new Parameter("arg" + parameters.size(), type, false, rest));
    }
    return new Signature(List.of(), null, parameters, Type.Primitive.ANY);
  }

  @Override
  public List<Signature> overloadsOf(Node function) {
    return List.of();
  }

  @Override
  public @Nullable Declaration classOf(Node classOrFunction) {
    return null;
  }

  @Override
  public List<Property> staticsOf(Node function) {
    return List.of();
  }

  @Override
  public Type exportsOf(Unit unit) {
    return Type.Primitive.ANY;
  }

  @Override
  public List<Node> functionsAt(Node expression) {
    return List.of();
  }

  @Override
  public boolean isAssumed(Node expression) {
    return false;
  }

  @Override
  public List<Augmentation> augmentations() {
    return List.of();
  }

  @Override
  public List<Cause> causesOf(Node node) {
    return List.of();
  }

  @Override
  public List<Message> messages() {
    return List.of();
  }
}
