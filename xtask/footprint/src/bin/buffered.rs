#![no_std]
#![no_main]

footprint::program!(mrmm_gen::Mrmm32);
