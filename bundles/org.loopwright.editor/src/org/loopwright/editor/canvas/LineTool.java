package org.loopwright.editor.canvas;

import org.eclipse.gef.requests.CreationFactory;
import org.eclipse.gef.tools.ConnectionCreationTool;

/** Draws a line by two clicks or by one drag, and stays ready for the next. */
final class LineTool extends ConnectionCreationTool {
    LineTool(CreationFactory factory) {
        super(factory);
        setUnloadWhenFinished(false);
    }

    @Override
    protected boolean handleButtonUp(int button) {
        if (isInState(STATE_CONNECTION_STARTED)
                && movedPastThreshold()
                && stateTransition(STATE_CONNECTION_STARTED, STATE_TERMINAL)) {
            handleCreateConnection();
        }
        return super.handleButtonUp(button);
    }
}
