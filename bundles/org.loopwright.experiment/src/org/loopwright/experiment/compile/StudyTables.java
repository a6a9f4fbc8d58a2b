package org.loopwright.experiment.compile;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.emf.ecore.EObject;
import org.loopwright.base.InputException;
import org.loopwright.base.Lazy;
import org.loopwright.base.Monitor;
import org.loopwright.kinetics.StepSignal;
import org.loopwright.model.StepTable;
import org.loopwright.model.meaning.ModelException;
import org.loopwright.model.meaning.Names;
import org.loopwright.tables.LabTable;
import org.loopwright.tables.Layout;
import org.loopwright.tables.Query;
import org.loopwright.tables.Trace;
import org.loopwright.tables.Traces;
import org.loopwright.tables.text.TableFile;

/** The tables that one study names. Each is read once, so that a run sees one version of it throughout. */
public final class StudyTables {
    private final Path folder;
    private final Map<Path, TableFile> files = new ConcurrentHashMap<>();
    private final Lazy<TableFile> standardInput = new Lazy<>(() -> TableFile.read(System.in, "standard input"));
    private final Map<List<Object>, Traces> traces = new ConcurrentHashMap<>();
    private final Set<String> warnings = ConcurrentHashMap.newKeySet();
    private final Map<StepTable, StepSignal> signals = new ConcurrentHashMap<>();

    /** @param folder where the study's own files are */
    public StudyTables(Path folder) {
        this.folder = folder;
    }

    /** Returns the path of a file that the study names. */
    public Path resolve(EObject owner, String file) {
        try {
            return folder.resolve(file.strip().replace('\\', '/'));
        } catch (InvalidPathException e) {
            throw new ModelException(owner, "'" + file + "' cannot be the name of a file.");
        }
    }

    /** Returns a table as it was when it was first asked for. */
    public TableFile file(Path path) {
        return files.computeIfAbsent(path.toAbsolutePath(), key -> TableFile.read(path));
    }

    public TableFile standardInput() {
        return standardInput.get();
    }

    /** Returns the cells of a table, which are parsed once however many points of a scan ask for them. */
    public Traces traces(TableFile file, Layout layout, String label, Query query, Monitor monitor) {
        return traces.computeIfAbsent(
                List.of(file, layout, label, query),
                key -> new LabTable(file, layout, label, query.species()).read(query, monitor));
    }

    /** Returns the curve in the first of the named columns that a table of the study has. */
    public Traces curve(EObject owner, String name, List<String> columns, Query.Kind kind) {
        TableFile file = file(resolve(owner, name));
        return traces.computeIfAbsent(
                List.of(file, columns, kind), key -> LabTable.curve(file, columns, kind, timeUnit(owner)));
    }

    /** Returns the unit of time of an element's study, or an empty text. */
    public static String timeUnit(EObject element) {
        return Objects.toString(Names.study(element).getTimeUnit(), "").strip();
    }

    /** Returns the doubts about the tables of the signals that have been compiled. */
    public List<String> warnings() {
        return warnings.stream().sorted().toList();
    }

    StepSignal signal(StepTable table) {
        return signals.computeIfAbsent(table, this::read);
    }

    private StepSignal read(StepTable signal) {
        Traces table = curve(signal, signal.getFile(), List.of("level", signal.getName(), "value"), Query.Kind.CHANGES);
        Path file = resolve(signal, signal.getFile());
        if (table.traces().size() > 1) {
            throw new InputException(file + ": the table has several cells, but a signal is one curve. Keep one.");
        }
        warnings.addAll(table.warnings());
        Trace trace = table.traces().get(0);
        var steps = new TreeMap<Double, Double>();
        for (int i = 0; i < trace.times().length; i++) {
            String place = file + ":" + trace.lines()[i];
            if (trace.times()[i] < 0) {
                throw new InputException(place + ": the time is negative. A signal starts at time 0.");
            }
            if (!(trace.readings()[0][i] >= 0)) {
                throw new InputException(place + ": the level is missing or negative. A signal is a count, from 0.");
            }
            steps.put(trace.times()[i], trace.readings()[0][i]);
        }
        return new StepSignal(steps);
    }
}
