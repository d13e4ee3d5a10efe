package io.quarkiverse.cerebral.deployment;

import io.quarkiverse.cerebral.runtime.boot.CerebralRecorder;
import io.quarkiverse.cerebral.runtime.boot.ModuleModel;
import io.quarkiverse.cerebral.runtime.boot.Modules;
import io.quarkus.arc.deployment.AnnotationsTransformerBuildItem;
import io.quarkus.arc.deployment.BeanDefiningAnnotationBuildItem;
import io.quarkus.arc.deployment.BeanDiscoveryFinishedBuildItem;
import io.quarkus.arc.deployment.BuildExclusionsBuildItem;
import io.quarkus.arc.deployment.SyntheticBeanBuildItem;
import io.quarkus.arc.deployment.UnremovableBeanBuildItem;
import io.quarkus.arc.processor.BeanInfo;
import io.quarkus.arc.processor.DotNames;
import io.quarkus.deployment.annotations.BuildProducer;
import io.quarkus.deployment.annotations.BuildStep;
import io.quarkus.deployment.annotations.ExecutionTime;
import io.quarkus.deployment.annotations.Record;
import io.quarkus.deployment.builditem.CombinedIndexBuildItem;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jboss.jandex.AnnotationTarget;
import org.jboss.jandex.AnnotationTransformation;

/** Finds the modules, makes them beans, and records where they are. */
class ModuleProcessor {

    @BuildStep
    BeanDefiningAnnotationBuildItem modulesAreSingletons() {
        return new BeanDefiningAnnotationBuildItem(ApiNames.MODULE, DotNames.SINGLETON, false);
    }

    @BuildStep
    AnnotationsTransformerBuildItem moduleMethodsAreProducers() {
        return new AnnotationsTransformerBuildItem(AnnotationTransformation.forMethods()
                .whenAnyMatch(ApiNames.MODULE)
                .whenNoneMatch(DotNames.PRODUCES)
                .whenMethod(method -> method.returnType().name().equals(ApiNames.DEFINITION))
                .transform(method -> method.add(Produces.class)));
    }

    @BuildStep
    UnremovableBeanBuildItem keepModules() {
        return UnremovableBeanBuildItem.targetWithAnnotation(ApiNames.MODULE);
    }

    @BuildStep
    void discover(
            CombinedIndexBuildItem index,
            BuildExclusionsBuildItem exclusions,
            BuildProducer<ModuleBuildItem> modules,
            BuildProducer<SignalBuildItem> signals,
            BuildProducer<MistakeBuildItem> mistakes) {
        ModuleScanner scanner = new ModuleScanner(index.getComputingIndex(), mistakes::produce);
        List<ModuleBuildItem> found =
                scanner.scan(index.getIndex().getAnnotations(ApiNames.MODULE), exclusions::isExcluded);
        scanner.reportStrays(index.getIndex());
        new ShadowChecks(index.getComputingIndex(), mistakes::produce).check(found);
        for (ModuleBuildItem module : found) {
            modules.produce(module);
            module.methods().stream()
                    .filter(method -> method.role() == MethodRole.SIGNAL)
                    .forEach(method -> signals.produce(new SignalBuildItem(module, method)));
        }
    }

    @BuildStep
    @Record(ExecutionTime.STATIC_INIT)
    SyntheticBeanBuildItem register(
            CerebralRecorder recorder,
            List<ModuleBuildItem> modules,
            BeanDiscoveryFinishedBuildItem discovery,
            BuildProducer<MistakeBuildItem> mistakes) {
        Map<String, String> beans = new HashMap<>();
        for (BeanInfo bean : discovery.getBeans()) {
            bean.getTarget().ifPresent(target -> beans.put(key(target), bean.getIdentifier()));
        }
        List<ModuleModel> models = new ArrayList<>();
        for (ModuleBuildItem module : modules) {
            String bean = beans.get(key(module.declaration()));
            if (bean == null) {
                mistakes.produce(
                        new MistakeBuildItem(
                                module.place(),
                                "The module is no CDI bean. It needs a constructor that CDI can call, and must not be vetoed"
                                        + " or excluded; to leave it out of a build, use @IfBuildProfile or @IfBuildProperty."));
            } else {
                models.add(model(module, bean));
            }
        }
        models.sort(Comparator.comparing(ModuleModel::path));
        return SyntheticBeanBuildItem.configure(Modules.class)
                .scope(Singleton.class)
                .unremovable()
                .supplier(recorder.modules(models))
                .done();
    }

    /** CDI reads an index of its own, whose objects need not equal ours. */
    private static String key(AnnotationTarget target) {
        return CodePlaces.of(target.asDeclaration()) + target;
    }

    private static ModuleModel model(ModuleBuildItem module, String bean) {
        return new ModuleModel(
                module.path(),
                ModuleScanner.declaredScope(module.declaration()),
                ModuleScanner.declaredKey(module.declaration()),
                module.beanClass().name().toString(),
                module.isProduced() ? module.declaration().asMethod().name() : null,
                bean,
                module.methods().stream().map(ModuleMethod::name).toList());
    }
}
