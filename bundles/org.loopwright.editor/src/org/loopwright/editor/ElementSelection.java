package org.loopwright.editor;

import java.util.List;
import java.util.function.Consumer;
import org.eclipse.core.runtime.ListenerList;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.viewers.ISelection;
import org.eclipse.jface.viewers.ISelectionChangedListener;
import org.eclipse.jface.viewers.ISelectionProvider;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.jface.viewers.SelectionChangedEvent;
import org.eclipse.jface.viewers.StructuredSelection;

/** Publishes the selected model elements, themselves, to the workbench. */
@NonNullByDefault({})
final class ElementSelection implements ISelectionProvider {
    private final ListenerList<ISelectionChangedListener> listeners = new ListenerList<>();
    private final Consumer<EObject> reveal;
    private ISelection selection = StructuredSelection.EMPTY;

    ElementSelection(Consumer<EObject> reveal) {
        this.reveal = reveal;
    }

    void publish(List<EObject> elements) {
        var next = new StructuredSelection(elements);
        if (!next.equals(selection)) {
            selection = next;
            listeners.forEach(listener -> listener.selectionChanged(new SelectionChangedEvent(this, next)));
        }
    }

    @Override
    public ISelection getSelection() {
        return selection;
    }

    @Override
    public void setSelection(ISelection wanted) {
        if (wanted instanceof IStructuredSelection elements && elements.getFirstElement() instanceof EObject element) {
            reveal.accept(element);
        }
    }

    @Override
    public void addSelectionChangedListener(ISelectionChangedListener listener) {
        listeners.add(listener);
    }

    @Override
    public void removeSelectionChangedListener(ISelectionChangedListener listener) {
        listeners.remove(listener);
    }
}
