package io.quarkiverse.cerebral.runtime.engine.flow;

import io.quarkiverse.cerebral.Tag;
import io.quarkiverse.cerebral.runtime.engine.model.ModuleNode;
import io.quarkiverse.cerebral.runtime.engine.model.SignalModel;
import io.quarkiverse.cerebral.runtime.tree.KotlinClasses;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.tree.spec.MethodSpec;
import io.quarkiverse.cerebral.runtime.tree.spec.Specs;
import io.quarkiverse.cerebral.runtime.tree.spec.StepSpec;
import io.quarkiverse.cerebral.runtime.tree.spec.TagSpec;
import io.quarkiverse.cerebral.runtime.tree.spec.WriteSpec;
import io.quarkiverse.cerebral.runtime.types.Converter;
import io.quarkiverse.cerebral.runtime.types.DeclaredType;
import io.quarkiverse.cerebral.runtime.types.Spelling;
import io.quarkiverse.cerebral.runtime.watch.MethodParameters;
import io.quarkiverse.cerebral.runtime.watch.StateLookup;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks one step against the props that can reach it: that those it needs can be there, and that its values can fit. */
final class StepTypes {

    private static final Set<String> REQUIRING = Set.of("NotNull", "NotBlank", "NotEmpty");

    private final ModuleNode root;
    private final ModuleNode module;
    private final Converter converter;
    private final KnownProps props;
    private final Consumer<String> problems;
    private final ValueTypes values;

    StepTypes(ModuleNode root, ModuleNode module, Converter converter, KnownProps props, Consumer<String> problems) {
        this.root = root;
        this.module = module;
        this.converter = converter;
        this.props = props;
        this.problems = problems;
        this.values = new ValueTypes(root, module, converter, props, problems);
    }

    /** @param forCaller whether other callers may give more props, so that a text path or a test may ask for them */
    void check(StepSpec step, boolean forCaller) {
        WriteSpec write = step.write;
        TagSpec replaced = write != null && write.kind() == WriteSpec.Kind.REPLACE ? write.target() : null;
        boolean tests = step.optionalPaths.contains("true");
        for (TagSpec tag : step.reads) {
            if (tag.kind == TagSpec.Kind.PROPS && tag != replaced && !(forCaller && (tests || !tag.typed))) {
                read(tag);
            }
            values.checkKeys(tag);
        }
        if (write != null) {
            values.checkWrite(write);
        }
        MethodSpec method = step.method();
        for (int i = 0; method != null && i < method.parameters.size(); i++) {
            Class<?> type = method.parameterClasses.get(i);
            if (!MethodParameters.isContext(type)
                    && StateLookup.modulesOf(root, type).isEmpty()) {
                parameter(method, converter.types().of(method.parameters.get(i)));
            }
        }
    }

    private void read(TagSpec tag) {
        List<@Nullable String> segments = tag.knownSegments();
        String name = segments.isEmpty() ? null : segments.get(0);
        if (name == null) {
            return;
        }
        if (!props.mayHave(name)) {
            problems.accept(unsupplied(name, "", props));
            return;
        }
        List<@Nullable String> mistakes = new ArrayList<>();
        props.typesOf(name).forEach(type -> mistakes.add(type.mistake(segments.subList(1, segments.size()))));
        if (!mistakes.contains(null)) {
            problems.accept(Objects.requireNonNull(mistakes.get(0)));
        } else if (tag.typed) {
            values.checkFit(tag, values.inProps(tag), converter.types().of(tag.type), "what its accessor reads");
        }
    }

    private static String unsupplied(String name, String need, KnownProps known) {
        Set<String> names = known.types().keySet();
        String suggestion = Spelling.suggestion(name, names);
        return "No earlier step can have supplied the prop \"" + name + "\"" + need + "."
                + (!suggestion.isEmpty()
                        ? suggestion
                        : names.isEmpty() ? " There are no props here." : " The props here are " + names + ".");
    }

    private void parameter(MethodSpec method, DeclaredType type) {
        String owner = type.rawClass().getSimpleName();
        boolean kotlin = KotlinClasses.isKotlin(type.rawClass());
        boolean none = inputs(type).keySet().stream().noneMatch(props::mayHave);
        inputs(type).forEach((name, field) -> {
            if (props.mayHave(name)) {
                values.checkFit("props." + name, props.typesOf(name), field, owner + "." + name + " in " + method);
            } else if (kotlin
                    ? type.requires(name)
                    : type.rawClass().isRecord() ? !isOptional(type.rawClass(), name) : none) {
                problems.accept(unsupplied(name, ", which " + method + " takes in " + owner, props)
                        + " If it may be missing, "
                        + (kotlin ? "make it nullable or give it a default." : "make it an Optional or @Nullable."));
            }
        });
    }

