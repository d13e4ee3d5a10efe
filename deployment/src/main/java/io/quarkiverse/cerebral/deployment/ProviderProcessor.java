package io.quarkiverse.cerebral.deployment;

import io.quarkiverse.cerebral.runtime.boot.CerebralRecorder;
import io.quarkiverse.cerebral.runtime.boot.EngineCustomizer;
import io.quarkiverse.cerebral.runtime.boot.ProviderBeans;
import io.quarkiverse.cerebral.runtime.scope.ProviderBinding;
import io.quarkiverse.cerebral.runtime.scope.ProviderInterceptor;
import io.quarkus.arc.deployment.AdditionalBeanBuildItem;
import io.quarkus.arc.deployment.AnnotationsTransformerBuildItem;
import io.quarkus.arc.deployment.BeanDefiningAnnotationBuildItem;
import io.quarkus.arc.deployment.BeanDiscoveryFinishedBuildItem;
import io.quarkus.arc.deployment.SyntheticBeanBuildItem;
import io.quarkus.arc.deployment.UnremovableBeanBuildItem;
import io.quarkus.arc.processor.DotNames;
import io.quarkus.deployment.annotations.BuildProducer;
import io.quarkus.deployment.annotations.BuildStep;
import io.quarkus.deployment.annotations.ExecutionTime;
import io.quarkus.deployment.annotations.Record;
import io.quarkus.deployment.builditem.CombinedIndexBuildItem;
import jakarta.inject.Singleton;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jboss.jandex.AnnotationInstance;
import org.jboss.jandex.AnnotationTransformation;
import org.jboss.jandex.ClassInfo;
import org.jboss.jandex.DotName;
import org.jboss.jandex.IndexView;
import org.jspecify.annotations.Nullable;

/** Finds the beans with {@code @CerebralProvider}, and has their calls intercepted. */
class ProviderProcessor {

    private static final Set<String> BUILT_IN = Set.of("http", "router");

    @BuildStep
    BeanDefiningAnnotationBuildItem providersAreSingletons() {
        return new BeanDefiningAnnotationBuildItem(ApiNames.PROVIDER, DotNames.SINGLETON, false);
    }

    @BuildStep
    void intercept(
            CombinedIndexBuildItem combined,
            BuildProducer<AdditionalBeanBuildItem> beans,
            BuildProducer<UnremovableBeanBuildItem> unremovable,
            BuildProducer<AnnotationsTransformerBuildItem> transformers) {
        IndexView index = combined.getIndex();
        Set<DotName> types = new HashSet<>();
        declarations(index).forEach(declared -> types.add(typeOf(declared).name()));
        if (types.isEmpty()) {
            return;
        }
        beans.produce(new AdditionalBeanBuildItem(ProviderBinding.class, ProviderInterceptor.class));
        unremovable.produce(UnremovableBeanBuildItem.beanTypes(types));
        transformers.produce(new AnnotationsTransformerBuildItem(AnnotationTransformation.forClasses()
                .transform(context -> {
                    ClassInfo type = context.declaration().asClass();
                    String name = type.isInterface() ? null : providerName(type, index);
                    if (name != null) {
                        context.add(AnnotationInstance.builder(ProviderBinding.class)
                                .value(name)
                                .build());
                    }
                })));
    }

    private static @Nullable String providerName(@Nullable ClassInfo type, IndexView index) {
        if (type == null) {
            return null;
        }
        AnnotationInstance declared = type.declaredAnnotation(ApiNames.PROVIDER);
        if (declared != null) {
            return declared.value().asString();
        }
        for (DotName implemented : type.interfaceNames()) {
            String name = providerName(index.getClassByName(implemented), index);
            if (name != null) {
                return name;
            }
        }
        return type.superName() == null ? null : providerName(index.getClassByName(type.superName()), index);
    }

    @BuildStep
    @Record(ExecutionTime.STATIC_INIT)
    SyntheticBeanBuildItem register(
            CerebralRecorder recorder,
            CombinedIndexBuildItem index,
            BeanDiscoveryFinishedBuildItem discovery,
            BuildProducer<MistakeBuildItem> mistakes) {
        Map<String, String> types = new TreeMap<>();
        for (AnnotationInstance declared : declarations(index.getIndex())) {
            ClassInfo type = typeOf(declared);
            String name = declared.value().asString();
            String problem = null;
            if (name.isEmpty() || name.contains(".")) {
                problem = "The name of a provider must not be empty or hold a dot, but is \"" + name + "\".";
            } else if (BUILT_IN.contains(name)) {
                problem = "The provider name \"" + name + "\" belongs to the extension. Choose another.";
            } else if (isBean(type, discovery)) {
                String other = types.putIfAbsent(name, type.name().toString());
                if (other != null) {
                    problem = "The provider name \"" + name + "\" is taken by " + other + ". Rename one.";
                }
            }
            if (problem != null) {
                mistakes.produce(new MistakeBuildItem(CodePlaces.of(type), problem));
            }
        }
        return SyntheticBeanBuildItem.configure(ProviderBeans.class)
                .addType(EngineCustomizer.class)
                .scope(Singleton.class)
                .unremovable()
                .supplier(recorder.providers(types))
                .done();
    }

    /** One that a build profile leaves out may share its name with the one that stands in for it. */
    private static boolean isBean(ClassInfo type, BeanDiscoveryFinishedBuildItem discovery) {
        return !discovery.beanStream().withBeanType(type.name()).isEmpty();
    }

    private static List<AnnotationInstance> declarations(IndexView index) {
        return index.getAnnotations(ApiNames.PROVIDER).stream()
                .sorted(Comparator.comparing(declared -> typeOf(declared).name().toString()))
                .toList();
    }

    private static ClassInfo typeOf(AnnotationInstance declared) {
        return declared.target().asClass();
    }
}
