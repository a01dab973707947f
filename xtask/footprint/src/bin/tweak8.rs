#![no_std]
#![no_main]

footprint::program!(langford::CompactTweak<footprint::Eight, footprint::Eight>);
