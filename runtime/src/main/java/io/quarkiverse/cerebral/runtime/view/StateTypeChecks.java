package io.quarkiverse.cerebral.runtime.view;

import io.quarkiverse.cerebral.runtime.engine.model.ModuleNode;
import io.quarkiverse.cerebral.runtime.types.DeclaredType;
import io.quarkiverse.cerebral.runtime.types.DeclaredType.Kind;
import io.quarkiverse.cerebral.runtime.watch.Layout;
import io.quarkiverse.cerebral.runtime.watch.StateLookup;
import io.quarkus.qute.Expression;
import io.quarkus.qute.Expression.Part;
import io.quarkus.qute.SectionBlock;
import io.quarkus.qute.SectionNode;
import io.quarkus.qute.Template;
import io.quarkus.qute.TemplateNode;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Finds the places where a template treats {@code state:…} as the Java value, although it gives the tree's text, {@code Long} or
 * map. It follows such values through loops, {@code let} and partials.
 */
final class StateTypeChecks {

    private static final int MAX_PARTIALS = 8;
    private static final Set<String> ON_ANY_VALUE = Set.of(
            "or",
            "?:",
            "?",
            ":",
            "ifTruthy",
            "eq",
            "==",
            "is",
            "ne",
            "!=",
            "&&",
            "||",
            "+",
            "plus",
            "fmt",
            "format",
            "get");

    /** A value of the tree, with the module whose state it comes from. */
    private record Found(DeclaredType type, ModuleNode module) {}

    private final ModuleNode root;
    private final Function<String, @Nullable Template> templates;
    private final BiPredicate<String, Integer> takesInt;
    private final BiConsumer<String, String> report;

    /**
     * Checks against these modules and templates.
     *
     * @param takesInt whether a message of this name has an {@code int} as its parameter with this index
     * @param report gets each place and its problem
     */
    StateTypeChecks(
            ModuleNode root,
            Function<String, @Nullable Template> templates,
            BiPredicate<String, Integer> takesInt,
            BiConsumer<String, String> report) {
        this.root = root;
        this.templates = templates;
        this.takesInt = takesInt;
        this.report = report;
    }

    void check(Template template) {
        nodes(template.getNodes(), Map.of(), 0);
        for (var declaration : template.getParameterDeclarations()) {
            Class<?> type = ExpressionIndex.declaredIn(template, declaration.getKey());
            List<Layout> modules = type == null ? List.of() : StateLookup.modulesOf(root, type);
            if (modules.size() == 1) {
                ExpressionIndex.forEachExpression(
                        template.getExpressions(),
                        expression -> secrets(expression, declaration.getKey(), (ModuleNode) modules.get(0)));
            }
        }
    }

    private void secrets(Expression expression, String parameter, ModuleNode module) {
        List<String> names = expression.getParts().stream().map(Part::getName).toList();
        if (!expression.hasNamespace() && names.get(0).equals(parameter)) {
            DeclaredType type = module.schema();
            for (String name : names.subList(1, names.size())) {
                if (type.hides(name)) {
                    report.accept(placeOf(expression), name + " is @ServerOnly, so no view can show it.");
                }
                type = type.child(name);
            }
        }
    }

    private void nodes(List<TemplateNode> nodes, Map<String, Found> variables, int partials) {
        for (TemplateNode node : nodes) {
            if (node.isSection()) {
                section(node.asSection(), variables, partials);
            } else {
                expressions(node.getExpressions(), variables);
            }
        }
    }

    private void section(SectionNode section, Map<String, Found> variables, int partials) {
        SectionBlock main = section.getBlocks().get(0);
        Map<String, Found> given = new HashMap<>();
        main.expressions.forEach((name, value) -> given.compute(name, (unused, none) -> typeOf(value, variables)));
        Map<String, Found> inner = new HashMap<>(variables);
        switch (section.getName()) {
            case "for", "each" -> {
                Found list = given.get("iterable");
                String alias = main.parameters.getOrDefault("alias", "it").replace("$empty$", "it");
                inner.compute(
                        alias,
                        (unused, outer) -> list == null || list.type.kind() != Kind.LIST
                                ? null
                                : new Found(list.type.child("0"), list.module));
            }
            case "let", "set" ->
                main.parameters
                        .keySet()
                        .forEach(name -> inner.compute(name.replace("?", ""), (key, outer) -> given.get(key)));
            case "with" -> inner.clear();
            case "if" -> section.getBlocks().forEach(block -> comparisons(block, variables));
            case "when", "switch" -> cases(section, given.get("value"));
            default -> {
                inner.keySet().removeAll(main.parameters.keySet());
                Template partial = given.isEmpty() || partials == MAX_PARTIALS
                        ? null
                        : templates.apply(
                                section.getName().equals("include")
                                        ? main.getParameter(0)
                                        : "tags/" + section.getName());
                if (partial != null) {
                    nodes(partial.getNodes(), given, partials + 1);
                }
            }
        }
        for (SectionBlock block : section.getBlocks()) {
            expressions(block.expressions.values(), variables);
            nodes(block.nodes, inner, partials);
        }
    }

