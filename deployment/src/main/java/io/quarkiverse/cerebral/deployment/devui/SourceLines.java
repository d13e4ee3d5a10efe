package io.quarkiverse.cerebral.deployment.devui;

import io.quarkiverse.cerebral.Catch;
import io.quarkiverse.cerebral.CerebralProvider;
import io.quarkiverse.cerebral.deployment.ModuleBuildItem;
import io.quarkiverse.cerebral.runtime.dev.history.SourceLocations;
import io.quarkus.deployment.builditem.ApplicationArchivesBuildItem;
import io.quarkus.deployment.util.IoUtil;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jboss.jandex.AnnotationInstance;
import org.jboss.jandex.AnnotationTarget;
import org.jboss.jandex.ClassInfo;
import org.jboss.jandex.DotName;
import org.jboss.jandex.IndexView;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Finds the places that the debugger links to. The index has no line numbers, so they come from the class files. */
final class SourceLines {

    private SourceLines() {}

    /** See {@link SourceLocations#lines()}. */
    static Map<String, Integer> of(List<ModuleBuildItem> modules, IndexView index) {
        Map<String, Integer> lines = new HashMap<>();
        Set<DotName> read = new HashSet<>();
        Deque<DotName> open = new ArrayDeque<>();
        modules.forEach(module -> open.add(classOf(module).name()));
        while (!open.isEmpty()) {
            ClassInfo type = index.getClassByName(open.remove());
            if (type != null && read.add(type.name())) {
                read(type, lines, open);
                if (type.superName() != null) {
                    open.add(type.superName());
                }
            }
        }
        return lines;
    }

    private static ClassInfo classOf(ModuleBuildItem module) {
        return module.isProduced()
                ? module.declaration().asMethod().declaringClass()
                : module.declaration().asClass();
    }

    /** Adds the classes whose methods it refers to, as in {@code call(orders::save)}, to {@code referred}. */
    private static void read(ClassInfo type, Map<String, Integer> lines, Collection<DotName> referred) {
        String prefix = type.name() + "#";
        ClassLoader loader = Thread.currentThread().getContextClassLoader();
        try (InputStream bytes = IoUtil.readClass(loader, type.name().toString())) {
            if (bytes != null) {
                new ClassReader(bytes).accept(firstLines(prefix, lines, referred), ClassReader.SKIP_FRAMES);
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

    private static ClassVisitor firstLines(String prefix, Map<String, Integer> lines, Collection<DotName> referred) {
        return new ClassVisitor(Opcodes.ASM9) {
            @Override
            public MethodVisitor visitMethod(
                    int access, String name, String descriptor, String signature, String[] thrown) {
                return new MethodVisitor(Opcodes.ASM9) {
                    @Override
                    public void visitInvokeDynamicInsn(String call, String type, Handle factory, Object... arguments) {
                        for (Object argument : arguments) {
                            if (argument instanceof Handle method) {
                                referred.add(
                                        DotName.createSimple(method.getOwner().replace('/', '.')));
                            }
                        }
                    }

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

    /** See {@link SourceLocations#packages()}. */
    static Set<String> packages(List<ModuleBuildItem> modules, ApplicationArchivesBuildItem archives) {
        return Stream.concat(
                        modules.stream().map(SourceLines::classOf),
                        archives.getRootArchive().getIndex().getKnownClasses().stream())
                .map(type -> SourceLocations.packageOf(type.name().toString()))
                .collect(Collectors.toCollection(HashSet::new));
    }

    /** See {@link SourceLocations#templates()}. */
    static List<String> templates(ApplicationArchivesBuildItem archives) {
        String folder = "templates/";
        Set<String> templates = new TreeSet<>();
        archives.getRootArchive()
                .accept(tree -> tree.walk(visit -> {
                    String path = visit.getRelativePath("/");
                    if (path.startsWith(folder) && Files.isRegularFile(visit.getPath())) {
                        templates.add(path.substring(folder.length()));
                    }
                }));
        return new ArrayList<>(templates);
    }
}
