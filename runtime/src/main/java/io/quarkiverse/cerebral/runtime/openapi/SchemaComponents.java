package io.quarkiverse.cerebral.runtime.openapi;

import com.fasterxml.jackson.databind.JavaType;
import io.quarkiverse.cerebral.runtime.types.DeclaredType;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.eclipse.microprofile.openapi.OASFactory;
import org.eclipse.microprofile.openapi.models.Components;
import org.eclipse.microprofile.openapi.models.media.Schema;

/** Collects the schemas that have names. They get those at the end, when it is known which would collide. */
final class SchemaComponents {

    private static final class Component {
        final List<String> names;
        final List<Schema> references = new ArrayList<>();

        Schema schema = OASFactory.createSchema();

        Component(List<String> names) {
            this.names = names;
        }

        String name(int attempt) {
            return attempt < names.size() ? names.get(attempt) : names.get(names.size() - 1);
        }
    }

    private final Map<Object, Component> components = new LinkedHashMap<>();

    /**
     * A new reference to the schema of a key, which is made only once and may refer to itself.
     *
     * @param names the names that it may have, the best first
     */
    Schema reference(Object key, List<String> names, Supplier<Schema> make) {
        Component component = components.get(key);
        if (component == null) {
            component = new Component(names);
            components.put(key, component);
            component.schema = make.get();
        }
        Schema reference = OASFactory.createSchema().ref(names.get(0));
        component.references.add(reference);
        return reference;
    }

    /** Such as {@code PageLine} for a {@code Page<Line>}; then with the classes around it, and then with its package. */
    static List<String> namesOf(DeclaredType type, String suffix) {
        List<Function<Class<?>, String>> spellings = List.of(
                Class::getSimpleName,
                raw -> raw.getName().substring(raw.getName().lastIndexOf('.') + 1),
                Class::getName);
        return spellings.stream()
                .map(spelling -> identifier((type.type() instanceof JavaType generic
                                ? spell(generic, spelling)
                                : spelling.apply(type.rawClass()))
                        + suffix))
                .toList();
    }

    private static String spell(JavaType type, Function<Class<?>, String> spelling) {
        if (type.isArrayType()) {
            return spell(type.getContentType(), spelling) + "Array";
        }
        Class<?> raw = type.getRawClass();
        return (raw.getName().startsWith("java.") ? raw.getSimpleName() : spelling.apply(raw))
                + type.getBindings().getTypeParameters().stream()
                        .map(argument -> " " + spell(argument, spelling))
                        .collect(Collectors.joining());
    }

    /** The text's words, each with a capital, in the letters that every generator takes. */
    static String identifier(String text) {
        String plain = Normalizer.normalize(text, Normalizer.Form.NFD).replaceAll("\\p{M}", "");
        String joined = Arrays.stream(plain.split("[^A-Za-z0-9]+"))
                .filter(word -> !word.isEmpty())
                .map(word -> word.substring(0, 1).toUpperCase(Locale.ROOT) + word.substring(1))
                .collect(Collectors.joining());
        return joined.isEmpty() ? "Unnamed" : joined;
    }

    /** The name, or else the name with the lowest number that is not taken. It is taken afterwards. */
    static String take(String name, Set<String> taken) {
        String free = name;
        for (int number = 2; !taken.add(free); number++) {
            free = name + number;
        }
        return free;
    }

    /** Names the schemas, and adds them beside the document's own. */
    void addTo(Components target) {
        Set<String> taken = new HashSet<>(
                target.getSchemas() == null ? Set.of() : target.getSchemas().keySet());
        Map<String, Component> named = new TreeMap<>();
        List<Component> open = new ArrayList<>(components.values());
        int attempts = open.stream().mapToInt(each -> each.names.size()).max().orElse(0);
        for (int attempt = 0; attempt < attempts; attempt++) {
            int current = attempt;
            // All that want one name move on, so that which gets it does not depend on their order.
            open.stream()
                    .collect(Collectors.groupingBy(each -> each.name(current)))
                    .forEach((name, rivals) -> {
                        if (rivals.size() == 1 && taken.add(name)) {
                            named.put(name, rivals.get(0));
                            open.remove(rivals.get(0));
                        }
                    });
        }
        open.forEach(each -> named.put(take(each.name(0), taken), each));
        named.forEach((name, component) -> {
            target.addSchema(name, component.schema);
            component.references.forEach(reference -> reference.setRef(name));
        });
    }
}
