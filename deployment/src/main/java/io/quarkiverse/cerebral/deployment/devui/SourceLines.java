package io.quarkiverse.cerebral.deployment.devui;

import io.quarkiverse.cerebral.Catch;
import io.quarkiverse.cerebral.CerebralProvider;
import io.quarkiverse.cerebral.deployment.ModuleBuildItem;
import io.quarkiverse.cerebral.runtime.dev.catalogue.SourceLocations;
import io.quarkus.deployment.util.IoUtil;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jboss.jandex.AnnotationInstance;
import org.jboss.jandex.AnnotationTarget;
import org.jboss.jandex.ClassInfo;
import org.jboss.jandex.DotName;
import org.jboss.jandex.IndexView;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Finds the places that the debugger links to. The index has no line numbers, so they come from the class files. */
final class SourceLines {

    private SourceLines() {}

    /** See {@link SourceLocations#lines()}. */
    static Map<String, Integer> of(List<ModuleBuildItem> modules, IndexView index) {
        Map<String, Integer> lines = new HashMap<>();
        for (ModuleBuildItem module : modules) {
            ClassInfo type = module.isProduced()
                    ? module.declaration().asMethod().declaringClass()
                    : module.declaration().asClass();
            while (type != null) {
                read(type, lines);
                type = type.superName() == null ? null : index.getClassByName(type.superName());
            }
        }
        return lines;
    }

    private static void read(ClassInfo type, Map<String, Integer> lines) {
        String prefix = type.name() + "#";
        ClassLoader loader = Thread.currentThread().getContextClassLoader();
        try (InputStream bytes = IoUtil.readClass(loader, type.name().toString())) {
            if (bytes != null) {
                new ClassReader(bytes).accept(firstLines(prefix, lines), ClassReader.SKIP_FRAMES);
            }
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot read the class " + type.name(), e);
        }
        for (AnnotationInstance handler : type.annotations(DotName.createSimple(Catch.class))) {
            Integer line = lines.get(prefix + handler.target().asMethod().name());
            if (line != null && handler.value() != null) {
                lines.put(
                        prefix
                                + SourceLocations.handlerOf(
                                        handler.value().asClass().name().toString()),
                        line);
            }
        }
    }

    private static ClassVisitor firstLines(String prefix, Map<String, Integer> lines) {
        return new ClassVisitor(Opcodes.ASM9) {
            @Override
            public MethodVisitor visitMethod(
                    int access, String name, String descriptor, String signature, String[] thrown) {
                return new MethodVisitor(Opcodes.ASM9) {
                    @Override
                    public void visitLineNumber(int line, Label start) {
                        if ((access & Opcodes.ACC_SYNTHETIC) == 0) {
                            lines.merge(prefix + name, line, Math::min);
                        }
                    }
                };
            }
        };
    }

    /** See {@link SourceLocations#providers()}. */
    static Map<String, String> providers(IndexView index) {
        Map<String, String> providers = new HashMap<>();
        for (AnnotationInstance provider : index.getAnnotations(CerebralProvider.class)) {
            if (provider.target().kind() == AnnotationTarget.Kind.CLASS
                    && provider.value() != null
                    && !provider.value().asString().isEmpty()) {
                providers.put(
                        provider.value().asString(),
                        provider.target().asClass().name().toString());
            }
        }
        return providers;
    }
}
