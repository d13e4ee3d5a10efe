package io.quarkiverse.cerebral.docs;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePathScanner;
import com.sun.source.util.Trees;
import io.quarkus.runtime.annotations.ConfigDocDefault;
import io.quarkus.runtime.annotations.ConfigDocMapKey;
import io.quarkus.runtime.annotations.ConfigPhase;
import io.quarkus.runtime.annotations.ConfigRoot;
import io.smallrye.config.ConfigMapping;
import io.smallrye.config.ConfigMappingInterface;
import io.smallrye.config.ConfigMappingInterface.Property;
import io.smallrye.config.WithDefault;
import io.smallrye.config.common.utils.StringUtil;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.JavaCompiler;
import javax.tools.ToolProvider;

/** Writes the tables of docs/configuration.md from the config roots and their Javadoc. */
final class ConfigurationReference {

    private static final String PREFIX = "quarkus.cerebral";

    private final Map<String, Map<String, String>> rowsBySection = new TreeMap<>();
    private final Map<Class<?>, Map<String, String>> javadocByFile = new HashMap<>();

    static String tables() throws IOException, ClassNotFoundException {
        ConfigurationReference reference = new ConfigurationReference();
        ClassLoader loader = ConfigurationReference.class.getClassLoader();
        for (URL list : Collections.list(loader.getResources("META-INF/quarkus-config-roots.list"))) {
            try (var in = list.openStream()) {
                for (String name : new String(in.readAllBytes(), StandardCharsets.UTF_8)
                        .lines()
                        .toList()) {
                    if (name.startsWith("io.quarkiverse.cerebral.")) {
                        reference.addRoot(loader.loadClass(name));
                    }
                }
            }
        }
        StringBuilder text = new StringBuilder();
        reference.rowsBySection.forEach((section, rows) -> {
            text.append("\n## ").append(section).append("\n\n| Key | Type | Default | Meaning |\n");
            text.append("| --- | --- | --- | --- |\n");
            rows.values().forEach(text::append);
        });
        return text.toString();
    }

    private void addRoot(Class<?> root) {
        boolean fixed = root.getAnnotation(ConfigRoot.class).phase() != ConfigPhase.RUN_TIME;
        addGroup(root, root.getAnnotation(ConfigMapping.class).prefix(), fixed);
    }

    private void addGroup(Class<?> group, String prefix, boolean fixed) {
        for (Property property :
                ConfigMappingInterface.getConfigurationInterface(group).getProperties()) {
            if (!property.isDefaultMethod()) {
                String name = property.hasPropertyName()
                        ? property.getPropertyName()
                        : StringUtil.skewer(property.getMethod().getName());
                add(property, property.getMethod(), name.isEmpty() ? prefix : prefix + "." + name, fixed);
            }
        }
    }

    private void add(Property property, Method method, String key, boolean fixed) {
        if (property.isOptional()) {
            add(property.asOptional().getNestedProperty(), method, key, fixed);
        } else if (property.isGroup()) {
            addGroup(property.asGroup().getGroupType().getInterfaceType(), key, fixed);
        } else if (property.isMap()) {
            ConfigDocMapKey mapKey = method.getAnnotation(ConfigDocMapKey.class);
            String placeholder = ".\"" + (mapKey == null ? "name" : mapKey.value()) + "\"";
            add(property.asMap().getValueProperty(), method, key + placeholder, fixed);
        } else {
            addRow(method, key, fixed);
        }
    }

    private void addRow(Method method, String key, boolean fixed) {
        String rest = key.substring(PREFIX.length() + 1);
        String section = rest.contains(".") ? PREFIX + "." + rest.substring(0, rest.indexOf('.')) : PREFIX;
        String shortKey = key.substring(section.length() + 1);
        String meaning = meaning(method) + (fixed ? " Fixed at build time." : "");
        String type = describe(method.getGenericReturnType());
        rowsBySection
                .computeIfAbsent(section, unused -> new TreeMap<>())
                .put(shortKey, "| `%s` | %s | %s | %s |\n".formatted(shortKey, type, defaultOf(method), meaning));
    }

    private static String defaultOf(Method method) {
        if (method.isAnnotationPresent(ConfigDocDefault.class)) {
            return method.getAnnotation(ConfigDocDefault.class).value();
        }
        WithDefault given = method.getAnnotation(WithDefault.class);
        return given == null ? "" : "`" + given.value() + "`";
    }

    private static String describe(Type type) {
        if (type instanceof ParameterizedType generic) {
            Type[] arguments = generic.getActualTypeArguments();
            boolean many = Iterable.class.isAssignableFrom((Class<?>) generic.getRawType());
            return (many ? "list of " : "") + describe(arguments[arguments.length - 1]);
        }
        Class<?> raw = (Class<?>) type;
        if (raw.isEnum()) {
            return Arrays.stream(raw.getEnumConstants())
                    .map(constant -> "`"
                            + ((Enum<?>) constant)
                                    .name()
                                    .toLowerCase(Locale.ROOT)
                                    .replace('_', '-') + "`")
                    .collect(Collectors.joining(", "));
        }
        return switch (raw.getSimpleName()) {
            case "int", "long", "double", "Integer", "Long", "Double", "OptionalInt", "OptionalLong" -> "number";
            case "String" -> "text";
            case "MemorySize" -> "size";
            default -> raw.getSimpleName().toLowerCase(Locale.ROOT);
        };
    }

    private String meaning(Method method) {
        Class<?> owner = method.getDeclaringClass();
        String javadoc = javadocByFile
                .computeIfAbsent(owner.getNestHost(), ConfigurationReference::readJavadoc)
                .get(owner.getSimpleName() + "." + method.getName());
        if (javadoc == null) {
            throw new AssertionError(method + " is a config key without Javadoc.");
        }
        return javadoc.replaceAll("(?ms)^\\s*@\\w+.*", "")
                .replaceAll("\\s+", " ")
                .replaceAll("\\{@(?:code|link) #?((?:[^{}]|\\{[^{}]*})*)}", "`$1`")
                .replaceAll(" ?</?p> ?", " ")
                .replace("|", "\\|")
                .strip();
    }

    private static Map<String, String> readJavadoc(Class<?> topLevel) {
        Path source = Stream.of("runtime", "deployment")
                .map(module -> Manual.ROOT.resolve(
                        module + "/src/main/java/" + topLevel.getName().replace('.', '/') + ".java"))
                .filter(Files::exists)
                .findFirst()
                .orElseThrow();
        JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
        Map<String, String> found = new HashMap<>();
        try (var files = javac.getStandardFileManager(null, null, StandardCharsets.UTF_8)) {
            var task = (JavacTask)
                    javac.getTask(null, files, null, List.of("-proc:none"), null, files.getJavaFileObjects(source));
            new TreePathScanner<Void, Void>() {
                @Override
                public Void visitMethod(MethodTree method, Void unused) {
                    ClassTree owner =
                            (ClassTree) getCurrentPath().getParentPath().getLeaf();
                    found.put(
                            owner.getSimpleName() + "." + method.getName(),
                            Trees.instance(task).getDocComment(getCurrentPath()));
                    return null;
                }
            }.scan(task.parse().iterator().next(), null);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return found;
    }
}
