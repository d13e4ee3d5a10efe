package io.quarkiverse.cerebral.deployment.database;

import io.quarkiverse.cerebral.Sequence;
import io.quarkiverse.cerebral.deployment.CodePlaces;
import io.quarkiverse.cerebral.runtime.boot.EngineCustomizer;
import io.quarkiverse.cerebral.runtime.database.DatabaseRecorder;
import io.quarkiverse.cerebral.runtime.database.ReactiveSessions;
import io.quarkiverse.cerebral.runtime.database.RollbackWarning;
import io.quarkiverse.cerebral.runtime.database.SessionPerStepInterceptor;
import io.quarkiverse.cerebral.runtime.scope.SimulatedEventLoop;
import io.quarkus.arc.deployment.AdditionalBeanBuildItem;
import io.quarkus.arc.deployment.AnnotationsTransformerBuildItem;
import io.quarkus.arc.deployment.SyntheticBeanBuildItem;
import io.quarkus.deployment.Capabilities;
import io.quarkus.deployment.Capability;
import io.quarkus.deployment.IsProduction;
import io.quarkus.deployment.IsTest;
import io.quarkus.deployment.annotations.BuildProducer;
import io.quarkus.deployment.annotations.BuildStep;
import io.quarkus.deployment.annotations.ExecutionTime;
import io.quarkus.deployment.annotations.Record;
import io.quarkus.deployment.builditem.CombinedIndexBuildItem;
import io.quarkus.deployment.builditem.IOThreadDetectorBuildItem;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jboss.jandex.AnnotationInstance;
import org.jboss.jandex.AnnotationTransformation;
import org.jboss.jandex.DotName;
import org.jboss.jandex.MethodInfo;

/** Makes signals work with transactions and Hibernate ORM. It names no type of Hibernate's, which may be absent. */
class DatabaseProcessor {

    private static final Set<String> SESSION_HOLDERS = Set.of(
            "io.quarkus.hibernate.orm.runtime.RequestScopedSessionHolder",
            "io.quarkus.hibernate.orm.runtime.RequestScopedStatelessSessionHolder");

    /** Those that say how a method's own work is run. */
    private static final List<String> RUN_ANNOTATIONS = List.of(
            "jakarta.transaction.Transactional",
            "io.smallrye.common.annotation.Blocking",
            "io.smallrye.common.annotation.RunOnVirtualThread",
            "io.quarkus.hibernate.reactive.panache.common.WithTransaction",
            "io.quarkus.hibernate.reactive.panache.common.WithSession");

    @BuildStep
    void sessionPerStep(
            Capabilities capabilities,
            BuildProducer<AdditionalBeanBuildItem> beans,
            BuildProducer<AnnotationsTransformerBuildItem> transformers) {
        if (capabilities.isPresent(Capability.HIBERNATE_ORM)) {
            beans.produce(new AdditionalBeanBuildItem(
                    SessionPerStepInterceptor.class, SessionPerStepInterceptor.Binding.class));
            transformers.produce(new AnnotationsTransformerBuildItem(AnnotationTransformation.forMethods()
                    .whenMethod(method -> method.name().equals("getOrCreateSession")
                            && SESSION_HOLDERS.contains(
                                    method.declaringClass().name().toString()))
                    .transform(method -> method.add(SessionPerStepInterceptor.Binding.class))));
        }
    }

    @BuildStep
    void reactiveSessions(Capabilities capabilities, BuildProducer<AdditionalBeanBuildItem> beans) {
        if (capabilities.isPresent(Capability.HIBERNATE_REACTIVE)) {
            beans.produce(AdditionalBeanBuildItem.unremovableOf(ReactiveSessions.class));
        }
    }

    @BuildStep(onlyIfNot = IsProduction.class)
    void rollbackWarning(Capabilities capabilities, BuildProducer<AdditionalBeanBuildItem> beans) {
        if (capabilities.isPresent(Capability.TRANSACTIONS)) {
            beans.produce(AdditionalBeanBuildItem.unremovableOf(RollbackWarning.class));
        }
    }

    @BuildStep(onlyIf = IsTest.class)
    IOThreadDetectorBuildItem simulatedEventLoop() {
        return new IOThreadDetectorBuildItem(new SimulatedEventLoop());
    }

    @BuildStep
    @Record(ExecutionTime.STATIC_INIT)
    void idleAnnotations(
            DatabaseRecorder recorder, CombinedIndexBuildItem index, BuildProducer<SyntheticBeanBuildItem> beans) {
        Map<String, String> found = new TreeMap<>();
        for (String name : RUN_ANNOTATIONS) {
            for (AnnotationInstance annotation : index.getIndex().getAnnotations(name)) {
                if (annotation.target() instanceof MethodInfo method
                        && method.returnType().name().equals(DotName.createSimple(Sequence.class))) {
                    found.put(CodePlaces.of(method), annotation.name().withoutPackagePrefix());
                }
            }
        }
        if (!found.isEmpty()) {
            beans.produce(SyntheticBeanBuildItem.configure(EngineCustomizer.class)
                    .scope(Singleton.class)
                    .identifier("cerebral-idle-annotations")
                    .supplier(recorder.idleAnnotations(found))
                    .unremovable()
                    .done());
        }
    }
}
