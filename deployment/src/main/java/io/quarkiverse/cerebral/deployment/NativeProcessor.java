package io.quarkiverse.cerebral.deployment;

import io.quarkus.deployment.annotations.BuildProducer;
import io.quarkus.deployment.annotations.BuildStep;
import io.quarkus.deployment.builditem.nativeimage.LambdaCapturingTypeBuildItem;
import io.quarkus.deployment.builditem.nativeimage.ReflectiveClassBuildItem;
import io.quarkus.deployment.builditem.nativeimage.ReflectiveHierarchyBuildItem;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jboss.jandex.ClassInfo;
import org.jboss.jandex.Type;

/** Registers for native builds what is reflected on: modules, the targets of method references, and the types of values. */
class NativeProcessor {

    @BuildStep
    void register(
            List<ModuleBuildItem> modules,
            StepClassesBuildItem steps,
            BuildProducer<ReflectiveClassBuildItem> classes,
            BuildProducer<LambdaCapturingTypeBuildItem> lambdas,
            BuildProducer<ReflectiveHierarchyBuildItem> values) {
        Set<Type> types = new HashSet<>();
        for (ModuleBuildItem module : modules) {
            for (ModuleMethod member : module.methods()) {
                types.add(member.method().returnType());
                types.addAll(member.method().parameterTypes());
                Optional.ofNullable(member.namedType()).ifPresent(types::add);
            }
        }
        for (ClassInfo author : steps.authors()) {
            lambdas.produce(new LambdaCapturingTypeBuildItem(author.name().toString()));
            // What only actions output appears in no signature, but usually stands in their class.
            author.memberClasses().forEach(nested -> types.add(Type.create(nested, Type.Kind.CLASS)));
        }
        for (ClassInfo target : steps.targets()) {
            classes.produce(ReflectiveClassBuildItem.builder(target.name().toString())
                    .methods()
                    .fields()
                    .build());
            if (target.isRecord()) {
                types.add(Type.create(target.name(), Type.Kind.CLASS));
            }
        }
        for (Type type : types) {
            if (!isApi(type)) {
                values.produce(ReflectiveHierarchyBuildItem.builder(type)
                        .source("Cerebral module")
                        .build());
            }
        }
    }

    /** Such as {@code Sequence} or {@code State}, which are never converted. */
    private static boolean isApi(Type type) {
        return type.kind() == Type.Kind.CLASS
                && Names.MODULE.packagePrefix().equals(type.name().packagePrefix());
    }
}
