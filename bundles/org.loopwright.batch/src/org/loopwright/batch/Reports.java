package org.loopwright.batch;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.jdt.annotation.Nullable;
import org.loopwright.diagram.Diagram;
import org.loopwright.diagram.Svg;
import org.loopwright.diagram.layout.AutomaticLayout;
import org.loopwright.diagram.notation.Notation;
import org.loopwright.experiment.ExperimentKinds;
import org.loopwright.experiment.Source;
import org.loopwright.experiment.result.Picture;
import org.loopwright.experiment.result.Result;
import org.loopwright.model.Detection;
import org.loopwright.model.Experiment;
import org.loopwright.model.Placed;
import org.loopwright.model.Study;
import org.loopwright.model.meaning.Names;
import org.loopwright.report.Glossary;
import org.loopwright.report.Report;

/** Puts a run's results together with what a reader needs of the study: diagrams, tables and the names of things. */
final class Reports {
    /** A diagram with more shapes cannot be read on a page. */
    private static final int MOST_SHAPES = 80;

    private Reports() {}

    static Report of(Source source, List<Result> results) {
        Study study = source.study();
        Map<String, Report.Legend> legends = new HashMap<>();
        Names.parameters(study)
                .forEach(parameter -> legends.put(
                        Names.of(parameter),
                        new Report.Legend(text(parameter.getUnit()), text(parameter.getDescription()))));
        return new Report(
                text(study.getName()),
                text(study.getDescription()),
                source.file(),
                source.hash(),
                new Report.Outline(diagrams(study), StudyOutline.tables(study), legends),
                results.stream()
                        .map(result -> new Report.Section(
                                result,
                                result.findings().pictures().stream()
                                        .map(Reports::drawn)
                                        .toList(),
                                glossary(Names.find(study, study.getExperiments(), "experiment", result.name()))))
                        .toList());
    }

    static String text(@Nullable String attribute) {
        return attribute == null ? "" : attribute;
    }

    private static List<Report.Figure> diagrams(Study study) {
        return Diagram.roots(study).stream()
                .filter(root -> root.eContents().stream()
                                .filter(Placed.class::isInstance)
                                .count()
                        <= MOST_SHAPES)
                .map(Diagram::of)
                .map(diagram -> new Report.Figure(Svg.fileName(diagram), diagram.title(), "", Svg.of(diagram)))
                .toList();
    }

    /** A network that was built on a drawn one has positions for only some shapes, so it is laid out afresh. */
    private static Report.Figure drawn(Picture picture) {
        Notation notation = Notation.of(picture.network());
        boolean placed = picture.network().eContents().stream()
                .allMatch(part -> !(part instanceof Placed shape) || shape.isSetX());
        Diagram diagram = placed ? Diagram.of(picture.network()) : notation.draw(AutomaticLayout.of(notation));
        return new Report.Figure(picture.name(), picture.title(), picture.caption(), Svg.of(diagram));
    }

    private static Glossary glossary(Experiment experiment) {
        return ExperimentKinds.underlying(experiment).eCrossReferences().stream()
                .filter(Detection.class::isInstance)
                .map(detection -> Glossary.ofDetection(Names.hypotheses((Detection) detection).stream()
                        .map(Names::of)
                        .toList()))
                .findFirst()
                .orElse(Glossary.GENERAL);
    }
}
