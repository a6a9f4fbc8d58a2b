package org.loopwright.cli;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.loopwright.antimony.Antimony;
import org.loopwright.base.InputException;
import org.loopwright.base.Numbers;
import org.loopwright.base.SafeFiles;
import org.loopwright.base.Texts;
import org.loopwright.diagram.layout.Positions;
import org.loopwright.experiment.Source;
import org.loopwright.experiment.StandaloneAnalyses;
import org.loopwright.experiment.compile.Condition;
import org.loopwright.model.Experiment;
import org.loopwright.model.Pathway;
import org.loopwright.model.Study;
import org.loopwright.model.io.StudyFiles;
import org.loopwright.model.meaning.Names;
import org.loopwright.model.meaning.Values;
import org.loopwright.model.validation.Validator;
import org.loopwright.sbml.CombineArchive;
import org.loopwright.sbml.SbmlExport;
import org.loopwright.sbml.Seal;
import org.loopwright.sbml.reading.ImportOptions;
import org.loopwright.sbml.reading.ModelImport;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Converts between studies, SBML, Antimony and COMBINE archives. */
@Command(
        description = "Convert between a study, SBML, Antimony and a COMBINE archive.",
        footer = {
            "",
            "Examples:",
            "  loopwright convert model.xml model.loop --system-size 600",
            "  loopwright convert examples/persistence.loop pathway.xml --input H0",
            "  loopwright convert examples/persistence.loop courses.omex --experiment first-look"
        })
final class ConvertCommand extends Subcommand {
    @Mixin
    private ModelOptions model = new ModelOptions();

    @Parameters(index = "1", paramLabel = "OUT", description = "The file to write: .loop, .xml, .sbml, .ant or .omex.")
    private Path out = Path.of("");

    @Option(
            names = {"--pathway", "--circuit"},
            paramLabel = "NAME",
            order = 1,
            description = "For SBML or Antimony: the pathway or circuit, if the study has several.")
    private String network = "";

    @Option(
            names = "--input",
            paramLabel = "NAME",
            order = 2,
            description = "For SBML or Antimony: the hypothesis or experiment's input to apply.")
    private String input = "";

    @Option(
            names = "--until",
            paramLabel = "T",
            order = 3,
            description = "For SBML or Antimony: how far to write out a pulse train (default: 1000).")
    private double until = 1000;

    @Option(
            names = "--experiment",
            paramLabel = "NAME",
            order = 4,
            description = "For an archive: an experiment to pack (default: all time courses). Repeatable.")
    private List<String> experiments = new ArrayList<>();

    @Mixin
    private SbmlOptions sbml = new SbmlOptions();

    @Mixin
    private ForceOption force = new ForceOption();

    @Override
    public Integer call() throws IOException {
        if (Files.exists(out) && Files.exists(model.file) && Files.isSameFile(out, model.file)) {
            throw new InputException(
                    out + ": this is the file to convert, and will not be replaced. Choose another name.");
        }
        if (!force.given) {
            SafeFiles.requireReplaceable(out, Seal::isUnbroken);
        }
        Source source = sbml.load(model.file, terminal());
        Study study = source.study();
        Values values = Values.of(study).withOverrides(model.overrides);
        Validator.require(study, values);
        SafeFiles.write(
                out,
                switch (String.valueOf(out.getFileName())
                        .replaceFirst(".*\\.", "")
                        .toLowerCase(Locale.ROOT)) {
                    case "loop" -> asStudy(study, values);
                    case "xml", "sbml" -> Seal.xml(asSbml(source, values));
                    case "ant" -> Seal.antimony(asAntimony(source, values));
                    case "omex" -> CombineArchive.of(chosen(study), values, source.folder(), terminal()::warn);
                    default ->
                        throw new InputException(out + ": the name must end in .loop, .xml, .sbml, .ant or .omex.");
                });
        terminal().print("Wrote " + out + "\n");
        return 0;
    }

    private String asSbml(Source source, Values values) {
        SbmlExport export = SbmlExport.of(
                StandaloneAnalyses.network(source, network),
                StandaloneAnalyses.condition(source.study(), input, values),
                source.folder(),
                until);
        export.notes().forEach(terminal()::warn);
        return export.text();
    }

    /** Antimony has no circuits, so one is written as the reactions of its SBML. */
    private String asAntimony(Source source, Values values) {
        if (StandaloneAnalyses.network(source, network) instanceof Pathway pathway) {
            return Antimony.write(
                    pathway, StandaloneAnalyses.condition(source.study(), input, values), source.folder(), until);
        }
        Study reactions = ModelImport.read(
                        asSbml(source, values).getBytes(StandardCharsets.UTF_8), model.file, ImportOptions.DEFAULT)
                .study();
        return Antimony.write(
                reactions.getPathways().get(0), Condition.plain(Values.of(reactions)), source.folder(), until);
    }

    private byte[] asStudy(Study study, Values values) {
        Names.parameters(study).stream()
                .filter(values::isOverridden)
                .forEach(parameter -> parameter.setValue(Numbers.exact(values.get(parameter))));
        Positions.layOutAll(study);
        return Seal.xml(Texts.decode(StudyFiles.bytes(study)));
    }

    private List<Experiment> chosen(Study study) {
        List<Experiment> chosen = experiments.isEmpty()
                ? study.getExperiments().stream()
                        .filter(CombineArchive::isTimeCourse)
                        .toList()
                : experiments.stream()
                        .map(name -> Names.find(study, study.getExperiments(), "experiment", name))
                        .toList();
        if (chosen.isEmpty()) {
            throw new InputException(model.file + ": there is no time-course experiment to pack. Add a simulation.");
        }
        return chosen;
    }
}
