package org.loopwright.kinetics.stochastic;

import org.loopwright.kinetics.ReactionNetwork;
import org.objectweb.asm.Type;

/**
 * The direct method for mass action, on a {@link FixedPoint}. Each firing waits for the one before, and that wait is
 * far shorter when most sums need only one addition of whole numbers.
 */
final class FixedPointKernel extends KernelWriter {

    private static final String FIXED = Type.getInternalName(FixedPoint.class);

    private final LinearForms forms;

    private final int values = newLocals(1);
    private final int changes = newLocals(1);

    private final int unit = newLocals(1);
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

    @Override
    void writeSums() {
        for (int j = forms.linear; j < channels.size(); j++) {
            loadSum(j - 1);
            write(LCONST_1);
            for (int form : forms.products.get(j - forms.linear)) {
                loadForm(form);
                write(LMUL);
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
    }

    @Override
    void writePickMinusSum(int channel) {
        code.visitVarInsn(LLOAD, PICK);
        loadSum(channel);
        write(LSUB);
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
