package org.loopwright.kinetics.stochastic;

import java.lang.invoke.MethodHandles;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.loopwright.kinetics.Channel;
import org.loopwright.kinetics.Monomial;
import org.loopwright.kinetics.ReactionNetwork;
import org.loopwright.kinetics.Term;
import org.loopwright.kinetics.stochastic.DirectEngine.Kernel;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Compiles the direct method for one network into this loop, with the state in local variables:
 *
 * <pre>
 * do {
 *     sum[j] = propensity[0] + ... + propensity[j], for each j;
 *     next = time + wait / total;  grown = integral + integrand * (next - time);
 *     if (next > stop || grown >= alarm) return WAITING;
 *     j = the number of sums that are at most uniform * total;
 *     state += changes[j];  time = next;  integral = grown;  wait = exponential;
 * } while (--budget > 0 &amp;&amp; !watched[j]);
 * </pre>
 *
 * The reaction is found by counting, because a search mispredicts a branch on most firings. The sums are made afresh
 * each time and never fall, so a reaction whose propensity is 0 cannot be chosen.
 */
final class KernelWriter implements Opcodes {
    static final String KERNEL = Type.getInternalName(Kernel.class);

    /** Past this, working out every propensity at each firing costs more than rejection does. */
    private static final int MOST_CHANNELS = 48;
    /** HotSpot interprets a method of over 8,000 bytes. */
    private static final int MOST_BYTES = 7_900;

    private static final int MOST_NODES = 1_500;
    /** Sums are made in groups of this many, which the processor works on side by side. */
    private static final int GROUP = 4;

    private static final int CACHED = 64;
    private static final String ENGINE = Type.getInternalName(DirectEngine.class);
    private static final String RANDOM = Type.getInternalName(UniformRandomProvider.class);
    private static final String EXPONENTIAL = Type.getInternalName(ZigguratSampler.Exponential.class);
    /** Networks that differ only in their signals share a class, and so share its machine code. */
    private static final Map<ByteBuffer, Class<?>> CLASSES = new ConcurrentHashMap<>();

    // The local variables. A double or long takes two numbers.
    private static final int ENGINE_ARGUMENT = 1;
    private static final int STOP = 2;
    private static final int BUDGET = 4;
    private static final int STATE = 5;
    private static final int CHANGES = 6;
    private static final int UNIFORMS = 7;
    private static final int WAITS = 8;
    private static final int CHOSEN = 9;
    private static final int WAIT = 10;
    private static final int ALARM = 12;
    private static final int NEXT = 14;
    private static final int GROWN = 16;
    private static final int PICK = 18;
    private static final int RATE = 20;
    private static final int PARTIAL = 22;
    private static final int FIRST_SLOT = 24;

    private final ReactionNetwork network;
    private final List<Channel> channels;
    private final ClassWriter type = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
    private final MethodVisitor code;
    private final ExpressionWriter expressions;
    private final int[] changed;
    private final Label failed = new Label();
    private final Label waiting = new Label();

    private KernelWriter(ReactionNetwork network) {
        this.network = network;
        channels = network.channels();
        changed = channels.stream()
                .flatMap(channel -> channel.changes().stream())
                .mapToInt(Term::slot)
                .distinct()
                .sorted()
                .toArray();
        type.visit(V17, ACC_FINAL | ACC_SUPER, KERNEL + "Loop", null, KERNEL, null);
        code = type.visitMethod(0, "run", "(L" + ENGINE + ";DI)I", null, null);
        expressions = new ExpressionWriter(code, network, KernelWriter::local);
    }

    /** Returns the kernel, unless the network is too large or a rate depends on the time. */
    static Optional<Kernel> compile(ReactionNetwork network, BitSet watched) {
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
        var writer = new KernelWriter(network);
        return writer.writeRun(watched) > MOST_BYTES ? Optional.empty() : Optional.of(writer.instantiate());
    }

    private static int local(int slot) {
        return FIRST_SLOT + 2 * slot;
    }

    private int sum(int channel) {
        return local(network.size() + channel);
    }

