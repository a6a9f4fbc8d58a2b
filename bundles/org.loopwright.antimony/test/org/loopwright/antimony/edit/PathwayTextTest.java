package org.loopwright.antimony.edit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.StandardCharsets;
import java.util.List;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.junit.jupiter.api.Test;
import org.loopwright.antimony.Models;
import org.loopwright.antimony.syntax.Remark;
import org.loopwright.antimony.syntax.TextException;
import org.loopwright.diagram.Bounds;
import org.loopwright.diagram.Diagram;
import org.loopwright.model.Named;
import org.loopwright.model.Pathway;
import org.loopwright.model.RateLaw;
import org.loopwright.model.Reaction;
import org.loopwright.model.Species;
import org.loopwright.model.Study;
import org.loopwright.model.io.StudyFiles;
import org.loopwright.model.meaning.Names;
import org.loopwright.model.validation.Validator;

/** Typing changes what it says, and nothing else. */
class PathwayTextTest {
    private final Pathway pathway = Models.study("""
            <parameters name='k' value='2' description='Transcription' unit='1/s'/><parameters name='d' value='1/10'/>
            <parameters name='V' value='3'/><parameters name='level' value='5'/>
            <signals xsi:type='loop:ConstantSignal' name='on' level='level'/>
            <pathways name='gene' volume='V'>
              <species name='S' kind='input' signal='on' x='1' y='2'/>
              <species name='M' initial='4' x='3' y='4' description='The message'/>
              <reactions name='make' law='hill' rate='k' exponent='2' threshold='7' x='5' y='6'>
                <products species='M' route='9,9'/><modifiers species='S' effect='repression'/>
              </reactions>
              <reactions name='decay' rate='d * own' x='7' y='8' description='Decay'>
                <reactants species='M' route='8,8'/><parameters name='own' value='3'/>
              </reactions>
            </pathways>
            <hypotheses name='H0'/><hypotheses name='H1'><settings parameter='k' value='2 * k'/></hypotheses>
            <detections name='seen' pathway='gene' observed='M' nullHypothesis='H0' alternative='H1'/>
            """);
    private final Study study = Names.study(pathway);
    private final String saved = file();
    private final String text = PathwayText.of(pathway);
    private final PathwayText typing = new PathwayText(pathway, text);

    private String file() {
        return new String(StudyFiles.bytes(study), StandardCharsets.UTF_8);
    }

    private static List<String> names(List<? extends Named> elements) {
        return elements.stream().map(Names::of).toList();
    }

    @Test
    void showsTheWholeLaw() {
        assertEquals("""
                make: -> M; k * V * hill(S, -2, 7 * V)
                decay: M -> ; d * decay_own * M  // Decay

                species $S = 0
                species M = 4  // The message

                k = 2  // Transcription
                d = 1 / 10
                V = 3
                decay_own = 3
                """, text);
    }

    @Test
    void aNewReactionMakesItsSpeciesAndParameter() {
        List<Remark> warnings = typing.apply(text + "Gon -> Gon + P; k2 * Gon");
        Reaction made = pathway.getReactions().get(2);
        assertEquals(List.of("S", "M", "Gon", "P"), names(pathway.getSpecies()));
        assertEquals(
                List.of("make_P", RateLaw.MASS_ACTION, "k2"), List.of(made.getName(), made.getLaw(), made.getRate()));
        assertEquals("1", study.getParameters().get(4).getValue());
        assertTrue(warnings.get(0).message().startsWith("'k2' has no value yet"));
        assertEquals(List.of(), Validator.check(study));
    }

    @Test
    void whatIsCutAndPastedBackLosesNothing() {
        List<Remark> warnings = typing.apply("");
        assertEquals(List.of("S", "M"), names(pathway.getSpecies()));
        assertEquals(List.of("k", "V", "level"), names(study.getParameters()));
        assertTrue(warnings.get(1).message().contains("detection 'seen' needs it"));
        typing.apply(text);
        assertEquals(saved, file());
    }

