package io.quarkiverse.cerebral.deployment;

import io.quarkiverse.cerebral.http.Http;
import io.quarkiverse.cerebral.router.Router;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.Vec;
import io.quarkus.deployment.annotations.BuildProducer;
import io.quarkus.deployment.annotations.BuildStep;
import io.quarkus.deployment.builditem.CombinedIndexBuildItem;
import io.quarkus.deployment.builditem.nativeimage.LambdaCapturingTypeBuildItem;
import io.quarkus.deployment.builditem.nativeimage.NativeImageProxyDefinitionBuildItem;
import io.quarkus.deployment.builditem.nativeimage.NativeImageResourcePatternsBuildItem;
import io.quarkus.deployment.builditem.nativeimage.ReflectiveClassBuildItem;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jboss.jandex.ClassInfo;
import org.jboss.jandex.DotName;
import org.jboss.jandex.IndexView;
import org.jboss.jandex.MethodInfo;

/** Registers for native builds what is reflected on: modules, the targets of method references, and the types of values. */
class NativeProcessor {

    private static final String REASON = "Cerebral";

    @BuildStep
    void register(
            CombinedIndexBuildItem index,
            List<ModuleBuildItem> modules,
            BuildProducer<ReflectiveClassBuildItem> classes,
            BuildProducer<LambdaCapturingTypeBuildItem> lambdas,
            BuildProducer<NativeImageProxyDefinitionBuildItem> proxies) {
        Registrations found = new Registrations(index.getIndex(), index.getComputingIndex());
        modules.forEach(found::addModule);
        for (ClassInfo type : index.getIndex().getKnownClasses()) {
            ApiUsage usage = ReflectedValueTypes.isValue(type.name()) ? ApiUsage.of(type.name()) : null;
            if (usage != null) {
                found.addUser(type, usage);
                if (usage.capturesLambdas) {
                    lambdas.produce(new LambdaCapturingTypeBuildItem(type.name().toString()));
                }
            }
        }
        // With metrics or traces, calls to a provider that is an interface go through a proxy.
        found.providers.forEach(type -> proxies.produce(new NativeImageProxyDefinitionBuildItem(type)));
        classes.produce(ReflectiveClassBuildItem.builder(found.methodOwners)
                .constructors(false)
                .methods()
                .reason(REASON)
                .build());
        classes.produce(ReflectiveClassBuildItem.builder(found.values())
                .constructors()
                .methods()
                .fields()
                .reason(REASON)
                .build());
    }

    /** The tree's maps and lists reach Jackson and Qute as they are, and both look at a value's class. */
    @BuildStep
    ReflectiveClassBuildItem treeValues() {
        String tree = Dict.class.getPackageName();
        return ReflectiveClassBuildItem.builder(
                        Dict.class.getName(), Vec.class.getName(), tree + ".SmallDict", tree + ".LargeDict")
                .constructors()
                .methods()
                .fields()
                .reason(REASON)
                .build();
    }

    @BuildStep
    NativeImageResourcePatternsBuildItem redisScripts() {
        return NativeImageResourcePatternsBuildItem.builder()
                .includeGlob("io/quarkiverse/cerebral/runtime/redis/*.lua")
                .build();
    }

    private static final class Registrations {

        final Set<String> providers = new TreeSet<>(List.of(Http.class.getName(), Router.class.getName()));
        final Set<String> methodOwners = new TreeSet<>(providers);

        private final IndexView application;
        private final IndexView everything;
        /** What a signature or class literal names is a value for certain, and is followed into any library. */
        private final ReflectedValueTypes declared;
        /** What code makes or gets may be output, or be a service that leads to a whole library. */
        private final ReflectedValueTypes possible;

        Registrations(IndexView application, IndexView everything) {
            this.application = application;
            this.everything = everything;
            this.declared = new ReflectedValueTypes(everything);
            this.possible = new ReflectedValueTypes(application);
        }

        void addModule(ModuleBuildItem module) {
            addMethodOwner(module.beanClass().name());
            for (ModuleMethod member : module.methods()) {
                declared.addSignature(member.method());
                Optional.ofNullable(member.namedType()).ifPresent(declared::add);
            }
            hierarchy(module.beanClass()).forEach(declared::addInheritedArguments);
        }

        void addUser(ClassInfo user, ApiUsage usage) {
            user.memberClasses().forEach(possible::add);
            usage.signatures.forEach(declared::add);
            for (ApiUsage.MethodName reference : usage.referenced) {
                addMethodOwner(reference.owner());
                methods(everything, reference)
                        // A lambda's method also takes whatever it captures.
                        .forEach(method -> {
                            if (method.isSynthetic()) {
                                possible.addSignature(method);
                            } else {
                                declared.addSignature(method);
                            }
                        });
            }
            usage.invoked.stream()
                    .flatMap(called -> methods(application, called))
                    .forEach(method -> possible.add(method.returnType()));
            for (DotName name : usage.created) {
                ClassInfo type = application.getClassByName(name);
                if (type != null && type.nestingType() == ClassInfo.NestingType.ANONYMOUS) {
                    // Such as a TypeLiteral.
                    declared.addInheritedArguments(type);
                }
                possible.add(name);
            }
            // A class's own literal is for a logger or an assertion.
            usage.literals.stream().filter(name -> !name.equals(user.name())).forEach(this::addLiteral);
        }

        private void addLiteral(DotName name) {
            ClassInfo type = everything.getClassByName(name);
            if (type == null) {
                return;
            }
            if (!type.isInterface() || type.isSealed()) {
                declared.add(name);
            } else if (!type.isAnnotation() && ReflectedValueTypes.isValue(name)) {
                providers.add(name.toString());
                addMethodOwner(name);
                possible.add(name);
            }
        }

        /** An override in a subclass may choose the method's thread, and a supertype may declare the method. */
        private void addMethodOwner(DotName name) {
            ClassInfo owner = everything.getClassByName(name);
            if (owner == null) {
                return;
            }
            methodOwners.add(name.toString());
            if (ReflectedValueTypes.isValue(name)) {
                Stream.of(
                                List.of(owner),
                                application.getAllKnownSubclasses(name),
                                application.getAllKnownImplementations(name))
                        .flatMap(family -> family.stream().flatMap(type -> hierarchy(type).stream()))
                        .forEach(type -> methodOwners.add(type.name().toString()));
            }
        }

        private Stream<MethodInfo> methods(IndexView index, ApiUsage.MethodName wanted) {
            ClassInfo owner = ReflectedValueTypes.isValue(wanted.owner()) ? index.getClassByName(wanted.owner()) : null;
            return Stream.ofNullable(owner)
                    .flatMap(type -> hierarchy(type).stream())
                    .flatMap(type -> type.methods().stream())
                    .filter(method -> method.name().equals(wanted.name())
                            && method.descriptor().equals(wanted.descriptor()));
        }

        private List<ClassInfo> hierarchy(ClassInfo type) {
            return new ModuleScanner(everything, mistake -> {}).hierarchy(type);
        }

        Set<String> values() {
            Set<String> names = new TreeSet<>(declared.names());
            names.addAll(possible.names());
            // A package says whether its types may be null, which OpenAPI tells.
            Stream.concat(names.stream(), methodOwners.stream())
                    .map(name -> name.substring(0, name.lastIndexOf('.') + 1) + "package-info")
                    .filter(name -> application.getClassByName(name) != null)
                    .toList()
                    .forEach(names::add);
            return names;
        }
    }
}
