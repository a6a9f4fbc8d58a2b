package org.loopwright.report;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonParseException;
import com.google.gson.TypeAdapter;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.loopwright.base.InputException;
import org.loopwright.base.Numbers;

/** Strict JSON, in which a number that is not finite is the text "inf", "-inf" or "nan". */
public final class Json {
    private static final Gson COMPACT = new GsonBuilder()
            .registerTypeAdapter(double.class, new Doubles())
            .registerTypeAdapter(Double.class, new Doubles())
            .create();

    private Json() {}

    public static String compact(Object value) {
        return COMPACT.toJson(value);
    }

    static String pretty(Object value) {
        return COMPACT.newBuilder().setPrettyPrinting().create().toJson(value) + "\n";
    }

    /** @param origin the file to name if the text is not what it should be */
    public static <T> T parse(String text, Class<T> type, Path origin) {
        try {
            return Stream.ofNullable(COMPACT.fromJson(text, type))
                    .findFirst()
                    .orElseThrow(() -> new JsonParseException("empty"));
        } catch (JsonParseException | NumberFormatException e) {
            throw new InputException(
                    origin + ": the file is damaged, or was not written by Loopwright. Run the experiment again.", e);
        }
    }

    /** Reads and writes any double. */
    @NonNullByDefault({})
    private static final class Doubles extends TypeAdapter<Double> {
        @Override
        public void write(JsonWriter out, Double value) throws IOException {
            if (value == null || Double.isFinite(value)) {
                out.value(value);
            } else {
                out.value(Numbers.exact(value));
            }
        }

        @Override
        public Double read(JsonReader in) throws IOException {
            return Double.valueOf(in.nextString().replace("inf", "Infinity").replace("nan", "NaN"));
        }
    }
}
