package io.quarkiverse.cerebral.runtime.openapi;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.eclipse.microprofile.openapi.OASFactory;
import org.eclipse.microprofile.openapi.models.Operation;
import org.eclipse.microprofile.openapi.models.PathItem;
import org.eclipse.microprofile.openapi.models.Paths;
import org.jboss.logging.Logger;

/** Puts operations among those that the document has from REST resources and the application's own file. */
final class DocumentPaths {

    private static final Logger LOG = Logger.getLogger("io.quarkiverse.cerebral");
    private static final Pattern VARIABLE = Pattern.compile("\\{([^}]*)}");

    private final Paths paths;
    /** OpenAPI takes paths that differ only in the names of their values for one. */
    private final Map<String, String> spellings = new HashMap<>();

    private final Set<String> ids = new HashSet<>();

    DocumentPaths(Paths paths) {
        this.paths = paths;
        if (paths.getPathItems() != null) {
            paths.getPathItems().forEach((path, item) -> {
                spellings.putIfAbsent(withoutNames(path), path);
                item.getOperations().values().forEach(operation -> ids.add(operation.getOperationId()));
            });
        }
    }

    /** An operation that is there and has responses stays as it is. One without them is completed. */
    void add(PathItem.HttpMethod method, String given, Supplier<Operation> describe) {
        String path = spellings.computeIfAbsent(withoutNames(given), unused -> given);
        PathItem item = paths.hasPathItem(path) ? paths.getPathItem(path) : OASFactory.createPathItem();
        Operation known = item.getOperations().get(method);
        if (known != null && known.getResponses() != null) {
            return;
        }
        Operation operation;
        try {
            operation = describe.get();
        } catch (RuntimeException e) {
            // The endpoint works all the same, so this must not stop the application.
            LOG.warnf(e, "%s %s cannot be described, and is left out of the OpenAPI document.", method, path);
            return;
        }
        List<String> names =
                VARIABLE.matcher(path).results().map(found -> found.group(1)).toList();
        for (int i = 0; i < names.size(); i++) {
            operation.getParameters().get(i).setName(names.get(i));
        }
        if (known == null || known.getOperationId() == null) {
            operation.setOperationId(SchemaComponents.take(operation.getOperationId(), ids));
        }
        item.setOperation(method, known == null ? operation : completed(known, operation));
        paths.addPathItem(path, item);
    }

    private static Operation completed(Operation own, Operation found) {
        return own.operationId(own.getOperationId() != null ? own.getOperationId() : found.getOperationId())
                .summary(own.getSummary() != null ? own.getSummary() : found.getSummary())
                .description(own.getDescription() != null ? own.getDescription() : found.getDescription())
                .tags(own.getTags() != null ? own.getTags() : found.getTags())
                .parameters(own.getParameters() != null ? own.getParameters() : found.getParameters())
                .requestBody(own.getRequestBody() != null ? own.getRequestBody() : found.getRequestBody())
                .security(own.getSecurity() != null ? own.getSecurity() : found.getSecurity())
                .responses(found.getResponses());
    }

    private static String withoutNames(String path) {
        return VARIABLE.matcher(path).replaceAll("{}");
    }
}
