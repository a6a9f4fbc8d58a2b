package org.loopwright.rcp;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.debug.ui.IDebugUIConstants;
import org.eclipse.debug.ui.actions.LaunchShortcutsAction;
import org.eclipse.debug.ui.actions.OpenLaunchDialogAction;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.action.Action;
import org.eclipse.jface.action.GroupMarker;
import org.eclipse.jface.action.IAction;
import org.eclipse.jface.action.ICoolBarManager;
import org.eclipse.jface.action.IMenuManager;
import org.eclipse.jface.action.MenuManager;
import org.eclipse.jface.action.Separator;
import org.eclipse.jface.action.ToolBarContributionItem;
import org.eclipse.jface.action.ToolBarManager;
import org.eclipse.jface.resource.ResourceLocator;
import org.eclipse.ui.IWorkbenchActionConstants;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.actions.ActionFactory;
import org.eclipse.ui.actions.ContributionItemFactory;
import org.eclipse.ui.application.ActionBarAdvisor;
import org.eclipse.ui.application.IActionBarConfigurer;
import org.loopwright.templates.ui.NewProjectWizard;
import org.loopwright.templates.ui.NewStudyWizard;
import org.loopwright.templates.ui.WorkspaceStudies;

/** The menu bar and the tool bar: only what the work on a study needs. */
@NonNullByDefault({})
final class Menus extends ActionBarAdvisor {
    private final Map<ActionFactory, IAction> actions = new HashMap<>();
    private IWorkbenchWindow window;

    Menus(IActionBarConfigurer configurer) {
        super(configurer);
    }

    @Override
    protected void makeActions(IWorkbenchWindow opened) {
        window = opened;
    }

    @Override
    protected void fillMenuBar(IMenuManager bar) {
        IMenuManager file = menu(bar, "&File", IWorkbenchActionConstants.M_FILE);
        file.add(newStudy());
        file.add(action("New &Project...", () -> Studies.runWizard(window, new NewProjectWizard())));
        file.add(action("Open Stu&dy...", () -> Studies.choose(window.getActivePage())));
        file.add(action("Open the &Examples", () -> WorkspaceStudies.openExamples(window.getActivePage())));
        group(file, ActionFactory.CLOSE, ActionFactory.CLOSE_ALL);
        group(file, ActionFactory.SAVE, ActionFactory.SAVE_AS, ActionFactory.SAVE_ALL);
        group(file, ActionFactory.IMPORT, ActionFactory.EXPORT);
        file.add(new Separator(IWorkbenchActionConstants.MB_ADDITIONS));
        group(file, ActionFactory.QUIT);

        IMenuManager edit = menu(bar, "&Edit", IWorkbenchActionConstants.M_EDIT);
        group(edit, ActionFactory.UNDO, ActionFactory.REDO);
        group(edit, ActionFactory.CUT, ActionFactory.COPY, ActionFactory.PASTE);
        group(edit, ActionFactory.DELETE, ActionFactory.RENAME, ActionFactory.SELECT_ALL, ActionFactory.FIND);
        edit.add(new GroupMarker(IWorkbenchActionConstants.FIND_EXT));
        edit.add(new Separator(IWorkbenchActionConstants.MB_ADDITIONS));

        IMenuManager run = menu(bar, "&Run", "org.loopwright.rcp.run");
        var runAs = new LaunchShortcutsAction(IDebugUIConstants.ID_RUN_LAUNCH_GROUP);
        runAs.setText("Run &As");
        run.add(runAs);
        run.add(new OpenLaunchDialogAction(IDebugUIConstants.ID_RUN_LAUNCH_GROUP));
        run.add(new Separator(IWorkbenchActionConstants.MB_ADDITIONS));

        bar.add(new GroupMarker(IWorkbenchActionConstants.MB_ADDITIONS));

        IMenuManager view = menu(bar, "&Window", IWorkbenchActionConstants.M_WINDOW);
        menu(view, "Show &View", "views").add(ContributionItemFactory.VIEWS_SHORTLIST.create(window));
        group(view, ActionFactory.RESET_PERSPECTIVE, ActionFactory.PREFERENCES);

        IMenuManager help = menu(bar, "&Help", IWorkbenchActionConstants.M_HELP);
        help.add(action("&Welcome", () -> Welcome.open(window.getActivePage())));
        help.add(action("&Manual", () -> Manual.open(window.getShell())));
        group(help, ActionFactory.ABOUT);
    }

    @Override
    protected void fillCoolBar(ICoolBarManager bar) {
        var tools = new ToolBarManager();
        tools.add(newStudy());
        tools.add(standard(ActionFactory.SAVE));
        bar.add(new ToolBarContributionItem(tools, "org.loopwright.rcp.tools"));
    }

    private IAction newStudy() {
        IAction action = action("&New Study...", () -> Studies.runWizard(window, new NewStudyWizard()));
        action.setToolTipText("New Study");
        ResourceLocator.imageDescriptorFromBundle(NewStudyWizard.class, "icons/new-study.svg")
                .ifPresent(action::setImageDescriptor);
        return action;
    }

    private static IMenuManager menu(IMenuManager parent, String text, String id) {
        var menu = new MenuManager(text, id);
        parent.add(menu);
        return menu;
    }

    private void group(IMenuManager menu, ActionFactory... factories) {
        menu.add(new Separator());
        Stream.of(factories).map(this::standard).forEach(menu::add);
    }

    private IAction standard(ActionFactory factory) {
        if (!actions.containsKey(factory)) {
            actions.put(factory, factory.create(window));
            register(actions.get(factory));
        }
        return actions.get(factory);
    }

    private static IAction action(String text, Runnable work) {
        return new Action(text) {
            @Override
            public void run() {
                work.run();
            }
        };
    }
}
