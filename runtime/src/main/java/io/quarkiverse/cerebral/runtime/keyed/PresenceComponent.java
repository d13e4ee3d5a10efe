package io.quarkiverse.cerebral.runtime.keyed;

import io.quarkiverse.cerebral.Presence;
import io.quarkiverse.cerebral.runtime.engine.model.ModuleNode;
import io.quarkiverse.cerebral.runtime.tree.MisuseException;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.types.Converter;
import io.quarkiverse.cerebral.runtime.types.DeclaredType;
import io.quarkiverse.cerebral.runtime.types.Misfit;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;

/** The component of a module's state that is marked {@link Presence}: its name, and its declared type. */
record PresenceComponent(String name, DeclaredType type) {

    /** All that are marked. More than one is a mistake. */
    static List<PresenceComponent> in(ModuleNode module) {
        List<PresenceComponent> marked = new ArrayList<>(0);
        for (Class<?> type = module.spec().stateClass(); type != null; type = type.getSuperclass()) {
            for (Field field : type.getDeclaredFields()) {
                if (field.isAnnotationPresent(Presence.class)) {
                    marked.add(new PresenceComponent(
                            field.getName(), module.schema().child(field.getName())));
                }
            }
        }
        return marked;
    }

    /** An entry that could not be read would break the instance for everybody. */
    void check(Object who, Converter converter) {
        Misfit misfit = converter.fit().misfit(who, type.element(), null);
        if (misfit != null) {
            throw new MisuseException(
                    misfit.below(Path.of("An entry of " + name)).describe(false));
        }
    }
}
