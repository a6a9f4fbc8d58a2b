package org.loopwright.editor.document;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.gef.commands.CommandStack;
import org.eclipse.swt.widgets.Widget;
import org.loopwright.diagram.assist.Offer;
import org.loopwright.diagram.edit.OpenStudy;
import org.loopwright.experiment.StudyCheck;
import org.loopwright.model.Edge;
import org.loopwright.model.Placed;
import org.loopwright.model.Study;
import org.loopwright.model.meaning.Problem;

/** A loaded study with the undo stack that all pages share. */
public final class Document implements OpenStudy {
    private final Study study;
    private final CommandStack stack = new CommandStack();
    private final List<Runnable> listeners = new java.util.concurrent.CopyOnWriteArrayList<>();
    private final Optional<BiConsumer<String, Runnable>> changes;
    private Supplier<Path> folder = () -> Path.of("").toAbsolutePath();
    private Consumer<EObject> reveal = element -> {};
    private List<Problem> problems;
    private Optional<Runnable> typing = Optional.empty();

    /** Makes a document with an undo stack of its own. */
    public Document(Study study) {
        this(study, Optional.empty());
    }

    /** Makes a view of a study that another editor holds, and whose undo stack takes each change. */
    public Document(Study study, BiConsumer<String, Runnable> changes) {
        this(study, Optional.of(changes));
    }

    private Document(Study study, Optional<BiConsumer<String, Runnable>> changes) {
        this.study = study;
        this.changes = changes;
        problems = StudyCheck.of(study);
        stack.addCommandStackEventListener(event -> {
            if ((event.getDetail() & (CommandStack.POST_EXECUTE | CommandStack.POST_UNDO | CommandStack.POST_REDO))
                    != 0) {
                refresh();
            }
        });
    }

    /** Checks the study again, and tells the listeners that it has changed. */
    public void refresh() {
        problems = StudyCheck.of(study);
        listeners.forEach(Runnable::run);
    }

    @Override
    public Study study() {
        return study;
    }

    @Override
    public void change(String label, Runnable change) {
        if (changes.isPresent()) {
            changes.get().accept(label, change);
            return;
        }
        var edit = new Edit(label, study, change);
        edit.execute();
        if (edit.changedSomething()) {
            stack.execute(edit);
        }
    }

    /** Makes a change, and returns what the operation returns. */
    public <T> T make(String label, Supplier<T> operation) {
        List<T> result = new ArrayList<>();
        change(label, () -> result.add(operation.get()));
        return result.get(0);
    }

    /** Says where the study's file lies, and how its editor shows an element. */
    public void attach(Supplier<Path> where, Consumer<EObject> show) {
        folder = where;
        reveal = show;
    }

    /** Returns the folder from which the study's file names count. */
    public Path folder() {
        return folder.get();
    }

    /** Takes a next step, and shows what it made. */
    public void take(Offer step) {
        finishTyping();
        reveal(make(step.label(), step.edit()));
    }

    public void fix(Offer fix) {
        finishTyping();
        change(fix.label(), fix.edit()::get);
    }

    @Override
    public void reveal(EObject element) {
        reveal.accept(element);
    }

    public CommandStack stack() {
        return stack;
    }

    /** Calls the listener after every change, undo and redo, for as long as the widget lives. */
    public void onChange(Widget widget, Runnable listener) {
        Runnable guarded = () -> {
            if (!widget.isDisposed()) {
                listener.run();
            }
        };
        listeners.add(guarded);
        widget.addDisposeListener(event -> listeners.remove(guarded));
    }

    /** Tells whether the element is in the study, and not deleted. */
    public boolean holds(EObject element) {
        return EcoreUtil.isAncestor(study, element);
    }

    public List<Problem> problems() {
        return problems;
    }

    /** Returns the problems of the element, and of those of its parts that have no shape or page of their own. */
    public List<Problem> problemsOf(EObject element) {
        return problems.stream()
                .filter(problem -> problem.element() == element || owner(problem.element()) == element)
                .toList();
    }

    /** Returns the nearest element that a page can select. */
    public static EObject owner(EObject element) {
        EObject container = element.eContainer();
        return container == null || container instanceof Study || element instanceof Placed || element instanceof Edge
                ? element
                : owner(container);
    }

    /** Notes that a field holds text that is not yet in the study, and how to enter it. */
    public void startTyping(Runnable enter) {
        boolean first = typing.isEmpty();
        typing = Optional.of(enter);
        if (first) {
            listeners.forEach(Runnable::run);
        }
    }

    /** Enters the text that is being typed, if there is any. */
    public void finishTyping() {
        Optional<Runnable> pending = typing;
        typing = Optional.empty();
        pending.ifPresent(enter -> {
            enter.run();
            listeners.forEach(Runnable::run);
        });
    }

    public boolean isDirty() {
        return stack.isDirty() || typing.isPresent();
    }
}
