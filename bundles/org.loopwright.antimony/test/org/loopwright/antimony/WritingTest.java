package org.loopwright.antimony;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.loopwright.experiment.compile.Condition;
import org.loopwright.model.Pathway;
import org.loopwright.model.RateLaw;
import org.loopwright.model.Reaction;
import org.loopwright.model.Study;
import org.loopwright.model.meaning.Names;
import org.loopwright.model.meaning.Values;

/** A pathway that is written and read back runs the same. */
class WritingTest {
    private static final String STUDY = """
            <parameters name='V' value='4'/><parameters name='k' value='0.5' description='Binding'/>
            <parameters name='gamma' value='k / 5'/><parameters name='elsewhere' value='3'/>
            <signals xsi:type='loop:PulseTrain' name='train' on='8' duration='elsewhere' period='7'/>
            <pathways name='gene' volume='%s'>
              <species name='S' kind='input'/><species name='gene' initial='30' displayName='A "gene"'/>
              <species name='D' initial='k * 4'/><species name='total' kind='computed' formula='gene + 2 * D'/>
              <reactions name='make-it' law='hill' rate='3' exponent='2.5' threshold='k'>
                <products species='gene'/><modifiers species='S'/><modifiers species='D' effect='repression'/>
              </reactions>
              <reactions name='D' rate='k'>
                <reactants species='gene' stoichiometry='2'/><products species='D'/><parameters name='k' value='0.02'/>
              </reactions>
              <reactions name='loss' law='formula' formula='gamma * D * if(S > 1 || v > 2 &amp;&amp; 0, 2, mod(7, 3))'>
                <reactants species='D'/>
              </reactions>
              <variables name='v' initial='1'/>
              <events name='kick' trigger='time >= 0'><assignments target='D' formula='D + 5'/></events>
            </pathways>
            <hypotheses name='H'><drives input='S' signal='train'/><settings parameter='k' value='2 * k'/></hypotheses>
            """;

    @ParameterizedTest
    @ValueSource(strings = {"1", "V", "2 * V"})
    void bothTheRateEquationsAndASeededRunStayTheSame(String volume) {
        Pathway pathway = Models.study(STUDY.formatted(volume));
        Study study = Names.study(pathway);
        Condition condition = Condition.of(study.getHypotheses().get(0), Values.of(study));
        Pathway back = Models.read(Models.write(pathway, condition));
        for (boolean stochastic : List.of(false, true)) {
            assertArrayEquals(
                    Models.amounts(pathway, condition, 20, stochastic),
                    Models.amounts(back, Models.plain(back), 20, stochastic),
                    1e-4);
        }
        assertEquals(
                List.of(RateLaw.HILL, RateLaw.MASS_ACTION, RateLaw.FORMULA),
                back.getReactions().stream().map(Reaction::getLaw).toList());
    }

    @Test
    void aDescriptionCannotChangeALaw() {
        Pathway pathway = Models.read("2 A => ; A * A");
        pathway.getReactions().get(0).setDescription("Mass action");
        assertEquals(
                "A * A",
                Models.read(Models.write(pathway, Models.plain(pathway)))
                        .getReactions()
                        .get(0)
                        .getFormula());
    }

    @Test
    void keepsClearOfAntimonysOwnWords() {
        Pathway pathway = Models.study(STUDY.formatted("V"));
        String text = Models.write(pathway, Models.plain(pathway));
        for (String line : List.of(
                "function hill(v, n, K)",
                "model gene__2()",
                "  gamma_ = k / 5",
                "  k = 0.5  // Binding",
                "  D_2: 2 gene_ => D; D_2_k * gene_ * (gene_ - 1) / V  // mass action",
                "  compartment V = 4",
                "  substanceOnly species gene_ in V = 30 / V",
                "  gene_ is \"A 'gene'\"",
                "  kick: at (time >= 0), t0 = false: D = D + 5")) {
            assertTrue(text.lines().anyMatch(line::equals), line + " is not in\n" + text);
        }
        assertFalse(text.contains("elsewhere"));
    }
}
