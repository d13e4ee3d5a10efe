package io.quarkiverse.cerebral.deployment;

import io.quarkiverse.cerebral.Tags;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jboss.jandex.ClassInfo;
import org.jboss.jandex.DotName;
import org.jboss.jandex.IndexView;
import org.jboss.jandex.MethodInfo;
import org.jboss.jandex.Type;
import org.jspecify.annotations.Nullable;

/** Checks one annotated method by itself. What depends on the other modules is checked at start-up. */
final class SignatureChecks {

    private SignatureChecks() {}

    /** Each problem with its remedy; empty for a well-formed method. */
    static List<String> problemsOf(ModuleMethod member, IndexView index) {
        MethodInfo method = member.method();
        List<String> problems = new ArrayList<>();
        if (Modifier.isPrivate(method.flags())) {
            problems.add("This " + member.label() + " method cannot be private. Remove the modifier.");
        }
        String result = expectedResult(member, index);
        if (result != null) {
            problems.add("This " + member.label() + " method must return " + result + ", but returns "
                    + shown(method.returnType()) + ".");
        }
        String parameters = expectedParameters(member, index);
        if (parameters != null) {
            problems.add("This " + member.label() + " method must take " + parameters + ", but takes ("
                    + method.parameterTypes().stream()
                            .map(SignatureChecks::shown)
                            .collect(Collectors.joining(", "))
                    + ")."
                    + (member.role() == MethodRole.SIGNAL && !member.isPlainSignal()
                            ? " Name its props with @Signal(props = ...), and read them in its steps."
                            : ""));
        }
        if (member.role() != MethodRole.COMPUTED && method.hasDeclaredAnnotation(ApiNames.SERVER_ONLY)) {
            problems.add("@ServerOnly hides nothing on this " + member.label()
                    + " method. Put it on a record component or a @Computed method.");
        }
        Type props = member.role() == MethodRole.SIGNAL ? member.namedType() : null;
        if (props != null && !hasProperties(props, index)) {
            problems.add("Props cannot be a " + shown(props) + ". Name a record with a component for each prop.");
        }
        checkPaths(member.watched(), problems);
        return problems;
    }

    /** Null if the result will do. */
    private static @Nullable String expectedResult(ModuleMethod member, IndexView index) {
        Type type = member.method().returnType();
        boolean nothing = type.kind() == Type.Kind.VOID;
        if (member.isPlainSignal()) {
            return nothing || isLater(type) || !isPlain(type, index) || choosesPath(type, index)
                    ? null
                    : "a Sequence, void, its module's state, another record, or a Uni of one of the last three";
        }
        return switch (member.role()) {
            case SIGNAL, CATCH -> type.name().equals(ApiNames.SEQUENCE) ? null : "a Sequence, made with sequence(...)";
            case MIGRATION -> type.name().equals(ApiNames.MAP) ? null : "a Map<String, Object>";
            case REACTION -> nothing || hasProperties(type, index) ? null : "void or its module's state";
            case COMPUTED -> nothing || isLater(type) ? "its value at once" : null;
            case INITIAL_STATE -> isLater(type) || isPlain(type, index) ? "a record, bean or map" : null;
        };
    }

    /** Null if the parameters will do. */
    private static @Nullable String expectedParameters(ModuleMethod member, IndexView index) {
        List<Type> types = member.method().parameterTypes();
        List<DotName> names = types.stream().map(Type::name).toList();
        boolean fillable =
                types.stream().allMatch(type -> type.kind() == Type.Kind.TYPE_VARIABLE || hasProperties(type, index));
        if (member.isPlainSignal()) {
            return fillable ? null : "a record of props, a module's state, State, StateReader or ActionContext";
        }
        return switch (member.role()) {
            case INITIAL_STATE -> types.size() <= 1 ? null : "no parameters, or in a keyed module the key";
            case SIGNAL, CATCH -> types.isEmpty() ? null : "no parameters";
            case MIGRATION -> names.equals(List.of(ApiNames.MAP)) ? null : "one Map<String, Object>";
            case COMPUTED ->
                fillable && !names.contains(ApiNames.STATE) && !names.contains(ApiNames.ACTION_CONTEXT)
                        ? null
                        : "a module's state, a record of props or a StateReader";
            case REACTION -> fillable ? null : "a module's state, State, StateReader or ActionContext";
        };
    }

    private static boolean choosesPath(Type type, IndexView index) {
        ClassInfo known = type.kind() == Type.Kind.CLASS ? index.getClassByName(type.name()) : null;
        return List.of("boolean", "java.lang.Boolean").contains(type.name().toString())
                || (known != null && known.isEnum());
    }

    private static boolean isLater(Type type) {
        String name = type.name().toString();
        return name.startsWith("io.smallrye.mutiny.") || name.startsWith("java.util.concurrent.Complet");
    }

    /** Whether a value of the type certainly has no keys. */
    private static boolean isPlain(Type type, IndexView index) {
        if (type.kind() == Type.Kind.VOID || type.kind() == Type.Kind.PRIMITIVE || type.kind() == Type.Kind.ARRAY) {
            return true;
        }
        String name = type.name().toString();
        if (name.startsWith("java.")) {
            return !name.endsWith("Map") && !type.name().equals(DotName.OBJECT_NAME);
        }
        ClassInfo known = index.getClassByName(type.name());
        return known != null && known.isEnum();
    }

    private static boolean hasProperties(Type type, IndexView index) {
        return !type.name().toString().startsWith("java.") && !isPlain(type, index);
    }

    private static void checkPaths(List<String> paths, List<String> problems) {
        for (String path : paths) {
            try {
                Tags.state(path);
            } catch (IllegalArgumentException e) {
                problems.add(String.valueOf(e.getMessage()));
            }
        }
    }

    static String shown(Type type) {
        String name = type.name().withoutPackagePrefix();
        return type.kind() == Type.Kind.ARRAY ? type.toString() : name.substring(name.lastIndexOf('$') + 1);
    }
}
