package org.loopwright.cli;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.loopwright.base.InputException;
import org.loopwright.base.Numbers;
import org.loopwright.base.SafeFiles;
import org.loopwright.diagram.layout.Positions;
import org.loopwright.experiment.Source;
import org.loopwright.experiment.StandaloneAnalyses;
import org.loopwright.model.Experiment;
import org.loopwright.model.Study;
import org.loopwright.model.io.StudyFiles;
import org.loopwright.model.meaning.Names;
import org.loopwright.model.meaning.Values;
import org.loopwright.model.validation.Validator;
import org.loopwright.sbml.CombineArchive;
import org.loopwright.sbml.SbmlExport;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Converts between studies, SBML and COMBINE archives. */
@Command(
        description = "Convert SBML to a study, or a study to SBML or to SED-ML in a COMBINE archive.",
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

    @Parameters(index = "1", paramLabel = "OUT", description = "The file to write: .loop, .xml, .sbml or .omex.")
    private Path out = Path.of("");

    @Option(
            names = {"--pathway", "--circuit"},
            paramLabel = "NAME",
            order = 1,
            description = "For SBML: the pathway or circuit, if the study has several.")
    private String network = "";

    @Option(
            names = "--input",
            paramLabel = "NAME",
            order = 2,
            description = "For SBML: the hypothesis or experiment's input to apply.")
    private String input = "";

    @Option(
            names = "--until",
            paramLabel = "T",
            order = 3,
            description = "For SBML: how far to write out a pulse train (default: 1000).")
    private double until = 1000;

    @Option(
            names = "--experiment",
            paramLabel = "NAME",
            order = 4,
            description = "For an archive: an experiment to pack (default: all time courses). Repeatable.")
    private List<String> experiments = new ArrayList<>();

    @Mixin
    private SbmlOptions sbml = new SbmlOptions();

    @Override
    public Integer call() throws IOException {
        Source source = sbml.load(model.file, terminal());
        Study study = source.study();
        Values values = Values.of(study).withOverrides(model.overrides);
        Validator.require(study, values);
        String kind =
                String.valueOf(out.getFileName()).replaceFirst(".*\\.", "").toLowerCase(Locale.ROOT);
        if (Files.exists(out) && (kind.equals("loop") || Files.isSameFile(out, model.file))) {
            throw new InputException(out + ": this file exists, and will not be replaced. Choose another name.");
        }
        SafeFiles.write(
                out,
                switch (kind) {
                    case "loop" -> asStudy(study, values);
                    case "xml", "sbml" ->
                        SbmlExport.of(
                                        StandaloneAnalyses.network(source, network),
                                        StandaloneAnalyses.condition(study, input, values),
                                        source.folder(),
                                        until)
                                .text()
                                .getBytes(StandardCharsets.UTF_8);
                    case "omex" -> CombineArchive.of(chosen(study), values, source.folder());
                    default -> throw new InputException(out + ": the name must end in .loop, .xml, .sbml or .omex.");
                });
        terminal().print("Wrote " + out + "\n");
        return 0;
    }

    private byte[] asStudy(Study study, Values values) {
        Names.parameters(study).stream()
                .filter(values::isOverridden)
                .forEach(parameter -> parameter.setValue(Numbers.exact(values.get(parameter))));
        Positions.layOutAll(study);
        return StudyFiles.bytes(study);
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
