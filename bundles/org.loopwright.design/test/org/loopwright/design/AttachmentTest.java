package org.loopwright.design;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.junit.jupiter.api.Test;
import org.loopwright.model.Named;
import org.loopwright.model.Study;
import org.loopwright.model.io.StudyFiles;
import org.loopwright.model.meaning.Names;

/** A diagram file points into its study by addresses, which must outlast changes that are made elsewhere. */
class AttachmentTest {
    private static final Path EXAMPLE = Path.of("../../examples/persistence.loop");

    private static String found(String address, UnaryOperator<String> edit) throws IOException {
        Study changed =
                StudyFiles.parse(edit.apply(Files.readString(EXAMPLE)).getBytes(StandardCharsets.UTF_8), EXAMPLE);
        return changed.eResource().getEObject(address) instanceof Named named ? named.getName() : "nothing";
    }

    private static String decay() {
        return EcoreUtil.getURI(StudyFiles.load(EXAMPLE)
                        .getPathways()
                        .get(0)
                        .getReactions()
                        .get(1))
                .fragment();
    }

    @Test
    void followsARename() throws IOException {
        assertEquals("loss", found(decay(), text -> text.replace("name=\"decay\"", "name=\"loss\"")));
    }

    @Test
    void followsAnElementThatMoves() throws IOException {
        assertEquals(
                "decay", found(decay(), text -> text.replaceFirst("<reactions", "<reactions name=\"r\"/><reactions")));
    }

    @Test
    void doesNotTakeTheNextElementForADeletedOne() throws IOException {
        assertEquals(
                "nothing",
                found(decay(), text -> text.replaceFirst("(?s)<reactions name=\"decay\".*?</reactions>", "")));
    }

    @Test
    void keepsNamesInTheAddressesOfAStudyThatIsUnloaded() {
        Study study = StudyFiles.load(EXAMPLE);
        List<EObject> elements = Names.contents(study);
        List<Object> before = elements.stream().<Object>map(EcoreUtil::getURI).toList();
        Resource resource = study.eResource();
        resource.unload();
        assertEquals(before, elements.stream().map(EcoreUtil::getURI).toList());
    }
}
