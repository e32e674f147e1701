package typeshift.prelink;

import static org.objectweb.asm.Opcodes.F_NEW;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Writes the {@code equals} and {@code hashCode} that javac leaves to {@code ObjectMethods}. */
final class RecordMethods {
  private static final Type OBJECTS = Type.getType(Objects.class);
  private static final int MULTIPLIER = 31;

  /** The record's class and its components' names come before the handles of their fields. */
  private static final int FIRST_FIELD = 2;

  private RecordMethods() {}

  static void writeOut(ClassNode owner) {
    for (MethodNode method : List.copyOf(owner.methods)) {
      for (AbstractInsnNode instruction : method.instructions) {
        if (instruction instanceof InvokeDynamicInsnNode site
            && site.bsm.getOwner().equals("java/lang/runtime/ObjectMethods")
            && !site.name.equals("toString")) {
          owner.methods.remove(method);
          Method signature = new Method(method.name, method.desc);
          GeneratorAdapter code = new GeneratorAdapter(method.access, signature, null, null, owner);
          List<Handle> fields =
              Arrays.stream(site.bsmArgs).skip(FIRST_FIELD).map(Handle.class::cast).toList();
          if (site.name.equals("equals")) {
            writeEquals(code, Type.getObjectType(owner.name), fields);
          } else {
            writeHashCode(code, Type.getObjectType(owner.name), fields);
          }
        }
      }
    }
  }

  private static void writeHashCode(GeneratorAdapter code, Type record, List<Handle> fields) {
    code.push(0);
    for (Handle field : fields) {
      Type type = Type.getType(field.getDesc());
      code.push(MULTIPLIER);
      code.math(GeneratorAdapter.MUL, Type.INT_TYPE);
      code.loadThis();
      code.getField(record, field.getName(), type);
      Type box = boxOf(type);
      Type[] argument = {box.equals(OBJECTS) ? Type.getType(Object.class) : type};
      code.invokeStatic(box, new Method("hashCode", Type.INT_TYPE, argument));
      code.math(GeneratorAdapter.ADD, Type.INT_TYPE);
    }
    code.returnValue();
  }

  private static void writeEquals(GeneratorAdapter code, Type record, List<Handle> fields) {
    Label same = code.newLabel();
    Label different = code.newLabel();
    code.loadThis();
    code.loadArg(0);
    code.ifCmp(record, GeneratorAdapter.EQ, same);
    code.loadArg(0);
    code.instanceOf(record);
    code.ifZCmp(GeneratorAdapter.EQ, different);
    for (Handle field : fields) {
      Type type = Type.getType(field.getDesc());
      code.loadThis();
      code.getField(record, field.getName(), type);
      code.loadArg(0);
      code.checkCast(record);
      code.getField(record, field.getName(), type);
      Type box = boxOf(type);
      if (box.equals(OBJECTS)) {
        code.invokeStatic(box, Method.getMethod("boolean equals(Object, Object)"));
        code.ifZCmp(GeneratorAdapter.EQ, different);
      } else {
        code.invokeStatic(box, new Method("compare", Type.INT_TYPE, new Type[] {type, type}));
        code.ifZCmp(GeneratorAdapter.NE, different);
      }
    }
    answer(code, record, same, true);
    answer(code, record, different, false);
  }

  private static void answer(GeneratorAdapter code, Type record, Label label, boolean answer) {
    code.mark(label);
    code.visitFrame(
        F_NEW, 2, new Object[] {record.getInternalName(), "java/lang/Object"}, 0, new Object[0]);
    code.push(answer);
    code.returnValue();
  }

  /** The class whose static methods hash and compare values of the type. */
  private static Type boxOf(Type type) {
    return switch (type.getSort()) {
      case Type.BOOLEAN -> Type.getType(Boolean.class);
      case Type.CHAR -> Type.getType(Character.class);
      case Type.BYTE -> Type.getType(Byte.class);
      case Type.SHORT -> Type.getType(Short.class);
      case Type.INT -> Type.getType(Integer.class);
      case Type.LONG -> Type.getType(Long.class);
      case Type.FLOAT -> Type.getType(Float.class);
      case Type.DOUBLE -> Type.getType(Double.class);
      default -> OBJECTS;
    };
  }
}
