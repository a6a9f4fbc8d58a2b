package org.loopwright.batch;

import static org.loopwright.batch.Reports.text;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.jdt.annotation.Nullable;
import org.loopwright.antimony.law.RateLaws;
import org.loopwright.antimony.write.PathwayWriter;
import org.loopwright.experiment.result.Table;
import org.loopwright.model.Circuit;
import org.loopwright.model.Edge;
import org.loopwright.model.Effect;
import org.loopwright.model.Hypothesis;
import org.loopwright.model.Named;
import org.loopwright.model.Pathway;
import org.loopwright.model.Reaction;
import org.loopwright.model.Response;
import org.loopwright.model.Study;
import org.loopwright.model.meaning.Names;

/** A study's reactions, regulation and hypotheses as tables. The study may have faults in parts that were not run. */
final class StudyOutline {
    private StudyOutline() {}

    static List<Table> tables(Study study) {
        List<Table> tables = new ArrayList<>();
        study.getPathways().forEach(pathway -> tables.add(reactions(pathway)));
        study.getCircuits().forEach(circuit -> tables.add(regulation(circuit)));
        tables.add(hypotheses(study));
        return tables;
    }

    private static Table reactions(Pathway pathway) {
        var table = new Table(
                "reactions", "Reactions of " + Names.of(pathway), "Reaction", "Equation", "Law", "Rate", "Meaning");
        for (Reaction reaction : pathway.getReactions()) {
            table.add(
                    Names.of(reaction),
                    PathwayWriter.equation(reaction),
                    Names.words(reaction.getLaw().getLiteral()).replace("hill", "Hill"),
                    RateLaws.text(reaction),
                    text(reaction.getDescription()));
        }
        return table;
    }

    private static Table regulation(Circuit circuit) {
        var table = new Table(
                "regulation",
                "Regulation in " + Names.of(circuit),
                "Regulator",
                "Effect",
                "Target",
                "Maximum",
                "Exponent",
                "Threshold");
        for (Edge edge : circuit.getEdges()) {
            boolean hill = edge.getResponse() == Response.HILL;
            table.add(
                    name(edge.getSource()),
                    (edge.getEffect() == Effect.REPRESSION ? "represses" : "activates") + (hill ? "" : " linearly"),
                    name(edge.getTarget()),
                    text(edge.getMaximum()),
                    hill ? text(edge.getExponent()) : "",
                    hill ? text(edge.getThreshold()) : "");
        }
        return table;
    }

    private static Table hypotheses(Study study) {
        var table = new Table("hypotheses", "Hypotheses", "Hypothesis", "Assumes", "Meaning");
        for (Hypothesis hypothesis : study.getHypotheses()) {
            List<String> parts = new ArrayList<>();
            hypothesis
                    .getDrives()
                    .forEach(drive -> parts.add(text(drive.getInput()) + " follows " + name(drive.getSignal())));
            hypothesis
                    .getSettings()
                    .forEach(setting -> parts.add(name(setting.getParameter()) + " = " + setting.getValue()));
            hypothesis
                    .getVaries()
                    .forEach(varied -> parts.add(name(varied.getParameter()) + " is one of " + varied.getValues()));
            table.add(Names.of(hypothesis), String.join("; ", parts), text(hypothesis.getDescription()));
        }
        return table;
    }

    private static String name(@Nullable Named element) {
        return element == null ? "?" : Names.of(element);
    }
}
