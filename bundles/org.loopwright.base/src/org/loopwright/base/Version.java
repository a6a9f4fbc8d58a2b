package org.loopwright.base;

/** The product's version, which a test keeps equal to the bundles'. */
public final class Version {
    public static final String NUMBER = "0.2.0";

    private Version() {}
}
