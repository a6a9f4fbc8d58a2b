package org.loopwright.launch.ui;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.debug.core.ILaunchConfiguration;
import org.eclipse.debug.core.ILaunchConfigurationWorkingCopy;
import org.eclipse.debug.ui.AbstractLaunchConfigurationTab;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.loopwright.base.InputException;
import org.loopwright.launch.Attribute;
import org.loopwright.launch.Settings;
import org.loopwright.launch.debug.Configurations;

/** A tab with a row for each of some attributes. */
@NonNullByDefault({})
abstract class FormTab extends AbstractLaunchConfigurationTab {
    private static final int FIELD_WIDTH = 260;

    private final String name;
    private final Map<Attribute, Supplier<String>> getters = new EnumMap<>(Attribute.class);
    private final Map<Attribute, Consumer<String>> setters = new EnumMap<>(Attribute.class);
    private boolean loading;

    FormTab(String name) {
        this.name = name;
    }

    /** Adds the rows to a form of two columns. */
    abstract void fill(Composite form);

    /** Brings the controls into line with the settings. */
    abstract void follow(Settings settings);

    @Override
    public String getName() {
        return name;
    }

    @Override
    public void createControl(Composite parent) {
        var form = new Composite(parent, SWT.NONE);
        GridLayoutFactory.swtDefaults().numColumns(2).margins(10, 10).applyTo(form);
        fill(form);
        setControl(form);
    }

    Text line(Composite form, Attribute attribute, String label, String hint) {
        Text text = text(form, attribute, label, SWT.SINGLE);
        text.setMessage(hint);
        return text;
    }

    Text lines(Composite form, Attribute attribute, String label, String hint) {
        Text text = box(form, attribute, label);
        new Label(form, SWT.NONE);
        new Label(form, SWT.NONE).setText(hint);
        return text;
    }

    Text box(Composite form, Attribute attribute, String label) {
        Text text = text(form, attribute, label, SWT.MULTI | SWT.V_SCROLL);
        ((GridData) text.getLayoutData()).heightHint = 3 * text.getLineHeight();
        return text;
    }

    private Text text(Composite form, Attribute attribute, String label, int style) {
        new Label(form, SWT.NONE).setText(label);
        var text = new Text(form, SWT.BORDER | style);
        bind(attribute, text, text::getText, text::setText);
        return text;
    }

    /** Adds a choice among words, which are shown by their titles. */
    Combo choice(Composite form, Attribute attribute, String label, List<String> words, String... titles) {
        new Label(form, SWT.NONE).setText(label);
        var combo = new Combo(form, SWT.READ_ONLY);
        combo.setItems(titles);
        bind(
                attribute,
                combo,
                () -> words.get(Math.max(0, combo.getSelectionIndex())),
                word -> combo.select(Math.max(0, words.indexOf(word))));
        return combo;
    }

    void bind(Attribute attribute, Control control, Supplier<String> getter, Consumer<String> setter) {
        GridDataFactory.fillDefaults()
                .grab(true, false)
                .hint(FIELD_WIDTH, SWT.DEFAULT)
                .applyTo(control);
        getters.put(attribute, getter);
        setters.put(attribute, setter);
        control.addListener(SWT.Modify, event -> {
            if (!loading) {
                updateLaunchConfigurationDialog();
            }
        });
    }

    @Override
    public void setDefaults(ILaunchConfigurationWorkingCopy configuration) {
        // An attribute that is not set has its usual value.
    }

    @Override
    public void initializeFrom(ILaunchConfiguration configuration) {
        loading = true;
        Settings settings = settings(configuration);
        setters.forEach((attribute, setter) -> setter.accept(settings.text(attribute)));
        follow(settings);
        loading = false;
    }

    @Override
    public void performApply(ILaunchConfigurationWorkingCopy configuration) {
        getters.forEach((attribute, getter) ->
                configuration.setAttribute(attribute.key(), getter.get().isBlank() ? null : getter.get()));
        follow(settings(configuration));
    }

    static Settings settings(ILaunchConfiguration configuration) {
        try {
            return Configurations.settings(configuration);
        } catch (CoreException e) {
            throw new InputException(e.getMessage(), e);
        }
    }
}
