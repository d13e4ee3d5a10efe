package io.quarkiverse.cerebral.deployment;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jboss.jandex.AnnotationInstance;
import org.jboss.jandex.AnnotationValue;
import org.jboss.jandex.DotName;
import org.jboss.jandex.MethodInfo;
import org.jboss.jandex.Type;
import org.jspecify.annotations.Nullable;

/** A method of a module, and the annotation that gives it its role. */
record ModuleMethod(MethodRole role, MethodInfo method, AnnotationInstance annotation) {

    /** One for each of our annotations on the method. More than one is a mistake. */
    static List<ModuleMethod> rolesOf(MethodInfo method) {
        List<ModuleMethod> roles = new ArrayList<>();
        for (MethodRole role : MethodRole.values()) {
            AnnotationInstance annotation = method.declaredAnnotation(role.annotation);
            // The compiler copies annotations to bridge methods.
            if (annotation != null && !method.isSynthetic()) {
                roles.add(new ModuleMethod(role, method, annotation));
            }
        }
        return roles;
    }

    String name() {
        return method.name();
    }

    /** Such as {@code @Signal}. */
    String label() {
        return "@" + annotation.name().withoutPackagePrefix();
    }

    boolean exposed() {
        AnnotationValue exposed = annotation.value("exposed");
        return exposed != null && exposed.asBoolean();
    }

    /** The props of a signal, or the error of a handler. */
    @Nullable
    Type namedType() {
        AnnotationValue value = role == MethodRole.CATCH ? annotation.value() : annotation.value("props");
        return value == null || value.asClass().kind() == Type.Kind.VOID ? null : value.asClass();
    }

    /** The version that a migration produces. */
    int version() {
        return role == MethodRole.MIGRATION ? annotation.value().asInt() : 0;
    }

    /** The paths that a reaction watches, in its module and from the root. */
    List<String> watched() {
        return Stream.concat(watched("value").stream(), watched("state").stream())
                .toList();
    }

    /** Whether a signal is a plain method, and not the declaration of a sequence. */
    boolean isPlainSignal() {
        DotName result = method.returnType().name();
        return role == MethodRole.SIGNAL && !result.equals(ApiNames.SEQUENCE) && !result.equals(ApiNames.STEP);
    }

    private List<String> watched(String member) {
        AnnotationValue paths = role == MethodRole.REACTION ? annotation.value(member) : null;
        return paths == null ? List.of() : List.of(paths.asStringArray());
    }

    MistakeBuildItem mistake(String text) {
        return new MistakeBuildItem(CodePlaces.of(method), text);
    }
}
