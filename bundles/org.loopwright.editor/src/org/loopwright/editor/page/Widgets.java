package org.loopwright.editor.page;

import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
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
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.ToolBar;
import org.eclipse.swt.widgets.ToolItem;
import org.loopwright.base.AnalysisException;
import org.loopwright.base.InputException;

/** Small pieces that the pages are built from. */
public final class Widgets {
    /** The colour of a complaint, in the theme that the workbench started with. */
    public static final Color RED = isDark() ? new Color(0xFF, 0x8A, 0x80) : new Color(0xC6, 0x28, 0x28);

    public static final Color GREY = new Color(0x5F, 0x6B, 0x76);

    /** The key of the data that keeps the theme off a widget. */
    public static final String UNTHEMED = "org.eclipse.e4.ui.css.disabled";

    private Widgets() {}

    private static boolean isDark() {
        return org.eclipse.jface.resource.JFaceColors.getInformationViewerBackgroundColor(Display.getDefault())
                        .getRGB()
                        .getHSB()[2]
                < 0.5;
    }

    /** Gives a label the colour of a complaint, or takes it away. A theme would paint over a plain colour. */
    public static void warn(Label label, boolean wrong) {
        if (wrong != (label.getData(UNTHEMED) != null)) {
            label.setData(UNTHEMED, wrong ? Boolean.TRUE : null);
            label.setForeground(wrong ? RED : label.getParent().getForeground());
        }
    }

    /** Asks for a table, and returns its name as the study should hold it: from the study's folder, if it lies near. */
    public static Optional<String> browse(Control owner, Path folder) {
        var dialog = new FileDialog(owner.getShell(), SWT.OPEN);
        dialog.setText("Choose a Table");
        dialog.setFilterPath(folder.toString());
        dialog.setFilterNames(new String[] {"Tables", "All files"});
        dialog.setFilterExtensions(new String[] {"*.csv;*.tsv;*.txt;*.xlsx;*.gz;*.CSV;*.TXT", "*"});
        return Optional.ofNullable(dialog.open()).map(Path::of).map(file -> nameFrom(folder, file));
    }

    private static String nameFrom(Path folder, Path file) {
        boolean isNear = file.startsWith(Objects.requireNonNullElse(folder.getParent(), folder));
        return (isNear ? folder.relativize(file) : file).toString().replace(java.io.File.separatorChar, '/');
    }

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
