package io.quarkiverse.cerebral.deployment;

import io.quarkus.deployment.builditem.nativeimage.ReflectiveHierarchyBuildItem.DefaultIgnoreTypePredicate;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jboss.jandex.ClassInfo;
import org.jboss.jandex.DotName;
import org.jboss.jandex.FieldInfo;
import org.jboss.jandex.IndexView;
import org.jboss.jandex.MethodInfo;
import org.jboss.jandex.Type;

/**
 * Collects every class that a value of some types can hold. Quarkus's own {@code ReflectiveHierarchyBuildItem} misses too
 * much of that: the cases of a sealed type that is generic or stands in a list, and whatever a wildcard bounds.
 */
final class ReflectedValueTypes {

    /** Never values, though they stand in the signatures of steps. */
    private static final List<String> MACHINERY =
            List.of("io.smallrye.mutiny.", "io.quarkiverse.cerebral.runtime.", "io.vertx.", "org.jboss.logging.");

    private final IndexView index;
    private final Set<String> names = new TreeSet<>();
    private final Set<Type> seen = new HashSet<>();
    private final Deque<Type> open = new ArrayDeque<>();

    /** @param index a class that it lacks is left out */
    ReflectedValueTypes(IndexView index) {
        this.index = index;
    }

    void add(DotName type) {
        add(Type.create(type, Type.Kind.CLASS));
    }

    void add(Type type) {
        if (seen.add(type)) {
            open.add(type);
        }
    }

    void addSignature(MethodInfo method) {
        add(method.returnType());
        method.parameterTypes().forEach(this::add);
    }

    /** The types that the class gives to its superclass and interfaces. */
    void addInheritedArguments(ClassInfo type) {
        if (type.superClassType() != null) {
            addArguments(type.superClassType());
        }
        type.interfaceTypes().forEach(this::addArguments);
    }

    private void addArguments(Type type) {
        if (type.kind() == Type.Kind.PARAMETERIZED_TYPE) {
            type.asParameterizedType().arguments().forEach(this::add);
        }
    }

    Set<String> names() {
        for (Type type = open.poll(); type != null; type = open.poll()) {
            switch (type.kind()) {
                case CLASS -> visit(type.name());
                case PARAMETERIZED_TYPE -> {
                    add(type.name());
                    addArguments(type);
                }
                case ARRAY -> {
                    // Jackson makes an array by reflection too.
                    names.add(type.name().toString());
                    add(type.asArrayType().componentType());
                }
                case WILDCARD_TYPE -> add(type.asWildcardType().extendsBound());
                case TYPE_VARIABLE -> type.asTypeVariable().bounds().forEach(this::add);
                default -> {}
            }
        }
        return names;
    }

    private void visit(DotName name) {
        ClassInfo type = isValue(name) ? index.getClassByName(name) : null;
        if (type != null) {
            type.permittedSubclasses().forEach(this::add);
            index.getAllKnownSubclasses(name).forEach(subtype -> add(subtype.name()));
            index.getAllKnownImplementations(name).forEach(subtype -> add(subtype.name()));
            visitMembers(name);
        }
    }

    /** A supertype gives its members, but its other subtypes are not values for that. */
    private void visitMembers(DotName name) {
        ClassInfo type = isValue(name) ? index.getClassByName(name) : null;
        if (type == null || !names.add(name.toString())) {
            return;
        }
        for (FieldInfo field : type.fields()) {
            if (!Modifier.isStatic(field.flags()) && !Modifier.isTransient(field.flags()) && !field.isSynthetic()) {
                add(field.type());
            }
        }
        for (MethodInfo method : type.methods()) {
            if (method.parametersCount() == 0 && !Modifier.isStatic(method.flags())) {
                add(method.returnType());
            }
        }
        addInheritedArguments(type);
        if (type.superName() != null) {
            visitMembers(type.superName());
        }
        type.interfaceNames().forEach(this::visitMembers);
    }

    static boolean isValue(DotName name) {
        return !name.toString().startsWith("java.")
                && !DefaultIgnoreTypePredicate.INSTANCE.test(name)
                && MACHINERY.stream().noneMatch(name.toString()::startsWith)
                && !ApiNames.MODULE.packagePrefix().equals(name.packagePrefix());
    }
}