    /** Returns the length of the code. */
    private int writeRun(BitSet watched) {
        var loop = new Label();
        var paused = new Label();
        var exit = new Label();
        writePrologue();
        code.visitLabel(loop);
        for (int j = 0; j < channels.size(); j++) {
            writeSum(j);
        }
        writeNextTime();
        writeChoice();
        writeFiring();
        code.visitIincInsn(BUDGET, -1);
        code.visitVarInsn(ILOAD, BUDGET);
        code.visitJumpInsn(IFLE, paused);
        code.visitLdcInsn(IntStream.range(0, channels.size())
                .filter(j -> channels.get(j).changesAny(watched))
                .mapToLong(j -> 1L << j)
                .sum());
        code.visitVarInsn(ILOAD, CHOSEN);
        write(LUSHR, L2I, ICONST_1, IAND);
        code.visitJumpInsn(IFEQ, loop);
        Label[] outcomes = new Label[3];
        outcomes[DirectEngine.PAUSED] = paused;
        outcomes[DirectEngine.WAITING] = waiting;
        outcomes[DirectEngine.FAILED] = failed;
        for (int outcome = 0; outcome < outcomes.length; outcome++) {
            code.visitLabel(outcomes[outcome]);
            code.visitLdcInsn(outcome);
            code.visitJumpInsn(GOTO, exit);
        }
        code.visitLabel(exit);
        writeEpilogue();
        var end = new Label();
        code.visitLabel(end);
        code.visitMaxs(0, 0);
        return end.getOffset();
    }

    private void writePrologue() {
        loadField("state", "[D", ASTORE, STATE);
        loadField("random", "L" + RANDOM + ";", ASTORE, UNIFORMS);
        loadField("exponential", "L" + EXPONENTIAL + ";", ASTORE, WAITS);
        loadField("wait", "D", DSTORE, WAIT);
        loadField("alarm", "D", DSTORE, ALARM);
        code.visitVarInsn(ALOAD, 0);
        code.visitFieldInsn(GETFIELD, KERNEL, "changes", "[D");
        code.visitVarInsn(ASTORE, CHANGES);
        countFirings(LADD);
        for (int slot = 0; slot < network.size(); slot++) {
            code.visitVarInsn(ALOAD, STATE);
            code.visitLdcInsn(slot);
            write(DALOAD);
            code.visitVarInsn(DSTORE, local(slot));
        }
    }

    private void writeSum(int j) {
        Optional<Monomial> monomial = Monomial.of(channels.get(j), network);
        if (monomial.isPresent()) {
            expressions.write(monomial.get().expression());
        } else {
            writeCheckedPropensity(j);
        }
        if (j % GROUP > 0) {
            code.visitVarInsn(DLOAD, PARTIAL);
            write(DADD);
        }
        write(DUP2);
        code.visitVarInsn(DSTORE, PARTIAL);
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
        code.visitVarInsn(DSTORE, RATE);
        for (Term need : channels.get(j).needs()) {
            code.visitVarInsn(DLOAD, local(need.slot()));
            code.visitLdcInsn((double) need.count());
            write(DCMPL);
            code.visitJumpInsn(IFLT, lacking);
        }
        code.visitVarInsn(DLOAD, RATE);
        write(DCONST_0, DCMPL);
        code.visitJumpInsn(IFLT, failed);
        code.visitVarInsn(DLOAD, RATE);
        code.visitJumpInsn(GOTO, done);
        code.visitLabel(lacking);
        code.visitVarInsn(ALOAD, ENGINE_ARGUMENT);
        code.visitVarInsn(DLOAD, RATE);
        code.visitLdcInsn(j);
        code.visitMethodInsn(INVOKEVIRTUAL, ENGINE, "blocked", "(DI)D", false);
        code.visitLabel(done);
    }

    private void writeNextTime() {
        int total = sum(channels.size() - 1);
        int time = local(ReactionNetwork.TIME);
        code.visitVarInsn(DLOAD, total);
        code.visitLdcInsn(Double.MAX_VALUE);
        write(DCMPG);
        code.visitJumpInsn(IFGT, failed);
        // The absolute value, because a total of -0 would put the next firing at minus infinity.
        load(time, WAIT, total);
        code.visitMethodInsn(INVOKESTATIC, "java/lang/Math", "abs", "(D)D", false);
        write(DDIV, DADD);
        code.visitVarInsn(DSTORE, NEXT);
        load(NEXT, STOP);
        write(DCMPG);
        code.visitJumpInsn(IFGT, waiting);
        network.integral().ifPresent(integral -> {
            expressions.write(integral.integrand());
            load(NEXT, time);
            write(DSUB, DMUL);
            load(local(integral.slot()));
            write(DADD, DUP2);
            code.visitVarInsn(DSTORE, GROWN);
            load(ALARM);
            write(DCMPL);
            code.visitJumpInsn(IFGE, waiting);
            load(GROWN);
            code.visitVarInsn(DSTORE, local(integral.slot()));
        });
        load(NEXT);
        code.visitVarInsn(DSTORE, time);
    }

