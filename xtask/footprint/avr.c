/* Times emitted code on an ATmega328P with its 16-bit timer, and writes the mean cycles of a call and the last word. */
#include <avr/interrupt.h>
#include <avr/io.h>
#include <avr/sleep.h>

#include "generator.c"

static mrmm_state state;
static volatile mrmm_word last;

static __attribute__((noinline, noclone)) mrmm_word next(void) {
    return mrmm_next(&state);
}

static void put(char letter) {
    while (!(UCSR0A & 1 << UDRE0)) {
    }
    UDR0 = letter;
}

static void put_number(uint32_t number) {
    if (number >= 10) {
        put_number(number / 10);
    }
    put('0' + number % 10);
}

int main(void) {
    uint32_t total = 0;
    UCSR0B = 1 << TXEN0;
    TCCR1B = 1 << CS10;
    mrmm_seed(&state, SEED);
    for (int i = 0; i < COUNT; i++) {
        uint16_t first = TCNT1, second = TCNT1, third;
        last = next();
        third = TCNT1;
        /* The time between the first two readings is that of a reading. */
        total += (uint16_t)(third - second) - (uint16_t)(second - first);
    }
    put('<');
    put_number((total + COUNT / 2) / COUNT);
    put(' ');
    put_number(last);
    put('>');
    put('\n');
    /* The simulator ends at a sleep that nothing can interrupt. */
    cli();
    sleep_mode();
}
