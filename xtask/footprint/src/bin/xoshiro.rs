#![no_std]
#![no_main]

footprint::program!(rand_xoshiro::Xoshiro128PlusPlus);
