package org.loopwright.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.eclipse.core.resources.IFile;
import org.eclipse.debug.core.DebugPlugin;
import org.eclipse.debug.core.ILaunch;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.Text;
import org.eclipse.swt.widgets.Tree;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.part.ISetSelectionTarget;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.extension.ExtendWith;
import org.loopwright.base.Texts;
import org.loopwright.model.Target;
import org.loopwright.model.meaning.Names;
import org.loopwright.templates.Template;

/** Launching experiments, and looking at their results. */
@EnabledOnOs(OS.LINUX)
@ExtendWith(CleanWorkbench.class)
class LaunchTest {
    private static final List<String> ONE_OF_EACH_TYPE = List.of("counts", "filter", "ratio", "hill");
    private static final String EXPERIMENTS = """
            <experiments xsi:type="loop:Simulation" name="counts" until="100" step="5" runs="RUNS" network="PATHWAY">
              <inputs name="persistent" like="H1"/>
            </experiments>
            <experiments xsi:type="loop:Filtering" name="filter" until="UNTIL" step="STEP" detection="persistence"/>
            <experiments xsi:type="loop:Likelihood" name="ratio" until="200" step="10" runs="RUNS" detection="persistence"/>
            <experiments xsi:type="loop:Fit" name="hill" until="400" step="20" runs="RUNS" starts="2" circuit="loop" detection="persistence" target="TARGET">
              <inputs name="persistent" like="H1"/>
              <free parameter="h_yz"/>
            </experiments>
            """;

    private static void open(int runs, Target target) {
        String study = Texts.decode(Template.named("persistence").bytes());
        String pathway = study.replaceFirst("(?s).*?<pathways name=\"([^\"]+)\".*", "$1");
        String own = EXPERIMENTS
                .replace("RUNS", "" + runs)
                .replace("UNTIL", "" + 400L * runs)
                .replace("STEP", "" + 4 * runs)
                .replace("PATHWAY", pathway)
                .replace("TARGET", target.getLiteral());
        Editor.open(
                "small.loop",
                study.replaceFirst("(?s)<experiments .*</experiments>", own).getBytes(StandardCharsets.UTF_8));
        User.clickTab("Experiments");
    }

    /** The results may have come up in front of it. */
    private static void showEditor() {
        Ui.run(() -> Ui.page().activate(Ui.page().getEditorReferences()[0].getPart(true)));
        Ui.settle();
    }

    private static ILaunch run(String experiment) {
        var manager = DebugPlugin.getDefault().getLaunchManager();
        manager.removeLaunches(manager.getLaunches());
        showEditor();
        User.clickRow(experiment);
        User.click(Ui.button("Run"));
        Ui.await("the launch", () -> Stream.of(manager.getLaunches()).anyMatch(ILaunch::hasChildren));
        return manager.getLaunches()[0];
    }

    private static void see(String experiment) throws Exception {
        ILaunch launch = run(experiment);
        Ui.await("the end of " + experiment, launch::isTerminated);
        var process = launch.getProcesses()[0];
        assertEquals(
                0,
                process.getExitValue(),
                process.getStreamsProxy().getErrorStreamMonitor().getContents());
        Ui.find(
                Combo.class,
                "the results of " + experiment,
                combo -> combo.getText().startsWith("small / " + experiment + ", "));
        Ui.label("Drag to zoom");
    }

    @AfterEach
    void forgetTheLaunches() throws Exception {
        var manager = DebugPlugin.getDefault().getLaunchManager();
        for (ILaunch launch : manager.getLaunches()) {
            launch.terminate();
            Ui.await("the end of a launch", launch::isTerminated);
        }
        for (var configuration : manager.getLaunchConfigurations()) {
            configuration.delete();
        }
        Ui.run(() -> Ui.page().resetPerspective());
    }

    @Test
    void eachTypeShowsItsResultAndAFitIsOneUndoableStep() throws Exception {
        open(2, Target.MEAN_LHAT);
        for (String experiment : ONE_OF_EACH_TYPE) {
            see(experiment);
        }
        showEditor();
        String before = Editor.text();
        String value = Names.find(Editor.study(), Editor.study().getParameters(), "parameter", "h_yz")
                .getValue();
        User.clickTab("Results");
        User.click(Ui.button("Apply Fit..."));
        Table values = Ui.find(
                Table.class, "the values", table -> table.getShell().getText().equals("Apply Fit"));
        assertEquals(
                List.of("h_yz", value),
                Ui.get(() ->
                        List.of(values.getItem(0).getText(0), values.getItem(0).getText(1))));
        User.click(Ui.button("Apply"));
        Ui.await("the fitted values", Editor::isDirty);
        assertNotEquals(before, Editor.text());
        User.press("ctrl+z");
        Ui.await("the old values", () -> !Editor.isDirty());
        assertEquals(before, Editor.text());
    }

    @Test
    void runIgnoresAnOldLaunchsOverridesAndLeavesTheEditorItsRoom() throws Exception {
        open(2, Target.MEAN_LHAT);
        Button button = Ui.button("Run");
        Control page = Ui.get(() -> button.getParent().getParent());
        Point room = Ui.get(page::getSize);
        see("counts");
        var manager = DebugPlugin.getDefault().getLaunchManager();
        var old = manager.getLaunchConfigurations()[0].getWorkingCopy();
        old.setAttribute("org.loopwright.launch.runs", "7");
        old.doSave();
        ILaunch launch = run("counts");
        Ui.await("the end", launch::isTerminated);
        assertFalse(launch.getLaunchConfiguration().hasAttribute("org.loopwright.launch.runs"));
        assertEquals(room, Ui.get(page::getSize));
    }

