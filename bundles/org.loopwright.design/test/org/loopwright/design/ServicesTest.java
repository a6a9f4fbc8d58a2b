package org.loopwright.design;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.loopwright.model.Experiment;
import org.loopwright.model.Node;
import org.loopwright.model.Species;
import org.loopwright.model.Study;
import org.loopwright.model.io.StudyFiles;

class ServicesTest {
    private final Study study = StudyFiles.load(Path.of("../../examples/persistence.loop"));
    private final List<String> refusals = new ArrayList<>();
    private final EditServices edits = new EditServices(refusals::add);

    @Test
    void aRefusedEditIsExplainedAndChangesNothing() {
        byte[] before = StudyFiles.bytes(study);
        List<Node> nodes = study.getCircuits().get(0).getNodes();
        edits.connect(nodes.get(2), nodes.get(0), "ACTIVATION");
        edits.rename(nodes.get(2), " ");
        assertEquals(List.of("An input follows its signal and cannot be regulated.", "Give it a name."), refusals);
        assertArrayEquals(before, StudyFiles.bytes(study));
    }

    @Test
    void aSpeciesThatIsNoLongerObservedStaysInItsPathway() {
        Species bound = study.getDetections().get(0).getObserved().get(0);
        edits.stopObserving(bound);
        assertEquals(List.of(), new ContentServices().observedSpecies(study));
        assertSame(study.getPathways().get(0), bound.eContainer());
    }

    @Test
    void anErrorIsOnTheNearestShapeAndFollowsEdits() {
        var validation = new ValidationServices();
        Experiment approximation = study.getExperiments().get(1);
        assertFalse(validation.hasError(approximation));
        approximation.getSettings().get(0).setValue("unknown_name");
        assertTrue(validation.problems(approximation).contains("unknown_name"));
        assertFalse(validation.hasError(study.getExperiments().get(0)));
    }

    @Test
    void aDoubleClickLeadsToTheNetworkThatIsUsed() {
        var content = new ContentServices();
        assertSame(
                study.getPathways().get(0),
                content.network(study.getExperiments().get(0)));
        assertSame(
                study.getCircuits().get(0),
                content.network(study.getExperiments().get(2)));
        assertFalse(content.hasNetwork(study.getSignals().get(0)));
    }
}
