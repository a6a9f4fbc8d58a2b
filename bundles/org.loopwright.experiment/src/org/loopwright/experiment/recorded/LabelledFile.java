package org.loopwright.experiment.recorded;

import java.io.File;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import org.loopwright.base.InputException;
import org.loopwright.experiment.compile.StudyTables;
import org.loopwright.tables.text.TableFile;

/**
 * A table of recorded cells.
 *
 * @param label the condition of all its cells, or empty
 * @param ofOneCondition whether it is known to hold one condition, which its name then stands for
 */
record LabelledFile(String label, Path file, boolean ofOneCondition) {
    /** Reads FILE or LABEL=FILE. A name with = in it, such as dose=10.csv, is a file's if that file exists. */
    static LabelledFile parse(String text) {
        int split = new File(text).exists() ? -1 : text.indexOf('=');
        for (int at = split; at >= 0; at = text.indexOf('=', at + 1)) {
            if (new File(text.substring(at + 1)).exists()) {
                split = at;
                break;
            }
        }
        try {
            return new LabelledFile(
                    text.substring(0, Math.max(split, 0)).strip(), Path.of(text.substring(split + 1)), false);
        } catch (InvalidPathException e) {
            throw new InputException("'" + text + "' cannot be the name of a file.", e);
        }
    }

    TableFile read(StudyTables copies) {
        return isStandardInput() ? copies.standardInput() : copies.file(file);
    }

    /** Returns the file's name without its endings. */
    String stem() {
        return isStandardInput()
                ? "input"
                : String.valueOf(file.getFileName()).replaceFirst("(?i)(?<=.)(\\.[a-z]{2,4})?(\\.gz)?$", "");
    }

    boolean isStandardInput() {
        return file.toString().equals("-");
    }
}
