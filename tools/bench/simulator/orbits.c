/* Bodies under gravity, in double precision, which the benchmark's own programs never use. */
#include <bench.h>

enum { BODIES = 6, STEPS = 100 };

static struct { double position[3], velocity[3], mass; } bodies[BODIES];

static double root(double square) {
    double guess = (square + 1) / 2;
    for (int turn = 0; turn < 6; turn++) guess = (guess + square / guess) / 2;
    return guess;
}

static void attract(int i, int j, double time) {
    double gap[3], square = 0.25;
    for (int axis = 0; axis < 3; axis++) {
        gap[axis] = bodies[i].position[axis] - bodies[j].position[axis];
        square += gap[axis] * gap[axis];
    }
    double pull = time / (square * root(square));
    for (int axis = 0; axis < 3; axis++) {
        bodies[i].velocity[axis] -= gap[axis] * bodies[j].mass * pull;
        bodies[j].velocity[axis] += gap[axis] * bodies[i].mass * pull;
    }
}

unsigned benchmark(void) {
    unsigned sum = 0;
    for (int i = 0; i < BODIES; i++) {
        bodies[i].mass = 1 + i / 3.0;
        for (int axis = 0; axis < 3; axis++) {
            bodies[i].position[axis] = (int)(next_random() & 1023) / 200.0;
            bodies[i].velocity[axis] = 0;
        }
    }
    for (int step = 0; step < STEPS; step++) {
        for (int i = 0; i < BODIES; i++)
            for (int j = 0; j < i; j++) attract(i, j, 0.01);
        for (int i = 0; i < BODIES; i++)
            for (int axis = 0; axis < 3; axis++) bodies[i].position[axis] += 0.01 * bodies[i].velocity[axis];
        sum = mix(sum, (int)(bodies[step % BODIES].position[0] * 1e6));
    }
    return sum;
}
