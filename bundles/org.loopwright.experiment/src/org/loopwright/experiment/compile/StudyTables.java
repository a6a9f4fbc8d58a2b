package org.loopwright.experiment.compile;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.emf.ecore.EObject;
import org.loopwright.base.Lazy;
import org.loopwright.kinetics.StepSignal;
import org.loopwright.model.StepTable;
import org.loopwright.model.meaning.ModelException;
import org.loopwright.model.meaning.Names;
import org.loopwright.tables.TableFile;
import org.loopwright.tables.TimeTable;

/** The tables that one study names. Each is read once, so that a run sees one version of it throughout. */
public final class StudyTables {
    private final Path folder;
    private final Map<Path, TableFile> files = new ConcurrentHashMap<>();
    private final Lazy<TableFile> standardInput = new Lazy<>(() -> TableFile.read(System.in, "standard input"));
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

    StepSignal signal(StepTable table) {
        return signals.computeIfAbsent(table, this::read);
    }

    private StepSignal read(StepTable signal) {
        TimeTable table = TimeTable.read(
                resolve(signal, signal.getFile()), Names.study(signal).getTimeUnit());
        int column = table.column("level", signal.getName(), "value");
        double[] times = table.times(table.rows());
        var steps = new TreeMap<Double, Double>();
        for (int i = 0; i < times.length; i++) {
            double level = table.number(table.rows().get(i), column);
            if (!(level >= 0)) {
                throw table.fault(
                        table.rows().get(i), "the level is missing or negative. A signal is a count, from 0.");
            }
            steps.put(times[i], level);
        }
        return new StepSignal(steps);
    }
}
