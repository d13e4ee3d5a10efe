package io.quarkiverse.cerebral.deployment.session;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jboss.jandex.AnnotationInstance;
import org.jboss.jandex.AnnotationTarget;
import org.jboss.jandex.ClassInfo;
import org.jboss.jandex.DotName;
import org.jboss.jandex.IndexView;
import org.jboss.jandex.Type;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.Remapper;
import org.objectweb.asm.tree.ClassNode;

/**
 * Tells {@link RestStateProcessor} whether code that starts in a class may come to use state. It follows every class of the
 * application that the code names, and what CDI could put in its place. In doubt the answer is yes.
 */
final class StateUsage {

    /** The extension itself, templates, and the ways to reach a bean without naming it. */
    private static final Pattern USES = Pattern.compile(String.join(
            "|",
            "io\\.quarkiverse\\.cerebral\\.((router\\.|http\\.|runtime\\..*)?[^.]+)",
            "io\\.quarkus\\.qute\\..*",
            "io\\.quarkus\\.arc\\.(Arc|ArcContainer|InjectableInstance|InstanceHandle|All)",
            "jakarta\\.enterprise\\.(inject\\.(Instance|spi\\.(CDI|BeanManager|BeanContainer))|event\\.Event)",
            "jakarta\\.inject\\.Provider",
            "jakarta\\.ws\\.rs\\.container\\.ResourceContext"));

    /** Indexed like the application, but they call it only through classes that it names or implements. */
    private static final Pattern FRAMEWORKS =
            Pattern.compile("(java|jakarta|kotlin|io\\.(quarkus|smallrye|vertx)|org\\.(jboss|hibernate))\\..*");

    private final IndexView index;
    private final IndexView ownClasses;
    private final Function<DotName, byte @Nullable []> bytecode;

    /** For a type, the classes that produce it; for an annotation, the interceptors that it binds. */
    private final Map<DotName, Set<DotName>> suppliers = new HashMap<>();

    private final Map<DotName, Set<DotName>> edges = new HashMap<>();
    private final Map<DotName, Boolean> answers = new HashMap<>();

    /** {@code ownClasses} count as the application's in whatever package. */
    StateUsage(IndexView index, IndexView ownClasses, Function<DotName, byte @Nullable []> bytecode) {
        this.index = index;
        this.ownClasses = ownClasses;
        this.bytecode = bytecode;
        for (AnnotationInstance produces : index.getAnnotations("jakarta.enterprise.inject.Produces")) {
            AnnotationTarget member = produces.target();
            Type type = member.kind() == AnnotationTarget.Kind.FIELD
                    ? member.asField().type()
                    : member.asMethod().returnType();
            supplies(classOf(member), type.name());
        }
        for (AnnotationInstance interceptor : index.getAnnotations("jakarta.interceptor.Interceptor")) {
            ClassInfo type = interceptor.target().asClass();
            type.declaredAnnotations().stream()
                    .filter(binding -> !binding.name().toString().startsWith("jakarta."))
                    .forEach(binding -> supplies(type, binding.name()));
        }
    }

    static ClassInfo classOf(AnnotationTarget target) {
        return switch (target.kind()) {
            case FIELD -> target.asField().declaringClass();
            case METHOD -> target.asMethod().declaringClass();
            default -> target.asClass();
        };
    }

    boolean isApplications(DotName name) {
        return ownClasses.getClassByName(name) != null
                || !(FRAMEWORKS.matcher(name.toString()).matches() || uses(name));
    }

    boolean isReachedFrom(DotName start) {
        return answers.computeIfAbsent(start, this::search);
    }

    private boolean search(DotName start) {
        Set<DotName> seen = new HashSet<>(List.of(start));
        Deque<DotName> open = new ArrayDeque<>(seen);
        while (!open.isEmpty()) {
            for (DotName next : edges.computeIfAbsent(open.remove(), this::edgesOf)) {
                if (uses(next)) {
                    return true;
                }
                if (isApplications(next) && index.getClassByName(next) != null && seen.add(next)) {
                    open.add(next);
                }
            }
        }
        return false;
    }

    private static boolean uses(DotName name) {
        return USES.matcher(name.toString()).matches();
    }

    private void supplies(ClassInfo supplier, DotName supplied) {
        if (isApplications(supplier.name())) {
            suppliers.computeIfAbsent(supplied, none -> new HashSet<>()).add(supplier.name());
        }
    }

    private Set<DotName> edgesOf(DotName name) {
        Set<DotName> found = namedBy(name);
        found.addAll(substitutesOf(name));
        ClassInfo type = index.getClassByName(name);
        if (type != null) {
            // A field of a library's type, such as Supplier, may be given a bean of the application.
            type.fields().stream()
                    .map(field -> field.type().name())
                    .filter(fieldType -> !fieldType.equals(DotName.OBJECT_NAME))
                    .forEach(fieldType -> found.addAll(substitutesOf(fieldType)));
        }
        return found;
    }

    private Set<DotName> substitutesOf(DotName name) {
        Set<DotName> found = new HashSet<>(suppliers.getOrDefault(name, Set.of()));
        index.getAllKnownImplementations(name).forEach(type -> found.add(type.name()));
        index.getAllKnownSubclasses(name).forEach(type -> found.add(type.name()));
        found.removeIf(type -> !isApplications(type));
        return found;
    }

    private Set<DotName> namedBy(DotName name) {
        Set<DotName> found = new HashSet<>();
        byte[] bytes = bytecode.apply(name);
        if (bytes == null) {
            found.add(DotName.createSimple("io.quarkiverse.cerebral.Cerebral"));
            return found;
        }
        ClassNode code = new ClassNode();
        new ClassReader(bytes).accept(code, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
        // Standing in one file is no use of each other.
        code.innerClasses.clear();
        code.nestHostClass = null;
        code.nestMembers = null;
        code.accept(new ClassRemapper(new ClassNode(), new Remapper(Opcodes.ASM9) {
            @Override
            public String map(String internalName) {
                found.add(DotName.createSimple(internalName.replace('/', '.')));
                return internalName;
            }
        }));
        return found;
    }
}
