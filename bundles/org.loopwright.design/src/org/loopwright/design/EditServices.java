package org.loopwright.design;

import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.eclipse.emf.ecore.EObject;
import org.loopwright.design.session.Views;
import org.loopwright.design.session.Workbench;
import org.loopwright.diagram.edit.Attributes;
import org.loopwright.diagram.edit.Connection;
import org.loopwright.diagram.edit.Connections;
import org.loopwright.diagram.edit.Creation;
import org.loopwright.diagram.edit.Deletion;
import org.loopwright.diagram.edit.LinkKind;
import org.loopwright.diagram.edit.Refusal;
import org.loopwright.diagram.edit.ShapeKind;
import org.loopwright.model.Detection;
import org.loopwright.model.Experiment;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.Named;
import org.loopwright.model.Species;
import org.loopwright.model.Study;
import org.loopwright.model.meaning.Names;

/** What the tools do. Sirius hides exceptions, so a refusal is shown here. */
public final class EditServices {
    private final Consumer<String> refusals;

    public EditServices() {
        this(Workbench::refuse);
    }

    EditServices(Consumer<String> refusals) {
        this.refusals = refusals;
    }

    /** Adds a shape, given the name of its {@link ShapeKind}. */
    public EObject add(EObject root, String kind) {
        return ShapeKind.valueOf(kind).addTo(root);
    }

    public EObject addPathway(Study study) {
        return Creation.add(study, Literals.STUDY__PATHWAYS, Literals.PATHWAY);
    }

    public EObject addCircuit(Study study) {
        return Creation.add(study, Literals.STUDY__CIRCUITS, Literals.CIRCUIT);
    }

    public EObject addParameter(EObject place) {
        return Creation.add(Names.study(place), Literals.STUDY__PARAMETERS, Literals.PARAMETER);
    }

    /** Adds a line, given the name of its {@link LinkKind}. */
    public void connect(EObject source, EObject target, String kind) {
        attempt(() -> Connections.connect(LinkKind.valueOf(kind), source, target));
    }

    public void moveSource(EObject edge, EObject from, EObject to) {
        EObject target = Views.target(edge);
        attempt(() -> Connections.reconnect(Views.connection(edge, from, target), to, target));
    }

    public void moveTarget(EObject edge, EObject from, EObject to) {
        EObject source = Views.source(edge);
        attempt(() -> Connections.reconnect(Views.connection(edge, source, from), source, to));
    }

    public void rename(Named element, String name) {
        attempt(() -> Attributes.set(element, Literals.NAMED__NAME, name));
    }

    public void delete(EObject view) {
        if (Views.isEdge(view)) {
            Connections.disconnect(Views.connection(view, Views.source(view), Views.target(view)));
        } else {
            Deletion.delete(List.of(Views.element(view)));
        }
    }

    /** Takes a species off the Detection diagram, and leaves it in its pathway. */
    public void stopObserving(Species species) {
        for (Detection detection : new ContentServices().observers(species)) {
            Connections.disconnect(new Connection(LinkKind.OBSERVATION, detection, species, detection));
        }
    }

    public void run(Experiment experiment) {
        Workbench.run(experiment.eResource().getURI().toPlatformString(true), Names.of(experiment));
    }

    private void attempt(Runnable edit) {
        try {
            edit.run();
        } catch (Refusal e) {
            refusals.accept(Objects.toString(e.getMessage()));
        }
    }
}
