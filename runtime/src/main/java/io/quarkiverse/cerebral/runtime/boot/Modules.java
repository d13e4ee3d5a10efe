package io.quarkiverse.cerebral.runtime.boot;

import io.quarkiverse.cerebral.ModuleDefinition;
import io.quarkus.arc.Arc;
import io.quarkus.arc.ArcContainer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The modules that the build found, for building the engine and for saying where they are declared. */
public final class Modules {

    private final List<ModuleModel> models;
    private volatile List<ModuleClass> classes = List.of();
    private volatile Map<String, DeclarationSite> signalSources = Map.of();

    /** @param models parents before their children */
    Modules(List<ModuleModel> models) {
        this.models = models;
    }

    /** Where the module at this path is declared, or else the producer that it comes from. */
    public @Nullable DeclarationSite source(String path) {
        DeclarationSite found = null;
        for (ModuleModel model : models) {
            boolean below = model.path().isEmpty() || path.startsWith(model.path() + ".");
            if (model.path().equals(path) || (below && model.producer() != null)) {
                found = new DeclarationSite(model.className(), model.producer());
            }
        }
        return found;
    }

    /** Where the signal is declared, or else its module. */
    public @Nullable DeclarationSite signalSource(String signal) {
        DeclarationSite method = signalSources.get(signal);
        return method != null ? method : source(signal.substring(0, Math.max(signal.lastIndexOf('.'), 0)));
    }

    /** The modules that are classes, once the engine is being built. */
    public List<ModuleClass> classes() {
        return classes;
    }

    /** Calls the modules' declaring methods and joins the results into one tree, without those that failed. */
    ModuleDefinition define(DeclarationFailures failures) {
        AnnotatedModules tree = new AnnotatedModules(failures::add);
        List<ModuleClass> found = new ArrayList<>();
        ArcContainer container = Arc.container();
        for (ModuleModel model : models) {
            try {
                Object bean = container.instance(container.bean(model.bean())).get();
                if (model.producer() == null) {
                    ModuleClass module = new ModuleClass(load(model.className()), bean, owner -> model.methods());
                    tree.add(module);
                    found.add(module);
                } else {
                    tree.mount(model.path(), produced(model, (ModuleDefinition) bean));
                }
            } catch (RuntimeException | LinkageError e) {
                failures.add(new DeclarationSite(model.className(), model.producer()), e);
            }
        }
        classes = List.copyOf(found);
        signalSources = tree.signalSources();
        return tree.root();
    }

    /** A produced definition may be mounted twice, so children and scope go on a wrapper. */
    private static ModuleDefinition produced(ModuleModel model, @Nullable ModuleDefinition definition) {
        if (definition == null) {
            throw new IllegalArgumentException("It returned null. Return a value, even an empty one.");
        }
        ModuleDefinition wrapper = ModuleDefinition.from((name, path, app) -> definition);
        if (model.key() != null) {
            wrapper.key(model.key());
        }
        return model.scope() == null ? wrapper : wrapper.scope(model.scope());
    }

    static Class<?> load(String name) {
        try {
            return Class.forName(name, false, Thread.currentThread().getContextClassLoader());
        } catch (ClassNotFoundException e) {
            throw new IllegalStateException("The class " + name + " was there at build time, but is missing now.", e);
        }
    }
}
