package org.loopwright.design.session;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.IPath;
import org.eclipse.core.runtime.NullProgressMonitor;
import org.eclipse.emf.common.notify.impl.AdapterImpl;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.emf.edit.domain.EditingDomain;
import org.loopwright.base.InputException;
import org.loopwright.editor.StudyEditor;
import org.loopwright.editor.document.Document;
import org.loopwright.editor.document.Markers;
import org.loopwright.editor.document.StudyFile;
import org.loopwright.experiment.StudyCheck;
import org.loopwright.model.Network;
import org.loopwright.model.Study;
import org.loopwright.model.meaning.Names;

/**
 * The studies of one session, as the built-in editor's forms and markers want them. The problems of a whole study are
 * marked on its file after every change, so that no diagram has to be validated.
 */
public final class OpenDocuments {
    /** The editor in which a marker opens. */
    private static final String EDITOR = "org.loopwright.design.relay";

    private final Object session;
    private final Map<Resource, Study> studies = new HashMap<>();
    private final EditingDomain domain;
    private final Map<IFile, Markers> markers = new HashMap<>();
    private final AtomicBoolean isDue = new AtomicBoolean();
    private volatile boolean isClosed;

    OpenDocuments(Object session, EditingDomain domain) {
        this.session = session;
        this.domain = domain;
    }

    /** Returns the document of the study that holds an element of a session. It lasts until the file is loaded again. */
    public static Document of(EObject element) {
        Study study = Names.study(element);
        for (var adapter : study.eAdapters()) {
            if (adapter instanceof Holder holder) {
                return holder.document;
            }
        }
        EditingDomain owner = domainOf(study);
        var holder = new Holder(new Document(
                study,
                (label, work) -> Step.run(owner, owner.getResourceSet(), label, () -> withDiagrams(study, work))));
        holder.document.attach(
                () -> fileOf(study).getLocation().toPath().getParent(),
                made -> Representations.of(study).reveal(made));
        study.eAdapters().add(holder);
        return holder.document;
    }

    /** A pathway or circuit that the work adds gets its diagram in the same step, so that one Undo takes back both. */
    private static void withDiagrams(Study study, Runnable work) {
        List<Network> before = Names.networks(study);
        work.run();
        Names.networks(study).stream()
                .filter(network -> !before.contains(network))
                .forEach(Representations.of(study)::addMissing);
    }

    static EditingDomain domainOf(EObject element) {
        return (EditingDomain)
                Sirius.get(Sirius.type("emf.transaction.util.TransactionUtil"), "getEditingDomain", element);
    }

    public static IFile fileOf(EObject element) {
        return ResourcesPlugin.getWorkspace()
                .getRoot()
                .getFile(IPath.fromPortableString(element.eResource().getURI().toPlatformString(true)));
    }

    void refreshSoon() {
        if (!isDue.getAndSet(true)) {
            Workbench.later(this::refresh);
        }
    }

    private void refresh() {
        isDue.set(false);
        if (isClosed) {
            return;
        }
        Handover.install();
        for (Resource resource : List.copyOf(domain.getResourceSet().getResources())) {
            if (resource.getURI().isPlatformResource()
                    && !resource.getContents().isEmpty()
                    && resource.getContents().get(0) instanceof Study study) {
                Document document = of(study);
                document.refresh();
                markers.computeIfAbsent(fileOf(study), file -> new Markers(file, EDITOR))
                        .show(document.problems());
                if (studies.getOrDefault(resource, study) != study) {
                    Workbench.later(this::saveDiagrams);
                }
                studies.put(resource, study);
            }
        }
    }

    /** Diagrams change when their study is loaded again. Unsaved, they would pass for work of the user's that is at risk. */
    private void saveDiagrams() {
        if (!isClosed && studies.keySet().stream().noneMatch(Resource::isModified)) {
            Sirius.call(session, "save", new NullProgressMonitor());
        }
    }

    /** Leaves the markers describing the files as they are on disk. */
    void close() {
        isClosed = true;
        Workbench.later(() -> markers.keySet().forEach(file -> {
            try {
                new Markers(file, StudyEditor.ID).show(StudyCheck.of(new StudyFile(file).load()));
            } catch (InputException e) {
                new Markers(file, StudyEditor.ID).show(e);
            }
        }));
    }

    /** Keeps a document with its study. */
    private static final class Holder extends AdapterImpl {
        private final Document document;

        Holder(Document document) {
            this.document = document;
        }
    }
}
