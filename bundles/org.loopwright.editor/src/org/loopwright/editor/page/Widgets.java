package org.loopwright.editor.page;

import org.eclipse.jface.action.Action;
import org.eclipse.jface.action.IAction;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.ImageDescriptor;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.resource.LocalResourceManager;
import org.eclipse.jface.resource.ResourceLocator;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.ToolBar;
import org.eclipse.swt.widgets.ToolItem;
import org.loopwright.base.AnalysisException;
import org.loopwright.base.InputException;

/** Small pieces that the pages are built from. */
public final class Widgets {
    public static final Color RED = new Color(0xC6, 0x28, 0x28);
    public static final Color GREY = new Color(0x5F, 0x6B, 0x76);

    private Widgets() {}

    public static ImageDescriptor icon(String name) {
        return ResourceLocator.imageDescriptorFromBundle(Widgets.class, "icons/" + name + ".svg")
                .orElseThrow();
    }

    /** Returns an image that lives as long as the control. */
    public static Image image(Control owner, ImageDescriptor descriptor) {
        return new LocalResourceManager(JFaceResources.getResources(), owner).create(descriptor);
    }

    public static IAction action(String text, Runnable work) {
        return new Action(text) {
            @Override
            public void run() {
                attempt(work);
            }
        };
    }

    /** Adds a button that shows only its icon; the text is its tool tip. */
    public static ToolItem tool(ToolBar bar, String icon, String text, Runnable work) {
        var item = new ToolItem(bar, SWT.PUSH);
        item.setImage(image(bar, icon(icon)));
        item.setToolTipText(text);
        item.addListener(SWT.Selection, event -> attempt(work));
        return item;
    }

    /** Does what the user asked for, and says why if that is refused or fails. */
    public static void attempt(Runnable work) {
        try {
            work.run();
        } catch (InputException | AnalysisException e) {
            MessageDialog.openError(Display.getCurrent().getActiveShell(), "Loopwright", e.getMessage());
        }
    }

    /** Returns a panel with a grid of the given columns and no margin. */
    public static Composite panel(Composite parent, int columns) {
        var panel = new Composite(parent, SWT.NONE);
        GridLayoutFactory.fillDefaults().numColumns(columns).spacing(6, 4).applyTo(panel);
        return panel;
    }

    /** Makes a control in a grid take the width that there is, however long its text. */
    public static <T extends Control> T wide(T control, int columns) {
        GridDataFactory.fillDefaults()
                .align(SWT.FILL, SWT.CENTER)
                .grab(true, false)
                .span(columns, 1)
                .hint(40, SWT.DEFAULT)
                .applyTo(control);
        return control;
    }

    /** Shows a control in a grid, or hides it and gives up its room. */
    public static void show(Control control, boolean visible) {
        if (!(control.getLayoutData() instanceof GridData)) {
            control.setLayoutData(new GridData());
        }
        ((GridData) control.getLayoutData()).exclude = !visible;
        control.setVisible(visible);
    }

    /** Keeps an ampersand from being taken for a mnemonic. */
    public static String plain(String text) {
        return text.replace("&", "&&");
    }
}
