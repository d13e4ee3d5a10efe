package io.quarkiverse.cerebral.runtime.engine.model;

import io.quarkiverse.cerebral.ActionContext;
import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.State;
import io.quarkiverse.cerebral.runtime.tree.MisuseException;
import io.quarkiverse.cerebral.runtime.tree.spec.MethodSpec;
import io.quarkiverse.cerebral.runtime.tree.spec.MethodThread;
import io.quarkiverse.cerebral.runtime.tree.spec.ParameterizedTypes;
import io.quarkiverse.cerebral.runtime.tree.spec.ResultCases;
import io.quarkiverse.cerebral.runtime.tree.spec.StepSpec;
import io.quarkiverse.cerebral.runtime.types.Spelling;
import io.quarkiverse.cerebral.runtime.watch.Layout;
import io.quarkiverse.cerebral.runtime.watch.MethodParameters;
import io.quarkiverse.cerebral.runtime.watch.Reader;
import io.quarkiverse.cerebral.runtime.watch.StateLookup;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Checks the parameters, result, thread and paths of one plain method in its module, at start-up. */
final class MethodChecks {

    private final ModuleNode root;
    private final ModuleNode module;
    private final MethodSpec method;
    private final List<String> problems = new ArrayList<>();
    private final List<Layout> states = new ArrayList<>();
    private final List<Type> props = new ArrayList<>();

    /** Sorts the parameters into state and props. */
    MethodChecks(ModuleNode root, ModuleNode module, MethodSpec method) {
        this.root = root;
        this.module = module;
        this.method = method;
        for (int i = 0; i < method.parameters.size(); i++) {
            if (!MethodParameters.isContext(method.parameterClasses.get(i))) {
                try {
                    parameter(i);
                } catch (MisuseException e) {
                    problems.add(String.valueOf(e.getMessage()));
                }
            }
        }
    }

    /** The types of the parameters that are filled from the props. */
    List<Type> props() {
        return props;
    }

    private void parameter(int index) {
        Class<?> type = method.parameterClasses.get(index);
        Layout owner = StateLookup.moduleFor(type, root, module);
        if (owner != null) {
            states.add(owner);
            if (owner.scope().compareTo(module.scope()) < 0) {
                problem("takes a " + type.getSimpleName() + ". "
                        + Reader.narrowerRead(module.scope(), owner.scope(), owner.path()));
            }
        } else if (index == 0 && method.takesReceiver && !type.isRecord()) {
            problem("has no object to be called on. Inject the " + type.getSimpleName() + ", and write bean::"
                    + method.name() + ".");
        } else if (!MethodResult.isOwnClass(type) || isService(type)) {
            problem("cannot take " + type.getSimpleName() + ". A parameter is a module's state, State, StateReader,"
                    + " ActionContext, or a record or bean whose components name props.");
        } else {
            props.add(method.parameters.get(index));
        }
    }

    /** Such as {@code Cerebral}, which a module injects. Only an annotation could tell Jackson how to make one. */
    private static boolean isService(Class<?> type) {
        return type.isInterface() && !type.isSealed() && type.getAnnotations().length == 0;
    }

    /** @param isSignal whether the method is itself the signal */
    List<String> asStep(PlanNode node, boolean isSignal) {
        if (method.thread == MethodThread.TRANSACTION && Modifier.isPrivate(method.method.getModifiers())) {
            problem("is private, so no transaction would be started for it. Remove the modifier.");
        }
        MethodResult result;
        try {
            result = MethodResult.of(method, module);
        } catch (MisuseException e) {
            problems.add(String.valueOf(e.getMessage()));
            return problems;
        }
        if (result == MethodResult.STATE) {
            lostUpdates();
        } else if (result == MethodResult.RECORD) {
            foreignState(isSignal);
        }
        if (result == MethodResult.CASE) {
            cases(node);
        } else if (result != MethodResult.OUTCOME && !node.pathNames().isEmpty()) {
            problem("chooses no path, but the step has " + node.pathNames()
                    + ". Return a boolean, an enum or a sealed type.");
        }
        return problems;
    }

    private void lostUpdates() {
        if (method.leavesTurn() && module.scope() != Scope.REQUEST && states.contains(module)) {
            problem((method.thread.blocks() ? "is " + method.thread.annotation() : "waits")
                    + ", and both takes and returns "
                    + Spelling.of(module.scope()) + " state, so it would lose the updates that others make meanwhile."
                    + " Let it return a record of what it found, and write the state in a second step.");
        }
    }

