/* Loops that wait for the multiplier or the FPU. KERNEL names the one to run. */
enum { N = 1000 };
static int a[N], b[N];
static float f[N], g[N];
static double x[N], y[N];
volatile int count = N;

__attribute__((noinline)) int dot(int n) {
    int sum = 0;
    for (int i = 0; i < n; i++) sum += a[i] * b[i];
    return sum;
}

__attribute__((noinline)) int axpy(int n) {
    for (int i = 0; i < n; i++) y[i] += n * x[i];
    return (int)y[n - 1];
}

__attribute__((noinline)) int rational(int n) {
    for (int i = 0; i < n; i++) {
        float t = f[i];
        g[i] = ((t * 3 + 5) * t + 7) / ((t + 2) * t + 9);
    }
    return (int)(g[n - 1] * 100);
}

int main(void) {
    for (int i = 0; i < N; i++) x[i] = f[i] = a[i] = b[i] = i;
    int result = 0;
    for (int round = 0; round < 100; round++) result ^= KERNEL(count) + round;
    return result & 127;
}
