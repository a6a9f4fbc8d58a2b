package org.loopwright.editor;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.gef.commands.Command;
import org.eclipse.gef.commands.CommandStack;
import org.eclipse.jface.action.IAction;
import org.eclipse.jface.action.IMenuManager;
import org.eclipse.jface.action.Separator;
import org.eclipse.swt.custom.ST;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.IActionBars;
import org.eclipse.ui.actions.ActionFactory;
import org.loopwright.diagram.edit.Clip;
import org.loopwright.editor.document.Document;
import org.loopwright.editor.page.Page;
import org.loopwright.editor.page.Widgets;
import org.loopwright.model.Named;

/** The commands of the Edit menu, for whichever page is shown. While a text box has the focus, they work on its text. */
final class EditActions {
    private static final Map<ActionFactory, Integer> TEXT_ACTIONS = Map.of(
            ActionFactory.CUT,
            ST.CUT,
            ActionFactory.COPY,
            ST.COPY,
            ActionFactory.PASTE,
            ST.PASTE,
            ActionFactory.DELETE,
            ST.DELETE_NEXT,
            ActionFactory.SELECT_ALL,
            ST.SELECT_ALL);

    /** Shared by all editors, so that elements can be copied between studies. */
    private static Optional<Clip> clip = Optional.empty();

    private final Map<ActionFactory, IAction> actions = new LinkedHashMap<>();
    private final Supplier<Optional<Document>> document;
    private final Supplier<Optional<Page>> page;

    EditActions(Supplier<Optional<Document>> document, Supplier<Optional<Page>> page) {
        this.document = document;
        this.page = page;
        add(ActionFactory.UNDO, "Undo", this::undo);
        add(ActionFactory.REDO, "Redo", () -> onStack(CommandStack::canRedo, CommandStack::redo));
        add(ActionFactory.CUT, "Cut", Text::cut, shown -> {
            copy(shown);
            shown.deleteSelection();
        });
        add(ActionFactory.COPY, "Copy", Text::copy, EditActions::copy);
        add(ActionFactory.PASTE, "Paste", Text::paste, shown -> clip.ifPresent(shown::paste));
        add(ActionFactory.DELETE, "Delete", text -> text.insert(""), Page::deleteSelection);
        add(ActionFactory.RENAME, "Rename", Text::selectAll, Page::renameSelection);
        add(ActionFactory.SELECT_ALL, "Select All", Text::selectAll, Page::selectAll);
    }

    private static void copy(Page shown) {
        List<EObject> named = shown.selection().stream()
                .filter(element -> element instanceof Named && element != shown.root())
                .toList();
        if (!named.isEmpty()) {
            clip = Optional.of(Clip.of(named));
        }
    }

    private void undo() {
        document.get().ifPresent(Document::finishTyping);
        page.get()
                .flatMap(Page::undoOfDraft)
                .ifPresentOrElse(Runnable::run, () -> onStack(CommandStack::canUndo, CommandStack::undo));
    }

    private void onStack(Predicate<CommandStack> possible, Consumer<CommandStack> step) {
        document.get().ifPresent(Document::finishTyping);
        document.get().map(Document::stack).filter(possible).ifPresent(step);
    }

    private void add(ActionFactory factory, String label, Consumer<Text> onText, Consumer<Page> onPage) {
        add(factory, label, () -> {
            if (Display.getCurrent().getFocusControl() instanceof Text text) {
                onText.accept(text);
            } else if (Display.getCurrent().getFocusControl() instanceof StyledText text) {
                if (TEXT_ACTIONS.containsKey(factory)) {
                    text.invokeAction(TEXT_ACTIONS.get(factory));
                }
            } else {
                page.get().ifPresent(onPage);
            }
        });
    }

    private void add(ActionFactory factory, String label, Runnable work) {
        IAction action = Widgets.action(label, work);
        action.setActionDefinitionId(factory.getCommandId());
        actions.put(factory, action);
    }

    void update() {
        Optional<CommandStack> stack = document.get().map(Document::stack);
        update(ActionFactory.UNDO, "Undo", stack.map(CommandStack::getUndoCommand));
        update(ActionFactory.REDO, "Redo", stack.map(CommandStack::getRedoCommand));
        if (page.get().flatMap(Page::undoOfDraft).isPresent()) {
            actions.get(ActionFactory.UNDO).setEnabled(true);
            actions.get(ActionFactory.UNDO).setText("Undo Typing");
        }
    }

    private void update(ActionFactory factory, String verb, Optional<Command> command) {
        actions.get(factory).setEnabled(command.isPresent());
        actions.get(factory)
                .setText(verb
                        + command.map(Command::getLabel)
                                .map(label -> " " + label)
                                .orElse(""));
    }

    void install(IActionBars bars) {
        install(bars, actions.keySet());
    }

    void install(IActionBars bars, Collection<ActionFactory> wanted) {
        wanted.forEach(factory -> bars.setGlobalActionHandler(factory.getId(), actions.get(factory)));
        bars.updateActionBars();
    }

    void fill(IMenuManager menu) {
        actions.forEach((factory, action) -> {
            if (factory == ActionFactory.UNDO || factory == ActionFactory.CUT) {
                menu.add(new Separator());
            }
            menu.add(action);
        });
    }
}
