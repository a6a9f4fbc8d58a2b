package org.loopwright.experiment;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.loopwright.experiment.result.Findings;
import org.loopwright.model.Method;

/** Simulations, fits and ensembles of circuits whose answers have closed forms. */
class ClosedFormCircuitTest {
    /** A constant input of 6 drives z through a Hill edge, so z = 4 hill(6, 2, 3) t = 3.2 t. */
    private static final String LINE = """
            <parameters name='h' value='4'/><parameters name='K' value='3'/><parameters name='u' value='6'/><parameters name='V' value='1'/>
            <signals xsi:type='loop:ConstantSignal' name='level' level='u'/>
            <circuits name='c' output='z' volume='V'>
              <nodes name='in' kind='input' signal='level'/><nodes name='z'/>
              <edges source='in' target='z' maximum='h' exponent='2' threshold='K'/>
            </circuits>
            """;
    /** A sensor of a noisy inducer s, beside a detection problem that is only there to carry the experiment. */
    private static final String NOISY = """
            <parameters name='k' value='1'/><parameters name='leak' value='0'/><parameters name='gain' value='0.5'/>
            <pathways name='p'><species name='X'/><reactions name='make' rate='k'><products species='X'/></reactions></pathways>
            <hypotheses name='slow'/><hypotheses name='fast'><settings parameter='k' value='3 * k'/></hypotheses>
            <detections name='d' pathway='p' observed='X' nullHypothesis='slow' alternative='fast'/>
            <circuits name='c' output='z'>
              <nodes name='s' kind='inducer' basal='4 * k' decay='1'/><nodes name='z' decay='leak'/>
              <edges source='s' target='z' response='linear' maximum='gain'/>
            </circuits>
            """;

    @TempDir
    Path folder = Path.of("");

    @ParameterizedTest
    @CsvSource({"and, activation, 1.6", "and, repression, 4.8", "or, activation, 3.3", "or, repression, 3.5"})
    void gatesCombineTheirEdges(String gate, String effect, double rate) {
        // The second edge gives 2 x 1/4 when it activates, and 2 x 3/4 when it represses.
        String study = LINE.replace(
                "<nodes name='z'/>",
                "<nodes name='z' gate='" + gate + "'/><edges source='in' target='z' effect='" + effect
                        + "' maximum='2' threshold='18'/>");
        assertEquals(10 * rate, new Studies(folder).simulate(study, Method.ODE, 10, "z-mean"), 1e-7);
    }

    @ParameterizedTest
    @EnumSource
    void countsGrowWithTheVolumeAtOneConcentration(Method method) {
        assertEquals(
                50 * 32,
                new Studies(folder).simulate(LINE, method, 10, "z-mean", "V=50", "u=300"),
                method == Method.ODE ? 1e-6 : 4.5 * Math.sqrt(1600.0 / 1000));
    }

    @Test
    void fitToTheMeanRatioLeaksWithTheOutput() {
        // Under the faster source L rises by 3 ln 3 - 2 a unit of time, and z by 12 gain once s has settled.
        Findings findings = new Studies(folder)
                .run(NOISY.replace("basal='4 * k' decay='1'", "basal='1200' decay='100'") + """
        <experiments xsi:type='loop:Fit' name='fit' circuit='c' detection='d' target='meanL' until='40' runs='2000'>
          <inputs name='fast' like='fast'/><free parameter='gain'/>
        </experiments>""", "leak=0.2");
        assertEquals((3 * Math.log(3) - 2) / 12, findings.fitted().get("gain"), 0.003);
    }

    @Test
    void noiseSplitsIntoTheInputsAndTheCircuits() {
        Map<String, Double> measures = new Studies(folder).run(NOISY + """
        <experiments xsi:type='loop:Likelihood' name='e' detection='d' circuit='c' until='20' runs='4000'>
          <inputs name='slow' like='slow'/>
        </experiments>""").measures();
        // Given s, z is Poisson with the mean gain x the integral of s; s is 4 births a unit of time that live for 1.
        assertEquals(0.5 * 4 * (20 - 1), measures.get("noise.circuit.slow"), 4.5 * 38 * Math.sqrt(2.0 / 4000));
        assertEquals(
                0.25 * 4 * 2 * (20 - 2), measures.get("noise.input.slow"), 4.5 * Math.hypot(74, 36) / Math.sqrt(4000));
    }
}
