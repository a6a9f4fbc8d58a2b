package org.loopwright.launch.ui;

import org.eclipse.debug.ui.AbstractLaunchConfigurationTabGroup;
import org.eclipse.debug.ui.CommonTab;
import org.eclipse.debug.ui.ILaunchConfigurationDialog;
import org.eclipse.jdt.annotation.NonNullByDefault;

/** The tabs of every launch type. */
@NonNullByDefault({})
public final class Tabs extends AbstractLaunchConfigurationTabGroup {
    @Override
    public void createTabs(ILaunchConfigurationDialog dialog, String mode) {
        setTabs(new StudyTab(), new OptionsTab(), new ClusterTab(), new CommonTab());
    }
}
