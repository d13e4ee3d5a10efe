package io.quarkiverse.cerebral.deployment;

import io.quarkiverse.cerebral.runtime.boot.CerebralRecorder;
import io.quarkiverse.cerebral.runtime.types.GeneratedRecords;
import io.quarkiverse.cerebral.runtime.types.PrebuiltTypes;
import io.quarkiverse.cerebral.runtime.types.RecordSchema;
import io.quarkus.arc.deployment.SyntheticBeanBuildItem;
import io.quarkus.deployment.GeneratedClassGizmo2Adaptor;
import io.quarkus.deployment.annotations.BuildProducer;
import io.quarkus.deployment.annotations.BuildStep;
import io.quarkus.deployment.annotations.ExecutionTime;
import io.quarkus.deployment.annotations.Record;
import io.quarkus.deployment.builditem.ApplicationIndexBuildItem;
import io.quarkus.deployment.builditem.GeneratedClassBuildItem;
import io.quarkus.deployment.builditem.GeneratedResourceBuildItem;
import io.quarkus.deployment.recording.RecorderContext;
import io.quarkus.gizmo2.ClassOutput;
import io.quarkus.jackson.spi.ClassPathJacksonModuleBuildItem;
import io.quarkus.jackson.spi.JacksonModuleBuildItem;
import io.quarkus.runtime.RuntimeValue;
import jakarta.inject.Singleton;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jboss.jandex.ClassInfo;
import org.jboss.jandex.DotName;
import org.jboss.jandex.IndexView;
import org.jboss.jandex.Type;
import org.jboss.logging.Logger;

/** Generates the schemas and converters of the application's plain records. Any other is reflected on when it is first used. */
class RecordCodeProcessor {

    private static final Logger LOG = Logger.getLogger(RecordCodeProcessor.class);

    /** Keeps each generated method below the size at which the JVM stops compiling. */
    private static final int COMPONENTS_PER_CLASS = 256;

    private static final Set<String> STOCK_MODULES = Set.of(
            "com.fasterxml.jackson.datatype.jsr310.JavaTimeModule",
            "com.fasterxml.jackson.datatype.jdk8.Jdk8Module",
            "com.fasterxml.jackson.module.paramnames.ParameterNamesModule");

    @BuildStep
    @Record(ExecutionTime.STATIC_INIT)
    SyntheticBeanBuildItem generate(
            CerebralRecorder recorder,
            RecorderContext context,
            ApplicationIndexBuildItem application,
            List<ModuleBuildItem> modules,
            StepClassesBuildItem steps,
            List<JacksonModuleBuildItem> jacksonModules,
            List<ClassPathJacksonModuleBuildItem> foundJacksonModules,
            BuildProducer<GeneratedClassBuildItem> classes,
            BuildProducer<GeneratedResourceBuildItem> resources) {
        Map<Class<?>, RecordSchema> schemas = new TreeMap<>(
                Comparator.<Class<?>, String>comparing(Class::getPackageName).thenComparing(Class::getName));
        records(application.getIndex(), modules, steps).forEach(name -> addSchema(name, schemas));
        ClassOutput output = new GeneratedClassGizmo2Adaptor(classes, resources, true);
        List<RuntimeValue<GeneratedRecords>> generated = new ArrayList<>();
        for (List<Class<?>> group : groups(schemas)) {
            generated.add(context.newInstance(new RecordCodeGenerator(group, schemas).write(output)));
        }
        boolean stockModules = jacksonModules.stream()
                        .flatMap(module -> module.getItems().stream())
                        .allMatch(item -> item.getTargetClassName().startsWith("io.vertx.core.json."))
                && foundJacksonModules.stream().allMatch(module -> STOCK_MODULES.contains(module.getModuleClassName()));
        return SyntheticBeanBuildItem.configure(PrebuiltTypes.class)
                .scope(Singleton.class)
                .supplier(recorder.prebuiltTypes(generated, stockModules))
                .done();
    }

    /** Those that modules declare or that steps may name, with all that they hold. */
    private static List<DotName> records(IndexView index, List<ModuleBuildItem> modules, StepClassesBuildItem steps) {
        Deque<Type> open = new ArrayDeque<>();
        steps.targets().forEach(target -> open.add(Type.create(target.name(), Type.Kind.CLASS)));
        for (ModuleBuildItem module : modules) {
            module.beanClass().memberClasses().forEach(name -> open.add(Type.create(name, Type.Kind.CLASS)));
            for (ModuleMethod member : module.methods()) {
                open.add(member.method().returnType());
                open.addAll(member.method().parameterTypes());
                Optional.ofNullable(member.namedType()).ifPresent(open::add);
            }
        }
        Set<DotName> seen = new HashSet<>();
        List<DotName> records = new ArrayList<>();
        for (Type type = open.poll(); type != null; type = open.poll()) {
            if (type.kind() == Type.Kind.PARAMETERIZED_TYPE) {
                open.addAll(type.asParameterizedType().arguments());
            }
            ClassInfo found = index.getClassByName(type.name());
            if (found != null && seen.add(found.name())) {
                found.permittedSubclasses().forEach(name -> open.add(Type.create(name, Type.Kind.CLASS)));
                found.recordComponents().forEach(component -> open.add(component.type()));
                if (found.isRecord()) {
                    records.add(found.name());
                }
            }
        }
        return records;
    }

    private static void addSchema(DotName name, Map<Class<?>, RecordSchema> schemas) {
        try {
            Class<?> type =
                    Class.forName(name.toString(), false, Thread.currentThread().getContextClassLoader());
            RecordSchema schema = RecordSchema.of(type);
            if (schema != null) {
                schemas.put(type, schema);
            }
        } catch (ClassNotFoundException | LinkageError | TypeNotPresentException e) {
            // It may name a class that the build has yet to generate.
            LOG.debugf(e, "No code is generated for %s", name);
        }
    }

    /** A class for each record would take longer to load than reflection does. */
    private static List<List<Class<?>>> groups(Map<Class<?>, RecordSchema> schemas) {
        List<List<Class<?>>> groups = new ArrayList<>();
        List<Class<?>> group = List.of();
        int size = 0;
        for (Map.Entry<Class<?>, RecordSchema> record : schemas.entrySet()) {
            int weight = record.getValue().names().size() + 1;
            if (group.isEmpty()
                    || size + weight > COMPONENTS_PER_CLASS
                    || !group.get(0).getPackageName().equals(record.getKey().getPackageName())) {
                group = new ArrayList<>();
                groups.add(group);
                size = 0;
            }
            group.add(record.getKey());
            size += weight;
        }
        return groups;
    }
}
