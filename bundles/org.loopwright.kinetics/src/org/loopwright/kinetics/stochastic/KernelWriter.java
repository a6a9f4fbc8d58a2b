package org.loopwright.kinetics.stochastic;

import java.lang.invoke.MethodHandles;
import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.loopwright.kinetics.Channel;
import org.loopwright.kinetics.ReactionNetwork;
import org.loopwright.kinetics.stochastic.DirectEngine.Kernel;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Compiles the direct method for one network into this loop, of which a subclass writes the sums, the choice and the
 * firing:
 *
 * <pre>
 * do {
 *     sum[j] = propensity[0] + ... + propensity[j], for each j;
 *     next = time + wait / total;  grown = integral + integrand * (next - time);
 *     if (next > stop || grown >= alarm) return WAITING;
 *     j = the number of sums that are at most uniform * total;
 *     state += changes[j];  time = next;  integral = grown;  wait = exponential;  budget--;
 * } while (!watched[j] &amp;&amp; budget > 0);
 * </pre>
 *
 * The reaction is found by counting, because a search mispredicts a branch on most firings. The sums never fall, so a
 * reaction whose propensity is 0 cannot be chosen.
 */
abstract class KernelWriter implements Opcodes {
    static final String KERNEL = Type.getInternalName(Kernel.class);
    static final String ENGINE = Type.getInternalName(DirectEngine.class);
    static final String RANDOM = Type.getInternalName(UniformRandomProvider.class);

    // The local variables. A double or long takes two numbers.
    static final int ENGINE_ARGUMENT = 1;
    static final int UNIFORMS = 6;

    static final int CHOSEN = 8;

    static final int WAIT = 9;
    static final int PICK = 17;
    static final int TOTAL = 19;
    private static final int STOP = 2;
    private static final int BUDGET = 4;
    private static final int STATE = 5;

    private static final int ALARM = 11;
    private static final int NEXT = 13;
    private static final int GROWN = 15;
    private static final int FIRST_SLOT = 21;

    /** HotSpot interprets a method of over 8,000 bytes. */
    private static final int MOST_BYTES = 7_900;

    private static final int CACHED = 64;

    /** Networks that differ only in their signals share a class, and so share its machine code. */
    private static final Map<ByteBuffer, Class<?>> CLASSES = new ConcurrentHashMap<>();

    final ReactionNetwork network;
    /** In the order of the sums. */
    final List<Channel> channels;

    final MethodVisitor code;
    final ExpressionWriter expressions;
    final Label failed = new Label();

    private final ClassWriter type = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
    private final Label waiting = new Label();
    private int locals;

    KernelWriter(ReactionNetwork network, List<Channel> channels) {
        this.network = network;
        this.channels = channels;
        locals = local(network.size());
        type.visit(V17, ACC_FINAL | ACC_SUPER, KERNEL + "Loop", null, KERNEL, null);
        code = type.visitMethod(0, "run", "(L" + ENGINE + ";DI)I", null, null);
        expressions = new ExpressionWriter(code, network, KernelWriter::local);
    }

    /** Writes what comes before the loop, once the state is in its locals. */
    abstract void writeEntry();

    /** Works out the sums, and puts the last into {@link #TOTAL}, finite and not -0. Each slot that the integrand reads must be right. */
    abstract void writeSums();

    /** Draws {@link #PICK}. */
    abstract void writePick();

    /** Leaves a long on the stack whose sign is that of the pick minus one sum. */
    abstract void writePickMinusSum(int channel);

    /** Changes the counts. This or {@link #writePick}, after its own draw, draws the next {@link #WAIT}. */
    abstract void writeFiring();

    /** Leaves a long on the stack: how many of the first few sums are at most the pick. Returns how many that has settled. */
    int writeSearch() {
        write(LCONST_0);
        return 0;
    }

    /** Keeps what the firings have changed. */
    abstract void writeExit();

    /** Returns the local variable that holds a slot of the state. */
    static int local(int slot) {
        return FIRST_SLOT + 2 * slot;
    }

    /** Returns the first of so many new local variables, each two numbers after the last. */
    final int newLocals(int count) {
        locals += 2 * count;
        return locals - 2 * count;
    }

    /** Returns the kernel, unless its code is too long. */
    final Optional<Kernel> compile(BitSet watched) {
        var loop = new Label();
        var spent = new Label();
        var seen = new Label();
        var exit = new Label();
        writePrologue();
        code.visitLabel(loop);
        writeSums();
        writeNextTime();
        writePick();

        writeChoice();
        writeFiring();

        code.visitIincInsn(BUDGET, -1);
        code.visitLdcInsn(IntStream.range(0, channels.size())
                .filter(j -> channels.get(j).changesAny(watched))
                .mapToLong(j -> 1L << j)
                .sum());
        code.visitVarInsn(ILOAD, CHOSEN);
        write(LUSHR, L2I, ICONST_1, IAND);
        code.visitJumpInsn(IFNE, seen);
        code.visitVarInsn(ILOAD, BUDGET);
        code.visitJumpInsn(IFGT, loop);
        Label[] outcomes = new Label[4];
        outcomes[DirectEngine.SPENT] = spent;
        outcomes[DirectEngine.SEEN] = seen;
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
        return end.getOffset() > MOST_BYTES ? Optional.empty() : Optional.of(instantiate());
    }

    private void writePrologue() {
        loadField("state", "[D", ASTORE, STATE);
        loadField("random", "L" + RANDOM + ";", ASTORE, UNIFORMS);

        loadField("wait", "D", DSTORE, WAIT);
        loadField("alarm", "D", DSTORE, ALARM);

        countFirings(LADD);
        for (int slot = 0; slot < network.size(); slot++) {
            code.visitVarInsn(ALOAD, STATE);
            code.visitLdcInsn(slot);
            write(DALOAD);
            code.visitVarInsn(DSTORE, local(slot));
        }
        writeEntry();
    }

    private void writeNextTime() {

        int time = local(ReactionNetwork.TIME);
        load(time, WAIT, TOTAL);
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
        int settled = writeSearch();
        int last = channels.size() - 1;
        if (settled < last) {
            code.visitLdcInsn((long) last - settled);
            write(LADD);
            writeMinusSumsAbovePick(settled, last);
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
            writePickMinusSum(from);
            code.visitLdcInsn(Long.SIZE - 1);
            write(LSHR);
        }
    }

    final void storeSlot(int slot) {
        code.visitVarInsn(ALOAD, STATE);
        code.visitLdcInsn(slot);
        load(local(slot));
        write(DASTORE);
    }

    private void writeEpilogue() {
        writeExit();
        storeSlot(ReactionNetwork.TIME);
        network.integral().ifPresent(integral -> storeSlot(integral.slot()));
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

    /** Copies a field of the engine into a local variable. */
    final void loadField(String name, String descriptor, int store, int local) {
        code.visitVarInsn(ALOAD, ENGINE_ARGUMENT);
        code.visitFieldInsn(GETFIELD, ENGINE, name, descriptor);
        code.visitVarInsn(store, local);
    }

    final void load(int... doubles) {
        for (int local : doubles) {
            code.visitVarInsn(DLOAD, local);
        }
    }

    final void write(int... instructions) {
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
