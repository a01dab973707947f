// NTL's side of the algebra benchmark. Each command prints the seconds that its work took.
//   paper|best DEGREE SEEDS PRIME...   the mean time to find a primitive polynomial
//   trinomial DEGREE K                 IterIrredTest on x^DEGREE + x^K + 1
//   minpoly BITS                       MinPolySeq on random bits
//   xoroshiro 128 COUNT PRIME...       trying all triples of xoroshiro128, of which so many must give the full period
#include <NTL/GF2XFactoring.h>

#include <chrono>
#include <cstdint>
#include <iostream>
#include <string>
#include <vector>

using namespace NTL;

// The smallest primes come first, as they reject the most.
static bool has_full_order(const GF2X &f, const std::vector<ZZ> &exponents) {
    GF2XModulus modulus(f);
    for (const ZZ &exponent : exponents)
        if (IsOne(PowerXMod(exponent, modulus))) return false;
    return true;
}

static void find(bool paper, long degree, const std::vector<ZZ> &exponents) {
    GF2X f, sparse;
    if (!paper) BuildSparseIrred(sparse, degree);
    do {
        if (paper) {
            do {
                random(f, degree);
                SetCoeff(f, 0);
                SetCoeff(f, degree);
            } while (!IterIrredTest(f));
        } else {
            BuildRandomIrred(f, sparse);
        }
    } while (!has_full_order(f, exponents));
}

static long xoroshiro_triples(const std::vector<ZZ> &exponents) {
    long count = 0;
    vec_GF2 bits;
    bits.SetLength(256);
    GF2X f;
    for (int a = 1; a < 64; a++) for (int b = 1; b < 64; b++) for (int c = 1; c < 64; c++) {
        uint64_t x = 0x9e3779b97f4a7c15, y = 0xbf58476d1ce4e5b9;
        for (int limb = 0; limb < 4; limb++) {
            uint64_t packed = 0;
            for (int k = 0; k < 64; k++) {
                const uint64_t t = x ^ y;
                x = (x << a | x >> (64 - a)) ^ t ^ t << b;
                y = t << c | t >> (64 - c);
                packed |= (x & 1) << k;
            }
            bits.rep[limb] = packed;
        }
        MinPolySeq(f, bits, 128);
        count += deg(f) == 128 && IterIrredTest(f) && has_full_order(f, exponents);
    }
    return count;
}

int main(int argc, char **argv) {
    if (argc < 3) return 2;
    const std::string command = argv[1];
    const long size = std::stol(argv[2]), other = argc > 3 ? std::stol(argv[3]) : 1;
    std::vector<ZZ> exponents;
    for (int i = 4; i < argc; i++) exponents.push_back((power2_ZZ(size) - 1) / conv<ZZ>(argv[i]));
    long runs = 1;
    const auto start = std::chrono::steady_clock::now();
    if (command == "trinomial") {
        GF2X f;
        for (long exponent : {size, other, 0L}) SetCoeff(f, exponent);
        if (!IterIrredTest(f)) return 1;
    } else if (command == "xoroshiro") {
        if (xoroshiro_triples(exponents) != other) return 1;
    } else if (command == "minpoly") {
        GF2X h;
        MinPolySeq(h, random_vec_GF2(size), size / 2);
    } else {
        runs = other;
        for (long seed = 0; seed < runs; seed++) {
            SetSeed(conv<ZZ>(seed));
            find(command == "paper", size, exponents);
        }
    }
    std::cout << std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count() / runs << "\n";
}
