package io.quarkiverse.cerebral.deployment;

import io.quarkus.builder.item.MultiBuildItem;
import org.jboss.jandex.MethodInfo;

/** A well-formed {@code @Signal} method of a module. */
public final class SignalBuildItem extends MultiBuildItem {

    private final ModuleBuildItem module;
    private final ModuleMethod signal;

    SignalBuildItem(ModuleBuildItem module, ModuleMethod signal) {
        this.module = module;
        this.signal = signal;
    }

    /** Such as {@code cart.added}. */
    public String name() {
        return module.path().isEmpty() ? signal.name() : module.path() + "." + signal.name();
    }

    public ModuleBuildItem module() {
        return module;
    }

    /** May be declared by a supertype of the module. */
    public MethodInfo method() {
        return signal.method();
    }

    public boolean exposed() {
        return signal.exposed();
    }

    public String place() {
        return CodePlaces.of(method());
    }
}
