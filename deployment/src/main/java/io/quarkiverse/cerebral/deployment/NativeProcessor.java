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

/** Registers what Jackson and the naming of steps reflect on. */
class NativeProcessor {

    @BuildStep
    void registerModules(
            List<ModuleBuildItem> modules,
            BuildProducer<ReflectiveClassBuildItem> classes,
            BuildProducer<LambdaCapturingTypeBuildItem> lambdas,
            BuildProducer<ReflectiveHierarchyBuildItem> values) {
        Set<ClassInfo> owners = new HashSet<>();
        Set<Type> types = new HashSet<>();
        for (ModuleBuildItem module : modules) {
            owners.add(module.beanClass());
            for (ModuleMethod member : module.methods()) {
                owners.add(member.method().declaringClass());
                if (member.role() == MethodRole.INITIAL_STATE || member.role() == MethodRole.COMPUTED) {
                    types.add(member.method().returnType());
                }
                Optional.ofNullable(member.namedType()).ifPresent(types::add);
            }
        }
        for (ClassInfo owner : owners) {
            classes.produce(ReflectiveClassBuildItem.builder(owner.name().toString())
                    .methods()
                    .build());
            lambdas.produce(new LambdaCapturingTypeBuildItem(owner.name().toString()));
            // Records that only actions output appear in no signature, but usually stand in their module.
            owner.memberClasses().forEach(nested -> types.add(Type.create(nested, Type.Kind.CLASS)));
        }
        for (Type type : types) {
            values.produce(ReflectiveHierarchyBuildItem.builder(type)
                    .source("Cerebral module")
                    .build());
        }
    }
}