    private void writeChoice() {
        code.visitVarInsn(ALOAD, UNIFORMS);
        code.visitMethodInsn(INVOKEINTERFACE, RANDOM, "nextDouble", "()D", true);
        load(sum(channels.size() - 1));
        write(DMUL);
        code.visitVarInsn(DSTORE, PICK);
        code.visitLdcInsn((long) channels.size() - 1);
        if (channels.size() > 1) {
            writeMinusSumsAbovePick(0, channels.size() - 1);
            write(LADD);
        }
        write(L2I);
        code.visitVarInsn(ISTORE, CHOSEN);
    }

    /** Spreads the sign bit of pick - sum over a long, for each sum in the range, and adds these up as a tree. */
    private void writeMinusSumsAbovePick(int from, int to) {
        if (to - from > 1) {
            writeMinusSumsAbovePick(from, (from + to) / 2);
            writeMinusSumsAbovePick((from + to) / 2, to);
            write(LADD);
        } else {
            load(PICK, sum(from));
            write(DSUB);
            code.visitMethodInsn(INVOKESTATIC, "java/lang/Double", "doubleToRawLongBits", "(D)J", false);
            code.visitLdcInsn(Long.SIZE - 1);
            write(LSHR);
        }
    }

    private void writeFiring() {
        for (int column = 0; column < changed.length; column++) {
            load(local(changed[column]));
            code.visitVarInsn(ALOAD, CHANGES);
            code.visitVarInsn(ILOAD, CHOSEN);
            code.visitLdcInsn(column * channels.size());
            write(IADD, DALOAD, DADD);
            code.visitVarInsn(DSTORE, local(changed[column]));
        }
        code.visitVarInsn(ALOAD, WAITS);
        code.visitMethodInsn(INVOKEVIRTUAL, EXPONENTIAL, "sample", "()D", false);
        code.visitVarInsn(DSTORE, WAIT);
    }

    private void writeEpilogue() {
        for (int slot = 0; slot < network.size(); slot++) {
            code.visitVarInsn(ALOAD, STATE);
            code.visitLdcInsn(slot);
            load(local(slot));
            write(DASTORE);
        }
        code.visitVarInsn(ALOAD, ENGINE_ARGUMENT);
        load(WAIT);
        code.visitFieldInsn(PUTFIELD, ENGINE, "wait", "D");
        countFirings(LSUB);
        write(IRETURN);
    }

    /** Adds the budget to the engine's firings on entry, and takes off what is left of it on exit. */
    private void countFirings(int instruction) {
        code.visitVarInsn(ALOAD, ENGINE_ARGUMENT);
        write(DUP);
        code.visitFieldInsn(GETFIELD, ENGINE, "firings", "J");
        code.visitVarInsn(ILOAD, BUDGET);
        write(I2L, instruction);
        code.visitFieldInsn(PUTFIELD, ENGINE, "firings", "J");
    }

    private void loadField(String name, String descriptor, int store, int local) {
        code.visitVarInsn(ALOAD, ENGINE_ARGUMENT);
        code.visitFieldInsn(GETFIELD, ENGINE, name, descriptor);
        code.visitVarInsn(store, local);
    }

    private void load(int... doubles) {
        for (int local : doubles) {
            code.visitVarInsn(DLOAD, local);
        }
    }

    private void write(int... instructions) {
        for (int instruction : instructions) {
            code.visitInsn(instruction);
        }
    }

    private Kernel instantiate() {
        MethodVisitor constructor = type.visitMethod(0, "<init>", "()V", null, null);
        constructor.visitVarInsn(ALOAD, 0);
        constructor.visitMethodInsn(INVOKESPECIAL, KERNEL, "<init>", "()V", false);
        constructor.visitInsn(RETURN);
        constructor.visitMaxs(0, 0);
        if (CLASSES.size() > CACHED) {
            CLASSES.clear();
        }
        try {
            Class<? extends Kernel> loop = CLASSES.computeIfAbsent(
                            ByteBuffer.wrap(type.toByteArray()), KernelWriter::define)
                    .asSubclass(Kernel.class);
            Kernel kernel = loop.getDeclaredConstructor().newInstance();
            kernel.lookups = expressions.lookups();
            kernel.changes = Arrays.stream(changed)
                    .boxed()
                    .flatMapToDouble(slot -> channels.stream().mapToDouble(channel -> channel.change(slot)))
                    .toArray();
            return kernel;
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    private static Class<?> define(ByteBuffer bytes) {
        try {
            return MethodHandles.lookup().defineHiddenClass(bytes.array(), true).lookupClass();
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }
}
