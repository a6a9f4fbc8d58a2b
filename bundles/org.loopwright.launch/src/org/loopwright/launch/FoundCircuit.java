package org.loopwright.launch;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.loopwright.diagram.edit.Clip;
import org.loopwright.diagram.edit.Renaming;
import org.loopwright.model.Circuit;
import org.loopwright.model.Named;
import org.loopwright.model.Parameter;
import org.loopwright.model.Study;
import org.loopwright.model.io.StudyFiles;
import org.loopwright.model.meaning.Names;
import org.loopwright.model.meaning.Values;

/** Brings the circuit that a design found into a study. */
public final class FoundCircuit {
    static final String FILE = "best.loop";
    private static final String NAME = "best";

    private FoundCircuit() {}

    /** Adds a copy of the file's circuit under a free name. Nothing that the study has is changed. */
    public static Circuit add(Path file, Study study) {
        Study found = StudyFiles.load(file);
        Circuit circuit = Names.find(found, found.getCircuits(), "circuit", NAME);
        for (Parameter parameter : differing(found, study)) {
            Renaming.rename(parameter, freeName(parameter, study));
        }
        return (Circuit) Clip.of(List.of(circuit)).paste(study).get(0);
    }

    /** The copy would take these parameters' values from the study, and then be another circuit than was found. */
    private static List<Parameter> differing(Study found, Study study) {
        Values theirs = Values.of(found);
        Values ours = Values.of(study);
        return found.getParameters().stream()
                .filter(parameter -> study.getParameters().stream()
                        .anyMatch(own -> Names.of(own).equals(Names.of(parameter))
                                && Double.compare(ours.get(own), theirs.get(parameter)) != 0))
                .toList();
    }

    private static String freeName(Parameter parameter, Study study) {
        Set<String> taken = Names.contents(study).stream()
                .filter(Named.class::isInstance)
                .map(element -> Names.of((Named) element))
                .collect(Collectors.toSet());
        String stem = Names.of(parameter).replaceFirst("(?<=^.{80}).*", "") + "_" + NAME;
        String name = stem;
        for (int number = 2;
                taken.contains(name) || Renaming.objection(parameter, name).isPresent();
                number++) {
            name = stem + number;
        }
        return name;
    }
}
