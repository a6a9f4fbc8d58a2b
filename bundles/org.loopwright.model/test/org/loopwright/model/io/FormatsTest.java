package org.loopwright.model.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EClassifier;
import org.eclipse.emf.ecore.EEnum;
import org.eclipse.emf.ecore.ENamedElement;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.junit.jupiter.api.Test;
import org.loopwright.model.Detection;
import org.loopwright.model.FilterKind;
import org.loopwright.model.Filtering;
import org.loopwright.model.Hypothesis;
import org.loopwright.model.LoopwrightFactory;
import org.loopwright.model.LoopwrightPackage;
import org.loopwright.model.Parameter;
import org.loopwright.model.Sampling;
import org.loopwright.model.Study;
import org.loopwright.model.meaning.Names;

/** Which format a study is saved in. */
class FormatsTest {
    private static final Path STORED = Path.of("test-data/format-1.loop");

    private static String saved(Study study) {
        return new String(StudyFiles.bytes(study), StandardCharsets.UTF_8);
    }

    private static <T> T first(Study study, Class<T> type) {
        return Names.contents(study).stream()
                .filter(type::isInstance)
                .map(type::cast)
                .findFirst()
                .orElseThrow();
    }

    private static void assertNeedsFormatTwo(Consumer<Study> edit) {
        Study study = StudyFiles.load(STORED);
        edit.accept(study);
        assertTrue(saved(study).contains("\"urn:loopwright:model:2\""));
        Study again = StudyFiles.parse(StudyFiles.bytes(study), STORED);
        assertTrue(EcoreUtil.equals(study, again));
        again.setName("Edited again");
        assertTrue(saved(again).contains("\"urn:loopwright:model:2\"")
                && saved(again).contains("<!-- Never edit"));
    }

    @Test
    void formatOneStaysThroughEditsThatItCanHold() {
        Study study = StudyFiles.load(STORED);
        Parameter added = LoopwrightFactory.eINSTANCE.createParameter();
        added.setName("added");
        study.getParameters().add(added);
        first(study, Hypothesis.class).setLabel("for a moment");
        first(study, Hypothesis.class).setLabel(null);
        assertTrue(saved(study).contains("\"urn:loopwright:model:1\"")
                && saved(study).contains("\"added\""));
    }

    @Test
    void newAttributeReferenceChoiceOrElementMakesItFormatTwo() {
        assertNeedsFormatTwo(study -> first(study, Hypothesis.class).setLabel("250 ng/ml"));
        assertNeedsFormatTwo(
                study -> first(study, Detection.class).getHypotheses().addAll(study.getHypotheses()));
        assertNeedsFormatTwo(study -> first(study, Filtering.class).setFilter(FilterKind.GAUSSIAN));
        assertNeedsFormatTwo(study -> study.getExperiments().add(LoopwrightFactory.eINSTANCE.createEstimation()));
    }

    @Test
    void newUseOfAnOldAttributeMakesItFormatTwo() {
        assertNeedsFormatTwo(study -> {
            Sampling sampling = first(study, Sampling.class);
            sampling.setDeviation("sqrt("
                    + ((Detection) sampling.eContainer()).getObserved().get(0).getName() + ")");
        });
    }

    /** A part that is added to the metamodel without its format would be saved in files that claim to be format 1. */
    @Test
    void whatFormatOneHoldsIsWhatTheFirstReleaseKnew() throws IOException {
        Set<String> known =
                Set.of(Files.readString(Path.of("test-data/format-1-parts.txt")).split("\\s+"));
        Set<String> claimed = new TreeSet<>();
        for (EClassifier type : LoopwrightPackage.eINSTANCE.getEClassifiers()) {
            List<? extends ENamedElement> parts = List.of();
            if (type instanceof EClass owner && !owner.isAbstract()) {
                parts = owner.getEAllStructuralFeatures();
            } else if (type instanceof EEnum choices) {
                parts = choices.getELiterals();
            }
            parts.stream()
                    .filter(part -> Formats.since(type) == 1 && Formats.since(part) == 1)
                    .forEach(part -> claimed.add(type.getName() + "." + part.getName()));
        }
        assertEquals(
                List.of(),
                known.stream().filter(part -> !claimed.contains(part)).toList(),
                "no longer in format 1");
        // A list of choices that is new as a whole is reached only through new attributes.
        claimed.removeIf(part -> known.contains(part)
                || LoopwrightPackage.eINSTANCE.getEClassifier(part.split("\\.")[0]) instanceof EEnum choices
                        && known.stream().noneMatch(old -> old.startsWith(choices.getName() + ".")));
        assertEquals(Set.of(), claimed, "new, but not marked with their format");
    }
}
