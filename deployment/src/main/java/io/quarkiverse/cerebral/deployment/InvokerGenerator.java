package io.quarkiverse.cerebral.deployment;

import io.quarkiverse.cerebral.runtime.boot.Invoker;
import io.quarkiverse.cerebral.runtime.boot.ReflectiveCall;
import io.quarkus.deployment.annotations.BuildProducer;
import io.quarkus.deployment.builditem.GeneratedClassBuildItem;
import io.quarkus.gizmo.BytecodeCreator;
import io.quarkus.gizmo.ClassCreator;
import io.quarkus.gizmo.MethodCreator;
import io.quarkus.gizmo.MethodDescriptor;
import io.quarkus.gizmo.ResultHandle;
import io.quarkus.runtime.util.HashUtil;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jboss.jandex.DotName;
import org.jboss.jandex.IndexView;
import org.jboss.jandex.MethodInfo;
import org.jboss.jandex.Type;

/** Generates the {@link Invoker}s: one for many methods of a package, since each class to load slows start-up. */
final class InvokerGenerator {

    /** Keeps the generated method small enough for the JIT compiler. */
    private static final int METHODS_IN_ONE = 100;

    record Address(int invoker, int number) {}

    /**
     * Classes of the application and of libraries have different class loaders in dev mode and tests. For an archive that counts
     * as the application's without being its root, the build cannot tell which.
     */
    private record Home(String packagePrefix, boolean application, boolean uncertain) {}

    private record Batch(Home home, int position, List<MethodInfo> methods) {}

    private final Predicate<DotName> isApplicationClass;
    private final IndexView rootArchive;
    private final List<Batch> batches = new ArrayList<>();
    private final Map<Home, Batch> filling = new HashMap<>();

    InvokerGenerator(Predicate<DotName> isApplicationClass, IndexView rootArchive) {
        this.rootArchive = rootArchive;
        this.isApplicationClass = isApplicationClass;
    }

    Address add(MethodInfo method) {
        DotName owner = method.declaringClass().name();
        boolean application = isApplicationClass.test(owner);
        Home home = new Home(
                owner.packagePrefix() == null ? "" : owner.packagePrefix() + ".",
                application,
                application && rootArchive.getClassByName(owner) == null);
        Batch batch = filling.get(home);
        if (batch == null || batch.methods().size() == METHODS_IN_ONE) {
            batch = new Batch(home, batches.size(), new ArrayList<>());
            batches.add(batch);
            filling.put(home, batch);
        }
        batch.methods().add(method);
        return new Address(batch.position(), batch.methods().size() - 1);
    }

    /** Returns the names of the classes, by position. */
    List<String> generate(BuildProducer<GeneratedClassBuildItem> output) {
        return batches.stream().map(batch -> generate(batch, output)).toList();
    }

    private static String generate(Batch batch, BuildProducer<GeneratedClassBuildItem> output) {
        // A library's invoker outlives a live reload, so other content needs another name.
        String content = batch.methods().stream()
                .map(method -> method.declaringClass() + " " + method)
                .collect(Collectors.joining());
        String name = batch.home().packagePrefix() + "CerebralInvoker_" + HashUtil.sha1(batch.position() + content);
        try (ClassCreator invoker = ClassCreator.builder()
                .classOutput((generated, bytes) ->
                        output.produce(new GeneratedClassBuildItem(batch.home().application(), generated, bytes)))
                .className(name)
                .interfaces(Invoker.class)
                .build()) {
            MethodCreator invoke =
                    invoker.getMethodCreator("invoke", Object.class, int.class, Object.class, Object.class);
            dispatch(invoke, invoke, batch, 0, batch.methods().size());
        }
        return name;
    }

    /** A binary search for the number, as Gizmo has no switch on integers. */
    private static void dispatch(MethodCreator invoke, BytecodeCreator code, Batch batch, int from, int to) {
        if (to - from == 1) {
            MethodInfo method = batch.methods().get(from);
            ResultHandle module = invoke.getMethodParam(1);
            ResultHandle argument = invoke.getMethodParam(2);
            code.returnValue(
                    batch.home().uncertain()
                            ? reflect(code, method, module, argument)
                            : call(code, method, module, argument));
            return;
        }
        int middle = (from + to) / 2;
        var below = code.ifIntegerLessThan(invoke.getMethodParam(0), code.load(middle));
        dispatch(invoke, below.trueBranch(), batch, from, middle);
        dispatch(invoke, below.falseBranch(), batch, middle, to);
    }

    private static ResultHandle reflect(
            BytecodeCreator code, MethodInfo method, ResultHandle module, ResultHandle argument) {
        return code.invokeStaticMethod(
                MethodDescriptor.ofMethod(
                        ReflectiveCall.class,
                        "invoke",
                        Object.class,
                        String.class,
                        String.class,
                        Class.class,
                        Object.class,
                        Object.class),
                code.load(method.declaringClass().name().toString()),
                code.load(method.name()),
                method.parametersCount() == 0
                        ? code.loadNull()
                        : code.loadClass(method.parameterType(0).name().toString()),
                module,
                argument);
    }

    private static ResultHandle call(
            BytecodeCreator code, MethodInfo method, ResultHandle module, ResultHandle argument) {
        ResultHandle[] arguments = method.parametersCount() == 0 ? new ResultHandle[0] : new ResultHandle[] {argument};
        ResultHandle result;
        if (Modifier.isStatic(method.flags())) {
            result = method.declaringClass().isInterface()
                    ? code.invokeStaticInterfaceMethod(method, arguments)
                    : code.invokeStaticMethod(method, arguments);
        } else {
            result = method.declaringClass().isInterface()
                    ? code.invokeInterfaceMethod(method, module, arguments)
                    : code.invokeVirtualMethod(method, module, arguments);
        }
        return method.returnType().kind() == Type.Kind.VOID ? code.loadNull() : result;
    }
}
