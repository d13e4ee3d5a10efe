package io.quarkiverse.cerebral.testing;

import io.quarkiverse.cerebral.ModuleDefinition;
import io.quarkiverse.cerebral.runtime.boot.AnnotatedModules;
import io.quarkiverse.cerebral.runtime.boot.DeclarationFailures;
import io.quarkiverse.cerebral.runtime.boot.DeclarationSite;
import io.quarkiverse.cerebral.runtime.boot.ModuleClass;
import io.quarkiverse.cerebral.runtime.routing.AnnotatedRoutes;
import io.quarkiverse.cerebral.runtime.types.ClassFileMethods;
import java.util.Comparator;
import java.util.List;

/** Makes the root module of a test from the instances of annotated modules that it was given. */
final class ModuleInstances {

    private ModuleInstances() {}

    static ModuleDefinition define(List<Object> instances) {
        List<ModuleClass> classes = instances.stream()
                .map(instance -> new ModuleClass(instance.getClass(), instance, ClassFileMethods::names))
                .toList();
        AnnotatedModules modules = new AnnotatedModules(ModuleInstances::fail);
        classes.stream().sorted(Comparator.comparing(ModuleClass::path)).forEach(modules::add);
        AnnotatedRoutes.of(classes, ModuleInstances::fail).forEach(modules.root()::with);
        return modules.root();
    }

    private static void fail(DeclarationSite place, Throwable failure) {
        if (failure instanceof RuntimeException own && !(failure instanceof IllegalArgumentException)) {
            throw own;
        }
        throw new IllegalArgumentException(DeclarationFailures.describe(place, failure), failure);
    }
}
