package org.acme.nativebuild;

import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Rewrites a class so that it notes each class that it reflects on. The notes are system properties, which every class loader
 * of a test shares.
 */
final class ReflectionRecorder extends ClassVisitor {

    private static final String PREFIX = "cerebral.reflected.";

    /** What each method of {@code Class} needs registered. */
    private static final Map<String, String> NEEDS = Map.of(
            "getDeclaredMethods", "methods",
            "getDeclaredMethod", "methods",
            "getMethods", "methods",
            "getMethod", "methods",
            "getRecordComponents", "methods",
            "getDeclaredFields", "fields",
            "getDeclaredConstructors", "constructors",
            "getDeclaredConstructor", "constructors",
            "getPermittedSubclasses", "class");

    ReflectionRecorder(ClassVisitor next) {
        super(Opcodes.ASM9, next);
    }

    /** Such as {@code methods org.acme.Cart}. */
    static Set<String> notes() {
        Set<String> notes = new TreeSet<>();
        for (String name : System.getProperties().stringPropertyNames()) {
            if (name.startsWith(PREFIX)) {
                notes.add(name.substring(PREFIX.length()));
            }
        }
        return notes;
    }

    static void forget() {
        notes().forEach(note -> System.clearProperty(PREFIX + note));
    }

    @Override
    public MethodVisitor visitMethod(int access, String name, String descriptor, String signature, String[] thrown) {
        return new MethodVisitor(Opcodes.ASM9, super.visitMethod(access, name, descriptor, signature, thrown)) {
            @Override
            public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean isInterface) {
                if (owner.equals("java/lang/Class") && NEEDS.containsKey(name)) {
                    copyReceiver(Type.getArgumentCount(descriptor));
                    note(NEEDS.get(name));
                }
                super.visitMethodInsn(opcode, owner, name, descriptor, isInterface);
                if (owner.equals("java/lang/reflect/Proxy") && name.equals("newProxyInstance")) {
                    visitInsn(Opcodes.DUP);
                    call("java/lang/Object", "getClass", "()Ljava/lang/Class;");
                    call("java/lang/Class", "getInterfaces", "()[Ljava/lang/Class;");
                    visitInsn(Opcodes.ICONST_0);
                    visitInsn(Opcodes.AALOAD);
                    note("proxy");
                }
            }

            private void copyReceiver(int arguments) {
                int[][] moves = {
                    {Opcodes.DUP}, {Opcodes.DUP2, Opcodes.POP}, {Opcodes.DUP2_X1, Opcodes.POP2, Opcodes.DUP_X2}
                };
                for (int move : moves[arguments]) {
                    visitInsn(move);
                }
            }

            /** Takes a class from the stack. */
            private void note(String need) {
                call("java/lang/Class", "getName", "()Ljava/lang/String;");
                visitLdcInsn(PREFIX + need + " ");
                visitInsn(Opcodes.SWAP);
                call("java/lang/String", "concat", "(Ljava/lang/String;)Ljava/lang/String;");
                visitLdcInsn("");
                super.visitMethodInsn(
                        Opcodes.INVOKESTATIC,
                        "java/lang/System",
                        "setProperty",
                        "(Ljava/lang/String;Ljava/lang/String;)Ljava/lang/String;",
                        false);
                visitInsn(Opcodes.POP);
            }

            private void call(String owner, String name, String descriptor) {
                super.visitMethodInsn(Opcodes.INVOKEVIRTUAL, owner, name, descriptor, false);
            }
        };
    }
}
