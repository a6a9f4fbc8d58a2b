package org.loopwright.kinetics.stochastic;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.loopwright.kinetics.Channel;
import org.loopwright.kinetics.Monomial;
import org.loopwright.kinetics.ReactionNetwork;
import org.loopwright.kinetics.Term;
import org.loopwright.kinetics.stochastic.DirectEngine.Kernel;
import org.objectweb.asm.Label;
import org.objectweb.asm.Type;

/** The direct method for any laws that do not read the time. It works out every propensity afresh at each firing. */
final class FloatingKernel extends KernelWriter {
    /** Past this, working out every propensity at each firing costs more than rejection does. */
    private static final int MOST_CHANNELS = 48;

    private static final int MOST_NODES = 1_500;
    /** Sums are made in groups of this many, which the processor works on side by side. */
    private static final int GROUP = 4;

    private static final String EXPONENTIAL = Type.getInternalName(ZigguratSampler.Exponential.class);

    private final int[] changed;
    private final int changes = newLocals(1);
    private final int waits = newLocals(1);
    private final int rate = newLocals(1);
    private final int partial = newLocals(1);
    private final int sums = newLocals(channels.size());

    private FloatingKernel(ReactionNetwork network) {
        super(network, network.channels());
        changed = channels.stream()
                .flatMap(channel -> channel.changes().stream())
                .mapToInt(Term::slot)
                .distinct()
                .sorted()
                .toArray();
    }

    /** Returns the kernel, unless the network is too large or a rate depends on the time. */
    static Optional<Kernel> of(ReactionNetwork network, BitSet watched) {
        List<Channel> channels = network.channels();
        long nodes = network.size()
                + channels.stream()
                        .mapToLong(channel -> (long) channel.propensity().size()
                                + channel.needs().size())
                        .sum()
                + network.integral()
                        .map(integral -> integral.integrand().size())
                        .orElse(0);
        if (channels.isEmpty()
                || channels.size() > MOST_CHANNELS
                || nodes > MOST_NODES
                || channels.stream().anyMatch(Channel::dependsOnTime)) {
            return Optional.empty();
        }
        var writer = new FloatingKernel(network);
        Optional<Kernel> kernel = writer.compile(watched);
        kernel.ifPresent(made -> made.changes = Arrays.stream(writer.changed)
                .boxed()
                .flatMapToDouble(slot -> channels.stream().mapToDouble(channel -> channel.change(slot)))
                .toArray());
        return kernel;
    }

    private int sum(int channel) {
        return sums + 2 * channel;
    }

    @Override
    void writeEntry() {
        code.visitVarInsn(ALOAD, 0);
        code.visitFieldInsn(GETFIELD, KERNEL, "changes", "[D");
        code.visitVarInsn(ASTORE, changes);
        loadField("exponential", "L" + EXPONENTIAL + ";", ASTORE, waits);
    }

    @Override
    void writeSums() {
        for (int j = 0; j < channels.size(); j++) {
            writeSum(j);
        }
        // The absolute value, because a total of -0 would put the next firing at minus infinity.
        load(sum(channels.size() - 1));
        code.visitMethodInsn(INVOKESTATIC, "java/lang/Math", "abs", "(D)D", false);
        code.visitVarInsn(DSTORE, TOTAL);
        load(TOTAL);
        code.visitLdcInsn(Double.MAX_VALUE);
        write(DCMPG);
        code.visitJumpInsn(IFGT, failed);
    }

    private void writeSum(int j) {
        Optional<Monomial> monomial = Monomial.of(channels.get(j), network);
        if (monomial.isPresent()) {
            expressions.write(monomial.get().expression());
        } else {
            writeCheckedPropensity(j);
        }
        if (j % GROUP > 0) {
            code.visitVarInsn(DLOAD, partial);
            write(DADD);
        }
        write(DUP2);
        code.visitVarInsn(DSTORE, partial);
        if (j >= GROUP) {
            code.visitVarInsn(DLOAD, sum(j - j % GROUP - 1));
            write(DADD);
        }
        code.visitVarInsn(DSTORE, sum(j));
    }

    private void writeCheckedPropensity(int j) {
        var lacking = new Label();
        var done = new Label();
        expressions.write(channels.get(j).propensity());
        code.visitVarInsn(DSTORE, rate);
        for (Term need : channels.get(j).needs()) {
            code.visitVarInsn(DLOAD, local(need.slot()));
            code.visitLdcInsn((double) need.count());
            write(DCMPL);
            code.visitJumpInsn(IFLT, lacking);
        }
        code.visitVarInsn(DLOAD, rate);
        write(DCONST_0, DCMPL);
        code.visitJumpInsn(IFLT, failed);
        code.visitVarInsn(DLOAD, rate);
        code.visitJumpInsn(GOTO, done);
        code.visitLabel(lacking);
        code.visitVarInsn(ALOAD, ENGINE_ARGUMENT);
        code.visitVarInsn(DLOAD, rate);
        code.visitLdcInsn(j);
        code.visitMethodInsn(INVOKEVIRTUAL, ENGINE, "blocked", "(DI)D", false);
        code.visitLabel(done);
    }

    @Override
    void writePick() {
        code.visitVarInsn(ALOAD, UNIFORMS);
        code.visitMethodInsn(INVOKEINTERFACE, RANDOM, "nextDouble", "()D", true);
        load(TOTAL);
        write(DMUL);
        code.visitVarInsn(DSTORE, PICK);
    }

    @Override
    void writePickMinusSum(int channel) {
        load(PICK, sum(channel));
        write(DSUB);
        code.visitMethodInsn(INVOKESTATIC, "java/lang/Double", "doubleToRawLongBits", "(D)J", false);
    }

    @Override
    void writeFiring() {
        for (int column = 0; column < changed.length; column++) {
            load(local(changed[column]));
            code.visitVarInsn(ALOAD, changes);
            code.visitVarInsn(ILOAD, CHOSEN);
            code.visitLdcInsn(column * channels.size());
            write(IADD, DALOAD, DADD);
            code.visitVarInsn(DSTORE, local(changed[column]));
        }
        code.visitVarInsn(ALOAD, waits);
        code.visitMethodInsn(INVOKEVIRTUAL, EXPONENTIAL, "sample", "()D", false);
        code.visitVarInsn(DSTORE, WAIT);
    }

    @Override
    void writeExit() {
        Arrays.stream(changed).forEach(this::storeSlot);
    }
}
