package org.loopwright.sbml.reading;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import org.loopwright.antimony.Antimony;
import org.loopwright.base.InputException;
import org.loopwright.model.LoopwrightFactory;
import org.loopwright.model.Pathway;
import org.loopwright.model.Study;
import org.loopwright.model.io.StudyFiles;
import org.loopwright.model.meaning.Values;
import org.loopwright.model.validation.Validator;

/** A study read from another tool's file, with the account of how it was read. The study's description holds that too. */
public record ModelImport(Study study, ImportLog log) {
    /** Tells whether the file is SBML, a COMBINE archive or Antimony. */
    public static boolean accepts(byte[] bytes, Path file) {
        return Antimony.isAntimony(file)
                || isArchive(bytes, file)
                || XmlReader.rootName(bytes).equals("sbml");
    }

    private static boolean isArchive(byte[] bytes, Path file) {
        return file.toString().toLowerCase(Locale.ROOT).endsWith(".omex")
                || bytes.length > 1 && bytes[0] == 'P' && bytes[1] == 'K';
    }

    public static ModelImport read(byte[] bytes, Path file, ImportOptions options) {
        var log = new ImportLog(options.undo());
        Study study = LoopwrightFactory.eINSTANCE.createStudy();
        if (Antimony.isAntimony(file)) {
            // Its warnings start with the file, the line and the column.
            study = Antimony.read(
                    bytes,
                    file,
                    options.systemSize(),
                    warning -> log.warn(
                            warning.replaceFirst(Pattern.quote(file.toString()) + ":(\\d+)(:\\d+)?:", "Line $1:")));
        } else if (isArchive(bytes, file)) {
            finish(
                    study,
                    new ArchiveImport(new Archive(bytes, file), study, options.systemSize(), log).read(),
                    file,
                    log);
        } else if (XmlReader.rootName(bytes).equals("sbml")) {
            XmlElement document = XmlReader.parse(bytes, file.toString());
            finish(
                    study,
                    List.of(SbmlImport.into(study, document, file.toString(), options.systemSize(), log)),
                    file,
                    log);
        } else {
            throw new InputException(
                    file + ": this is not SBML, which starts with <sbml>. Nor does its name end in .omex or .ant.");
        }
        log.checkUndone(file);
        String description = (Objects.toString(study.getDescription(), "") + "\n" + log.text()).strip();
        study.setDescription(description.isEmpty() ? null : description);
        return new ModelImport(study, log);
    }

    private static void finish(Study study, List<SbmlImport> models, Path file, ImportLog log) {
        Pathway first = models.get(0).pathway();
        study.setName(Objects.requireNonNullElse(first.getDisplayName(), first.getName()));
        study.setTimeUnit(models.get(0).timeUnit());
        if (models.stream().map(SbmlImport::timeUnit).distinct().count() > 1) {
            log.warn(
                    "Its models have different units of time. Each runs in its own, but plots name that of the first.");
        }
        StudyFiles.attach(study, file);
        Values values = Values.of(study);
        models.forEach(model -> model.markSigned(values));
        Validator.require(study, values);
        models.forEach(model -> model.finish(values));
    }
}
