package org.loopwright.cli;

import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Iterator;
import org.loopwright.base.InputException;
import org.loopwright.base.SafeFiles;
import org.loopwright.templates.Template;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Starts a study from a template. */
@Command(
        description = "Start a study from a template.",
        footer = {"", "Example:", "  loopwright new c1-ffl my-loop.loop"})
final class NewCommand extends Subcommand {
    @Parameters(
            index = "0",
            paramLabel = "TEMPLATE",
            completionCandidates = TemplateNames.class,
            description = "One of ${COMPLETION-CANDIDATES}.")
    private String name = "";

    @Parameters(index = "1", paramLabel = "FILE", description = "The study to create (.loop).")
    private Path file = Path.of("");

    @Mixin
    private ForceOption force = new ForceOption();

    /** Lists the templates in the help. */
    static final class TemplateNames implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Template.all().stream().map(Template::name).iterator();
        }
    }

    @Override
    public Integer call() {
        Template template = Template.named(name);
        if (!force.given && Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
            throw new InputException(
                    file + " exists, and is left as it is. Choose another name, or replace it with --force.");
        }
        SafeFiles.write(file, template.bytes());
        template.tables().forEach((path, content) -> {
            if (Files.exists(file.resolveSibling(path))) {
                terminal()
                        .warn("The study reads " + file.resolveSibling(path) + ", which exists and is left as it is.");
            } else {
                SafeFiles.write(file.resolveSibling(path), content);
            }
        });
        terminal().print("Created " + file + ".\n");
        return 0;
    }
}