    @Test
    void aFailureTakesThePlaceOfEarlierResults() throws Exception {
        open(1, Target.MEAN_LHAT);
        see("filter");
        var broken = DebugPlugin.getDefault()
                .getLaunchManager()
                .getLaunchConfigurations()[0]
                .getWorkingCopy();
        broken.setAttribute("org.loopwright.launch.trace", "absent.csv");
        broken.launch("run", null);
        Text reason = Ui.find(Text.class, "the reason", text -> text.getText().startsWith("filter could not be run."));
        assertTrue(Ui.get(reason::getText).contains("absent.csv"));
    }

    @Test
    void runAsIsInTheMenuOfAFile() throws Exception {
        IFile file = Editor.openTemplate("c1-ffl");
        Ui.get(() -> {
            var explorer = (ISetSelectionTarget) Ui.page().showView(IPageLayout.ID_PROJECT_EXPLORER);
            explorer.selectReveal(new StructuredSelection(file));
            return explorer;
        });
        Ui.settle();
        User.press("shift+F10");
        Ui.pause(1000);
        User.press("End", "Up", "Right");
        Ui.pause(500);
        User.press("Return");
        Ui.find(Combo.class, "the results", combo -> combo.getText().startsWith("c1-ffl / response, "));
        assertTrue(file.getLocation()
                .toPath()
                .resolveSibling("results/c1-ffl/report.html")
                .toFile()
                .isFile());
    }

    @Test
    void anEarlierRunIsKeptToCompare() throws Exception {
        open(1, Target.MEAN_LHAT);
        see("filter");
        see("filter");
        Ui.run(() -> Ui.page().toggleZoom(Ui.page().findViewReference("org.loopwright.launch.ui.results")));
        Ui.settle();
        Combo compared = Ui.find(
                Combo.class, "two runs", combo -> combo.getText().startsWith("Compare") && combo.getItemCount() == 3);
        assertEquals(
                2,
                Ui.get(() -> Stream.of(compared.getItems())
                        .filter(item -> item.startsWith("small / filter, "))
                        .count()));
    }

    @Test
    void aPlotReadsOutItsValuesAndZooms() throws Exception {
        open(1, Target.MEAN_LHAT);
        see("counts");
        Canvas plot = Ui.find(
                Canvas.class,
                "the plot",
                canvas -> canvas.getClass() == Canvas.class
                        && canvas.getParent().getParent().getParent() instanceof ScrolledComposite scroller
                        && scroller.getParent() instanceof SashForm);
        Point size = Ui.get(plot::getSize);
        assertTrue(
                Ui.get(() -> plot.getParent().getParent().getParent().getSize().y) >= size.y,
                "The whole plot is in view.");
        IntFunction<Point> atPercent =
                percent -> Ui.get(() -> plot.toDisplay(size.x * percent / 100, size.y * (30 + percent / 3) / 100));
        assertTrue(timeAt(atPercent.apply(95)) > 90);
        User.drag(atPercent.apply(20), atPercent.apply(60));
        assertTrue(timeAt(atPercent.apply(95)) < 70);
    }

    private static double timeAt(Point point) {
        User.moveTo(new Point(point.x - 3, point.y));
        User.moveTo(point);
        Ui.settle();
        Label note =
                Ui.find(Label.class, "the read-out", label -> label.getText().contains("Time (s) = "));
        return Double.parseDouble(Ui.get(note::getText).replaceFirst(".*Time \\(s\\) = ([0-9.]+),.*", "$1"));
    }

    @Test
    void terminateStopsEachType() throws Exception {
        open(500_000, Target.MEAN_L);
        for (String experiment : ONE_OF_EACH_TYPE) {
            ILaunch launch = run(experiment);
            Ui.pause(1000);
            assertFalse(
                    launch.isTerminated(),
                    launch.getProcesses()[0]
                            .getStreamsProxy()
                            .getErrorStreamMonitor()
                            .getContents());
            User.clickTool("Terminate");
            Ui.await("the end of " + experiment, launch::isTerminated);
            assertEquals(1, launch.getProcesses()[0].getExitValue());
        }
    }

    @Test
    void theDialogSaysWhatIsWrongBeforeRun() throws Exception {
        open(1, Target.MEAN_LHAT);
        see("filter");
        User.press("alt+r", "Down", "Return");
        Tree types = Ui.find(
                Tree.class,
                "the launch types",
                tree -> tree.getItemCount() > 0 && tree.getItem(0).getText().equals("Bayesian filtering"));
        User.click(Ui.get(() -> User.centre(types, types.getItem(0).getBounds())));
        User.press("plus");
        Ui.settle();
        User.press("Down");
        Ui.field("Output folder");
        User.clickTab("Cluster");
        User.clickTab("Options");
        User.click(Ui.field("Overrides"));
        User.type("g_pluss=1");
        Ui.find(
                Text.class,
                "the objection",
                text -> !text.getEditable() && text.getText().contains("g_pluss"));
        Button run = Ui.find(Button.class, "Run", button -> button.getText().equals("&Run"));
        assertFalse(Ui.get(run::isEnabled));
        User.press("ctrl+a", "BackSpace");
        Ui.await("Run to be enabled", run::isEnabled);
        User.click(Ui.button("Close"));
    }
}
