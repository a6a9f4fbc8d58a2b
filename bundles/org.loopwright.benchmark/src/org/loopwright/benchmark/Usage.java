package org.loopwright.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What one whole process took and printed. */
record Usage(double seconds, double megabytes, String output) {
    private static final Pattern PEAK = Pattern.compile("VmHWM:\\s*(\\d+) kB");
    private static final int POLL_MILLIS = 25;

    static Usage of(ProcessBuilder builder, Path scratch) throws IOException, InterruptedException {
        Path log = scratch.resolve("output");
        Path errors = scratch.resolve("errors");
        long start = System.nanoTime();
        Process process = builder.redirectError(errors.toFile())
                .redirectOutput(log.toFile())
                .start();
        double peak = 0;
        while (!process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
            peak = Math.max(peak, peakMegabytes(process));
        }
        double seconds = (System.nanoTime() - start) / 1e9;
        if (process.exitValue() != 0) {
            throw new IOException(builder.command() + " failed: " + Files.readString(errors));
        }
        return new Usage(seconds, peak, Files.readString(log));
    }

    private static double peakMegabytes(Process process) {
        try {
            Matcher peak = PEAK.matcher(Files.readString(Path.of("/proc/" + process.pid() + "/status")));
            return peak.find() ? Double.parseDouble(peak.group(1)) / 1024 : 0;
        } catch (IOException ended) {
            return 0;
        }
    }

    /** Returns a column of the output, which is a plain CSV table. */
    double[] column(String heading) throws IOException {
        List<String[]> rows = output.lines().map(line -> line.split(",", -1)).toList();
        int column = rows.isEmpty() ? -1 : List.of(rows.get(0)).indexOf(heading);
        if (column < 0) {
            throw new IOException("The output has no column " + heading + ".");
        }
        return rows.stream()
                .skip(1)
                .mapToDouble(row -> Double.parseDouble(row[column]))
                .toArray();
    }

    /** Returns the number that stands before the given words in the output. */
    double numberBefore(String words) {
        Matcher number = Pattern.compile("(\\S+) " + words).matcher(output);
        return number.find() ? Double.parseDouble(number.group(1)) : Double.NaN;
    }
}
