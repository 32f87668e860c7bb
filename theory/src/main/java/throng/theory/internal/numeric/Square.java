package throng.theory.internal.numeric;

/** The matrix [a b; c d]. */
record Square(double a, double b, double c, double d) {
    static Square scalar(double value) {
        return new Square(value, 0, 0, value);
    }

    double get(int row, int column) {
        if (row == 0) {
            return column == 0 ? a : b;
        }
        return column == 0 ? c : d;
    }

    Square plus(Square other) {
        return new Square(a + other.a, b + other.b, c + other.c, d + other.d);
    }

    Square times(Square other) {
        return new Square(
                a * other.a + b * other.c, a * other.b + b * other.d,
                c * other.a + d * other.c, c * other.b + d * other.d);
    }

    Square transposed() {
        return new Square(a, c, b, d);
    }

    Square adjugate() {
        return new Square(d, -b, -c, a);
    }

    double determinant() {
        return a * d - b * c;
    }
}
