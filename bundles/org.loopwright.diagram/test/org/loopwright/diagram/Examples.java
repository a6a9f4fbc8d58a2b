package org.loopwright.diagram;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.emf.ecore.EObject;
import org.loopwright.base.SafeFiles;
import org.loopwright.experiment.StudyCheck;
import org.loopwright.model.Named;
import org.loopwright.model.Study;
import org.loopwright.model.io.StudyFiles;
import org.loopwright.model.meaning.Names;
import org.loopwright.model.meaning.Problem;

/** The studies that the tests work on. */
public final class Examples {
    private Examples() {}

    /** Returns the paper's study, without positions. */
    public static Study persistence() {
        Path file = Path.of("../../examples/persistence.loop");
        String text = new String(SafeFiles.read(file), StandardCharsets.UTF_8);
        return StudyFiles.parse(
                text.replaceAll("\\s(x|y|route)=\"[^\"]*\"", "").getBytes(StandardCharsets.UTF_8), file);
    }

    public static Study parse(String body) {
        String text =
                "<loop:Study xmlns:loop='urn:loopwright:model:2' xmlns:xsi='http://www.w3.org/2001/XMLSchema-instance' name='test'>"
                        + body + "</loop:Study>";
        return StudyFiles.parse(text.getBytes(StandardCharsets.UTF_8), Path.of("test.loop"));
    }

    public static <T extends Named> T find(EObject root, Class<T> type, String name) {
        return Names.contents(root).stream()
                .filter(type::isInstance)
                .map(type::cast)
                .filter(element -> name.equals(Names.of(element)))
                .findFirst()
                .orElseThrow();
    }

    public static String text(Study study) {
        return new String(StudyFiles.bytes(study), StandardCharsets.UTF_8);
    }

    public static List<String> problems(Study study) {
        return StudyCheck.of(study).stream().map(Problem::message).toList();
    }

    /** Returns a study with three hypotheses, a readout and a circuit that follows the pathway. */
    public static Study doses() {
        return parse("""
                <parameters name='k' value='1'/><parameters name='d' value='0.1'/><parameters name='dark' value='20'/>
                <pathways name='gene'><species name='M' displayName='mRNA of lacZ'/>
                  <reactions name='make' rate='k'><products species='M'/></reactions>
                  <reactions name='decay' rate='d'><reactants species='M'/></reactions></pathways>
                <hypotheses name='none' label='0 ng/ml'><settings parameter='k' value='0.5'/></hypotheses>
                <hypotheses name='low' prior='0.2'><settings parameter='k' value='1'/></hypotheses>
                <hypotheses name='high'><settings parameter='k' value='2'/><varies parameter='d' values='d / 2, d'/></hypotheses>
                <detections name='dose' pathway='gene' observed='M' hypotheses='none low high' start='stationary' before='none'>
                  <sampling interval='4' noise='gaussian' gain='10' offset='80' deviation='sqrt(dark^2 + 8 * M)'/></detections>
                <circuits name='c' pathway='gene' output='z'><nodes name='m' kind='input' follows='M'/>
                  <nodes name='z' switching='2' burst='5'/><edges source='m' target='z'/></circuits>
                <experiments xsi:type='loop:Simulation' name='run' network='gene' until='10' show='d, [M], M'>
                  <expectations measure='mean.[M].default' atLeast='0'/></experiments>
                <experiments xsi:type='loop:Filtering' name='read' detection='dose' trace='cells.csv'>
                  <table columns='M=M'/></experiments>""");
    }
}
