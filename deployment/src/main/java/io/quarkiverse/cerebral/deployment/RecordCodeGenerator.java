package io.quarkiverse.cerebral.deployment;

import io.quarkiverse.cerebral.runtime.types.GeneratedRecords;
import io.quarkiverse.cerebral.runtime.types.RecordSchema;
import io.quarkus.arc.impl.ParameterizedTypeImpl;
import io.quarkus.gizmo2.ClassOutput;
import io.quarkus.gizmo2.Const;
import io.quarkus.gizmo2.Expr;
import io.quarkus.gizmo2.Gizmo;
import io.quarkus.gizmo2.ParamVar;
import io.quarkus.gizmo2.creator.BlockCreator;
import io.quarkus.gizmo2.creator.ClassCreator;
import io.quarkus.gizmo2.desc.ConstructorDesc;
import io.quarkus.gizmo2.desc.MethodDesc;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** Writes one implementation of {@link GeneratedRecords}, for records of one package. Each of its methods is a switch. */
final class RecordCodeGenerator {

    private interface Case {
        Expr result(BlockCreator code, int number, List<ParamVar> others);
    }

    private static final ConstructorDesc SCHEMA =
            ConstructorDesc.of(RecordSchema.class, List.class, List.class, List.class, boolean.class);
    private static final ConstructorDesc GENERIC_TYPE =
            ConstructorDesc.of(ParameterizedTypeImpl.class, Type.class, Type[].class);

    private final List<Class<?>> records;
    private final Map<Class<?>, RecordSchema> schemas;
    private final List<Method> accessors = new ArrayList<>();
    private final List<Integer> firstAccessors = new ArrayList<>();

    RecordCodeGenerator(List<Class<?>> records, Map<Class<?>, RecordSchema> schemas) {
        this.records = records;
        this.schemas = schemas;
        for (Class<?> record : records) {
            firstAccessors.add(accessors.size());
            Arrays.stream(record.getRecordComponents()).forEach(component -> accessors.add(component.getAccessor()));
        }
    }

    /** Returns the name of the class. */
    String write(ClassOutput output) {
        String name = records.get(0).getName() + "_CerebralRecords";
        Gizmo.create(output).withDebugInfo(false).withParameters(false).class_(name, type -> {
            type.public_();
            type.implements_(GeneratedRecords.class);
            type.defaultConstructor();
            type.method("classNames", method -> {
                method.public_();
                method.returning(List.class);
                method.body(code -> code.return_(code.listOf(records, record -> Const.of(record.getName()))));
            });
            choice(
                    type,
                    "schema",
                    RecordSchema.class,
                    List.of(),
                    records.size(),
                    (code, number, none) -> schema(code, number));
            choice(
                    type,
                    "firstAccessor",
                    int.class,
                    List.of(),
                    records.size(),
                    (code, number, none) -> Const.of(firstAccessors.get(number)));
            choice(
                    type,
                    "get",
                    Object.class,
                    List.of(Object.class),
                    accessors.size(),
                    (code, number, given) -> get(code, accessors.get(number), given.get(0)));
            choice(
                    type,
                    "make",
                    Object.class,
                    List.of(Object[].class),
                    records.size(),
                    (code, number, given) -> make(code, records.get(number), given.get(0)));
        });
        return name;
    }

    /** A method whose first parameter chooses one of its cases. */
    private static void choice(
            ClassCreator type, String name, Class<?> result, List<Class<?>> others, int count, Case each) {
        type.method(name, method -> {
            method.public_();
            method.returning(result);
            ParamVar chosen = method.parameter("number", int.class);
            List<ParamVar> given = others.stream()
                    .map(other -> method.parameter("given", other))
                    .toList();
            method.body(code -> {
                if (count > 0) {
                    code.switch_(
                            chosen,
                            cases -> IntStream.range(0, count)
                                    .forEach(number -> cases.caseOf(
                                            number, block -> block.return_(each.result(block, number, given)))));
                }
                code.throw_(IndexOutOfBoundsException.class);
            });
        });
    }

    private Expr schema(BlockCreator code, int number) {
        RecordSchema schema = Objects.requireNonNull(schemas.get(records.get(number)));
        return code.new_(
                SCHEMA,
                code.localVar("names", code.listOf(schema.names(), Const::of)),
                code.localVar(
                        "types",
                        code.listOf(schema.types().stream()
                                .map(type -> type(code, type))
                                .toList())),
                code.localVar("serverOnly", code.listOf(schema.serverOnly(), Const::of)),
                Const.of(schema.onlyAssigns()));
    }

    private static Expr type(BlockCreator code, Type type) {
        if (!(type instanceof ParameterizedType generic)) {
            return code.localVar("type", Const.of((Class<?>) type));
        }
        List<Expr> arguments = Arrays.stream(generic.getActualTypeArguments())
                .map(argument -> type(code, argument))
                .toList();
        Expr array = code.localVar("arguments", code.newArray(Type.class, arguments));
        return code.localVar("type", code.new_(GENERIC_TYPE, Const.of((Class<?>) generic.getRawType()), array));
    }

    private static Expr get(BlockCreator code, Method accessor, Expr record) {
        Expr value = code.invokeVirtual(MethodDesc.of(accessor), code.cast(record, accessor.getDeclaringClass()));
        return accessor.getReturnType().isPrimitive() ? code.box(value) : value;
    }

    private static Expr make(BlockCreator code, Class<?> record, Expr values) {
        List<Class<?>> types = Arrays.stream(record.getRecordComponents())
                .<Class<?>>map(RecordComponent::getType)
                .toList();
        List<Expr> arguments = new ArrayList<>();
        for (Class<?> type : types) {
            Expr value = code.cast(
                    values.elem(arguments.size()),
                    MethodType.methodType(type).wrap().returnType());
            arguments.add(code.localVar("component", type.isPrimitive() ? code.unbox(value) : value));
        }
        return code.new_(ConstructorDesc.of(record, types), arguments);
    }
}
