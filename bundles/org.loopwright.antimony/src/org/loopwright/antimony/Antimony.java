package org.loopwright.antimony;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.loopwright.antimony.read.Reading;
import org.loopwright.antimony.syntax.TextException;
import org.loopwright.antimony.syntax.Token;
import org.loopwright.antimony.write.ModelFile;
import org.loopwright.base.InputException;
import org.loopwright.base.Texts;
import org.loopwright.experiment.compile.Condition;
import org.loopwright.experiment.compile.ModelCompiler;
import org.loopwright.kinetics.ReactionNetwork;
import org.loopwright.kinetics.StepSignal;
import org.loopwright.model.Named;
import org.loopwright.model.Pathway;
import org.loopwright.model.PulseTrain;
import org.loopwright.model.Study;
import org.loopwright.model.io.StudyFiles;
import org.loopwright.model.meaning.ModelException;
import org.loopwright.model.meaning.Names;
import org.loopwright.model.meaning.Problem;
import org.loopwright.model.meaning.Values;
import org.loopwright.model.validation.Validator;

/** Reads and writes Antimony files. docs/reference/antimony.md says how much of the language that covers. */
public final class Antimony {
    private Antimony() {}

    /** Tells whether the file's name ends in .ant. */
    public static boolean isAntimony(Path file) {
        return file.toString().toLowerCase(Locale.ROOT).endsWith(".ant");
    }

    /** Reads a model whose amounts are molecules. */
    public static Study read(byte[] bytes, Path file, Consumer<String> notes) {
        return read(bytes, file, OptionalDouble.empty(), notes);
    }

    /**
     * Reads a valid study with one pathway, or throws an {@link InputException} that names the line and column.
     *
     * @param systemSize molecules for each unit of substance; without it, amounts are taken as they are
     * @param notes hears how the model was read, where that was a choice
     */
    public static Study read(byte[] bytes, Path file, OptionalDouble systemSize, Consumer<String> notes) {
        if (systemSize.stream().anyMatch(size -> !(size > 0 && size < Double.POSITIVE_INFINITY))) {
            throw new InputException("The system size must be finite and above 0.");
        }
        String text = Texts.decode(bytes);
        if (text.stripLeading().startsWith("<")) {
            throw new InputException(file + ": this is XML, and not Antimony. If it is SBML, end its name in .xml.");
        }
        try {
            Reading reading = Reading.ofFile(text, systemSize);
            if (reading.pathway().eContents().isEmpty()) {
                throw new InputException(
                        file + ": it has no reaction, species or rule. Write a reaction, as in A -> B; k * A.");
            }
            StudyFiles.attach(reading.study(), file);
            requireValid(reading);
            reading.warnings().forEach(warning -> notes.accept(warning.located(file.toString(), text)));
            return reading.study();
        } catch (TextException e) {
            throw new InputException(e.errors().get(0).located(file.toString(), text), e);
        }
    }

    private static void requireValid(Reading reading) {
        try {
            Validator.require(reading.study(), Values.of(reading.study()));
        } catch (ModelException e) {
            Problem problem = e.problem();
            Token place = Names.enclosing(problem.element(), Named.class)
                    .flatMap(element -> reading.placeOf(Names.of(element), problem.feature()))
                    .orElseThrow(() -> e);
            throw new TextException(place, problem.message());
        }
    }

    /**
     * Writes a valid pathway under one condition. An input becomes a boundary species with an event at each step.
     *
     * @param folder where the study's own files are
     * @param until how far a pulse train is written out
     */
    public static String write(Pathway pathway, Condition condition, Path folder, double until) {
        Map<String, StepSignal> inputs = new HashMap<>();
        if (!Names.inputs(pathway).isEmpty()) {
            boolean endless = Names.study(pathway).getSignals().stream().anyMatch(PulseTrain.class::isInstance);
            ReactionNetwork network = new ModelCompiler(folder, endless ? until : Double.MAX_VALUE)
                    .compile(pathway, condition)
                    .network();
            network.inputs().forEach((slot, signal) -> inputs.put(network.name(slot), signal));
        }
        return ModelFile.text(pathway, condition.values(), inputs);
    }
}
