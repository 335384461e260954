/* Reads a count and so many lists of integer parameters. Prints the least time of a call, averaged over the lists, and
   then the steps and the solution for each. */
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "solver.h"

#define REPEATS 20

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec + 1e-9 * time.tv_nsec;
}

int main(void) {
  int count;
  if (scanf("%d", &count) != 1) return 1;
  solver_int (*parameters)[SOLVER_PARAMETERS] = malloc(count * sizeof *parameters);
  solver_int (*solutions)[SOLVER_VARIABLES] = malloc(count * sizeof *solutions);
  int *steps = malloc(count * sizeof *steps);
  for (int k = 0; k < count; k++)
    for (int j = 0; j < SOLVER_PARAMETERS; j++) {
      long entry;
      if (scanf("%ld", &entry) != 1) return 1;
      parameters[k][j] = entry;
    }

  double total = 0;
  for (int k = 0; k < count; k++) {
    double least = 1e9;
    for (int repeat = 0; repeat < REPEATS; repeat++) {
      double start = now();
      steps[k] = solver_solve(parameters[k], solutions[k]);
      double seconds = now() - start;
      if (seconds < least) least = seconds;
    }
    total += least;
  }

  printf("%g\n", total / count);
  for (int k = 0; k < count; k++) {
    printf("%d", steps[k]);
    for (int i = 0; i < SOLVER_VARIABLES; i++) printf(" %ld", (long)solutions[k][i]);
    printf("\n");
  }
  return 0;
}
