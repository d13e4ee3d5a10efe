package io.quarkiverse.cerebral.runtime.view;

import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.type.TypeFactory;
import io.quarkiverse.cerebral.runtime.engine.model.ModuleNode;
import io.quarkiverse.cerebral.runtime.engine.model.SignalModel;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.tree.Values;
import io.quarkiverse.cerebral.runtime.types.DeclaredType;
import io.quarkiverse.cerebral.runtime.types.Spelling;
import io.quarkiverse.cerebral.runtime.watch.ComputedValue;
import io.quarkus.qute.Expression;
import io.quarkus.qute.Expression.Part;
import io.quarkus.qute.Template;
import io.quarkus.qute.TemplateNode;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the state paths and signal names in templates that can never work. */
final class TemplateChecks {

    /** An attribute of a live page, with the module and the signal that it names. */
    private static final Pattern ATTRIBUTE = Pattern.compile("data-on-[\\w-]+=\"(\\w[\\w.]*)\\.(\\w+)\"");

    private final ModuleNode root;
    private final Predicate<String> isRouted;
    private final Set<String> mistakes = new LinkedHashSet<>();

    TemplateChecks(ModuleNode root, Predicate<String> isRouted) {
        this.root = root;
        this.isRouted = isRouted;
    }

    /** Those of all templates so far, each with its place and remedy. */
    List<String> mistakes() {
        return List.copyOf(mistakes);
    }

    void check(String name, Template template) {
        template.getExpressions().forEach(expression -> check(name, expression));
        for (TemplateNode text : template.findNodes(TemplateNode::isText)) {
            for (Matcher bound = ATTRIBUTE.matcher(text.asText().getValue()); bound.find(); ) {
                String mistake = inAttribute(bound.group(1), bound.group(2));
                if (mistake != null) {
                    mistakes.add(name + ", " + bound.group() + ": " + mistake);
                }
            }
        }
    }

    /** A module that is not there may be added to the page later. */
    private @Nullable String inAttribute(String modulePath, String name) {
        ModuleNode module = root.find(Path.parse(modulePath));
        SignalModel signal = module == null ? null : module.signals().get(name);
        if (signal != null) {
            return inUse(signal, 0, false);
        }
        return module == null ? null : unknown(module, name, true);
    }

    private void check(String template, Expression expression) {
        if (expression.isLiteral()) {
            return;
        }
        String mistake = expression.hasNamespace() ? mistake(expression.getNamespace(), expression.getParts()) : null;
        if (mistake != null) {
            mistakes.add(template + ":" + expression.getOrigin().getLine() + ", {" + expression.toOriginalString()
                    + "}: " + mistake);
        }
        for (Part part : expression.getParts()) {
            argumentsOf(part).forEach(argument -> check(template, argument));
        }
    }

    private @Nullable String mistake(String namespace, List<Part> parts) {
        return switch (namespace) {
            case TemplateNamespaces.STATE -> inPath(parts);
            case TemplateNamespaces.LINK -> inSignal(parts, true);
            case TemplateNamespaces.ACTION -> inSignal(parts, false);
            case TemplateNamespaces.SCRIPT, TemplateNamespaces.CEREBRAL -> inCall(namespace, parts.get(0));
            default -> null;
        };
    }

    /** Follows the path through objects. Below anything else, names may be methods that Qute knows. */
    private @Nullable String inPath(List<Part> parts) {
        Path path = Path.ROOT;
        for (Part part : parts) {
            String name = part.getName();
            DeclaredType schema = root.schema().at(path);
            Path child = path.child(name);
            if (root.special(child) instanceof ComputedValue value
                    && value.path().equals(child)) {
                int arguments = argumentsOf(part).size();
                if (arguments > 1 && arguments % 2 == 1) {
                    return TemplateArguments.unpaired(child.toString());
                }
            } else if (part.isVirtualMethod()) {
                if (!name.equals("get") || !schema.fields().isEmpty()) {
                    return null;
                }
                // Any key of a map, or any index of a list, has the same type.
                child = path.child("");
            } else if (!schema.fields().containsKey(name)) {
                if (path.isRoot() && !schema.isClosed()) {
                    return misspeltModule(name);
                }
                if (StateResolver.MAP_PROPERTIES.contains(name) || StateResolver.VALUE_PROPERTIES.contains(name)) {
                    return null;
                }
                if (!schema.fields().isEmpty() || !takesKey(schema, name)) {
                    return schema.fields().isEmpty() ? null : missing(path, schema, name);
                }
            }
            if (root.schema().isServerOnly(child)) {
                return child + " is @ServerOnly, so no view can show it.";
            }
            path = child;
        }
        return null;
    }

