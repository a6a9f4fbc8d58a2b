package org.loopwright.launch.ui;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.debug.ui.AbstractLaunchConfigurationTabGroup;
import org.eclipse.debug.ui.CommonTab;
import org.eclipse.debug.ui.ILaunchConfigurationDialog;
import org.eclipse.debug.ui.ILaunchConfigurationTab;
import org.eclipse.jdt.annotation.NonNullByDefault;

/** The tabs of every launch type. */
@NonNullByDefault({})
public class Tabs extends AbstractLaunchConfigurationTabGroup {
    @Override
    public void createTabs(ILaunchConfigurationDialog dialog, String mode) {
        List<ILaunchConfigurationTab> tabs =
                new ArrayList<>(List.of(new StudyTab(), new OptionsTab(), new ClusterTab(), new CommonTab()));
        if (readsCells()) {
            tabs.add(1, new CellsTab());
        }
        setTabs(tabs.toArray(ILaunchConfigurationTab[]::new));
    }

    boolean readsCells() {
        return false;
    }

    /** The tabs of a launch type whose experiments read recorded cells. */
    public static final class WithCells extends Tabs {
        @Override
        boolean readsCells() {
            return true;
        }
    }
}
