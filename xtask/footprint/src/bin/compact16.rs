#![no_std]
#![no_main]

footprint::program!(mrmm_gen::Compact<mrmm_gen::presets::Design32>);