    private @Nullable String missing(Path owner, DeclaredType type, String name) {
        String mistake = type.mistake(List.of(name));
        if (mistake == null || !StateTypeChecks.hasMember(type.rawClass(), name)) {
            return mistake;
        }
        ModuleNode module = root;
        for (int i = 0; i < owner.size() && module.children().containsKey(owner.get(i)); i++) {
            module = Objects.requireNonNull(module.children().get(owner.get(i)));
        }
        return "Read through state:, this is a map, without the method " + name + " of "
                + type.rawClass().getSimpleName() + "." + StateTypeChecks.remedy(module);
    }

    private static boolean takesKey(DeclaredType schema, String name) {
        JavaType type = TypeFactory.defaultInstance().constructType(schema.type());
        return type.isMapLikeType() || (type.isContainerType() && Values.index(name) >= 0);
    }

    /** A root without a record takes any key, so only a name that is nearly a module's counts as wrong. */
    private @Nullable String misspeltModule(String name) {
        String suggestion = Spelling.suggestion(name, root.children().keySet());
        return suggestion.isEmpty() || (root.spec().state instanceof Map<?, ?> keys && keys.containsKey(name))
                ? null
                : "There is no module \"" + name + "\"." + suggestion + " If it is a key of the root module, give it an"
                        + " initial value.";
    }

    private @Nullable String inSignal(List<Part> parts, boolean link) {
        ModuleNode module = root;
        for (Part part : parts) {
            SignalModel signal = module.signals().get(part.getName());
            if (signal != null) {
                return inUse(signal, argumentsOf(part).size(), link);
            }
            ModuleNode child = module.children().get(part.getName());
            if (child == null) {
                return unknown(module, part.getName(), part == parts.get(parts.size() - 1) || part.isVirtualMethod());
            }
            module = child;
        }
        return SignalResolver.onlyModule(module.path().toString());
    }

    private @Nullable String inUse(SignalModel signal, int arguments, boolean link) {
        if (!link) {
            return signal.isExposed() ? null : SignalResolver.notExposed(signal.name());
        }
        if (!isRouted.test(signal.name())) {
            return signal + " has no route. Give it one with @Route.";
        }
        return arguments > 1 && arguments % 2 == 1 ? TemplateArguments.unpaired("link:" + signal) : null;
    }

    private static String unknown(ModuleNode module, String name, boolean signal) {
        return "There is no " + (signal ? "signal" : "module") + " \""
                + module.path().child(name) + "\"."
                + Spelling.suggestion(name, (signal ? module.signals() : module.children()).keySet());
    }

    private @Nullable String inCall(String namespace, Part call) {
        List<Expression> arguments = argumentsOf(call);
        String mistake = TemplateNamespaces.mistake(namespace, call.getName(), arguments.size());
        if (mistake != null
                || !namespace.equals(TemplateNamespaces.CEREBRAL)
                || !Set.of("setState", "run").contains(call.getName())
                || !arguments.get(0).isLiteral()
                || !(arguments.get(0).getLiteral() instanceof String name)) {
            return mistake;
        }
        if (call.getName().equals("setState")) {
            return root.schema().mistake(Path.parse(name).segments());
        }
        List<String> signals = root.all().stream()
                .flatMap(module -> module.signals().values().stream())
                .map(SignalModel::name)
                .toList();
        return signals.contains(name)
                ? null
                : "There is no signal \"" + name + "\"." + Spelling.suggestion(name, signals);
    }

    private static List<Expression> argumentsOf(Part part) {
        return part.isVirtualMethod() ? part.asVirtualMethod().getParameters() : List.of();
    }
}