    private void expressions(Collection<Expression> expressions, Map<String, Found> variables) {
        ExpressionIndex.forEachExpression(expressions, expression -> {
            var unused = typeOf(expression, variables);
            Part first = expression.getParts().get(0);
            List<Expression> arguments = expression.hasNamespace() && first.isVirtualMethod()
                    ? first.asVirtualMethod().getParameters()
                    : List.of();
            for (int i = 0; i < arguments.size(); i++) {
                Found argument = typeOf(arguments.get(i), variables);
                if (argument != null
                        && argument.type.kind() == Kind.INTEGER
                        && takesInt.test(expression.getNamespace() + ":" + first.getName(), i)) {
                    wrong(arguments.get(i), argument, "a Long, and the message takes an int");
                }
            }
        });
    }

    private void comparisons(SectionBlock block, Map<String, Found> variables) {
        List<String> words = block.parameters.values().stream()
                .flatMap(text -> Arrays.stream(text.split(" ")))
                .map(word -> word.replaceAll("^[(!]+(?=\\w)|\\)+$", ""))
                .toList();
        for (int i = 1; i + 1 < words.size(); i++) {
            for (int side = -1;
                    side <= 1 && Set.of("==", "eq", "is", "!=", "ne").contains(words.get(i));
                    side += 2) {
                Expression value = block.expressions.get(words.get(i + side));
                Found found = value == null ? null : typeOf(value, variables);
                if (value != null && found != null && isConstantOf(found.type, words.get(i - side))) {
                    wrong(value, found, "a text, which never equals " + words.get(i - side));
                }
            }
        }
    }

    private static boolean isConstantOf(DeclaredType type, String word) {
        return type.kind() == Kind.ENUM
                && word.matches("(\\w+_)?" + Pattern.quote(type.rawClass().getSimpleName()) + ":\\w+");
    }

    private void cases(SectionNode section, @Nullable Found value) {
        Expression tested = section.getBlocks().get(0).expressions.get("value");
        for (SectionBlock block :
                section.getBlocks().subList(1, section.getBlocks().size())) {
            if (value == null || tested == null || block.parameters.size() != 1) {
                continue;
            }
            String word = block.getParameter(0);
            if (value.type.kind() == Kind.INTEGER && word.matches("-?\\d+")) {
                wrong(tested, value, "a Long, which never is the Integer " + word);
            } else if (isConstantOf(value.type, word)
                    || (value.type.kind() == Kind.ENUM
                            && Arrays.stream(value.type.rawClass().getEnumConstants())
                                    .anyMatch(constant ->
                                            ((Enum<?>) constant).name().equals(word)))) {
                wrong(tested, value, "a text, which never is the constant " + word);
            }
        }
    }

    /** Null where it is not known, or is no value of the tree. */
    private @Nullable Found typeOf(Expression expression, Map<String, Found> variables) {
        List<Part> parts = expression.isLiteral() ? List.of() : expression.getParts();
        boolean inState = TemplateNamespaces.STATE.equals(expression.getNamespace());
        Found found = inState
                ? new Found(root.schema(), root)
                : parts.isEmpty() || expression.hasNamespace()
                        ? null
                        : variables.get(parts.get(0).getName());
        for (int i = inState ? 0 : 1; found != null && i < parts.size(); i++) {
            String name = parts.get(i).getName();
            DeclaredType type = found.type;
            ModuleNode child =
                    type == found.module.schema() ? found.module.children().get(name) : null;
            if (child != null) {
                found = child.isKeyed() ? null : new Found(child.schema(), child);
            } else if (type.fields().containsKey(name)
                    || (name.equals("get") && (type.kind() == Kind.LIST || type.kind() == Kind.MAP))) {
                found = new Found(type.child(name), found.module);
            } else {
                method(expression, found, parts.get(i), inState);
                found = null;
            }
        }
        return found;
    }

    private void method(Expression expression, Found owner, Part part, boolean inState) {
        String name = part.getName();
        Class<?> raw = owner.type.rawClass();
        boolean isText = owner.type.kind() == Kind.ENUM || raw.getName().startsWith("java.time.");
        boolean onTree = ON_ANY_VALUE.contains(name)
                || StateResolver.VALUE_PROPERTIES.contains(name)
                || hasMember(isText ? String.class : Map.class, name);
        if (isText && (name.equals("format") || (!onTree && hasMember(raw, name)))) {
            wrong(expression, owner, "a text, which has no " + name + " of " + raw.getSimpleName());
        } else if (owner.type.kind() == Kind.RECORD
                && !onTree
                && hasMember(raw, name)
                && (!inState || part.isVirtualMethod())) {
            // TemplateChecks reports a constant path.
            wrong(expression, owner, "a map, without the method " + name + " of " + raw.getSimpleName());
        }
    }

    static boolean hasMember(Class<?> type, String name) {
        return Arrays.stream(type.getMethods())
                .map(Method::getName)
                .anyMatch(method -> method.equals(name)
                        || method.equalsIgnoreCase("get" + name)
                        || method.equalsIgnoreCase("is" + name));
    }

    private void wrong(Expression expression, Found value, String what) {
        report.accept(placeOf(expression), "Read through state:, this is " + what + "." + remedy(value.module));
    }

    /** How to get at the Java values of a module. */
    static String remedy(ModuleNode module) {
        Class<?> state = module.spec().stateClass();
        return state == null
                ? " Give the module a record as its state, and declare that as a parameter of the template."
                : " Declare {@" + state.getName() + " "
                        + (module.path().isRoot() ? "root" : module.path().last()) + "} and read it from there.";
    }

    private static String placeOf(Expression expression) {
        return expression.getOrigin().getTemplateId() + ":"
                + expression.getOrigin().getLine() + ", {" + expression.toOriginalString() + "}";
    }
}
