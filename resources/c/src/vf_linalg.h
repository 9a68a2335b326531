/* Arithmetic on small row-major matrices, inline so that the compiler knows their sizes. */
#ifndef VF_LINALG_H
#define VF_LINALG_H

#include <float.h>
#include <math.h>

#if DBL_MANT_DIG < 53
#error "The controller needs a 64-bit double. Turn that on in the compiler's options."
#endif
#if defined(__FAST_MATH__) || (defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__)
#error "The controller's guards need NaN and infinity. Compile it without -ffast-math."
#endif

/* Unlike fmax and fmin, these pass a NaN on, so that a later guard sees it. */
static inline double vf_max(double a, double b) {
    return a > b || isnan(a) ? a : b;
}

static inline double vf_min(double a, double b) {
    return a < b || isnan(a) ? a : b;
}

static inline double vf_clamp(double value, double least, double most) {
    return vf_min(vf_max(value, least), most);
}

/* How far a value lies outside [lo, hi]. */
static inline double vf_excess(double value, double lo, double hi) {
    return vf_max(0, vf_max(lo - value, value - hi));
}

static inline void vf_fill(double *to, double value, int count) {
    for (int i = 0; i < count; i++) to[i] = value;
}

static inline void vf_copy(double *to, const double *from, int count) {
    for (int i = 0; i < count; i++) to[i] = from[i];
}

static inline double vf_dot(const double *a, const double *b, int count) {
    double sum = 0;
    for (int i = 0; i < count; i++) sum += a[i] * b[i];
    return sum;
}

/* The largest |entry|; NaN if any entry is. */
static inline double vf_max_norm(const double *x, int count) {
    double largest = 0;
    for (int i = 0; i < count; i++) largest = vf_max(largest, fabs(x[i]));
    return largest;
}

static inline double vf_squared_distance(const double *a, const double *b, int count) {
    double sum = 0;
    for (int i = 0; i < count; i++) sum += (a[i] - b[i]) * (a[i] - b[i]);
    return sum;
}

/* to += factor from, where the two do not overlap. */
static inline void vf_add_scaled(double *to, double factor, const double *from, int count) {
    if (factor == 0) return;
    for (int i = 0; i < count; i++) to[i] += factor * from[i];
}

/* out += factor A x */
static inline void vf_add_product(double *out, double factor, const double *A, const double *x,
                                  int rows, int columns) {
    for (int i = 0; i < rows; i++) out[i] += factor * vf_dot(A + i * columns, x, columns);
}

/* x' A x */
static inline double vf_weighted_square(const double *A, const double *x, int size) {
    double total = 0;
    for (int i = 0; i < size; i++) total += vf_dot(A + i * size, x, size) * x[i];
    return total;
}

#endif