    @Test
    void aChangedLawKeepsItsKindItsBendsAndItsPlace() {
        String before = rewritten();
        typing.apply(text.replace("-2, 7", "-3, 7")
                .replace("decay_own = 3", "decay_own = 4")
                .replaceAll(" *//.*", ""));
        assertEquals(
                before.replace("exponent=\"2\"", "exponent=\"3\"").replace("own\" value=\"3", "own\" value=\"4"),
                file());
    }

    private String rewritten() {
        return new String(StudyFiles.bytes(EcoreUtil.copy(study)), StandardCharsets.UTF_8)
                .replace("model:1", "model:2");
    }

    @Test
    void aNameChangedPlaceByPlaceEndsAsARenaming() {
        Species message = pathway.getSpecies().get(1);
        typing.apply(text.replaceFirst("\\bM\\b", "mRNA"));
        typing.apply(
                text.replaceAll("\\bM\\b", "mRNA").replaceAll("\\bk\\b", "k_m").replace("make:", "transcription:"));
        assertEquals(List.of("S", "mRNA"), names(pathway.getSpecies()));
        assertEquals(List.of(message), study.getDetections().get(0).getObserved());
        assertEquals(
                "2 * k_m", study.getHypotheses().get(1).getSettings().get(0).getValue());
        assertEquals(
                List.of("transcription", 5),
                List.of(
                        pathway.getReactions().get(0).getName(),
                        pathway.getReactions().get(0).getX()));
        assertEquals(List.of(), Validator.check(study));
    }

    @Test
    void aLawTypedWithoutTheVolumeMeansWhatItSays() {
        typing.apply(text.replace("d * decay_own * M", "decay_own * M * S"));
        assertEquals("decay_own * V", pathway.getReactions().get(1).getRate());
        assertEquals(List.of(), Validator.check(study));
    }

    @Test
    void newShapesGoBesideWhatTheyAreJoinedTo() {
        typing.apply(text + "M -> M + P; M");
        Diagram diagram = Diagram.of(pathway);
        Species protein = pathway.getSpecies().get(2);
        assertTrue(protein.isSetX() && Math.hypot(protein.getX(), protein.getY()) < 300);
        List<Bounds> bodies = diagram.shapes().stream()
                .filter(shape -> shape.element() instanceof Species)
                .map(shape -> shape.body())
                .toList();
        assertFalse(bodies.get(2).overlaps(bodies.get(1)));
    }

    @Test
    void anInputStaysOne() {
        List<Remark> warnings = typing.apply(text.replace("$", ""));
        assertEquals(saved, file());
        assertTrue(warnings.get(0).message().contains("stays an input"));
    }

    @Test
    void aParameterBecomesAVariableUnlessAHypothesisSetsIt() {
        typing.apply(text + "at time > 5: d = 0");
        assertEquals(List.of("d"), names(pathway.getVariables()));
        assertEquals(List.of(), Validator.check(study));
        assertTrue(assertThrows(TextException.class, () -> typing.apply(text + "at time > 5: k = 0"))
                .getMessage()
                .contains("hypothesis 'H1'"));
    }

    @Test
    void anEditOfAnOlderTextKeepsWhatWasDrawnSince() {
        pathway.getSpecies().get(1).setInitial("9");
        new PathwayText(pathway, text).apply(text.replace("k = 2", "k = 6"));
        assertEquals(
                List.of("9", "6"),
                List.of(
                        pathway.getSpecies().get(1).getInitial(),
                        study.getParameters().get(0).getValue()));
    }

    @Test
    void aFormulaThatDoesNotParseIsShownAndCanBeMended() {
        study.getParameters().get(0).setValue("2 *");
        String broken = PathwayText.of(pathway);
        new PathwayText(pathway, broken).apply(broken.replace("k = 2 *", "k = 2 * 3"));
        assertEquals("2 * 3", study.getParameters().get(0).getValue());
    }

    @Test
    void theStudysProblemsAreFoundInTheText() {
        String typed = text.replace("M = 4", "M = -4");
        typing.apply(typed);
        assertEquals(
                List.of(5),
                typing.locate(Validator.check(study)).stream()
                        .map(remark -> remark.line(typed))
                        .toList());
    }
}
