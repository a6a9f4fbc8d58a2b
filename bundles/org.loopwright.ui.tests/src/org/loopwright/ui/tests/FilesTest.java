package org.loopwright.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.runtime.NullProgressMonitor;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.RGB;
import org.eclipse.swt.widgets.Tree;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IWorkbenchPage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.extension.ExtendWith;
import org.loopwright.diagram.Diagram;
import org.loopwright.diagram.edit.OpenStudy;
import org.loopwright.diagram.edit.Refusal;
import org.loopwright.diagram.notation.Labels;
import org.loopwright.editor.StudyEditor;
import org.loopwright.editor.canvas.Export;
import org.loopwright.editor.document.Document;
import org.loopwright.model.Arc;
import org.loopwright.model.Circuit;
import org.loopwright.model.Named;
import org.loopwright.model.Parameter;
import org.loopwright.model.Reaction;
import org.loopwright.model.Study;
import org.loopwright.model.meaning.Names;
import org.loopwright.templates.Template;

/** Opening, validating and exporting, and files that change or do not load. */
@EnabledOnOs(OS.LINUX)
@ExtendWith(CleanWorkbench.class)
class FilesTest {
    @Test
    void oneClickOpensTheExamples() {
        User.press("alt+h", "w");
        User.click(Ui.button("Open the Examples"));
        Ui.await("the example", () -> Editor.part() instanceof StudyEditor);
        Stream.of("Circuit", "Detection", "Data", "Experiments", "Parameters", "Pathway")
                .forEach(User::clickTab);
        assertEquals("persistence.loop", Ui.get(() -> Editor.part().getTitle()));
        assertFalse(Editor.isDirty());
    }

    @Test
    void everyElementOfTheExampleCanBeSelectedAndHasAForm() {
        Editor.openTemplate("persistence");
        Study study = Editor.study();
        for (EObject element : Names.contents(study)) {
            if (Document.owner(element) == element && !(element instanceof Parameter) || element instanceof Arc) {
                Ui.run(() ->
                        Editor.part().getSite().getSelectionProvider().setSelection(new StructuredSelection(element)));
                assertEquals(element, Editor.selected());
                Ui.label(
                        element instanceof Named named
                                ? Labels.heading(element.eClass()) + " " + named.getName()
                                : Labels.sentence(Names.describe(element)));
            }
        }
        assertFalse(Editor.isDirty());
    }

    @Test
    void aProblemLeadsToItsElement() {
        Editor.openTemplate("persistence");
        User.click(Editor.at("binding"));
        User.enter("Rate", "g_pluss");
        User.clickTab("Circuit");
        User.clickTab("Problems");
        Tree problems = Ui.find(
                Tree.class,
                "the problem",
                tree -> tree.getItemCount() == 1 && tree.getItem(0).getText().contains("g_pluss"));
        User.doubleClick(Ui.get(() -> User.centre(problems, problems.getItem(0).getBounds(0))));
        Ui.await(
                "the selection",
                () -> Editor.selected() instanceof Reaction reaction
                        && reaction.getName().equals("binding"));
    }

    @Test
    void aBrokenFileIsLeftAloneUntilItIsMended() throws Exception {
        IFile file = Editor.open("broken.loop", "<loop:Study".getBytes(StandardCharsets.UTF_8));
        Ui.label("broken.loop:1: the XML is malformed");
        Ui.run(() -> Editor.part().doSave(new NullProgressMonitor()));
        assertEquals("<loop:Study", file.readString());
        User.click(Ui.button("Open as Text"));
        Ui.find(StyledText.class, "the text", text -> text.getText().equals("<loop:Study"));
        Ui.run(() -> Ui.page().closeEditor(Editor.part(), false));
        Files.write(file.getLocation().toPath(), Template.named("i1-ffl").bytes());
        Ui.label("incoherent type 1 (I1)");
    }

    @Test
    void unsavedWorkSurvivesAChangeOnDisk() throws Exception {
        IFile file = Editor.openTemplate("c1-ffl");
        User.doubleClick(Editor.at("Y"));
        Editor.rename("Mine");
        Files.write(file.getLocation().toPath(), Template.named("i1-ffl").bytes());
        User.click(Ui.button("Keep My Changes"));
        Editor.awaitText("name=\"Mine\"");
        assertTrue(Editor.isDirty());
    }

    @Test
    void aChangeThatFailsLeavesNothing() {
        Editor.openTemplate("c1-ffl");
        String before = Editor.text();
        Ui.run(() -> assertThrows(
                Refusal.class,
                () -> Editor.part().getAdapter(OpenStudy.class).change("Half", () -> {
                    Editor.study().getParameters().clear();
                    throw new Refusal("No.");
                })));
        assertEquals(before, Editor.text());
        assertFalse(Editor.isDirty());
    }

    @Test
    void pngShowsTheDiagram() {
        Circuit circuit = Template.named("c1-ffl").study().getCircuits().get(0);
        var picture = new ImageData(new ByteArrayInputStream(Ui.get(() -> Export.png(Diagram.of(circuit)))));
        Set<RGB> colours = IntStream.range(0, picture.width * picture.height)
                .mapToObj(i -> picture.palette.getRGB(picture.getPixel(i % picture.width, i / picture.width)))
                .collect(Collectors.toSet());
        assertTrue(
                colours.containsAll(List.of(new RGB(0xFD, 0xEB, 0xC8), new RGB(0xDC, 0xF3, 0xEA))),
                "the input's and the output's fill");
    }

    @Test
    void unsavedChangesInAnotherEditorAreSavedBeforeTheyCanBeLost() {
        IFile file = Editor.openTemplate("c1-ffl");
        IEditorPart study = Ui.get(Editor::part);
        Ui.get(() -> Ui.page()
                .openEditor(
                        study.getEditorInput(),
                        "org.eclipse.ui.DefaultTextEditor",
                        true,
                        IWorkbenchPage.MATCH_ID | IWorkbenchPage.MATCH_INPUT));
        StyledText text = Ui.find(
                StyledText.class, "the file's text", shown -> shown.getText().contains("loop:Study"));
        Ui.run(() -> text.replaceTextRange(text.getText().indexOf("response\""), "response".length(), "renamed"));
        Ui.run(() -> Ui.page().activate(study));
        User.click(Ui.button("Save Them"));
        Editor.awaitText("name=\"renamed\"");
        assertTrue(Ui.get(file::readString).contains("name=\"renamed\""));
    }
}