    /** Elsewhere such a record is ordinary output, but these two can only have been meant as a write. */
    private void foreignState(boolean isSignal) {
        for (Layout owner : StateLookup.modulesOf(root, method.resultClass)) {
            if (isSignal || states.contains(owner)) {
                problem("returns the state of " + owner + ", but only that of its own module is written."
                        + " Use run to start a signal of that module.");
            }
        }
    }

    private void cases(PlanNode node) {
        List<Object> cases = ResultCases.of(method.resultClass);
        Map<String, StepSpec> paths = node.spec().paths;
        Map<String, Object> named = new HashMap<>();
        List<String> missing = new ArrayList<>();
        for (Object aCase : cases) {
            Object namesake = named.put(ResultCases.nameOf(aCase), aCase);
            if (namesake != null && paths.containsKey(ResultCases.nameOf(aCase))) {
                problem("has two cases named " + ResultCases.nameOf(aCase)
                        + ", which no path can tell apart. Rename one.");
            }
            if (ResultCases.pathOf(aCase, paths::containsKey) == null) {
                missing.add(ResultCases.source(aCase));
            }
        }
        paths.forEach((name, steps) -> {
            if (!canTake(cases, name, steps.forCase)) {
                problem("never takes the path "
                        + (steps.forCase == null ? '"' + name + '"' : ResultCases.source(steps.forCase))
                        + ". Its cases are "
                        + cases.stream().map(ResultCases::source).collect(Collectors.joining(", ")) + ".");
            }
        });
        if (!paths.isEmpty() && node.otherwise() == null && !missing.isEmpty()) {
            problem("has no path for " + String.join(", ", missing) + ". Add .on(" + missing.get(0)
                    + "), even without steps, or .otherwise().");
        }
    }

    private static boolean canTake(List<Object> cases, String name, @Nullable Object given) {
        if (given instanceof Class<?> type) {
            return cases.stream()
                    .map(ResultCases::classOf)
                    .anyMatch(known -> type.isAssignableFrom(known) || known.isAssignableFrom(type));
        }
        return given != null
                ? cases.contains(given)
                : cases.stream().anyMatch(aCase -> ResultCases.pathOf(aCase, name::equals) != null);
    }

    List<String> asComputed() {
        if (method.parameterClasses.contains(State.class) || method.parameterClasses.contains(ActionContext.class)) {
            problem("is a computed value, which only reads. Take a StateReader.");
        }
        inTurn("computed value");
        return problems;
    }

    /** @param watchesParameters whether no paths were given for it */
    List<String> asReaction(boolean watchesParameters) {
        for (Type type : props) {
            problem("is a reaction, which has no props, and no module has a " + ParameterizedTypes.name(type)
                    + " as its state. Take a module's state, State, StateReader or ActionContext.");
        }
        for (Layout owner : states) {
            if (watchesParameters && module.scope() == Scope.SESSION && owner.scope() == Scope.APPLICATION) {
                problem("is a reaction in the session scope, which watches only that scope, but " + owner
                        + " is application state. Move it to a request module.");
            } else if (watchesParameters
                    && module.scope() == Scope.APPLICATION
                    && owner.scope() == Scope.APPLICATION
                    && !root.storesTogether(module.path(), owner.path())) {
                problem("is a reaction. " + ModuleChecks.outsideInstance(owner));
            }
        }
        Class<?> state = module.spec().stateClass();
        if (method.resultClass != Void.class && (state == null || !state.isAssignableFrom(method.resultClass))) {
            problem("is a reaction, which returns void or its module's state.");
        }
        inTurn("reaction");
        return problems;
    }

    private void inTurn(String role) {
        boolean own = method.thread.isChosenBy(method.method);
        if (method.waits || (method.thread.blocks() && (own || method.thread == MethodThread.TRANSACTION))) {
            problem((method.waits ? "waits" : "is " + method.thread.annotation()) + ", but a " + role
                    + " runs in the turn. Do that work in a signal"
                    + (own ? "." : ", and move the annotation from the class to the methods that need it."));
        }
    }

    private void problem(String text) {
        problems.add(method + " " + text);
    }
}
