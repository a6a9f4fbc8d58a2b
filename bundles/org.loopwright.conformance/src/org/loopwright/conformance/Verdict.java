package org.loopwright.conformance;

import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.loopwright.base.AnalysisException;
import org.loopwright.base.InputException;

/** What became of one model. */
record Verdict(Kind kind, String reason) {
    /** The outcomes that are counted. */
    enum Kind {
        MATCHES("match the reference"),
        RUNS("run, and have no reference"),
        DIFFERS("differ from the reference"),
        REFUSED("are refused, with the reason"),
        STOPS("stop during the run, with the reason"),
        TOO_SLOW("pass the time limit"),
        FAULT("meet a fault in Loopwright");

        final String wording;

        Kind(String wording) {
            this.wording = wording;
        }

        boolean hasRun() {
            return this == MATCHES || this == RUNS || this == DIFFERS;
        }
    }

    /** Turns each way in which the work can fail into a verdict. */
    static Verdict of(Supplier<Verdict> work) {
        try {
            return work.get();
        } catch (InputException e) {
            return new Verdict(Kind.REFUSED, e.getMessage());
        } catch (AnalysisException e) {
            return new Verdict(Kind.STOPS, e.getMessage());
        } catch (CancellationException e) {
            return new Verdict(Kind.TOO_SLOW, "the time limit");
        } catch (RuntimeException | StackOverflowError | OutOfMemoryError e) {
            return new Verdict(
                    Kind.FAULT, e + " " + Stream.of(e.getStackTrace()).limit(3).toList());
        }
    }
}
