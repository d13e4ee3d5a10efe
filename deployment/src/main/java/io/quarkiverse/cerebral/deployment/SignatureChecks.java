package io.quarkiverse.cerebral.deployment;

import io.quarkiverse.cerebral.Tags;
import io.quarkiverse.cerebral.runtime.boot.ModuleModel.Role;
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

/** Checks one annotated method by itself. */
final class SignatureChecks {

    private SignatureChecks() {}

    /** Each problem with its remedy; empty for a well-formed method. */
    static List<String> problemsOf(ModuleMethod member, IndexView index) {
        MethodInfo method = member.method();
        List<String> problems = new ArrayList<>();
        if (Modifier.isPrivate(method.flags())) {
            problems.add("This " + member.label() + " method cannot be private. Remove the modifier.");
        }
        String result = expectedResult(member.role(), method.returnType(), index);
        if (result != null) {
            problems.add("This " + member.label() + " method must return " + result + ", but returns "
                    + shown(method.returnType()) + ".");
        }
        String parameters = expectedParameters(
                member.role(), method.parameterTypes().stream().map(Type::name).toList());
        if (parameters != null) {
            problems.add("This " + member.label() + " method must take " + parameters + ", but takes ("
                    + method.parameterTypes().stream()
                            .map(SignatureChecks::shown)
                            .collect(Collectors.joining(", "))
                    + ")." + (member.role() == Role.SIGNAL ? " Its steps read props with props(\"name\")." : ""));
        }
        if (member.role() != Role.COMPUTED && method.hasDeclaredAnnotation(Names.SERVER_ONLY)) {
            problems.add("@ServerOnly hides nothing on this " + member.label()
                    + " method. Put it on a record component or a @Computed method.");
        }
        Type props = member.role() == Role.SIGNAL ? member.namedType() : null;
        if (props != null && !hasProperties(props, index)) {
            problems.add("Props cannot be a " + shown(props) + ". Name a record with a component for each prop.");
        }
        checkPaths(member.details().watchedInModule(), problems);
        checkPaths(member.details().watchedFromRoot(), problems);
        return problems;
    }

    /** Null if the type will do. */
    private static @Nullable String expectedResult(Role role, Type type, IndexView index) {
        boolean nothing = type.kind() == Type.Kind.VOID;
        return switch (role) {
            case SIGNAL, CATCH -> type.name().equals(Names.SEQUENCE) ? null : "a Sequence, made with sequence(...)";
            case MIGRATION -> type.name().equals(Names.MAP) ? null : "a Map<String, Object>";
            case REACTION -> nothing ? null : "void";
            case COMPUTED -> nothing || isLater(type) ? "its value at once" : null;
            case INITIAL_STATE -> isLater(type) || isPlain(type, index) ? "a record, bean or map" : null;
        };
    }

    /** Null if the parameters will do. */
    private static @Nullable String expectedParameters(Role role, List<DotName> types) {
        boolean reader = types.equals(List.of(Names.STATE_READER));
        return switch (role) {
            case INITIAL_STATE, SIGNAL, CATCH -> types.isEmpty() ? null : "no parameters";
            case MIGRATION -> types.equals(List.of(Names.MAP)) ? null : "one Map<String, Object>";
            case COMPUTED -> reader ? null : "one StateReader";
            case REACTION ->
                types.isEmpty() || reader || types.equals(List.of(Names.ACTION_CONTEXT))
                        ? null
                        : "a StateReader, an ActionContext or nothing";
        };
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
