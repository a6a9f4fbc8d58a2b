package org.loopwright.templates;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loopwright.base.InputException;
import org.loopwright.model.Circuit;
import org.loopwright.model.Effect;
import org.loopwright.model.Study;
import org.loopwright.model.io.StudyFiles;
import org.loopwright.model.validation.Validator;

class TemplateTest {
    @Test
    void everyTemplateIsValidAndDescribed() {
        for (Template template : Template.all()) {
            Study study = StudyFiles.parse(template.bytes(), Path.of("new.loop"));
            assertEquals(List.of(), Validator.check(study), template.name());
            assertFalse(study.getDescription().isBlank(), template.name());
        }
    }

    /** The signs of X to Y, Y to Z and X to Z are those of Mangan and Alon (2003), tables 1 and 2. */
    @ParameterizedTest
    @CsvSource({"c1,+++", "c2,-+-", "c3,+--", "c4,--+", "i1,+-+", "i2,---", "i3,++-", "i4,-++"})
    void loopsHaveTheirSigns(String type, String signs) {
        Circuit circuit = Template.named(type + "-ffl").study().getCircuits().get(0);
        assertEquals(
                signs,
                circuit.getEdges().stream()
                        .map(edge -> edge.getEffect() == Effect.ACTIVATION ? "+" : "-")
                        .collect(Collectors.joining()));
    }

    @Test
    void examplesAreThoseOfTheRepository() throws IOException {
        assertTrue(Examples.paths().contains("persistence.loop"));
        for (String path : Examples.paths()) {
            assertArrayEquals(Files.readAllBytes(Path.of("../../examples", path)), Examples.read(path), path);
        }
    }

    @Test
    void unknownTemplateListsTheKnownOnes() {
        String message = assertThrows(InputException.class, () -> Template.named("c5-ffl"))
                .getMessage();
        assertTrue(message.contains("empty, c1-ffl, c2-ffl"), message);
    }
}
