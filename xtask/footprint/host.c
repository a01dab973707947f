/* Times emitted code on this processor, and writes the least nanoseconds for a word. With XORSHIFT it also times a
 * loop of xorshift128 that was written by hand, in turns with the emitted one. */
#include <stdio.h>
#include <time.h>

#include "generator.c"

#define COUNT 4096

static mrmm_word out[COUNT];
static mrmm_state emitted;

static __attribute__((noinline)) void fill(void) {
    mrmm_state state = emitted;
    for (int i = 0; i < COUNT; i++) {
        out[i] = mrmm_next(&state);
    }
    emitted = state;
}

#ifdef XORSHIFT
static uint32_t saved[4] = {1, 2, 3, 4};

static __attribute__((noinline)) void fill_by_hand(void) {
    uint32_t x = saved[0], y = saved[1], z = saved[2], w = saved[3];
    for (int i = 0; i < COUNT; i++) {
        uint32_t t = x ^ x << 11;
        x = y, y = z, z = w;
        out[i] = w = w ^ w >> 19 ^ t ^ t >> 8;
    }
    saved[0] = x, saved[1] = y, saved[2] = z, saved[3] = w;
}
#else
#define fill_by_hand fill
#endif

static void time_once(void (*work)(void), double *least) {
    struct timespec start, end;
    clock_gettime(CLOCK_MONOTONIC, &start);
    work();
    __asm__ volatile("" : : "r"(out) : "memory");
    clock_gettime(CLOCK_MONOTONIC, &end);
    double time = ((end.tv_sec - start.tv_sec) * 1e9 + (end.tv_nsec - start.tv_nsec)) / COUNT;
    *least = time < *least ? time : *least;
}

int main(void) {
    double ours = 1e9, by_hand = 1e9;
    mrmm_seed(&emitted, 1);
    for (int turn = 0; turn < 2000; turn++) {
        time_once(fill, &ours);
        time_once(fill_by_hand, &by_hand);
    }
    printf("%f %f\n", ours, by_hand);
}
