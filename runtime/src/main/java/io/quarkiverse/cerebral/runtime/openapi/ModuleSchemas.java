package io.quarkiverse.cerebral.runtime.openapi;

import static io.quarkiverse.cerebral.runtime.openapi.ScalarSchemas.typed;

import io.quarkiverse.cerebral.runtime.engine.model.ModuleNode;
import io.quarkiverse.cerebral.runtime.tree.spec.MethodSpec;
import io.quarkiverse.cerebral.runtime.types.DeclaredType;
import java.util.List;
import org.eclipse.microprofile.openapi.OASFactory;
import org.eclipse.microprofile.openapi.models.media.Schema;
import org.eclipse.microprofile.openapi.models.media.Schema.SchemaType;

/** Makes the schema of a module as {@code ModuleJson} writes it: its state and computed values, without its children. */
final class ModuleSchemas {

    private final ModuleNode root;
    private final TypeSchemas types;
    private final SchemaComponents components;

    ModuleSchemas(ModuleNode root, TypeSchemas types, SchemaComponents components) {
        this.root = root;
        this.types = types;
        this.components = components;
    }

    Schema of(ModuleNode module) {
        String name = SchemaComponents.identifier(
                module.path().isRoot() ? "root" : module.path().toString());
        return components.reference(module, List.of(name + "State", name + "ModuleState"), () -> make(module));
    }

    private Schema make(ModuleNode module) {
        DeclaredType state = module.schema();
        Schema object = typed(SchemaType.OBJECT);
        switch (state.kind()) {
            case RECORD, BEAN -> types.members(state, false, state::hides).forEach(member -> member.addTo(object));
            case SEALED ->
                object.addAllOf(types.of(types.typeOf(state.type()), PropertySource.UNKNOWN, ValueConstraints.NONE));
            default -> {
                // Any key may be set later, and to anything.
                object.additionalPropertiesSchema(OASFactory.createSchema());
                for (String key : module.initialState(module.scope()).keySet()) {
                    if (!state.hides(key) && !module.children().containsKey(key)) {
                        object.addProperty(key, OASFactory.createSchema());
                    }
                }
            }
        }
        for (String name : module.computeds().keySet()) {
            if (!state.hides(name)) {
                computed(module, name).addTo(object);
            }
        }
        return object;
    }

    private TypeSchemas.Member computed(ModuleNode module, String name) {
        DeclaredType type = types.typeOf(module.spec().computedTypes.getOrDefault(name, Object.class));
        MethodSpec method = module.spec().computeds.get(name) instanceof MethodSpec plain ? plain : null;
        PropertySource source = method == null ? PropertySource.UNKNOWN : PropertySource.of(method.method);
        boolean nullable = TypeSchemas.isNullable(type, source);
        // One that reads props is left out of an answer, and any but a method of state alone may read them.
        boolean always = method != null && method.parameterClasses.stream().allMatch(this::isState);
        Schema schema = TypeSchemas.documented(types.of(type, source, ValueConstraints.NONE), source);
        return new TypeSchemas.Member(name, type, schema, always && !nullable, nullable);
    }

    private boolean isState(Class<?> type) {
        return root.all().stream().anyMatch(module -> module.spec().stateClass() == type);
    }
}
