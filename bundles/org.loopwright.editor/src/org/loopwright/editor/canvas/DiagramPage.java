package org.loopwright.editor.canvas;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.gef.GraphicalViewer;
import org.eclipse.jface.action.IAction;
import org.eclipse.jface.action.IMenuManager;
import org.eclipse.jface.action.MenuManager;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Link;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.swt.widgets.ToolBar;
import org.eclipse.swt.widgets.ToolItem;
import org.loopwright.diagram.assist.NextSteps;
import org.loopwright.diagram.edit.Attributes;
import org.loopwright.diagram.edit.Clip;
import org.loopwright.diagram.edit.Connection;
import org.loopwright.diagram.edit.ConnectionRules;
import org.loopwright.diagram.edit.Connections;
import org.loopwright.diagram.edit.Deletion;
import org.loopwright.diagram.edit.LinkKind;
import org.loopwright.diagram.layout.Positions;
import org.loopwright.diagram.notation.Labels;
import org.loopwright.editor.document.Document;
import org.loopwright.editor.page.Offers;
import org.loopwright.editor.page.Page;
import org.loopwright.editor.page.Site;
import org.loopwright.editor.page.Widgets;
import org.loopwright.model.Detection;
import org.loopwright.model.Experiment;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.Named;
import org.loopwright.model.Network;
import org.loopwright.model.Node;
import org.loopwright.model.NodeKind;
import org.loopwright.model.Placed;
import org.loopwright.model.Species;
import org.loopwright.model.Study;
import org.loopwright.model.meaning.Names;

/** A page with a palette and the diagram of a pathway, a circuit or the study. */
public final class DiagramPage implements Page {
    private final Site site;
    private final Document document;
    private final EClass type;
    private final Composite panel;
    private final Composite body;
    private final Link placeholder;
    private final Label message;
    private final ToolBar tools;
    private final DiagramViewer viewer;
    private final Optional<RootChooser> chooser;
    private String hint = "";

    /** Creates the page for the study's pathways or circuits or, without a containment, for its Detection diagram. */
    public DiagramPage(Composite parent, Site site, Optional<EReference> containment) {
        this.site = site;
        document = site.document();
        type = containment.map(EReference::getEReferenceType).orElse(Literals.STUDY);
        panel = new Composite(parent, SWT.NONE);
        GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(panel);
        Composite header = Widgets.wide(new Composite(panel, SWT.NONE), 1);
        GridLayoutFactory.fillDefaults()
                .numColumns(containment.isPresent() ? 4 : 2)
                .margins(6, 2)
                .applyTo(header);
        chooser = containment.map(feature -> new RootChooser(header, document, feature, this::refresh));
        message = Widgets.wide(new Label(header, SWT.WRAP), 1);
        ((GridData) header.getLayoutData()).heightHint = 2 * message.computeSize(SWT.DEFAULT, SWT.DEFAULT).y + 8;
        tools = new ToolBar(header, SWT.FLAT | SWT.RIGHT);
        GridDataFactory.swtDefaults().grab(false, true).applyTo(tools);
        Widgets.wide(new Label(panel, SWT.SEPARATOR | SWT.HORIZONTAL), 1);
        placeholder = new Link(panel, SWT.NONE);
        placeholder.setText("This study has no " + Names.words(type.getName()) + ". <a>Add one</a>.");
        placeholder.addListener(SWT.Selection, event -> chooser.ifPresent(RootChooser::add));
        GridDataFactory.swtDefaults()
                .align(SWT.CENTER, SWT.CENTER)
                .grab(true, true)
                .applyTo(placeholder);
        body = new Composite(panel, SWT.NONE);
        GridLayoutFactory.fillDefaults().numColumns(3).spacing(0, 0).applyTo(body);
        GridDataFactory.fillDefaults().grab(true, true).applyTo(body);
        var palette = new Palette(body, type, this::hint);
        GridDataFactory.fillDefaults().grab(false, true).hint(SWT.DEFAULT, 50).applyTo(palette.control());
        GridDataFactory.fillDefaults().applyTo(new Label(body, SWT.SEPARATOR | SWT.VERTICAL));
        viewer = new DiagramViewer(body, this::say);
        GridDataFactory.fillDefaults().grab(true, true).hint(50, 50).applyTo(viewer.getControl());
        palette.setCommandStack(document.stack());
        palette.addViewer(viewer);
        viewer.addSelectionChangedListener(event -> site.selectionChanged());
        site.addContextMenu(viewer.getControl(), this::fillMenu);
        addTools();
    }

    private void addTools() {
        var steps = new MenuManager();
        steps.setRemoveAllWhenShown(true);
        steps.addMenuListener(this::fillSteps);
        tools.addDisposeListener(event -> steps.dispose());
        ToolItem next = Widgets.tool(tools, "next", "Make an experiment from this diagram", () -> {
            Menu menu = steps.createContextMenu(tools);
            menu.setLocation(tools.toDisplay(0, tools.getSize().y));
            menu.setVisible(true);
        });
        next.setText("Next Step");
        Widgets.tool(tools, "layout", "Lay out automatically", this::layOut);
        Widgets.tool(tools, "zoom-out", "Zoom out", viewer.zoom()::zoomOut);
        Widgets.tool(tools, "zoom-in", "Zoom in", viewer.zoom()::zoomIn);
        Widgets.tool(tools, "fit", "Zoom to fit", () -> viewer.fit(0));
        for (String extension : List.of("svg", "png")) {
            var item = new ToolItem(tools, SWT.PUSH);
            item.setText(extension.toUpperCase(Locale.ROOT));
            item.setToolTipText("Export as " + item.getText());
            item.addListener(
                    SWT.Selection,
                    event -> Widgets.attempt(() -> Export.ask(
                            panel.getShell(),
                            viewer.scene().diagram,
                            document.folder().toString(),
                            extension)));
        }
    }