    private static Map<String, DeclaredType> inputs(DeclaredType type) {
        Map<String, DeclaredType> inputs = new LinkedHashMap<>();
        Objects.requireNonNullElse(type.inputs(), List.<DeclaredType.Property>of())
                .forEach(input -> inputs.put(input.name(), input.custom() ? DeclaredType.ANY : input.type()));
        return inputs;
    }

    /**
     * Checks the props that a step gives to a signal. Declared props are often optional without saying so, since a URL or form
     * need not name them.
     *
     * @param typed whether the caller is typed code; other code may rely on texts being converted
     */
    void checkStart(SignalModel signal, KnownProps given, boolean typed) {
        String key = FlowCheck.keyProp(root, signal.module());
        if (key != null
                && !given.mayHave(key)
                && !module.path().startsWith(signal.module().prefix(1))) {
            problems.accept(unsupplied(
                    key, ", which names the instance of " + signal.module().get(0), given));
        }
        Class<?> declared = signal.props();
        if (declared == null) {
            return;
        }
        DeclaredType type = converter.types().of(declared);
        String owner = declared.getSimpleName();
        boolean unrelated = typed
                && !given.types().isEmpty()
                && inputs(type).keySet().stream().noneMatch(given::mayHave);
        inputs(type).forEach((name, field) -> {
            if (given.mayHave(name)) {
                Set<DeclaredType> types = new LinkedHashSet<>(given.typesOf(name));
                types.removeIf(known -> !typed && (isText(known) || isText(field)));
                values.checkFit("props." + name, types, field, owner + "." + name + " of " + signal);
            } else if (annotations(declared, name).anyMatch(REQUIRING::contains)
                    || (KotlinClasses.isKotlin(declared)
                            ? typed && type.requires(name)
                            : unrelated && declared.isRecord() && !isOptional(declared, name))) {
                problems.accept(unsupplied(name, ", which " + signal + " declares in " + owner, given));
            }
        });
    }

    private static boolean isText(DeclaredType type) {
        return type.present().kind() == DeclaredType.Kind.TEXT;
    }

    private static boolean isOptional(Class<?> record, String name) {
        return component(record, name)
                        .anyMatch(found -> found.getType().getName().startsWith("java.util.Optional"))
                || annotations(record, name).anyMatch("Nullable"::equals);
    }

    private static Stream<RecordComponent> component(Class<?> type, String name) {
        return type.isRecord()
                ? Arrays.stream(type.getRecordComponents())
                        .filter(component -> component.getName().equals(name))
                : Stream.empty();
    }

    /** By simple name, since there are many of each. */
    private static Stream<String> annotations(Class<?> type, String name) {
        return component(type, name)
                .flatMap(found -> Stream.of(found, found.getAccessor(), found.getAnnotatedType()))
                .flatMap(place -> Arrays.stream(place.getAnnotations()))
                .map(annotation -> annotation.annotationType().getSimpleName());
    }

    /** The props after a step that is no plain method. */
    KnownProps afterOperator(StepSpec step) {
        if (step.output == null) {
            return KnownProps.UNKNOWN;
        }
        KnownProps after = props;
        for (Map.Entry<String, Type> output : step.output.entrySet()) {
            after = after.with(output.getKey(), Set.of(converter.types().of(output.getValue())));
        }
        WriteSpec write = step.write;
        if (write == null || write.target().kind != TagSpec.Kind.PROPS || write.kind() == WriteSpec.Kind.ADD) {
            return after;
        }
        Path path = write.target().constantPrefix();
        if (path.isRoot()) {
            return KnownProps.UNKNOWN;
        }
        if (write.target().segments.length > 1) {
            return after.with(path.get(0), Set.of(DeclaredType.ANY));
        }
        return after.with(
                path.get(0),
                write.target().typed || write.values().isEmpty()
                        ? Set.of(converter.types().of(write.target().typed ? write.target().type : Object.class))
                        : values.of(write.values().get(0)));
    }

    /** The props that an argument of {@code run} stands for. */
    KnownProps asProps(Object given) {
        if (given instanceof Tag<?> tag
                && Specs.of(tag).kind == TagSpec.Kind.PROPS
                && Specs.of(tag).segments.length == 0) {
            return props;
        }
        if (given instanceof Map<?, ?> map) {
            KnownProps named = KnownProps.NONE;
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                named = named.with(String.valueOf(entry.getKey()), values.of(entry.getValue()));
            }
            return named;
        }
        return values.of(given).stream()
                .map(KnownProps::of)
                .reduce(KnownProps::or)
                .orElse(KnownProps.UNKNOWN);
    }
}
