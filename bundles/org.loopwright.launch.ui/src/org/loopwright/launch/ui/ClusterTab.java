package org.loopwright.launch.ui;

import java.util.List;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.loopwright.launch.Attribute;
import org.loopwright.launch.Settings;

/** Chooses where the work is done. */
@NonNullByDefault({})
final class ClusterTab extends FormTab {
    private Control shard;
    private Control shards;
    private Control options;

    ClusterTab() {
        super("Cluster");
    }

    @Override
    void fill(Composite form) {
        choice(
                form,
                Attribute.ACTION,
                "Action",
                List.of("", "shard", "merge", "submit"),
                "Run here",
                "Run shard K of N here",
                "Merge the shards in the output folder",
                "Submit N shards to Slurm");
        shard = line(form, Attribute.SHARD, "Shard (K)", "1");
        shards = line(form, Attribute.SHARDS, "Shards (N)", "10");
        options = lines(form, Attribute.SBATCH, "sbatch options", "One on each line, such as --time=20.");
    }

    @Override
    void follow(Settings settings) {
        String action = settings.text(Attribute.ACTION);
        shard.setEnabled(action.equals("shard"));
        shards.setEnabled(action.equals("shard") || action.equals("submit"));
        options.setEnabled(action.equals("submit"));
    }
}
