package org.loopwright.model.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.eclipse.emf.ecore.EObject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.loopwright.base.InputException;
import org.loopwright.model.Study;
import org.loopwright.model.meaning.Names;

/** References as stock EMF writes them, addresses into a study, and slips in typed XML. */
class StudyReaderTest {
    private static final String PATHWAYS = """
            <pathways name="p"><species name="A"/><species name="B"/>
              <reactions name="r" rate="1"><reactants species="%s"/></reactions></pathways>
            <pathways name="q"><species name="A"/></pathways>
            <detections name="d" pathway="//@pathways.0" observed="//@pathways.0/@species.1 #//@pathways.0/@species.0"/>
            """;

    private static Study read(String content) {
        return StudyFiles.parse(
                ("<loop:Study xmlns:loop='urn:loopwright:model:1'>\n" + content + "</loop:Study>")
                        .getBytes(StandardCharsets.UTF_8),
                Path.of("s.loop"));
    }

    private static void assertRefused(String content, String part) {
        String message = assertThrows(InputException.class, () -> read(content)).getMessage();
        assertTrue(message.contains(part), message);
    }

    @Test
    void stockReferencesOpenAndAreSavedAsNames() {
        Study study = read(PATHWAYS.formatted("//@pathways[name='p']/@species[name='B']"));
        study.setName("edited");
        String saved = new String(StudyFiles.bytes(study), StandardCharsets.UTF_8);
        assertTrue(
                saved.contains("<reactants species=\"B\"") && saved.contains("pathway=\"p\" observed=\"B A\""), saved);
    }

    @ParameterizedTest
    @ValueSource(strings = {"//@pathways.0/@species.2", "//@pathways.1/@species.0", "//@pathways.0/@reactions.0"})
    void stockReferenceToNothingOrOutOfScopeIsRefused(String path) {
        assertRefused(PATHWAYS.formatted(path), "s.loop:3: 'species' of ");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "//@pathways.0/@species[name='X']",
                "//@pathways.0/@species",
                "//@pathways.0/@species.9",
                "//@pathways.0/@species.0:X",
                "//@pathways.0/species",
                "//@detections.0/@pathway",
                "/1",
                "A",
                ""
            })
    void fragmentThatMatchesNothingResolvesToNothing(String fragment) {
        assertNull(read(PATHWAYS.formatted("A")).eResource().getEObject(fragment));
    }

    @Test
    void everyElementIsFoundAtItsOwnAddress() {
        Study study = StudyFiles.load(Path.of("test-data/format-1.loop"));
        for (EObject element : Names.contents(study)) {
            assertSame(element, study.eResource().getEObject(study.eResource().getURIFragment(element)));
        }
    }

    @Test
    void slipsInFormulasAreExplained() {
        assertRefused(
                "<parameters name=\"a\"\r\n value=\"if(b >= 1, c<2, 0)\"/>",
                "s.loop:3: the value of 'value' has a '<'");
        assertRefused("<parameters name='a' value='b &gt; 1 && c'/>", "Write it as &amp;");
        assertRefused("<parameters name=\"a/>\n<parameters name=\"b\"/>", "'name' has no closing quote");
        assertRefused("<parameters name=\"a\" <parameters/>", "malformed at column");
    }

    @Test
    void escapesAreNotCountedAsEntities() {
        String many = "<parameters description='" + "&lt;".repeat(120_000) + "'/>";
        assertEquals(120_000, read(many).getParameters().get(0).getDescription().length());
    }
}
