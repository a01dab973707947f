#![no_std]
#![no_main]

footprint::program!(mrmm_gen::Compact<footprint::Four>);
