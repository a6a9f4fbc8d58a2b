package org.loopwright.experiment.recorded;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.loopwright.base.InputException;
import org.loopwright.base.Numbers;
import org.loopwright.experiment.Context;
import org.loopwright.experiment.Request;
import org.loopwright.experiment.compile.StudyTables;
import org.loopwright.model.Detection;
import org.loopwright.model.RecordedExperiment;
import org.loopwright.model.TableLayout;
import org.loopwright.model.TraceFile;
import org.loopwright.model.meaning.Features;
import org.loopwright.model.meaning.Names;
import org.loopwright.tables.Layout;
import org.loopwright.tables.Query;
import org.loopwright.tables.Trace;
import org.loopwright.tables.Traces;
import org.loopwright.tables.text.TableFile;

/** Reads the cells of an experiment. */
public final class Recordings {
    private Recordings() {}

    /** Tells whether the experiment or the request names a table. */
    public static boolean exist(RecordedExperiment experiment, Request request) {
        return Features.hasRecording(experiment) || !request.trace().files().isEmpty();
    }

    /** Returns the experiment's choices about its tables, as {@link TraceOptions} holds them. */
    public static Map<String, String> layoutOf(RecordedExperiment experiment) {
        Map<String, String> layout = new TreeMap<>();
        TableLayout table = experiment.getTable();
        if (table != null) {
            table.eClass().getEAllAttributes().stream()
                    .filter(table::eIsSet)
                    .forEach(attribute -> layout.put(attribute.getName(), String.valueOf(table.eGet(attribute))));
        }
        return layout;
    }

    /** Returns the cells in the order of the tables. What was taken for what goes to the findings. */
    public static List<Cell> read(RecordedExperiment experiment, Context context) {
        StudyTables tables = context.source().tables();
        TraceOptions options = context.request().trace().over(new TraceOptions(List.of(), layoutOf(experiment)));
        List<LabelledFile> files = options.files().isEmpty()
                ? ownFiles(experiment, tables)
                : options.files().stream().map(LabelledFile::parse).toList();
        List<List<Cell>> byFile = new ArrayList<>();
        Set<List<Object>> seen = new HashSet<>();
        for (LabelledFile file : files) {
            TableFile table = file.read(tables);
            Traces read = tables.traces(
                    table,
                    new Layout(options.layout()),
                    file.label(),
                    query(experiment.getDetection()),
                    context.workers().monitor());
            if (!seen.add(List.of(table, read.layout()))) {
                throw new InputException(table.name() + ": the table is named twice, so its cells would count twice."
                        + " Name it once, and give --label the column of its conditions.");
            }
            context.findings().notes().addAll(read.notes());
            context.findings().warnings().addAll(read.warnings());
            byFile.add(cells(read.traces(), file, table.name(), files.size() > 1, context));
        }
        return joined(byFile, files);
    }

    static Query query(Detection detection) {
        return new Query(
                detection.getObserved().stream().map(Names::of).toList(),
                detection.getSampling() == null ? Query.Kind.CHANGES : Query.Kind.SAMPLES,
                StudyTables.timeUnit(detection));
    }

    private static List<LabelledFile> ownFiles(RecordedExperiment experiment, StudyTables tables) {
        List<LabelledFile> files = new ArrayList<>();
        String trace = experiment.getTrace();
        if (trace != null && !trace.isBlank()) {
            files.add(new LabelledFile("", tables.resolve(experiment, trace), false));
        }
        for (TraceFile file : experiment.getFiles()) {
            files.add(new LabelledFile(
                    Objects.toString(file.getLabel(), "").strip(), tables.resolve(file, file.getFile()), true));
        }
        return files;
    }

    /** A label that is given for the file wins over the table's own, and those win over the file's name. */
    private static List<Cell> cells(
            List<Trace> traces, LabelledFile file, String name, boolean several, Context context) {
        boolean unlabelled = traces.stream().allMatch(trace -> trace.label().isEmpty());
        String label =
                file.label().isEmpty() && unlabelled && (several || file.ofOneCondition()) ? file.stem() : file.label();
        if (!label.equals(file.label())) {
            context.findings().notes().add(name + ": Took the file's name, " + label + ", as the condition.");
        }
        long overruled = traces.stream()
                .filter(trace -> !label.isEmpty()
                        && !trace.label().isEmpty()
                        && !trace.label().equals(label))
                .count();
        if (overruled > 0) {
            context.findings()
                    .warnings()
                    .add(name + ": All its cells are taken as '" + label + "', as asked, though the table gives "
                            + Numbers.count(overruled) + " of them another condition.");
        }
        return traces.stream()
                .map(trace -> cell(trace, label.isEmpty() ? trace.label() : label, name))
                .toList();
    }

    static Cell cell(Trace trace, String label, String file) {
        return new Cell(trace.name(), label, trace.times(), trace.readings(), file, trace.lines());
    }

    /** Each file numbers its cells afresh, so where names clash they get their file's label, name or path in front. */
    private static List<Cell> joined(List<List<Cell>> byFile, List<LabelledFile> files) {
        List<Cell> cells = byFile.stream().flatMap(List::stream).toList();
        List<Function<LabelledFile, String>> prefixes = List.of(
                file -> file.label().isEmpty() ? file.stem() : file.label(),
                LabelledFile::stem,
                file -> "file" + (files.indexOf(file) + 1));
        for (Function<LabelledFile, String> prefix : prefixes) {
            if (files.size() == 1 || areNamedApart(cells)) {
                break;
            }
            cells = IntStream.range(0, files.size())
                    .boxed()
                    .flatMap(i -> byFile.get(i).stream().map(cell -> within(prefix.apply(files.get(i)), cell)))
                    .toList();
        }
        return cells;
    }

    private static boolean areNamedApart(List<Cell> cells) {
        return cells.stream()
                        .map(Cell::name)
                        .filter(name -> !name.isEmpty())
                        .distinct()
                        .count()
                == cells.size();
    }

    private static Cell within(String prefix, Cell cell) {
        String name = cell.name().isEmpty() ? prefix : prefix + "/" + cell.name();
        return new Cell(name, cell.label(), cell.times(), cell.readings(), cell.file(), cell.lines());
    }
}
