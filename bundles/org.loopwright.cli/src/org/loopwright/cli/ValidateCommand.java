package org.loopwright.cli;

import java.util.List;
import org.loopwright.experiment.Source;
import org.loopwright.experiment.StudyCheck;
import org.loopwright.model.Circuit;
import org.loopwright.model.Study;
import org.loopwright.model.meaning.FeedForwardLoop;
import org.loopwright.model.meaning.Problem;
import org.loopwright.model.meaning.Values;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Checks a study. */
@Command(
        description = "Check a study, and list all that is wrong with it.",
        footer = {"", "Example:", "  loopwright validate examples/persistence.loop"})
final class ValidateCommand extends Subcommand {
    @Mixin
    private ModelOptions model = new ModelOptions();

    @Mixin
    private SbmlOptions sbml = new SbmlOptions();

    @Override
    public Integer call() {
        Source source = sbml.load(model.file, terminal());
        Study study = source.study();
        List<Problem> problems = StudyCheck.of(study, Values.of(study).withOverrides(model.overrides));
        for (Problem problem : problems) {
            if (problem.isError()) {
                terminal().fail(problem.located());
            } else {
                terminal().warn(problem.located());
            }
        }
        if (problems.stream().anyMatch(Problem::isError)) {
            return Main.BAD_INPUT;
        }
        var text = new StringBuilder(model.file + " is valid.\n");
        for (Circuit circuit : study.getCircuits()) {
            FeedForwardLoop.in(circuit)
                    .forEach(loop -> text.append("Circuit '" + circuit.getName() + "' has a feed-forward loop of "
                            + loop.type().title() + ": "
                            + loop.first().getSource().getName() + ", "
                            + loop.second().getSource().getName() + ", "
                            + loop.direct().getTarget().getName() + ".\n"));
        }
        terminal().print(text.toString());
        return 0;
    }
}
