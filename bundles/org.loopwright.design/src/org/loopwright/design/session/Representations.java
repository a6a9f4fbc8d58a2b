package org.loopwright.design.session;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.NullProgressMonitor;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.emf.edit.domain.EditingDomain;
import org.eclipse.ui.IEditorPart;
import org.loopwright.base.InputException;
import org.loopwright.diagram.notation.Labels;
import org.loopwright.editor.document.Document;
import org.loopwright.editor.document.StudyFile;
import org.loopwright.model.Network;
import org.loopwright.model.Parameter;
import org.loopwright.model.Study;
import org.loopwright.model.meaning.Names;

/** A study's diagrams and its parameter table, in the session that holds it. */
public final class Representations {
    private static final String VIEWPOINT = "viewpoint:/org.loopwright.design/Loopwright";
    private static final String TABLE = "Parameters";
    private static final String SESSIONS = "sirius.business.api.session.SessionManager";
    private static final String DIALECTS = "sirius.business.api.dialect.DialectManager";
    private static final String EDITORS = "sirius.ui.business.api.dialect.DialectUIManager";

    private static final double LEAST_ZOOM = 0.7;
    private static final IProgressMonitor QUIET = new NullProgressMonitor();

    private final Object session;
    private final Study study;

    private Representations(Object session, Study study) {
        this.session = session;
        this.study = study;
    }

    public static Representations of(EObject element) {
        return new Representations(Sirius.get(Sirius.instance(SESSIONS), "getSession", element), Names.study(element));
    }

    /** Opens the study's session, and makes what it lacks: its file, the viewpoint and the diagrams. */
    public static Representations prepare(IFile file) {
        if (!Sirius.isInstalled()) {
            throw new InputException("Sirius is not installed. Install Sirius Desktop 7.5, and try again.");
        }
        // A study that does not load gets its own message, and no file of diagrams.
        new StudyFile(file).load();
        Object session = Sirius.get(Sirius.instance(SESSIONS), "getSession", diagramsOf(file), QUIET);
        if (Sirius.get(session, "isOpen").equals(false)) {
            Sirius.call(session, "open", QUIET);
        }
        var domain = (EditingDomain) Sirius.get(session, "getTransactionalEditingDomain");
        boolean wasSaved = Sirius.get(session, "getStatus").toString().equals("SYNC");
        URI uri = uriOf(file);
        if (Sirius.list(Resource.class, session, "getSemanticResources").stream()
                .noneMatch(known -> known.getURI().equals(uri))) {
            Step.run(
                    domain,
                    domain.getResourceSet(),
                    "Add Study",
                    () -> Sirius.call(session, "addSemanticResource", uri, QUIET));
        }
        var all = new Representations(session, (Study)
                domain.getResourceSet().getResource(uri, true).getContents().get(0));
        all.addMissing();
        if (wasSaved) {
            Sirius.call(session, "save", QUIET);
        }
        return all;
    }

    /**
     * Returns the file of a Modeling Project's diagrams, or else one beside the study. No project is made a Modeling
     * Project, since Sirius would then load every study and try every file in it, results included.
     */
    private static URI diagramsOf(IFile file) {
        Object project = Sirius.get(
                Sirius.type("sirius.business.api.modelingproject.ModelingProject"),
                "asModelingProject",
                file.getProject());
        return Sirius.call(project, "get")
                .map(modeling -> Sirius.get(modeling, "getMainRepresentationsFileURI", QUIET))
                .flatMap(option -> Sirius.call(option, "get"))
                .map(URI.class::cast)
                .orElseGet(() -> uriOf(file).trimFileExtension().appendFileExtension("aird"));
    }

    private static URI uriOf(IFile file) {
        return URI.createPlatformResourceURI(file.getFullPath().toString(), true);
    }

    public Study study() {
        return study;
    }

    private void addMissing() {
        EditingDomain domain = OpenDocuments.domainOf(study);
        var viewpoint = (EObject) Sirius.get(Sirius.viewpoints(), "getViewpoint", URI.createURI(VIEWPOINT));
        if (viewpoint().isEmpty()) {
            Step.run(
                    domain,
                    domain.getResourceSet(),
                    "Select Viewpoint",
                    () -> Sirius.call(session, "createView", viewpoint, List.of(study), false, QUIET));
        }
        List<EObject> roots = Stream.<EObject>concat(Names.networks(study).stream(), Stream.of(study))
                .filter(root -> !missing(root).isEmpty())
                .toList();
        if (!roots.isEmpty()) {
            Step.run(domain, domain.getResourceSet(), "Add Diagrams", () -> roots.forEach(this::addMissing));
        }
    }

    /** Adds what a pathway, a circuit or the study lacks. Call it inside a step. */
    void addMissing(EObject root) {
        for (EObject description : missing(root)) {
            String title = Views.text(description, "name").equals(TABLE) ? TABLE : Labels.title(root);
            Sirius.call(Sirius.instance(DIALECTS), "createRepresentation", title, root, description, session, QUIET);
        }
    }

