package org.loopwright.editor.canvas;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.ImageLoader;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Shell;
import org.loopwright.base.SafeFiles;
import org.loopwright.diagram.Bounds;
import org.loopwright.diagram.Diagram;
import org.loopwright.diagram.Mark;
import org.loopwright.diagram.Svg;

/** Saves a diagram as a picture. */
public final class Export {
    private static final double PNG_SCALE = 3;
    private static final double MOST_PIXELS = 40e6;
    private static final double LONGEST_SIDE = 16_000;
    private static final double MARGIN = 12;

    private Export() {}

    static void ask(Shell shell, Diagram diagram, String folder, String extension) {
        var dialog = new FileDialog(shell, SWT.SAVE);
        dialog.setText("Export " + diagram.title());
        dialog.setFilterPath(folder);
        dialog.setFileName(Svg.fileName(diagram) + "." + extension);
        dialog.setFilterExtensions(new String[] {"*." + extension});
        dialog.setOverwrite(true);
        String file = dialog.open();
        if (file != null) {
            SafeFiles.write(
                    Path.of(file),
                    extension.equals("png") ? png(diagram) : Svg.of(diagram).getBytes(StandardCharsets.UTF_8));
        }
    }

    /** Returns a PNG fine enough to print, or as fine as memory allows. */
    public static byte[] png(Diagram diagram) {
        List<Mark> marks = diagram.marksWithCaption();
        Bounds page = Mark.extent(marks).grown(MARGIN);
        double limit = Math.min(
                Math.sqrt(MOST_PIXELS / page.width() / page.height()),
                LONGEST_SIDE / Math.max(page.width(), page.height()));
        var loader = new ImageLoader();
        loader.data = new ImageData[] {Painter.picture(marks, page, Math.min(PNG_SCALE, limit))};
        var bytes = new ByteArrayOutputStream();
        loader.save(bytes, SWT.IMAGE_PNG);
        return bytes.toByteArray();
    }
}
