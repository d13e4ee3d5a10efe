package io.quarkiverse.cerebral.runtime.openapi;

import static io.quarkiverse.cerebral.runtime.openapi.ScalarSchemas.typed;

import io.quarkiverse.cerebral.runtime.engine.model.SignalModel;
import io.quarkiverse.cerebral.runtime.openapi.TypeSchemas.Member;
import io.quarkiverse.cerebral.runtime.routing.RouteEntry;
import io.quarkiverse.cerebral.runtime.routing.RouteMapping;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.types.DeclaredType;
import io.quarkiverse.cerebral.runtime.types.DeclaredType.Kind;
import io.quarkiverse.cerebral.runtime.url.PathTemplate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.microprofile.openapi.OASFactory;
import org.eclipse.microprofile.openapi.models.media.Content;
import org.eclipse.microprofile.openapi.models.media.Encoding;
import org.eclipse.microprofile.openapi.models.media.MediaType;
import org.eclipse.microprofile.openapi.models.media.Schema;
import org.eclipse.microprofile.openapi.models.media.Schema.SchemaType;
import org.eclipse.microprofile.openapi.models.parameters.Parameter;
import org.eclipse.microprofile.openapi.models.parameters.RequestBody;
import org.jspecify.annotations.Nullable;

/** Describes what a client sends: the values in a route's URL, and the body of a signal. */
final class RequestSchemas {

    static final String JSON = "application/json";
    private static final String FORM = "application/x-www-form-urlencoded";
    private static final String MULTIPART = "multipart/form-data";

    private final TypeSchemas types;

    RequestSchemas(TypeSchemas types) {
        this.types = types;
    }

    /** Those in the path come first, in its order. */
    List<Parameter> parameters(RouteEntry route, PathTemplate template) {
        Map<String, Member> values = values(route);
        List<Parameter> parameters = new ArrayList<>();
        for (PathTemplate.Variable variable : template.variables()) {
            Member value = values.get(variable.name());
            Schema schema = value != null && isScalar(value.type()) ? value.schema() : typed(SchemaType.STRING);
            if (variable.regex() != null) {
                ValueConstraints.wholePattern(schema, variable.regex());
            }
            parameters.add(OASFactory.createParameter()
                    .name(variable.name())
                    .in(Parameter.In.PATH)
                    .required(true)
                    .schema(schema));
        }
        for (Member value : values.values()) {
            // An optional value that this template lacks has a template of its own.
            if (!route.pattern().names().contains(value.name())) {
                parameters.add(inQuery(value));
            }
        }
        return parameters;
    }

    private Map<String, Member> values(RouteEntry route) {
        DeclaredType props = route.props() == null ? DeclaredType.ANY : types.typeOf(route.props());
        Map<String, Member> declared = new LinkedHashMap<>();
        if (route.props() != null) {
            types.members(props, true, props::hides).forEach(member -> declared.put(member.name(), member));
        }
        Map<String, Member> values = new LinkedHashMap<>(route.mapping().picksProps() ? Map.of() : declared);
        for (RouteMapping.Input input : route.mapping().inputs()) {
            Path prop = input.prop();
            Member known = prop != null && prop.size() == 1 ? declared.get(prop.last()) : null;
            if (known != null) {
                values.put(
                        input.name(), new Member(input.name(), known.type(), known.schema(), known.required(), false));
            } else if (prop == null || !props.isServerOnly(prop)) {
                DeclaredType type = prop == null ? types.typeOf(input.type()) : props.at(prop);
                values.computeIfAbsent(input.name(), name -> {
                    Schema schema = type.kind() == Kind.ANY
                            ? typed(SchemaType.STRING)
                            : types.of(type, PropertySource.UNKNOWN, ValueConstraints.NONE);
                    return new Member(name, type, schema, false, false);
                });
            }
        }
        return values;
    }

    private Parameter inQuery(Member value) {
        Parameter parameter = OASFactory.createParameter()
                .name(value.name())
                .in(Parameter.In.QUERY)
                .description(value.schema().getDescription())
                .required(value.required() ? true : null);
        DeclaredType type = value.type().present();
        if (isRepeatedField(type)) {
            return parameter.schema(value.schema());
        }
        if (type.kind() != Kind.LIST
                && type.kind() != Kind.VALUE
                && isScalar(type.element())
                && type.fields().values().stream().allMatch(this::isScalar)) {
            return parameter.style(Parameter.Style.DEEPOBJECT).explode(true).schema(value.schema());
        }
        // OpenAPI has no style for fields that nest further, so these take the query's exact spelling.
        return parameter.name(value.name() + ":json").content(content(JSON, value.schema()));
    }

    /** Null for a signal that cannot read props. */
    @Nullable
    RequestBody body(SignalModel signal) {
        if (signal.props() == null) {
            boolean readsNone = signal.method() != null
                    && signal.method().parameterClasses.stream().noneMatch(Class::isInterface);
            Content content = OASFactory.createContent();
            for (String type : List.of(JSON, FORM, MULTIPART)) {
                content.addMediaType(type, OASFactory.createMediaType().schema(TypeSchemas.anyObject()));
            }
            return readsNone
                    ? null
                    : OASFactory.createRequestBody().required(false).content(content);
        }
        DeclaredType props = types.typeOf(signal.props());
        List<Member> members = types.members(props, true, props::hides);
        boolean hasFiles = props.reachable().stream().anyMatch(type -> type.kind() == Kind.FILE);
        Content content = OASFactory.createContent();
        for (String type : hasFiles ? List.of(MULTIPART) : List.of(JSON, FORM, MULTIPART)) {
            MediaType media = OASFactory.createMediaType()
                    .schema(types.of(props, PropertySource.UNKNOWN, ValueConstraints.VALID));
            for (Member member : members) {
                if (!type.equals(JSON) && !isRepeatedField(member.type().present())) {
                    media.addEncoding(
                            member.name(),
                            OASFactory.createEncoding()
                                    .style(Encoding.Style.DEEP_OBJECT)
                                    .explode(true));
                }
            }
            content.addMediaType(type, media);
        }
        return OASFactory.createRequestBody()
                .required(members.stream().anyMatch(Member::required))
                .content(content);
    }

    static Content content(String type, Schema schema) {
        return OASFactory.createContent()
                .addMediaType(type, OASFactory.createMediaType().schema(schema));
    }

    /** Whether its name alone is enough, once or several times. */
    private boolean isRepeatedField(DeclaredType type) {
        return isScalar(type.kind() == Kind.LIST ? type.element() : type);
    }

    private boolean isScalar(DeclaredType type) {
        return switch (type.present().kind()) {
            case LIST, MAP, RECORD, BEAN, SEALED -> false;
            case VALUE -> !types.isTagged(type.present());
            default -> true;
        };
    }
}