    private List<EObject> missing(EObject root) {
        return viewpoint().stream()
                .flatMap(selected -> Views.all(selected, "ownedRepresentations").stream())
                .filter(description -> Views.text(description, "domainClass")
                                .endsWith("::" + root.eClass().getName())
                        && find(root, Views.text(description, "name")).isEmpty())
                .toList();
    }

    /** Returns the session's own copy of the viewpoint, once that is selected. */
    private Optional<EObject> viewpoint() {
        return Sirius.list(EObject.class, session, "getSelectedViewpoints", false).stream()
                .filter(selected -> VIEWPOINT.endsWith("/" + Views.text(selected, "name")))
                .findFirst();
    }

    static List<EObject> descriptors(Object session) {
        return Sirius.list(EObject.class, session, "getOwnedViews").stream()
                .flatMap(view -> Views.all(view, "ownedRepresentationDescriptors").stream())
                .filter(descriptor -> Views.shown(descriptor).isPresent())
                .toList();
    }

    /** Returns what gives a diagram the present name of its pathway or circuit, unless it has that or one of the user's. */
    static Optional<Runnable> retitling(EObject descriptor) {
        String name = Views.text(descriptor, "name");
        return Views.shown(descriptor)
                .filter(root ->
                        root instanceof Network && name.matches(root.eClass().getName() + " \\S+"))
                .map(Labels::title)
                .filter(title -> !title.equals(name))
                .map(title -> () -> descriptor.eSet(Views.feature(descriptor, "name"), title));
    }

    private Optional<EObject> find(EObject root, String kind) {
        return descriptors(session).stream()
                .filter(descriptor -> Views.get(descriptor, "target") == root
                        && Views.text(Views.get(descriptor, "description"), "name")
                                .equals(kind))
                .findFirst()
                .flatMap(descriptor -> Views.find(descriptor, "representation"));
    }

    /** Opens the first pathway and circuit, the Detection diagram and the parameters, like the built-in editor's pages. */
    public void openAll() {
        List<EObject> roots = Stream.<EObject>concat(
                        Stream.concat(
                                study.getPathways().stream().limit(1),
                                study.getCircuits().stream().limit(1)),
                        Stream.of(study))
                .toList();
        List<Object> editors = roots.stream().map(this::openDiagram).toList();
        openParameters();
        reveal(roots.get(0));
        Workbench.later(() -> editors.forEach(Representations::zoomOut));
    }

    public void openParameters() {
        open(study, TABLE);
    }

    /** Opens the diagram or the table that shows the element, and selects it there. */
    public void reveal(EObject element) {
        EObject owner = Document.owner(element);
        EObject root =
                Names.enclosing(owner, Network.class).map(EObject.class::cast).orElse(study);
        Object editor = owner instanceof Parameter ? open(study, TABLE) : openDiagram(root);
        List<EObject> views = Names.contents((EObject) Sirius.get(editor, "getRepresentation")).stream()
                .skip(1)
                .filter(view -> owner != root
                        && Views.find(view, "target").filter(owner::equals).isPresent())
                .limit(1)
                .toList();
        if (!views.isEmpty()) {
            Sirius.call(Sirius.instance(EDITORS), "selectAndReveal", editor, views);
        }
    }

    private Object openDiagram(EObject root) {
        return open(root, root == study ? "Detection" : root.eClass().getName());
    }

    /** Shows the whole width of a diagram, as far as its labels stay legible. */
    private static void zoomOut(Object editor) {
        Sirius.call(editor, "getAdapter", Sirius.type("gef.editparts.ZoomManager"))
                .ifPresent(zoom -> {
                    Sirius.call(Sirius.get(Sirius.get(zoom, "getViewport"), "getUpdateManager"), "performUpdate");
                    Sirius.call(zoom, "setZoomAsText", "Width");
                    Sirius.call(zoom, "setZoom", Math.max(LEAST_ZOOM, Math.min(1, (Double)
                            Sirius.get(zoom, "getZoom"))));
                });
    }

    private Object open(EObject root, String kind) {
        addMissing();
        return Sirius.get(
                Sirius.instance(EDITORS),
                "openEditor",
                session,
                find(root, kind).orElseThrow(),
                QUIET);
    }

    /** Returns the pathway, circuit or study that an editor shows, if it is one of Sirius's. */
    public static Optional<EObject> rootOf(IEditorPart editor) {
        return representationOf(editor).flatMap(Views::shown);
    }

    public static Optional<EObject> representationOf(IEditorPart editor) {
        return Sirius.isInstalled()
                        && Sirius.type("sirius.ui.business.api.dialect.DialectEditor")
                                .isInstance(editor)
                ? Sirius.call(editor, "getRepresentation").map(EObject.class::cast)
                : Optional.empty();
    }
}
