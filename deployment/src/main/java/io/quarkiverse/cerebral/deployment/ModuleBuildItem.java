package io.quarkiverse.cerebral.deployment;

import io.quarkiverse.cerebral.Scope;
import io.quarkus.builder.item.MultiBuildItem;
import java.util.List;
import org.jboss.jandex.AnnotationTarget;
import org.jboss.jandex.ClassInfo;
import org.jboss.jandex.Declaration;

/** A class or method with {@code @CerebralModule}. */
public final class ModuleBuildItem extends MultiBuildItem {

    private final String path;
    private final Scope scope;
    private final Declaration declaration;
    private final List<ModuleMethod> methods;

    ModuleBuildItem(String path, Scope scope, Declaration declaration, List<ModuleMethod> methods) {
        this.path = path;
        this.scope = scope;
        this.declaration = declaration;
        this.methods = methods;
    }

    /** The dotted place in the tree; empty for the root. */
    public String path() {
        return path;
    }

    /** The scope that the annotation of its top-level module names. A produced definition may still name its own. */
    public Scope scope() {
        return scope;
    }

    /** The class, or the method that produces the definition. */
    public Declaration declaration() {
        return declaration;
    }

    /** Whether it is built in code, so that its members are known only at start-up. */
    public boolean isProduced() {
        return declaration.kind() == AnnotationTarget.Kind.METHOD;
    }

    public String place() {
        return CodePlaces.of(declaration);
    }

    ClassInfo beanClass() {
        return isProduced() ? declaration.asMethod().declaringClass() : declaration.asClass();
    }

    /** Its well-formed annotated methods, inherited ones last. */
    List<ModuleMethod> methods() {
        return methods;
    }
}
