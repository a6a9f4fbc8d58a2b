package org.loopwright.model.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.loopwright.base.InputException;
import org.loopwright.model.Named;
import org.loopwright.model.Study;
import org.loopwright.model.meaning.Names;
import org.loopwright.model.meaning.Problem;
import org.loopwright.model.meaning.Values;
import org.loopwright.model.validation.Validator;

/** Saving and loading, and the files of released formats. */
class StudyFilesTest {
    private static final Path STORED = Path.of("../org.loopwright.model/test-data/format-1.loop");

    private static Study reloaded(Study study) {
        return StudyFiles.parse(StudyFiles.bytes(study), STORED);
    }

    @Test
    void formatOneOpensWholeAndUsesEveryClass() {
        Study study = StudyFiles.load(STORED);
        assertEquals(
                List.of(), Validator.check(study).stream().map(Problem::located).toList());
        Set<EClass> used = Names.contents(study).stream().map(EObject::eClass).collect(Collectors.toSet());
        assertEquals(33, used.size());
        assertEquals(
                0.25,
                Values.of(study)
                        .get(study.getPathways()
                                .get(0)
                                .getReactions()
                                .get(1)
                                .getParameters()
                                .get(0)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "windows-1252"})
    void otherEncodingsAndLineEndsOpenAndAreNotRewritten(String encoding) throws IOException {
        byte[] bytes = ("\n" + Files.readString(STORED)).replace("\n", "\r\n").getBytes(encoding);
        Study study = StudyFiles.parse(bytes, STORED);
        assertTrue(EcoreUtil.equals(StudyFiles.load(STORED), study));
        assertArrayEquals(bytes, StudyFiles.bytes(study));
    }

    @Test
    void anyTextSurvivesSavingAndSoDoComments() {
        var random = new Random(1);
        int[] alphabet = "a <>&\"'\n\r\t\u00e9\u6f22\uD83E\uDDEC]-".codePoints().toArray();
        Study study = StudyFiles.load(STORED);
        for (int trial = 0; trial < 200; trial++) {
            List<Named> named = Names.contents(study).stream()
                    .filter(Named.class::isInstance)
                    .map(Named.class::cast)
                    .toList();
            int[] text = random.ints(random.nextInt(200), 0, alphabet.length)
                    .map(i -> alphabet[i])
                    .toArray();
            named.get(random.nextInt(named.size())).setDescription(new String(text, 0, text.length));
            Study again = reloaded(study);
            assertTrue(EcoreUtil.equals(study, again));
            study = again;
        }
        assertTrue(new String(StudyFiles.bytes(study), StandardCharsets.UTF_8).contains("<!-- Never edit"));
    }

    @Test
    void laterFormatIsRefusedAsSuch() throws IOException {
        byte[] later = Files.readString(STORED).replace("model:1", "model:3").getBytes(StandardCharsets.UTF_8);
        assertTrue(assertThrows(InputException.class, () -> StudyFiles.parse(later, STORED))
                .getMessage()
                .contains("format 3"));
    }
}
