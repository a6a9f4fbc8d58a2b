package org.loopwright.kinetics.stochastic;

import org.loopwright.kinetics.ReactionNetwork;
import org.objectweb.asm.Type;

/**
 * The direct method for mass action, on a {@link FixedPoint}. Each firing waits for the one before, and that wait is
 * far shorter when most sums need only one addition of whole numbers.
 */
final class FixedPointKernel extends KernelWriter {

    private static final String FIXED = Type.getInternalName(FixedPoint.class);

    /** Where there are many running sums, the pick is first placed among groups of this many, and then within its group. */
    private static final int GROUP = 4;

    private final LinearForms forms;

    private final int values = newLocals(1);
    private final int changes = newLocals(1);

    private final int unit = newLocals(1);
    private final int group = newLocals(1);

    private final int sums = newLocals(channels.size());

    FixedPointKernel(ReactionNetwork network, LinearForms forms) {
        super(network, forms.channels);
        this.forms = forms;
    }

    @Override
    void writeEntry() {
        loadPart("values", "[J", ASTORE, values);
        loadPart("changes", "[J", ASTORE, changes);

        loadPart("unit", "D", DSTORE, unit);
    }

    private void loadPart(String name, String descriptor, int store, int local) {
        code.visitVarInsn(ALOAD, ENGINE_ARGUMENT);
        code.visitMethodInsn(INVOKEVIRTUAL, ENGINE, "fixedPoint", "()L" + FIXED + ";", false);
        code.visitFieldInsn(GETFIELD, FIXED, name, descriptor);
        code.visitVarInsn(store, local);
    }

    private void pointTo(int form) {
        code.visitVarInsn(ALOAD, values);
        code.visitLdcInsn(form);
    }

    private void loadForm(int form) {
        pointTo(form);
        write(LALOAD);
    }

    private void loadSum(int channel) {
        if (channel < 0) {
            write(LCONST_0);
        } else if (channel < forms.linear) {
            loadForm(channel);
        } else {
            code.visitVarInsn(LLOAD, sums + 2 * channel);
        }
    }

    private void loadProduct(int channel) {
        write(LCONST_1);
        for (int form : forms.products.get(channel - forms.linear)) {
            loadForm(form);
            write(LMUL);
        }
    }

    @Override
    void writeSums() {
        for (int j = forms.linear; j < channels.size(); j++) {
            // After the first two, products are added in pairs, so that the total waits for fewer additions.
            boolean paired = (channels.size() - j) % 2 == 1 && j > forms.linear + 1;
            loadSum(paired ? j - 2 : j - 1);
            loadProduct(j);
            if (paired) {
                loadProduct(j - 1);
                write(LADD);
            }
            write(LADD);
            code.visitVarInsn(LSTORE, sums + 2 * j);
        }
        loadSum(channels.size() - 1);
        write(L2D);
        load(unit);
        write(DMUL);
        code.visitVarInsn(DSTORE, TOTAL);
        forms.integrandCounts.forEach((slot, form) -> {
            loadForm(form);
            write(L2D);
            code.visitVarInsn(DSTORE, local(slot));
        });
    }

    /** The high word of 63 random bits times twice the total is uniform below the total. */
    @Override
    void writePick() {
        code.visitVarInsn(ALOAD, UNIFORMS);
        code.visitMethodInsn(INVOKEINTERFACE, RANDOM, "nextLong", "()J", true);

        write(ICONST_1, LUSHR);
        loadSum(channels.size() - 1);
        write(ICONST_1, LSHL);
        code.visitMethodInsn(INVOKESTATIC, "java/lang/Math", "multiplyHigh", "(JJ)J", false);
        code.visitVarInsn(LSTORE, PICK);
        // Drawn now, while the stream's state is in registers.
        code.visitVarInsn(ALOAD, UNIFORMS);
        code.visitMethodInsn(INVOKESTATIC, Type.getInternalName(Waits.class), "within", "(L" + RANDOM + ";)D", false);
        code.visitVarInsn(DSTORE, WAIT);
    }

    @Override
    void writePickMinusSum(int channel) {
        code.visitVarInsn(LLOAD, PICK);
        loadSum(channel);
        write(LSUB);
    }

    @Override
    int writeSearch() {
        int groups = Math.min(forms.linear + 1, channels.size()) / GROUP;
        if (groups < 3) {
            return super.writeSearch();
        }
        code.visitLdcInsn((long) groups - 1);
        for (int g = 1; g < groups; g++) {
            writePickMinusSum(g * GROUP - 1);
            addSign();
        }
        code.visitLdcInsn((long) GROUP);
        write(LMUL, DUP2, L2I);
        code.visitVarInsn(ISTORE, group);
        code.visitLdcInsn((long) GROUP - 1);
        write(LADD);
        for (int k = 0; k < GROUP - 1; k++) {
            code.visitVarInsn(LLOAD, PICK);
            pointTo(k);
            code.visitVarInsn(ILOAD, group);
            write(IADD, LALOAD, LSUB);
            addSign();
        }
        return groups * GROUP - 1;
    }

    /** Takes 1 from the long below the top one, if that is negative. */
    private void addSign() {
        code.visitLdcInsn(Long.SIZE - 1);
        write(LSHR, LADD);
    }

    /** The last forms go first, since the next total waits for them. */
    @Override
    void writeFiring() {
        for (int form = forms.forms.size() - 1; form >= 0; form--) {
            pointTo(form);
            loadForm(form);
            code.visitVarInsn(ALOAD, changes);
            code.visitVarInsn(ILOAD, CHOSEN);
            code.visitLdcInsn(form * channels.size());
            write(IADD, LALOAD, LADD, LASTORE);
        }
    }

    @Override
    void writeExit() {
        // The forms stay in their array, which is faster than leaving it to the compiler to spill them.

    }
}
