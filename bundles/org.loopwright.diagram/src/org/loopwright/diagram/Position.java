package org.loopwright.diagram;

/** A point or a direction on a diagram, in pixels to the right and down. */
public record Position(double x, double y) {
    public Position plus(Position other) {
        return new Position(x + other.x, y + other.y);
    }

    public Position plus(double dx, double dy) {
        return new Position(x + dx, y + dy);
    }

    public Position minus(Position other) {
        return new Position(x - other.x, y - other.y);
    }

    public Position times(double factor) {
        return new Position(x * factor, y * factor);
    }

    public double dot(Position other) {
        return x * other.x + y * other.y;
    }

    public double length() {
        return Math.sqrt(dot(this));
    }

    /** Returns the direction of length 1 towards the other point; to the right if the two coincide. */
    public Position towards(Position other) {
        Position step = other.minus(this);
        return step.length() == 0 ? new Position(1, 0) : step.times(1 / step.length());
    }

    /** Returns this direction after a quarter turn. */
    public Position turned() {
        return new Position(-y, x);
    }

    public Position between(Position other, double fraction) {
        return plus(other.minus(this).times(fraction));
    }

    public Position rounded() {
        return new Position(Math.round(x), Math.round(y));
    }
}
