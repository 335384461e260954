// The bare fused loop for norm1(A*x - b) over the box [-1, 1], as the limit of what the processor can do.
// limit A.npy b.npy ROWS COLUMNS T ALPHA prints the seconds and the best value. ROWS is a multiple of four.
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

// The values of a .npy file are its last bytes.
static double *load(const char *path, long count) {
  double *values = malloc(count * sizeof(double));
  FILE *file = fopen(path, "rb");
  if (!file || fseek(file, -8 * count, SEEK_END) || fread(values, 8, count, file) != (size_t)count) exit(1);
  fclose(file);
  return values;
}

static double now(void) {
  struct timespec time;
  timespec_get(&time, TIME_UTC);
  return time.tv_sec + 1e-9 * time.tv_nsec;
}

static double evaluate(long m, long n, const double *A, const double *b, const double *x, double *restrict g) {
  double value = 0;
#pragma omp parallel for reduction(+ : value, g[:n])
  for (long i = 0; i < m; i += 4) {
    const double *p = A + i * n, *q = p + n, *r = q + n, *s = r + n;
    double u[4] = {-b[i], -b[i + 1], -b[i + 2], -b[i + 3]};
    for (long j = 0; j < n; j++) {
      u[0] += p[j] * x[j];
      u[1] += q[j] * x[j];
      u[2] += r[j] * x[j];
      u[3] += s[j] * x[j];
    }
    for (int k = 0; k < 4; k++) {
      value += fabs(u[k]);
      u[k] = (u[k] > 0) - (u[k] < 0);
    }
    for (long j = 0; j < n; j++) g[j] += u[0] * p[j] + u[1] * q[j] + u[2] * r[j] + u[3] * s[j];
  }
  return value;
}

int main(int count, char **args) {
  if (count != 7) return 2;
  long m = atol(args[3]), n = atol(args[4]), T = atol(args[5]);
  double alpha = atof(args[6]), best = 1e300;
  double *A = load(args[1], m * n), *b = load(args[2], m), *x = calloc(n, 8), *g = calloc(n, 8);
  double started = now();
  for (long t = 0; t < T; t++) {
    best = fmin(best, evaluate(m, n, A, b, x, g));
    for (long j = 0; j < n; j++) {
      x[j] = fmax(-1, fmin(1, x[j] - alpha * g[j]));
      g[j] = 0;
    }
  }
  printf("{\"seconds\": %.9g, \"best\": %.17g}\n", now() - started, best);
}
