package typeshift.prelink;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SUPER;
import static org.objectweb.asm.Opcodes.ACC_SYNTHETIC;
import static org.objectweb.asm.Opcodes.H_INVOKEINTERFACE;
import static org.objectweb.asm.Opcodes.H_INVOKESTATIC;
import static org.objectweb.asm.Opcodes.H_NEWINVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKEINTERFACE;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;

import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Gives a lambda or a method reference the class that {@code LambdaMetafactory} would make. */
final class LambdaClasses {
  private static final Type OBJECT = Type.getType(Object.class);
  private static final String CONSTRUCTOR = "<init>";
  private static final String FACTORY = "of";
  private static final String SHARED = "shared";

  private final InvokeDynamicInsnNode site;
  private final ClassNode lambda = new ClassNode();
  private final Type self;
  private final Type[] captured;

  private LambdaClasses(String name, int version, InvokeDynamicInsnNode site) {
    this.site = site;
    self = Type.getObjectType(name);
    captured = Type.getArgumentTypes(site.desc);
    String[] interfaces = {Type.getReturnType(site.desc).getInternalName()};
    int access = ACC_FINAL | ACC_SUPER | ACC_SYNTHETIC;
    lambda.visit(version, access, name, null, OBJECT.getInternalName(), interfaces);
    writeConstructor();
    writeFactory();
    writeBody();
  }

  /** Makes the owner call the new classes, which join its nest to reach what is private. */
  static List<ClassNode> extract(ClassNode owner, ClassNode host) {
    List<ClassNode> made = new ArrayList<>();
    for (MethodNode method : owner.methods) {
      for (AbstractInsnNode instruction : method.instructions.toArray()) {
        if (instruction instanceof InvokeDynamicInsnNode site
            && site.bsm.getName().equals("metafactory")) {
          String name = owner.name + "$$Lambda" + made.size();
          ClassNode lambda = new LambdaClasses(name, owner.version, site).lambda;
          lambda.visitNestHost(host.name);
          host.visitNestMember(name);
          made.add(lambda);
          method.instructions.set(site, new MethodInsnNode(INVOKESTATIC, name, FACTORY, site.desc));
        }
      }
    }
    return made;
  }

  private GeneratorAdapter open(int access, Method method) {
    return new GeneratorAdapter(access, method, null, null, lambda);
  }

  private Method constructor() {
    return new Method(CONSTRUCTOR, Type.VOID_TYPE, captured);
  }

  private static String field(int index) {
    return "captured" + index;
  }

  private void writeConstructor() {
    GeneratorAdapter code = open(ACC_PRIVATE, constructor());
    code.loadThis();
    code.invokeConstructor(OBJECT, new Method(CONSTRUCTOR, "()V"));
    for (int i = 0; i < captured.length; i++) {
      lambda.visitField(ACC_PRIVATE | ACC_FINAL, field(i), captured[i].getDescriptor(), null, null);
      code.loadThis();
      code.loadArg(i);
      code.putField(self, field(i), captured[i]);
    }
    code.returnValue();
  }

  /** As in the JVM, a lambda that captures nothing is one object. */
  private void writeFactory() {
    GeneratorAdapter code = open(ACC_STATIC, new Method(FACTORY, site.desc));
    if (captured.length == 0) {
      lambda.visitField(ACC_STATIC | ACC_FINAL, SHARED, self.getDescriptor(), null, null);
      GeneratorAdapter initializer = open(ACC_STATIC, new Method("<clinit>", "()V"));
      construct(initializer);
      initializer.putStatic(self, SHARED, self);
      initializer.returnValue();
      code.getStatic(self, SHARED, self);
    } else {
      construct(code);
    }
    code.returnValue();
  }

  private void construct(GeneratorAdapter code) {
    code.newInstance(self);
    code.dup();
    code.loadArgs();
    code.invokeConstructor(self, constructor());
  }

  private void writeBody() {
    Type erased = (Type) site.bsmArgs[0];
    Handle target = (Handle) site.bsmArgs[1];
    Type exact = (Type) site.bsmArgs[2];
    Type owner = Type.getObjectType(target.getOwner());
    List<Type> wanted = new ArrayList<>(List.of(Type.getArgumentTypes(target.getDesc())));
    Type result = Type.getReturnType(target.getDesc());
    GeneratorAdapter code = open(ACC_PUBLIC, new Method(site.name, erased.getDescriptor()));
    if (target.getTag() == H_NEWINVOKESPECIAL) {
      code.newInstance(owner);
      code.dup();
      result = owner;
    } else if (target.getTag() != H_INVOKESTATIC) {
      wanted.add(0, owner);
    }
    for (int i = 0; i < captured.length; i++) {
      code.loadThis();
      code.getField(self, field(i), captured[i]);
    }
    Type[] given = erased.getArgumentTypes();
    for (int i = 0; i < given.length; i++) {
      code.loadArg(i);
      convert(code, given[i], exact.getArgumentTypes()[i], wanted.get(captured.length + i));
    }
    code.visitMethodInsn(
        opcodeOf(target),
        target.getOwner(),
        target.getName(),
        target.getDesc(),
        target.isInterface());
    if (erased.getReturnType().getSort() != Type.VOID) {
      convert(code, result, exact.getReturnType(), erased.getReturnType());
    }
    code.returnValue();
  }

  /** A nest's private methods are called as virtual ones, also where javac says "special". */
  private static int opcodeOf(Handle target) {
    return switch (target.getTag()) {
      case H_INVOKESTATIC -> INVOKESTATIC;
      case H_NEWINVOKESPECIAL -> INVOKESPECIAL;
      case H_INVOKEINTERFACE -> INVOKEINTERFACE;
      default -> target.isInterface() ? INVOKEINTERFACE : INVOKEVIRTUAL;
    };
  }

  /** Converts the value on the stack. {@code exact} is its type before generics were erased. */
  private static void convert(GeneratorAdapter code, Type from, Type exact, Type to) {
    if (isPrimitive(from) && isPrimitive(to)) {
      code.cast(from, to);
    } else if (isPrimitive(from)) {
      code.valueOf(from);
    } else if (to.getSort() != Type.CHAR
        && exact.equals(Type.getType(Character.class))
        && isPrimitive(to)) {
      code.unbox(Type.CHAR_TYPE);
      code.cast(Type.CHAR_TYPE, to);
    } else if (isPrimitive(to)) {
      code.unbox(to);
    } else if (!from.equals(exact)) {
      code.checkCast(exact);
    }
  }

  private static boolean isPrimitive(Type type) {
    return type.getSort() < Type.ARRAY;
  }
}