    private void fillSteps(IMenuManager menu) {
        List<? extends EObject> subjects = root() instanceof Study study ? study.getDetections() : List.of(root());
        for (EObject subject : subjects) {
            String suffix = subjects.size() > 1 ? " (" + Names.of((Named) subject) + ")" : "";
            NextSteps.of(subject)
                    .forEach(step -> menu.add(Widgets.action(step.label() + suffix, () -> document.take(step))));
        }
        if (menu.isEmpty()) {
            IAction none = Widgets.action(
                    root() instanceof Study ? "Add a detection problem first" : "Add a shape first", () -> {});
            none.setEnabled(false);
            menu.add(none);
        }
    }

    private void layOut() {
        document.change("Lay out", () -> Positions.layOut(root()));
        viewer.fit(0);
    }

    private void fillMenu(IMenuManager menu) {
        EObject element = selection().get(0);
        Offers.fill(menu, document, element);
        if (element instanceof Experiment experiment) {
            menu.add(Widgets.action("Run", () -> site.run(experiment)));
        } else if (element instanceof Node node && node.getKind() != NodeKind.INPUT) {
            menu.add(Widgets.action(
                    "Make Output",
                    () -> document.change(
                            "Make output", () -> Attributes.set(root(), Literals.CIRCUIT__OUTPUT, Names.of(node)))));
        } else if (element instanceof Species species) {
            for (Detection detection : document.study().getDetections()) {
                if (ConnectionRules.objection(LinkKind.OBSERVATION, species, detection)
                        .isEmpty()) {
                    menu.add(Widgets.action(
                            "Observe in " + Names.of(detection),
                            () -> document.change(
                                    "Observe", () -> Connections.connect(LinkKind.OBSERVATION, species, detection))));
                }
            }
        }
        menu.add(Widgets.action("Lay Out Automatically", this::layOut));
    }

    private void hint(String text) {
        hint = text;
        say("");
    }

    /** Shows a refusal or, without one, the caption and how to use the tool. */
    private void say(String refusal) {
        String usual = hint.isEmpty() ? Labels.caption(root()) : hint;
        String text = Widgets.plain(refusal.isEmpty() ? usual : refusal);
        if (!text.equals(message.getText())) {
            message.setText(text);
            message.setToolTipText(text);
            message.getParent().layout();
        }
        Widgets.warn(message, !refusal.isEmpty());
    }

    public GraphicalViewer viewer() {
        return viewer;
    }

    private boolean hasDiagram() {
        return type.isInstance(root());
    }

    @Override
    public Control control() {
        return panel;
    }

    @Override
    public void refresh() {
        chooser.ifPresent(RootChooser::refresh);
        if (body.getVisible() != hasDiagram() || placeholder.getVisible() == hasDiagram()) {
            Widgets.show(body, hasDiagram());
            Widgets.show(placeholder, !hasDiagram());
            tools.setEnabled(hasDiagram());
            panel.layout();
        }
        if (hasDiagram()) {
            viewer.show(document, root());
        }
        say("");
        site.selectionChanged();
    }

    @Override
    public boolean reveal(EObject element) {
        Optional<EObject> network = Names.enclosing(element, Network.class).map(EObject.class::cast);
        EObject root = network.orElse(document.study());
        if (!type.isInstance(root)) {
            return false;
        }
        chooser.ifPresentOrElse(list -> list.choose(root), this::refresh);
        viewer.select(List.of(element));
        return true;
    }

    @Override
    public List<EObject> selection() {
        List<EObject> selected = viewer.selectedModels().stream()
                .map(model -> model instanceof Connection line ? line.element() : (EObject) model)
                .filter(document::holds)
                .distinct()
                .toList();
        return selected.isEmpty() ? List.of(root()) : selected;
    }

    @Override
    public EObject root() {
        return chooser.flatMap(RootChooser::chosen).orElse(document.study());
    }

    @Override
    public void deleteSelection() {
        List<Object> selected = viewer.selectedModels();
        if (hasDiagram() && !selected.isEmpty()) {
            viewer.deselectAll();
            document.change("Delete", viewer.scene().pinned(() -> {
                selected.stream()
                        .filter(Connection.class::isInstance)
                        .map(Connection.class::cast)
                        .forEach(Connections::disconnect);
                Deletion.delete(selected.stream()
                        .filter(Placed.class::isInstance)
                        .map(Placed.class::cast)
                        .toList());
            }));
        }
    }

    @Override
    public void selectAll() {
        if (hasDiagram()) {
            viewer.select(root().eContents());
        }
    }

    @Override
    public void renameSelection() {
        if (hasDiagram()) {
            viewer.rename(selection().get(0));
        }
    }

    @Override
    public void paste(Clip clip) {
        if (!hasDiagram()) {
            chooser.ifPresent(RootChooser::add);
        }
        List<EObject> copies = new ArrayList<>();
        document.change("Paste", viewer.scene().pinned(() -> copies.addAll(clip.paste(root()))));
        viewer.select(copies);
    }
}
