package io.quarkiverse.cerebral.deployment;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.quarkus.deployment.util.IoUtil;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.invoke.LambdaMetafactory;
import java.util.HashSet;
import java.util.Set;
import org.jboss.jandex.DotName;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.Handle;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Reads from a class's code what it may hand to Cerebral. The index holds no code, and so no method references. */
final class ApiUsage extends ClassVisitor {

    private static final String API = ApiNames.MODULE.packagePrefix().replace('.', '/') + "/";

    /** @param descriptor as in the class file */
    record MethodName(DotName owner, String name, String descriptor) {}

    /** The methods behind its accessor tags and its {@code call} steps. */
    final Set<MethodName> referenced = new HashSet<>();

    final Set<MethodName> invoked = new HashSet<>();
    /** The types that its method references are used with, which a generic method does not tell. */
    final Set<DotName> signatures = new HashSet<>();

    final Set<DotName> literals = new HashSet<>();
    final Set<DotName> created = new HashSet<>();
    boolean capturesLambdas;

    private ApiUsage() {
        super(Opcodes.ASM9);
    }

    /** Null for a class that names nothing of Cerebral. */
    static @Nullable ApiUsage of(DotName type) {
        byte[] file;
        try {
            file = IoUtil.readClassAsBytes(Thread.currentThread().getContextClassLoader(), type.toString());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        if (file == null || !new String(file, ISO_8859_1).contains(API)) {
            return null;
        }
        ApiUsage usage = new ApiUsage();
        new ClassReader(file).accept(usage, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
        return usage;
    }

    @Override
    public MethodVisitor visitMethod(
            int access, String name, String descriptor, @Nullable String signature, String @Nullable [] exceptions) {
        return new MethodVisitor(Opcodes.ASM9) {
            @Override
            public void visitLdcInsn(Object value) {
                if (value instanceof Type type) {
                    add(type, literals);
                }
            }

            @Override
            public void visitTypeInsn(int opcode, String type) {
                if (opcode == Opcodes.NEW) {
                    add(Type.getObjectType(type), created);
                }
            }

            @Override
            public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean isInterface) {
                invoked.add(method(owner, name, descriptor));
            }

            @Override
            public void visitInvokeDynamicInsn(String name, String descriptor, Handle factory, Object... arguments) {
                if (!factory.getOwner().equals(Type.getInternalName(LambdaMetafactory.class))) {
                    return;
                }
                Handle target = (Handle) arguments[1];
                MethodName method = method(target.getOwner(), target.getName(), target.getDesc());
                if (target.getTag() == Opcodes.H_NEWINVOKESPECIAL) {
                    created.add(method.owner);
                }
                boolean serializable =
                        arguments.length > 3 && ((Integer) arguments[3] & LambdaMetafactory.FLAG_SERIALIZABLE) != 0;
                (serializable ? referenced : invoked).add(method);
                if (serializable) {
                    capturesLambdas = true;
                    Type used = (Type) arguments[2];
                    add(used.getReturnType(), signatures);
                    for (Type parameter : used.getArgumentTypes()) {
                        add(parameter, signatures);
                    }
                }
            }
        };
    }

    private static MethodName method(String owner, String name, String descriptor) {
        return new MethodName(DotName.createSimple(owner.replace('/', '.')), name, descriptor);
    }

    private static void add(Type type, Set<DotName> names) {
        Type element = type.getSort() == Type.ARRAY ? type.getElementType() : type;
        if (element.getSort() == Type.OBJECT) {
            names.add(DotName.createSimple(element.getClassName()));
        }
    }
}
