package org.loopwright.experiment;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.lang.reflect.Array;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;

/**
 * Writes a record to bytes and reads it back, bit for bit. Its components may be numbers, booleans, texts, enums and
 * records, and arrays, lists and optionals of them. JSON would take several times the room and the time.
 */
@NonNullByDefault({})
public final class RecordCodec {
    private RecordCodec() {}

    public static void write(Record value, DataOutputStream out) throws IOException {
        write(value, value.getClass(), out);
    }

    public static <R extends Record> R read(Class<R> type, DataInputStream in) throws IOException {
        return type.cast(value(type, in));
    }

    private static void write(Object value, Type type, DataOutputStream out) throws IOException {
        if (value instanceof double[] numbers) {
            ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES + numbers.length * Double.BYTES)
                    .putInt(numbers.length);
            bytes.asDoubleBuffer().put(numbers);
            out.write(bytes.array());
        } else if (value instanceof Record) {
            for (RecordComponent component : value.getClass().getRecordComponents()) {
                write(get(component, value), component.getGenericType(), out);
            }
        } else if (type instanceof ParameterizedType || value.getClass().isArray()) {
            List<?> items = items(value);
            out.writeInt(items.size());
            for (Object item : items) {
                write(item, itemType(type), out);
            }
        } else if (value instanceof Double number) {
            out.writeDouble(number);
        } else if (value instanceof Number whole) {
            out.writeLong(whole.longValue());
        } else {
            out.writeUTF(value instanceof Enum<?> choice ? choice.name() : value.toString());
        }
    }

    private static List<?> items(Object several) {
        if (several instanceof Optional<?> optional) {
            return optional.stream().toList();
        }
        return several instanceof List<?> list
                ? list
                : IntStream.range(0, Array.getLength(several))
                        .mapToObj(i -> Array.get(several, i))
                        .toList();
    }

    private static Type itemType(Type several) {
        return several instanceof ParameterizedType generic
                ? generic.getActualTypeArguments()[0]
                : ((Class<?>) several).getComponentType();
    }

    private static Object get(RecordComponent component, Object owner) {
        try {
            var accessor = component.getAccessor();
            accessor.setAccessible(true);
            return accessor.invoke(owner);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    private static Object value(Type type, DataInputStream in) throws IOException {
        if (type == double[].class) {
            double[] numbers = new double[in.readInt()];
            ByteBuffer.wrap(in.readNBytes(numbers.length * Double.BYTES))
                    .asDoubleBuffer()
                    .get(numbers);
            return numbers;
        }
        if (type instanceof ParameterizedType generic) {
            List<Object> items = Arrays.asList((Object[]) array(Object.class, itemType(type), in));
            return generic.getRawType() == Optional.class ? items.stream().findFirst() : items;
        }
        var plain = (Class<?>) type;
        if (plain.isArray()) {
            return array(plain.getComponentType(), plain.getComponentType(), in);
        }
        return plain.isRecord() ? record(plain, in) : simple(plain, in);
    }

    private static Object array(Class<?> holding, Type item, DataInputStream in) throws IOException {
        Object array = Array.newInstance(holding, in.readInt());
        for (int i = 0; i < Array.getLength(array); i++) {
            Array.set(array, i, value(item, in));
        }
        return array;
    }

    private static Object record(Class<?> type, DataInputStream in) throws IOException {
        RecordComponent[] components = type.getRecordComponents();
        Object[] values = new Object[components.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = value(components[i].getGenericType(), in);
        }
        try {
            var constructor = type.getDeclaredConstructor(
                    Stream.of(components).map(RecordComponent::getType).toArray(Class<?>[]::new));
            constructor.setAccessible(true);
            return constructor.newInstance(values);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    private static Object simple(Class<?> type, DataInputStream in) throws IOException {
        return switch (type.getSimpleName()) {
            case "double", "Double" -> Double.valueOf(in.readDouble());
            case "int", "Integer" -> Integer.valueOf((int) in.readLong());
            case "long", "Long" -> Long.valueOf(in.readLong());
            case "boolean", "Boolean" -> Boolean.valueOf(in.readUTF());
            case "String" -> in.readUTF();
            default -> {
                String name = in.readUTF();
                yield Stream.of(type.getEnumConstants())
                        .map(Enum.class::cast)
                        .filter(choice -> choice.name().equals(name))
                        .findFirst()
                        .orElseThrow();
            }
        };
    }
}
