package io.quarkiverse.cerebral.runtime.openapi;

import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.Signal;
import io.quarkiverse.cerebral.runtime.boot.ModuleClass;
import io.quarkiverse.cerebral.runtime.boot.Modules;
import io.quarkiverse.cerebral.runtime.engine.execution.Engine;
import io.quarkiverse.cerebral.runtime.engine.model.ModuleNode;
import io.quarkiverse.cerebral.runtime.engine.model.SignalModel;
import io.quarkiverse.cerebral.runtime.openapi.TypeSchemas.Direction;
import io.quarkiverse.cerebral.runtime.routing.RouteEntry;
import io.quarkiverse.cerebral.runtime.routing.Routing;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.url.PathTemplate;
import io.quarkiverse.cerebral.runtime.web.AccessControl;
import io.quarkiverse.cerebral.runtime.web.PathPrefix;
import java.lang.reflect.Method;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.eclipse.microprofile.openapi.OASFactory;
import org.eclipse.microprofile.openapi.models.OpenAPI;
import org.eclipse.microprofile.openapi.models.Operation;
import org.eclipse.microprofile.openapi.models.PathItem.HttpMethod;
import org.eclipse.microprofile.openapi.models.media.Schema;
import org.eclipse.microprofile.openapi.models.media.Schema.SchemaType;
import org.eclipse.microprofile.openapi.models.parameters.Parameter;
import org.jspecify.annotations.Nullable;

/** Adds an operation to one document for each JSON route and exposed signal. */
final class EndpointOperations {

    private final OpenAPI document;
    private final Engine engine;
    private final AccessControl access;
    private final SchemaComponents components = new SchemaComponents();
    private final ResponseSchemas responses = new ResponseSchemas(components);
    private final RequestSchemas requests;
    private final ModuleSchemas answers;
    /** By signal. */
    private final Map<String, org.eclipse.microprofile.openapi.annotations.Operation> annotations = new HashMap<>();

    EndpointOperations(
            OpenAPI document, Engine engine, Modules modules, AccessControl access, ConstraintSource constraints) {
        this.document = document;
        this.engine = engine;
        this.access = access;
        this.requests =
                new RequestSchemas(new TypeSchemas(Direction.PROPS, engine.converter(), constraints, components));
        this.answers = new ModuleSchemas(
                engine.modules(),
                new TypeSchemas(Direction.ANSWER, engine.converter(), constraints, components),
                components);
        for (ModuleClass module : modules.classes()) {
            for (Method method : module.methodsWith(List.of(Signal.class))) {
                var given = method.getAnnotation(org.eclipse.microprofile.openapi.annotations.Operation.class);
                if (given != null) {
                    annotations.put(module.signalName(method), given);
                }
            }
        }
    }

    /** @param root the root path: empty, or like {@code /shop} */
    void addAll(String root) {
        if (document.getPaths() == null) {
            document.setPaths(OASFactory.createPaths());
        }
        if (document.getComponents() == null) {
            document.setComponents(OASFactory.createComponents());
        }
        DocumentPaths paths = new DocumentPaths(document.getPaths());
        Routing routing = Routing.of(engine);
        String base = routing.home(root).replaceFirst("/$", "");
        // The server never sees the URL of a hash route.
        for (RouteEntry route : routing.options().onlyHash() ? List.<RouteEntry>of() : routing.routes()) {
            if ((route.view() == null || route.json()) && !isHidden(route.signal())) {
                for (PathTemplate template : PathTemplate.of(route.pattern())) {
                    paths.add(HttpMethod.GET, base + template.path(), () -> get(route, template));
                }
            }
        }
        engine.signals().values().stream()
                .filter(signal -> signal.isExposed() && !isHidden(signal.name()))
                .sorted(Comparator.comparing(SignalModel::name))
                .forEach(signal ->
                        paths.add(HttpMethod.POST, root + PathPrefix.pathOf(signal.name()), () -> post(signal)));
        components.addTo(document.getComponents());
    }

    private boolean isHidden(@Nullable String signal) {
        var given = annotations.get(signal);
        return given != null && given.hidden();
    }

    private Operation get(RouteEntry route, PathTemplate template) {
        SignalModel signal = route.signal() == null ? null : engine.signals().get(route.signal());
        String name = signal != null ? signal.name() : route.module().isEmpty() ? "root" : route.module();
        String optionals = template.variables().stream()
                .filter(PathTemplate.Variable::optional)
                .map(variable -> "By" + SchemaComponents.identifier(variable.name()))
                .collect(Collectors.joining());
        ModuleNode module = module(Path.parse(route.module()));
        List<Parameter> parameters = requests.parameters(route, template);
        Operation operation = operation(name, "get" + SchemaComponents.identifier(name), module, signal)
                .parameters(parameters.isEmpty() ? null : parameters);
        operation.setOperationId(operation.getOperationId() + optionals);
        answer(operation, () -> answers.of(module), signal, 302, access.rolesOf(route));
        if (route.view() != null) {
            operation
                    .getResponses()
                    .getAPIResponse("200")
                    .description("JSON if the Accept header ranks it above text/html, else the page");
        }
        return operation;
    }

    private Operation post(SignalModel signal) {
        String id = SchemaComponents.identifier(signal.name());
        ModuleNode module = module(signal.module());
        Operation operation = operation(
                        signal.name(), id.substring(0, 1).toLowerCase(Locale.ROOT) + id.substring(1), module, signal)
                .requestBody(requests.body(signal));
        Supplier<Schema> answer = () -> signal.scope() == Scope.APPLICATION
                ? ScalarSchemas.typed(SchemaType.OBJECT).maxProperties(0)
                : answers.of(module);
        answer(operation, answer, signal, 303, access.rolesOfSignal(signal.name()));
        return operation;
    }

    private ModuleNode module(Path path) {
        return Objects.requireNonNull(engine.modules().find(path));
    }

    private Operation operation(String name, String id, ModuleNode module, @Nullable SignalModel signal) {
        Operation operation = OASFactory.createOperation()
                .operationId(id)
                .summary(name)
                .addTag(module.path().isRoot() ? "root" : module.path().toString());
        var given = signal == null ? null : annotations.get(signal.name());
        return given == null
                ? operation
                : operation
                        .operationId(given.operationId().isEmpty() ? id : given.operationId())
                        .summary(given.summary().isEmpty() ? name : given.summary())
                        .description(given.description().isEmpty() ? null : given.description())
                        .deprecated(given.deprecated() ? true : null);
    }

    private void answer(
            Operation operation,
            Supplier<Schema> answer,
            @Nullable SignalModel signal,
            int redirect,
            @Nullable List<String> annotatedRoles) {
        List<String> roles = SecurityRequirements.expanded(annotatedRoles);
        operation.setResponses(responses.of(answer, new SignalStatuses(engine, signal), redirect, roles));
        if (roles != null) {
            SecurityRequirements.add(document, operation, roles);
        }
    }
}
